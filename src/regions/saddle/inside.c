/* A saddle point inside the square, where both slopes vanish. */
#include "regions/saddle/identify.h"
#include "regions/saddle/reply.h"
#include "regions/saddle/solve.h"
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
        alice_surface_newton_image(res, s, centre, box,
                                   FLINT_MIN(prec, guard + (2 * prec >> step)));
        status = is_inside(res) && is_inside(res + 1) ? alice_poll(ctx) : ALICE_UNDECIDED;
    }
    if (status == ALICE_OK && !(arb_contains(box, res) && arb_contains(box + 1, res + 1)))
        status = ALICE_UNDECIDED;
    _arb_vec_clear(centre, 2);
    _arb_vec_clear(box, 2);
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
    alice_symmetry symmetry = alice_surface_symmetry(s);
    bool fair = symmetry != ALICE_NOT_FAIR;
    alice_status status = ALICE_UNDECIDED;
    arb_ptr found = _arb_vec_init(3);
    for (int round = 0; round < PRECISION_ROUNDS && status == ALICE_UNDECIDED; round++) {
        slong prec = alice_digits_to_prec(digits) + (2 * alice_surface_guard_bits(s) << round);
        status = prove(found, s, guess, prec, ctx);
        if (fair)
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
        if (fair)
            alice_value_set_si(res->value, 0);
        else
            alice_value_set_arb(res->value, found + 2);
        if (polynomials)
            status = alice_saddle_identify(res, s, symmetry, found, ctx);
    }
    _arb_vec_clear(found, 3);
    return status;
}
