#include "regions/cutoffs/equation.h"

#include "poly/evaluate.h"
#include "poly/factor.h"
#include "special/beta.h"

enum {
    MAX_ROUGH_STEPS = 40
};

/* Without proof: Newton's correction to p in doubles, from the terms of Bin(n, p) in proportion
 * to the one at r. */
static double rough_step(double p, slong r, slong n, bool mean)
{
    double odds = p / (1 - p), above = 1, below = 0, term = 1;
    for (slong k = r; k < n && term > 1e-18; k++) {
        term *= odds * (n - k) / (k + 1);
        above += term;
    }
    term = 1;
    for (slong k = r; k > 0 && term > 1e-18; k--) {
        term *= k / (odds * (n - k + 1));
        below += term;
    }
    double tail = above / (above + below), slope = r / (p * (above + below));
    return mean ? (tail - 1 + p) / (slope + 1) : (tail - 0.5) / slope;
}

/* The function is concave from the start on, so the steps do not overshoot for long. */
double alice_equation_guess(const alice_equation *h)
{
    double p = (h->r - 1.0 / 3) / (h->n + 1.0 / 3);
    for (int round = 0; round < MAX_ROUGH_STEPS; round++) {
        double step = rough_step(p, h->r, h->n, h->mean);
        p -= step;
        if (fabs(step) < 1e-13 * p)
            break;
    }
    return p;
}

/* The slope is a multiple of p^(r-1) q^(n-r), so its logarithm moves by at most
 * reach * (r / (p - reach) + n / (q - reach)). */
void alice_equation_widen_slope(arb_t slope, const alice_equation *h, const arb_t p, const arb_t q,
                                const mag_t reach, slong prec)
{
    mag_t drift, part, count;
    mag_init(drift);
    mag_init(part);
    mag_init(count);
    for (int side = 0; side < 2; side++) {
        arb_get_mag_lower(part, side ? q : p);
        mag_sub_lower(part, part, reach);
        mag_set_ui(count, side ? h->n : h->r);
        mag_div(part, count, part);
        mag_add(drift, drift, part);
    }
    mag_mul(drift, drift, reach);

    arb_t factor;
    arb_init(factor);
    arb_one(factor);
    mag_expm1(arb_radref(factor), drift);
    arb_mul(slope, slope, factor, prec);
    arb_clear(factor);
    mag_clear(drift);
    mag_clear(part);
    mag_clear(count);
}

/* If the step stays within the reach over which the slope was bounded, the mean value theorem puts
 * the zero in the new ball. */
alice_status alice_equation_newton_step(arb_t root, bool *proved, const alice_equation *h,
                                        slong prec, alice_ctx_t ctx)
{
    arb_t p, q, value, slope, step;
    mag_t reach, moved;
    arb_init(p);
    arb_init(q);
    arb_init(value);
    arb_init(slope);
    arb_init(step);
    mag_init(reach);
    mag_init(moved);

    arb_get_mid_arb(p, root);
    arb_sub_ui(q, p, 1, ARF_PREC_EXACT);
    arb_neg(q, q);
    alice_status status =
        arb_is_positive(p) && arb_is_positive(q)
            ? alice_beta_tails_arb(value, NULL, slope, p, q, h->r, h->n + 1 - h->r, prec, ctx)
            : alice_fail(ctx, ALICE_UNDECIDED, "Newton's method lost cutoff %ld", (long)h->r);
    if (status == ALICE_OK) {
        arb_set_d(step, 0.5);
        arb_sub(value, value, h->mean ? q : step, prec);
        arb_mul(step, p, q, prec);
        arb_div(slope, slope, step, prec);

        arb_add_ui(step, slope, h->mean, prec);
        arb_div(step, value, step, prec);
        arb_get_mag(reach, step);
        mag_mul_2exp_si(reach, reach, 1);

        alice_equation_widen_slope(slope, h, p, q, reach, prec);
        arb_add_ui(slope, slope, h->mean, prec);
        arb_div(step, value, slope, prec);
        arb_get_mag(moved, step);
        *proved = arb_is_finite(step) && mag_cmp(moved, reach) <= 0;
        arb_sub(root, p, step, prec);
    }

    arb_clear(p);
    arb_clear(q);
    arb_clear(value);
    arb_clear(slope);
    arb_clear(step);
    mag_clear(reach);
    mag_clear(moved);
    return status;
}

/* The irreducible factor that vanishes at the cutoff: the one that changes sign on (0, 1). */
void alice_equation_minpoly(fmpz_poly_t res, const alice_equation *h)
{
    fmpz_poly_factor_t factors;
    fmpz_poly_factor_init(factors);
    /* I_p - 1 + p, or 2 I_p - 1. The constant term of I_p is 0. */
    alice_beta_poly(res, h->r, h->n + 1 - h->r);
    fmpz_poly_scalar_mul_ui(res, res, h->mean ? 1 : 2);
    fmpz_set_si(res->coeffs, -1);
    fmpz_add_ui(res->coeffs + 1, res->coeffs + 1, h->mean);
    alice_poly_factor(factors, res);
    for (slong i = 0; i < factors->num; i++)
        if (alice_poly_sign_at(factors->p + i, &(fmpq){1, 1}) != fmpz_sgn(factors->p[i].coeffs))
            fmpz_poly_set(res, factors->p + i);
    fmpz_poly_factor_clear(factors);
}
