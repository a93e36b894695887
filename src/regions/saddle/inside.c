/* A saddle point inside the square, where both slopes vanish. */
#include "poly/factor.h"
#include "regions/saddle/points.h"
#include "regions/saddle/reply.h"
#include "special/gauss.h"
#include "value/decimal.h"
#include "value/precision.h"

enum {
    EXTRA_NEWTON_STEPS = 8,
    MOST_RESULTANT_DEGREE = 800
};

static bool is_inside(const arb_t x)
{
    arb_t one;
    arb_init(one);
    arb_one(one);
    bool inside = arb_is_positive(x) && arb_lt(x, one);
    arb_clear(one);
    return inside;
}

/* Newton's method, and then its interval form: a box that holds its own image holds just one zero.
 */
static alice_status enclose_stationary(arb_ptr res, arb_ptr box, const alice_surface *s,
                                       const fmpq *guess, slong prec, alice_ctx_t ctx)
{
    alice_status status = ALICE_OK;
    arb_ptr centre = _arb_vec_init(2);
    slong guard = alice_surface_guard_bits(s);
    for (int i = 0; i < 2; i++)
        arb_set_fmpq(res + i, guess + i, guard);
    for (slong step = EXTRA_NEWTON_STEPS + FLINT_BIT_COUNT(prec); step >= 0 && status == ALICE_OK;
         step--) {
        for (int i = 0; i < 2; i++) {
            arb_get_mid_arb(centre + i, res + i);
            arb_set(box + i, centre + i);
            if (step == 0)
                mag_set_ui_2exp_si(arb_radref(box + i), 1, -prec / 2);
        }
        alice_surface_newton_image(res, s, s->slope, centre, box,
                                   FLINT_MIN(prec, guard + (2 * prec >> step)));
        status = is_inside(res) && is_inside(res + 1) ? alice_poll(ctx) : ALICE_UNDECIDED;
    }
    if (status == ALICE_OK && !(arb_contains(box, res) && arb_contains(box + 1, res + 1)))
        status = ALICE_UNDECIDED;
    _arb_vec_clear(centre, 2);
    return status;
}

/* Sets found[0..2] to the point and its payoff. */
static alice_status prove(arb_ptr found, arb_ptr box, const alice_surface *s, const fmpq *guess,
                          slong prec, alice_ctx_t ctx)
{
    alice_status status = enclose_stationary(found, box, s, guess, prec, ctx);
    for (int player = 0; player < 2 && status == ALICE_OK; player++)
        if (!alice_is_only_best_reply(s, player, found, 2,
                                      FLINT_MIN(prec, 8 * alice_surface_guard_bits(s))))
            status = ALICE_UNDECIDED;
    if (status != ALICE_OK)
        return status;
    arb_t below;
    arb_init(below);
    alice_surface_evaluate(found + 2, s, s->num[0], found, prec);
    alice_surface_evaluate(below, s, s->den, found, prec);
    arb_div(found + 2, found + 2, below, prec);
    arb_clear(below);
    return ALICE_OK;
}

/* Whether curves[0] divides f, and has a zero in the box and the open square in common with the
 * quotient, which goes to curves[1]. */
static bool crosses_cofactor(fmpz_mpoly_struct *curves, const alice_surface *s,
                             const fmpz_mpoly_t f, arb_srcptr box, slong prec)
{
    if (!fmpz_mpoly_divides(curves + 1, f, curves, s->ring))
        return false;
    arb_ptr centre = _arb_vec_init(4), image = centre + 2;
    for (int i = 0; i < 2; i++)
        arb_get_mid_arb(centre + i, box + i);
    alice_surface_newton_image(image, s, curves, centre, box, prec);
    bool cross = true;
    for (int i = 0; i < 2; i++)
        cross = cross && is_inside(image + i) && arb_contains(box + i, image + i);
    _arb_vec_clear(centre, 4);
    return cross;
}

