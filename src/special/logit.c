/* The inverse of I_x(a, b), found in the logit u = log(x / (1 - x)), which keeps both ends
 * accurate. The density m(u) = x^a (1 - x)^b / B(a, b) is log-concave for all a, b > 0, so log I
 * is concave in u, and Newton's method on it converges from anywhere on the left. An iterate is
 * held as its odds exp(u), so that a short step needs no long logarithm or exponential. */
#include "special/logit.h"

enum {
    START_BITS = 64,
    MOST_STEPS = 2000
};

/* The equation I_x(a, b) = target, whose `at.x` is the target. */
typedef struct {
    alice_beta_point at;
    slong guard;
    slong loose, sharp; /* the bits by which u is less, or more, accurate than I */
    double *budget;
    alice_ctx_struct *ctx;
} equation;

static void mul_fmpq(arb_t x, const fmpq_t y, slong prec)
{
    arb_mul_fmpz(x, x, fmpq_numref(y), prec);
    arb_div_fmpz(x, x, fmpq_denref(y), prec);
}

/* m at the point's x. */
static alice_status density(arb_t res, const alice_beta_point *at, slong prec, const equation *e)
{
    fmpq_t y;
    fmpq_init(y);
    alice_fmpq_complement(y, at->x);
    alice_status status = alice_beta_reciprocal(res, at->a, at->b, prec, e->budget, e->ctx);
    if (status == ALICE_OK) {
        alice_arb_mul_power(res, at->x, at->a, prec);
        alice_arb_mul_power(res, y, at->b, prec);
    }
    fmpq_clear(y);
    return status;
}

/* The bits lost to the size of a and b. */
static slong guard_bits(const alice_beta_point *at)
{
    return 16 + (slong)((fabs(alice_fmpq_log(at->a)) + fabs(alice_fmpq_log(at->b))) / log(2));
}

/* As I is at most exp(a u) / (a B), log x0 is left of the root. And I a B / x^a is a mean of
 * (1 - x t)^(b - 1) over t with mean below a, so for x <= 1/2 its logarithm is at most
 * 2 a |b - 1| x in size. So where d = 16 (b + 1) x0 is below 1, both log x and u are within d of
 * log x0. */
alice_status alice_logit_left_end(arb_t start, mag_t error, const alice_beta_point *at, slong goal,
                                  double *budget, alice_ctx_t ctx)
{
    slong guard = guard_bits(at), prec = goal + 2 * guard + (slong)log2(alice_fmpq_bits(at->x));
    arb_t x;
    mag_t size;
    arb_init(x);
    mag_init(size);
    alice_status status = alice_beta_reciprocal(x, at->a, at->b, prec, budget, ctx);
    arb_set_fmpq(start, at->x, prec);
    mul_fmpq(start, at->a, prec);
    arb_div(start, start, x, prec);
    arb_log(start, start, prec);
    arb_set_fmpq(x, at->a, prec);
    arb_div(start, start, x, prec);
    arb_exp(x, start, START_BITS + guard);
    arb_get_mag(error, x);
    arb_set_fmpq(x, at->b, START_BITS);
    arb_get_mag(size, x);
    mag_add_ui(size, size, 1);
    mag_mul(error, error, size);
    mag_mul_2exp_si(error, error, 4);
    arb_clear(x);
    mag_clear(size);
    return status;
}

/* The mean value theorem makes the shift gap / m(v), for some v on the way, if that stays within
 * the reach r searched. The slope of log m is a (1 - x) - b x, and within r the smaller of x and
 * 1 - x moves by at most a share exp(r) - 1. */
