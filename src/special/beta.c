#include "special/beta.h"

#include "special/beta_large.h"

enum {
    TERMS_PER_CHECK = 8,
    TERMS_PER_POLL = 256,
    MOST_FOR_EXACT_BINOMIAL = 2000
};

slong alice_beta_prec(slong a, slong b, slong prec)
{
    return prec + (slong)FLINT_BIT_COUNT((ulong)a + (ulong)b) + 8;
}

static double term_work(double bits)
{
    return 200 + 2 * alice_mul_work(bits);
}

/* At the mean the terms fall like a Gaussian of variance at most min(a, b). */
static double most_terms(double a, double b, double bits)
{
    return fmin(a + b, sqrt(1.4 * bits * fmin(a, b)) + bits);
}

static double large_work(slong bits)
{
    return alice_beta_large_most_work((double)bits, bits);
}

double alice_beta_work(slong a, slong b, slong prec)
{
    double bits = alice_beta_prec(a, b, prec), counters = (double)a + (double)b;
    double factorials = counters > MOST_FOR_EXACT_BINOMIAL ? fmin(bits, counters) : 0;
    return fmin(most_terms(a, b, bits) * term_work(bits), large_work((slong)bits)) +
           (factorials + 4 * log2(counters)) * term_work(bits);
}

/* For small k the integer is 5 times as quick as the ball. */
static void binomial(arb_t res, ulong n, ulong k, slong prec)
{
    k = FLINT_MIN(k, n - k);
    if (k > MOST_FOR_EXACT_BINOMIAL / 2) {
        arb_bin_uiui(res, n, k, prec);
        return;
    }
    fmpz_t exact;
    fmpz_init(exact);
    fmpz_bin_uiui(exact, n, k);
    arb_set_round_fmpz(res, exact, prec);
    fmpz_clear(exact);
}

/* The ratios fall, so the terms after `term` sum to at most term * r / (1 - r), where r is the
 * next ratio, odds * above / below. That is infinite unless r < 1. */
static void bound_rest(mag_t res, const arb_t term, const arb_t odds, ulong above, ulong below)
{
    mag_t size;
    mag_init(size);
    arb_get_mag(res, odds);
    mag_mul_ui(res, res, above);
    mag_div_ui(res, res, below);
    mag_geom_series(res, res, 1);
    arb_get_mag(size, term);
    mag_mul(res, res, size);
    mag_clear(size);
}

alice_status alice_beta_sum_ratios(arb_t res, const arb_t odds, ulong a, ulong b, slong goal,
                                   slong prec, alice_ctx_t ctx)
{
    alice_status status = ALICE_OK;
    arb_t term;
    mag_t rest;
    arb_init(term);
    mag_init(rest);
    arb_one(term);
    arb_one(res);
    for (ulong k = 1; k < b && status == ALICE_OK; k++) {
        if (k % TERMS_PER_CHECK == 0) {
            bound_rest(rest, term, odds, b - k, a + k);
            if (mag_cmp_2exp_si(rest, -goal) < 0) {
                arb_add_error_mag(res, rest);
                break;
            }
        }
        arb_mul(term, term, odds, prec);
        arb_mul_ui(term, term, b - k, prec);
        arb_div_ui(term, term, a + k, prec);
        arb_add(res, res, term, prec);
        if (k % TERMS_PER_POLL == 0)
            status = alice_poll(ctx);
    }
    arb_clear(term);
    mag_clear(rest);
    return status;
}

/* Whether the terms fall so slowly that the method for large parameters is quicker. */
static bool has_many_terms(const arb_t odds, ulong a, ulong b, slong prec)
{
    double ratio = arf_get_d(arb_midref(odds), ARF_RND_NEAR) * (double)b / (double)a;
    double terms = fmin(most_terms(a, b, prec), (double)prec / fabs(log2(ratio)));
    return terms > 16 * (double)prec && terms * term_work(prec) > large_work(prec) &&
           arb_is_positive(odds);
}

/* The sum of the ratios is y F(1, a + b; a + 1; x). It is found at the midpoint of the odds. As a
 * polynomial in them it has positive coefficients and a degree below b, so a share e of error in
 * the odds changes it by a share of at most exp(b e) - 1. */
static alice_status sum_many_ratios(arb_t res, const arb_t odds, ulong a, ulong b, slong prec,
                                    alice_ctx_t ctx)
{
    fmpq *x = _fmpq_vec_init(3), *first = x + 1, *second = x + 2;
    mag_ptr error = _mag_vec_init(2), size = error + 1;
    fmpq_set_ui(first, a, 1);
    fmpq_set_ui(second, b, 1);
    arf_get_fmpq(x, arb_midref(odds));
    fmpz_add(fmpq_denref(x), fmpq_denref(x), fmpq_numref(x));
    alice_status status = alice_beta_large(res, first, second, x, prec, prec, ctx);
    alice_fmpq_complement(x, x);
    arb_mul_fmpz(res, res, fmpq_numref(x), prec);
    arb_div_fmpz(res, res, fmpq_denref(x), prec);
    arb_get_mag_lower(size, odds);
    mag_div(error, arb_radref(odds), size);
    mag_mul_ui(error, error, b);
    mag_expm1(error, error);
    arb_get_mag(size, res);
    mag_addmul(arb_radref(res), error, size);
    _fmpq_vec_clear(x, 3);
    _mag_vec_clear(error, 2);
    return status;
}

