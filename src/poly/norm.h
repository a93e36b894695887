/* The minimal polynomial of a rational function of an algebraic number. */
#ifndef ALICE_POLY_NORM_H
#define ALICE_POLY_NORM_H

#include "base/context.h"

/* That of map(x), where x is a root of the irreducible `minpoly` and not a pole. */
alice_status alice_image_minpoly(fmpz_poly_t res, const fmpz_poly_q_t map,
                                 const fmpz_poly_t minpoly, alice_ctx_t ctx);

/* The coefficients of the resultant behind it are below 2 to this power. */
slong alice_norm_bits(const fmpz_poly_q_t map, const fmpz_poly_t minpoly);

#endif
