/* Finding the saddle points of a surface, or proving that there are none. */
#ifndef ALICE_REGIONS_SADDLE_SOLVE_H
#define ALICE_REGIONS_SADDLE_SOLVE_H

#include "regions/saddle/set.h"

/* For an empty set, and a surface on which neither player can make sure of the best payoff of
 * all. The rest is as in alice_saddle. */
alice_status alice_saddle_solve(alice_saddle_set *res, const alice_surface *s, slong digits,
                                bool polynomials, alice_ctx_t ctx);

/* Proves that there are none, because whoever moves second can put player 0's payoff on her own
 * side of `level`. ALICE_UNDECIDED, with no message, if that is not proved. */
alice_status alice_saddle_refute(const alice_surface *s, const fmpq_t level, alice_ctx_t ctx);

#endif
