/* The mean and variance as sums. For a time Z, the moments here are E Z and E Z (Z + 1). */
#include "base/memory.h"
#include "race/problems.h"
#include "race/sums/subsets.h"
#include "value/ring.h"

/* Whether to start the clock after n hits in the occupied boxes, when at most one is left. That
 * takes n terms, all positive, where the sum over sets takes the product of the counts. */
static bool leaves_one_box(const alice_occupied *boxes)
{
    return boxes->length == 1 ||
           (boxes->length == 2 &&
            (double)boxes->box[0].count * (double)boxes->box[1].count > 2.0 * (double)boxes->counters);
}

/* wait^(order + 1) times a node. */
static slong scaled(alice_sum *sum, slong node, slong wait, int order)
{
    slong mark = sum->pending_count;
    alice_sum_push(sum, node, 1);
    alice_sum_push(sum, wait, order + 1);
    return alice_sum_mul(sum, mark, NULL);
}

/* A box that has k of the n hits needs m = a - k more, with moments m W/w and m (m + 1) (W/w)^2. */
static slong moment_left(const alice_weights *weights, slong busy, int order)
{
    alice_sum *sum = weights->sum;
    slong n = weights->boxes->counters, shares[2], parts[2];
    for (int i = 0; i < 2; i++)
        shares[i] = alice_sum_ratio(sum, weights->nodes[i], ALICE_SUM_ONE, busy);
    for (int i = 0; i < 2; i++) {
        slong mark = sum->pending_count, count = weights->boxes->box[i].count;
        for (slong k = 0; k < count; k++) {
            slong inner = sum->pending_count, m = count - k;
            alice_sum_push(sum, alice_sum_binomial(sum, n, k, shares[i], k, shares[!i], n - k), 1);
            alice_sum_push(sum, alice_sum_mul(sum, inner, &(fmpz){order ? m * (m + 1) : m}), 1);
        }
        slong wait = alice_sum_ratio(sum, weights->total, ALICE_SUM_ONE, weights->nodes[i]);
        parts[i] = scaled(sum, alice_sum_add(sum, mark), wait, order);
    }
    return alice_sum_total(sum, parts, 2);
}

/* The first of a set of weight r has moments (W/r) sum G(k) and 2 (W/r)^2 sum (k + 1) G(k), where G
 * is its survival. */
static alice_status moments_by_sets(slong *res, int count, const alice_weights *weights,
                                    alice_ctx_t ctx)
{
    alice_sum *sum = weights->sum;
    slong sets = (WORD(1) << weights->boxes->length) - 1;
    slong *parts = alice_array(count * sets, sizeof *parts);
    alice_status status = ALICE_OK;
    for (slong mask = 1; mask <= sets; mask++) {
        alice_subset set;
        status = alice_subset_set(&set, weights, mask, ctx);
        if (status != ALICE_OK)
            break;
        slong *survival = alice_subset_survival(&set);
        slong wait = alice_sum_ratio(sum, weights->total, ALICE_SUM_ONE, set.rate);
        for (int order = 0; order < count; order++) {
            slong mark = sum->pending_count;
            for (slong k = 0; k < set.longest; k++)
                alice_sum_push(sum, survival[k], order ? 2 * (k + 1) : 1);
            parts[order * sets + mask - 1] = scaled(sum, alice_sum_add(sum, mark), wait, order);
        }
        flint_free(survival);
    }
    for (int order = 0; order < count; order++) {
        slong mark = sum->pending_count;
        for (slong mask = 1; mask <= sets; mask++)
            alice_sum_push(sum, parts[order * sets + mask - 1], __builtin_parityl(mask) ? 1 : -1);
        res[order] = alice_sum_add(sum, mark);
    }
    sum->signed_parts += (double)sets;
    flint_free(parts);
    return status;
}

static alice_status write_mean(alice_sum *sum, const alice_occupied *boxes, slong index,
                               alice_ctx_t ctx)
{
    alice_weights weights;
    alice_weights_init(&weights, sum, boxes);
    slong moments[2] = {ALICE_SUM_ZERO, ALICE_SUM_ZERO}, n = boxes->counters;
    int count = index == ALICE_OUT_VARIANCE ? 2 : 1;
    /* What comes before the clock starts adds n times this. */
    slong before = index == ALICE_OUT_EXCESS ? ALICE_SUM_ONE : ALICE_SUM_ZERO, times = -n;
    alice_status status = ALICE_OK;
    if (leaves_one_box(boxes)) {
        slong busy = alice_weights_of(NULL, &weights, (UWORD(1) << boxes->length) - 1);
        if (busy == ALICE_SUM_ZERO) {
            alice_weights_clear(&weights);
            return alice_refuse_empty_domain(ctx);
        }
        slong wait = alice_sum_ratio(sum, weights.total, ALICE_SUM_ONE, busy);
        slong wasted = alice_sum_ratio(sum, weights.idle, ALICE_SUM_ONE, busy);
        before = index == ALICE_OUT_EXCESS   ? wasted
                 : index == ALICE_OUT_THROWS ? wait
                                             : alice_sum_times(sum, wasted, wait);
        times = n;
        for (int order = 0; order < count && boxes->length == 2; order++)
            moments[order] = moment_left(&weights, busy, order);
    } else {
        status = moments_by_sets(moments, count, &weights, ctx);
    }
    slong mark = sum->pending_count;
    alice_sum_push(sum, before, 1);
    before = alice_sum_mul(sum, mark, &(fmpz){FLINT_ABS(times)});
    sum->squared = count == 2 ? moments[0] : ALICE_SUM_ZERO;
    sum->root = alice_sum_plus(sum, alice_sum_plus(sum, moments[count - 1], -1, sum->squared),
                               times < 0 ? -1 : 1, before);
    alice_weights_clear(&weights);
    return status;
}

static double mean_terms(const alice_occupied *boxes, slong count)
{
    (void)count;
    return boxes->length == 1      ? 1
           : leaves_one_box(boxes) ? (double)boxes->counters
                                   : alice_subsets_terms(boxes);
}

const alice_sum_method alice_mean_sums = {1, mean_terms, write_mean};

static alice_status write_difference(alice_sum *sum, const alice_occupied *players, slong index,
                                     alice_ctx_t ctx)
{
    (void)index;
    slong means[] = {ALICE_SUM_ZERO, ALICE_SUM_ZERO};
    alice_status status = ALICE_OK;
    for (int i = 0; i < 2 && status == ALICE_OK; i++)
        if (players[i].length > 0) {
            status = write_mean(sum, players + i, ALICE_OUT_THROWS, ctx);
            means[i] = sum->root;
        }
    sum->root = alice_sum_plus(sum, means[1], -1, means[0]);
    return status;
}

static double difference_terms(const alice_occupied *players, slong count)
{
    return mean_terms(players, count) + mean_terms(players + 1, count);
}

const alice_sum_method alice_difference_sums = {2, difference_terms, write_difference};
