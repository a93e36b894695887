#include <alice/distribution.h>

#include "query/answer.h"
#include "query/inputs.h"
#include "query/lists.h"

static const option option_at = {"at", 0, "TIMES",
                                 "numbers of throws, such as 30,40 or the range 30..40"};

typedef struct {
    slong *throws;
    slong length;
} times;

/* "30" or "30..40". */
static alice_status add_times(times *res, char *item, request *asked)
{
    char *dots = strstr(item, "..");
    if (dots)
        *dots = '\0';
    slong ends[2] = {0};
    alice_status status = ALICE_OK;
    for (int k = 0; k < 2 && status == ALICE_OK; k++)
        status = parse_count(ends + k, k && dots ? dots + 2 : item, asked, &option_at, 0,
                             ALICE_MAX_THROWS);
    if (status != ALICE_OK)
        return status;
    if (ends[1] < ends[0])
        return request_fail(asked, ALICE_INVALID, "--at: the range %ld..%ld is empty",
                            (long)ends[0], (long)ends[1]);
    if (res->length + (ends[1] - ends[0]) >= ALICE_MAX_UPTO)
        return request_fail(asked, ALICE_LIMIT, "--at takes at most %d times", ALICE_MAX_UPTO);
    for (slong t = ends[0]; t <= ends[1]; t++) {
        res->throws = alice_grow(res->throws, res->length, sizeof(slong));
        res->throws[res->length++] = t;
    }
    return ALICE_OK;
}

static alice_status add_rows(answer *res, request *asked, times at)
{
    static const column columns[] = {{"throws", "t", SHOW_BOTH},
                                     {"cdf", "P(T \\le t)", SHOW_BOTH},
                                     {"tail", "P(T > t)", SHOW_BOTH}};
    alice_value_struct *cdf = alice_value_vec_init(2 * at.length), *tail = cdf + at.length;
    alice_status status = alice_cdf(cdf, tail, asked->probs, asked->allocs, at.throws, at.length,
                                    precision_for_symbols(asked), asked->ctx);
    if (status == ALICE_OK) {
        node_put(res->root, "allocation", node_allocation(res, asked->allocs));
        node *rows = node_put(res->root, "rows", node_list(res));
        for (slong i = 0; i < at.length; i++) {
            node *row = node_append(rows, node_object(res));
            node_put(row, "throws", node_integer(res, at.throws[i]));
            node_put(row, "cdf", node_take_value(res, cdf + i));
            node_put(row, "tail", node_take_value(res, tail + i));
        }
        res->main = node_pluck(res, rows, "cdf");
        answer_table_of(res, FORMATS_TABULAR, columns, 3, rows);
    }
    alice_value_vec_clear(cdf, 2 * at.length);
    return status;
}

static alice_status build(answer *res, request *asked)
{
    item_list items = {0};
    times at = {0};
    alice_status status = read_probs(asked, 0);
    if (status == ALICE_OK)
        status = read_exactly(asked, 1);
    if (status == ALICE_OK)
        status = read_items(&items, asked, &option_at, NULL);
    for (slong i = 0; i < items.count && status == ALICE_OK; i++)
        status = add_times(&at, items.each[i], asked);
    if (status == ALICE_OK)
        status = add_rows(res, asked, at);
    item_list_clear(&items);
    flint_free(at.throws);
    return status;
}

const command cdf_command = {
    .name = "cdf",
    .summary = "the chance of being clear within so many throws, and of not being",
    .usage = "cdf -p P ALLOC --at TIMES",
    .example = "cdf -p 2:1 2,1 --at 5,10",
    .options = (const option *const[]){&option_p, &option_at, NULL},
    .without_rule = "it is about one player, so leave that out",
    .formats = FORMATS_USUAL,
    .main_field = "cdf",
    .build = build,
};
