#include "regions/boundary/curve.h"

#include "poly/symbols.h"

enum {
    P1,
    P2,
    P3
};

void alice_curve_init(alice_curve *curve, const fmpz_mpoly_t f, const fmpz_mpoly_ctx_t ring)
{
    curve->f = f;
    curve->ring = ring;
    alice_ternary_init(&curve->form, fmpz_mpoly_total_degree_si(f, ring));
    for (slong i = 0; i < f->length; i++)
        fmpz_set(alice_ternary_coeff(&curve->form, P1,
                                     fmpz_mpoly_get_term_var_exp_si(f, i, P1, ring),
                                     fmpz_mpoly_get_term_var_exp_si(f, i, P2, ring)),
                 f->coeffs + i);
    /* So far the third variable stands for p1 + p2 + p3. */
    alice_ternary_shear(&curve->form, P3, P1);
    alice_ternary_shear(&curve->form, P3, P2);
}

void alice_curve_clear(alice_curve *curve)
{
    alice_ternary_clear(&curve->form);
}

/* A polynomial in x = p1 and y = p2, its derivatives, and room to work. */
enum {
    F,
    FX,
    FY,
    FXX,
    FXY,
    FYY,
    TERM,
    BEND,
    JET_LENGTH
};

/* Whether f divides the numerator of its curvature, fxx fy^2 - 2 fxy fx fy + fyy fx^2. */
static bool is_flat(fmpz_mpoly_struct *jet, const fmpz_mpoly_ctx_t ring)
{
    static const int terms[3][4] = {{1, FXX, FY, FY}, {-2, FXY, FX, FY}, {1, FYY, FX, FX}};
    fmpz_mpoly_zero(jet + BEND, ring);
    for (int i = 0; i < 3; i++) {
        fmpz_mpoly_scalar_mul_si(jet + TERM, jet + terms[i][1], terms[i][0], ring);
        fmpz_mpoly_mul(jet + TERM, jet + TERM, jet + terms[i][2], ring);
        fmpz_mpoly_mul(jet + TERM, jet + TERM, jet + terms[i][3], ring);
        fmpz_mpoly_add(jet + BEND, jet + BEND, jet + TERM, ring);
    }
    return fmpz_mpoly_divides(jet + TERM, jet + BEND, jet + F, ring);
}

bool alice_curve_is_lines(const alice_curve *curve)
{
    if (curve->form.degree == 1)
        return true;
    const fmpz_mpoly_ctx_struct *ring = curve->ring;
    fmpz_mpoly_struct *jet = alice_mpoly_vec_init(JET_LENGTH, ring);
    fmpz_mpoly_struct *slice = alice_mpoly_vec_init(JET_LENGTH, ring);
    const fmpz two = 2;
    fmpz_mpoly_set(jet + F, curve->f, ring);
    fmpz_mpoly_derivative(jet + FX, jet + F, P1, ring);
    fmpz_mpoly_derivative(jet + FY, jet + F, P2, ring);
    fmpz_mpoly_derivative(jet + FXX, jet + FX, P1, ring);
    fmpz_mpoly_derivative(jet + FXY, jet + FX, P2, ring);
    fmpz_mpoly_derivative(jet + FYY, jet + FY, P2, ring);
    /* Divisibility survives y = 2, where most curves fail it at a small part of the cost. The
     * slice of f is not 0, since f is irreducible and not linear. */
    for (int i = F; i <= FYY; i++)
        fmpz_mpoly_evaluate_one_fmpz(slice + i, jet + i, P2, &two, ring);
    bool flat = is_flat(slice, ring) && is_flat(jet, ring);
    alice_mpoly_vec_clear(jet, JET_LENGTH, ring);
    alice_mpoly_vec_clear(slice, JET_LENGTH, ring);
    return flat;
}

void alice_curve_on_square(fmpz_mpoly_t res, const alice_curve *curve,
                           const fmpz_mpoly_ctx_t square)
{
    slong d = curve->form.degree;
    fmpz_mpoly_zero(res, square);
    for (slong j = 0; j <= d; j++)
        for (slong k = 0; j + k <= d; k++)
            fmpz_mpoly_push_term_fmpz_ui(res, alice_ternary_coeff(&curve->form, P2, j, k),
                                         (ulong[]){j + k, k}, square);
    fmpz_mpoly_sort_terms(res, square);
    fmpz_mpoly_combine_like_terms(res, square);
    fmpz_mpoly_t common;
    fmpz_mpoly_init(common, square);
    fmpz_mpoly_term_content(common, res, square);
    fmpz_mpoly_divides(res, res, common, square);
    fmpz_mpoly_clear(common, square);
}
