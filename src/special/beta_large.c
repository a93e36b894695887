/* Put t = x - x y h v in the integral of t^(a-1) (1 - t)^(b-1) up to x. Then F / a is h times the
 * integral over v > 0 of
 *
 *     w(v) = (1 - y h v)^(a-1) (1 + x h v)^(b-1).
 *
 * The scale h makes w(1) negligible, and up to there w is integrated by its Taylor series. From its
 * logarithmic derivative, the coefficients satisfy
 *
 *     (k + 1) u_(k+1) = -(D + E k) u_k - (M - G k) u_(k-1),
 *
 * where D = ((a - 1) y - (b - 1) x) h, E = (x - y) h, G = x y h^2 and M = (a + b - 1) G. */
#include "special/beta_large.h"

enum {
    ROUGH_BITS = 30,
    GUARD_BITS = 48,
    TERMS_PER_CHECK = 8
};

/* The singularities of w are then at least 8 from 0. */
static const double largest_scale = 0.125;

/* w(v) is about exp(-fall v - bend v^2 / 2). */
typedef struct {
    arb_t scale;
    double fall, bend;
} shape;

static void set_slope(fmpq_t res, const fmpq_t a, const fmpq_t b, const fmpq_t x)
{
    fmpq_add(res, a, b);
    fmpq_sub_si(res, res, 2);
    fmpq_mul(res, res, x);
    fmpq_sub(res, a, res);
    fmpq_sub_si(res, res, 1);
}

/* With d the slope and c = a y^2 + b x^2, it solves d h + 0.39 c h^2 = nats. That is only a guess:
 * any h below 1/2 gives a valid ball. Returns whether h is small enough. */
static bool shape_init(shape *w, const fmpq_t a, const fmpq_t b, const fmpq_t x, slong reach)
{
    slong nats = (slong)((double)reach * log(2)) + 8;
    arb_ptr slope = _arb_vec_init(4), curvature = slope + 1, part = slope + 2, weight = slope + 3;
    fmpq_t exact;
    fmpq_init(exact);
    set_slope(exact, a, b, x);
    arb_set_fmpq(slope, exact, ROUGH_BITS);
    alice_fmpq_complement(exact, x);
    for (int i = 0; i < 2; i++) {
        arb_set_fmpq(part, i == 0 ? exact : x, ROUGH_BITS);
        arb_set_fmpq(weight, i == 0 ? a : b, ROUGH_BITS);
        arb_sqr(part, part, ROUGH_BITS);
        arb_addmul(curvature, weight, part, ROUGH_BITS);
    }
    arb_init(w->scale);
    arb_set_d(part, 1.56 * (double)nats);
    arb_mul(part, part, curvature, ROUGH_BITS);
    arb_addmul(part, slope, slope, ROUGH_BITS);
    arb_sqrtpos(part, part, ROUGH_BITS);
    arb_add(part, part, slope, ROUGH_BITS);
    arb_ui_div(w->scale, 2 * nats, part, ROUGH_BITS);
    bool suits = arb_is_positive(w->scale) && arf_cmp_d(arb_midref(w->scale), largest_scale) <= 0;
    arb_mul(part, slope, w->scale, ROUGH_BITS);
    w->fall = fabs(arf_get_d(arb_midref(part), ARF_RND_NEAR));
    arb_sqr(part, w->scale, ROUGH_BITS);
    arb_mul(part, part, curvature, ROUGH_BITS);
    w->bend = arf_get_d(arb_midref(part), ARF_RND_NEAR);
    fmpq_clear(exact);
    _arb_vec_clear(slope, 4);
    return suits;
}

/* The terms rise to about exp(fall + bend / 2) before they cancel. */
static slong working_prec(const shape *w, slong goal)
{
    return goal + (slong)(1.2 * (w->fall + w->bend / 2) / log(2)) + GUARD_BITS;
}

