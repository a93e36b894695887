/* Balls at a working precision, for callers that run their own precision loop. The
 * probabilities are numeric. A ball has about `prec` good bits, counted from 1 for a payoff and
 * from the size of the means otherwise. */
#ifndef ALICE_RACE_ENCLOSE_H
#define ALICE_RACE_ENCLOSE_H

#include <alice/race.h>

/* The mean number of throws, which may be infinite. */
alice_status alice_throws_arb(arb_t res, const alice_probs_t p, const alice_alloc_t a, slong prec,
                              alice_ctx_t ctx);

alice_status alice_advantage_arb(arb_t res, const alice_game_t game, const alice_alloc_t a,
                                 const alice_alloc_t b, slong prec, alice_ctx_t ctx);

#endif
