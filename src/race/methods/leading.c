#include "race/methods/leading.h"

#include "base/memory.h"
#include "race/methods/quadrature.h"
#include "race/methods/two_box.h"
#include "race/outputs.h"
#include "special/beta.h"

/* The first of the boxes that take longest on average. Any box would give true answers. */
static slong leader_of(const alice_occupied *boxes)
{
    slong leader = 0;
    double longest = -INFINITY;
    for (slong i = 0; i < boxes->length; i++) {
        double time = log((double)boxes->box[i].count) - alice_occupied_log_probability(boxes, i);
        if (time > longest) {
            longest = time;
            leader = i;
        }
    }
    return leader;
}

/* A rare ending lies further out than the usual ones, by no amount that is easy to guess. */
double alice_leading_work(const alice_occupied *boxes, slong count, slong prec, double enough)
{
    (void)count;
    (void)enough;
    return 4 * fmin(alice_two_box_work(boxes, prec), alice_quadrature_work(boxes, prec));
}

/* Multiplies by the moment of this order that the box has alone: (a)_order / p^order. */
static void times_own_moment(fmpq_t x, const alice_occupied *boxes, slong index, int order)
{
    for (int k = 0; k < order; k++) {
        fmpq_mul_si(x, x, boxes->box[index].count + k);
        fmpq_mul_fmpz(x, x, alice_occupied_total(boxes));
        fmpq_div_fmpz(x, x, alice_occupied_weight(boxes, index));
    }
}

static void mul_own_moment(arb_t x, const alice_occupied *boxes, slong index, int order, slong prec)
{
    fmpq_t moment;
    fmpq_init(moment);
    fmpq_one(moment);
    times_own_moment(moment, boxes, index, order);
    arb_mul_fmpz(x, x, fmpq_numref(moment), prec);
    arb_div_fmpz(x, x, fmpq_denref(moment), prec);
    fmpq_clear(moment);
}

/* The mean of tau^power over the plays in which the leader is not last, once it has `more`
 * counters. */
static alice_status upsets(arb_t res, const alice_occupied *boxes, slong leader, int more,
                           int power, slong prec, alice_ctx_t ctx)
{
    alice_status status;
    if (boxes->length == 2) {
        fmpq_t p;
        fmpq_init(p);
        alice_two_box_chance(p, boxes, (int)leader);
        status = alice_beta_tails_fmpq(res, NULL, NULL, p, boxes->box[leader].count + more,
                                       boxes->box[1 - leader].count + power, prec, ctx);
        mul_own_moment(res, boxes, 1 - leader, power, prec);
        fmpq_clear(p);
        return status;
    }
    alice_occupied raised = *boxes;
    raised.box = alice_array(boxes->length, sizeof *raised.box);
    slong *weights = alice_array(boxes->length, sizeof *weights);
    for (slong i = 0; i < boxes->length; i++) {
        raised.box[i] = boxes->box[i];
        weights[i] = i != leader;
    }
    raised.box[leader].count += more;
    raised.counters += more;
    status = alice_quadrature(res, &(alice_integrand){weights, power}, 1, &raised, prec, prec, ctx);
    flint_free(raised.box);
    flint_free(weights);
    return status;
}

/* Since t^k f_a(t) = m f_(a+k)(t), where m is the leader's own moment, the plays that end in the
 * leader add m times its chance of being last with k more counters. */
alice_status alice_leading_moments(alice_value_struct *res, const alice_occupied *boxes,
                                   slong count, slong prec, alice_ctx_t ctx)
{
    slong leader = leader_of(boxes);
    arb_ptr gained = _arb_vec_init(2), lost = gained + 1;
    fmpq_t own;
    fmpq_init(own);
    alice_status status = ALICE_OK;
    for (int order = 1; order <= count && status == ALICE_OK; order++) {
        status = upsets(gained, boxes, leader, 0, order, prec, ctx);
        if (status == ALICE_OK)
            status = upsets(lost, boxes, leader, order, 0, prec, ctx);
        mul_own_moment(lost, boxes, leader, order, prec);
        arb_sub(gained, gained, lost, prec);
        fmpq_one(own);
        times_own_moment(own, boxes, leader, order);
        alice_value_set_near(res + order - 1, own, gained, prec);
    }
    fmpq_clear(own);
    _arb_vec_clear(gained, 2);
    return status;
}

/* What the output gains if this box is cleared last. */
static slong gain_of(const alice_box *box, slong output)
{
    static const slong gains[ALICE_RACE_OUTPUTS][ALICE_OUTCOMES] = {
        [ALICE_OUT_VALUE] = {[ALICE_WIN] = 1, [ALICE_LOSS] = -1},
        [ALICE_OUT_WIN] = {[ALICE_WIN] = 1},
        [ALICE_OUT_LOSS] = {[ALICE_LOSS] = 1},
        [ALICE_OUT_DRAW] = {[ALICE_DRAW] = 1}};
    return gains[output][box->outcome];
}

/* Returns how many boxes from `first` on are alike, and adds up their gains. */
static slong gain_of_run(slong *gain, const alice_occupied *boxes, slong first, slong output)
{
    slong copies = alice_occupied_copies(boxes, first);
    *gain = 0;
    for (slong i = first; i < first + copies; i++)
        *gain += gain_of(boxes->box + i, output);
    return copies;
}

/* Like boxes are equally likely to be last. If the k leaders gain g in all, the output is g / k
 * plus the sum of (gain - g / k) L over the boxes. A run's weights are pooled in its first box,
 * where they cancel exactly, and those above and below 0 are integrated apart. */
static void set_weights(fmpq_t anchor, slong *above, slong *below, const alice_occupied *boxes,
                        slong leader, slong output)
{
    slong lead_gain, leaders = gain_of_run(&lead_gain, boxes, leader, output);
    fmpq_set_si(anchor, lead_gain, leaders);
    for (slong i = 0, copies, gain; i < boxes->length; i += copies) {
        copies = gain_of_run(&gain, boxes, i, output);
        slong weight = gain * leaders - lead_gain * copies;
        above[i] = FLINT_MAX(weight, 0);
        below[i] = FLINT_MAX(-weight, 0);
    }
}

alice_status alice_leading_payoff(alice_value_struct *res, const alice_occupied *boxes, slong count,
                                  slong prec, alice_ctx_t ctx)
{
    slong leader = leader_of(boxes), length = boxes->length;
    slong *weights = alice_array(2 * count * length, sizeof *weights);
    fmpq *anchors = _fmpq_vec_init(count);
    arb_ptr parts = _arb_vec_init(2 * count);
    alice_integrand integrands[2 * ALICE_RACE_OUTPUTS];
    for (slong i = 0; i < count; i++) {
        slong *above = weights + 2 * i * length, *below = above + length;
        if (alice_is_wanted(res + i))
            set_weights(anchors + i, above, below, boxes, leader, i);
        integrands[2 * i] = (alice_integrand){above, 0};
        integrands[2 * i + 1] = (alice_integrand){below, 0};
    }
    alice_status status = alice_quadrature(parts, integrands, 2 * count, boxes, prec, prec, ctx);
    for (slong i = 0; i < count && status == ALICE_OK; i++) {
        arb_struct *offset = parts + 2 * i;
        arb_sub(offset, offset, offset + 1, prec);
        arb_div_si(offset, offset, alice_occupied_copies(boxes, leader), prec);
        if (alice_is_wanted(res + i))
            alice_value_set_near(res + i, anchors + i, offset, prec);
    }
    _arb_vec_clear(parts, 2 * count);
    _fmpq_vec_clear(anchors, count);
    flint_free(weights);
    return status;
}
