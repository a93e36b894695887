/* The inverse of I_x(a, b), found in the logit u = log(x / (1 - x)), which keeps both ends
 * accurate. The density m(u) = x^a (1 - x)^b / B(a, b) is log-concave for all a, b > 0, so log I
 * is concave in u, and Newton's method on it converges from anywhere on the left. */
#include "special/logit.h"

enum {
    START_BITS = 64,
    MOST_STEPS = 2000
};

/* The equation I_x(a, b) = target, whose `at.x` is the target. */
typedef struct {
    alice_beta_point at;
    slong guard;
    double *budget;
    alice_ctx_struct *ctx;
} equation;

/* log x and log(1 - x) are -softplus(-u) and -softplus(u). */
static void softplus(arb_t res, const arb_t u, slong prec)
{
    arb_exp(res, u, prec);
    arb_log1p(res, res, prec);
}

static void mul_fmpq(arb_t x, const fmpq_t y, slong prec)
{
    arb_mul_fmpz(x, x, fmpq_numref(y), prec);
    arb_div_fmpz(x, x, fmpq_denref(y), prec);
}

/* m(u), where `scale` is 1 / B(a, b). */
static void density(arb_t res, const alice_beta_point *at, const arb_t u, const arb_t scale,
                    slong prec)
{
    arb_t other;
    arb_init(other);
    arb_neg(res, u);
    softplus(res, res, prec);
    mul_fmpq(res, at->a, prec);
    softplus(other, u, prec);
    mul_fmpq(other, at->b, prec);
    arb_add(res, res, other, prec);
    arb_neg(res, res);
    arb_exp(res, res, prec);
    arb_mul(res, res, scale, prec);
    arb_clear(other);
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

/* Moves u to the logit of a rational x near it, with `prec` bits in the odds. */
static void move_to_rational(fmpq_t x, arb_t u, slong prec)
{
    arb_t odds;
    arb_init(odds);
    arb_get_mid_arb(u, u);
    arb_exp(odds, u, prec);
    arb_get_mid_arb(odds, odds);
    arf_get_fmpq(x, arb_midref(odds));
    fmpz_add(fmpq_denref(x), fmpq_denref(x), fmpq_numref(x));
    arb_log(u, odds, prec + START_BITS);
    arb_clear(odds);
}

/* The mean value theorem puts the root at u + gap / m(v), for some v on the way, if that stays in
 * the interval searched. */
void alice_logit_enclose(arb_t res, const alice_beta_point *at, const arb_t u, const arb_t gap,
                         const arb_t scale, slong prec)
{
    arb_t around;
    arb_init(around);
    density(res, at, u, scale, prec);
    arb_div(res, gap, res, prec);
    arb_mul_2exp_si(res, res, 1);
    arb_set(around, u);
    arb_add_error(around, res);
    mag_mul_2exp_si(arb_radref(around), arb_radref(around), 1);
    density(res, at, around, scale, prec);
    arb_div(res, gap, res, prec);
    arb_add(res, res, u, prec);
    if (!arb_is_finite(around) || !arb_contains(around, res))
        arb_indeterminate(res);
    arb_clear(around);
}

static double radius_bits(const arb_t x)
{
    return arb_is_finite(x) ? -mag_get_d_log2_approx(arb_radref(x)) : 0;
}

/* One step from u, aiming at `bits` good bits. Sets `root` to an enclosure, which may be poor. */
static alice_status newton_step(arb_t root, arb_t u, const equation *e, slong bits)
{
    slong prec = bits + e->guard;
    arb_t value, scale, target, step;
    fmpq_t x;
    arb_init(value);
    arb_init(scale);
    arb_init(target);
    arb_init(step);
    fmpq_init(x);
    move_to_rational(x, u, prec);
    const alice_beta_point at = {e->at.a, e->at.b, x};
    alice_status status = alice_betainc_arb(value, &at, prec, e->budget, e->ctx);
    prec += e->guard + START_BITS;
    if (status == ALICE_OK)
        status = alice_beta_reciprocal(scale, at.a, at.b, prec, e->budget, e->ctx);
    if (status == ALICE_OK) {
        arb_set_fmpq(target, e->at.x, prec);
        arb_sub(step, target, value, prec);
        alice_logit_enclose(root, &at, u, step, scale, prec);
        arb_div(step, target, value, prec);
        arb_log(step, step, prec);
        arb_mul(step, step, value, prec);
        density(value, &at, u, scale, prec);
        arb_div(step, step, value, prec);
        arb_add(u, u, step, prec);
    }
    arb_clear(value);
    arb_clear(scale);
    arb_clear(target);
    arb_clear(step);
    fmpq_clear(x);
    return status;
}

static alice_status newton(arb_t res, arb_t u, const equation *e, slong goal)
{
    alice_status status = ALICE_OK;
    arb_indeterminate(res);
    for (slong steps = 0; status == ALICE_OK && radius_bits(res) < goal; steps++) {
        /* The left end and its mirror image bound the root, so a longer u is a failure. */
        double reach = 4 * (goal + e->guard + START_BITS);
        if (steps > MOST_STEPS + e->guard || !arb_is_finite(u) ||
            arf_cmpabs_d(arb_midref(u), reach) > 0)
            return ALICE_LIMIT;
        slong bits = goal + 8;
        while (bits > START_BITS && bits > 3 * radius_bits(res) + START_BITS)
            bits = bits / 2 + 8;
        status = newton_step(res, u, e, bits);
    }
    return status;
}

/* For large a and b the root is near the mean, and the left end is many steps from there. From
 * the right of the root a step overshoots, but by no more than the tails are thin. */
static void improve_start(arb_t u, const equation *e)
{
    double a = alice_fmpq_size(e->at.a), b = alice_fmpq_size(e->at.b);
    double depth = -alice_fmpq_log(e->at.x);
    if (fmin(a, b) < 10 * (depth + 1))
        return;
    arb_set_fmpq(u, e->at.a, START_BITS + e->guard);
    arb_div_fmpz(u, u, fmpq_numref(e->at.b), START_BITS + e->guard);
    arb_mul_fmpz(u, u, fmpq_denref(e->at.b), START_BITS + e->guard);
    arb_log(u, u, START_BITS + e->guard);
}

/* The logit to within 2^-goal, for a target of at most 1/2 whose complement is `rest`. */
static alice_status solve_logit(arb_t res, const equation *e, const fmpq_t rest, slong goal)
{
    const alice_beta_point ends[] = {{e->at.b, e->at.a, rest}, e->at};
    alice_status status = ALICE_OK;
    bool extreme = false;
    arb_t start;
    mag_t error;
    arb_init(start);
    mag_init(error);
    for (int i = 0; i < 2 && status == ALICE_OK && !extreme; i++) {
        status = alice_logit_left_end(start, error, &ends[i], START_BITS, e->budget, e->ctx);
        extreme = status == ALICE_OK && mag_cmp_2exp_si(error, -goal) < 0;
        if (extreme) {
            status = alice_logit_left_end(res, error, &ends[i], goal, e->budget, e->ctx);
            arb_add_error_mag(res, error);
            if (i == 0)
                arb_neg(res, res);
        }
    }
    if (status == ALICE_OK && !extreme) {
        improve_start(start, e);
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
    equation e = {*at, guard_bits(at), budget, ctx};
    if (mirrored)
        e.at = (alice_beta_point){at->b, at->a, rest};
    alice_status status = solve_logit(res, &e, mirrored ? at->x : rest, goal + 4);
    if (!mirrored)
        arb_neg(res, res);
    slong prec = goal + 2 * e.guard + START_BITS;
    arb_exp(res, res, prec);
    arb_add_ui(res, res, 1, prec);
    arb_inv(res, res, prec);
    fmpq_clear(rest);
    return status;
}
