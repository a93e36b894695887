#include "query/answer.h"
#include "query/inputs.h"
#include "query/phrases.h"

enum {
    OUTCOMES = 4
};

static alice_status add_outcomes(answer *res, request *asked, const alice_game_t game,
                                 const alice_alloc_t a, const alice_alloc_t b)
{
    static const column columns[OUTCOMES] = {{"value", "V", SHOW_BOTH},
                                             {"win", "P(\\text{win})", SHOW_BOTH},
                                             {"draw", "P(\\text{draw})", SHOW_BOTH},
                                             {"loss", "P(\\text{loss})", SHOW_BOTH}};
    /* The bare value is cheaper than its three parts. */
    bool parts = false;
    for (int k = 1; k < OUTCOMES; k++)
        parts |= request_wants(asked, columns[k].heading, PART_TREE | PART_LAYOUT);
    alice_value_struct *values = alice_value_vec_init(OUTCOMES);
    alice_status status = alice_payoff(values, parts ? values + 1 : NULL, parts ? values + 2 : NULL,
                                       parts ? values + 3 : NULL, game, a, b,
                                       precision_for_symbols(asked), asked->ctx);
    if (status == ALICE_OK) {
        answer_note(res,
                    answer_format(res, "%s against %s, %s:", answer_alloc_text(res, a),
                                  answer_alloc_text(res, b), rule_phrase(alice_game_rule(game))));
        block *table = answer_table(res, FORMATS_TABULAR, columns, OUTCOMES);
        for (slong k = 0; k < (parts ? OUTCOMES : 1); k++)
            table_add(table,
                      node_put(res->root, columns[k].heading, node_take_value(res, values + k)));
        res->main = alice_node_get(res->root, "value");
    }
    alice_value_vec_clear(values, OUTCOMES);
    return status;
}

static alice_status build(answer *res, request *asked)
{
    alice_status status = read_pair(asked, &option_throws);
    return status == ALICE_OK
               ? add_outcomes(res, asked, asked->game, asked->allocs, asked->allocs + 1)
               : status;
}

const command payoff_command = {
    .name = "payoff",
    .summary = "the chances that A wins, draws or loses a race against B",
    .usage = "payoff -p P [-q Q] --throws T A B",
    .example = "payoff -p p --throws separate 2,0 1,1",
    .options = (const option *const[]){&option_p, &option_q, &option_throws, &option_script, NULL},
    .formats = FORMATS_USUAL,
    .main_field = "value",
    .build = build,
};
