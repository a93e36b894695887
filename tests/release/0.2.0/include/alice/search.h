/* Optimal play, proved against every allocation without listing them. The probabilities must be
 * numeric. A search that is stopped says in its message what was known by then. */
#ifndef ALICE_SEARCH_H
#define ALICE_SEARCH_H

#include <alice/certificate.h>
#include <alice/value.h>

ALICE_BEGIN_DECLS

#define ALICE_MAX_TOP 10000

/* The number of ways to put `counters` into `boxes`, which must be at least 1. */
ALICE_API void alice_alloc_count(fmpz_t res, slong boxes, slong counters);

/* The allocations of least mean, in order. One allocation stands for each class under swapping
 * equally likely boxes: that in which the earlier box holds at least as many. */
typedef struct {
    struct alice_ranking_impl *impl;
} alice_ranking_struct;
typedef alice_ranking_struct alice_ranking_t[1];

ALICE_API void alice_ranking_init(alice_ranking_t ranking);
ALICE_API void alice_ranking_clear(alice_ranking_t ranking);

/* Ranks every optimal class, and runners-up until there are `top` classes or no more of finite
 * mean. Equal means are found exactly, and go in descending lexicographic order. The means
 * themselves come from alice_expect. */
ALICE_CALL alice_best(alice_ranking_t res, const alice_probs_t p, slong counters, slong top,
                      alice_ctx_t ctx);

/* The ranked classes, which the ranking keeps. The first alice_ranking_optimal are optimal. */
ALICE_API const alice_alloc_struct *alice_ranking_allocs(const alice_ranking_t ranking);
ALICE_API slong alice_ranking_length(const alice_ranking_t ranking);
ALICE_API slong alice_ranking_optimal(const alice_ranking_t ranking);

/* The number of optimal allocations, counting every member of each class. */
ALICE_API void alice_ranking_count(fmpz_t res, const alice_ranking_t ranking);

/* A proof that the optimal classes are these and no others, for alice_verify. A certificate cannot
 * state throws that miss: here and below they give ALICE_INVALID. */
ALICE_CALL alice_ranking_certify(alice_certificate_t certificate, const alice_ranking_t ranking,
                                 alice_ctx_t ctx);

/* A minimax strategy for each of players 0 and 1. */
typedef struct {
    struct alice_solution_impl *impl;
} alice_solution_struct;
typedef alice_solution_struct alice_solution_t[1];

typedef enum {
    ALICE_NO = 0,
    ALICE_YES = 1,
    ALICE_UNKNOWN = 2
} alice_verdict;

ALICE_API void alice_solution_init(alice_solution_t solution);
ALICE_API void alice_solution_clear(alice_solution_t solution);

/* Solves a race with common or separate throws over all allocations of each player's counters.
 * `digits` (see value.h) applies to the value and the probabilities. */
ALICE_CALL alice_solve(alice_solution_t res, const alice_game_t game, slong counters,
                       slong opponent_counters, slong digits, alice_ctx_t ctx);

/* The readers below return objects that the solution keeps. */

/* The value of the game to player 0. */
ALICE_API const alice_value_struct *alice_solution_value(const alice_solution_t solution);

/* The allocations that a player uses and their probabilities, likeliest first and otherwise in
 * descending lexicographic order. If she has a pure optimal strategy, the length is 1. */
ALICE_API slong alice_solution_length(const alice_solution_t solution, int player);
ALICE_API const alice_alloc_struct *alice_solution_allocs(const alice_solution_t solution,
                                                          int player);
ALICE_API const alice_value_struct *alice_solution_probabilities(const alice_solution_t solution,
                                                                 int player);

/* Whether the player has no other optimal strategy. */
ALICE_API alice_verdict alice_solution_unique(const alice_solution_t solution, int player);

/* Of the opponent's allocations that fall short of the value against this player's strategy, the
 * nearest, and of several as near the first in descending lexicographic order; NULL if there is
 * none or it was not determined. The margin is positive, and rounds correctly to these digits. */
#define ALICE_MARGIN_DIGITS 3
ALICE_API const alice_alloc_struct *alice_solution_rival(const alice_solution_t solution,
                                                         int player);
ALICE_API const alice_value_struct *alice_solution_margin(const alice_solution_t solution,
                                                          int player);

/* A proof of the value and that the strategies guarantee it, for alice_verify. The value and
 * the probabilities must be exact. */
ALICE_CALL alice_solution_certify(alice_certificate_t certificate, const alice_solution_t solution,
                                  alice_ctx_t ctx);

ALICE_END_DECLS

#endif
