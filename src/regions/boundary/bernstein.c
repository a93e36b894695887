#include "regions/boundary/bernstein.h"

enum {
    NO_DERIVATIVE = -1,
    FIRST_DEPTH = 3,
    LAST_DEPTH = 12,
    RATIO_BITS = 120
};

/* A positive multiple of the Bernstein coefficients on a box within the square. */
typedef struct {
    fmpz *coeffs;
    slong degree[2], stride[2], size;
    bool on_border[2][2]; /* by variable, then lower or upper side */
} patch;

static patch patch_like(const patch *model)
{
    patch res = *model;
    res.coeffs = _fmpz_vec_init(res.size);
    return res;
}

static void patch_clear(patch *box)
{
    _fmpz_vec_clear(box->coeffs, box->size);
}

/* Sets res[i] to the least common multiple of the binomials C(d, *), divided by C(d, i). */
static void invert_binomials(fmpz *res, slong d)
{
    fmpz_t multiple;
    fmpz_init_set_ui(multiple, 1);
    for (slong i = 0; i <= d; i++) {
        fmpz_bin_uiui(res + i, d, i);
        fmpz_lcm(multiple, multiple, res + i);
    }
    for (slong i = 0; i <= d; i++)
        fmpz_divexact(res + i, multiple, res + i);
    fmpz_clear(multiple);
}

/* From powers of one variable to a multiple of the Bernstein coefficients. */
static alice_status convert(patch *box, int var, alice_ctx_t ctx)
{
    slong d = box->degree[var], step = box->stride[var];
    fmpz *scale = _fmpz_vec_init(d + 1);
    invert_binomials(scale, d);
    alice_status status = ALICE_OK;
    for (slong line = 0; line <= box->degree[1 - var] && status == ALICE_OK; line++) {
        fmpz *c = box->coeffs + line * box->stride[1 - var];
        for (slong i = 0; i <= d; i++)
            fmpz_mul(c + i * step, c + i * step, scale + i);
        for (slong round = 1; round <= d; round++)
            for (slong i = d; i >= round; i--)
                fmpz_add(c + i * step, c + i * step, c + (i - 1) * step);
        status = alice_poll(ctx);
    }
    _fmpz_vec_clear(scale, d + 1);
    return status;
}

/* Initialises `res` whatever the status. */
static alice_status whole_square(patch *res, const fmpz_mpoly_t g, const fmpz_mpoly_ctx_t ring,
                                 alice_ctx_t ctx)
{
    slong d = fmpz_mpoly_degree_si(g, 0, ring), e = fmpz_mpoly_degree_si(g, 1, ring);
    *res = patch_like(
        &(patch){NULL, {d, e}, {e + 1, 1}, (d + 1) * (e + 1), {{true, true}, {true, true}}});
    for (slong i = 0; i < g->length; i++) {
        slong power[2];
        fmpz_mpoly_get_term_exp_si(power, g, i, ring);
        fmpz_set(res->coeffs + power[0] * res->stride[0] + power[1], g->coeffs + i);
    }
    alice_status status = convert(res, 0, ctx);
    return status == ALICE_OK ? convert(res, 1, ctx) : status;
}

/* De Casteljau's algorithm, scaled by 2^d. */
static void halve(patch *halves, const patch *box, int var)
{
    slong d = box->degree[var], step = box->stride[var];
    for (int side = 0; side < 2; side++) {
        halves[side] = patch_like(box);
        halves[side].on_border[var][1 - side] = false;
    }
    _fmpz_vec_set(halves[1].coeffs, box->coeffs, box->size);
    for (slong line = 0; line <= box->degree[1 - var]; line++) {
        fmpz *lower = halves[0].coeffs + line * box->stride[1 - var];
        fmpz *upper = halves[1].coeffs + line * box->stride[1 - var];
        for (slong round = 0; round <= d; round++) {
            fmpz_mul_2exp(lower + round * step, upper, d - round);
            for (slong i = 0; i < d - round; i++)
                fmpz_add(upper + i * step, upper + i * step, upper + (i + 1) * step);
        }
        for (slong i = 0; i <= d; i++)
            fmpz_mul_2exp(upper + i * step, upper + i * step, i);
    }
}

static double quotient(const fmpz_t x, const fmpz_t y)
{
    slong x_exponent, y_exponent;
    double mantissa = fmpz_get_d_2exp(&x_exponent, x) / fmpz_get_d_2exp(&y_exponent, y);
    return ldexp(mantissa,
                 (int)FLINT_MAX(-RATIO_BITS, FLINT_MIN(RATIO_BITS, x_exponent - y_exponent)));
}

/* Guesses a positive ratio, in units of 2^-RATIO_BITS, for which each coefficient of the next row
 * less the ratio times that of this row has the given sign. A poor guess only fails to prove. */
