/* The two approaches to critical points and cutoffs: exact algebra, and where that is refused, ball
 * arithmetic. Tests choose one. */
#ifndef ALICE_REGIONS_APPROACH_H
#define ALICE_REGIONS_APPROACH_H

#include <alice/critical.h>
#include <alice/cutoffs.h>

#include "base/context.h"

typedef enum {
    ALICE_BY_ALGEBRA,
    ALICE_BY_SCREENED_ALGEBRA, /* for cutoffs: balls rule out most rivals, as in large games */
    ALICE_BY_BALLS, /* for valid allocations that are neither stuck nor empty, and positive digits
                     */
    ALICE_BY_EITHER
} alice_approach;

alice_status alice_critical_by(alice_critical_t res, const alice_game_t game, const alice_alloc_t a,
                               const alice_alloc_t b, const fmpq *from, const fmpq *to,
                               slong digits, alice_approach approach, alice_ctx_t ctx);

alice_status alice_cutoffs_by(alice_cutoffs_t res, const alice_game_t game, slong counters,
                              const fmpq *from, const fmpq *to, slong digits,
                              alice_approach approach, alice_ctx_t ctx);

/* Guesses the degree of an advantage's closed form, without finding that, from the lengths of its
 * exact values near `point`. If even those are much work, the guess is infinite. */
alice_status alice_guess_degree(double *res, const alice_game_t game, const alice_alloc_t a,
                                const alice_alloc_t b, const fmpq_t point, alice_ctx_t ctx);

/* `status` is that of exact algebra, if it was tried. */
static inline bool alice_turns_to_balls(alice_approach approach, alice_status status)
{
    return approach == ALICE_BY_BALLS ||
           (approach == ALICE_BY_EITHER && (status == ALICE_LIMIT || status == ALICE_EXACT_LIMIT));
}

/* Why exact algebra was refused. */
typedef struct {
    char message[256];
    alice_cause cause;
} alice_refusal;

void alice_refusal_keep(alice_refusal *res, const alice_ctx_t ctx);

/* The outcome of the question, given that of ball arithmetic. A failure tells of both. */
alice_status alice_refusal_settle(const alice_refusal *exact, alice_status status, slong digits,
                                  alice_ctx_t ctx);

#endif
