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
    const alice_box *box = weights->boxes->box;
    ulong all = (UWORD(1) << weights->boxes->length) - 1;
    /* Of two boxes, one is last if the other is first, and nothing need cancel. */
    bool two = weights->boxes->length == 2;
    slong mark = sum->pending_count;
    alice_status status = ALICE_OK;
    for (ulong mask = two ? all : 1; mask <= all && status == ALICE_OK; mask++) {
        alice_subset set;
        status = alice_subset_set(&set, weights, mask, ctx);
        if (status == ALICE_OK && !two)
            alice_sum_push(sum, first_has(&set, outcome), set.sign);
        for (int i = 0; status == ALICE_OK && two && i < 2; i++)
            if (box[i].outcome == outcome)
                alice_sum_push(sum, first_has(&set, box[!i].outcome), 1);
    }
    sum->signed_parts = (double)all;
    *res = alice_sum_add(sum, mark);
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
    alice_status status = last_has(&sum->root, &weights, outcomes[index], ctx);
    if (status == ALICE_OK && index == ALICE_OUT_VALUE)
        status = last_has(&loss, &weights, ALICE_LOSS, ctx);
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
