/* Rational functions whose denominators are kept factored, so that arithmetic needs no gcd. */
#ifndef ALICE_VALUE_FRACTION_H
#define ALICE_VALUE_FRACTION_H

#include "poly/factor.h"

/* `den` has a positive constant, and distinct irreducible primitive factors with positive
 * leading coefficients. The parts are coprime only after alice_fraction_reduce. */
typedef struct {
    fmpz_mpoly_t num;
    alice_factored_t den;
} alice_fraction;

void alice_fraction_init(alice_fraction *f, const fmpz_mpoly_ctx_t ring);
void alice_fraction_clear(alice_fraction *f, const fmpz_mpoly_ctx_t ring);
void alice_fraction_set(alice_fraction *res, const alice_fraction *f, const fmpz_mpoly_ctx_t ring);
void alice_fraction_set_fmpq(alice_fraction *res, const fmpq_t x, const fmpz_mpoly_ctx_t ring);

/* Divides by base^exponent, where the base is not 0 and is small enough to factor. */
void alice_fraction_divide(alice_fraction *f, const fmpz_mpoly_t base, slong exponent,
                           const fmpz_mpoly_ctx_t ring);

/* f += g and f *= g, for distinct objects. */
void alice_fraction_add(alice_fraction *f, const alice_fraction *g, const fmpz_mpoly_ctx_t ring);
void alice_fraction_mul(alice_fraction *f, const alice_fraction *g, const fmpz_mpoly_ctx_t ring);

void alice_fraction_reduce(alice_fraction *f, const fmpz_mpoly_ctx_t ring);

/* Whether the denominators have the same factors, to any powers. */
bool alice_fraction_same_poles(const alice_fraction *f, const alice_fraction *g,
                               const fmpz_mpoly_ctx_t ring);

#endif
