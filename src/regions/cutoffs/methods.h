/* The three ways to find cutoffs. Each fills an empty result, for a game in which no box is
 * identically 0. Their proofs are in paper/proofs/cutoffs.tex. */
#ifndef ALICE_REGIONS_CUTOFFS_METHODS_H
#define ALICE_REGIONS_CUTOFFS_METHODS_H

#include "game/domain.h"
#include "regions/cutoffs/result.h"

/* Whether the game is the mean or common throws in two boxes without misses, whose chances run once
 * from 0 to 1 as a linear fraction of the symbol. */
bool alice_cutoffs_beta_applies(const alice_game_t game);

/* For such a game: the roots of equations in the beta function. */
alice_status alice_cutoffs_beta(alice_cutoffs_t res, const alice_game_t game,
                                const alice_domain *domain, slong counters, slong digits,
                                alice_ctx_t ctx);

/* For any game: solves it at sample points, and finds how far each solution holds. The rivals of
 * a large game are screened, and with `screened` those of any. */
alice_status alice_cutoffs_sweep(alice_cutoffs_t res, const alice_game_t game,
                                 const alice_domain *domain, slong counters, slong digits,
                                 bool screened, alice_ctx_t ctx);

/* For larger games: the same in ball arithmetic, on closed stretches, with at least one counter.
 * With ALICE_EXACT it only finds out whether the domain suits. */
alice_status alice_cutoffs_march(alice_cutoffs_t res, const alice_game_t game,
                                 const alice_domain *domain, slong counters, slong digits,
                                 alice_ctx_t ctx);

#endif
