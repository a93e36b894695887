/* Probabilities that were rounded in print, and so miss a sum of 1. */
#ifndef ALICE_GAME_ROUNDED_H
#define ALICE_GAME_ROUNDED_H

#include "game/expression.h"

/* Whether rounding explains the sum, and was fine enough to be harmless. An entry with no
 * significant digit is exact. */
bool alice_is_rounded_one(const fmpq_t sum, const alice_numeral *entries, slong length);

#endif
