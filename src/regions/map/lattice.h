/* First-step analysis in doubles, for all small three-box allocations at once.
 *
 * The weights are exact and nothing is subtracted, so each step of a recursion adds at most five
 * roundings to the relative error. Paths have at most 2 * ALICE_MAP_MAX_COUNTERS steps, which
 * keeps means and last-box chances within ALICE_LATTICE_ERROR: relatively for the means, which
 * cannot underflow, and absolutely for the chances. */
#ifndef ALICE_REGIONS_MAP_LATTICE_H
#define ALICE_REGIONS_MAP_LATTICE_H

#include "regions/map/triangle.h"

#define ALICE_LATTICE_ERROR 0x1p-42

typedef struct {
    unsigned char count[3];
} alice_triple;

static inline alice_triple alice_triple_max(alice_triple a, alice_triple b)
{
    for (int box = 0; box < 3; box++)
        a.count[box] = FLINT_MAX(a.count[box], b.count[box]);
    return a;
}

/* Steps down in lexicographic order among the allocations of one total, or returns false. */
bool alice_triple_next(alice_triple *a);

/* The allocations with at most `most` in each box and `total` in all. A table over the lattice has
 * `size` entries, of which those past the total are not used. */
typedef struct {
    alice_triple most;
    slong total, stride[3], size;
} alice_lattice;

alice_lattice alice_lattice_make(alice_triple most, slong total);

static inline slong alice_lattice_index(const alice_lattice *lattice, alice_triple a)
{
    return a.count[0] * lattice->stride[0] + a.count[1] * lattice->stride[1] + a.count[2];
}

/* The mean time to clear, which may be infinite, if box i is hit at the rate weight[i] /
 * ALICE_MAP_TOTAL. The rates need not sum to 1. */
void alice_lattice_means(double *res, const alice_lattice *lattice, const alice_point *at);

/* Entry 3 * index + i is the chance that box i is the last cleared. Of several boxes that are
 * never cleared, the first counts as last. */
void alice_lattice_last_box(double *res, const alice_lattice *lattice, const alice_point *at);

/* From the chances of needing more than t throws to those of needing more than t + 1, with four
 * roundings. */
void alice_lattice_throw(double *res, const double *before, const alice_lattice *lattice,
                         const alice_point *at);

#endif
