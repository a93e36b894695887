#include "regions/saddle/surface.h"

/* With h = gcd(den, den'), the derivative is (num' den / h - num den' / h) / (den^2 / h). */
static void set_slope(alice_surface *s, int player)
{
    fmpz_mpoly_t derivative, common, part;
    fmpz_mpoly_init(derivative, s->ring);
    fmpz_mpoly_init(common, s->ring);
    fmpz_mpoly_init(part, s->ring);
    fmpz_mpoly_derivative(derivative, s->den, player, s->ring);
    if (!fmpz_mpoly_gcd_cofactors(common, part, derivative, s->den, derivative, s->ring)) {
        fmpz_mpoly_set(part, s->den, s->ring);
        fmpz_mpoly_derivative(derivative, s->den, player, s->ring);
    }
    fmpz_mpoly_derivative(common, s->num[player], player, s->ring);
    fmpz_mpoly_mul(part, part, common, s->ring);
    fmpz_mpoly_mul(derivative, derivative, s->num[player], s->ring);
    fmpz_mpoly_sub(s->slope + player, part, derivative, s->ring);
    fmpz_mpoly_clear(derivative, s->ring);
    fmpz_mpoly_clear(common, s->ring);
    fmpz_mpoly_clear(part, s->ring);
}

static bool is_negative_at_centre(const alice_surface *s, const fmpz_mpoly_t f)
{
    arb_ptr x = _arb_vec_init(3);
    arb_set_d(x, 0.5);
    arb_set_d(x + 1, 0.5);
    alice_surface_evaluate(x + 2, s, f, x, ARF_PREC_EXACT);
    bool negative = arb_is_negative(x + 2);
    _arb_vec_clear(x, 3);
    return negative;
}

void alice_surface_init(alice_surface *s, const fmpz_mpoly_t num, const fmpz_mpoly_t den,
                        const slong *variables, const fmpz_mpoly_ctx_t ring)
{
    fmpz_mpoly_ctx_init(s->ring, 2, ORD_LEX);
    slong images[ALICE_MAX_SYMBOLS];
    for (slong i = 0; i < fmpz_mpoly_ctx_nvars(ring); i++)
        images[i] = i == variables[0] ? 0 : i == variables[1] ? 1 : -1;
    fmpz_mpoly_init(s->num[0], s->ring);
    fmpz_mpoly_init(s->den, s->ring);
    fmpz_mpoly_compose_fmpz_mpoly_gen(s->num[0], num, images, ring, s->ring);
    fmpz_mpoly_compose_fmpz_mpoly_gen(s->den, den, images, ring, s->ring);
    if (is_negative_at_centre(s, s->den)) {
        fmpz_mpoly_neg(s->num[0], s->num[0], s->ring);
        fmpz_mpoly_neg(s->den, s->den, s->ring);
    }
    fmpz_mpoly_init(s->num[1], s->ring);
    fmpz_mpoly_neg(s->num[1], s->num[0], s->ring);
    for (int player = 0; player < 2; player++) {
        fmpz_mpoly_init(s->slope + player, s->ring);
        set_slope(s, player);
    }
}

void alice_surface_clear(alice_surface *s)
{
    for (int player = 0; player < 2; player++) {
        fmpz_mpoly_clear(s->num[player], s->ring);
        fmpz_mpoly_clear(s->slope + player, s->ring);
    }
    fmpz_mpoly_clear(s->den, s->ring);
    fmpz_mpoly_ctx_clear(s->ring);
}

static slong degree_in(const alice_surface *s, int player)
{
    return FLINT_MAX(fmpz_mpoly_degree_si(s->num[0], player, s->ring),
                     fmpz_mpoly_degree_si(s->den, player, s->ring));
}

slong alice_surface_degree(const alice_surface *s)
{
    return FLINT_MAX(degree_in(s, 0), degree_in(s, 1));
}

slong alice_surface_guard_bits(const alice_surface *s)
{
    return 2 * FLINT_ABS(fmpz_mpoly_max_bits(s->slope)) + 8 * alice_surface_degree(s) + 64;
}

