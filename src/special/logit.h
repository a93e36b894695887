/* The x with I_x(a, b) = y as a ball, by way of its logit u. The point holds 0 < y < 1 as its x. */
#ifndef ALICE_SPECIAL_LOGIT_H
#define ALICE_SPECIAL_LOGIT_H

#include "special/betainc.h"

/* With about `goal` good bits. */
alice_status alice_betaincinv_arb(arb_t res, const alice_beta_point *at, slong goal, double *budget,
                                  alice_ctx_t ctx);

/* The two bounds that prove it follow. */

/* Sets `start` to log x0, where x0^a = y a B(a, b). If `error` is below 1, u is that near. */
alice_status alice_logit_left_end(arb_t start, mag_t error, const alice_beta_point *at, slong goal,
                                  double *budget, alice_ctx_t ctx);

/* Encloses how far the logit must move from that of the point's x for I to rise by `gap`, or gives
 * an infinite ball. `mass` is x^a (1 - x)^b / B(a, b). */
void alice_logit_shift(arb_t res, const alice_beta_point *at, const arb_t gap, const arb_t mass,
                       slong prec);

#endif
