/* Where the searches cut off their sums: one quadrature rule for all allocations, and the tails
 * that Lemmas search:chernoff and unknown:chernoff make negligible. */
#ifndef ALICE_SEARCH_GRID_H
#define ALICE_SEARCH_GRID_H

#include "search/boxes.h"

enum {
    ALICE_TREE_BITS = 42,     /* truncations lose about 2^-bits, by default */
    ALICE_TREE_MAX_BITS = 600 /* beyond this, underflow would matter */
};

/* The nodes exp(k * step), or for separate throws the whole times k, for k = first..last. */
typedef struct {
    double step;
    slong first, last;
} alice_grid;

/* The logarithm of a time by which each allocation is cleared but for a chance of 2^-bits, whether
 * throws come at whole times or at random. By then each box expects more throws than it has
 * counters. */
double alice_log_horizon(const alice_boxes *boxes, const alice_alloc_struct *allocs, slong length,
                         slong bits);

/* A rule with relative error 2^-ALICE_TREE_BITS on integrands of up to `most` counters. It has
 * a whole number of SIMD vectors of nodes. At the first, `least` throws have come with a chance of
 * at most 2^-bits, and the last is past the horizon. */
alice_grid alice_grid_choose(const alice_boxes *boxes, slong least, slong most, double log_horizon,
                             slong bits);

/* The grid of search:common for players with these counters, whose rule has relative error
 * 2^-rule_bits. The nodes left out give at most six times 2^-bits. */
alice_grid alice_grid_for_race(const alice_boxes *boxes, slong counters, slong theirs,
                               double log_horizon, slong rule_bits, slong bits);

void alice_grid_time(arb_t res, const alice_grid *grid, slong k, slong prec);

/* The counts of one box that matter at node k. But for a chance of 2^-bits each, at least `low`
 * throws have fallen in it, and at most `high` unless that is `counters`. Neither is over
 * counters + 1. */
void alice_grid_counts(slong *low, slong *high, const alice_grid *grid, slong k,
                       const alice_boxes *boxes, slong place, slong counters, slong bits);

#endif
