/* The terms from which general formulas are built. */
#ifndef ALICE_RACE_GENERAL_FACTORS_H
#define ALICE_RACE_GENERAL_FACTORS_H

#include "race/general/term.h"

const alice_expr *alice_expr_count(alice_algebra *al, alice_count n);

/* Neither is negative. If k has symbols, it is at most n. */
const alice_expr *alice_expr_binomial(alice_algebra *al, alice_count n, alice_count k);
const alice_expr *alice_expr_choose(alice_algebra *al, slong n, slong k);

/* (n)_k / k!, for positive n. */
const alice_expr *alice_expr_rising(alice_algebra *al, alice_count n, slong k);

/* x^n. If x is 0 and n has symbols, n is positive. Exported code reads a negative n as 0, so that
 * may occur only in a term that has a binomial equal to 0. */
const alice_expr *alice_expr_power(alice_algebra *al, const alice_expr *x, alice_count n);

/* The regularized I_x(a, b), for positive a and b. */
const alice_expr *alice_expr_beta(alice_algebra *al, alice_count a, alice_count b,
                                  const alice_expr *x);

/* A polynomial in the symbols of the probabilities, which is 0 or is positive where they are. */
const alice_expr *alice_expr_polynomial(alice_algebra *al, const fmpz_mpoly_t f);

/* x as one factor, so that its powers are taken after its division. */
const alice_expr *alice_expr_sealed(alice_algebra *al, const alice_expr *x);

#endif
