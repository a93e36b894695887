#include "search/grid.h"

#include "search/simd.h"
#include "special/trapezoid.h"

enum {
    STEP_BITS = 24, /* a step is a short fraction, for certificates */
    BISECTIONS = 40
};
/* Beyond these logarithms of a mean, the counts that matter no longer change. */
static const double least_log_mean = -600, most_log_mean = 23;

static double log_of(const fmpq_t chance)
{
    return fmpz_dlog(fmpq_numref(chance)) - fmpz_dlog(fmpq_denref(chance));
}

/* Chernoff: with mean m, a count of k or beyond has a chance of at most exp(-rate(m, k)). */
static double rate(double mean, double count)
{
    return count > 0 ? mean - count - count * log(mean / count) : mean;
}

/* The rate that gives 2^-bits. The extra 1 absorbs every rounding in this file's doubles. */
static double rate_for(double bits)
{
    return bits * log(2) + 1;
}

/* Bisects between a mean whose rate is enough and the count itself. */
static double mean_with_rate(double enough, double count, double wanted)
{
    double lacking = count;
    for (int i = 0; i < BISECTIONS; i++) {
        double middle = sqrt(enough) * sqrt(lacking); /* their product can underflow */
        *(rate(middle, count) >= wanted ? &enough : &lacking) = middle;
    }
    return enough;
}

double alice_log_horizon(const alice_boxes *boxes, const alice_alloc_struct *allocs, slong length,
                         slong bits)
{
    double wanted = rate_for((double)bits + log2((double)boxes->live)), horizon = 0;
    for (slong d = 0; d < boxes->live; d++) {
        slong most = 0;
        for (slong j = 0; j < length; j++)
            most = FLINT_MAX(most, allocs[j].counts[boxes->box[d]]);
        double count = (double)most;
        if (count > 0) {
            double mean = mean_with_rate(2 * (count + wanted), count, wanted);
            horizon = fmax(horizon, log(mean) - log_of(boxes->chance + d));
        }
    }
    return horizon;
}

/* An integrand of n counters has the order n + 1 (search:trapezoid). Any angle would do; this one
 * is nearly the best. */
alice_grid alice_grid_choose(slong least, slong most, double log_horizon, slong bits)
{
    double wanted = rate_for(ALICE_TREE_BITS + 1), power = (double)most + 1;
    double angle = atan(sqrt(2 * wanted / power));
    double step = alice_trapezoid_step(power, angle, wanted);
    step = ldexp(floor(ldexp(step, STEP_BITS)), -STEP_BITS);

    double early = rate_for((double)bits), count = (double)least;
    double start = mean_with_rate(count * exp(-1 - early / count), count, early);
    alice_grid grid = {step, (slong)floor(log(start) / step), (slong)ceil(log_horizon / step)};
    grid.last = grid.first + alice_simd_pad(grid.last - grid.first + 1) - 1;
    return grid;
}

/* The count furthest from `mean` towards `limit` that is not yet negligible, or one beyond. */
static slong last_count(double mean, slong limit, double wanted)
{
    if (rate(mean, (double)limit) < wanted)
        return limit;
    slong near = (slong)mean;
    while (FLINT_ABS(limit - near) > 1) {
        slong middle = near + (limit - near) / 2;
        *(rate(mean, (double)middle) >= wanted ? &limit : &near) = middle;
    }
    return limit;
}

void alice_grid_counts(slong *low, slong *high, const alice_grid *grid, slong k,
                       const fmpq_t chance, slong counters, slong bits)
{
    double log_mean = grid->step * (double)k + log_of(chance);
    if (log_mean >= most_log_mean) {
        *low = *high = counters + 1;
        return;
    }
    double mean = exp(fmax(least_log_mean, log_mean)), wanted = rate_for((double)bits);
    *low = FLINT_MIN(last_count(mean, 0, wanted), counters + 1);
    *high = mean < (double)counters ? last_count(mean, counters, wanted) : counters;
}
