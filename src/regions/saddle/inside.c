/* A saddle point inside the square, where both slopes vanish. */
#include "poly/factor.h"
#include "regions/saddle/identify.h"
#include "regions/saddle/reply.h"
#include "regions/saddle/solve.h"
#include "special/gauss.h"
#include "value/decimal.h"

enum {
    EXTRA_NEWTON_STEPS = 8,
    PRECISION_ROUNDS = 3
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

/* Whether two polynomials have a common zero in the box and inside the square. */
static bool curves_cross(const alice_surface *s, const fmpz_mpoly_struct *curves, arb_srcptr box,
                         slong prec)
{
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
    fmpz_mpoly_factor_t factors;
    fmpz_mpoly_init(level, s->ring);
    fmpz_mpoly_factor_init(factors, s->ring);
    alice_arb_get_ends(ends, ends + 1, value, prec);
    fmpq_simplest_between(c, ends, ends + 1);
    fmpz_mpoly_scalar_fmma(level, s->num[1], fmpq_denref(c), s->den, fmpq_numref(c), s->ring);
    alice_factor(factors, level, s->ring);
    bool found = false;
    for (slong i = 0; i < factors->num && !found; i++) {
        fmpz_mpoly_set(curves, factors->poly + i, s->ring);
        found = fmpz_mpoly_divides(curves + 1, level, curves, s->ring) &&
                curves_cross(s, curves, box, prec);
    }
    _fmpq_vec_clear(ends, 2);
    fmpz_mpoly_clear(level, s->ring);
    fmpz_mpoly_factor_clear(factors, s->ring);
    return found;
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
    for (int round = 0; round < PRECISION_ROUNDS && status == ALICE_UNDECIDED; round++) {
        slong prec = alice_digits_to_prec(digits) + (2 * alice_surface_guard_bits(s) << round);
        status = prove(found, box, s, guess, prec, ctx);
        if (status == ALICE_OK &&
            !(alice_arb_can_round(found, digits) && alice_arb_can_round(found + 1, digits)))
            status = ALICE_UNDECIDED;
        if (status == ALICE_OK && !alice_arb_can_round(value, digits)) {
            rational = find_rational_value(exact, curves, s, value, box, prec);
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
        if (polynomials)
            status = alice_saddle_identify(res, s, rational ? curves : s->slope, found, ctx);
    }
    _arb_vec_clear(found, 5);
    alice_mpoly_vec_clear(curves, 2, s->ring);
    fmpq_clear(exact);
    return status;
}
