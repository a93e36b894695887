#include "algebra/special/gauss.h"

void alice_gauss_init(alice_gauss *g)
{
    fmpq_init(g->a);
    fmpq_init(g->b);
    fmpq_init(g->c);
    fmpq_init(g->z);
}

void alice_gauss_clear(alice_gauss *g)
{
    fmpq_clear(g->a);
    fmpq_clear(g->b);
    fmpq_clear(g->c);
    fmpq_clear(g->z);
}

void alice_gauss_set(alice_gauss *res, const alice_gauss *g)
{
    fmpq_set(res->a, g->a);
    fmpq_set(res->b, g->b);
    fmpq_set(res->c, g->c);
    fmpq_set(res->z, g->z);
}

bool alice_gauss_transform(alice_gauss *res, fmpq_t exponent, const alice_gauss *g, alice_form form)
{
    alice_gauss_set(res, g);
    fmpq_zero(exponent);
    if (form == ALICE_FORM_PLAIN)
        return true;
    if (alice_fmpq_is_pole(g->c) || fmpq_is_one(g->z))
        return false;
    if (form != ALICE_FORM_PFAFF_A)
        fmpq_sub(res->a, g->c, g->a);
    if (form != ALICE_FORM_PFAFF_B)
        fmpq_sub(res->b, g->c, g->b);
    if (form == ALICE_FORM_EULER) {
        alice_gauss_excess(exponent, g);
    } else {
        fmpq_neg(exponent, form == ALICE_FORM_PFAFF_A ? g->a : g->b);
        fmpq_sub_si(res->z, g->z, 1);
        fmpq_div(res->z, g->z, res->z);
    }
    return true;
}

static double length_from(const fmpq_t upper)
{
    return alice_fmpq_is_pole(upper) ? alice_fmpq_size(upper) + 1 : INFINITY;
}

double alice_gauss_length(const alice_gauss *g)
{
    return fmpq_is_zero(g->z) ? 1 : fmin(length_from(g->a), length_from(g->b));
}

bool alice_gauss_terminates(const alice_gauss *g)
{
    return alice_fmpq_is_pole(g->a) || alice_fmpq_is_pole(g->b);
}

void alice_gauss_excess(fmpq_t res, const alice_gauss *g)
{
    fmpq_sub(res, g->c, g->a);
    fmpq_sub(res, res, g->b);
}

double alice_gauss_parameter_bits(const alice_gauss *g)
{
    return alice_fmpq_bits(g->a) + alice_fmpq_bits(g->b) + alice_fmpq_bits(g->c);
}

bool alice_fmpq_is_whole(const fmpq_t x)
{
    return fmpz_is_one(fmpq_denref(x));
}

bool alice_fmpq_is_pole(const fmpq_t x)
{
    return alice_fmpq_is_whole(x) && fmpq_sgn(x) <= 0;
}

double alice_fmpq_bits(const fmpq_t x)
{
    return (double)fmpz_bits(fmpq_numref(x)) + (double)fmpz_bits(fmpq_denref(x));
}

double alice_fmpq_log(const fmpq_t x)
{
    if (fmpq_is_zero(x))
        return -INFINITY;
    slong above, below;
    double ratio =
        fmpz_get_d_2exp(&above, fmpq_numref(x)) / fmpz_get_d_2exp(&below, fmpq_denref(x));
    return log(fabs(ratio)) + (double)(above - below) * log(2);
}

double alice_fmpq_size(const fmpq_t x)
{
    if (alice_fmpq_is_whole(x) && fmpz_bits(fmpq_numref(x)) < 53)
        return fabs(fmpz_get_d(fmpq_numref(x)));
    return fmin(exp(alice_fmpq_log(x)), 1e300);
}

void alice_fmpq_complement(fmpq_t res, const fmpq_t x)
{
    fmpq_sub_si(res, x, 1);
    fmpq_neg(res, res);
}

void alice_arb_get_ends(fmpq_t lower, fmpq_t upper, const arb_t x, slong prec)
{
    arf_t end;
    arf_init(end);
    arb_get_lbound_arf(end, x, prec);
    arf_get_fmpq(lower, end);
    arb_get_ubound_arf(end, x, prec);
    arf_get_fmpq(upper, end);
    arf_clear(end);
}

double alice_exact_work(double bits)
{
    return 30 * alice_mul_work(bits);
}

static bool exact_root(fmpz_t res, const fmpz_t x, const fmpz_t degree)
{
    if (fmpz_is_one(x) || fmpz_is_one(degree)) {
        fmpz_set(res, x);
        return true;
    }
    if (fmpz_sgn(x) < 0 || fmpz_cmp_ui(degree, fmpz_bits(x)) > 0)
        return false;
    fmpz_t power;
    fmpz_init(power);
    fmpz_root(res, x, fmpz_get_si(degree));
    fmpz_pow_ui(power, res, fmpz_get_ui(degree));
    bool exact = fmpz_equal(power, x);
    fmpz_clear(power);
    return exact;
}

bool alice_fmpq_mul_power(fmpq_t x, const fmpq_t base, const fmpq_t exponent, double budget)
{
    fmpq_t root;
    fmpq_init(root);
    double bits = fmpq_is_pm1(base) ? 0 : alice_fmpq_size(exponent) * alice_fmpq_bits(base);
    bool found = alice_exact_work(bits) <= budget &&
                 exact_root(fmpq_numref(root), fmpq_numref(base), fmpq_denref(exponent)) &&
                 exact_root(fmpq_denref(root), fmpq_denref(base), fmpq_denref(exponent)) &&
                 fmpq_pow_fmpz(root, root, fmpq_numref(exponent));
    if (found)
        fmpq_mul(x, x, root);
    fmpq_clear(root);
    return found;
}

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
