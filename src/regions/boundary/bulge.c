/* The greatest height of an arc above its chord, by raising a line until the arc no longer meets
 * it: see maps:arc in paper/proofs/maps.tex. From the middle of each span that the line cuts off,
 * a ray finds a higher point of the arc, which makes the convergence quadratic. Points are
 * triples of integer weights. */
#include "regions/boundary/curve.h"

enum {
    MAX_RAISES = 200
};

static const fmpz corners[3][3] = {{6, 0, 0}, {3, 3, 0}, {2, 2, 2}};

/* The height of probabilities p is the product of `normal` and p. */
typedef struct {
    const alice_curve *curve;
    fmpz normal[3];
    fmpz_t reached; /* some point of the arc is at least this far from height 0 */
    fmpz_t step;    /* more than the height of either end */
    slong prec;
} climb;

/* The point with parameter u on the segment of alice_curve_restrict. */
static void point_along(fmpz *res, const fmpz *from, const fmpz *to, const fmpq_t u)
{
    _fmpz_vec_sub(res, to, from, 3);
    _fmpz_vec_scalar_mul_fmpz(res, res, 3, fmpq_numref(u));
    _fmpz_vec_scalar_addmul_fmpz(res, from, 3, fmpq_denref(u));
}

/* Moves a point a little, within the triangle, so that its weights have about `bits` bits. */
static void shorten(fmpz *point, slong bits)
{
    slong excess = FLINT_MAX(0, (slong)fmpz_bits(point) - bits);
    for (int box = 0; box < 2; box++)
        fmpz_sub(point + box, point + box, point + box + 1);
    for (int box = 2; box >= 0; box--) {
        fmpz_cdiv_q_2exp(point + box, point + box, excess);
        if (box < 2)
            fmpz_add(point + box, point + box, point + box + 1);
    }
}

static alice_status find_ties(alice_roots *res, const climb *state, const fmpz *from,
                              const fmpz *to, alice_ctx_t ctx)
{
    fmpz_poly_t f;
    fmpz_poly_init(f);
    alice_curve_restrict(f, state->curve, from, to);
    alice_status status = alice_roots_in_unit(res, f, false, ctx);
    for (slong i = 0; i < res->length && status == ALICE_OK; i++)
        status = alice_root_refine(res->root + i, state->prec, ctx);
    fmpz_poly_clear(f);
    return status;
}

/* Takes in the last tie between a point and the highest corner, towards which the height rises. */
static alice_status follow_ray(climb *state, const fmpz *from, const fmpz *summit, alice_ctx_t ctx)
{
    alice_roots ties = {0};
    fmpz *to = _fmpz_vec_init(3), *point = _fmpz_vec_init(3);
    fmpz_t total, height;
    fmpz_init(total);
    fmpz_init(height);
    /* Weights of a like size keep the ties well away from u = 1. */
    _fmpz_vec_scalar_mul_2exp(to, summit, 3, fmpz_bits(from));
    alice_status status = find_ties(&ties, state, from, to, ctx);
    if (status == ALICE_OK && ties.length > 0) {
        point_along(point, from, to, ties.root[ties.length - 1].lower);
        _fmpz_vec_sum(total, point, 3);
        _fmpz_vec_dot(height, state->normal, point, 3);
        fmpz_fdiv_q(height, height, total);
        if (fmpz_cmp(height, state->reached) > 0)
            fmpz_set(state->reached, height);
    }
    alice_roots_clear(&ties);
    _fmpz_vec_clear(to, 3);
    _fmpz_vec_clear(point, 3);
    fmpz_clear(total);
    fmpz_clear(height);
    return status;
}

/* Writes the two points at which the sides of the triangle have this height, which is above that
 * of some point of it. Returns the highest corner, or NULL if that is no higher. */
static const fmpz *level_segment(fmpz *res, const climb *state, const fmpz_t level)
{
    fmpz *above = _fmpz_vec_init(3);
    int top = 0;
    for (int j = 0; j < 3; j++) {
        _fmpz_vec_dot(above + j, state->normal, corners[j], 3);
        fmpz_submul_ui(above + j, level, 6);
        if (fmpz_cmp(above + j, above + top) > 0)
            top = j;
    }
    for (int high = 0; high < 3; high++) {
        for (int low = 0; low < 3; low++) {
            if (fmpz_sgn(above + high) <= 0 || fmpz_sgn(above + low) > 0)
                continue;
            _fmpz_vec_scalar_mul_fmpz(res, corners[low], 3, above + high);
            _fmpz_vec_scalar_submul_fmpz(res, corners[high], 3, above + low);
            res += 3;
        }
    }
    const fmpz *summit = fmpz_sgn(above + top) > 0 ? corners[top] : NULL;
    _fmpz_vec_clear(above, 3);
    return summit;
}

