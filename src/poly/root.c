#include "poly/root.h"

void alice_root_init(alice_root *root)
{
    fmpz_poly_init(root->poly);
    fmpz_poly_set_coeff_si(root->poly, 1, 1);
    fmpq_init(root->lower);
    fmpq_init(root->upper);
    root->minimal = true;
    root->multiplicity = 1;
}

void alice_root_clear(alice_root *root)
{
    fmpz_poly_clear(root->poly);
    fmpq_clear(root->lower);
    fmpq_clear(root->upper);
}

void alice_root_set(alice_root *res, const alice_root *root)
{
    fmpz_poly_set(res->poly, root->poly);
    fmpq_set(res->lower, root->lower);
    fmpq_set(res->upper, root->upper);
    res->minimal = root->minimal;
    res->multiplicity = root->multiplicity;
}

void alice_rational_minpoly(fmpz_poly_t res, const fmpq_t x)
{
    fmpz_poly_zero(res);
    fmpz_poly_set_coeff_fmpz(res, 1, fmpq_denref(x));
    fmpz_neg(res->coeffs, fmpq_numref(x));
}

void alice_root_set_fmpq(alice_root *res, const fmpq_t x)
{
    fmpq_set(res->lower, x);
    fmpq_set(res->upper, x);
    alice_rational_minpoly(res->poly, x);
    res->minimal = true;
}

bool alice_root_is_rational(const alice_root *root)
{
    return fmpq_equal(root->lower, root->upper);
}

/* Whether a divisor of the root's polynomial has the root. */
static bool divisor_has_root(const fmpz_poly_t divisor, const alice_root *root)
{
    return alice_poly_sign_at(divisor, root->lower) * alice_poly_sign_at(divisor, root->upper) <= 0;
}

void alice_root_choose_factor(alice_root *root, const fmpz_poly_factor_t factors)
{
    if (alice_root_is_rational(root))
        return;
    slong i = 0;
    while (i + 1 < factors->num && !divisor_has_root(factors->p + i, root))
        i++;
    fmpz_poly_primitive_part(root->poly, factors->p + i);
    root->minimal = true;
    if (fmpz_poly_degree(root->poly) == 1) {
        fmpq_set_fmpz_frac(root->lower, root->poly->coeffs, root->poly->coeffs + 1);
        fmpq_neg(root->lower, root->lower);
        fmpq_set(root->upper, root->lower);
    }
}

void alice_root_minimise(alice_root *root)
{
    if (root->minimal)
        return;
    fmpz_poly_factor_t factors;
    fmpz_poly_factor_init(factors);
    alice_poly_factor(factors, root->poly);
    alice_root_choose_factor(root, factors);
    fmpz_poly_factor_clear(factors);
}

/* Moves one end to x, which is inside the interval. Returns the sign of root - x. */
static int cut(alice_root *root, const fmpq_t x, int sign_at_lower)
{
    int side = alice_poly_sign_at(root->poly, x) * sign_at_lower;
    if (side == 0)
        alice_root_set_fmpq(root, x);
    else
        fmpq_set(side > 0 ? root->lower : root->upper, x);
    return side;
}

/* One step of Abbott's quadratic interval refinement: the secant guesses which of 2^bits equal
 * pieces holds the root, and signs check the guess. Returns the bits to try next. */
static slong narrow(alice_root *root, slong bits)
{
    if (alice_root_is_rational(root))
        return bits;
    arb_t left, right;
    fmpq_t piece, x;
    fmpz_t index;
    arb_init(left);
    arb_init(right);
    fmpq_init(piece);
    fmpq_init(x);
    fmpz_init(index);

    alice_poly_evaluate(left, root->poly, root->lower, bits + 4);
    alice_poly_evaluate(right, root->poly, root->upper, bits + 4);
    int sign_at_lower = arf_sgn(arb_midref(left));
    arb_sub(right, left, right, bits + 30);
    arb_div(left, left, right, bits + 30);
    arb_mul_2exp_si(left, left, bits);
    arf_get_fmpz(index, arb_midref(left), ARF_RND_NEAR);
    if (fmpz_is_zero(index))
        fmpz_one(index);
    else if ((slong)fmpz_bits(index) > bits)
        fmpz_sub_ui(index, index, 1);

    fmpq_sub(piece, root->upper, root->lower);
    fmpq_div_2exp(piece, piece, bits);
    fmpq_mul_fmpz(x, piece, index);
    fmpq_add(x, x, root->lower);
    int side = cut(root, x, sign_at_lower);
    fmpq_mul_si(piece, piece, side);
    fmpq_add(x, x, piece);
    bool guessed = fmpq_equal(x, root->lower) || fmpq_equal(x, root->upper) ||
                   cut(root, x, sign_at_lower) != side;

    arb_clear(left);
    arb_clear(right);
    fmpq_clear(piece);
    fmpq_clear(x);
    fmpz_clear(index);
    return guessed ? 2 * bits : FLINT_MAX(bits / 2, 1);
}

/* A lower bound on the good bits of the interval. */
static slong good_bits(const alice_root *root)
{
    if (alice_root_is_rational(root))
        return WORD_MAX;
    if (fmpq_sgn(root->lower) * fmpq_sgn(root->upper) <= 0)
        return 0;
    fmpq_t ratio;
    fmpq_init(ratio);
    fmpq_sub(ratio, root->upper, root->lower);
    fmpq_div(ratio, fmpq_sgn(root->lower) > 0 ? root->lower : root->upper, ratio);
    slong bits = (slong)fmpz_bits(fmpq_numref(ratio)) - (slong)fmpz_bits(fmpq_denref(ratio)) - 1;
    fmpq_clear(ratio);
    return FLINT_MAX(bits, 0);
}

