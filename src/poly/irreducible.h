/* A quick proof that an integer polynomial is irreducible. FLINT looks at three primes and then
 * lifts a factorisation, which in 2.9 takes 6 times as long at degree 100, and 3 times at 300. */
#ifndef ALICE_POLY_IRREDUCIBLE_H
#define ALICE_POLY_IRREDUCIBLE_H

#include "base/flint_compat.h"

/* True only if f, whose degree is at least 2, is no product of two polynomials of lower degree.
 * False proves nothing. */
bool alice_poly_proves_irreducible(const fmpz_poly_t f);

#endif
