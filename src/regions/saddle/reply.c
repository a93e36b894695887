#include "regions/saddle/reply.h"

#include "value/precision.h"

enum {
    REPLY_BITS = 48,
    MOST_COMPARISON_BITS = 1 << 14,
    MOST_SUBDIVISIONS = 200
};

static const fmpq zero = {0, 1}, half = {1, 2}, one = {1, 1};

/* The two ends, and the stationary points between them. */
static alice_status find_candidates(alice_roots *res, const fmpz_poly_q_t slice, bool minimal,
                                    alice_ctx_t ctx)
{
    fmpz_poly_q_t derivative;
    fmpz_poly_q_init(derivative);
    fmpz_poly_q_derivative(derivative, slice);
    alice_status status = alice_roots_isolate_fmpq(res, derivative->num, &zero, &one, minimal, ctx);
    alice_root_set_fmpq(alice_roots_push(res), &zero);
    alice_root_set_fmpq(alice_roots_push(res), &one);
    fmpz_poly_q_clear(derivative);
    return status;
}

alice_status alice_good_reply(fmpq_t res, fmpq_t payoff, const alice_surface *s, int player,
                              const fmpq_t other, alice_ctx_t ctx)
{
    alice_roots candidates = {0};
    fmpz_poly_q_t slice;
    fmpq_t x, earned;
    fmpz_poly_q_init(slice);
    fmpq_init(x);
    fmpq_init(earned);
    alice_surface_slice(slice, s, player, other);
    fmpq_set(res, &half);
    alice_poly_q_evaluate(payoff, slice, res);
    alice_status status = find_candidates(&candidates, slice, false, ctx);
    for (slong k = 0; k < candidates.length && status == ALICE_OK; k++) {
        alice_root *root = &candidates.root[k];
        status = alice_root_refine(root, REPLY_BITS, ctx);
        fmpq_simplest_between(x, root->lower, root->upper);
        alice_poly_q_evaluate(earned, slice, x);
        if (fmpq_cmp(earned, payoff) > 0) {
            fmpq_swap(payoff, earned);
            fmpq_swap(res, x);
        }
    }
    alice_roots_clear(&candidates);
    fmpz_poly_q_clear(slice);
    fmpq_clear(x);
    fmpq_clear(earned);
    return status;
}

/* Sets `order` to the sign of x - y, if both are rational or balls can tell. */
static alice_status compare(int *order, const alice_value_t x, const alice_value_t y,
                            alice_ctx_t ctx)
{
    if (alice_value_kind(y) == ALICE_RATIONAL)
        return alice_value_cmp_fmpq(order, x, y->impl->rational, ctx);
    alice_status status = ALICE_UNDECIDED;
    arb_t left, right;
    arb_init(left);
    arb_init(right);
    alice_precision prec = {.bits = 64, .most = MOST_COMPARISON_BITS};
    while (alice_precision_next(&prec, &status, ctx)) {
        status = alice_value_get_arb(left, x, prec.bits, ctx);
        if (status == ALICE_OK)
            status = alice_value_get_arb(right, y, prec.bits, ctx);
        if (status == ALICE_OK && arb_overlaps(left, right))
            status = ALICE_UNDECIDED;
    }
    *order = arb_gt(left, right) ? 1 : -1;
    arb_clear(left);
    arb_clear(right);
    return status;
}

/* The first pass only guesses the highest payoff, and so can pass over a tie that it cannot settle.
 * The second proves that nothing is higher. */
static alice_status keep_highest(alice_roots *res, const alice_roots *candidates,
                                 const fmpz_poly_q_t slice, alice_ctx_t ctx)
{
    alice_value_struct *earned = alice_value_vec_init(candidates->length);
    for (slong k = 0; k < candidates->length; k++)
        alice_value_set_image(earned + k, slice, &candidates->root[k], "x");
    alice_status status = ALICE_OK;
    slong best = 0;
    for (slong k = 1; k < candidates->length && status == ALICE_OK; k++) {
        int order = 0;
        status = compare(&order, earned + k, earned + best, ctx);
        if (status == ALICE_UNDECIDED)
            status = ALICE_OK;
        else if (order > 0)
            best = k;
    }
    for (slong k = 0; k < candidates->length && status == ALICE_OK; k++) {
        int order = 0;
        if (k != best)
            status = compare(&order, earned + k, earned + best, ctx);
        if (status == ALICE_OK && order > 0)
            status = ALICE_UNDECIDED;
        if (status == ALICE_OK && order == 0)
            alice_root_set(alice_roots_push(res), &candidates->root[k]);
    }
    alice_value_vec_clear(earned, candidates->length);
    return status;
}

