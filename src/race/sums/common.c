/* Races with common throws as sums. The last box cleared has an outcome with the signed sum of the
 * chances that the first of each set has it. */
#include "base/memory.h"
#include "race/outputs.h"
#include "race/sums/subsets.h"

static slong first_has(const alice_subset *set, alice_outcome outcome)
{
    slong alike = 0;
    for (slong i = 0; i < set->length; i++)
        alike += set->box[i].outcome == outcome;
    if (alike == 0 || alike == set->length)
        return alike ? ALICE_SUM_ONE : ALICE_SUM_ZERO;
    slong *masses = alice_subset_masses(set, outcome);
    slong chance = alice_sum_total(set->sum, masses, set->longest + 1);
    flint_free(masses);
    return chance;
}

static alice_status last_has(slong *res, const alice_weights *weights, alice_outcome outcome,
                             alice_ctx_t ctx)
{
    alice_sum *sum = weights->sum;
    ulong all = (UWORD(1) << weights->boxes->length) - 1;
    slong mark = sum->pending_count;
    alice_status status = ALICE_OK;
    for (ulong mask = 1; mask <= all && status == ALICE_OK; mask++) {
        alice_subset set;
        status = alice_subset_set(&set, weights, mask, ctx);
        if (status == ALICE_OK)
            alice_sum_push(sum, first_has(&set, outcome), set.sign);
    }
    sum->signed_parts = (double)all;
    *res = alice_sum_add(sum, mark);
    return status;
}

/* Of two boxes, one is last if the other is first. The fuller box's chance of being first has the
 * fewer terms, so the other is 1 less that, unless they have about as many. */
static alice_status last_of_two_has(slong *res, const alice_weights *weights, alice_outcome outcome,
                                    alice_ctx_t ctx)
{
    const alice_box *box = weights->boxes->box;
    alice_subset set;
    alice_status status = alice_subset_set(&set, weights, 3, ctx);
    if (status != ALICE_OK || (outcome != box[0].outcome && outcome != box[1].outcome))
        *res = ALICE_SUM_ZERO;
    else if (outcome == box[0].outcome)
        *res = first_has(&set, box[1].outcome);
    else if (box[1].count <= 2 * box[0].count)
        *res = first_has(&set, box[0].outcome);
    else
        *res = alice_sum_plus(set.sum, ALICE_SUM_ONE, -1, first_has(&set, box[1].outcome));
    return status;
}

static alice_status write_common(alice_sum *sum, const alice_occupied *boxes, slong index,
                                 alice_ctx_t ctx)
{
    static const alice_outcome outcomes[] = {[ALICE_OUT_VALUE] = ALICE_WIN,
                                             [ALICE_OUT_WIN] = ALICE_WIN,
                                             [ALICE_OUT_LOSS] = ALICE_LOSS,
                                             [ALICE_OUT_DRAW] = ALICE_DRAW};
    alice_weights weights;
    alice_weights_init(&weights, sum, boxes);
    slong loss = ALICE_SUM_ZERO;
    alice_status (*chance)(slong *, const alice_weights *, alice_outcome, alice_ctx_t) =
        boxes->length == 2 ? last_of_two_has : last_has;
    alice_status status = chance(&sum->root, &weights, outcomes[index], ctx);
    if (status == ALICE_OK && index == ALICE_OUT_VALUE)
        status = chance(&loss, &weights, ALICE_LOSS, ctx);
    sum->root = alice_sum_plus(sum, sum->root, -1, loss);
    alice_weights_clear(&weights);
    return status;
}

static double common_terms(const alice_occupied *boxes, slong count)
{
    (void)count;
    double share = 0;
    for (slong i = 0; i < boxes->length; i++)
        share += 1 / ((double)boxes->box[i].count + 1);
    return alice_subsets_terms(boxes) * share;
}

const alice_sum_method alice_common_sums = {1, common_terms, write_common};
