/* Proofs of saddle points. Each gives ALICE_UNDECIDED, with no message, if it fails. */
#ifndef ALICE_REGIONS_SADDLE_POINTS_H
#define ALICE_REGIONS_SADDLE_POINTS_H

#include "regions/saddle/set.h"

/* Saddle points at which the player picks the rational `own`, and so all of them. */
alice_status alice_saddle_on_line(alice_saddle_set *res, const alice_surface *s, int player,
                                  const fmpq_t own, alice_ctx_t ctx);

/* One saddle point inside the square near `guess`, and no other anywhere. */
alice_status alice_saddle_inside(alice_saddle_set *res, const alice_surface *s, const fmpq *guess,
                                 slong digits, bool polynomials, alice_ctx_t ctx);

#endif
