#include "poly/factor.h"

#include "poly/irreducible.h"

enum {
    /* Below this degree FLINT's own method is as quick. */
    LEAST_DEGREE_TO_PROVE = 24
};

/* The factors are distinct. FLINT's own insertion is not meant for linear ones. */
static void append_factor(fmpz_poly_factor_t res, const fmpz_poly_t factor, slong exponent)
{
    fmpz_poly_factor_fit_length(res, res->num + 1);
    fmpz_poly_set(res->p + res->num, factor);
    res->exp[res->num++] = exponent;
}

static void insert_factors(fmpz_poly_factor_t res, const fmpz_poly_t squarefree, slong exponent)
{
    if (squarefree->length > LEAST_DEGREE_TO_PROVE && alice_poly_proves_irreducible(squarefree)) {
        append_factor(res, squarefree, exponent);
        return;
    }
    fmpz_poly_factor_t factors;
    fmpz_poly_factor_init(factors);
    fmpz_poly_factor(factors, squarefree);
    for (slong i = 0; i < factors->num; i++)
        append_factor(res, factors->p + i, exponent);
    fmpz_poly_factor_clear(factors);
}

/* Takes out b x - a as often as it divides. */
static void take_linear(fmpz_poly_factor_t res, fmpz_poly_t f, slong a, slong b)
{
    fmpz_poly_t linear, quotient;
    fmpz_poly_init(linear);
    fmpz_poly_init(quotient);
    fmpz_poly_set_coeff_si(linear, 1, b);
    fmpz_poly_set_coeff_si(linear, 0, -a);
    slong times = 0;
    for (; fmpz_poly_divides(quotient, f, linear); times++)
        fmpz_poly_swap(f, quotient);
    if (times > 0)
        append_factor(res, linear, times);
    fmpz_poly_clear(linear);
    fmpz_poly_clear(quotient);
}

void alice_poly_factor(fmpz_poly_factor_t res, const fmpz_poly_t f)
{
    if (f->length <= LEAST_DEGREE_TO_PROVE) {
        fmpz_poly_factor(res, f);
        return;
    }
    fmpz_poly_t rest;
    fmpz_poly_factor_t parts;
    fmpz_poly_init(rest);
    fmpz_poly_factor_init(parts);
    fmpz_poly_set(rest, f);
    /* Probabilities often vanish at 0, 1 or 1/2, and otherwise seldom factor. */
    take_linear(res, rest, 0, 1);
    take_linear(res, rest, 1, 1);
    take_linear(res, rest, 1, 2);
    fmpz_poly_factor_squarefree(parts, rest);
    fmpz_set(&res->c, &parts->c);
    for (slong i = 0; i < parts->num; i++)
        insert_factors(res, parts->p + i, parts->exp[i]);
    fmpz_poly_clear(rest);
    fmpz_poly_factor_clear(parts);
}

static double work_for(double degree, double bits)
{
    return degree * degree * (2 * degree + bits);
}

double alice_poly_factor_work(const fmpz_poly_t f)
{
    return work_for((double)f->length, (double)FLINT_ABS(fmpz_poly_max_bits(f)));
}

/* Most of the work is in factoring an image in one variable. */
double alice_factor_work(const fmpz_mpoly_t f, const fmpz_mpoly_ctx_t ring)
{
    double degree = (double)fmpz_mpoly_total_degree_si(f, ring);
    return work_for(fmin(degree, (double)f->length), (double)alice_mpoly_bits(f));
}

static void factor_in_one_variable(alice_factored_t res, const fmpz_mpoly_t f, slong var,
                                   const fmpz_mpoly_ctx_t ring)
{
    fmpz_poly_t dense;
    fmpz_poly_factor_t factors;
    fmpz_mpoly_t factor;
    fmpz_poly_init(dense);
    fmpz_poly_factor_init(factors);
    fmpz_mpoly_init(factor, ring);
    fmpz_mpoly_get_fmpz_poly(dense, f, var, ring);
    alice_poly_factor(factors, dense);
    alice_factored_set_fmpz(res, &factors->c);
    for (slong i = 0; i < factors->num; i++) {
        fmpz_mpoly_set_fmpz_poly(factor, factors->p + i, var, ring);
        alice_factored_append(res, factor, factors->exp[i], ring);
    }
    fmpz_poly_clear(dense);
    fmpz_poly_factor_clear(factors);
    fmpz_mpoly_clear(factor, ring);
}

/* FLINT's methods fail only on exponents that do not fit a word. */
static void factor_by(alice_factored_t res,
                      int (*method)(fmpz_mpoly_factor_t, const fmpz_mpoly_t,
                                    const fmpz_mpoly_ctx_t),
                      const fmpz_mpoly_t f, const fmpz_mpoly_ctx_t ring)
{
    fmpz_mpoly_factor_t found;
    fmpz_mpoly_t base;
    fmpz_mpoly_factor_init(found, ring);
    fmpz_mpoly_init(base, ring);
    method(found, f, ring);
    alice_factored_one(res);
    fmpz_mpoly_factor_get_constant_fmpz(res->constant, found, ring);
    for (slong i = 0; i < fmpz_mpoly_factor_length(found, ring); i++) {
        fmpz_mpoly_factor_swap_base(base, found, i, ring);
        alice_factored_append(res, base, fmpz_mpoly_factor_get_exp_si(found, i, ring), ring);
    }
    fmpz_mpoly_factor_clear(found, ring);
    fmpz_mpoly_clear(base, ring);
}

