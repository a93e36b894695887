/* The mean and variance of the number of throws T. In Poisson time the allocation is cleared at
 * tau, with E tau = E T and E tau^2 = E T (T + 1). With unknown probabilities throws come at a
 * random rate, and these need the factors 1 - 1/A and (1 - 1/A) (1 - 2/A) (unknown:moments). */
#include "race/methods/cost.h"
#include "race/methods/exppoly.h"
#include "race/methods/leading.h"
#include "race/methods/mean_modular.h"
#include "race/methods/powers.h"
#include "race/methods/quadrature.h"
#include "race/methods/two_box.h"
#include "race/problems.h"

/* From the moments of tau, of which the second is needed only for the variance. */
static void set_outputs(alice_value_struct *res, slong count, alice_value_struct *moments,
                        const alice_occupied *boxes, slong prec)
{
    if (boxes->concentration)
        alice_allow_for_rate(moments, 2, boxes->concentration, prec);
    alice_value_set(res + ALICE_OUT_EXCESS, moments);
    alice_value_add_si(res + ALICE_OUT_EXCESS, -boxes->counters, prec);
    if (count > ALICE_OUT_THROWS)
        alice_value_set(res + ALICE_OUT_THROWS, moments);
    if (count > ALICE_OUT_VARIANCE) {
        alice_value_struct *variance = res + ALICE_OUT_VARIANCE;
        alice_value_set(variance, moments);
        alice_value_add_si(variance, 1, prec);
        alice_value_mul(variance, moments, prec);
        alice_value_sub(variance, moments + 1, prec);
        alice_value_neg(variance);
    }
}

static double few_boxes_work(const alice_occupied *boxes, slong count, slong prec, double enough)
{
    (void)enough;
    if (boxes->length == 1 && prec == 0)
        return 1000;
    return (count > ALICE_OUT_VARIANCE ? 2 : 1) * alice_two_box_exact_work(boxes, prec);
}

/* Since t f_a(t) = (a / p) f_(a+1)(t), a box adds to each moment a rising power of a over p,
 * times its chance of being last with more counters. */
static alice_status by_few_boxes(alice_value_struct *res, const alice_occupied *boxes, slong count,
                                 slong prec, alice_ctx_t ctx)
{
    alice_value_struct *moments = alice_value_vec_init(5);
    alice_value_struct *wait = moments + 2, *factor = moments + 3, *part = moments + 4;
    alice_status status = ALICE_OK;
    for (int i = 0; i < boxes->length; i++) {
        const alice_box *box = boxes->box + i;
        alice_value_set_quotient(wait, boxes->probs->total, box->weight, 1, &boxes->probs->symbols);
        alice_value_set_si(factor, 1);
        for (int k = 0; k <= (count > ALICE_OUT_VARIANCE) && status == ALICE_OK; k++) {
            alice_value_set_si(part, box->count + k);
            alice_value_mul(factor, part, prec);
            alice_value_mul(factor, wait, prec);
            alice_value_set_si(part, 1);
            if (boxes->length == 2)
                status = alice_two_box_last(part, boxes, i, k + 1, ctx);
            alice_value_mul(part, factor, prec);
            alice_value_add(moments + k, part, prec);
        }
    }
    if (status == ALICE_OK)
        set_outputs(res, count, moments, boxes, prec);
    alice_value_vec_clear(moments, 5);
    return status;
}

static double two_box_work(const alice_occupied *boxes, slong count, slong prec, double enough)
{
    (void)enough;
    return count > ALICE_OUT_VARIANCE ? INFINITY : alice_two_box_work(boxes, prec);
}

/* Throws into neither box lengthen the game by the factor total / (the two weights). */
static alice_status by_two_boxes(alice_value_struct *res, const alice_occupied *boxes, slong count,
                                 slong prec, alice_ctx_t ctx)
{
    fmpq_t p;
    fmpz_t busy, idle;
    arb_t excess;
    fmpq_init(p);
    fmpz_init(busy);
    fmpz_init(idle);
    arb_init(excess);
    fmpz_add(busy, alice_occupied_weight(boxes, 0), alice_occupied_weight(boxes, 1));
    fmpz_sub(idle, alice_occupied_total(boxes), busy);
    fmpq_set_fmpz_frac(p, alice_occupied_weight(boxes, 0), busy);
    alice_status status =
        alice_two_box_excess_arb(excess, p, boxes->box[0].count, boxes->box[1].count, prec, ctx);
    prec += 8;
    arb_mul_fmpz(excess, excess, alice_occupied_total(boxes), prec);
    fmpz_mul_si(idle, idle, boxes->counters);
    arb_add_fmpz(excess, excess, idle, prec);
    arb_div_fmpz(excess, excess, busy, prec);
    alice_value_set_arb(res + ALICE_OUT_EXCESS, excess);
    arb_add_si(excess, excess, boxes->counters, prec);
    if (count > ALICE_OUT_THROWS)
        alice_value_set_arb(res + ALICE_OUT_THROWS, excess);
    fmpq_clear(p);
    fmpz_clear(busy);
    fmpz_clear(idle);
    arb_clear(excess);
    return status;
}

/* Taking n from the mean, or its square from the second moment, can cancel this many bits. */
static slong guarded(const alice_occupied *boxes, slong prec)
{
    return prec == 0 ? 0 : prec + (slong)FLINT_BIT_COUNT(boxes->counters);
}