/* For x up to about the mean a / (a + b). There the terms fall from the start and the lower tail
 * is below 2/3, so its complement loses no accuracy. */
static alice_status tails_below_mean(arb_t lower, arb_t upper, arb_t mass, const arb_t x,
                                     const arb_t y, ulong a, ulong b, slong prec, alice_ctx_t ctx)
{
    arb_t first, factor, sum;
    arb_init(first);
    arb_init(factor);
    arb_init(sum);
    binomial(first, a + b - 1, a, prec);
    arb_pow_ui(factor, x, a, prec);
    arb_mul(first, first, factor, prec);
    arb_pow_ui(factor, y, b - 1, prec);
    arb_mul(first, first, factor, prec);

    arb_div(factor, x, y, prec);
    alice_status status = ALICE_OK;
    arb_indeterminate(sum);
    if (has_many_terms(factor, a, b, prec))
        status = sum_many_ratios(sum, factor, a, b, prec, ctx);
    if (status == ALICE_OK && !arb_is_finite(sum))
        status = alice_beta_sum_ratios(sum, factor, a, b, prec, prec, ctx);
    arb_mul(sum, sum, first, prec);
    if (mass) {
        arb_mul(mass, first, y, prec);
        arb_mul_ui(mass, mass, a, prec);
    }
    if (upper) {
        arb_sub_ui(upper, sum, 1, prec);
        arb_neg(upper, upper);
    }
    if (lower)
        arb_swap(lower, sum);
    arb_clear(first);
    arb_clear(factor);
    arb_clear(sum);
    return status;
}

alice_status alice_beta_tails_arb(arb_t lower, arb_t upper, arb_t mass, const arb_t x,
                                  const arb_t y, slong a, slong b, slong prec, alice_ctx_t ctx)
{
    slong working = alice_beta_prec(a, b, prec);
    if (arf_get_d(arb_midref(x), ARF_RND_NEAR) * b <= arf_get_d(arb_midref(y), ARF_RND_NEAR) * a)
        return tails_below_mean(lower, upper, mass, x, y, a, b, working, ctx);
    return tails_below_mean(upper, lower, mass, y, x, b, a, working, ctx);
}

alice_status alice_beta_tails_fmpq(arb_t lower, arb_t upper, arb_t mass, const fmpq_t x, slong a,
                                   slong b, slong prec, alice_ctx_t ctx)
{
    slong working = alice_beta_prec(a, b, prec);
    arb_t ball, complement;
    fmpz_t rest;
    arb_init(ball);
    arb_init(complement);
    fmpz_init(rest);
    fmpz_sub(rest, fmpq_denref(x), fmpq_numref(x));
    arb_set_fmpq(ball, x, working);
    arb_fmpz_div_fmpz(complement, rest, fmpq_denref(x), working);
    alice_status status =
        alice_beta_tails_arb(lower, upper, mass, ball, complement, a, b, prec, ctx);
    arb_clear(ball);
    arb_clear(complement);
    fmpz_clear(rest);
    return status;
}

/* With n = a + b - 1, the coefficient of x^j is (-1)^(j - a) C(n, j) C(j - 1, a - 1). */
void alice_beta_poly(fmpz_poly_t res, slong a, slong b)
{
    slong n = a + b - 1;
    fmpz_t term;
    fmpz_init(term);
    fmpz_bin_uiui(term, n, a);
    fmpz_poly_zero(res);
    for (slong j = a; j <= n; j++) {
        fmpz_poly_set_coeff_fmpz(res, j, term);
        fmpz_mul_si(term, term, j * (j - n));
        fmpz_divexact_ui(term, term, (j + 1 - a) * (j + 1));
    }
    fmpz_clear(term);
}

/* It is v^b (u + v)^-n times the sum over k < a of C(n, k) u^k v^(a - 1 - k), for n = a + b - 1. */
alice_status alice_beta_upper_exact(alice_value_t res, const fmpz_mpoly_t u, const fmpz_mpoly_t v,
                                    slong a, slong b, const alice_symbols *symbols, alice_ctx_t ctx)
{
    alice_ring ring = alice_ring_for(symbols, 0);
    alice_elem *own = alice_elems_init(5, &ring), *other = own + 1;
    alice_elem *term = own + 2, *sum = own + 3, *scratch = own + 4;
    alice_elem_set_mpoly(own, u, &ring);
    alice_elem_set_mpoly(other, v, &ring);
    alice_elem_one(term, &ring);
    alice_elem_one(sum, &ring);
    alice_status status = ALICE_OK;
    for (slong k = 1; k < a && status == ALICE_OK; k++) {
        alice_elem_mul_si(scratch, own, a + b - k, &ring);
        alice_elem_mul(term, term, scratch, &ring);
        alice_elem_one(scratch, &ring);
        alice_elem_mul_si(scratch, scratch, k, &ring);
        alice_elem_divexact(term, scratch, &ring);
        alice_elem_mul(sum, sum, other, &ring);
        alice_elem_add(sum, sum, term, &ring);
        if (k % 64 == 0)
            status = alice_progress(ctx, "summing a binomial tail", (double)k / (double)a);
    }
    if (status == ALICE_OK) {
        alice_elem_pow(scratch, other, b, &ring);
        alice_elem_mul(sum, sum, scratch, &ring);
        alice_elem_add(scratch, own, other, &ring);
        status = alice_elem_quotient(res, sum, scratch, a + b - 1, &ring, ctx);
    }
    alice_elems_clear(own, 5, &ring);
    return status;
}
