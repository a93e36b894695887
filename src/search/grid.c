#include "search/grid.h"

#include "game/law.h"
#include "search/simd.h"
#include "special/trapezoid.h"

enum {
    STEP_BITS = 24 /* a step is a short fraction, for certificates */
};
/* No table could hold the nodes up to this, so a grid need not reach further. */
static const double furthest_node = 1e15;

static double log_of(const fmpq_t chance)
{
    return fmpz_dlog(fmpq_numref(chance)) - fmpz_dlog(fmpq_denref(chance));
}

/* The rate that gives 2^-bits. The extra 1 absorbs every rounding in this file's doubles. */
static double rate_for(double bits)
{
    return bits * log(2) + 1;
}

double alice_log_horizon(const alice_boxes *boxes, const alice_alloc_struct *allocs, slong length,
                         slong bits)
{
    double wanted = rate_for((double)bits + log2((double)boxes->live)), horizon = 0;
    for (slong d = 0; d < boxes->live; d++) {
        slong most = 0;
        for (slong j = 0; j < length; j++)
            most = FLINT_MAX(most, allocs[j].counts[boxes->box[d]]);
        double shape = alice_law_shape(boxes->chance + d, boxes->concentration);
        if (most > 0)
            horizon = fmax(horizon, alice_law_log_mean((double)most, shape, wanted, true) -
                                        log_of(boxes->chance + d));
    }
    return horizon;
}

/* The logarithm of a time by which `count` throws have come with a chance of at most 2^-bits. The
 * logarithm of that bound also has a slope of at least 1/2 there. */
static double log_start(const alice_boxes *boxes, double count, slong bits)
{
    double shape = alice_law_shape(&(fmpq){1, 1}, boxes->concentration);
    double start = alice_law_log_mean(count, shape, rate_for((double)bits), false);
    while (count - exp(start) < 0.6 * (1 + exp(start) / shape))
        start--;
    return start;
}

/* An integrand of n counters has the order n + 1 (search:trapezoid), or less (unknown:strip). Any
 * angle would do; this one is nearly the best. */
static alice_grid choose(const alice_boxes *boxes, slong least, slong most, double log_horizon,
                         slong rule_bits, slong bits)
{
    double wanted = rate_for((double)rule_bits + 1);
    double power = (double)alice_law_order(boxes->concentration, most) + 1;
    double angle = atan(sqrt(2 * wanted / power));
    double step = alice_trapezoid_step(power, angle, wanted);
    step = ldexp(floor(ldexp(step, STEP_BITS)), -STEP_BITS);

    alice_grid grid = {step, (slong)floor(log_start(boxes, (double)least, bits) / step),
                       (slong)fmin(ceil(log_horizon / step), furthest_node)};
    grid.last = grid.first + alice_simd_pad(grid.last - grid.first + 1) - 1;
    return grid;
}

alice_grid alice_grid_choose(const alice_boxes *boxes, slong least, slong most, double log_horizon,
                             slong bits)
{
    return choose(boxes, least, most, log_horizon, ALICE_TREE_BITS, bits);
}

/* A player with many more counters needs nodes although the other has long finished. */
alice_grid alice_grid_for_race(const alice_boxes *boxes, slong counters, slong theirs,
                               double log_horizon, slong rule_bits, slong bits)
{
    slong larger = FLINT_MAX(counters, theirs), both = counters + theirs;
    return choose(boxes, larger, both, fmax(log_horizon, log((double)larger)), rule_bits,
                  bits + (slong)FLINT_BIT_COUNT(both));
}

void alice_grid_time(arb_t res, const alice_grid *grid, slong k, slong prec)
{
    arb_set_d(res, grid->step);
    arb_mul_si(res, res, k, prec);
    arb_exp(res, res, prec);
}

/* From `near` towards `limit`, the last count that is not yet negligible, or one beyond. */
static slong last_count(double log_mean, double shape, slong near, slong limit, double wanted)
{
    if (alice_law_rate(log_mean, (double)limit, shape) < wanted)
        return limit;
    while (FLINT_ABS(limit - near) > 1) {
        slong middle = near + (limit - near) / 2;
        *(alice_law_rate(log_mean, (double)middle, shape) >= wanted ? &limit : &near) = middle;
    }
    return limit;
}

void alice_grid_counts(slong *low, slong *high, const alice_grid *grid, slong k,
                       const alice_boxes *boxes, slong place, slong counters, slong bits)
{
    double log_mean = grid->step * (double)k + log_of(boxes->chance + place);
    double shape = alice_law_shape(boxes->chance + place, boxes->concentration);
    double wanted = rate_for((double)bits);
    slong near = (slong)fmin(exp(log_mean), (double)counters + 2);
    *low = FLINT_MIN(last_count(log_mean, shape, near, 0, wanted), counters + 1);
    *high = near < counters ? last_count(log_mean, shape, near, counters, wanted) : counters;
}
