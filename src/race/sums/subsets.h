/* A player's weights as nodes of a sum, and the first to be cleared of a set of her boxes. */
#ifndef ALICE_RACE_SUMS_SUBSETS_H
#define ALICE_RACE_SUMS_SUBSETS_H

#include "race/sums/sums.h"

enum {
    ALICE_MAX_SUMMED_BOXES = 30
};

/* One for each occupied box, then the idle weight of all other throws, then the total. */
typedef struct {
    alice_sum *sum;
    const alice_occupied *boxes;
    fmpz_mpoly_struct *polys;
    slong *nodes;
    slong idle, total; /* the last two nodes */
} alice_weights;

void alice_weights_init(alice_weights *self, alice_sum *sum, const alice_occupied *boxes);
void alice_weights_clear(alice_weights *self);

/* The weight of the boxes in a mask, in which the bit after the last box is the idle weight. `poly`
 * may be NULL. */
slong alice_weights_of(fmpz_mpoly_struct *poly, const alice_weights *self, ulong mask);

/* Boxes with one counter and the same outcome are merged, which leaves the first's law alone. */
typedef struct {
    alice_sum *sum;
    int sign;      /* in the signed sum */
    slong rate;    /* the node of its weight */
    slong longest; /* the most hits in the set until one of its boxes is clear */
    slong length;
    struct {
        slong share, count; /* the node of its part of the rate, and its counters */
        alice_outcome outcome;
    } box[ALICE_MAX_SUMMED_BOXES];
} alice_subset;

/* Fails if the weights add up to 0. It reports progress now and then. */
alice_status alice_subset_set(alice_subset *res, const alice_weights *weights, ulong mask,
                              alice_ctx_t ctx);

/* Two arrays of longest + 1 nodes, for flint_free. Entry k is the chance that no box is clear after
 * k hits in the set; or that the first is cleared by hit k, and has this outcome. */
slong *alice_subset_survival(const alice_subset *set);
slong *alice_subset_masses(const alice_subset *set, alice_outcome outcome);

/* The terms in the survival of all the sets: infinite if there are too many boxes for masks. */
double alice_subsets_terms(const alice_occupied *boxes);

#endif
