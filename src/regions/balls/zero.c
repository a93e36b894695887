#include "regions/balls/zero.h"

#include "value/decimal.h"
#include "value/precision.h"

enum {
    MOST_SIGN_BITS = 2048,
    SHORT_RATIONAL_BITS = 12,
    MOST_NUDGES = 8
};

void alice_arb_set_ends(arb_t res, const fmpq_t lower, const fmpq_t upper, slong prec)
{
    arb_t other;
    arb_init(other);
    arb_set_fmpq(res, lower, prec);
    arb_set_fmpq(other, upper, prec);
    arb_union(res, res, other, prec);
    arb_clear(other);
}

slong alice_fmpq_magnitude(const fmpq_t x)
{
    return fmpq_is_zero(x) ? WORD_MIN / 4
                           : (slong)fmpz_bits(fmpq_numref(x)) - (slong)fmpz_bits(fmpq_denref(x));
}

static void scale(fmpq_t res, const fmpq_t x, slong exponent)
{
    (exponent < 0 ? fmpq_div_2exp : fmpq_mul_2exp)(res, x, FLINT_ABS(exponent));
}

void alice_fmpq_floor_2exp(fmpq_t res, const fmpq_t x, slong exponent)
{
    scale(res, x, -exponent);
    fmpz_fdiv_q(fmpq_numref(res), fmpq_numref(res), fmpq_denref(res));
    fmpz_one(fmpq_denref(res));
    scale(res, res, exponent);
}

void alice_fmpq_step_2exp(fmpq_t res, const fmpq_t x, slong steps, slong exponent)
{
    scale(res, x, -exponent);
    fmpq_add_si(res, res, steps);
    scale(res, res, exponent);
}

/* A short rational is the likeliest to be a zero, and the cheapest to test. */
alice_status alice_function_signed(arb_t res, const alice_function *f, const fmpq_t x, slong prec,
                                   alice_ctx_t ctx)
{
    alice_status status = ALICE_UNDECIDED;
    alice_precision bits = {.bits = prec, .most = 4 * prec + MOST_SIGN_BITS};
    slong exact_round = fmpq_height_bits(x) <= SHORT_RATIONAL_BITS ? 2 : 4;
    while (alice_precision_next(&bits, &status, ctx)) {
        status = f->ball(res, f->data, x, bits.bits, ctx);
        if (status != ALICE_OK || !arb_contains_zero(res) || arb_is_zero(res))
            return status;
        bool vanishes = false;
        if (bits.round == exact_round)
            status = f->vanishes(&vanishes, f->data, x, ctx);
        if (status == ALICE_OK && vanishes)
            arb_zero(res);
        else if (status == ALICE_OK || alice_is_too_hard(status))
            status = ALICE_UNDECIDED;
    }
    return status == ALICE_UNDECIDED
               ? alice_fail(ctx, status, "the sign of an advantage at %.10g is undecided",
                            fmpq_get_d(x))
               : status;
}

void alice_zero_init(alice_zero *zero)
{
    fmpq_init(zero->lower);
    fmpq_init(zero->upper);
    for (int i = 0; i < 2; i++) {
        fmpq_init(zero->x + i);
        fmpq_init(zero->y + i);
    }
    zero->before = zero->tried = 0;
}

void alice_zero_clear(alice_zero *zero)
{
    fmpq_clear(zero->lower);
    fmpq_clear(zero->upper);
    for (int i = 0; i < 2; i++) {
        fmpq_clear(zero->x + i);
        fmpq_clear(zero->y + i);
    }
}

void alice_zero_set(alice_zero *res, const fmpq_t lower, const fmpq_t upper, int before)
{
    fmpq_set(res->lower, lower);
    fmpq_set(res->upper, upper);
    res->before = before;
    res->tried = 0;
}

void alice_zero_hint(alice_zero *zero, const fmpq_t x, const arb_t y)
{
    fmpq_swap(zero->x, zero->x + 1);
    fmpq_swap(zero->y, zero->y + 1);
    fmpq_set(zero->x + 1, x);
    arf_get_fmpq(zero->y + 1, arb_midref(y));
    zero->tried++;
}

/* Where the secant meets the axis, and its slope; or false if it is level. */
static bool secant_root(fmpq_t res, fmpq_t slope, const alice_zero *zero)
{
    fmpq_sub(slope, zero->y + 1, zero->y);
    fmpq_sub(res, zero->x + 1, zero->x);
    if (fmpq_is_zero(slope) || fmpq_is_zero(res))
        return false;
    fmpq_div(slope, slope, res);
    fmpq_div(res, zero->y + 1, slope);
    fmpq_sub(res, zero->x + 1, res);
    return true;
}

static bool is_inside(const alice_zero *zero, const fmpq_t x)
{
    return fmpq_cmp(zero->lower, x) < 0 && fmpq_cmp(x, zero->upper) < 0;
}

