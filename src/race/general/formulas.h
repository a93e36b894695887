/* The identities. They are proved in paper/proofs/general.tex. No player is stuck. */
#ifndef ALICE_RACE_GENERAL_FORMULAS_H
#define ALICE_RACE_GENERAL_FORMULAS_H

#include "race/general/expansion.h"

typedef struct {
    const alice_expr *excess, *throws, *variance;
} alice_moments;

/* At most two boxes have symbols. The variance is NULL unless it is wanted. */
alice_moments alice_formula_moments(const alice_player *player, bool wants_variance);

/* For each side, the chance that the last box to be cleared is on it. At most two boxes have
 * symbols. */
void alice_formula_last(const alice_expr *res[ALICE_SIDES], const alice_player *player,
                        const int *sides);

/* With separate throws, the chances that the first player finishes before the second, and no later
 * than her. The first has symbols in one box. The second has none, and is not empty. */
void alice_formula_race(const alice_expr *res[2], const alice_player *first,
                        const alice_player *second);

/* The chance that the excess is r, or with `at_most` that it is at most r. */
const alice_expr *alice_formula_excess(const alice_player *player, slong r, bool at_most);

/* The two chances for any r. False unless one box is occupied, or two that take every throw. */
bool alice_formula_any_excess(const alice_expr *res[2], const alice_player *player, alice_count r);

#endif
