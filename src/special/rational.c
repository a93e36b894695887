#include "special/rational.h"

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
    return fmpz_root(res, x, fmpz_get_si(degree));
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

void alice_fmpz_rising(fmpz_t res, const fmpz_t x, const fmpz_t step, slong length)
{
    if (length <= 1) {
        fmpz_pow_ui(res, x, length);
        return;
    }
    fmpz *middle = _fmpz_vec_init(2), *later = middle + 1;
    fmpz_mul_si(middle, step, length / 2);
    fmpz_add(middle, middle, x);
    alice_fmpz_rising(res, x, step, length / 2);
    alice_fmpz_rising(later, middle, step, length - length / 2);
    fmpz_mul(res, res, later);
    _fmpz_vec_clear(middle, 2);
}
