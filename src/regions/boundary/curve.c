#include "regions/boundary/curve.h"

#include "algebra/symbols.h"

/* The variables of a form. */
enum {
    P1,
    P2,
    TOTAL
};

void alice_curve_init(alice_curve *curve, const fmpz_mpoly_t f, const fmpz_mpoly_ctx_t ring)
{
    fmpz_mpoly_ctx_init(curve->ring, 3, ORD_LEX);
    fmpz_mpoly_init(curve->form, curve->ring);
    curve->degree = fmpz_mpoly_total_degree_si(f, ring);
    for (slong i = 0; i < f->length; i++) {
        ulong power[3] = {fmpz_mpoly_get_term_var_exp_ui(f, i, P1, ring),
                          fmpz_mpoly_get_term_var_exp_ui(f, i, P2, ring)};
        power[TOTAL] = curve->degree - power[P1] - power[P2];
        fmpz_mpoly_push_term_fmpz_ui(curve->form, f->coeffs + i, power, curve->ring);
    }
    fmpz_mpoly_sort_terms(curve->form, curve->ring);
}

void alice_curve_clear(alice_curve *curve)
{
    fmpz_mpoly_clear(curve->form, curve->ring);
    fmpz_mpoly_ctx_clear(curve->ring);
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
    if (curve->degree == 1)
        return true;
    const fmpz_mpoly_ctx_struct *ring = curve->ring;
    fmpz_mpoly_struct *jet = alice_mpoly_vec_init(JET_LENGTH, ring);
    fmpz_mpoly_struct *slice = alice_mpoly_vec_init(JET_LENGTH, ring);
    const fmpz one = 1, two = 2;
    fmpz_mpoly_evaluate_one_fmpz(jet + F, curve->form, TOTAL, &one, ring);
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

/* f = f (constant + slope u), where f has `length` coefficients and room for one more. */
static void mul_linear(fmpz *f, slong length, const fmpz *line)
{
    for (slong i = length; i >= 0; i--) {
        fmpz_mul(f + i, f + i, line);
        if (i > 0)
            fmpz_addmul(f + i, f + i - 1, line + 1);
    }
}

/* Homogeneous Horner's rule, in which every long number meets only a short one. That is many
 * times faster than FLINT's general composition. */
static void compose(fmpz *res, const alice_curve *curve, fmpz lines[3][2])
{
    slong d = curve->degree, room = d + 1;
    fmpz *powers = _fmpz_vec_init(room * room), *layer = _fmpz_vec_init(room);
    fmpz_t coeff;
    fmpz_init(coeff);
    fmpz_one(powers);
    for (slong j = 1; j <= d; j++) {
        _fmpz_vec_set(powers + j * room, powers + (j - 1) * room, j);
        mul_linear(powers + j * room, j, lines[P2]);
    }
    for (slong k = 0; k <= d; k++) {
        _fmpz_vec_zero(layer, room);
        for (slong j = 0; j <= k; j++) {
            fmpz_mpoly_get_coeff_fmpz_ui(coeff, curve->form, (ulong[]){k - j, j, d - k},
                                         curve->ring);
            mul_linear(layer, j, lines[P1]);
            _fmpz_vec_scalar_addmul_fmpz(layer, powers + j * room, j + 1, coeff);
        }
        mul_linear(res, k, lines[TOTAL]);
        _fmpz_vec_add(res, res, layer, k + 1);
    }
    _fmpz_vec_clear(powers, room * room);
    _fmpz_vec_clear(layer, room);
    fmpz_clear(coeff);
}

void alice_curve_restrict(fmpz_poly_t res, const alice_curve *curve, const fmpz *from,
                          const fmpz *to)
{
    fmpz lines[3][2] = {{0}};
    for (int box = 0; box < 3; box++) {
        fmpz_set(lines[box], from + box);
        fmpz_sub(lines[box] + 1, to + box, from + box);
    }
    _fmpz_vec_add(lines[TOTAL], lines[TOTAL], lines[P1], 2);
    _fmpz_vec_add(lines[TOTAL], lines[TOTAL], lines[P2], 2);
    fmpz_poly_fit_length(res, curve->degree + 1);
    _fmpz_vec_zero(res->coeffs, curve->degree + 1);
    _fmpz_poly_set_length(res, curve->degree + 1);
    compose(res->coeffs, curve, lines);
    _fmpz_poly_normalise(res);
    for (int box = 0; box < 3; box++)
        _fmpz_vec_zero(lines[box], 2);
}

void alice_curve_on_square(fmpz_mpoly_t res, const alice_curve *curve,
                           const fmpz_mpoly_ctx_t square)
{
    /* Horner's rule in the total, 1 + s + st. Layer k is the part of degree k in p1 and p2. */
    fmpz_mpoly_struct *layers = alice_mpoly_vec_init(curve->degree + 1, square);
    for (slong i = 0; i < curve->form->length; i++) {
        ulong power[3];
        fmpz_mpoly_get_term_exp_ui(power, curve->form, i, curve->ring);
        fmpz_mpoly_set_coeff_fmpz_ui(layers + power[P1] + power[P2], curve->form->coeffs + i,
                                     (ulong[]){power[P2], 0}, square);
    }
    fmpz_mpoly_t factor;
    fmpz_mpoly_init(factor, square);
    fmpz_mpoly_one(factor, square);
    fmpz_mpoly_set_coeff_ui_ui(factor, 1, (ulong[]){1, 0}, square);
    fmpz_mpoly_set_coeff_ui_ui(factor, 1, (ulong[]){1, 1}, square);
    fmpz_mpoly_zero(res, square);
    for (slong k = 0; k <= curve->degree; k++) {
        fmpz_mpoly_mul(res, res, factor, square);
        fmpz_mpoly_add(res, res, layers + k, square);
    }
    fmpz_mpoly_term_content(factor, res, square);
    fmpz_mpoly_divides(res, res, factor, square);
    fmpz_mpoly_clear(factor, square);
    alice_mpoly_vec_clear(layers, curve->degree + 1, square);
}

alice_status alice_roots_in_unit(alice_roots *res, const fmpz_poly_t f, bool minimal,
                                 alice_ctx_t ctx)
{
    alice_root ends[2];
    for (int i = 0; i < 2; i++) {
        alice_root_init(ends + i);
        alice_root_set_fmpq(ends + i, &(fmpq){i, 1});
    }
    alice_status status = alice_roots_isolate(res, f, ends, ends + 1, minimal, ctx);
    for (int i = 0; i < 2; i++)
        alice_root_clear(ends + i);
    return status;
}