void alice_logit_shift(arb_t res, const alice_beta_point *at, const arb_t gap, const arb_t mass,
                       slong prec)
{
    mag_ptr reach = _mag_vec_init(3), slope = reach + 1, size = reach + 2;
    arb_ptr part = _arb_vec_init(2), smaller = part + 1;
    fmpq_t sum;
    fmpq_init(sum);
    arb_div(res, gap, mass, prec);
    arb_get_mag(reach, res);
    mag_mul_2exp_si(reach, reach, 2);

    alice_fmpq_complement(sum, at->x);
    arb_set_fmpq(smaller, fmpq_cmp(sum, at->x) < 0 ? sum : at->x, START_BITS);
    fmpq_add(sum, at->a, at->b);
    mul_fmpq(smaller, sum, START_BITS);
    arb_get_mag(size, smaller);
    mag_expm1(slope, reach);
    mag_mul(slope, slope, size);
    fmpq_mul(sum, sum, at->x);
    fmpq_sub(sum, sum, at->a);
    arb_set_fmpq(part, sum, START_BITS);
    arb_get_mag(size, part);
    mag_add(slope, slope, size);

    mag_mul(slope, slope, reach);
    mag_expm1(slope, slope);
    arb_get_mag(size, res);
    mag_addmul(arb_radref(res), size, slope);
    arb_get_mag(size, res);
    if (!mag_is_finite(reach) || mag_cmp(size, reach) > 0)
        arb_indeterminate(res);
    fmpq_clear(sum);
    _arb_vec_clear(part, 2);
    _mag_vec_clear(reach, 3);
}

static slong good_bits(const arb_t x)
{
    return arb_is_finite(x) ? FLINT_MAX(arb_rel_accuracy_bits(x), 0) : 0;
}

static void shift_odds(arb_t res, const arb_t odds, arb_t shift, slong shift_prec, slong prec)
{
    if (arf_cmpabs_2exp_si(arb_midref(shift), 0) > 0) {
        arb_exp(shift, shift, shift_prec);
    } else {
        arb_expm1(shift, shift, shift_prec);
        arb_add_ui(shift, shift, 1, prec);
    }
    arb_mul(res, odds, shift, prec);
}

/* One step, with `bits` good bits in I. Sets `root` to an enclosure, which may be poor. */
static alice_status newton_step(arb_t root, arb_t odds, const equation *e, slong bits)
{
    slong prec = bits + e->sharp + START_BITS;
    arb_ptr value = _arb_vec_init(4), gap = value + 1, mass = value + 2, step = value + 3;
    fmpq_t x;
    fmpq_init(x);
    arb_set_round(odds, odds, prec);
    arb_get_mid_arb(odds, odds);
    arf_get_fmpq(x, arb_midref(odds));
    fmpz_add(fmpq_denref(x), fmpq_denref(x), fmpq_numref(x));
    const alice_beta_point at = {e->at.a, e->at.b, x};
    alice_status status = alice_betainc_arb(value, &at, bits, e->budget, e->ctx);
    arb_set_fmpq(step, e->at.x, prec);
    arb_sub(gap, step, value, prec);
    /* What multiplies the gap needs no more bits than the gap has. */
    slong rough = FLINT_MIN(good_bits(gap), bits) + START_BITS;
    if (status == ALICE_OK)
        status = density(mass, &at, rough, e);
    if (status == ALICE_OK) {
        arb_div(step, step, value, prec);
        arb_log(step, step, rough);
        arb_mul(step, step, value, rough);
        arb_div(step, step, mass, rough);
        arb_get_mid_arb(step, step);
        alice_logit_shift(value, &at, gap, mass, rough);
        shift_odds(root, odds, value, rough, prec);
        shift_odds(odds, odds, step, rough, prec);
    }
    _arb_vec_clear(value, 4);
    fmpq_clear(x);
    return status;
}

static alice_status newton(arb_t res, arb_t odds, const equation *e, slong goal)
{
    alice_status status = ALICE_OK;
    arb_indeterminate(res);
    for (slong steps = 0; status == ALICE_OK && good_bits(res) < goal; steps++) {
        /* The left end and its mirror image bound the root, so longer odds are a failure. */
        slong reach = 6 * (goal + e->guard + START_BITS);
        if (steps > MOST_STEPS + e->guard || arf_sgn(arb_midref(odds)) <= 0 ||
            arf_cmp_2exp_si(arb_midref(odds), reach) > 0 ||
            arf_cmp_2exp_si(arb_midref(odds), -reach) < 0)
            return ALICE_LIMIT;
        slong bits = FLINT_MAX(goal + 8 - e->sharp, START_BITS);
        while (bits > START_BITS && bits > 3 * (good_bits(res) - e->sharp) + START_BITS)
            bits = bits / 2 + 8;
        status = newton_step(res, odds, e, bits + e->loose);
    }
    return status;
}

