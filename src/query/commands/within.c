#include "query/commands/within.h"

#include <alice/reply.h>

#include "query/commands/optimal.h"
#include "query/inputs.h"
#include "query/phrases.h"

const option option_within = {"within", 0, "TIME",
                              "instead, the allocation likeliest to be clear after so many throws"};

static const char *verdict(answer *res, const fmpz_t count, slong classes, bool is_hopeless)
{
    const char *total = readable_count(res, answer_keep(res, fmpz_get_str(NULL, 10, count)));
    if (is_hopeless)
        return "none can be";
    return fmpz_is_one(count) ? "exactly one is likeliest to be"
                              : answer_format(res, "%s%s are likeliest to be", total,
                                              fmpz_equal_si(count, classes)
                                                  ? ""
                                                  : ", counting swaps of equally likely boxes,");
}

alice_status build_best_within(answer *res, request *asked, slong counters)
{
    slong throws = 0, classes = 0;
    alice_alloc_struct *optimal = NULL;
    fmpz_t count;
    alice_value_t chance;
    fmpz_init(count);
    alice_value_init(chance);
    alice_status status = read_count(&throws, asked, &option_within, 0, ALICE_MAX_THROWS);
    if (status == ALICE_OK)
        status = alice_best_within(&optimal, &classes, count, chance, asked->probs, counters,
                                   throws, request_precision(asked), asked->ctx);
    if (status == ALICE_OK) {
        node_put(res->root, "count",
                 node_expression(res, answer_keep(res, fmpz_get_str(NULL, 10, count))));
        const node *all =
            node_put(res->root, "allocations", node_alloc_count(res, optimal->boxes, counters));
        answer_note(res,
                    answer_format(res,
                                  "Proved: of all allocations of %s (%s), %s clear within %ld "
                                  "throw%s.",
                                  counters_phrase(res, counters), readable_count(res, all->string),
                                  verdict(res, count, classes, throws < counters), (long)throws,
                                  plural(throws)));
        put_optimal(res, optimal, classes, "chance", chance);
    }
    alice_alloc_vec_clear(optimal, classes);
    alice_value_clear(chance);
    fmpz_clear(count);
    return status;
}
