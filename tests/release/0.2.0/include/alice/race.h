/* Means, distributions and payoffs of given allocations.
 *
 * With `digits` = ALICE_EXACT the values are rationals, or closed forms that hold wherever all
 * boxes have positive probability. Positive `digits` (see value.h) need numeric probabilities,
 * and reach much larger games. An empty allocation is cleared at time 0. A counter in a box of
 * probability 0 is never removed, and two players who never finish draw. */
#ifndef ALICE_RACE_H
#define ALICE_RACE_H

#include <alice/game.h>
#include <alice/value.h>

ALICE_BEGIN_DECLS

#define ALICE_MAX_UPTO 100000

/* The mean number of throws that clear `a`, that mean less the number of counters, and the
 * variance. Any output may be NULL. */
ALICE_CALL alice_expect(alice_value_t excess, alice_value_t throws, alice_value_t variance,
                        const alice_probs_t p, const alice_alloc_t a, slong digits,
                        alice_ctx_t ctx);

/* The mean excess, mean throws and variance of each of `length` allocations, on the context's
 * threads. Each output is a vector of that length, or NULL. */
ALICE_CALL alice_expect_vec(alice_value_struct *excess, alice_value_struct *throws,
                            alice_value_struct *variance, const alice_probs_t p,
                            const alice_alloc_struct *allocs, slong length, slong digits,
                            alice_ctx_t ctx);

/* The chance that the excess is r, and that it is at most r, for r = 0..upto. Each output is a
 * vector of upto + 1 values, or NULL. */
ALICE_CALL alice_pmf(alice_value_struct *pmf, alice_value_struct *cdf, const alice_probs_t p,
                     const alice_alloc_t a, slong upto, slong digits, alice_ctx_t ctx);

/* The chances that `a` wins, draws and loses a race against `b`; value = win - loss. Any output
 * may be NULL. The game must have common or separate throws. */
ALICE_CALL alice_payoff(alice_value_t value, alice_value_t win, alice_value_t draw,
                        alice_value_t loss, const alice_game_t game, const alice_alloc_t a,
                        const alice_alloc_t b, slong digits, alice_ctx_t ctx);

/* The value of a race to `a`, or under ALICE_EXPECTATION the mean throws of `b` less those of
 * `a`, which is ALICE_UNDEFINED if either is infinite. */
ALICE_CALL alice_advantage(alice_value_t res, const alice_game_t game, const alice_alloc_t a,
                           const alice_alloc_t b, slong digits, alice_ctx_t ctx);

/* Sets res[i * length + j] to the advantage of allocs[i] over allocs[j]. */
ALICE_CALL alice_matrix(alice_value_struct *res, const alice_game_t game,
                        const alice_alloc_struct *allocs, slong length, slong digits,
                        alice_ctx_t ctx);

ALICE_END_DECLS

#endif