static void substitute(fmpz_poly_t res, const alice_surface *s, const fmpz_mpoly_t f, int player,
                       const fmpz *powers)
{
    slong length = degree_in(s, player) + 1, exponents[2];
    fmpz_poly_fit_length(res, length);
    _fmpz_vec_zero(res->coeffs, length);
    for (slong k = 0; k < f->length; k++) {
        fmpz_mpoly_get_term_exp_si(exponents, f, k, s->ring);
        fmpz_addmul(res->coeffs + exponents[player], f->coeffs + k, powers + exponents[!player]);
    }
    _fmpz_poly_set_length(res, length);
    _fmpz_poly_normalise(res);
}

void alice_surface_slice(fmpz_poly_q_t res, const alice_surface *s, int player, const fmpq_t other)
{
    slong degree = degree_in(s, !player);
    fmpz *powers = _fmpz_vec_init(degree + 1);
    fmpz_pow_ui(powers, fmpq_denref(other), degree);
    for (slong k = 1; k <= degree; k++) {
        fmpz_divexact(powers + k, powers + k - 1, fmpq_denref(other));
        fmpz_mul(powers + k, powers + k, fmpq_numref(other));
    }
    substitute(res->num, s, s->num[player], player, powers);
    substitute(res->den, s, s->den, player, powers);
    fmpz_poly_q_canonicalise(res);
    _fmpz_vec_clear(powers, degree + 1);
}

void alice_surface_slice_arb(arb_poly_t res, const alice_surface *s, const fmpz_mpoly_t f,
                             int player, const arb_t other, slong prec)
{
    slong degrees[2], exponents[2];
    fmpz_mpoly_degrees_si(degrees, f, s->ring);
    slong count = FLINT_MAX(degrees[!player], 0) + 1, length = degrees[player] + 1;
    arb_ptr powers = _arb_vec_init(count);
    _arb_vec_set_powers(powers, other, count, prec);
    arb_poly_fit_length(res, length);
    _arb_vec_zero(res->coeffs, length);
    for (slong k = 0; k < f->length; k++) {
        fmpz_mpoly_get_term_exp_si(exponents, f, k, s->ring);
        arb_addmul_fmpz(res->coeffs + exponents[player], powers + exponents[!player], f->coeffs + k,
                        prec);
    }
    _arb_poly_set_length(res, length);
    _arb_poly_normalise(res);
    _arb_vec_clear(powers, count);
}

void alice_surface_evaluate(arb_t res, const alice_surface *s, const fmpz_mpoly_t f,
                            arb_srcptr point, slong prec)
{
    arb_poly_t slice;
    arb_poly_init(slice);
    alice_surface_slice_arb(slice, s, f, 0, point + 1, prec);
    arb_poly_evaluate_horner(res, slice, point, prec);
    arb_poly_clear(slice);
}

void alice_surface_newton_image(arb_ptr res, const alice_surface *s, const fmpz_mpoly_struct *f,
                                arb_srcptr centre, arb_srcptr box, slong prec)
{
    arb_ptr work = _arb_vec_init(8), jacobian = work, slopes = work + 4;
    arb_ptr determinant = work + 6, step = work + 7;
    fmpz_mpoly_t derivative;
    fmpz_mpoly_init(derivative, s->ring);
    for (slong i = 0; i < 2; i++) {
        alice_surface_evaluate(slopes + i, s, f + i, centre, prec);
        for (slong j = 0; j < 2; j++) {
            fmpz_mpoly_derivative(derivative, f + i, j, s->ring);
            alice_surface_evaluate(jacobian + 2 * i + j, s, derivative, box, prec);
        }
    }
    arb_mul(determinant, jacobian, jacobian + 3, prec);
    arb_submul(determinant, jacobian + 1, jacobian + 2, prec);
    for (slong i = 0; i < 2; i++) {
        arb_mul(step, jacobian + 3 * (1 - i), slopes + i, prec);
        arb_submul(step, jacobian + 1 + i, slopes + 1 - i, prec);
        arb_div(step, step, determinant, prec);
        arb_sub(res + i, centre + i, step, prec);
    }
    fmpz_mpoly_clear(derivative, s->ring);
    _arb_vec_clear(work, 8);
}
