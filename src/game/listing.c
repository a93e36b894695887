/* Listing allocations. */
#include "base/memory.h"
#include "game/alloc.h"

/* Of counts in all the allocations listed. */
static const double max_entries = 1e8;

/* Steps down in lexicographic order, among non-increasing lists if `sorted`. */
static bool step_down(slong *counts, slong boxes, bool sorted)
{
    slong rest = 1 + counts[boxes - 1];
    for (slong i = boxes - 2; i >= 0; rest += counts[i--]) {
        slong cap = sorted ? counts[i] - 1 : rest;
        if (counts[i] == 0 || (double)cap * (double)(boxes - 1 - i) < (double)rest)
            continue;
        counts[i]--;
        for (slong j = i + 1; j < boxes; rest -= counts[j++])
            counts[j] = FLINT_MIN(cap, rest);
        return true;
    }
    return false;
}

static void restart(slong *counts, slong boxes, slong counters)
{
    memset(counts, 0, boxes * sizeof *counts);
    counts[0] = counters;
}

alice_status alice_alloc_list(alice_alloc_struct **res, slong *length, const alice_probs_t p,
                              slong counters, bool sorted, slong most, alice_ctx_t ctx)
{
    *res = NULL;
    *length = 0;
    alice_status status = alice_check_counters(counters, ctx);
    if (status != ALICE_OK)
        return status;
    slong boxes = p->impl->boxes, count = 1;
    slong *counts = alice_array(2 * boxes, sizeof *counts), *rank = counts + boxes;
    most = FLINT_MIN(most, (slong)(max_entries / (double)boxes));
    restart(counts, boxes, counters);
    while (count <= most && step_down(counts, boxes, sorted))
        count++;
    if (count > most) {
        flint_free(counts);
        return alice_fail(ctx, ALICE_LIMIT,
                          "%ld counters in %ld boxes have more %sallocations than the limit of "
                          "%ld; name the allocations wanted, or use fewer counters",
                          (long)counters, (long)boxes, sorted ? "sorted " : "", (long)most);
    }
    *res = alice_alloc_vec_init(count);
    *length = count;
    alice_probs_rank(rank, p);
    restart(counts, boxes, counters);
    for (slong i = 0; i < count; i++, step_down(counts, boxes, sorted)) {
        alice_alloc_set_counts(*res + i, counts, boxes);
        for (slong j = 0; sorted && j < boxes; j++)
            (*res)[i].counts[rank[j]] = counts[j];
    }
    if (sorted)
        qsort(*res, count, sizeof **res, alice_alloc_descending);
    flint_free(counts);
    return ALICE_OK;
}
