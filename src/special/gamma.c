#include "special/gamma.h"

/* The bits lost in exp(x log y), for y of ordinary size. */
static slong bits_lost(const fmpq_t x)
{
    return 16 + (slong)(1.01 * fmax(0, alice_fmpq_log(x) / log(2)));
}

void alice_arb_mul_power(arb_t x, const fmpq_t base, const fmpq_t exponent, slong prec)
{
    arb_t power;
    arb_init(power);
    prec += bits_lost(exponent);
    arb_set_fmpq(power, base, prec);
    arb_pow_fmpq(power, power, exponent, prec);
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
    return 1e4 + (closed ? 100 : 100 + prec / 40) * alice_mul_work(prec);
}
