/* The inverse of I_x(a, b): the cases in which it is rational or algebraic. */
#include <alice/special.h>

#include "poly/isolate.h"
#include "special/beta.h"
#include "special/logit.h"
#include "special/settle.h"
#include "value/value.h"

enum {
    GUESS_BITS = 64,
    MOST_DEGREE = 100,
    MOST_TARGET_BITS = 256
};

static alice_status enclose(arb_t res, const void *at, slong goal, double *budget, alice_ctx_t ctx)
{
    return alice_betaincinv_arb(res, at, goal, budget, ctx);
}

/* The simplest fraction in the ball, if it is too short to be there by chance. */
static bool guess_fraction(fmpq_t res, const arb_t x, slong goal)
{
    if (!arb_is_finite(x) || !arb_is_positive(x) || arf_cmpabs_2exp_si(arb_midref(x), -goal) < 0)
        return false;
    fmpq_t lower, upper;
    fmpq_init(lower);
    fmpq_init(upper);
    alice_arb_get_ends(lower, upper, x, 2 * goal);
    fmpq_simplest_between(res, lower, upper);
    fmpq_clear(lower);
    fmpq_clear(upper);
    return alice_fmpq_bits(res) < goal - 16 && fmpq_cmp_ui(res, 1) < 0;
}

/* A rational root is rarely longer than the target it gives, so a ball of twice that length shows
 * it. The guess counts only if the function returns the target exactly. */
static alice_status by_guessing(fmpq_t res, const alice_beta_point *at, double budget,
                                alice_ctx_t ctx)
{
    slong goal = 2 * (slong)alice_fmpq_bits(at->x) + GUESS_BITS;
    double remaining = budget;
    arb_t ball;
    fmpq_t image;
    arb_init(ball);
    fmpq_init(image);
    alice_status status = enclose(ball, at, goal, &remaining, ctx);
    if (status == ALICE_LIMIT || (status == ALICE_OK && !guess_fraction(res, ball, goal)))
        status = ALICE_EXACT_LIMIT;
    const alice_beta_point guess = {at->a, at->b, res};
    if (status == ALICE_OK)
        status = alice_betainc_fmpq(image, &guess, budget, ctx);
    if (status == ALICE_OK && !fmpq_equal(image, at->x))
        status = ALICE_EXACT_LIMIT;
    arb_clear(ball);
    fmpq_clear(image);
    return status;
}

/* I_x(a, 1) = x^a. */
static bool invert_power(fmpq_t res, const fmpq_t a, const fmpq_t target, double budget)
{
    fmpq_t exponent;
    fmpq_init(exponent);
    fmpq_inv(exponent, a);
    fmpq_one(res);
    bool found = alice_fmpq_mul_power(res, target, exponent, budget);
    fmpq_clear(exponent);
    return found;
}

static alice_status exact(fmpq_t res, const void *data, double budget, alice_ctx_t ctx)
{
    const alice_beta_point *at = data;
    fmpq_t rest;
    fmpq_init(rest);
    alice_fmpq_complement(rest, at->x);
    alice_status status = ALICE_OK;
    if (alice_fmpq_is_whole(at->x) || (fmpq_equal(at->a, at->b) && fmpq_equal(rest, at->x))) {
        fmpq_set(res, at->x);
    } else if (fmpq_is_one(at->b)) {
        status = invert_power(res, at->a, at->x, budget) ? ALICE_OK : ALICE_EXACT_LIMIT;
    } else if (fmpq_is_one(at->a)) {
        status = invert_power(res, at->b, rest, budget) ? ALICE_OK : ALICE_EXACT_LIMIT;
        alice_fmpq_complement(res, res);
    } else {
        status = by_guessing(res, at, budget, ctx);
    }
    fmpq_clear(rest);
    return status;
}

static bool has_short_polynomial(const alice_beta_point *at)
{
    return alice_fmpq_is_whole(at->a) && alice_fmpq_is_whole(at->b) &&
           alice_fmpq_size(at->a) + alice_fmpq_size(at->b) - 1 <= MOST_DEGREE &&
           alice_fmpq_bits(at->x) <= MOST_TARGET_BITS;
}

static alice_status as_algebraic(alice_value_t res, const alice_beta_point *at, alice_ctx_t ctx)
{
    const fmpq zero = {0, 1}, one = {1, 1};
    alice_roots roots = {0};
    fmpz_poly_t poly;
    fmpz_poly_init(poly);
    alice_beta_poly(poly, fmpz_get_si(fmpq_numref(at->a)), fmpz_get_si(fmpq_numref(at->b)));
    fmpz_poly_scalar_mul_fmpz(poly, poly, fmpq_denref(at->x));
    fmpz_neg(poly->coeffs, fmpq_numref(at->x));
    alice_status status = alice_roots_isolate_fmpq(&roots, poly, &zero, &one, true, ctx);
    if (status == ALICE_OK)
        alice_value_set_root(res, &roots.root[0], "x");
    fmpz_poly_clear(poly);
    alice_roots_clear(&roots);
    return status;
}

alice_status alice_betaincinv(alice_value_t res, const fmpq_t a, const fmpq_t b, const fmpq_t y,
                              slong digits, alice_ctx_t ctx)
{
    const alice_beta_point at = {a, b, y};
    const alice_real root = {exact, enclose, &at, alice_beta_point_bits(&at)};
    alice_status status = alice_betainc_check(&at, "y", ctx);
    if (status != ALICE_OK)
        return status;
    if (digits == ALICE_EXACT && !alice_fmpq_is_whole(y) && has_short_polynomial(&at))
        return as_algebraic(res, &at, ctx);
    return alice_settle(res, &root, digits, ctx);
}
