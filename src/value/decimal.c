#include "value/decimal.h"

#include "base/memory.h"

enum {
    /* Past this binary exponent a power of ten is enclosed, not written out. */
    MAX_EXACT_EXPONENT = 1 << 16,
    MAX_LEADING_ZEROS = 4
};

void alice_decimal_init(alice_decimal *x)
{
    fmpz_init(x->mantissa);
    fmpz_init(x->exponent);
}

void alice_decimal_clear(alice_decimal *x)
{
    fmpz_clear(x->mantissa);
    fmpz_clear(x->exponent);
}

bool alice_decimal_equal(const alice_decimal *x, const alice_decimal *y)
{
    return fmpz_equal(x->mantissa, y->mantissa) && fmpz_equal(x->exponent, y->exponent);
}

static void power_of_ten(fmpz_t res, slong exponent)
{
    fmpz_set_ui(res, 10);
    fmpz_pow_ui(res, res, exponent);
}

static bool rounds_away(const fmpz_t truncated, const fmpz_t remainder, const fmpz_t den, int sign,
                        alice_rounding rounding)
{
    if (fmpz_is_zero(remainder))
        return false;
    if (rounding == ALICE_ROUND_FLOOR || rounding == ALICE_ROUND_CEILING)
        return (rounding == ALICE_ROUND_CEILING) == (sign > 0);
    int against_half = fmpz_cmp2abs(den, remainder);
    if (against_half != 0)
        return against_half < 0;
    return rounding == ALICE_ROUND_NEAREST ? fmpz_is_odd(truncated)
                                           : (rounding == ALICE_ROUND_JUST_ABOVE) == (sign > 0);
}

void alice_decimal_set_fmpq(alice_decimal *res, const fmpq_t x, slong digits,
                            alice_rounding rounding)
{
    fmpz_zero(res->mantissa);
    fmpz_zero(res->exponent);
    if (fmpq_is_zero(x))
        return;
    fmpz_t num, den, limit, remainder;
    fmpz_init(num);
    fmpz_init_set(den, fmpq_denref(x));
    fmpz_init(limit);
    fmpz_init(remainder);

    /* Since |x| > 2^(bits - 1), this exponent leaves at least the digits wanted. */
    double bits = (double)fmpz_bits(fmpq_numref(x)) - (double)fmpz_bits(den);
    slong exponent = (slong)floor((bits - 1) * log10(2) - 0.01) - (digits - 1);
    fmpz_abs(num, fmpq_numref(x));
    power_of_ten(limit, FLINT_ABS(exponent));
    fmpz *scaled = exponent < 0 ? num : den;
    fmpz_mul(scaled, scaled, limit);
    power_of_ten(limit, digits);
    for (;; exponent++) {
        fmpz_fdiv_qr(res->mantissa, remainder, num, den);
        if (fmpz_cmp(res->mantissa, limit) < 0)
            break;
        fmpz_mul_ui(den, den, 10);
    }
    if (rounds_away(res->mantissa, remainder, den, fmpq_sgn(x), rounding))
        fmpz_add_ui(res->mantissa, res->mantissa, 1);
    if (fmpz_equal(res->mantissa, limit)) {
        fmpz_divexact_ui(res->mantissa, res->mantissa, 10);
        exponent++;
    }
    fmpz_mul_si(res->mantissa, res->mantissa, fmpq_sgn(x));
    fmpz_set_si(res->exponent, exponent);

    fmpz_clear(num);
    fmpz_clear(den);
    fmpz_clear(limit);
    fmpz_clear(remainder);
}

/* Divides x by a power of ten that brings it near 1. */
static void remove_exponent(fmpz_t exponent, arb_t x, slong prec)
{
    const fmpz *binary = ARF_EXPREF(arb_midref(x));
    slong wide = prec + (slong)fmpz_bits(binary);
    arb_ptr scale = _arb_vec_init(2), log_ten = scale + 1;
    arb_const_log10(log_ten, wide);
    arb_const_log2(scale, wide);
    arb_mul_fmpz(scale, scale, binary, wide);
    arb_div(scale, scale, log_ten, wide);
    arf_get_fmpz(exponent, arb_midref(scale), ARF_RND_FLOOR);
    /* Repeated squaring takes a product of `wide` bits for each bit of the exponent. */
    if (fmpz_fits_si(exponent)) {
        arb_set_ui(scale, 10);
        arb_pow_fmpz(scale, scale, exponent, wide);
    } else {
        arb_mul_fmpz(scale, log_ten, exponent, wide);
        arb_exp(scale, scale, wide);
    }
    arb_div(x, x, scale, prec + 8);
    _arb_vec_clear(scale, 2);
}