static double series_work(const shape *w, double input_bits, slong goal)
{
    double prec = (double)working_prec(w, goal), factor = fmin(prec, 2 * input_bits + 100);
    return 2e4 + 40 * alice_mul_work(input_bits) +
           4 * (w->fall + w->bend) * (500 + 4 * prec / factor * alice_mul_work(factor));
}

double alice_beta_large_work(const fmpq_t a, const fmpq_t b, const fmpq_t x, slong goal)
{
    shape w;
    double bits = alice_fmpq_bits(a) + alice_fmpq_bits(b) + alice_fmpq_bits(x);
    double work = shape_init(&w, a, b, x, goal) ? series_work(&w, bits, goal) : INFINITY;
    arb_clear(w.scale);
    return work;
}

double alice_beta_large_most_work(double input_bits, slong goal)
{
    const shape at_the_mean = {.bend = ((double)goal * log(2) + 8) / 0.39};
    return series_work(&at_the_mean, input_bits, goal);
}

enum {
    D,
    E,
    M,
    G,
    DIVISOR,
    COEFFICIENTS
};

/* Short fractions are put over one divisor, which spares the terms any long products. */
static void set_recurrence(arb_ptr res, const fmpq_t a, const fmpq_t b, const fmpq_t x,
                           const fmpq_t h, slong prec)
{
    fmpq *exact = _fmpq_vec_init(DIVISOR);
    fmpz_t common;
    fmpz_init_set_ui(common, 1);
    set_slope(exact + D, a, b, x);
    fmpq_mul(exact + D, exact + D, h);
    alice_fmpq_complement(exact + G, x);
    fmpq_sub(exact + E, x, exact + G);
    fmpq_mul(exact + E, exact + E, h);
    fmpq_mul(exact + G, exact + G, x);
    fmpq_mul(exact + G, exact + G, h);
    fmpq_mul(exact + G, exact + G, h);
    fmpq_add(exact + M, a, b);
    fmpq_sub_si(exact + M, exact + M, 1);
    fmpq_mul(exact + M, exact + M, exact + G);
    for (int i = 0; i < DIVISOR; i++)
        fmpz_lcm(common, common, fmpq_denref(exact + i));
    if ((slong)fmpz_bits(common) > prec / 3)
        fmpz_one(common);
    for (int i = 0; i < DIVISOR; i++) {
        fmpq_mul_fmpz(exact + i, exact + i, common);
        arb_set_fmpq(res + i, exact + i, prec);
    }
    arb_set_fmpz(res + DIVISOR, common);
    _fmpq_vec_clear(exact, DIVISOR);
    fmpz_clear(common);
}

/* From u_k on, each coefficient is at most r = (|D| + |M|) / (k + 1) + |E| + G times the larger of
 * the two before it. So the larger of a pair falls by r from pair to pair, and the coefficients
 * after u_k sum to at most 2 max(|u_k|, |u_(k-1)|) r / (1 - r). */
static void bound_later_terms(mag_t res, arb_srcptr recurrence, arb_srcptr last_two, slong k)
{
    mag_ptr size = _mag_vec_init(2), other = size + 1;
    mag_zero(res);
    for (int i = 0; i < DIVISOR; i++) {
        arb_get_mag(size, recurrence + i);
        mag_div_ui(size, size, i == D || i == M ? k + 1 : 1);
        mag_add(res, res, size);
    }
    arb_get_mag_lower(size, recurrence + DIVISOR);
    mag_div(res, res, size);
    mag_geom_series(res, res, 1);
    arb_get_mag(size, last_two);
    arb_get_mag(other, last_two + 1);
    mag_max(size, size, other);
    mag_mul(res, res, size);
    mag_mul_2exp_si(res, res, 1);
    _mag_vec_clear(size, 2);
}

