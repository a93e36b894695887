/* Ruling out zeros and folds of a polynomial in the open unit square, in exact arithmetic. */
#ifndef ALICE_REGIONS_BOUNDARY_BERNSTEIN_H
#define ALICE_REGIONS_BOUNDARY_BERNSTEIN_H

#include "base/context.h"

/* Tries to prove that g, in two variables, has no zero in the open square. With `allow_arcs` it
 * is enough that one partial derivative vanishes at none of those zeros. */
alice_status alice_square_is_simple(bool *proved, const fmpz_mpoly_t g, bool allow_arcs,
                                    const fmpz_mpoly_ctx_t ring, alice_ctx_t ctx);

#endif