static void guess_ratio(fmpz_t res, const patch *box, int var, const fmpz *row, int sign)
{
    double least = 0, most = ldexp(1, RATIO_BITS);
    for (slong j = 0; j <= box->degree[1 - var]; j++) {
        const fmpz *c = row + j * box->stride[1 - var];
        if (fmpz_sgn(c) == sign)
            most = fmin(most, quotient(c + box->stride[var], c));
        else if (fmpz_sgn(c) == -sign)
            least = fmax(least, quotient(c + box->stride[var], c));
    }
    fmpz_set_d(res, fmax(1, ldexp((least + most) / 2, RATIO_BITS)));
}

static bool is_inner_end(const patch *box, int var, slong index, slong last)
{
    return (index == 0 && !box->on_border[var][0]) || (index == last && !box->on_border[var][1]);
}

/* Whether the coefficients, or if `weighted` their weighted differences in `var`, all have this
 * sign or are 0; are not all 0; and are not 0 at any corner within the open square. */
static bool has_sign(const patch *box, int var, bool weighted, int sign)
{
    slong last = box->degree[var] - weighted, width = box->degree[1 - var];
    bool agrees = true, some = false;
    fmpz_t ratio, term;
    fmpz_init(ratio);
    fmpz_init(term);
    for (slong i = 0; i <= last && agrees; i++) {
        const fmpz *row = box->coeffs + i * box->stride[var];
        if (weighted)
            guess_ratio(ratio, box, var, row, sign);
        for (slong j = 0; j <= width && agrees; j++) {
            const fmpz *c = row + j * box->stride[1 - var];
            if (weighted) {
                fmpz_mul_2exp(term, c + box->stride[var], RATIO_BITS);
                fmpz_submul(term, ratio, c);
            }
            int found = fmpz_sgn(weighted ? term : c);
            bool inner = is_inner_end(box, var, i, last) && is_inner_end(box, 1 - var, j, width);
            agrees = found == sign || (found == 0 && !inner);
            some = some || found == sign;
        }
    }
    fmpz_clear(ratio);
    fmpz_clear(term);
    return agrees && some;
}

/* Whether, on the part of the closed box that lies in the open square, the polynomial has no zero,
 * or none at which the derivative vanishes: weighted differences of one sign leave the coefficients
 * one change of sign, and Descartes' rule applies (maps:weighted). */
static bool is_simple(const patch *box, int derivative)
{
    return has_sign(box, 0, false, 1) || has_sign(box, 0, false, -1) ||
           (derivative != NO_DERIVATIVE &&
            (has_sign(box, derivative, true, 1) || has_sign(box, derivative, true, -1)));
}

typedef struct {
    int derivative;
    double work;
    alice_status status;
    alice_ctx_struct *ctx;
} attempt;

/* Boxes are quartered, so that every side within the square has a corner within it. */
static bool prove(const patch *box, int depth, attempt *state)
{
    if (is_simple(box, state->derivative))
        return true;
    if (depth == 0)
        return false;
    double limbs = (double)fmpz_size(box->coeffs + box->size / 2);
    state->work += (double)box->size * (box->degree[0] + box->degree[1]) * (15 + limbs);
    state->status = alice_afford(state->ctx, state->work, ALICE_LIMIT, "tracing the curve");
    if (state->status != ALICE_OK)
        return false;
    bool proved = true;
    patch halves[2], quarters[2];
    halve(halves, box, 0);
    for (int side = 0; side < 2 && proved; side++) {
        halve(quarters, halves + side, 1);
        proved = prove(quarters, depth - 1, state) && prove(quarters + 1, depth - 1, state);
        patch_clear(quarters);
        patch_clear(quarters + 1);
    }
    patch_clear(halves);
    patch_clear(halves + 1);
    return proved;
}

alice_status alice_square_is_simple(bool *proved, const fmpz_mpoly_t g, bool allow_arcs,
                                    const fmpz_mpoly_ctx_t ring, alice_ctx_t ctx)
{
    patch square;
    attempt state = {NO_DERIVATIVE, 0, whole_square(&square, g, ring, ctx), ctx};
    *proved = state.status == ALICE_OK && !allow_arcs && prove(&square, LAST_DEPTH, &state);
    /* The wrong variable can be very slow to fail, so both are tried on coarse boxes first. */
    for (int depth = FIRST_DEPTH; depth <= LAST_DEPTH && allow_arcs; depth += FIRST_DEPTH) {
        for (int var = 0; var < 2 && !*proved && state.status == ALICE_OK; var++) {
            state.derivative = var;
            *proved = prove(&square, depth, &state);
        }
    }
    patch_clear(&square);
    return state.status;
}
