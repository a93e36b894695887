#include "query/inputs.h"
#include "query/render/formula.h"

static const char *const keys[] = {"p", "q"};

static const char *verdict(answer *res, const alice_saddle_t found)
{
    bool first = alice_saddle_is_indifferent(found, 0);
    bool second = alice_saddle_is_indifferent(found, 1);
    if (first && second)
        return "The payoff is constant, so every point is a saddle point. The corners:";
    if (first || second)
        return answer_format(res, "Saddle points fill the segments 0 <= %s <= 1 with these ends:",
                             alice_saddle_symbol(found, second));
    if (alice_saddle_points(found) == 0)
        return "There is no saddle point: whoever chooses second does strictly better.";
    return alice_saddle_points(found) == 1 ? "The only saddle point:" : "All the saddle points:";
}

static void add_saddles(answer *res, const alice_saddle_t found)
{
    node *saddles = node_put(res->root, "saddles", node_list(res));
    node *symbols = node_put(res->root, "symbols", node_object(res));
    node *indifferent = node_put(res->root, "indifferent", node_object(res));
    column columns[] = {{0}, {0}, {"value", "V", SHOW_BOTH}};
    for (int player = 0; player < 2; player++) {
        const char *symbol = answer_format(res, "%s", alice_saddle_symbol(found, player));
        columns[player] = (column){symbol, answer_latex(res, symbol), SHOW_BOTH};
        node_put(symbols, keys[player], node_string(res, symbol));
        node_put(indifferent, keys[player],
                 node_boolean(res, alice_saddle_is_indifferent(found, player)));
    }
    answer_note(res, verdict(res, found));
    block *table = answer_table(res, FORMATS_TABULAR, columns, 3);
    node *rows = node_list(res);
    for (slong i = 0; i < alice_saddle_points(found); i++) {
        node *each = node_append(saddles, node_object(res));
        node *row = node_append(rows, node_list(res));
        for (int j = 0; j < 3; j++) {
            node *cell = j < 2 ? node_point(res, alice_saddle_at(found, i, j), columns[j].heading)
                               : node_point(res, alice_saddle_value(found), "v");
            table_add(table, node_append(row, node_put(each, j < 2 ? keys[j] : "value", cell)));
        }
    }
    res->main = rows;
}

static alice_status find_saddles(answer *res, request *asked, const alice_game_t game,
                                 const alice_alloc_t a, const alice_alloc_t b)
{
    alice_saddle_t found;
    alice_saddle_init(found);
    alice_status status =
        alice_saddle(found, game, a, b, asked->digits, !asked->decimal_only, asked->ctx);
    if (status == ALICE_OK) {
        answer_note(res, answer_format(res, "%s picks %s and %s picks %s, with separate throws.",
                                       answer_alloc_text(res, a), alice_saddle_symbol(found, 0),
                                       answer_alloc_text(res, b), alice_saddle_symbol(found, 1)));
        add_saddles(res, found);
    }
    alice_saddle_clear(found);
    return status;
}

static alice_status build(answer *res, request *asked)
{
    alice_status status = read_pair(asked, NULL);
    return status == ALICE_OK
               ? find_saddles(res, asked, asked->game, asked->allocs, asked->allocs + 1)
               : status;
}

const command saddle_command = {
    .name = "saddle",
    .summary = "saddle points of a race in which each player picks her own probability",
    .usage = "saddle -p P -q Q A B",
    .example = "saddle -p p -q q 2,0 1,1",
    .options = (const option *const[]){&option_p, &option_q, NULL},
    .without_rule = "its throws are always separate, so leave that out",
    .formats = FORMATS_USUAL,
    .main_field = "saddles",
    .build = build,
};
