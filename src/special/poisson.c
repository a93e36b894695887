#include "special/poisson.h"

void alice_poisson_mass(arb_t res, slong k, const arb_t x, const arb_t log_x,
                        const arb_t log_factorial, slong prec)
{
    arb_mul_si(res, log_x, k, prec);
    arb_sub(res, res, x, prec);
    arb_sub(res, res, log_factorial, prec);
    arb_exp(res, res, prec);
}

void alice_poisson_mass_arb(arb_t res, slong k, const arb_t mean, slong prec)
{
    arb_ptr log_mean = _arb_vec_init(2), log_factorial = log_mean + 1;
    if (k > 0) {
        arb_log(log_mean, mean, prec);
        arb_set_si(log_factorial, k + 1);
        arb_lgamma(log_factorial, log_factorial, prec);
    }
    alice_poisson_mass(res, k, mean, log_mean, log_factorial, prec);
    _arb_vec_clear(log_mean, 2);
}

void alice_poisson_mass_fmpq(arb_t res, slong k, const fmpq_t mean, slong prec)
{
    arb_t x;
    arb_init(x);
    prec += (slong)FLINT_BIT_COUNT(k) + 16;
    arb_set_fmpq(x, mean, prec);
    alice_poisson_mass_arb(res, k, x, prec);
    arb_clear(x);
}

/* Sums away from the mode: upwards from k, or the complement downwards from k - 1. The ratio of
 * neighbouring masses falls along the way, so the rest is bounded by a geometric series. */
slong alice_poisson_tail(arb_t res, slong k, const arb_t x, const arb_t mass, slong prec)
{
    bool upwards = arf_cmp_si(arb_midref(x), k) < 0;
    arb_t term, ratio, inverse;
    mag_t small, rest, size;
    arb_init(term);
    arb_init(ratio);
    arb_init(inverse);
    mag_init(small);
    mag_init(rest);
    mag_init(size);
    arb_set(term, mass);
    if (upwards) {
        arb_set(res, mass);
        arb_get_mag(small, mass);
    } else {
        arb_zero(res);
        arb_inv(inverse, x, prec);
        mag_one(small);
    }
    mag_mul_2exp_si(small, small, -prec);

    slong terms = 0;
    for (;; terms++) {
        if (upwards)
            arb_div_si(ratio, x, k + terms + 1, prec);
        else
            arb_mul_si(ratio, inverse, k - terms, prec);
        arb_get_mag(size, term);
        if (mag_cmp(size, small) <= 0 || arb_is_zero(ratio))
            break;
        arb_mul(term, term, ratio, prec);
        arb_add(res, res, term, prec);
    }
    arb_get_mag(rest, ratio);
    mag_geom_series(rest, rest, 1);
    mag_mul(rest, rest, size);
    arb_add_error_mag(res, rest);
    if (!upwards) {
        arb_neg(res, res);
        arb_add_si(res, res, 1, prec);
    }

    arb_clear(term);
    arb_clear(ratio);
    arb_clear(inverse);
    mag_clear(small);
    mag_clear(rest);
    mag_clear(size);
    return terms;
}
