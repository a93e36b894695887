#include "special/gamma.h"

enum {
    MOST_SQUARINGS = 128 /* a logarithm and an exponential cost about as much */
};

/* The bits lost in exp(x log y), for y of ordinary size. */
static slong bits_lost(const fmpq_t x)
{
    return 16 + (slong)(1.01 * fmax(0, alice_fmpq_log(x) / log(2)));
}

void alice_arb_mul_power(arb_t x, const fmpq_t base, const fmpq_t exponent, slong prec)
{
    arb_t power;
    arb_init(power);
    prec += bits_lost(exponent) + (slong)log2(alice_fmpq_bits(base));
    arb_set_fmpq(power, base, prec);
    if (fmpz_bits(fmpq_numref(exponent)) <= MOST_SQUARINGS) {
        arb_pow_fmpq(power, power, exponent, prec);
    } else {
        arb_abs(power, power);
        arb_log(power, power, prec);
        arb_mul_fmpz(power, power, fmpq_numref(exponent), prec);
        arb_div_fmpz(power, power, fmpq_denref(exponent), prec);
        arb_exp(power, power, prec);
        if (fmpq_sgn(base) < 0 && fmpz_is_odd(fmpq_numref(exponent)))
            arb_neg(power, power);
    }
    arb_mul(x, x, power, prec);
    arb_clear(power);
}

void alice_arb_mul_gamma(arb_t x, const fmpq_t at, slong prec)
{
    arb_t gamma;
    arb_init(gamma);
    /* The denominator bounds how close a pole can be. */
    slong near_pole = fmpq_sgn(at) < 0 ? (slong)fmpz_bits(fmpq_denref(at)) : 0;
    arb_gamma_fmpq(gamma, at, prec + bits_lost(at) + near_pole);
    arb_mul(x, x, gamma, prec);
    arb_clear(gamma);
}

void alice_arb_div_gamma(arb_t x, const fmpq_t at, slong prec)
{
    if (alice_fmpq_is_pole(at)) {
        arb_zero(x);
        return;
    }
    arb_t gamma;
    arb_init(gamma);
    arb_one(gamma);
    alice_arb_mul_gamma(gamma, at, prec);
    arb_div(x, x, gamma, prec);
    arb_clear(gamma);
}

double alice_gamma_work(const fmpq_t at, double prec)
{
    prec += alice_fmpq_bits(at);
    /* Arb has closed forms for these denominators, and otherwise sums Stirling's series. */
    bool closed = fmpz_cmp_ui(fmpq_denref(at), 4) <= 0 && alice_fmpq_size(at) < prec;
    /* Each of its terms gains twice the bits of the argument. */
    double terms = prec / 40 * fmin(1, 32 / fmax(1, alice_fmpq_log(at)));
    return 1e4 + (closed ? 100 : 100 + terms) * alice_mul_work(prec);
}

/* Arb sums Stirling's series, which is quadratic in the precision. Gauss's theorem takes a
 * logarithm for every other unit of the denominator instead. */
static bool suits_closed_form(const fmpq_t at, double prec)
{
    return fmpz_cmp_ui(fmpq_denref(at), (ulong)(prec / 200)) < 0 && alice_fmpq_size(at) < prec;
}

double alice_digamma_work(const fmpq_t at, double prec)
{
    prec += alice_fmpq_bits(at);
    if (!suits_closed_form(at, prec))
        return 1e4 + (100 + prec / 2) * alice_mul_work(prec);
    return 100 * fmpz_get_d(fmpq_denref(at)) * alice_mul_work(prec) + alice_fmpq_size(at) * prec;
}

/* psi(p/q) = -gamma - log 2q - (pi/2) cot(pi p/q) + 2 sum_(0 < n < q/2) cos(2 pi n p/q)
 * log sin(pi n/q) for 0 < p < q, and psi(1) = -gamma. */
static void digamma_of_fraction(arb_t res, slong p, slong q, slong prec)
{
    arb_const_euler(res, prec);
    arb_neg(res, res);
    if (p == q)
        return;
    arb_t sine, cosine;
    fmpq_t angle;
    arb_init(sine);
    arb_init(cosine);
    fmpq_init(angle);
    arb_log_ui(sine, 2 * q, prec);
    arb_sub(res, res, sine, prec);
    fmpq_set_si(angle, p, q);
    arb_sin_cos_pi_fmpq(sine, cosine, angle, prec);
    arb_div(cosine, cosine, sine, prec);
    arb_const_pi(sine, prec);
    arb_mul_2exp_si(sine, sine, -1);
    arb_submul(res, sine, cosine, prec);
    for (slong n = 1; 2 * n < q; n++) {
        fmpq_set_si(angle, n, q);
        arb_sin_pi_fmpq(sine, angle, prec);
        arb_log(sine, sine, prec);
        fmpq_mul_si(angle, angle, 2 * p);
        arb_cos_pi_fmpq(cosine, angle, prec);
        arb_mul_2exp_si(cosine, cosine, 1);
        arb_addmul(res, sine, cosine, prec);
    }
    arb_clear(sine);
    arb_clear(cosine);
    fmpq_clear(angle);
}

void alice_digamma(arb_t res, const fmpq_t at, slong prec)
{
    prec += (slong)alice_fmpq_bits(at);
    if (!suits_closed_form(at, prec)) {
        arb_set_fmpq(res, at, prec);
        arb_digamma(res, res, prec);
        return;
    }
    slong p = fmpz_get_si(fmpq_numref(at)), q = fmpz_get_si(fmpq_denref(at));
    arb_t shift, step;
    arb_init(shift);
    arb_init(step);
    /* psi(x + 1) = psi(x) + 1 / x. */
    while (p > q || p < 0) {
        slong direction = p > q ? -1 : 1;
        arb_set_si(step, direction * q);
        arb_div_si(step, step, FLINT_MIN(p, p + direction * q), prec);
        arb_sub(shift, shift, step, prec);
        p += direction * q;
    }
    digamma_of_fraction(res, p, q, prec);
    arb_add(res, res, shift, prec);
    arb_clear(shift);
    arb_clear(step);
}