static void round_bound(alice_decimal *res, const arb_t x, bool upper, slong digits,
                        alice_rounding rounding)
{
    slong prec = FLINT_MAX(arb_bits(x), alice_digits_to_prec(digits)) + 32;
    arb_t end;
    fmpq_t exact;
    fmpz_t removed;
    arb_init(end);
    fmpq_init(exact);
    fmpz_init(removed);
    arf_struct *bound = arb_midref(end);
    (upper ? arb_get_ubound_arf : arb_get_lbound_arf)(bound, x, prec);
    if (!arf_is_zero(bound) && (arf_cmpabs_2exp_si(bound, MAX_EXACT_EXPONENT) > 0 ||
                                arf_cmpabs_2exp_si(bound, -MAX_EXACT_EXPONENT) < 0)) {
        remove_exponent(removed, end, prec);
        (upper ? arb_get_ubound_arf : arb_get_lbound_arf)(bound, end, prec);
    }
    arf_get_fmpq(exact, bound);
    alice_decimal_set_fmpq(res, exact, digits, rounding);
    fmpz_add(res->exponent, res->exponent, removed);
    arb_clear(end);
    fmpq_clear(exact);
    fmpz_clear(removed);
}

void alice_decimal_set_arb(alice_decimal *lower, alice_decimal *upper, const arb_t x, slong digits,
                           bool outward)
{
    round_bound(lower, x, false, digits, outward ? ALICE_ROUND_FLOOR : ALICE_ROUND_NEAREST);
    round_bound(upper, x, true, digits, outward ? ALICE_ROUND_CEILING : ALICE_ROUND_NEAREST);
}

void alice_decimal_get_fmpq(fmpq_t res, const alice_decimal *x)
{
    fmpq_set_si(res, 10, 1);
    fmpq_pow_si(res, res, fmpz_get_si(x->exponent));
    fmpq_mul_fmpz(res, res, x->mantissa);
}

/* Adds the digits with a point after the first `whole` of them, unless that is all. */
static void add_with_point(alice_text *text, char *digits, slong whole)
{
    char held = digits[whole];
    digits[whole] = '\0';
    alice_text_add(text, digits);
    digits[whole] = held;
    if (held != '\0') {
        alice_text_add(text, ".");
        alice_text_add(text, digits + whole);
    }
}

char *alice_decimal_get_str(const alice_decimal *x)
{
    alice_text text = {0};
    alice_text_add_fmpz(&text, x->mantissa);
    char *mantissa = alice_text_take(&text), *digits = mantissa + (*mantissa == '-');
    fmpz_t whole;
    fmpz_init(whole);
    fmpz_add_ui(whole, x->exponent, strlen(digits));

    alice_text_add(&text, digits == mantissa ? "" : "-");
    if (fmpz_sgn(x->exponent) > 0 || fmpz_cmp_si(whole, -MAX_LEADING_ZEROS) < 0) {
        add_with_point(&text, digits, 1);
        alice_text_add(&text, "e");
        fmpz_sub_ui(whole, whole, 1);
        alice_text_add_fmpz(&text, whole);
    } else if (fmpz_sgn(whole) > 0) {
        add_with_point(&text, digits, fmpz_get_si(whole));
    } else {
        alice_text_add(&text, "0.");
        for (slong i = fmpz_get_si(whole); i < 0; i++)
            alice_text_add(&text, "0");
        alice_text_add(&text, digits);
    }
    fmpz_clear(whole);
    flint_free(mantissa);
    return alice_text_take(&text);
}

bool alice_arb_can_round(const arb_t x, slong digits)
{
    if (!arb_is_finite(x) || arb_contains_zero(x))
        return arb_is_zero(x);
    alice_decimal lower, upper;
    alice_decimal_init(&lower);
    alice_decimal_init(&upper);
    alice_decimal_set_arb(&lower, &upper, x, digits, false);
    bool alike = alice_decimal_equal(&lower, &upper);
    alice_decimal_clear(&lower);
    alice_decimal_clear(&upper);
    return alike;
}

slong alice_digits_to_prec(slong digits)
{
    return digits * 3322 / 1000 + 24;
}

alice_status alice_check_digits(slong digits, alice_ctx_t ctx)
{
    if (digits < 0)
        return alice_fail(ctx, ALICE_INVALID, "the number of digits cannot be negative");
    if (digits > ALICE_MAX_DIGITS)
        return alice_fail(ctx, ALICE_LIMIT, "%ld digits are more than the limit of %d",
                          (long)digits, ALICE_MAX_DIGITS);
    return ALICE_OK;
}