#if __FLINT_RELEASE < 30200
static slong variables_in(const fmpz_mpoly_t f, const fmpz_mpoly_ctx_t ring)
{
    slong count = 0;
    for (slong v = 0; v < fmpz_mpoly_ctx_nvars(ring); v++)
        count += fmpz_mpoly_degree_si(f, v, ring) > 0;
    return count;
}

/* Each factor of f has all its variables, so it shows in any image in one of them that keeps the
 * degree. The point is large, because the closed forms of a race often split at small ones. */
static bool has_irreducible_image(const fmpz_mpoly_t f, const fmpz_mpoly_ctx_t ring)
{
    slong kept = 0;
    while (fmpz_mpoly_degree_si(f, kept, ring) <= 0)
        kept++;
    fmpz_mpoly_t image;
    alice_factored_t factors;
    fmpz_mpoly_init(image, ring);
    alice_factored_init(factors);
    fmpz_mpoly_set(image, f, ring);
    for (slong v = kept + 1; v < fmpz_mpoly_ctx_nvars(ring); v++)
        fmpz_mpoly_evaluate_one_fmpz(image, image, v, &(fmpz){101 + 30 * v * v}, ring);
    if (fmpz_mpoly_degree_si(image, kept, ring) == fmpz_mpoly_degree_si(f, kept, ring))
        factor_in_one_variable(factors, image, kept, ring);
    bool irreducible = factors->num == 1 && fmpz_is_one(factors->exp);
    fmpz_mpoly_clear(image, ring);
    alice_factored_clear(factors, ring);
    return irreducible;
}

/* In three variables or more, FLINT before 3.2 can guess the factors' leading coefficients wrongly
 * and abort (its issue 1998). Zassenhaus's method guesses none, but is slow to find no factor. It
 * is undocumented, and so is compiled only for those releases. */
static void factor_without_guessing(alice_factored_t res, const fmpz_mpoly_t f,
                                    const fmpz_mpoly_ctx_t ring)
{
    /* It also splits off the content in each variable. */
    factor_by(res, fmpz_mpoly_factor_squarefree, f, ring);
    for (slong i = 0; i < res->num; i++)
        if (!has_irreducible_image(res->poly + i, ring)) {
            factor_by(res, fmpz_mpoly_factor_zassenhaus, f, ring);
            return;
        }
}
#endif

void alice_factor(alice_factored_t res, const fmpz_mpoly_t f, const fmpz_mpoly_ctx_t ring)
{
    slong var = alice_mpoly_lone_variable(f, ring);
    if (fmpz_mpoly_is_fmpz(f, ring)) {
        alice_factored_one(res);
        fmpz_mpoly_get_fmpz(res->constant, f, ring);
    } else if (fmpz_mpoly_total_degree_si(f, ring) == 1) {
        alice_factored_one(res);
        alice_factored_append(res, f, 1, ring);
        _fmpz_vec_content(res->constant, f->coeffs, f->length);
        fmpz_mpoly_scalar_divexact_fmpz(res->poly, res->poly, res->constant, ring);
    } else if (var >= 0) {
        factor_in_one_variable(res, f, var, ring);
#if __FLINT_RELEASE < 30200
    } else if (variables_in(f, ring) > 2) {
        factor_without_guessing(res, f, ring);
#endif
    } else {
        factor_by(res, fmpz_mpoly_factor, f, ring);
    }
    for (slong i = 0; i < res->num; i++)
        if (alice_mpoly_sign(res->poly + i) < 0)
            alice_negate_factor(res, i, ring);
}

void alice_negate_factor(alice_factored_t product, slong index, const fmpz_mpoly_ctx_t ring)
{
    fmpz_mpoly_neg(product->poly + index, product->poly + index, ring);
    if (fmpz_is_odd(product->exp + index))
        fmpz_neg(product->constant, product->constant);
}

void alice_orient(alice_factored_t product, const fmpq *point, const alice_symbols *symbols)
{
    for (slong i = 0; i < product->num; i++)
        if (alice_mpoly_sign_at(product->poly + i, point, symbols) < 0)
            alice_negate_factor(product, i, symbols->ring);
}

void alice_expand(fmpz_mpoly_t res, const alice_factored_t factors, const fmpz_mpoly_ctx_t ring)
{
    slong count = factors->num + 1;
    fmpz_mpoly_struct *powers = alice_mpoly_vec_init(count, ring);
    fmpz_mpoly_set_fmpz(powers + factors->num, factors->constant, ring);
    for (slong i = 0; i < factors->num; i++)
        fmpz_mpoly_pow_ui(powers + i, factors->poly + i, fmpz_get_ui(factors->exp + i), ring);
    for (slong gap = 1; gap < count; gap *= 2)
        for (slong i = 0; i + gap < count; i += 2 * gap)
            fmpz_mpoly_mul(powers + i, powers + i, powers + i + gap, ring);
    fmpz_mpoly_swap(res, powers, ring);
    alice_mpoly_vec_clear(powers, count, ring);
}
