/* With a the shape, three series of positive terms give the tails as multiples of P(N = k):
 *
 *     P(N >= k):  the sum over j >= 0 of (k + a)_j / (k + 1)_j u^j,
 *     P(N < k):   the sum over j >= 1 of (-k)_j / (1 - k - a)_j u^-j, which ends,
 *     P(N < k):   k / a times the sum over j >= 0 of (k + a)_j / (a + 1)_j v^j. */
#include "special/negbin.h"

enum {
    MAX_TERMS = 20000000
};

void alice_negbin_log_coefficient(arb_t res, slong k, const fmpq_t shape, slong prec)
{
    arb_ptr a = _arb_vec_init(2), part = a + 1;
    prec += (slong)fmpz_bits(fmpq_numref(shape)) + (slong)FLINT_BIT_COUNT(k) + 16;
    arb_set_fmpq(a, shape, prec);
    arb_add_si(res, a, k, prec);
    arb_lgamma(res, res, prec);
    arb_lgamma(part, a, prec);
    arb_sub(res, res, part, prec);
    arb_set_si(part, k + 1);
    arb_lgamma(part, part, prec);
    arb_sub(res, res, part, prec);
    _arb_vec_clear(a, 2);
}

/* The sum over j >= 0 of (top)_j / (bottom)_j x^j. The ratio of neighbouring terms moves steadily
 * towards x, or if the series `ends` towards 0, so a geometric series bounds the rest. */
static slong sum_series(arb_t res, const arb_t top, const arb_t bottom, const arb_t x, bool ends,
                        slong prec)
{
    arb_ptr term = _arb_vec_init(3), ratio = term + 1, divisor = term + 2;
    mag_ptr rest = _mag_vec_init(3), size = rest + 1, limit = rest + 2;
    if (!ends)
        arb_get_mag(limit, x);
    arb_one(term);
    arb_one(res);
    slong j = 0;
    for (;; j++) {
        arb_add_si(ratio, top, j, prec);
        if (arb_is_zero(ratio)) {
            mag_zero(rest);
            break;
        }
        arb_add_si(divisor, bottom, j, prec);
        arb_mul(ratio, ratio, x, prec);
        arb_div(ratio, ratio, divisor, prec);
        arb_get_mag(size, term);
        if (mag_cmp_2exp_si(size, -prec) <= 0 || j == MAX_TERMS) {
            arb_get_mag(rest, ratio);
            mag_max(rest, rest, limit);
            mag_geom_series(rest, rest, 1);
            mag_mul(rest, rest, size);
            break;
        }
        arb_mul(term, term, ratio, prec);
        arb_add(res, res, term, prec);
    }
    arb_add_error_mag(res, rest);
    _arb_vec_clear(term, 3);
    _mag_vec_clear(rest, 3);
    return j;
}

static double rough(const arb_t x)
{
    return arf_get_d(arb_midref(x), ARF_RND_NEAR);
}

/* Sums away from the mean, unless u is so near 1 that the complement is quicker and cancels less
 * than half the bits. */
static bool sums_upwards(slong k, const arb_t shape, const arb_t u, const arb_t v, const arb_t mass,
                         slong prec)
{
    double a = rough(shape), count = (double)k;
    if (a * rough(u) >= count * rough(v))
        return false;
    return rough(u) <= 0.5 || (count + a) * rough(v) - a > (double)prec / rough(v) ||
           arf_cmpabs_2exp_si(arb_midref(mass), -prec / 2) < 0;
}

slong alice_negbin_tail(arb_t res, slong k, const arb_t shape, const arb_t u, const arb_t v,
                        const arb_t mass, slong prec)
{
    bool upwards = sums_upwards(k, shape, u, v, mass, prec);
    arb_ptr top = _arb_vec_init(3), bottom = top + 1, inverse = top + 2;
    arb_add_si(top, shape, k, prec);
    slong terms;
    if (upwards) {
        arb_set_si(bottom, k + 1);
        terms = sum_series(res, top, bottom, u, false, prec);
    } else if (rough(u) <= 0.5 && arf_cmp_si(arb_midref(shape), 2) > 0) {
        arb_sub_si(bottom, top, 1, prec);
        arb_neg(bottom, bottom);
        arb_set_si(top, -k);
        arb_inv(inverse, u, prec);
        terms = sum_series(res, top, bottom, inverse, true, prec);
        arb_sub_si(res, res, 1, prec);
    } else {
        arb_add_si(bottom, shape, 1, prec);
        terms = sum_series(res, top, bottom, v, false, prec);
        arb_mul_si(res, res, k, prec);
        arb_div(res, res, shape, prec);
    }
    arb_mul(res, res, mass, prec);
    if (!upwards) {
        arb_neg(res, res);
        arb_add_si(res, res, 1, prec);
    }
    _arb_vec_clear(top, 3);
    return terms;
}
