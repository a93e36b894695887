#include "special/tail.h"

static void raise_to_quotient(fmpq_t most, fmpq_t above, const fmpq_t below)
{
    fmpq_div(above, above, below);
    fmpq_abs(above, above);
    if (fmpq_cmp(above, most) > 0)
        fmpq_set(most, above);
}

/* Sets res to a lower bound of 1 - r, where r bounds |t_(k+1) / t_k| for all k >= n, or to 0.
 *
 * At k = n + j the ratio is z times a quotient of quadratics in j. If c + n > 0 the coefficients
 * of the denominator are positive, so the largest quotient of like coefficients bounds it. */
static void ratio_gap(mag_t res, const alice_gauss *g, slong n, bool with_slope)
{
    alice_gauss at;
    fmpq_t most, above, below;
    arb_t gap;
    alice_gauss_init(&at);
    fmpq_init(most);
    fmpq_init(above);
    fmpq_init(below);
    arb_init(gap);
    fmpq_add_si(at.a, g->a, n);
    fmpq_add_si(at.b, g->b, n);
    fmpq_add_si(at.c, g->c, n);
    bool past_poles =
        fmpq_cmp_ui(at.a, 1) >= 0 && fmpq_cmp_ui(at.b, 1) >= 0 && fmpq_cmp_ui(at.c, 1) >= 0;
    if (with_slope ? past_poles : fmpq_sgn(at.c) > 0) {
        fmpq_one(most);
        fmpq_add(above, at.a, at.b);
        fmpq_add_si(below, at.c, n + 1);
        raise_to_quotient(most, above, below);
        fmpq_mul(above, at.a, at.b);
        fmpq_mul_si(below, at.c, n + 1);
        raise_to_quotient(most, above, below);
        fmpq_mul(most, most, g->z);
        fmpq_abs(most, most);
        alice_fmpq_complement(most, most);
        if (fmpq_sgn(most) > 0)
            arb_set_fmpq(gap, most, MAG_BITS + 8);
    }
    arb_get_mag_lower(res, gap);
    alice_gauss_clear(&at);
    fmpq_clear(most);
    fmpq_clear(above);
    fmpq_clear(below);
    arb_clear(gap);
}

/* If c > a > 0, F is a mean of (1 - z t)^-b over 0 < t < 1. For z < 0 and b + n >= 0, Taylor's
 * theorem then makes the remainder from t_n on a fraction of t_n, even if the series diverges. */
static bool is_enveloping(const fmpq_t a, const fmpq_t b, const alice_gauss *g, slong n)
{
    return fmpq_sgn(g->z) < 0 && fmpq_sgn(a) > 0 && fmpq_cmp(g->c, a) > 0 &&
           fmpq_cmp_si(b, -n) >= 0;
}

void alice_tail_gap(mag_t res, const alice_gauss *g, slong n, bool with_slope)
{
    if (!with_slope && (is_enveloping(g->a, g->b, g, n) || is_enveloping(g->b, g->a, g, n)))
        mag_one(res);
    else
        ratio_gap(res, g, n, with_slope);
}

/* Everything below is only an estimate: the tail bound decides whether a guess was enough. */

/* A parameter as the guesses see it. If it is not positive, `start` is the nearest integer. */
typedef struct {
    double start, log_size, log_nearest; /* the last is of the factor nearest to 0 */
    bool positive;
} rough;

static rough rough_from(const fmpq_t x)
{
    rough res = {alice_fmpq_size(x), alice_fmpq_log(x), alice_fmpq_log(x), fmpq_sgn(x) > 0};
    if (res.positive)
        return res;
    fmpq_t rest;
    fmpq_init(rest);
    fmpz_mod(fmpq_numref(rest), fmpq_numref(x), fmpq_denref(x));
    fmpz_set(fmpq_denref(rest), fmpq_denref(x));
    res.log_nearest = alice_fmpq_log(rest);
    alice_fmpq_complement(rest, rest);
    res.log_nearest = fmin(res.log_nearest, alice_fmpq_log(rest));
    res.start = round(res.start);
    fmpq_clear(rest);
    return res;
}

/* log (x)_k for x >= 1, by Stirling's formula. */
static double log_rising_from(double x, double k)
{
    return (x - 0.5) * log1p(k / x) + k * log(x + k) - k;
}

/* log |(x)_k| for k >= 1. */
static double log_rising(const rough *x, double k)
{
    if (x->log_size > 100)
        return k * x->log_size;
    if (x->positive)
        return x->log_nearest + log_rising_from(x->start + 1, k - 1);
    if (k <= x->start)
        return log_rising_from(x->start - k + 1, k);
    return log_rising_from(1, x->start) + x->log_nearest + log_rising_from(1, k - x->start - 1);
}

double alice_gauss_sum_terms(const alice_gauss *g, double prec, bool with_slope)
{
    double length = alice_gauss_length(g), log_z = alice_fmpq_log(g->z), peak = 0;
    if (fmpq_is_zero(g->z) || fmpq_cmp_ui(g->z, 1) >= 0)
        return length;
    rough a = rough_from(g->a), b = rough_from(g->b), c = rough_from(g->c);
    mag_t gap;
    mag_init(gap);
    slong k = 1;
    for (; k < length && k < ALICE_MOST_TERMS; k += 1 + k / 12) {
        double term = log_rising(&a, k) + log_rising(&b, k) - log_rising(&c, k) -
                      log_rising_from(1, k) + k * log_z;
        peak = fmax(peak, term);
        double spare = (peak - term) / log(2) - prec - 2 * log2(k);
        if (spare < 0)
            continue;
        alice_tail_gap(gap, g, k, with_slope);
        if (mag_cmp_2exp_si(gap, -(slong)fmin(spare, 1e9)) >= 0)
            break;
    }
    mag_clear(gap);
    return fmin(length, k < ALICE_MOST_TERMS ? k + 1 : INFINITY);
}
