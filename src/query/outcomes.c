#include "query/outcomes.h"

#include "query/phrases.h"

static const column columns[OUTCOMES] = {{"value", "V", SHOW_BOTH},
                                         {"win", "P(\\text{win})", SHOW_BOTH},
                                         {"draw", "P(\\text{draw})", SHOW_BOTH},
                                         {"loss", "P(\\text{loss})", SHOW_BOTH}};

slong outcomes_wanted(const request *asked)
{
    for (int k = 1; k < OUTCOMES; k++)
        if (request_wants(asked, columns[k].heading, PART_TREE | PART_LAYOUT))
            return OUTCOMES;
    return 1;
}

void put_outcomes(answer *res, const request *asked, alice_value_struct *values, slong count,
                  const char *a, const char *b)
{
    answer_note(res, answer_format(res, "%s against %s, %s:", a, b,
                                   rule_phrase(alice_game_rule(asked->game))));
    block *table = answer_table(res, FORMATS_TABULAR, columns, OUTCOMES);
    for (slong k = 0; k < count; k++)
        table_add(table, node_put(res->root, columns[k].heading, node_take_value(res, values + k)));
    res->main = alice_node_get(res->root, "value");
}
