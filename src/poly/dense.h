/* Kernels for integer polynomials in one variable, where FLINT's general ones are slow on the
 * shapes that races give. */
#ifndef ALICE_POLY_DENSE_H
#define ALICE_POLY_DENSE_H

#include "base/context.h"

/* res += x * y, where `res` is neither. A power of the variable in either costs nothing. */
void alice_poly_addmul(fmpz_poly_t res, const fmpz_poly_t x, const fmpz_poly_t y);
void alice_poly_mul(fmpz_poly_t res, const fmpz_poly_t x, const fmpz_poly_t y);

/* For F(y) = sum f[j] y^j, sets the first `wanted` f[j] to the coefficients of F(y + shift). The
 * shift is not 0, and each of its coefficients fits a word. */
alice_status alice_polys_taylor_shift(fmpz_poly_struct *f, slong length, slong wanted,
                                      const fmpz_poly_t shift, alice_ctx_t ctx);

#endif
