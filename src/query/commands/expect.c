#include "query/answer.h"
#include "query/general.h"
#include "query/inputs.h"

enum {
    MAX_ROWS = 100000
};

static const option option_variance = {"variance", 0, NULL, "also the variance of the throws"};

static alice_status add_rows(answer *res, request *asked, const alice_probs_t p,
                             const alice_alloc_struct *allocs, slong length)
{
    static const column columns[] = {{"allocation", NULL, SHOW_BOTH},
                                     {"excess", NULL, SHOW_BOTH},
                                     {"throws", NULL, SHOW_BOTH},
                                     {"variance", NULL, SHOW_BOTH}};
    slong quantities = request_option(asked, &option_variance) ? 3 : 2;
    alice_value_struct *values = alice_value_vec_init(quantities * length);
    alice_status status =
        alice_expect_vec(values, values + length, quantities == 3 ? values + 2 * length : NULL, p,
                         allocs, length, precision_for_symbols(asked), asked->ctx);
    if (status == ALICE_OK) {
        node *rows = node_put(res->root, "rows", node_list(res));
        for (slong i = 0; i < length; i++) {
            node *row = node_append(rows, node_object(res));
            node_put(row, "allocation", node_allocation(res, allocs + i));
            for (slong k = 0; k < quantities; k++)
                node_put(row, columns[k + 1].heading,
                         node_take_value(res, values + k * length + i));
        }
        res->main = node_pluck(res, rows, "excess");
        answer_table_of(res, FORMATS_TABULAR, columns, 1 + quantities, rows);
    }
    alice_value_vec_clear(values, quantities * length);
    return status;
}

static alice_status build(answer *res, request *asked)
{
    alice_status status = read_probs(asked, 0);
    if (status == ALICE_OK && has_general_counts(asked))
        return general_expect(res, asked, request_option(asked, &option_variance));
    if (status == ALICE_OK)
        status = read_allocs(asked, true, MAX_ROWS);
    return status == ALICE_OK
               ? add_rows(res, asked, asked->probs, asked->allocs, asked->alloc_count)
               : status;
}

const command expect_command = {
    .name = "expect",
    .summary = "the mean number of throws that clear an allocation",
    .usage = "expect -p P [--variance] (ALLOC... | -n N)",
    .example = "expect -p 0.7,0.2,0.1 --variance 5,1,1",
    .options = (const option *const[]){&option_p, &option_counters, &option_variance,
                                       &option_script, NULL},
    .without_rule =
        "it always gives means, so leave that out; for a race use payoff --throws T A B",
    .formats = FORMATS_USUAL,
    .main_field = "excess",
    .build = build,
};