/* Tries to prove that the value is the simplest fraction c in its ball, as in any game that is fair
 * after a change of symbols. If num - c den = f g, then a common zero of f and g is stationary and
 * has the payoff c. The box holds only one stationary point. Sets `curves` to f and g. */
static bool find_rational_value(fmpq_t c, fmpz_mpoly_struct *curves, const alice_surface *s,
                                const arb_t value, arb_srcptr box, slong prec)
{
    if (!arb_is_finite(value))
        return false;
    fmpq *ends = _fmpq_vec_init(2);
    fmpz_mpoly_t level;
    alice_factored_t factors;
    fmpz_mpoly_init(level, s->ring);
    alice_factored_init(factors);
    alice_arb_get_ends(ends, ends + 1, value, prec);
    fmpq_simplest_between(c, ends, ends + 1);
    fmpz_mpoly_scalar_fmma(level, s->num[1], fmpq_denref(c), s->den, fmpq_numref(c), s->ring);
    /* The two diagonals are the usual factors, and factoring would double the time of a large game.
     */
    static const char *const diagonals[] = {"x1-x2", "x1+x2-1"};
    bool found = false;
    for (int i = 0; i < 2 && !found; i++) {
        fmpz_mpoly_set_str_pretty(curves, diagonals[i], (const char *[]){"x1", "x2"}, s->ring);
        found = crosses_cofactor(curves, s, level, box, prec);
    }
    if (!found)
        alice_factor(factors, level, s->ring);
    for (slong i = 0; i < factors->num && !found; i++) {
        fmpz_mpoly_set(curves, factors->poly + i, s->ring);
        found = crosses_cofactor(curves, s, level, box, prec);
    }
    _fmpq_vec_clear(ends, 2);
    fmpz_mpoly_clear(level, s->ring);
    alice_factored_clear(factors, s->ring);
    return found;
}

/* The resultant of f[0] and f[1] in the other variable, interpolated from integer points at which
 * neither loses degree. Unless one is linear, that is several times faster than
 * fmpz_mpoly_resultant. */
static void resultant(fmpz_poly_t res, const alice_surface *s, const fmpz_mpoly_struct *f,
                      int player, slong points)
{
    fmpz *at = _fmpz_vec_init(points), *values = _fmpz_vec_init(points);
    fmpz_poly_struct slices[2];
    fmpz_mpoly_t slice;
    fmpz_poly_init(slices);
    fmpz_poly_init(slices + 1);
    fmpz_mpoly_init(slice, s->ring);
    for (slong x = -points / 2, count = 0; count < points; x++) {
        bool full = true;
        fmpz_set_si(at + count, x);
        for (int i = 0; i < 2 && full; i++) {
            full = fmpz_mpoly_evaluate_one_fmpz(slice, f + i, player, at + count, s->ring);
            fmpz_mpoly_get_fmpz_poly(slices + i, slice, !player, s->ring);
            full = full &&
                   fmpz_poly_degree(slices + i) == fmpz_mpoly_degree_si(f + i, !player, s->ring);
        }
        if (full)
            fmpz_poly_resultant(values + count++, slices, slices + 1);
    }
    fmpz_poly_interpolate_fmpz_vec(res, at, values, points);
    _fmpz_vec_clear(at, points);
    _fmpz_vec_clear(values, points);
    fmpz_poly_clear(slices);
    fmpz_poly_clear(slices + 1);
    fmpz_mpoly_clear(slice, s->ring);
}

/* A polynomial in the player's variable that vanishes at the point, or false if that costs too
 * much. A common factor of the curves cannot vanish there, as their Jacobian is regular. */
