/* Two occupied boxes of probabilities p and 1 - p, by the beta function. Here 0 < p < 1, and the
 * boxes hold a, b >= 1 counters. Each ball has about `prec` good bits relative to its own size. */
#ifndef ALICE_RACE_METHODS_TWO_BOX_H
#define ALICE_RACE_METHODS_TWO_BOX_H

#include "base/context.h"

/* The mean number of throws, less a + b. */
alice_status alice_two_box_excess_arb(arb_t res, const fmpq_t p, slong a, slong b, slong prec,
                                      alice_ctx_t ctx);

/* The chances that each box is the last cleared. */
alice_status alice_two_box_last_arb(arb_t first, arb_t second, const fmpq_t p, slong a, slong b,
                                    slong prec, alice_ctx_t ctx);

/* The work of either call at the worst p. They poll, but leave it to the caller to afford. */
double alice_two_box_work(slong a, slong b, slong prec);

#endif
