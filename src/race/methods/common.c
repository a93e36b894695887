/* Races with common throws. Under max(a, b), the box i that is cleared last decides the race, so
 * the payoff is the sum of sign(b_i - a_i) L_i. Here L_i is the integral of f_i times the other
 * F_j, where F_j(t) is the chance that box j is clear at time t, and f_i = F_i'. It is proved as
 * race:common in paper/proofs/race.tex. */
#include "base/memory.h"
#include "race/methods/cost.h"
#include "race/methods/exppoly.h"
#include "race/methods/leading.h"
#include "race/methods/powers.h"
#include "race/methods/quadrature.h"
#include "race/methods/two_box.h"
#include "race/problems.h"
#include "special/beta.h"

static bool occurs(const alice_occupied *boxes, alice_outcome outcome)
{
    for (slong i = 0; i < boxes->length; i++)
        if (boxes->box[i].outcome == outcome)
            return true;
    return false;
}

/* From the chance of each outcome, which keeps the relative accuracy of a small one. */
static void set_outputs(alice_value_struct *res, slong count, alice_value_struct *chances,
                        slong prec)
{
    alice_race_outputs(res, FLINT_MIN(count, ALICE_OUT_DRAW), chances + ALICE_WIN,
                       chances + ALICE_LOSS, prec);
    if (count > ALICE_OUT_DRAW)
        alice_value_swap(res + ALICE_OUT_DRAW, chances + ALICE_DRAW);
}

static void set_from_balls(alice_value_struct *res, slong count, arb_srcptr balls,
                           const alice_outcome *outcomes, slong length, slong prec)
{
    alice_value_struct *chances = alice_value_vec_init(ALICE_OUTCOMES);
    for (slong i = 0; i < length; i++)
        alice_value_set_arb(chances + outcomes[i], balls + i);
    set_outputs(res, count, chances, prec + 8);
    alice_value_vec_clear(chances, ALICE_OUTCOMES);
}

static double two_box_work(const alice_occupied *boxes, slong count, slong prec, double enough)
{
    (void)count;
    (void)enough;
    return alice_two_box_work(boxes, prec);
}

static alice_status by_two_boxes(alice_value_struct *res, const alice_occupied *boxes, slong count,
                                 slong prec, alice_ctx_t ctx)
{
    const alice_outcome ends[] = {boxes->box[0].outcome, boxes->box[1].outcome};
    arb_ptr last = _arb_vec_init(2);
    fmpq_t p;
    fmpq_init(p);
    alice_two_box_chance(p, boxes, 0);
    alice_status status = alice_beta_tails_fmpq(last + 1, last, NULL, p, boxes->box[0].count,
                                                boxes->box[1].count, prec, ctx);
    set_from_balls(res, count, last, ends, 2, prec);
    fmpq_clear(p);
    _arb_vec_clear(last, 2);
    return status;
}

static double binomial_work(const alice_occupied *boxes, slong count, slong prec, double enough)
{
    (void)count;
    (void)enough;
    return alice_two_box_exact_work(boxes, prec) / 2;
}

static alice_status by_binomial(alice_value_struct *res, const alice_occupied *boxes, slong count,
                                slong prec, alice_ctx_t ctx)
{
    alice_value_struct *chances = alice_value_vec_init(ALICE_OUTCOMES);
    alice_value_struct *first = chances + boxes->box[0].outcome;
    alice_status status = alice_two_box_last(first, boxes, 0, 0, ctx);
    alice_value_set_si(chances + boxes->box[1].outcome, 1);
    alice_value_sub(chances + boxes->box[1].outcome, first, prec);
    set_outputs(res, count, chances, prec);
    alice_value_vec_clear(chances, ALICE_OUTCOMES);
    return status;
}

static double quadrature_work(const alice_occupied *boxes, slong count, slong prec, double enough)
{
    (void)count;
    (void)enough;
    return alice_quadrature_work(boxes, prec);
}