static bool eliminate(fmpz_poly_t res, const alice_surface *s, const fmpz_mpoly_struct *curves,
                      int player)
{
    fmpz_mpoly_struct *f = alice_mpoly_vec_init(3, s->ring);
    slong first[2], second[2];
    bool found = fmpz_mpoly_gcd_cofactors(f + 2, f, f + 1, curves, curves + 1, s->ring);
    fmpz_mpoly_degrees_si(first, f, s->ring);
    fmpz_mpoly_degrees_si(second, f + 1, s->ring);
    slong degree = first[0] * second[1] + first[1] * second[0];
    found = found && degree <= MOST_RESULTANT_DEGREE;
    if (found && first[!player] == 1 && fmpz_mpoly_resultant(f + 2, f, f + 1, !player, s->ring))
        fmpz_mpoly_get_fmpz_poly(res, f + 2, player, s->ring);
    else if (found)
        resultant(res, s, f, player, degree + 1);
    alice_mpoly_vec_clear(f, 3, s->ring);
    return found;
}

/* The ball holds a root of f. It is left in place if another root is too near to tell apart. */
static alice_status set_root_in_ball(alice_saddle_set *res, int player, const fmpz_poly_t f,
                                     const arb_t ball, alice_ctx_t ctx)
{
    alice_roots roots = {0};
    fmpq_t from, to;
    arb_t wide;
    fmpq_init(from);
    fmpq_init(to);
    arb_init(wide);
    /* Widened, so that the whole ball lies strictly between two short fractions. */
    arb_set(wide, ball);
    arb_add_error_2exp_si(wide, -64);
    alice_arb_get_ends(from, to, wide, 64);
    alice_status status = alice_roots_isolate_fmpq(&roots, f, from, to, true, ctx);
    if (status == ALICE_OK && roots.length == 1)
        alice_saddle_set_roots(res, player, &roots);
    alice_roots_clear(&roots);
    fmpq_clear(from);
    fmpq_clear(to);
    arb_clear(wide);
    return status;
}

alice_status alice_saddle_inside(alice_saddle_set *res, const alice_surface *s, const fmpq *guess,
                                 slong digits, bool polynomials, alice_ctx_t ctx)
{
    arb_ptr found = _arb_vec_init(5), value = found + 2, box = found + 3;
    fmpz_mpoly_struct *curves = alice_mpoly_vec_init(2, s->ring);
    fmpq_t exact;
    fmpq_init(exact);
    bool rational = false;
    alice_status status = ALICE_UNDECIDED;
    slong wanted = alice_digits_to_prec(digits), guard = 2 * alice_surface_guard_bits(s);
    alice_precision prec = {.bits = wanted + guard, .most = wanted + 4 * guard, .fixed = wanted};
    while (alice_precision_next(&prec, &status, ctx)) {
        status = prove(found, box, s, guess, prec.bits, ctx);
        if (status == ALICE_OK &&
            !(alice_arb_can_round(found, digits) && alice_arb_can_round(found + 1, digits)))
            status = ALICE_UNDECIDED;
        if (status == ALICE_OK && !alice_arb_can_round(value, digits)) {
            rational = find_rational_value(exact, curves, s, value, box, prec.bits);
            status = rational ? ALICE_OK : ALICE_UNDECIDED;
        }
    }
    if (status == ALICE_OK) {
        for (int player = 0; player < 2; player++) {
            alice_saddle_set_resize(res, player, 1);
            alice_value_set_arb(res->optimal[player], found + player);
        }
        if (rational)
            alice_value_set_fmpq(res->value, exact);
        else
            alice_value_set_arb(res->value, value);
    }
    fmpz_poly_t f;
    fmpz_poly_init(f);
    for (int player = 0; player < 2 && polynomials && status == ALICE_OK; player++)
        if (eliminate(f, s, rational ? curves : s->slope, player))
            status = set_root_in_ball(res, player, f, found + player, ctx);
    fmpz_poly_clear(f);
    _arb_vec_clear(found, 5);
    alice_mpoly_vec_clear(curves, 2, s->ring);
    fmpq_clear(exact);
    return status;
}
