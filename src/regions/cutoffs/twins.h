/* Identical boxes. Allocations that differ by swapping them form a class, whose leader is the one
 * in which the earlier box holds at least as many. */
#ifndef ALICE_REGIONS_CUTOFFS_TWINS_H
#define ALICE_REGIONS_CUTOFFS_TWINS_H

#include "search/list.h"

/* For each box, the first that is identical to it. Release it with flint_free. */
slong *alice_twins_find(const alice_probs_t p);

void alice_twins_make_leader(alice_alloc_t a, const slong *twins);

/* Appends the members of the class of `a`, which comes first. ALICE_LIMIT if they are too many. */
alice_status alice_twins_members(alice_list *res, const alice_alloc_t a, const slong *twins,
                                 alice_ctx_t ctx);

/* Whether, with common throws, `a` plainly has the same payoff against `b` as against `c`. */
bool alice_twins_same_race(const alice_alloc_t a, const alice_alloc_t b, const alice_alloc_t c,
                           const slong *twins);

#endif
