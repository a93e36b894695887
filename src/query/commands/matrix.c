#include "query/inputs.h"
#include "query/phrases.h"
#include "query/render/formula.h"

enum {
    MAX_STRATEGIES = 1024,
    LRS_STRATEGIES = 200
};

static void add_table(answer *res, const node *strategies, const node *values)
{
    slong n = strategies->length;
    column *columns = alice_array(n + 1, sizeof *columns);
    columns[0].heading = "allocation";
    for (slong j = 0; j < n; j++) {
        const alice_alloc_struct *opponent = strategies->members[j].node->allocation;
        columns[j + 1] = (column){answer_alloc_text(res, opponent),
                                  answer_alloc_latex(res, opponent), SHOW_DECIMAL};
    }
    block *table = answer_table(res, FORMATS_TABULAR, columns, n + 1);
    table->is_matrix = true;
    for (slong i = 0; i < n; i++) {
        table_add(table, strategies->members[i].node);
        for (slong j = 0; j < n; j++)
            table_add(table, values->members[i].node->members[j].node);
    }
    flint_free(columns);
}

static alice_status add_matrix(answer *res, request *asked, const alice_game_t game,
                               const alice_alloc_struct *allocs, slong n)
{
    alice_value_struct *entries = alice_value_vec_init(n * n);
    alice_status status =
        alice_matrix(entries, game, allocs, n, precision_for_symbols(asked), asked->ctx);
    if (status == ALICE_OK) {
        node *strategies = node_put(res->root, "strategies", node_list(res));
        node *values = node_put(res->root, "values", node_list(res));
        for (slong i = 0; i < n; i++) {
            node_append(strategies, node_allocation(res, allocs + i));
            node *row = node_append(values, node_list(res));
            for (slong j = 0; j < n; j++)
                node_append(row, node_take_value(res, entries + i * n + j));
        }
        res->main = values;
        answer_note(res, answer_format(res, "The payoff to the row against the column, %s:",
                                       rule_phrase(alice_game_rule(game))));
        add_table(res, strategies, values);
    }
    alice_value_vec_clear(entries, n * n);
    return status;
}

static alice_status build(answer *res, request *asked)
{
    alice_status status = read_game(asked, &option_throws);
    if (status != ALICE_OK)
        return status;
    const alice_probs_struct *p = alice_game_probs(asked->game, 0);
    bool sorted = request_option(asked, &option_sorted) != NULL;
    if (asked->parts & PART_NUMBERS && alice_probs_symbols(p) > 0)
        return request_fail(asked, ALICE_INVALID,
                            "nfg and lrs hold numbers only; give a number for the symbol '%s'",
                            alice_probs_symbol(p, 0));
    if (sorted && asked->word_count > 0)
        return request_fail(asked, ALICE_INVALID, "--sorted goes with -n, not with allocations");
    status = read_allocs(asked, sorted, MAX_STRATEGIES);
    if (status == ALICE_OK && asked->parts & PART_SMALL && asked->alloc_count > LRS_STRATEGIES)
        return request_fail(asked, ALICE_LIMIT,
                            "lrsnash reads at most %d strategies, and here are %ld; use -f nfg "
                            "for Gambit, or alice solve",
                            LRS_STRATEGIES, (long)asked->alloc_count);
    return status == ALICE_OK
               ? add_matrix(res, asked, asked->game, asked->allocs, asked->alloc_count)
               : status;
}

const command matrix_command = {
    .name = "matrix",
    .summary = "the table of payoffs between allocations",
    .usage = "matrix -p P [-q Q] --throws T (ALLOC... | -n N [--sorted])",
    .example = "matrix -p 0.4 --throws common -n 3 -d 5",
    .options = (const option *const[]){&option_p, &option_q, &option_throws, &option_counters,
                                       &option_sorted, NULL},
    .formats = FORMATS_USUAL | FORMAT_NFG | FORMAT_LRS,
    .build = build,
};