static double quadrature_work(const alice_occupied *boxes, slong count, slong prec, double enough)
{
    (void)count;
    (void)enough;
    return alice_quadrature_work(boxes, guarded(boxes, prec));
}

static alice_status by_quadrature(alice_value_struct *res, const alice_occupied *boxes, slong count,
                                  slong prec, alice_ctx_t ctx)
{
    const alice_integrand integrands[] = {{NULL, 1}, {NULL, 2}};
    alice_value_struct *moments = alice_value_vec_init(2);
    arb_ptr balls = _arb_vec_init(2);
    prec = guarded(boxes, prec);
    alice_status status = alice_quadrature(balls, integrands, count > ALICE_OUT_VARIANCE ? 2 : 1,
                                           boxes, prec, prec, ctx);
    for (int i = 0; i < 2; i++)
        alice_value_set_arb(moments + i, balls + i);
    set_outputs(res, count, moments, boxes, prec + 8);
    alice_value_vec_clear(moments, 2);
    _arb_vec_clear(balls, 2);
    return status;
}

static double modular_work(const alice_occupied *boxes, slong count, slong prec, double enough)
{
    (void)count;
    return alice_modular_work(boxes, prec, enough);
}

static alice_status by_primes(alice_value_struct *res, const alice_occupied *boxes, slong count,
                              slong prec, alice_ctx_t ctx)
{
    alice_value_struct *moments = alice_value_vec_init(2);
    alice_status status =
        alice_modular_moments(moments, count > ALICE_OUT_VARIANCE ? 2 : 1, boxes, ctx);
    set_outputs(res, count, moments, boxes, prec);
    alice_value_vec_clear(moments, 2);
    return status;
}

static double exppoly_work(const alice_occupied *boxes, slong count, slong prec, double enough)
{
    return (count > ALICE_OUT_VARIANCE ? 2 : 1) * alice_integral_work(boxes, prec, enough);
}

/* With time scaled by the total weight W, the moments are W and 2 W^2 times the integrals of
 * P(tau > t) and t P(tau > t). */
static alice_status by_exppoly(alice_value_struct *res, const alice_occupied *boxes, slong count,
                               slong prec, alice_ctx_t ctx)
{
    alice_ring ring = alice_ring_for(&boxes->probs->symbols,
                                     alice_exppoly_prec(prec, boxes->length, boxes->counters));
    alice_value_struct *moments = alice_value_vec_init(2);
    alice_elem *factor = alice_elems_init(1, &ring);
    alice_exppoly f;
    alice_exppoly_init(&f, &ring);
    alice_status status = alice_exppoly_set_boxes(&f, boxes, ctx);
    for (int i = 0; i <= (count > ALICE_OUT_VARIANCE) && status == ALICE_OK; i++) {
        alice_elem_set_mpoly(factor, boxes->probs->total, &ring);
        alice_elem_pow(factor, factor, i + 1, &ring);
        alice_elem_mul_si(factor, factor, -(i + 1), &ring);
        status = alice_exppoly_integrate(moments + i, &f, i, factor, ctx);
    }
    if (status == ALICE_OK)
        set_outputs(res, count, moments, boxes, ring.prec);
    alice_exppoly_clear(&f);
    alice_elems_clear(factor, 1, &ring);
    alice_value_vec_clear(moments, 2);
    return status;
}

static double powers_work(const alice_occupied *boxes, slong count, slong prec, double enough)
{
    (void)count;
    (void)enough;
    return boxes->length == 1 && prec == 0 ? 1000 : alice_powers_work(boxes, prec);
}

static alice_status by_powers(alice_value_struct *res, const alice_occupied *boxes, slong count,
                              slong prec, alice_ctx_t ctx)
{
    alice_value_struct *moments = alice_value_vec_init(2);
    alice_status status =
        alice_powers_moments(moments, count > ALICE_OUT_VARIANCE ? 2 : 1, boxes, ctx);
    set_outputs(res, count, moments, boxes, prec);
    alice_value_vec_clear(moments, 2);
    return status;
}

static alice_status by_leading(alice_value_struct *res, const alice_occupied *boxes, slong count,
                               slong prec, alice_ctx_t ctx)
{
    alice_value_struct *moments = alice_value_vec_init(2);
    prec = guarded(boxes, prec);
    alice_status status =
        alice_leading_moments(moments, boxes, count > ALICE_OUT_VARIANCE ? 2 : 1, prec, ctx);
    set_outputs(res, count, moments, boxes, prec);
    alice_value_vec_clear(moments, 2);
    return status;
}

alice_problem alice_mean_problem(const alice_occupied *boxes)
{
    static const alice_method methods[] = {
        {few_boxes_work, by_few_boxes},   {two_box_work, by_two_boxes},
        {quadrature_work, by_quadrature}, {modular_work, by_primes},
        {exppoly_work, by_exppoly},       {0}};
    static const alice_method if_unknown[] = {
        {powers_work, by_powers}, {quadrature_work, by_quadrature}, {0}};
    static const alice_method near = {alice_leading_work, by_leading};
    if (boxes->concentration)
        return (alice_problem){if_unknown, boxes, "mean", NULL};
    return (alice_problem){methods, boxes, "mean", &near};
}