/* The integral of w from 0 to 1, and w(1). */
static alice_status sum_taylor(arb_t integral, arb_t end, arb_srcptr recurrence, slong goal,
                               slong prec, alice_ctx_t ctx)
{
    arb_ptr older = _arb_vec_init(3), newer = older + 1, factor = older + 2;
    mag_t rest;
    mag_init(rest);
    arb_one(newer);
    arb_one(integral);
    arb_one(end);
    alice_status status = ALICE_OK;
    for (slong k = 0; status == ALICE_OK; k++) {
        if (k % TERMS_PER_CHECK == 0) {
            bound_later_terms(rest, recurrence, older, k);
            if (mag_cmp_2exp_si(rest, -goal) < 0)
                break;
            status = alice_poll(ctx);
        }
        arb_set(factor, recurrence + M);
        arb_submul_si(factor, recurrence + G, k, prec);
        arb_mul(older, older, factor, prec);
        arb_set(factor, recurrence + D);
        arb_addmul_si(factor, recurrence + E, k, prec);
        arb_addmul(older, newer, factor, prec);
        arb_mul_si(factor, recurrence + DIVISOR, -(k + 1), prec);
        arb_div(older, older, factor, prec);
        arb_swap(older, newer);
        arb_add(end, end, newer, prec);
        arb_div_si(factor, newer, k + 2, prec);
        arb_add(integral, integral, factor, prec);
    }
    arb_add_error_mag(integral, rest);
    arb_add_error_mag(end, rest);
    _arb_vec_clear(older, 3);
    mag_clear(rest);
    return status;
}

/* The part of F from v > 1 is w(1) (1 - y h) (1 + x h) <= 2 w(1) times F at x' = x - x y h. The
 * ratios of that series are at most r = x' max(1, (a + b) / (a + 1)), so it is at most 1 / (1 - r).
 */
static void add_far_part(arb_t res, arb_t end, const fmpq_t a, const fmpq_t b, const fmpq_t x,
                         const fmpq_t h)
{
    fmpq *ratio = _fmpq_vec_init(2), *factor = ratio + 1;
    arb_t gap;
    arb_init(gap);
    fmpq_sub_si(ratio, x, 1);
    fmpq_mul(ratio, ratio, h);
    fmpq_add_si(ratio, ratio, 1);
    fmpq_mul(ratio, ratio, x);
    if (fmpq_cmp_ui(b, 1) > 0) {
        fmpq_add(factor, a, b);
        fmpq_mul(ratio, ratio, factor);
        fmpq_add_si(factor, a, 1);
        fmpq_div(ratio, ratio, factor);
    }
    alice_fmpq_complement(ratio, ratio);
    if (fmpq_sgn(ratio) > 0)
        arb_set_fmpq(gap, ratio, ROUGH_BITS);
    arb_div(end, end, gap, ROUGH_BITS);
    arb_mul_2exp_si(end, end, 1);
    arb_add_error(res, end);
    arb_clear(gap);
    _fmpq_vec_clear(ratio, 2);
}

alice_status alice_beta_large(arb_t res, const fmpq_t a, const fmpq_t b, const fmpq_t x,
                              slong reach, slong goal, alice_ctx_t ctx)
{
    shape w;
    alice_status status = ALICE_OK;
    arb_indeterminate(res);
    if (shape_init(&w, a, b, x, reach)) {
        slong prec = working_prec(&w, goal);
        arb_ptr recurrence = _arb_vec_init(COEFFICIENTS + 1), end = recurrence + COEFFICIENTS;
        fmpq_t h;
        fmpq_init(h);
        arf_get_fmpq(h, arb_midref(w.scale));
        set_recurrence(recurrence, a, b, x, h, prec);
        status =
            sum_taylor(res, end, recurrence, goal + (slong)FLINT_BIT_COUNT(reach) + 2, prec, ctx);
        arb_mul_arf(res, res, arb_midref(w.scale), prec);
        arb_mul_fmpz(res, res, fmpq_numref(a), prec);
        arb_div_fmpz(res, res, fmpq_denref(a), goal + GUARD_BITS);
        add_far_part(res, end, a, b, x, h);
        fmpq_clear(h);
        _arb_vec_clear(recurrence, COEFFICIENTS + 1);
    }
    arb_clear(w.scale);
    return status;
}
