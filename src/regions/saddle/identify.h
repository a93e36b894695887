/* The exact form of a saddle point inside the square, by elimination. */
#ifndef ALICE_REGIONS_SADDLE_IDENTIFY_H
#define ALICE_REGIONS_SADDLE_IDENTIFY_H

#include "regions/saddle/set.h"

/* The balls hold the only saddle point, at which two polynomials vanish and have a regular
 * Jacobian. Replaces each player's choice by an algebraic number, where that is cheap. */
alice_status alice_saddle_identify(alice_saddle_set *res, const alice_surface *s,
                                   const fmpz_mpoly_struct *curves, arb_srcptr point,
                                   alice_ctx_t ctx);

#endif