/* Tries the simplest rational in the interval, if that is too simple to be there by chance. */
static alice_status recognise(alice_zero *zero, const alice_function *f, alice_ctx_t ctx)
{
    fmpq_t guess, width;
    fmpq_init(guess);
    fmpq_init(width);
    fmpq_simplest_between(guess, zero->lower, zero->upper);
    fmpq_sub(width, zero->upper, zero->lower);
    bool vanishes = false;
    alice_status status = ALICE_OK;
    if (2 * (slong)fmpz_bits(fmpq_denref(guess)) + 20 < -alice_fmpq_magnitude(width))
        status = f->vanishes(&vanishes, f->data, guess, ctx);
    if (status == ALICE_OK && vanishes)
        alice_zero_set(zero, guess, guess, zero->before);
    fmpq_clear(guess);
    fmpq_clear(width);
    return alice_is_too_hard(status) ? ALICE_OK : status;
}

/* Moves one end to x, by the sign of f there. */
static alice_status probe(alice_zero *zero, const alice_function *f, const fmpq_t x, slong prec,
                          alice_ctx_t ctx)
{
    arb_t y;
    arb_init(y);
    alice_status status = alice_function_signed(y, f, x, prec, ctx);
    if (status == ALICE_OK) {
        int sign = arb_sgn_nonzero(y) * zero->before;
        alice_zero_hint(zero, x, y);
        if (sign >= 0)
            fmpq_set(zero->lower, zero->x + 1);
        if (sign <= 0)
            fmpq_set(zero->upper, zero->x + 1);
    }
    arb_clear(y);
    return status;
}

/* The secant method, with bisection whenever its steps fail to halve. Only proved signs move the
 * ends. The points are odd multiples of 2^(goal - 3), so that they miss short rationals. */
static alice_status narrow(alice_zero *zero, const alice_function *f, slong goal, alice_ctx_t ctx)
{
    fmpq *next = _fmpq_vec_init(3), *slope = next + 1, *gap = next + 2;
    slong prec = 32, steps[2] = {WORD_MAX, WORD_MAX};
    alice_status status = ALICE_OK;
    for (slong nudges = 0; status == ALICE_OK;) {
        fmpq_sub(gap, zero->upper, zero->lower);
        slong width = alice_fmpq_magnitude(gap), step = WORD_MAX;
        if (width <= goal)
            break;
        if (zero->tried >= 2 && secant_root(next, slope, zero)) {
            fmpq_sub(gap, next, zero->x + 1);
            step = FLINT_MAX(alice_fmpq_magnitude(gap), goal - 3);
            /* Close to the zero, aim just past it. */
            if (step < goal - 1)
                alice_fmpq_step_2exp(next, next, fmpq_equal(zero->x + 1, zero->lower) ? 1 : -1,
                                     goal - 2);
        }
        bool converges = step < steps[0] || (step < goal - 1 && nudges++ < MOST_NUDGES);
        if (converges && is_inside(zero, next)) {
            /* The next step but one will be about as long as the square of this. */
            slong finest = FLINT_MAX(goal, FLINT_MIN(3 * step, step) - 8);
            prec = FLINT_MAX(32, 12 - finest - alice_fmpq_magnitude(slope));
        } else {
            fmpq_add(next, zero->lower, zero->upper);
            fmpq_div_2exp(next, next, 1);
            step = width;
        }
        steps[0] = steps[1];
        steps[1] = step;
        alice_fmpq_floor_2exp(gap, next, goal - 2);
        alice_fmpq_step_2exp(gap, gap, 1, goal - 3);
        status = probe(zero, f, is_inside(zero, gap) ? gap : next, prec, ctx);
    }
    _fmpq_vec_clear(next, 3);
    return status;
}

static slong larger_end(const alice_zero *zero)
{
    return FLINT_MAX(alice_fmpq_magnitude(zero->lower), alice_fmpq_magnitude(zero->upper));
}

alice_status alice_zero_refine(alice_zero *zero, const alice_function *f, slong bits,
                               alice_ctx_t ctx)
{
    alice_status status = ALICE_OK;
    if (!alice_zero_is_rational(zero))
        status = narrow(zero, f, larger_end(zero) - bits, ctx);
    return status == ALICE_OK && !alice_zero_is_rational(zero) ? recognise(zero, f, ctx) : status;
}

slong alice_zero_bits(slong digits)
{
    return FLINT_MAX(alice_digits_to_prec(digits) - 12, 72);
}

alice_status alice_zero_get_value(alice_value_t res, alice_zero *zero, const alice_function *f,
                                  slong digits, alice_ctx_t ctx)
{
    arb_t ball;
    arb_init(ball);
    alice_status status = ALICE_UNDECIDED;
    slong first = alice_zero_bits(digits);
    alice_precision prec = {.bits = first, .most = 4 * first + MOST_SIGN_BITS};
    while (alice_precision_next(&prec, &status, ctx)) {
        /* The first round may find it narrow enough already. */
        status = alice_zero_refine(zero, f, prec.bits - 2, ctx);
        if (status != ALICE_OK)
            break;
        alice_arb_set_ends(ball, zero->lower, zero->upper, prec.bits + 32);
        if (alice_zero_is_rational(zero))
            alice_value_set_fmpq(res, zero->lower);
        else if (alice_arb_can_round(ball, digits))
            alice_value_set_arb(res, ball);
        else
            status = alice_fail(ctx, ALICE_UNDECIDED, "the zero near %.10g could not be rounded",
                                fmpq_get_d(zero->lower));
    }
    arb_clear(ball);
    return status;
}
