/* Unknown probabilities: the chance of not being clear after m throws. In the sum of powers.h each
 * v^e stands for (A - e)_m / (A)_m (unknown:throws). */
#ifndef ALICE_RACE_METHODS_POWERS_CDF_H
#define ALICE_RACE_METHODS_POWERS_CDF_H

#include "race/methods/powers.h"

/* The tails at `length` times, which ascend from the number of counters. They are exact if `prec`
 * is 0, and otherwise good to about 2^-prec. */
alice_status alice_powers_tails(alice_value_struct *res, const alice_occupied *boxes,
                                const slong *throws, slong length, slong prec, alice_ctx_t ctx);
double alice_powers_tails_work(const alice_occupied *boxes, slong last, slong length, slong prec);

#endif
