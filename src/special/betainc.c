#include "special/betainc.h"

#include <alice/special.h>

#include "special/beta_large.h"
#include "special/hyp2f1_methods.h"
#include "special/series.h"
#include "special/settle.h"

enum {
    GUARD_BITS = 16,
    MOST_SHORT = 32
};

alice_status alice_betainc_check(const alice_beta_point *at, const char *name, alice_ctx_t ctx)
{
    if (fmpq_sgn(at->a) <= 0 || fmpq_sgn(at->b) <= 0)
        return alice_fail(ctx, ALICE_UNDEFINED, "the beta function needs a > 0 and b > 0");
    if (fmpq_sgn(at->x) < 0 || fmpq_cmp_ui(at->x, 1) > 0)
        return alice_fail(ctx, ALICE_UNDEFINED, "the beta function needs 0 <= %s <= 1", name);
    return ALICE_OK;
}

double alice_beta_point_bits(const alice_beta_point *at)
{
    return alice_fmpq_bits(at->a) + alice_fmpq_bits(at->b) + alice_fmpq_bits(at->x);
}

/* A small whole parameter turns gamma functions into a short product, and 2F1 into a short sum. */
static bool is_short(const fmpq_t x)
{
    return alice_fmpq_is_whole(x) && fmpq_cmp_ui(x, MOST_SHORT) <= 0;
}

static alice_status spend(double *budget, double work, alice_ctx_t ctx)
{
    *budget -= work;
    return *budget < 0 ? ALICE_LIMIT : alice_poll(ctx);
}

/* 1 / B(a, n) = (a)_n / (n - 1)!. */
static alice_status short_reciprocal(arb_t res, const fmpq_t a, const fmpq_t whole, slong prec,
                                     double *budget, alice_ctx_t ctx)
{
    ulong n = fmpz_get_ui(fmpq_numref(whole));
    alice_status status = spend(budget, 1e3 + (double)n * alice_mul_work(prec), ctx);
    if (status == ALICE_OK) {
        arb_set_fmpq(res, a, prec + GUARD_BITS);
        arb_rising_ui(res, res, n, prec + GUARD_BITS);
        alice_arb_div_gamma(res, whole, prec);
    }
    return status;
}

alice_status alice_beta_reciprocal(arb_t res, const fmpq_t a, const fmpq_t b, slong prec,
                                   double *budget, alice_ctx_t ctx)
{
    if (is_short(b))
        return short_reciprocal(res, a, b, prec, budget, ctx);
    if (is_short(a))
        return short_reciprocal(res, b, a, prec, budget, ctx);
    fmpq_t sum;
    fmpq_init(sum);
    fmpq_add(sum, a, b);
    double work = alice_gamma_work(a, prec) + alice_gamma_work(b, prec);
    alice_status status = spend(budget, work + alice_gamma_work(sum, prec), ctx);
    if (status == ALICE_OK) {
        arb_one(res);
        alice_arb_mul_gamma(res, sum, prec);
        alice_arb_div_gamma(res, a, prec);
        alice_arb_div_gamma(res, b, prec);
    }
    fmpq_clear(sum);
    return status;
}

/* For whole b, I_x(a, b) is x^a times the first b terms of this series, F(a, 1; 1; y). It borrows
 * its numbers. */
static alice_gauss negative_binomial(const alice_beta_point *at, const fmpq_t y)
{
    return (alice_gauss){{*at->a}, {{1, 1}}, {{1, 1}}, {*y}};
}

static alice_status short_tail(arb_t res, const alice_beta_point *at, const fmpq_t y, slong prec,
                               double *budget, alice_ctx_t ctx)
{
    const alice_gauss g = negative_binomial(at, y);
    slong terms = fmpz_get_si(fmpq_numref(at->b));
    double work = alice_gauss_sum_work(&g, terms, prec, false) + 100 * alice_mul_work(prec);
    alice_status status = spend(budget, work, ctx);
    if (status == ALICE_OK) {
        status = alice_gauss_head_arb(res, &g, terms, prec, ctx);
        alice_arb_mul_power(res, at->x, at->a, prec);
    }
    return status;
}

/* For g = F(1, a + b; a + 1; x), whose series is long if the parameters are large. */
static alice_status tail_series(arb_t res, const alice_gauss *g, const alice_beta_point *at,
                                slong prec, double *budget, alice_ctx_t ctx)
{
    double work = alice_beta_large_work(at->a, at->b, at->x, prec);
    if (work >= alice_gauss_sum_work(g, alice_gauss_sum_terms(g, prec, false), prec, false) ||
        work > *budget)
        return alice_hyp2f1_arb(res, g, prec, budget, ctx);
    *budget -= work;
    return alice_beta_large(res, at->a, at->b, at->x, prec, prec, ctx);
}

