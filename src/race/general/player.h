/* One player of a general question, and what her formulas need of the counts. */
#ifndef ALICE_RACE_GENERAL_PLAYER_H
#define ALICE_RACE_GENERAL_PLAYER_H

#include "game/probs.h"
#include "race/general/factors.h"
#include "race/general/sum.h"

typedef struct {
    alice_algebra al[1];
    slong holds_from[ALICE_MAX_SYMBOLS];
    /* With many numeric counts, a power of a small probability could underflow in doubles before it
     * is divided by another. The ratios are then sealed. */
    bool seals;
} alice_derivation;

typedef struct {
    alice_derivation *in;
    slong boxes;
    const alice_count *counts;
    /* As in alice_probs, but the last of bare symbols stands for itself. Their sum is `all`, which
     * equals `total` where the symbols sum to 1. */
    fmpz_mpoly_struct *weight;
    fmpz_mpoly_t all;
    const fmpz_mpoly_struct *total;
    const alice_expr *inverse_total;
    slong symbolic[2], symbolic_count; /* the first two boxes with symbols, and how many have */
    slong spare;                       /* the numeric counters, less one for each box of them */
    bool is_stuck;
} alice_player;

/* It asks that every count with symbols be positive. */
void alice_player_init(alice_player *res, alice_derivation *in, const alice_probs_t p,
                       const alice_count *counts);
void alice_player_clear(alice_player *player);

/* The chance that goes with a sum of weights, and 1 less that. */
const alice_expr *alice_player_chance(const alice_player *player, const fmpz_mpoly_t weight);
const alice_expr *alice_player_against(const alice_player *player, const fmpz_mpoly_t weight);

/* The sum of the counts. */
alice_count alice_player_counters(const alice_player *player);

/* Raises holds_from until n is at least `least`. No symbol of n may be taken away. */
void alice_require(alice_derivation *in, alice_count n, slong least);

/* x / y, where that is at most 1. */
const alice_expr *alice_share(alice_derivation *in, const alice_expr *x, const alice_expr *y);

#endif
