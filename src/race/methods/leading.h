/* Means and common throws where some boxes are all but sure to be cleared last. A value is then
 * very near the fraction that those boxes alone would give, and these find its distance from that.
 * They are near methods, in the sense of race/method.h. See race:leading in paper/proofs/race.tex.
 */
#ifndef ALICE_RACE_METHODS_LEADING_H
#define ALICE_RACE_METHODS_LEADING_H

#include "race/method.h"

double alice_leading_work(const alice_occupied *boxes, slong count, slong prec, double enough);

/* The first `count` moments of the time of clearing, for known probabilities. */
alice_status alice_leading_moments(alice_value_struct *res, const alice_occupied *boxes,
                                   slong count, slong prec, alice_ctx_t ctx);

/* The outputs of a race with common throws. */
alice_status alice_leading_payoff(alice_value_struct *res, const alice_occupied *boxes, slong count,
                                  slong prec, alice_ctx_t ctx);

#endif
