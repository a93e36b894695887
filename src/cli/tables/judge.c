#include "cli/tables/judge.h"

#include "base/memory.h"

enum {
    DOUBLE_DIGITS = 17,
    GUARD_DIGITS = 6
};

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

/* Whether the true value lies between two ends, in either order, or on one. Clears the ends. */
static alice_status lies_between(bool *res, const alice_value_t truth, fmpq ends[2],
                                 alice_ctx_t ctx)
{
    int first = 0, second = 0;
    alice_status status = alice_value_cmp_fmpq(&first, truth, ends, ctx);
    if (status == ALICE_OK)
        status = alice_value_cmp_fmpq(&second, truth, ends + 1, ctx);
    *res = first * second <= 0;
    fmpq_clear(ends);
    fmpq_clear(ends + 1);
    return status;
}

/* For r < 1, |g - t| <= r |t| just when t lies between g / (1 + r) and g / (1 - r). */
static alice_status within_ratio(bool *res, const fmpq *given, const alice_value_t truth,
                                 const fmpq *ratio, alice_ctx_t ctx)
{
    fmpq ends[2];
    for (int i = 0; i < 2; i++) {
        fmpq_init(ends + i);
        fmpq_one(ends + i);
        (i ? fmpq_add : fmpq_sub)(ends + i, ends + i, ratio);
        fmpq_div(ends + i, given, ends + i);
    }
    return lies_between(res, truth, ends, ctx);
}

/* The true value may lie `reach / outward` further from 0 than the given one, or `reach / inward`
 * nearer. */
static alice_status within_reach(bool *res, const fmpq *given, const alice_value_t truth,
                                 const fmpq *reach, ulong outward, ulong inward, alice_ctx_t ctx)
{
    slong away = fmpq_sgn(given) < 0 ? -1 : 1;
    fmpq ends[2];
    for (int i = 0; i < 2; i++) {
        fmpq_init(ends + i);
        fmpq_set_si(ends + i, i ? away : -away, i ? outward : inward);
        fmpq_mul(ends + i, ends + i, reach);
        fmpq_add(ends + i, ends + i, given);
    }
    return lies_between(res, truth, ends, ctx);
}

static alice_status has_digits(bool *res, const fmpq *given, const alice_value_t truth,
                               slong digits, alice_ctx_t ctx)
{
    fmpq_t ratio;
    fmpq_init(ratio);
    set_power(ratio, 10, -digits);
    alice_status status = within_ratio(res, given, truth, ratio, ctx);
    fmpq_clear(ratio);
    return status;
}

static alice_status estimate_log_error(double *res, const number *given, const alice_value_t truth,
                                       alice_ctx_t ctx)
{
    slong prec = 4 * most_digits(given) + 60;
    arb_t t, error;
    mag_t size;
    arb_init(t);
    arb_init(error);
    mag_init(size);
    alice_status status = alice_value_get_arb(t, truth, prec, ctx);
    arb_set_fmpq(error, given->value, prec);
    arb_sub(error, error, t, prec);
    if (arb_contains_zero(error)) {
        *res = -INFINITY;
    } else if (arb_contains_zero(t)) {
        *res = INFINITY;
    } else {
        arb_div(error, error, t, 30);
        arf_get_mag(size, arb_midref(error));
        *res = (fmpz_get_d(MAG_EXPREF(size)) + log2((double)MAG_MAN(size)) - MAG_BITS) * log10(2);
    }
    arb_clear(t);
    arb_clear(error);
    mag_clear(size);
    return status;
}

/* A bisection that first tries the estimate and its neighbour, which nearly always end it. */
static alice_status count_digits(verdict *res, const number *given, const alice_value_t truth,
                                 alice_ctx_t ctx)
{
    slong right = 0, wrong = most_digits(given) + 1;
    alice_status status = estimate_log_error(&res->log_error, given, truth, ctx);
    slong guess = (slong)fmax(0, fmin(-res->log_error, (double)wrong));
    for (int round = 0; status == ALICE_OK && wrong - right > 1; round++) {
        slong digits = round < 2 ? FLINT_MAX(right + 1, FLINT_MIN(guess + round, wrong - 1))
                                 : (right + wrong) / 2;
        bool has;
        status = has_digits(&has, given->value, truth, digits, ctx);
        *(has ? &right : &wrong) = digits;
    }
    res->correct_digits = right;
    return status;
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

    alice_status status = count_digits(res, given, truth, ctx);
    if (status == ALICE_OK && !allowed->as_printed)
        status = within_ratio(&res->ok, given->value, truth, allowed->relative, ctx);
    if (status == ALICE_OK && !res->ok && !fmpq_is_zero(allowed->absolute))
        status = within_reach(&res->ok, given->value, truth, allowed->absolute, 1, 1, ctx);
    if (status == ALICE_OK && !res->ok)
        status = within_reach(&res->right_as_printed, given->value, truth, given->unit, 2,
                              given->at_decade ? 20 : 2, ctx);
    res->ok |= allowed->as_printed && res->right_as_printed;
    return status;
}
