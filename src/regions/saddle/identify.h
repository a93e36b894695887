/* The exact form of a saddle point inside the square, from symmetry or by elimination. */
#ifndef ALICE_REGIONS_SADDLE_IDENTIFY_H
#define ALICE_REGIONS_SADDLE_IDENTIFY_H

#include "regions/saddle/set.h"

/* A fair game has value 0, and a lone saddle point lies on the diagonal that stays fixed. */
typedef enum {
    ALICE_NOT_FAIR,
    ALICE_FAIR,          /* exchanging the players negates the payoff */
    ALICE_FAIR_REFLECTED /* it does if 0 and 1 are exchanged too */
} alice_symmetry;

alice_symmetry alice_surface_symmetry(const alice_surface *s);

/* The balls hold the only saddle point, at which the slopes vanish and have a regular Jacobian.
 * Replaces each player's choice by an algebraic number, where that is cheap. */
alice_status alice_saddle_identify(alice_saddle_set *res, const alice_surface *s,
                                   alice_symmetry symmetry, arb_srcptr point, alice_ctx_t ctx);

#endif