alice_status alice_best_replies(alice_roots *res, const alice_surface *s, int player,
                                const fmpq_t other, alice_ctx_t ctx)
{
    alice_roots candidates = {0};
    fmpz_poly_q_t slice;
    fmpz_poly_q_init(slice);
    alice_surface_slice(slice, s, player, other);
    bool flat = fmpz_poly_degree(slice->num) < 1 && fmpz_poly_degree(slice->den) < 1;
    alice_status status = flat ? ALICE_UNDECIDED : find_candidates(&candidates, slice, true, ctx);
    if (status == ALICE_OK)
        status = keep_highest(res, &candidates, slice, ctx);
    alice_roots_sort(res);
    alice_roots_clear(&candidates);
    fmpz_poly_q_clear(slice);
    return status;
}

/* A polynomial is a weighted mean of its Bernstein coefficients, and de Casteljau's rule gives
 * those of each half. The coefficients are used up. */
static bool is_positive_bernstein(arb_ptr coefficients, slong length, slong *splits, slong prec)
{
    slong positive = 0;
    while (positive < length && arb_is_positive(coefficients + positive))
        positive++;
    if (positive == length)
        return true;
    if (positive == 0 || !arb_is_positive(coefficients + length - 1) || --*splits < 0)
        return false;
    arb_ptr left = _arb_vec_init(length);
    for (slong level = 0; level < length; level++) {
        arb_set(left + level, coefficients);
        for (slong k = 0; k < length - 1 - level; k++) {
            arb_add(coefficients + k, coefficients + k, coefficients + k + 1, prec);
            arb_mul_2exp_si(coefficients + k, coefficients + k, -1);
        }
    }
    bool both = is_positive_bernstein(left, length, splits, prec) &&
                is_positive_bernstein(coefficients, length, splits, prec);
    _arb_vec_clear(left, length);
    return both;
}

/* On 0..1. The coefficients are used up. */
static bool is_positive(arb_ptr coefficients, slong length, slong prec)
{
    fmpz_t binomial;
    fmpz_init(binomial);
    for (slong k = 0; k < length; k++) {
        fmpz_bin_uiui(binomial, length - 1, k);
        arb_div_fmpz(coefficients + k, coefficients + k, binomial, prec);
    }
    fmpz_clear(binomial);
    for (slong level = 1; level < length; level++)
        for (slong k = length - 1; k >= level; k--)
            arb_add(coefficients + k, coefficients + k, coefficients + k - 1, prec);
    slong splits = MOST_SUBDIVISIONS;
    return length > 0 && is_positive_bernstein(coefficients, length, &splits, prec);
}

/* At the true point (x0, y0), the regret v den(x) - num(x) is (x - x0)^order times a polynomial.
 * Synthetic division encloses that quotient, and the remainders it drops are exactly 0. */
bool alice_is_only_best_reply(const alice_surface *s, int player, arb_srcptr point, slong order,
                              slong prec)
{
    arb_poly_t num, regret;
    arb_t value, below;
    arb_poly_init(num);
    arb_poly_init(regret);
    arb_init(value);
    arb_init(below);
    alice_surface_slice_arb(num, s, s->num[player], player, point + !player, prec);
    alice_surface_slice_arb(regret, s, s->den, player, point + !player, prec);
    arb_poly_evaluate_horner(value, num, point + player, prec);
    arb_poly_evaluate_horner(below, regret, point + player, prec);
    arb_div(value, value, below, prec);
    arb_poly_scalar_mul(regret, regret, value, prec);
    arb_poly_sub(regret, regret, num, prec);
    if (arb_is_one(point + player) && order % 2 == 1)
        arb_poly_neg(regret, regret);
    arb_ptr c = regret->coeffs;
    for (slong done = 0; done < order; done++)
        for (slong k = regret->length - 2; k > done; k--)
            arb_addmul(c + k, c + k + 1, point + player, prec);
    bool only = regret->length > order && is_positive(c + order, regret->length - order, prec);
    arb_poly_clear(num);
    arb_poly_clear(regret);
    arb_clear(value);
    arb_clear(below);
    return only;
}
