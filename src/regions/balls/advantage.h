/* The zeros of one allocation's advantage over another, without its closed form. */
#ifndef ALICE_REGIONS_BALLS_ADVANTAGE_H
#define ALICE_REGIONS_BALLS_ADVANTAGE_H

#include "regions/balls/model.h"
#include "regions/balls/stretches.h"

/* It borrows the allocations, and must stay where it is. The function is a positive multiple of
 * the advantage. */
typedef struct {
    alice_family family;
    const alice_alloc_struct *a, *b;
    alice_analytic function;
    int constant_sign; /* if one allocation is part of the other, and otherwise 0 */
    bool two_boxes;
    alice_lopsided
        lopsided; /* if so: `a` is ahead where box[0] decides, and `b` where box[1] does */
} alice_pair;

/* The allocations are valid and not stuck. Clear it whatever the status. */
alice_status alice_pair_init(alice_pair *res, const alice_game_t game, const alice_alloc_t a,
                             const alice_alloc_t b, alice_ctx_t ctx);
void alice_pair_clear(alice_pair *pair);

/* ALICE_LIMIT if the interval needs a range. Otherwise fills an empty list, unless that is NULL,
 * with the zeros in the interval and at any end that was covered. */
alice_status alice_pair_zeros(alice_zeros *res, alice_pair *pair, alice_interval within,
                              alice_ctx_t ctx);

#endif
