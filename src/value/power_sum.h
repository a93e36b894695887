/* Sums of fractions over powers of small integers. The denominators are kept factored, so no gcd
 * is taken. */
#ifndef ALICE_VALUE_POWER_SUM_H
#define ALICE_VALUE_POWER_SUM_H

#include "value/value.h"

/* num / base^exponent, where the base is positive. */
typedef struct {
    fmpz_t num;
    ulong base;
    slong exponent;
} alice_power_term;

alice_power_term *alice_power_terms_init(slong length);
void alice_power_terms_clear(alice_power_term *terms, slong length);

/* There is at least one term. */
alice_status alice_power_sum(alice_value_t res, const alice_power_term *terms, slong length,
                             alice_ctx_t ctx);

#endif
