/* Factoring integer polynomials. */
#ifndef ALICE_POLY_FACTOR_H
#define ALICE_POLY_FACTOR_H

#include "poly/factored.h"
#include "poly/symbols.h"

/* Both split f into a constant and irreducible primitive factors with positive leading terms.
 * For the first, `res` is newly initialised and f is not 0. */
void alice_poly_factor(fmpz_poly_factor_t res, const fmpz_poly_t f);
void alice_factor(alice_factored_t res, const fmpz_mpoly_t f, const fmpz_mpoly_ctx_t ring);

double alice_poly_factor_work(const fmpz_poly_t f);
double alice_factor_work(const fmpz_mpoly_t f, const fmpz_mpoly_ctx_t ring);

/* Neither changes the product. The second makes each factor positive or 0 at the point. */
void alice_negate_factor(alice_factored_t product, slong index, const fmpz_mpoly_ctx_t ring);
void alice_orient(alice_factored_t product, const fmpq *point, const alice_symbols *symbols);

/* Multiplies a factorisation out. */
void alice_expand(fmpz_mpoly_t res, const alice_factored_t factors, const fmpz_mpoly_ctx_t ring);

#endif
