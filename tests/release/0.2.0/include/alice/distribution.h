/* By when an allocation is clear. Times count all throws, and `digits` is as in race.h. */
#ifndef ALICE_DISTRIBUTION_H
#define ALICE_DISTRIBUTION_H

#include <alice/game.h>
#include <alice/value.h>

ALICE_BEGIN_DECLS

#define ALICE_MAX_THROWS (WORD_MAX / 8)
#define ALICE_NEVER (-1)

/* The chance that `a` is clear after each number of throws, and that it is not. Each output is a
 * vector of `length` values, or NULL. However small a chance is, it has its own `digits`. */
ALICE_CALL alice_cdf(alice_value_struct *cdf, alice_value_struct *tail, const alice_probs_t p,
                     const alice_alloc_t a, const slong *throws, slong length, slong digits,
                     alice_ctx_t ctx);

/* For each level from 0 to 1, the least number of throws whose cdf reaches it, or ALICE_NEVER.
 * The probabilities must be numeric. */
ALICE_CALL alice_quantile(slong *throws, const alice_probs_t p, const alice_alloc_t a,
                          const fmpq *levels, slong length, alice_ctx_t ctx);

ALICE_END_DECLS

#endif