alice_status alice_root_refine(alice_root *root, slong bits, alice_ctx_t ctx)
{
    if (fmpq_sgn(root->lower) < 0 && fmpq_sgn(root->upper) > 0) {
        const fmpq zero = {0, 1};
        cut(root, &zero, alice_poly_sign_at(root->poly, root->lower));
    }
    slong have = good_bits(root), step = FLINT_MAX(have / 2, 2);
    alice_status status = ALICE_OK;
    for (; have < bits && status == ALICE_OK; have = good_bits(root)) {
        step = narrow(root, FLINT_MIN(step, bits - have + 2));
        status = alice_poll(ctx);
    }
    return status;
}

void alice_root_get_arb(arb_t res, const alice_root *root, slong prec)
{
    arb_set_fmpq(res, root->lower, prec);
    if (alice_root_is_rational(root))
        return;
    arb_t upper;
    arb_init(upper);
    arb_set_fmpq(upper, root->upper, prec);
    arb_union(res, res, upper, prec);
    arb_clear(upper);
}

static int sign_of(int comparison)
{
    return (comparison > 0) - (comparison < 0);
}

int alice_root_cmp_fmpq(const alice_root *root, const fmpq_t x)
{
    if (alice_root_is_rational(root))
        return sign_of(fmpq_cmp(root->lower, x));
    if (fmpq_cmp(root->lower, x) >= 0)
        return 1;
    if (fmpq_cmp(root->upper, x) <= 0)
        return -1;
    return alice_poly_sign_at(root->poly, x) * alice_poly_sign_at(root->poly, root->lower);
}

bool alice_poly_vanishes_at_root(const fmpz_poly_t f, const alice_root *root)
{
    if (alice_root_is_rational(root))
        return alice_poly_sign_at(f, root->lower) == 0;
    fmpz_poly_t common;
    fmpz_poly_init(common);
    fmpz_poly_gcd(common, f, root->poly);
    bool vanishes = divisor_has_root(common, root);
    fmpz_poly_clear(common);
    return vanishes;
}

/* Cheap narrowing nearly always decides, so an exact test for equality waits this many steps. */
enum {
    STEPS_BEFORE_EXACT = 4
};

int alice_root_cmp(alice_root *x, alice_root *y)
{
    slong x_bits = 2, y_bits = 2;
    for (slong step = 0; x != y; step++) {
        if (alice_root_is_rational(y))
            return alice_root_cmp_fmpq(x, y->lower);
        if (alice_root_cmp_fmpq(x, y->lower) <= 0)
            return -1;
        if (alice_root_cmp_fmpq(x, y->upper) >= 0)
            return 1;
        /* Now x is inside the interval of y, where the polynomial of y has no other root. */
        if (step == STEPS_BEFORE_EXACT && alice_poly_vanishes_at_root(y->poly, x))
            break;
        x_bits = narrow(x, x_bits);
        y_bits = narrow(y, y_bits);
    }
    return 0;
}

int alice_poly_sign_at_root(const fmpz_poly_t f, alice_root *root)
{
    arb_t x, value;
    arb_init(x);
    arb_init(value);
    int sign = 0;
    for (slong step = 0, bits = 4;; step++) {
        if (alice_root_is_rational(root)) {
            sign = alice_poly_sign_at(f, root->lower);
            break;
        }
        slong prec = 64 + (slong)(fmpq_height_bits(root->lower) + fmpq_height_bits(root->upper));
        alice_root_get_arb(x, root, prec);
        arb_fmpz_poly_evaluate_arb(value, f, x, prec);
        if (!arb_contains_zero(value)) {
            sign = arf_sgn(arb_midref(value));
            break;
        }
        if (step == STEPS_BEFORE_EXACT && alice_poly_vanishes_at_root(f, root))
            break;
        bits = narrow(root, bits);
    }
    arb_clear(x);
    arb_clear(value);
    return sign;
}

void alice_root_between(fmpq_t res, alice_root *left, alice_root *right)
{
    if (!left || !right) {
        fmpq_zero(res);
        if (left) {
            fmpz_fdiv_q(fmpq_numref(res), fmpq_numref(left->upper), fmpq_denref(left->upper));
            fmpq_add_si(res, res, 1);
        } else if (right) {
            fmpz_cdiv_q(fmpq_numref(res), fmpq_numref(right->lower), fmpq_denref(right->lower));
            fmpq_sub_si(res, res, 1);
        }
        return;
    }
    for (slong left_bits = 2, right_bits = 2; fmpq_cmp(left->upper, right->lower) >= 0;) {
        left_bits = narrow(left, left_bits);
        right_bits = narrow(right, right_bits);
    }
    fmpq_t from, to;
    fmpq_init(from);
    fmpq_init(to);
    fmpq_sub(to, right->lower, left->upper);
    fmpq_div_2exp(to, to, 2);
    fmpq_add(from, left->upper, to);
    fmpq_sub(to, right->lower, to);
    fmpq_simplest_between(res, from, to);
    fmpq_clear(from);
    fmpq_clear(to);
}
