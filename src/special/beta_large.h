/* The incomplete beta function at large parameters, in a number of steps that depends only on the
 * precision. With y = 1 - x, both calls are about
 *
 *     F(1, a + b; a + 1; x) = a B(a, b) I_x(a, b) / (x^a y^b),
 *
 * for a, b > 0 and 0 < x < 1, where x is below the mean a / (a + b) or hardly above it. */
#ifndef ALICE_SPECIAL_BETA_LARGE_H
#define ALICE_SPECIAL_BETA_LARGE_H

#include "special/rational.h"

/* Infinite if the parameters are too small for this precision, and the series is then short. */
double alice_beta_large_work(const fmpq_t a, const fmpq_t b, const fmpq_t x, slong goal);

/* The most that a finite estimate can be, for arguments of so many bits. */
double alice_beta_large_most_work(double input_bits, slong goal);

/* Has about `goal` good bits, if the work is finite. The integral is cut where its integrand has
 * fallen by `reach` bits, which is `goal` but in tests. */
alice_status alice_beta_large(arb_t res, const fmpq_t a, const fmpq_t b, const fmpq_t x,
                              slong reach, slong goal, alice_ctx_t ctx);

#endif