static double depth_of(const equation *e)
{
    return -alice_fmpq_log(e->at.x);
}

static bool is_large(const fmpq_t parameter, const equation *e)
{
    return alice_fmpq_size(parameter) >= 10 * (depth_of(e) + 1);
}

/* For large a the left end is many steps from the root. The odds are a ratio of two gamma variates,
 * of shapes a and b, and this takes each to about the depth of the target in its own tail. */
static void start_near_mean(arb_t odds, const equation *e)
{
    slong prec = e->sharp + START_BITS;
    arb_ptr shapes = _arb_vec_init(4), depth = shapes + 2, spread = shapes + 3;
    arb_set_d(depth, depth_of(e));
    for (int i = 0; i < 2; i++) {
        arb_set_fmpq(shapes + i, i == 0 ? e->at.a : e->at.b, prec);
        arb_mul(spread, shapes + i, depth, START_BITS);
        arb_sqrt(spread, spread, START_BITS);
        (i == 0 ? arb_sub : arb_add)(shapes + i, shapes + i, spread, prec);
    }
    arb_add(shapes + 1, shapes + 1, depth, prec);
    arb_div(odds, shapes, shapes + 1, prec);
    _arb_vec_clear(shapes, 4);
}

/* The odds with `goal` good bits, for a target of at most 1/2 whose complement is `rest`. */
static alice_status solve_odds(arb_t res, const equation *e, const fmpq_t rest, slong goal)
{
    const alice_beta_point ends[] = {{e->at.b, e->at.a, rest}, e->at};
    alice_status status = ALICE_OK;
    bool extreme = false, central = is_large(e->at.a, e) && is_large(e->at.b, e);
    arb_t start;
    mag_t error;
    arb_init(start);
    mag_init(error);
    for (int i = 0; i < 2 && status == ALICE_OK && !extreme && !central; i++) {
        status = alice_logit_left_end(start, error, &ends[i], START_BITS, e->budget, e->ctx);
        extreme = status == ALICE_OK && mag_cmp_2exp_si(error, -goal) < 0;
        if (extreme) {
            status = alice_logit_left_end(res, error, &ends[i], goal, e->budget, e->ctx);
            arb_add_error_mag(res, error);
            if (i == 0)
                arb_neg(res, res);
            arb_exp(res, res, goal + 2 * e->guard + START_BITS);
        }
    }
    if (status == ALICE_OK && !extreme) {
        if (is_large(e->at.a, e))
            start_near_mean(start, e);
        else
            arb_exp(start, start, START_BITS);
        status = newton(res, start, e, goal);
    }
    arb_clear(start);
    mag_clear(error);
    return status;
}

alice_status alice_betaincinv_arb(arb_t res, const alice_beta_point *at, slong goal, double *budget,
                                  alice_ctx_t ctx)
{
    fmpq_t rest;
    fmpq_init(rest);
    alice_fmpq_complement(rest, at->x);
    bool mirrored = fmpq_cmp(rest, at->x) < 0;
    /* Up to the median, I / m is at most about 1 / sqrt(min(a, b)), or 1 / min(a, b) if larger. */
    double least = fmin(alice_fmpq_log(at->a), alice_fmpq_log(at->b)) / log(2);
    equation e = {.at = mirrored ? (alice_beta_point){at->b, at->a, rest} : *at,
                  .guard = guard_bits(at),
                  .loose = 16 + (slong)fmax(-least, 0),
                  .sharp = (slong)fmax(least / 2, 0),
                  .budget = budget,
                  .ctx = ctx};
    alice_status status = solve_odds(res, &e, mirrored ? at->x : rest, goal + 4);
    slong prec = goal + START_BITS;
    if (!mirrored)
        arb_inv(res, res, prec);
    arb_add_ui(res, res, 1, prec);
    arb_inv(res, res, prec);
    fmpq_clear(rest);
    return status;
}
