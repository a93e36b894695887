/* 2F1 at rational arguments where it is defined and real. A `budget` is an amount of work. */
#ifndef ALICE_SPECIAL_HYP2F1_METHODS_H
#define ALICE_SPECIAL_HYP2F1_METHODS_H

#include "special/gauss.h"

/* Aims for `goal` good bits, and takes the work from the budget. If the value may be 0 the ball
 * can have fewer. ALICE_LIMIT, with no message, if the budget runs out. */
alice_status alice_hyp2f1_arb(arb_t res, const alice_gauss *g, slong goal, double *budget,
                              alice_ctx_t ctx);

/* ALICE_EXACT_LIMIT, with no message, unless a known identity makes the value rational within the
 * budget. For z > 1 a success also proves that the value is real. */
alice_status alice_hyp2f1_fmpq(fmpq_t res, const alice_gauss *g, double budget, alice_ctx_t ctx);

#endif
