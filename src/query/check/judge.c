#include "query/check/judge.h"

#include "base/memory.h"

enum {
    DOUBLE_DIGITS = 17,
    GUARD_DIGITS = 6
};

bool is_worse(const verdict *x, const verdict *y)
{
    return x->ok == y->ok ? x->log_error > y->log_error : y->ok;
}

static slong most_digits(const number *given)
{
    return FLINT_MAX(FLINT_MIN(given->digits, ALICE_MAX_DIGITS - GUARD_DIGITS), DOUBLE_DIGITS);
}

slong digits_to_judge(const number *given, const tolerance *allowed)
{
    slong digits = most_digits(given);
    if (!fmpq_is_zero(allowed->relative))
        digits = FLINT_MAX(digits, (slong)fmpz_sizeinbase(fmpq_denref(allowed->relative), 10) -
                                       (slong)fmpz_sizeinbase(fmpq_numref(allowed->relative), 10));
    return FLINT_MIN(digits + GUARD_DIGITS, ALICE_MAX_DIGITS);
}

/* A given number beside its true value. */
typedef struct {
    const number *given;
    const alice_value_struct *truth;
    alice_ctx_struct *ctx;
    slong prec;
    arb_t power; /* encloses the power that the given number's scale stands for */
} comparison;

static ulong base_of(const number *given)
{
    return given->is_hex ? 2 : 10;
}

/* The sign of truth - offset - x * power, for x not 0. Balls decide it, except that a rational too
 * near for them is itself about as long as the power, which can then be written out. */
static alice_status compare_scaled(int *sign, const comparison *pair, const fmpq_t x,
                                   const fmpq_t offset)
{
    bool is_rational = alice_value_kind(pair->truth) == ALICE_RATIONAL;
    fmpq_t rest, exact;
    arb_t difference, term;
    fmpq_init(rest);
    fmpq_init(exact);
    arb_init(difference);
    arb_init(term);
    alice_status status = is_rational
                              ? alice_value_get_fmpq(rest, pair->truth, pair->ctx)
                              : alice_value_get_arb(difference, pair->truth, pair->prec, pair->ctx);
    fmpq_sub(rest, rest, offset);
    arb_set_fmpq(term, rest, pair->prec);
    arb_add(difference, difference, term, pair->prec);
    arb_set_fmpq(term, x, pair->prec);
    arb_submul(difference, term, pair->power, pair->prec);
    *sign = arf_sgn(arb_midref(difference));
    bool is_open = status == ALICE_OK && arb_contains_zero(difference);
    if (is_open && is_rational && arb_is_positive(pair->power) &&
        fmpz_fits_si(pair->given->scale)) {
        set_power(exact, base_of(pair->given), fmpz_get_si(pair->given->scale));
        fmpq_submul(rest, exact, x);
        *sign = fmpq_sgn(rest);
    } else if (is_open) {
        status = ALICE_UNDECIDED;
    }
    fmpq_clear(rest);
    fmpq_clear(exact);
    arb_clear(difference);
    arb_clear(term);
    return status;
}

/* Whether the true value lies between ends[0] * power - slack and ends[1] * power + slack, in
 * either order, or on one. Clears the ends. */
static alice_status lies_between(bool *res, const comparison *pair, fmpq ends[2], const fmpq *slack)
{
    int signs[2] = {0, 0};
    alice_status status = ALICE_OK;
    fmpq_t offset;
    fmpq_init(offset);
    for (int i = 0; i < 2; i++) {
        if (slack)
            (i ? fmpq_set : fmpq_neg)(offset, slack);
        if (status == ALICE_OK && (fmpz_is_zero(pair->given->scale) || fmpq_is_zero(ends + i))) {
            fmpq_add(ends + i, ends + i, offset);
            status = alice_value_cmp_fmpq(signs + i, pair->truth, ends + i, pair->ctx);
        } else if (status == ALICE_OK) {
            status = compare_scaled(signs + i, pair, ends + i, offset);
        }
        fmpq_clear(ends + i);
    }
    fmpq_clear(offset);
    *res = signs[0] * signs[1] <= 0;
    return status;
}

/* For r < 1, |g - t| <= r |t| just when t lies between g / (1 + r) and g / (1 - r). */
static alice_status within_ratio(bool *res, const comparison *pair, const fmpq *ratio)
{
    fmpq ends[2];
    for (int i = 0; i < 2; i++) {
        fmpq_init(ends + i);
        fmpq_one(ends + i);
        (i ? fmpq_add : fmpq_sub)(ends + i, ends + i, ratio);
        fmpq_div(ends + i, pair->given->value, ends + i);
    }
    return lies_between(res, pair, ends, NULL);
}

static alice_status within_distance(bool *res, const comparison *pair, const fmpq *distance)
{
    fmpq ends[2];
    for (int i = 0; i < 2; i++) {
        fmpq_init(ends + i);
        fmpq_set(ends + i, pair->given->value);
    }
    return lies_between(res, pair, ends, distance);
}

/* The true value may lie half a unit further from 0 than the given one, or half a unit nearer;
 * below a power of ten that is a unit of the next digit. */
