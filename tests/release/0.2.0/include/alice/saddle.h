/* Saddle points of a race with separate throws, when each player picks her own probability. */
#ifndef ALICE_SADDLE_H
#define ALICE_SADDLE_H

#include <alice/game.h>
#include <alice/value.h>

ALICE_BEGIN_DECLS

typedef struct {
    struct alice_saddle_impl *impl;
} alice_saddle_struct;
typedef alice_saddle_struct alice_saddle_t[1];

ALICE_API void alice_saddle_init(alice_saddle_t res);
ALICE_API void alice_saddle_clear(alice_saddle_t res);

/* Finds every point of the closed unit square at which player 0's symbol maximises the payoff to
 * `a` and player 1's minimises it. An empty list is a proof that there is none; the other outcome
 * is ALICE_UNDECIDED. The game must have separate throws and one free symbol for each player,
 * with every box positive between 0 and 1, or empty and identically 0.
 *
 * Every number found rounds correctly to `digits` > 0 digits. It is rational or algebraic where
 * that is cheap, and enclosed otherwise; `polynomials` spends more work on making it algebraic. */
ALICE_CALL alice_saddle(alice_saddle_t res, const alice_game_t game, const alice_alloc_t a,
                        const alice_alloc_t b, slong digits, bool polynomials, alice_ctx_t ctx);

/* What the readers below return belongs to the result. Players are 0 and 1; indices start at 0. */

ALICE_API const char *alice_saddle_symbol(const alice_saddle_t res, int player);

/* The payoff to `a` inside the square: a closed form, or a rational. */
ALICE_API const alice_value_struct *alice_saddle_payoff(const alice_saddle_t res);

/* The saddle points, in ascending lexicographic order. */
ALICE_API slong alice_saddle_points(const alice_saddle_t res);
ALICE_API const alice_value_struct *alice_saddle_at(const alice_saddle_t res, slong index,
                                                    int player);

/* The payoff that all saddle points share, or NULL if there are none. */
ALICE_API const alice_value_struct *alice_saddle_value(const alice_saddle_t res);

/* Whether this player's symbol can be anything from 0 to 1. The saddle points then fill whole
 * segments, or the square, and only the ends are listed. */
ALICE_API bool alice_saddle_is_indifferent(const alice_saddle_t res, int player);

ALICE_END_DECLS

#endif