static alice_status by_quadrature(alice_value_struct *res, const alice_occupied *boxes, slong count,
                                  slong prec, alice_ctx_t ctx)
{
    alice_integrand integrands[ALICE_OUTCOMES];
    alice_outcome outcomes[ALICE_OUTCOMES];
    slong length = 0, *weights = alice_array(ALICE_OUTCOMES * boxes->length, sizeof *weights);
    for (slong i = 0; i < boxes->length; i++)
        weights[boxes->box[i].outcome * boxes->length + i] = 1;
    for (alice_outcome outcome = ALICE_WIN; outcome < ALICE_OUTCOMES; outcome++)
        if (occurs(boxes, outcome) && (outcome != ALICE_DRAW || count > ALICE_OUT_DRAW)) {
            outcomes[length] = outcome;
            integrands[length++] = (alice_integrand){weights + outcome * boxes->length, 0};
        }
    arb_ptr balls = _arb_vec_init(ALICE_OUTCOMES);
    alice_status status = alice_quadrature(balls, integrands, length, boxes, prec, prec, ctx);
    set_from_balls(res, count, balls, outcomes, length, prec);
    flint_free(weights);
    _arb_vec_clear(balls, ALICE_OUTCOMES);
    return status;
}

/* The integral of P' Q, where P is the chance that the boxes of this outcome are clear, and Q
 * that the others are. */
static alice_status chance_of(alice_value_t res, const alice_occupied *boxes, alice_outcome outcome,
                              const alice_ring *ring, alice_ctx_t ctx)
{
    if (boxes->concentration)
        return alice_powers_chance(res, boxes, outcome, ctx);
    alice_exppoly f;
    alice_exppoly_init(&f, ring);
    alice_status status = ALICE_OK;
    for (int others = 0; others < 2; others++) {
        if (others)
            alice_exppoly_differentiate(&f);
        for (slong i = 0; i < boxes->length && status == ALICE_OK; i++)
            if ((boxes->box[i].outcome != outcome) == others)
                status = alice_exppoly_times_box(&f, boxes->box + i, ctx);
    }
    alice_elem *one = alice_elems_init(1, ring);
    alice_elem_one(one, ring);
    if (status == ALICE_OK)
        status = alice_exppoly_finish(&f, ctx);
    if (status == ALICE_OK)
        status = alice_exppoly_integrate(res, &f, 0, one, ctx);
    alice_elems_clear(one, 1, ring);
    alice_exppoly_clear(&f);
    return status;
}

static double expansion_work(const alice_occupied *boxes, slong count, slong prec, double enough)
{
    (void)count;
    return 2 * (boxes->concentration ? alice_powers_work(boxes, prec)
                                     : alice_integral_work(boxes, prec, enough));
}

/* The last outcome that occurs takes what the others leave. */
static alice_status by_expansion(alice_value_struct *res, const alice_occupied *boxes, slong count,
                                 slong prec, alice_ctx_t ctx)
{
    alice_ring ring = alice_ring_for(&boxes->probs->symbols,
                                     alice_exppoly_prec(prec, boxes->length, boxes->counters));
    alice_outcome last = occurs(boxes, ALICE_DRAW) ? ALICE_DRAW : ALICE_LOSS;
    alice_value_struct *chances = alice_value_vec_init(ALICE_OUTCOMES);
    alice_value_set_si(chances + last, 1);
    alice_status status = ALICE_OK;
    for (alice_outcome outcome = ALICE_WIN; outcome < last && status == ALICE_OK; outcome++) {
        if (occurs(boxes, outcome))
            status = chance_of(chances + outcome, boxes, outcome, &ring, ctx);
        if (last != ALICE_DRAW || count > ALICE_OUT_DRAW)
            alice_value_sub(chances + last, chances + outcome, ring.prec);
    }
    if (status == ALICE_OK)
        set_outputs(res, count, chances, ring.prec);
    alice_value_vec_clear(chances, ALICE_OUTCOMES);
    return status;
}

alice_problem alice_common_problem(const alice_occupied *boxes)
{
    static const alice_method methods[] = {{two_box_work, by_two_boxes},
                                           {binomial_work, by_binomial},
                                           {quadrature_work, by_quadrature},
                                           {expansion_work, by_expansion},
                                           {0}};
    static const alice_method if_unknown[] = {
        {expansion_work, by_expansion}, {quadrature_work, by_quadrature}, {0}};
    static const alice_method near = {alice_leading_work, alice_leading_payoff};
    return (alice_problem){boxes->concentration ? if_unknown : methods, boxes, "payoff", &near};
}
