#include "certificate/verify/question.h"

#include "base/memory.h"

/* Lemma search:dead leaves out boxes of chance 0, and unknown:moments those of infinite mean. */
static bool is_live(const alice_question *q, slong box)
{
    if (!alice_is_unknown_mean(q))
        return !fmpq_is_zero(q->chance + box);
    fmpq_t parameter;
    fmpq_init(parameter);
    fmpq_mul(parameter, q->chance + box, q->concentration);
    bool live = fmpq_cmp_ui(parameter, 1) > 0;
    fmpq_clear(parameter);
    return live;
}

/* Equally likely boxes keep their order. */
static void order_boxes(alice_question *q)
{
    for (slong i = 0; i < q->boxes; i++) {
        if (!is_live(q, i))
            continue;
        slong d = q->depth++;
        for (; d > 0 && fmpq_cmp(q->chance + q->box[d - 1], q->chance + i) < 0; d--)
            q->box[d] = q->box[d - 1];
        q->box[d] = i;
    }
}

void alice_question_init(alice_question *q, const alice_claim_struct *claim,
                         const alice_game_t game, int player)
{
    *q = (alice_question){.rule = claim->rule,
                          .proof = claim->proof[player],
                          .own_probs = alice_game_probs(game, player),
                          .boxes = claim->boxes,
                          .own_chance = claim->chances[player],
                          .chance = claim->chances[1 - player],
                          .own_counters = claim->counters[player],
                          .counters = claim->counters[1 - player],
                          .box = alice_array(claim->boxes, sizeof(slong))};
    if (claim->boxes > 1 && !fmpq_is_zero(claim->concentration))
        q->concentration = claim->concentration;
    order_boxes(q);
    fmpq_init(q->value);
    fmpq_mul_si(q->value, claim->value, player ? -1 : 1);
    fmpq_add(q->value, q->value, claim->radius);
}

void alice_question_clear(alice_question *q)
{
    flint_free(q->box);
    fmpq_clear(q->value);
}

slong alice_least_count(const alice_question *q, slong place, slong left)
{
    slong places = q->depth - place;
    return q->rule != ALICE_COMMON || places == 1 ? (left + places - 1) / places : 0;
}

/* Theorem search:sorted, or with common throws a box that the strategy cannot tell from this. */
slong alice_place_above(const alice_question *q, slong place)
{
    if (q->rule != ALICE_COMMON)
        return place - 1;
    slong box = q->box[place];
    for (slong d = place - 1; d >= 0 && fmpq_equal(q->chance + q->box[d], q->chance + box); d--) {
        bool alike = true;
        for (slong j = 0; alike && j < q->proof->length; j++)
            alike = q->proof->allocs[j].counts[q->box[d]] == q->proof->allocs[j].counts[box];
        if (alike)
            return d;
    }
    return -1;
}

void alice_parameter(arb_t res, const alice_question *q, const fmpq_t chance)
{
    arb_set_fmpq(res, q->concentration, ALICE_VERIFY_PREC);
    alice_mul_fmpq(res, res, chance);
}

void alice_node_time(arb_t res, const alice_question *q, slong node)
{
    if (q->rule == ALICE_SEPARATE) {
        arb_set_si(res, node);
        return;
    }
    arb_set_fmpq(res, q->proof->step, ALICE_VERIFY_PREC);
    arb_mul_si(res, res, node, ALICE_VERIFY_PREC);
    arb_exp(res, res, ALICE_VERIFY_PREC);
}

void alice_mul_fmpq(arb_t res, const arb_t x, const fmpq_t y)
{
    arb_mul_fmpz(res, x, fmpq_numref(y), ALICE_VERIFY_PREC);
    arb_div_fmpz(res, res, fmpq_denref(y), ALICE_VERIFY_PREC);
}
