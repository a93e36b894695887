/* A game in one symbol, at rational points, and how fast its advantages can move between them. The
 * bounds are proved in paper/proofs/cutoffs.tex. */
#ifndef ALICE_REGIONS_BALLS_FAMILY_H
#define ALICE_REGIONS_BALLS_FAMILY_H

#include "game/probs.h"

/* One player's weights: the boxes', then that of a miss, then the total. */
typedef struct {
    fmpz_poly_struct *weight;
    slong boxes;
} alice_weights;

typedef struct {
    alice_game_t game;
    alice_weights player[2];
    double spent; /* the work so far */
} alice_family;

/* Unless throws are separate, it leaves out the misses, and the boxes that are empty in both `a`
 * and `b` if those are not NULL. That multiplies an advantage by a positive factor. Clear it
 * whatever the status. */
alice_status alice_family_init(alice_family *res, const alice_game_t game,
                               const alice_alloc_struct *a, const alice_alloc_struct *b,
                               alice_ctx_t ctx);
void alice_family_clear(alice_family *family);

/* Adds to the work done, and refuses if that is too much. */
alice_status alice_family_spend(alice_family *family, double work, alice_ctx_t ctx);

alice_status alice_game_at(alice_game_t res, const alice_game_t game, const fmpq_t x,
                           alice_ctx_t ctx);

/* The advantage of `a` over `b` in the game at a point, as alice_advantage_arb, with its work. */
alice_status alice_family_advantage(arb_t res, alice_family *family, const alice_game_t at,
                                    const alice_alloc_t a, const alice_alloc_t b, slong prec,
                                    alice_ctx_t ctx);

/* The same exactly, at x. It may be refused. */
alice_status alice_exact_advantage_at(fmpq_t res, const alice_game_t game, const fmpq_t x,
                                      const alice_alloc_t a, const alice_alloc_t b,
                                      alice_ctx_t ctx);

/* The numerator f' g - f g' of the derivative of f / g. */
void alice_ratio_slope(fmpz_poly_t res, const fmpz_poly_t f, const fmpz_poly_t g);

/* If `res` is finite, the advantage is analytic on the rectangle, and at most that in size
 * (cutoffs:size). Neither allocation is empty unless the rule is the mean. */
void alice_family_size(mag_t res, const alice_family *family, const alice_alloc_t a,
                       const alice_alloc_t b, const acb_t rectangle);

/* For players with the same probabilities, none identically 0 (cutoffs:curvature). If `res` is
 * finite, they are all positive on [left, right]. Let m be the mean of an allocation at either end.
 * Then `res` times m bounds the second derivative there of that mean, or in a race of that
 * allocation's payoff against any other. The mean needs the number of counters. */
void alice_family_curvature(mag_t res, const alice_family *family, slong counters,
                            const fmpq_t left, const fmpq_t right);

#endif
