#include <alice/distribution.h>

#include "query/answer.h"
#include "query/inputs.h"
#include "query/lists.h"

static const option option_level = {"level", 0, "LEVELS",
                                    "chances to reach, such as 0.5,90% (default 0.5,0.9,0.99)"};

/* The share of the effort that an exact cdf may take, since the question is about the time. */
static const double exact_share = 5e-4;

static alice_status find_cdfs(alice_value_struct *res, const slong *throws, slong length,
                              request *asked)
{
    double effort = alice_ctx_effort(asked->ctx);
    alice_status status = ALICE_EXACT_LIMIT;
    if (request_precision(asked) == ALICE_EXACT) {
        alice_ctx_set_effort(asked->ctx, asked->needs_exact ? effort : effort * exact_share);
        status = alice_cdf(res, NULL, asked->probs, asked->allocs, throws, length, ALICE_EXACT,
                           asked->ctx);
        alice_ctx_set_effort(asked->ctx, effort);
    }
    if (status == ALICE_EXACT_LIMIT && !asked->needs_exact)
        status = alice_cdf(res, NULL, asked->probs, asked->allocs, throws, length, asked->digits,
                           asked->ctx);
    return status;
}

static alice_status add_rows(answer *res, request *asked, const fmpq *levels, slong length)
{
    static const column columns[] = {
        {"level", NULL, SHOW_BOTH}, {"throws", NULL, SHOW_BOTH}, {"cdf", NULL, SHOW_BOTH}};
    slong *throws = alice_array(2 * length, sizeof *throws), *finite = throws + length;
    alice_value_struct *cdf = alice_value_vec_init(length);
    alice_status status =
        alice_quantile(throws, asked->probs, asked->allocs, levels, length, asked->ctx);
    for (slong i = 0; i < length; i++)
        finite[i] = FLINT_MAX(throws[i], 0);
    if (status == ALICE_OK)
        status = find_cdfs(cdf, finite, length, asked);
    if (status == ALICE_OK) {
        node_put(res->root, "allocation", node_allocation(res, asked->allocs));
        node *rows = node_put(res->root, "rows", node_list(res));
        block *table = answer_table(res, FORMATS_TABULAR, columns, 3);
        node *times = node_list(res);
        for (slong i = 0; i < length; i++) {
            node *row = node_append(rows, node_object(res));
            bool never = throws[i] == ALICE_NEVER;
            table_add(table, node_put(row, "level", node_rational(res, levels + i)));
            node *time =
                node_put(row, "throws", never ? node_null(res) : node_integer(res, throws[i]));
            table_add(table, node_append(times, never ? node_expression(res, "inf") : time));
            table_add(table,
                      node_put(row, "cdf", never ? node_null(res) : node_take_value(res, cdf + i)));
        }
        res->main = times;
    }
    alice_value_vec_clear(cdf, length);
    flint_free(throws);
    return status;
}

static alice_status build(answer *res, request *asked)
{
    item_list items = {0};
    alice_status status = read_probs(asked, 0);
    if (status == ALICE_OK)
        status = read_exactly(asked, 1);
    if (status == ALICE_OK)
        status = read_items(&items, asked, &option_level, "0.5,0.9,0.99");
    fmpq *levels = _fmpq_vec_init(items.count + 1);
    for (slong i = 0; i < items.count && status == ALICE_OK; i++)
        if ((status = alice_fmpq_set_str(levels + i, items.each[i], asked->ctx)) != ALICE_OK)
            request_set_message(asked, "--level: %s", request_message(asked));
    if (status == ALICE_OK)
        status = add_rows(res, asked, levels, items.count);
    _fmpq_vec_clear(levels, items.count + 1);
    item_list_clear(&items);
    return status;
}

const command quantile_command = {
    .name = "quantile",
    .summary = "the fewest throws that clear an allocation with a given chance",
    .usage = "quantile -p P ALLOC [--level LEVELS]",
    .example = "quantile -p 2:1 2,1 --level 0.5,90%",
    .options = (const option *const[]){&option_p, &option_level, NULL},
    .without_rule = "it is about one player, so leave that out",
    .formats = FORMATS_USUAL,
    .main_field = "throws",
    .build = build,
};
