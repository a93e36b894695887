/* A saddle point inside the square, where both slopes vanish. */
#include "algebra/decimal.h"
#include "algebra/special/gauss.h"
#include "regions/saddle/reply.h"
#include "regions/saddle/solve.h"

enum {
    EXTRA_NEWTON_STEPS = 8,
    PRECISION_ROUNDS = 3,
    MOST_RESULTANT_DEGREE = 800
};

/* Sets res = centre - J^-1 F(centre), for the slopes F and every Jacobian J over `box`. */
static void newton_image(arb_ptr res, const alice_surface *s, arb_srcptr centre, arb_srcptr box,
                         slong prec)
{
    arb_ptr work = _arb_vec_init(8), jacobian = work, slopes = work + 4;
    arb_ptr determinant = work + 6, step = work + 7;
    fmpz_mpoly_t derivative;
    fmpz_mpoly_init(derivative, s->ring);
    for (slong i = 0; i < 2; i++) {
        alice_surface_evaluate(slopes + i, s, s->slope[i], centre, prec);
        for (slong j = 0; j < 2; j++) {
            fmpz_mpoly_derivative(derivative, s->slope[i], j, s->ring);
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

static bool is_inside(const arb_t x)
{
    arb_t one;
    arb_init(one);
    arb_one(one);
    bool inside = arb_is_positive(x) && arb_lt(x, one);
    arb_clear(one);
    return inside;
}

/* Newton's method, and then its interval form: a box that holds its own image holds a zero. */
static alice_status enclose_stationary(arb_ptr res, const alice_surface *s, const fmpq *guess,
                                       slong prec, alice_ctx_t ctx)
{
    alice_status status = ALICE_OK;
    arb_ptr centre = _arb_vec_init(2), box = _arb_vec_init(2);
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
        newton_image(res, s, centre, box, FLINT_MIN(prec, guard + (2 * prec >> step)));
        status = is_inside(res) && is_inside(res + 1) ? alice_poll(ctx) : ALICE_UNDECIDED;
    }
    if (status == ALICE_OK && !(arb_contains(box, res) && arb_contains(box + 1, res + 1)))
        status = ALICE_UNDECIDED;
    _arb_vec_clear(centre, 2);
    _arb_vec_clear(box, 2);
    return status;
}

/* f with variable i replaced by variable sources[i], or by 1 less that if `reflected[i]`. */
static void rename_variables(fmpz_mpoly_t res, const alice_surface *s, const fmpz_mpoly_t f,
                             const int *sources, const bool *reflected)
{
    fmpz_mpoly_struct *images = alice_mpoly_vec_init(2, s->ring);
    for (int i = 0; i < 2; i++) {
        fmpz_mpoly_gen(images + i, sources[i], s->ring);
        if (reflected[i]) {
            fmpz_mpoly_neg(images + i, images + i, s->ring);
            fmpz_mpoly_add_ui(images + i, images + i, 1, s->ring);
        }
    }
    alice_mpoly_compose(res, f, images, s->ring, s->ring);
    alice_mpoly_vec_clear(images, 2, s->ring);
}

/* Whether exchanging the players, and with `reflected` also 0 and 1, negates the payoff. The
 * value is then 0, and a lone saddle point lies on the diagonal that stays fixed. */
static bool is_fair(const alice_surface *s, bool reflected)
{
    fmpz_mpoly_t image;
    fmpz_mpoly_init(image, s->ring);
    rename_variables(image, s, s->den, (int[]){1, 0}, (bool[]){reflected, reflected});
    bool fair = fmpz_mpoly_equal(image, s->den, s->ring);
    if (fair) {
        rename_variables(image, s, s->num[0], (int[]){1, 0}, (bool[]){reflected, reflected});
        fair = fmpz_mpoly_equal(image, s->num[1], s->ring);
    }
    fmpz_mpoly_clear(image, s->ring);
    return fair;
}

/* The resultant of f[0] and f[1] in the other variable, interpolated from integer points at which
 * neither loses degree. That is several times faster than fmpz_mpoly_resultant. */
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
            alice_mpoly_to_poly(slices + i, slice, !player, s->ring);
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
 * much. A common factor of the slopes cannot vanish there, as their Jacobian is regular. */
static bool eliminate(fmpz_poly_t res, const alice_surface *s, int player)
{
    fmpz_mpoly_struct *f = alice_mpoly_vec_init(3, s->ring);
    slong first[2], second[2];
    bool found = fmpz_mpoly_gcd_cofactors(f + 2, f, f + 1, s->slope[0], s->slope[1], s->ring);
    fmpz_mpoly_degrees_si(first, f, s->ring);
    fmpz_mpoly_degrees_si(second, f + 1, s->ring);
    slong degree = first[0] * second[1] + first[1] * second[0];
    found = found && degree <= MOST_RESULTANT_DEGREE;
    if (found)
        resultant(res, s, f, player, degree + 1);
    alice_mpoly_vec_clear(f, 3, s->ring);
    return found;
}

static void on_diagonal(fmpz_poly_t res, const alice_surface *s, int player, bool reflected)
{
    fmpz_mpoly_t f;
    fmpz_mpoly_init(f, s->ring);
    rename_variables(f, s, s->slope[player], (int[]){player, player},
                     (bool[]){reflected && player == 1, reflected && player == 0});
    alice_mpoly_to_poly(res, f, player, s->ring);
    fmpz_mpoly_clear(f, s->ring);
}

/* Replaces a ball by the root of f that it holds. */
static alice_status identify(alice_saddle_set *res, int player, const fmpz_poly_t f,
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
    alice_status status = alice_roots_between(&roots, f, from, to, true, ctx);
    if (status == ALICE_OK && roots.length == 1)
        alice_saddle_set_roots(res, player, &roots);
    alice_roots_clear(&roots);
    fmpq_clear(from);
    fmpq_clear(to);
    arb_clear(wide);
    return status;
}

typedef struct {
    bool fair, reflected;
} symmetry;

static alice_status find_polynomials(alice_saddle_set *res, const alice_surface *s, symmetry how,
                                     arb_srcptr point, alice_ctx_t ctx)
{
    alice_status status = ALICE_OK;
    fmpz_poly_t f;
    fmpz_poly_init(f);
    for (int player = 0; player < 2 && status == ALICE_OK; player++) {
        if (how.fair)
            on_diagonal(f, s, player, how.reflected);
        else if (!eliminate(f, s, player))
            break;
        status = identify(res, player, f, point + player, ctx);
    }
    fmpz_poly_clear(f);
    return status;
}

/* Sets found[0..2] to the point and its payoff. */
static alice_status prove(arb_ptr found, const alice_surface *s, const fmpq *guess, slong prec,
                          alice_ctx_t ctx)
{
    alice_status status = enclose_stationary(found, s, guess, prec, ctx);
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

alice_status alice_saddle_inside(alice_saddle_set *res, const alice_surface *s, const fmpq *guess,
                                 slong digits, bool polynomials, alice_ctx_t ctx)
{
    symmetry how = {is_fair(s, false), false};
    if (!how.fair)
        how.fair = how.reflected = is_fair(s, true);
    alice_status status = ALICE_UNDECIDED;
    arb_ptr found = _arb_vec_init(3);
    for (int round = 0; round < PRECISION_ROUNDS && status == ALICE_UNDECIDED; round++) {
        slong prec = alice_digits_to_prec(digits) + (2 * alice_surface_guard_bits(s) << round);
        status = prove(found, s, guess, prec, ctx);
        if (how.fair)
            arb_zero(found + 2);
        for (int i = 0; i < 3 && status == ALICE_OK; i++)
            if (!alice_arb_can_round(found + i, digits))
                status = ALICE_UNDECIDED;
    }
    if (status == ALICE_OK) {
        for (int player = 0; player < 2; player++) {
            alice_saddle_set_resize(res, player, 1);
            alice_value_set_arb(res->optimal[player], found + player);
        }
        if (how.fair)
            alice_value_set_si(res->value, 0);
        else
            alice_value_set_arb(res->value, found + 2);
        if (polynomials)
            status = find_polynomials(res, s, how, found, ctx);
    }
    _arb_vec_clear(found, 3);
    return status;
}
