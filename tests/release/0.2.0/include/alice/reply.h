/* The best allocation against given players, or against the clock, proved against every allocation
 * without listing them. The probabilities must be numeric, and `digits` is as in race.h.
 *
 * Release `optimal` with alice_alloc_vec_clear. It is in descending lexicographic order, and has at
 * most ALICE_MAX_OPTIMAL members. After a failure it is NULL, and its length 0. */
#ifndef ALICE_REPLY_H
#define ALICE_REPLY_H

#include <alice/distribution.h>
#include <alice/players.h>

ALICE_BEGIN_DECLS

#define ALICE_MAX_OPTIMAL 100000

/* Every allocation of `counters` with the greatest share of a race against these opponents, and
 * that share, which may be NULL. In turns it throws first. */
ALICE_CALL alice_reply(alice_alloc_struct **optimal, slong *length, alice_value_t share,
                       const alice_probs_t p, alice_throws throws, slong counters,
                       const alice_alloc_struct *opponents, slong opponent_count, slong digits,
                       alice_ctx_t ctx);

/* The allocations of `counters` that are likeliest to be clear after so many throws, and that
 * chance, which may be NULL. As in search.h one stands for each class under swapping equally likely
 * boxes, and `count` counts all their members. With fewer throws than counters all tie at 0; then
 * `count` says so, and only one is listed if the classes are too many. */
ALICE_CALL alice_best_within(alice_alloc_struct **optimal, slong *length, fmpz_t count,
                             alice_value_t chance, const alice_probs_t p, slong counters,
                             slong throws, slong digits, alice_ctx_t ctx);

ALICE_END_DECLS

#endif
