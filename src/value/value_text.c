/* Reading values as text. */
#include "base/memory.h"
#include "value/closed_text.h"
#include "value/decimal.h"
#include "value/print.h"
#include "value/value.h"

enum {
    BOUND_GUARD_DIGITS = 3,
    MAX_WRITTEN_EXPONENT = 1000
};

static alice_status polynomial_str(char **res, const alice_value_t value, alice_ctx_t ctx)
{
    const alice_algebraic *x = value->impl->algebraic;
    fmpz_poly_t minpoly;
    fmpz_poly_init(minpoly);
    alice_status status = alice_value_get_minpoly(minpoly, value, ctx);
    if (status == ALICE_OK)
        *res = alice_print_poly(minpoly, x ? x->symbol : "x");
    fmpz_poly_clear(minpoly);
    return status;
}

alice_status alice_value_get_str(char **res, const alice_value_t value, alice_style style,
                                 alice_ctx_t ctx)
{
    *res = NULL;
    if ((unsigned)style > ALICE_SUMMED)
        return alice_fail(ctx, ALICE_INVALID, "there is no style %d", (int)style);
    if (value->impl->general)
        return alice_general_form_str(res, value->impl->general, style, ctx);
    if (style == ALICE_POLYNOMIAL)
        return polynomial_str(res, value, ctx);
    if (value->impl->kind == ALICE_RATIONAL)
        *res = fmpq_get_str(NULL, 10, value->impl->rational);
    else if (value->impl->kind == ALICE_INFINITE)
        *res = alice_copy_string("inf");
    else if (value->impl->kind == ALICE_CLOSED_FORM)
        return alice_closed_form_str(res, value->impl->form, style, ctx);
    else
        return alice_value_refuse(value, "an exact expression", ctx);
    return ALICE_OK;
}

static alice_status check_positive_digits(slong digits, alice_ctx_t ctx)
{
    if (digits == ALICE_EXACT)
        return alice_fail(ctx, ALICE_INVALID, "a decimal needs at least one digit");
    return alice_check_digits(digits, ctx);
}

/* `lower` and `upper` are neighbours, and x is near the tie between them. */
static void settle_tie(alice_decimal *lower, const alice_decimal *upper, const alice_algebraic *x,
                       slong digits)
{
    fmpq_t below, above, tie;
    fmpq_init(below);
    fmpq_init(above);
    fmpq_init(tie);
    alice_decimal_get_fmpq(below, lower);
    alice_decimal_get_fmpq(above, upper);
    fmpq_add(tie, below, above);
    fmpq_div_2exp(tie, tie, 1);
    int side = alice_algebraic_cmp_fmpq(x, tie);
    alice_decimal_set_fmpq(lower,
                           side < 0   ? below
                           : side > 0 ? above
                                      : tie,
                           digits, ALICE_ROUND_NEAREST);
    fmpq_clear(below);
    fmpq_clear(above);
    fmpq_clear(tie);
}

/* Rounds both ends of a finite ball. An offset of known sign makes the anchor an open end. */
static void round_ends(alice_decimal *lower, alice_decimal *upper, const arb_t ball,
                       const struct alice_value_impl *value, slong digits)
{
    alice_decimal_set_arb(lower, upper, ball, digits, false);
    if (!value->offset || alice_decimal_equal(lower, upper))
        return;
    if (arb_is_positive(value->offset))
        alice_decimal_set_fmpq(lower, value->rational, digits, ALICE_ROUND_JUST_ABOVE);
    else if (arb_is_negative(value->offset))
        alice_decimal_set_fmpq(upper, value->rational, digits, ALICE_ROUND_JUST_BELOW);
}

bool alice_value_can_round(const alice_value_t value, slong digits)
{
    const arb_struct *ball = value->impl->ball;
    if (!value->impl->offset || !arb_is_finite(ball))
        return alice_arb_can_round(ball, digits);
    alice_decimal lower, upper;
    alice_decimal_init(&lower);
    alice_decimal_init(&upper);
    round_ends(&lower, &upper, ball, value->impl, digits);
    bool alike = alice_decimal_equal(&lower, &upper);
    alice_decimal_clear(&lower);
    alice_decimal_clear(&upper);
    return alike;
}

