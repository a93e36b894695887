/* The Poisson distribution, in balls: P(N = k) = exp(-x) x^k / k! for mean x. */
#ifndef ALICE_SPECIAL_POISSON_H
#define ALICE_SPECIAL_POISSON_H

#include "base/flint_compat.h"

/* P(N = k) for mean x > 0, given log x and log k!. */
void alice_poisson_mass(arb_t res, slong k, const arb_t x, const arb_t log_x,
                        const arb_t log_factorial, slong prec);

/* The same from the mean alone, which is not `res`. A rational mean gets guard bits. */
void alice_poisson_mass_arb(arb_t res, slong k, const arb_t mean, slong prec);
void alice_poisson_mass_fmpq(arb_t res, slong k, const fmpq_t mean, slong prec);

/* P(N >= k) for k >= 1, given `mass` = P(N = k), with about `prec` good bits. Returns how many
 * terms it summed. */
slong alice_poisson_tail(arb_t res, slong k, const arb_t x, const arb_t mass, slong prec);

#endif