/* A dyadic number in [0, 1), about halfway between two roots. */
static void halfway(fmpq_t res, const alice_root *pair, slong prec)
{
    fmpq_add(res, pair[0].upper, pair[1].lower);
    fmpq_mul_2exp(res, res, prec - 1);
    fmpz_fdiv_q(fmpq_numref(res), fmpq_numref(res), fmpq_denref(res));
    fmpz_one(fmpq_denref(res));
    fmpq_div_2exp(res, res, prec);
}

/* Looks for the arc one step above the height reached, and climbs if it is there. */
static alice_status raise_line(bool *met, climb *state, alice_ctx_t ctx)
{
    alice_roots ties = {0};
    fmpz *segment = _fmpz_vec_init(6), *middle = _fmpz_vec_init(3);
    fmpz_t level;
    fmpq_t u;
    fmpz_init(level);
    fmpq_init(u);
    fmpz_add(level, state->reached, state->step);
    const fmpz *summit = level_segment(segment, state, level);
    alice_status status = summit ? find_ties(&ties, state, segment, segment + 3, ctx) : ALICE_OK;
    *met = ties.length > 0;
    if (*met)
        fmpz_set(state->reached, level);
    for (slong i = 0; i + 1 < ties.length && status == ALICE_OK; i++) {
        halfway(u, ties.root + i, state->prec);
        point_along(middle, segment, segment + 3, u);
        shorten(middle, state->prec);
        status = follow_ray(state, middle, summit, ctx);
    }
    alice_roots_clear(&ties);
    _fmpz_vec_clear(segment, 6);
    _fmpz_vec_clear(middle, 3);
    fmpz_clear(level);
    fmpq_clear(u);
    return status;
}

static alice_status climb_to_top(climb *state, alice_ctx_t ctx)
{
    for (int raises = 0; raises < MAX_RAISES; raises++) {
        bool met;
        alice_status status = raise_line(&met, state, ctx);
        if (status != ALICE_OK || !met)
            return status;
    }
    return alice_fail(ctx, ALICE_UNDECIDED, "the curve's farthest point could not be located");
}

/* Rounds 2^prec times the cross product to integers. `error` bounds the error of each, and so of
 * every height. */
static void set_normal(fmpz *res, mag_t error, arb_srcptr from, arb_srcptr to, slong prec)
{
    arb_t x;
    mag_t distance;
    arb_init(x);
    mag_init(distance);
    for (int box = 0; box < 3; box++) {
        int i = (box + 1) % 3, j = (box + 2) % 3;
        arb_mul(x, from + i, to + j, 2 * prec);
        arb_submul(x, from + j, to + i, 2 * prec);
        arb_mul_2exp_si(x, x, prec);
        arf_get_fmpz(res + box, arb_midref(x), ARF_RND_NEAR);
        arb_sub_fmpz(x, x, res + box, 2 * prec);
        arb_get_mag(distance, x);
        mag_max(error, error, distance);
    }
    arb_clear(x);
    mag_clear(distance);
}

alice_status alice_curve_bulge(arb_t res, const alice_curve *curve, arb_srcptr from, arb_srcptr to,
                               slong prec, alice_ctx_t ctx)
{
    /* About 2 log2(prec) lines, each with d^3 products of a long number and a short one. */
    double d = curve->degree, limbs = prec / 64.0 + 1;
    double work = 2 * log2(prec) * (d * d * d + 400 * d) * (40 + d * limbs * limbs / 8);
    alice_status status = alice_afford(ctx, work, ALICE_LIMIT, "this many digits of the deviation");
    if (status != ALICE_OK)
        return status;
    climb state = {.curve = curve, .prec = prec + 8};
    mag_t error;
    mag_init(error);
    set_normal(state.normal, error, from, to, prec);
    mag_get_fmpz(state.step, error);
    fmpz_add_ui(state.step, state.step, 4);
    for (int side = 0; side < 2 && status == ALICE_OK; side++) {
        status = climb_to_top(&state, ctx);
        _fmpz_vec_neg(state.normal, state.normal, 3);
    }
    arb_set_fmpz(res, state.reached);
    mag_set_fmpz(arb_radref(res), state.step);
    arb_add_error_mag(res, error);
    arb_mul_2exp_si(res, res, -prec);
    for (int box = 0; box < 3; box++)
        fmpz_clear(state.normal + box);
    fmpz_clear(state.reached);
    fmpz_clear(state.step);
    mag_clear(error);
    return status;
}
