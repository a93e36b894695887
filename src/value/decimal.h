/* Correct rounding to significant decimal digits. */
#ifndef ALICE_VALUE_DECIMAL_H
#define ALICE_VALUE_DECIMAL_H

#include <alice/value.h>

#include "base/context.h"

/* mantissa * 10^exponent. The mantissa has exactly the digits asked for, or both are 0. */
typedef struct {
    fmpz_t mantissa, exponent;
} alice_decimal;

typedef enum {
    ALICE_ROUND_NEAREST,
    ALICE_ROUND_FLOOR,
    ALICE_ROUND_CEILING,
    ALICE_ROUND_JUST_BELOW, /* to nearest, as a number a little less would be */
    ALICE_ROUND_JUST_ABOVE
} alice_rounding;

void alice_decimal_init(alice_decimal *x);
void alice_decimal_clear(alice_decimal *x);
bool alice_decimal_equal(const alice_decimal *x, const alice_decimal *y);

/* Ties go to even. */
void alice_decimal_set_fmpq(alice_decimal *res, const fmpq_t x, slong digits,
                            alice_rounding rounding);

/* Rounds a lower bound of a finite ball to nearest and an upper bound likewise, or with
 * `outward` away from each other. Exponents may be of any size. */
void alice_decimal_set_arb(alice_decimal *lower, alice_decimal *upper, const arb_t x, slong digits,
                           bool outward);

void alice_decimal_get_fmpq(fmpq_t res, const alice_decimal *x);
char *alice_decimal_get_str(const alice_decimal *x);

/* Whether every number in the ball rounds to the same digits. A ball with 0 in it does so only
 * if it is exactly 0, and one around a tie never does: settle those exactly. */
bool alice_arb_can_round(const arb_t x, slong digits);

/* A working precision at which balls nearly always round. */
slong alice_digits_to_prec(slong digits);

/* Accepts ALICE_EXACT and 1..ALICE_MAX_DIGITS. */
alice_status alice_check_digits(slong digits, alice_ctx_t ctx);

#endif
