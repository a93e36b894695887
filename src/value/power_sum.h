/* Sums of fractions over powers of small integers. The denominators are kept factored, so no gcd
 * is taken. */
#ifndef ALICE_VALUE_POWER_SUM_H
#define ALICE_VALUE_POWER_SUM_H

#include "value/value.h"

/* The denominator base^exponent, where the base is positive. */
typedef struct {
    ulong base;
    slong exponent;
} alice_pole;

/* The sum of nums[i] / dens[i]. There is at least one term. */
alice_status alice_power_sum(alice_value_t res, const fmpz *nums, const alice_pole *dens,
                             slong length, alice_ctx_t ctx);

#endif
