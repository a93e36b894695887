/* The greatest height of an arc above its chord, by raising a line until the arc no longer meets
 * it: see maps:arc in paper/proofs/maps.tex. Through the middle of each span that the line cuts
 * off, a ray finds a higher point of the arc, which makes the convergence quadratic.
 *
 * A point is a triple of weights on the corners (1,0,0), (1,1,0) and (1,1,1), so that corner j adds
 * j + 1 to the total. Every line below lies in the triangle just where 0 <= u <= 1. */
#include "regions/boundary/curve.h"

enum {
    MAX_RAISES = 200
};

static const fmpz totals[3] = {1, 2, 3};

typedef struct {
    alice_ternary form; /* in the weights on the corners */
    fmpz heights[3];    /* of the corners, times their totals */
    fmpz_t reached;     /* some point of the arc is at least this far from height 0 */
    fmpz_t step;        /* more than the height of either end */
    slong prec;
} climb;

static alice_status find_ties(alice_roots *res, const climb *state, const alice_line *line,
                              alice_ctx_t ctx)
{
    fmpz_poly_t f;
    fmpz_poly_init(f);
    alice_ternary_restrict(f, &state->form, line);
    alice_status status =
        alice_roots_isolate_fmpq(res, f, &(fmpq){0, 1}, &(fmpq){1, 1}, false, ctx);
    for (slong i = 0; i < res->length && status == ALICE_OK; i++)
        status = alice_root_refine(res->root + i, state->prec, ctx);
    fmpz_poly_clear(f);
    return status;
}

/* Rounded down. */
static void height_at(fmpz_t res, const climb *state, const alice_line *line, const fmpq_t u)
{
    fmpz *point = _fmpz_vec_init(3);
    fmpz_t total;
    fmpz_init(total);
    alice_line_point(point, line, u);
    _fmpz_vec_dot(total, totals, point, 3);
    _fmpz_vec_dot(res, state->heights, point, 3);
    fmpz_fdiv_q(res, res, total);
    _fmpz_vec_clear(point, 3);
    fmpz_clear(total);
}

/* Takes in the ties on the ray from the pivot's corner through the point 0 < u < 1 of a line. */
static alice_status follow_ray(climb *state, int corner, const fmpq_t u, alice_ctx_t ctx)
{
    alice_line ray = {.pivot = (corner + 1) % 3};
    fmpz_sub(ray.coeffs + ray.pivot, fmpq_numref(u), fmpq_denref(u));
    fmpz_set(ray.coeffs + (corner + 2) % 3, fmpq_numref(u));
    alice_roots ties = {0};
    fmpz_t height, other;
    fmpz_init(height);
    fmpz_init(other);
    alice_status status = find_ties(&ties, state, &ray, ctx);
    for (slong i = 0; i < ties.length && status == ALICE_OK; i++) {
        height_at(height, state, &ray, ties.root[i].lower);
        height_at(other, state, &ray, ties.root[i].upper);
        fmpz_min(height, height, other);
        fmpz_max(state->reached, state->reached, height);
    }
    alice_roots_clear(&ties);
    _fmpz_vec_zero(ray.coeffs, 3);
    fmpz_clear(height);
    fmpz_clear(other);
    return status;
}

/* The line at a height that is above some point of the triangle. Its pivot is the corner that it
 * cuts off. Returns false if no corner is higher. */
static bool set_level_line(alice_line *res, const climb *state, const fmpz_t level)
{
    int higher = 0;
    for (int j = 0; j < 3; j++) {
        fmpz_set(res->coeffs + j, state->heights + j);
        fmpz_submul(res->coeffs + j, level, totals + j);
        higher += fmpz_sgn(res->coeffs + j) > 0;
    }
    for (int j = 0; j < 3; j++)
        if (fmpz_sgn(res->coeffs + j) == (higher == 1 ? 1 : -1))
            res->pivot = j;
    return higher > 0;
}

/* A short fraction, as near the middle of two roots as quadratic convergence needs. */
static void halfway(fmpq_t res, const alice_root *pair)
{
    fmpq_t from, to;
    fmpq_init(from);
    fmpq_init(to);
    fmpq_add(res, pair[0].lower, pair[1].upper);
    fmpq_div_2exp(res, res, 1);
    fmpq_sub(to, pair[1].upper, pair[0].lower);
    fmpq_mul(to, to, to);
    fmpq_div_2exp(to, to, 8);
    fmpq_sub(from, res, to);
    fmpq_add(to, res, to);
    fmpq_simplest_between(res, from, to);
    fmpq_clear(from);
    fmpq_clear(to);
}

/* Looks for the arc one step above the height reached, and climbs if it is there. */
static alice_status raise_line(bool *met, climb *state, alice_ctx_t ctx)
{
    alice_roots ties = {0};
    alice_line line = {0};
    fmpz_t level;
    fmpq_t u;
    fmpz_init(level);
    fmpq_init(u);
    fmpz_add(level, state->reached, state->step);
    alice_status status = ALICE_OK;
    if (set_level_line(&line, state, level))
        status = find_ties(&ties, state, &line, ctx);
    *met = ties.length > 0;
    if (*met)
        fmpz_set(state->reached, level);
    for (slong i = 0; i + 1 < ties.length && status == ALICE_OK; i++) {
        halfway(u, ties.root + i);
        status = follow_ray(state, line.pivot, u, ctx);
    }
    alice_roots_clear(&ties);
    _fmpz_vec_zero(line.coeffs, 3);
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

/* The height of probabilities p is their product with a normal: 2^prec times the cross product of
 * the ends, rounded to integers. `error` bounds the error of each entry, and so of every height. */
static void set_heights(fmpz *res, mag_t error, arb_srcptr from, arb_srcptr to, slong prec)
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
        if (box > 0)
            fmpz_add(res + box, res + box, res + box - 1);
    }
    arb_clear(x);
    mag_clear(distance);
}

alice_status alice_curve_deviation(arb_t res, const alice_curve *curve, arb_srcptr from,
                                   arb_srcptr to, slong prec, alice_ctx_t ctx)
{
    /* Most of it is isolation on the last lines, which nearly touch the arc: about `prec`
     * bisections, each with degree^2 sums of numbers that have degree * prec bits. */
    double work = 0.024 * pow(curve->form.degree + 2, 3) * pow(prec, 2);
    alice_status status = alice_afford(ctx, work, ALICE_LIMIT, "this many digits of the deviation");
    if (status != ALICE_OK)
        return status;
    climb state = {.prec = prec + 8};
    alice_ternary_init_set(&state.form, &curve->form);
    alice_ternary_shear(&state.form, 0, 1);
    alice_ternary_shear(&state.form, 1, 2);
    mag_t error;
    mag_init(error);
    set_heights(state.heights, error, from, to, prec);
    mag_get_fmpz(state.step, error);
    fmpz_add_ui(state.step, state.step, 4);
    for (int side = 0; side < 2 && status == ALICE_OK; side++) {
        status = climb_to_top(&state, ctx);
        _fmpz_vec_neg(state.heights, state.heights, 3);
    }
    arb_set_fmpz(res, state.reached);
    mag_set_fmpz(arb_radref(res), state.step);
    arb_add_error_mag(res, error);
    arb_mul_2exp_si(res, res, -prec);
    for (int box = 0; box < 3; box++)
        fmpz_clear(state.heights + box);
    alice_ternary_clear(&state.form);
    fmpz_clear(state.reached);
    fmpz_clear(state.step);
    mag_clear(error);
    return status;
}
