/* The mean is strictly convex in the count k of the likelier box (race:convex). So bisection finds
 * its least value, and the others follow in order on each side of that. */
#include "search/two_boxes.h"

typedef struct {
    const alice_boxes *boxes;
    slong counters, least; /* a class of equal boxes is shown with the larger count first */
    const alice_measure *mean;
} splits;

static void add_split(alice_candidates *pool, const splits *all, slong k)
{
    if (k < all->least || k > all->counters)
        return;
    slong *counts = alice_array(all->boxes->length, sizeof *counts);
    counts[all->boxes->box[0]] = k;
    counts[all->boxes->box[1]] = all->counters - k;
    const alice_alloc_struct split = {.counts = counts, .boxes = all->boxes->length};
    alice_candidates_add(pool, &split, -INFINITY, INFINITY);
    flint_free(counts);
}

/* The first k at which the mean is least, and whether k + 1 ties with it. */
static alice_status find_least(slong *res, bool *tied, const splits *all)
{
    slong low = all->least, high = all->counters;
    alice_status status = ALICE_OK;
    *tied = false;
    while (low < high && status == ALICE_OK) {
        slong middle = low + (high - low) / 2;
        alice_candidates pair = {0};
        add_split(&pair, all, middle);
        add_split(&pair, all, middle + 1);
        int sign;
        status = alice_candidate_compare(&sign, pair.at, pair.at + 1, all->mean);
        alice_candidates_clear(&pair);
        *tied = sign == 0;
        if (sign > 0)
            low = middle + 1;
        else
            high = middle;
        if (*tied)
            low = middle;
    }
    *res = low;
    return status;
}

alice_status alice_rank_two_boxes(struct alice_ranking_impl *res, const alice_boxes *boxes,
                                  slong top, const alice_measure *mean)
{
    slong n = res->counters, best;
    const splits all = {boxes, n, alice_boxes_are_equal(boxes) ? n - n / 2 : 0, mean};
    bool tied;
    alice_status status = find_least(&best, &tied, &all);
    if (status != ALICE_OK)
        return status;
    alice_candidates next = {0};
    for (slong k = best; k <= best + tied; k++) {
        add_split(&next, &all, k);
        alice_list_push(&res->ranked, next.at->entry.alloc);
        alice_candidates_remove(&next, 0);
    }
    alice_list_sort(&res->ranked);
    res->optimal = res->ranked.length;

    add_split(&next, &all, best - 1);
    add_split(&next, &all, best + tied + 1);
    while (res->ranked.length < top && next.length > 0) {
        slong least;
        status = alice_candidates_least(&least, &next, mean);
        if (status != ALICE_OK)
            break;
        slong k = next.at[least].entry.alloc->counts[boxes->box[0]];
        alice_list_push(&res->ranked, next.at[least].entry.alloc);
        alice_candidates_remove(&next, least);
        add_split(&next, &all, k < best ? k - 1 : k + 1);
    }
    alice_candidates_clear(&next);
    return status;
}
