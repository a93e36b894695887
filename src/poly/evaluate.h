/* Polynomials in one variable at rational points. For several, see alice_mpoly_evaluate. */
#ifndef ALICE_POLY_EVALUATE_H
#define ALICE_POLY_EVALUATE_H

#include "base/flint_compat.h"

/* f(x) with at least `bits` good bits, or exactly 0. */
void alice_poly_evaluate(arb_t res, const fmpz_poly_t f, const fmpq_t x, slong bits);
int alice_poly_sign_at(const fmpz_poly_t f, const fmpq_t x);

/* f(x), where x is not a pole. FLINT 2 lacks it. */
void alice_poly_q_evaluate(fmpq_t res, const fmpz_poly_q_t f, const fmpq_t x);

#endif
