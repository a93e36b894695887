#include "query/answer.h"
#include "query/general.h"
#include "query/inputs.h"

static alice_status add_rows(answer *res, request *asked, const alice_probs_t p,
                             const alice_alloc_t a, slong upto)
{
    static const column columns[] = {{"excess", NULL, SHOW_BOTH},
                                     {"pmf", NULL, SHOW_BOTH},
                                     {"cdf", NULL, SHOW_BOTH},
                                     {"throws", NULL, SHOW_BOTH}};
    alice_value_struct *pmf = alice_value_vec_init(2 * (upto + 1)), *cdf = pmf + upto + 1;
    alice_status status = alice_pmf(pmf, cdf, p, a, upto, precision_for_symbols(asked), asked->ctx);
    if (status == ALICE_OK) {
        node_put(res->root, "allocation", node_allocation(res, a));
        node *rows = node_put(res->root, "rows", node_list(res));
        slong counters = 0;
        for (slong i = 0; i < a->boxes; i++)
            counters += a->counts[i];
        for (slong r = 0; r <= upto; r++) {
            node *row = node_append(rows, node_object(res));
            node_put(row, "excess", node_integer(res, r));
            node_put(row, "pmf", node_take_value(res, pmf + r));
            node_put(row, "cdf", node_take_value(res, cdf + r));
            node_put(row, "throws", node_integer(res, counters + r));
        }
        res->main = node_pluck(res, rows, "pmf");
        answer_table_of(res, FORMATS_TABULAR, columns, 4, rows);
    }
    alice_value_vec_clear(pmf, 2 * (upto + 1));
    return status;
}

static alice_status build(answer *res, request *asked)
{
    slong upto = 0;
    alice_status status = read_probs(asked, 0);
    if (status == ALICE_OK && has_general_counts(asked))
        return general_pmf(res, asked);
    if (status == ALICE_OK)
        status = read_exactly(asked, 1);
    if (status == ALICE_OK)
        status = read_count(&upto, asked, &option_upto, 0, ALICE_MAX_UPTO);
    return status == ALICE_OK ? add_rows(res, asked, asked->probs, asked->allocs, upto) : status;
}

const command pmf_command = {
    .name = "pmf",
    .summary = "the distribution of the throws in excess of the counters",
    .usage = "pmf -p P --upto R ALLOC",
    .example = "pmf -p 2:1 --upto 5 2,1",
    .options = (const option *const[]){&option_p, &option_upto, NULL},
    .without_rule = "it is about one player, so leave that out",
    .formats = FORMATS_USUAL,
    .main_field = "pmf",
    .last_row_is_main = true,
    .build = build,
};
