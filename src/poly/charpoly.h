/* The characteristic polynomial of an element of F_p[x] / (m). */
#ifndef ALICE_POLY_CHARPOLY_H
#define ALICE_POLY_CHARPOLY_H

#include "base/flint_compat.h"

#include <flint/nmod_poly.h>

/* The length of the Fourier transforms for a modulus of this degree. */
slong alice_charpoly_length(slong degree);

/* The product of y - e(x) over the roots x of m, which is monic and longer than e. The prime must
 * come from alice_fourier_prime_after, with the length above. */
void alice_charpoly(nmod_poly_t res, const nmod_poly_t e, const nmod_poly_t m);

#endif