/* I_x(a, b) = x^a y^b F(1, a + b; a + 1; x) / (a B(a, b)), whose terms are all positive. */
static alice_status lower_tail(arb_t res, const alice_beta_point *at, const fmpq_t y, slong goal,
                               double *budget, alice_ctx_t ctx)
{
    slong prec = goal + GUARD_BITS;
    if (is_short(at->b))
        return short_tail(res, at, y, prec, budget, ctx);
    alice_gauss g;
    arb_t scale;
    alice_gauss_init(&g);
    arb_init(scale);
    fmpq_one(g.a);
    fmpq_add(g.b, at->a, at->b);
    fmpq_add_si(g.c, at->a, 1);
    fmpq_set(g.z, at->x);
    alice_status status = tail_series(res, &g, at, prec, budget, ctx);
    if (status == ALICE_OK)
        status = alice_beta_reciprocal(scale, at->a, at->b, prec, budget, ctx);
    if (status == ALICE_OK) {
        arb_mul(res, res, scale, prec);
        alice_arb_mul_power(res, at->x, at->a, prec);
        alice_arb_mul_power(res, y, at->b, prec);
        arb_set_fmpq(scale, at->a, prec);
        arb_div(res, res, scale, prec);
    }
    alice_gauss_clear(&g);
    arb_clear(scale);
    return status;
}

/* Whether the terms of lower_tail fall from the start, with room to spare: x (a + b + 2) < a + 1.
 * Otherwise those of the upper tail do. */
static bool is_below_centre(const alice_beta_point *at)
{
    fmpq_t centre;
    fmpq_init(centre);
    fmpq_add(centre, at->a, at->b);
    fmpq_add_si(centre, centre, 2);
    fmpq_mul(centre, centre, at->x);
    fmpq_sub_si(centre, centre, 1);
    bool below = fmpq_cmp(centre, at->a) < 0;
    fmpq_clear(centre);
    return below;
}

alice_status alice_betainc_arb(arb_t res, const alice_beta_point *at, slong goal, double *budget,
                               alice_ctx_t ctx)
{
    alice_status status;
    fmpq_t y;
    fmpq_init(y);
    alice_fmpq_complement(y, at->x);
    if (is_short(at->b) || is_below_centre(at)) {
        status = lower_tail(res, at, y, goal, budget, ctx);
    } else {
        /* Past the centre I is at least about min(1, b) / 8, which limits the cancellation. */
        slong prec = goal + GUARD_BITS + (slong)fmax(0, -alice_fmpq_log(at->b) / log(2));
        const alice_beta_point mirror = {at->b, at->a, y};
        status = lower_tail(res, &mirror, at->x, prec, budget, ctx);
        arb_sub_ui(res, res, 1, prec);
        arb_neg(res, res);
    }
    fmpq_clear(y);
    return status;
}

static alice_status with_whole_b(fmpq_t res, const alice_beta_point *at, const fmpq_t y,
                                 double budget, alice_ctx_t ctx)
{
    const alice_gauss g = negative_binomial(at, y);
    double terms = alice_fmpq_size(at->b);
    if (!alice_fmpq_is_whole(at->b) || alice_gauss_sum_exact_work(&g, terms) > budget)
        return ALICE_EXACT_LIMIT;
    fmpq_t power;
    fmpq_init(power);
    fmpq_one(power);
    alice_status status = alice_fmpq_mul_power(power, at->x, at->a, budget)
                              ? alice_gauss_head_fmpq(res, &g, (slong)terms, ctx)
                              : ALICE_EXACT_LIMIT;
    fmpq_mul(res, res, power);
    fmpq_clear(power);
    return status;
}

static bool is_fraction(const fmpq_t x, slong above, ulong below)
{
    return fmpz_equal_si(fmpq_numref(x), above) && fmpz_equal_ui(fmpq_denref(x), below);
}

/* I_x(1/2, 1/2) = 2 arcsin(sqrt x) / pi, which is 1/3 at x = 1/4. */
static alice_status from_one_end(fmpq_t res, const alice_beta_point *at, const fmpq_t y,
                                 double budget, alice_ctx_t ctx)
{
    if (!is_fraction(at->a, 1, 2) || !is_fraction(at->b, 1, 2) || !is_fraction(at->x, 1, 4))
        return with_whole_b(res, at, y, budget, ctx);
    fmpq_set_si(res, 1, 3);
    return ALICE_OK;
}

alice_status alice_betainc_fmpq(fmpq_t res, const alice_beta_point *at, double budget,
                                alice_ctx_t ctx)
{
    if (alice_fmpq_is_whole(at->x) || (fmpq_equal(at->a, at->b) && is_fraction(at->x, 1, 2))) {
        fmpq_set(res, at->x);
        return ALICE_OK;
    }
    fmpq_t y;
    fmpq_init(y);
    alice_fmpq_complement(y, at->x);
    alice_status status = from_one_end(res, at, y, budget, ctx);
    if (status == ALICE_EXACT_LIMIT) {
        const alice_beta_point mirror = {at->b, at->a, y};
        status = from_one_end(res, &mirror, at->x, budget, ctx);
        alice_fmpq_complement(res, res);
    }
    fmpq_clear(y);
    return status;
}

static alice_status exact(fmpq_t res, const void *at, double budget, alice_ctx_t ctx)
{
    return alice_betainc_fmpq(res, at, budget, ctx);
}

static alice_status enclose(arb_t res, const void *at, slong goal, double *budget, alice_ctx_t ctx)
{
    return alice_betainc_arb(res, at, goal, budget, ctx);
}

alice_status alice_betainc(alice_value_t res, const fmpq_t a, const fmpq_t b, const fmpq_t x,
                           slong digits, alice_ctx_t ctx)
{
    const alice_beta_point at = {a, b, x};
    const alice_real value = {exact, enclose, &at, alice_beta_point_bits(&at)};
    alice_status status = alice_betainc_check(&at, "x", ctx);
    return status == ALICE_OK ? alice_settle(res, &value, digits, ctx) : status;
}
