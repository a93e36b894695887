/* The mean and variance as sums. For a time Z, the moments here are E Z and E Z (Z + 1). */
#include "base/memory.h"
#include "race/problems.h"
#include "race/sums/subsets.h"
#include "value/ring.h"

/* Two boxes then take as many terms as the smaller count, where the sum over sets takes the product
 * of the counts. */
static bool follows_fuller_box(const alice_occupied *boxes)
{
    return boxes->length == 2 && boxes->box[1].count > 2;
}

static slong multiple(alice_sum *sum, slong node, slong times)
{
    slong mark = sum->pending_count;
    alice_sum_push(sum, node, 1);
    return alice_sum_mul(sum, mark, &(fmpz){times});
}

/* wait^(order + 1) times a node. */
static slong scaled(alice_sum *sum, slong node, slong wait, int order)
{
    slong mark = sum->pending_count;
    alice_sum_push(sum, node, 1);
    alice_sum_push(sum, wait, order + 1);
    return alice_sum_mul(sum, mark, NULL);
}

/* The fuller box, with a counters and a share x of the two weights, is cleared at a time tau. The
 * other has then had j hits with chance C(a + j - 1, j) x^a y^j, and needs m = b - j more. Given j,
 * E tau = (a + j) W/r. Each further hit takes W/w throws. */
static void moments_of_two(slong *res, int count, const alice_weights *weights, slong busy)
{
    alice_sum *sum = weights->sum;
    slong a = weights->boxes->box[1].count, b = weights->boxes->box[0].count, shares[2], waits[2];
    for (int i = 0; i < 2; i++) {
        shares[i] = alice_sum_ratio(sum, weights->nodes[i], ALICE_SUM_ONE, busy);
        waits[i] = alice_sum_ratio(sum, weights->total, ALICE_SUM_ONE, weights->nodes[i]);
    }
    /* The means of m, m (m + 1) and 2 m (a + j). */
    slong means[3];
    for (int k = 0; k < 2 * count - 1; k++) {
        slong mark = sum->pending_count;
        for (slong j = 0; j < b; j++) {
            slong chance = alice_sum_binomial(sum, a + j - 1, j, shares[1], a, shares[0], j);
            alice_sum_push(sum,
                           multiple(sum, multiple(sum, chance, b - j),
                                    k == 0   ? 1
                                    : k == 1 ? b - j + 1
                                             : 2 * (a + j)),
                           1);
        }
        means[k] = scaled(sum, alice_sum_add(sum, mark), waits[0], k == 1);
    }
    res[0] = alice_sum_plus(sum, multiple(sum, waits[1], a), 1, means[0]);
    if (count == 1)
        return;
    slong wait = alice_sum_ratio(sum, weights->total, ALICE_SUM_ONE, busy);
    slong parts[3] = {
        multiple(sum, multiple(sum, scaled(sum, ALICE_SUM_ONE, waits[1], 1), a), a + 1), means[1]};
    parts[2] = alice_sum_times(sum, means[2], wait);
    res[1] = alice_sum_total(sum, parts, 3);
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

/* With u for the idle weight, they are n u/w, n W/w and n u W/w^2. */
static slong output_of_one(const alice_weights *weights, slong index)
{
    alice_sum *sum = weights->sum;
    slong wait = alice_sum_ratio(sum, weights->total, ALICE_SUM_ONE, *weights->nodes);
    slong wasted = alice_sum_ratio(sum, weights->idle, ALICE_SUM_ONE, *weights->nodes);
    slong each = index == ALICE_OUT_EXCESS   ? wasted
                 : index == ALICE_OUT_THROWS ? wait
                                             : alice_sum_times(sum, wasted, wait);
    return multiple(sum, each, weights->boxes->counters);
}

static alice_status write_several(const alice_weights *weights, slong index, alice_ctx_t ctx)
{
    alice_sum *sum = weights->sum;
    slong moments[2] = {ALICE_SUM_ZERO, ALICE_SUM_ZERO};
    int count = index == ALICE_OUT_VARIANCE ? 2 : 1;
    alice_status status = ALICE_OK;
    if (follows_fuller_box(weights->boxes)) {
        slong busy = alice_weights_of(NULL, weights, 3);
        if (busy == ALICE_SUM_ZERO)
            return alice_refuse_empty_domain(ctx);
        moments_of_two(moments, count, weights, busy);
    } else {
        status = moments_by_sets(moments, count, weights, ctx);
    }
    sum->root = moments[0];
    if (index == ALICE_OUT_EXCESS)
        sum->root = alice_sum_plus(sum, moments[0], -1,
                                   multiple(sum, ALICE_SUM_ONE, weights->boxes->counters));
    if (index == ALICE_OUT_VARIANCE) {
        sum->root = alice_sum_plus(sum, moments[1], -1, moments[0]);
        sum->squared = moments[0];
    }
    return status;
}

static alice_status write_mean(alice_sum *sum, const alice_occupied *boxes, slong index,
                               alice_ctx_t ctx)
{
    alice_weights weights;
    alice_weights_init(&weights, sum, boxes);
    alice_status status = ALICE_OK;
    if (boxes->length == 1)
        sum->root = output_of_one(&weights, index);
    else
        status = write_several(&weights, index, ctx);
    alice_weights_clear(&weights);
    return status;
}

static double mean_terms(const alice_occupied *boxes, slong count)
{
    (void)count;
    return boxes->length == 1          ? 1
           : follows_fuller_box(boxes) ? (double)boxes->box->count + 1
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