static alice_status rounds_to_given(bool *res, const comparison *pair)
{
    const number *given = pair->given;
    slong away = fmpq_sgn(given->value) < 0 ? -1 : 1;
    fmpq ends[2];
    for (int i = 0; i < 2; i++) {
        fmpq_init(ends + i);
        fmpq_set_si(ends + i, i ? away : -away, !i && given->at_decade ? 20 : 2);
        fmpq_mul(ends + i, ends + i, given->unit);
        fmpq_add(ends + i, ends + i, given->value);
    }
    return lies_between(res, pair, ends, NULL);
}

static alice_status has_digits(bool *res, const comparison *pair, slong digits)
{
    fmpq_t ratio;
    fmpq_init(ratio);
    set_power(ratio, 10, -digits);
    alice_status status = within_ratio(res, pair, ratio);
    fmpq_clear(ratio);
    return status;
}

static alice_status estimate_log_error(double *res, const comparison *pair)
{
    slong prec = 4 * most_digits(pair->given) + 60;
    arb_t t, error;
    mag_t size;
    arb_init(t);
    arb_init(error);
    mag_init(size);
    alice_status status = alice_value_get_arb(t, pair->truth, prec, pair->ctx);
    arb_set_fmpq(error, pair->given->value, prec);
    arb_mul(error, error, pair->power, prec);
    arb_sub(error, error, t, prec);
    if (arb_contains_zero(error)) {
        *res = -INFINITY;
    } else if (arb_contains_zero(t)) {
        *res = INFINITY;
    } else {
        arb_div(error, error, t, 30);
        arf_get_mag(size, arb_midref(error));
        *res = fmpz_bits(MAG_EXPREF(size)) > 1000
                   ? fmpz_sgn(MAG_EXPREF(size)) * INFINITY
                   : (fmpz_get_d(MAG_EXPREF(size)) + log2((double)MAG_MAN(size)) - MAG_BITS) *
                         log10(2);
    }
    arb_clear(t);
    arb_clear(error);
    mag_clear(size);
    return status;
}

/* A bisection that first tries the estimate and its neighbour, which nearly always end it. */
static alice_status count_digits(verdict *res, const comparison *pair)
{
    slong right = 0, wrong = most_digits(pair->given) + 1;
    alice_status status = estimate_log_error(&res->log_error, pair);
    slong guess = (slong)fmax(0, fmin(-res->log_error, (double)wrong));
    for (int round = 0; status == ALICE_OK && wrong - right > 1; round++) {
        slong digits = round < 2 ? FLINT_MAX(right + 1, FLINT_MIN(guess + round, wrong - 1))
                                 : (right + wrong) / 2;
        bool has;
        status = has_digits(&has, pair, digits);
        *(has ? &right : &wrong) = digits;
    }
    res->correct_digits = right;
    return status;
}

/* The power is exp(scale log base), whose relative error is the product's absolute error; so
 * the bits of the scale are added to the precision. */
static void comparison_init(comparison *res, const number *given, const alice_value_t truth,
                            const tolerance *allowed, alice_ctx_t ctx)
{
    *res = (comparison){.given = given, .truth = truth, .ctx = ctx};
    arb_init(res->power);
    arb_one(res->power);
    if (fmpz_is_zero(given->scale))
        return;
    res->prec = 4 * digits_to_judge(given, allowed) + 64;
    if (alice_value_kind(truth) == ALICE_ENCLOSED &&
        alice_value_get_arb(res->power, truth, res->prec, ctx) == ALICE_OK)
        res->prec = FLINT_MAX(res->prec, arb_bits(res->power) + 64);
    slong wide = res->prec + (slong)fmpz_bits(given->scale);
    arb_log_ui(res->power, base_of(given), wide);
    arb_mul_fmpz(res->power, res->power, given->scale, wide);
    arb_exp(res->power, res->power, wide);
    arb_set_round(res->power, res->power, res->prec);
}

alice_status judge(verdict *res, const number *given, const alice_value_t truth,
                   const tolerance *allowed, alice_ctx_t ctx)
{
    *res = (verdict){.log_error = INFINITY};
    bool is_infinite = alice_value_kind(truth) == ALICE_INFINITE;
    if (is_infinite && given->kind == NUMBER_PLUS_INFINITY)
        *res = (verdict){.ok = true, .correct_digits = DOUBLE_DIGITS, .log_error = -INFINITY};
    if (is_infinite || given->kind != NUMBER_FINITE)
        return ALICE_OK;

    comparison pair;
    comparison_init(&pair, given, truth, allowed, ctx);
    alice_status status = allowed->as_printed ? rounds_to_given(&res->ok, &pair)
                                              : within_ratio(&res->ok, &pair, allowed->relative);
    if (status == ALICE_OK && !res->ok && !fmpq_is_zero(allowed->absolute))
        status = within_distance(&res->ok, &pair, allowed->absolute);
    res->is_on_edge = status == ALICE_UNDECIDED;
    if (status == ALICE_OK && !res->ok && !allowed->as_printed)
        status = rounds_to_given(&res->right_as_printed, &pair);
    if (status == ALICE_OK)
        status = count_digits(res, &pair);
    arb_clear(pair.power);
    return status;
}