static alice_status round_real(alice_decimal *res, const alice_value_t value, slong digits,
                               alice_ctx_t ctx)
{
    arb_t ball;
    alice_decimal upper;
    arb_init(ball);
    alice_decimal_init(&upper);
    alice_status status = alice_value_get_arb(ball, value, alice_digits_to_prec(digits), ctx);
    if (status == ALICE_OK && arb_is_finite(ball))
        round_ends(res, &upper, ball, value->impl, digits);
    if (status == ALICE_OK && (!arb_is_finite(ball) || !alice_decimal_equal(res, &upper))) {
        if (value->impl->algebraic)
            settle_tie(res, &upper, value->impl->algebraic, digits);
        else
            status = alice_fail(ctx, ALICE_UNDECIDED, "the value is not known to %ld digits",
                                (long)digits);
    }
    arb_clear(ball);
    alice_decimal_clear(&upper);
    return status;
}

alice_status alice_value_get_decimal(char **res, const alice_value_t value, slong digits,
                                     alice_ctx_t ctx)
{
    *res = NULL;
    alice_status status = check_positive_digits(digits, ctx);
    if (status != ALICE_OK)
        return status;
    if (value->impl->kind == ALICE_INFINITE)
        return alice_value_get_str(res, value, ALICE_EXPANDED, ctx);
    alice_decimal rounded;
    alice_decimal_init(&rounded);
    if (value->impl->kind == ALICE_RATIONAL)
        alice_decimal_set_fmpq(&rounded, value->impl->rational, digits, ALICE_ROUND_NEAREST);
    else
        status = round_real(&rounded, value, digits, ctx);
    if (status == ALICE_OK)
        *res = alice_decimal_get_str(&rounded);
    alice_decimal_clear(&rounded);
    return status;
}

static char *bound_str(const alice_decimal *bound)
{
    if (fmpz_cmp_si(bound->exponent, MAX_WRITTEN_EXPONENT) > 0 ||
        fmpz_cmp_si(bound->exponent, -MAX_WRITTEN_EXPONENT) < 0) {
        alice_text text = {0};
        alice_text_add_fmpz(&text, bound->mantissa);
        alice_text_add(&text, "e");
        alice_text_add_fmpz(&text, bound->exponent);
        return alice_text_take(&text);
    }
    fmpq_t x;
    fmpq_init(x);
    alice_decimal_get_fmpq(x, bound);
    char *text = fmpq_get_str(NULL, 10, x);
    fmpq_clear(x);
    return text;
}

/* Whether the bounds lie in the interval that isolates the value, if it has one. */
static bool isolates(const alice_decimal *lower, const alice_decimal *upper,
                     const alice_algebraic *x)
{
    if (!x || !alice_algebraic_is_root(x))
        return true;
    fmpq_t end;
    fmpq_init(end);
    alice_decimal_get_fmpq(end, lower);
    bool inside = fmpq_cmp(end, x->root.lower) >= 0;
    alice_decimal_get_fmpq(end, upper);
    inside = inside && fmpq_cmp(end, x->root.upper) <= 0;
    fmpq_clear(end);
    return inside;
}

static alice_status bound_real(alice_decimal *lower, alice_decimal *upper,
                               const alice_value_t value, slong digits, alice_ctx_t ctx)
{
    arb_t ball;
    arb_init(ball);
    alice_status status;
    do {
        status = alice_value_get_arb(ball, value, alice_digits_to_prec(digits), ctx);
        if (status == ALICE_OK && !arb_is_finite(ball))
            status = alice_fail(ctx, ALICE_UNDECIDED, "the value has no finite bounds");
        if (status == ALICE_OK)
            alice_decimal_set_arb(lower, upper, ball, digits, true);
        digits *= 2;
    } while (status == ALICE_OK && !isolates(lower, upper, value->impl->algebraic));
    arb_clear(ball);
    return status;
}

alice_status alice_value_get_bounds(char **lower, char **upper, const alice_value_t value,
                                    slong digits, alice_ctx_t ctx)
{
    *lower = *upper = NULL;
    alice_status status = check_positive_digits(digits, ctx);
    if (status != ALICE_OK)
        return status;
    if (value->impl->kind == ALICE_INFINITE)
        return alice_value_refuse(value, "two bounds", ctx);
    digits += BOUND_GUARD_DIGITS;
    alice_decimal below, above;
    alice_decimal_init(&below);
    alice_decimal_init(&above);
    if (value->impl->kind == ALICE_RATIONAL) {
        alice_decimal_set_fmpq(&below, value->impl->rational, digits, ALICE_ROUND_FLOOR);
        alice_decimal_set_fmpq(&above, value->impl->rational, digits, ALICE_ROUND_CEILING);
    } else {
        status = bound_real(&below, &above, value, digits, ctx);
    }
    if (status == ALICE_OK) {
        *lower = bound_str(&below);
        *upper = bound_str(&above);
    }
    alice_decimal_clear(&below);
    alice_decimal_clear(&above);
    return status;
}
