/* Upper bounds on the score of every allocation in a branch. No factor is negative, so the product
 * of the later ones is at most its entrywise maximum over their counts (search:bound). */
#ifndef ALICE_CERTIFICATE_VERIFY_BOUNDS_H
#define ALICE_CERTIFICATE_VERIFY_BOUNDS_H

#include "certificate/verify/factors.h"

typedef struct {
    alice_factors factors;
    mag_ptr rest;    /* by place and counters left: entry by entry, the largest product possible */
    mag_t threshold; /* see threshold.h */
} alice_bounds;

/* Clear the bounds whatever the status. They borrow the question. */
alice_status alice_bounds_init(alice_bounds *b, const alice_question *q, alice_ctx_t ctx);
void alice_bounds_clear(alice_bounds *b);

/* Whether no way to put `left` counters from this place on is a threat. `state` is the root times
 * the factors of the earlier places. */
bool alice_bounds_close(const alice_bounds *b, mag_srcptr state, slong place, slong left);

#endif
