/* The chance that after t throws the boxes before one are clear and that one is not, however small
 * it is. For any L > 0 it is t! / L^t times a coefficient of a product of exponential series, each
 * cut to the counts that its box may have. The tilt L is chosen to put that coefficient among the
 * largest. See race:tilt in paper/proofs/race.tex. */
#ifndef ALICE_RACE_METHODS_TILT_H
#define ALICE_RACE_METHODS_TILT_H

#include "race/occupied.h"

typedef struct {
    const alice_occupied *boxes;
    slong unclear; /* that box, or the number of boxes for the chance that all are clear */
    double log_tilt;
} alice_tilt;

/* The tilt that suits this many throws. */
alice_tilt alice_tilt_at(const alice_occupied *boxes, slong unclear, slong throws);

/* An upper bound on the chance. The function that it rounds up is log-convex in the throws. */
void alice_tilt_bound(mag_t res, const alice_tilt *tilt, slong throws);

/* Adds the chance for first + i throws to res[i], within about 2^-prec of that bound. */
alice_status alice_tilt_add_block(arb_ptr res, const alice_tilt *tilt, slong first, slong length,
                                  slong prec, alice_ctx_t ctx);

/* The work of blocks whose products have so many factors in all. */
double alice_tilt_work(slong factors, double throws, slong prec);

#endif
