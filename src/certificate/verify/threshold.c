#include "certificate/verify/threshold.h"

/* C(m, k) = exp(k - m) (m / k)^k bounds the chance of k throws or beyond (search:chernoff). It is
 * indeterminate unless the mean m is on the given side of k. */
static void chernoff(arb_t res, const arb_t mean, slong count, int side)
{
    arb_t gap;
    arb_init(gap);
    arb_sub_si(gap, mean, count, ALICE_VERIFY_PREC);
    arb_div_si(res, mean, count, ALICE_VERIFY_PREC);
    arb_pow_ui(res, res, count, ALICE_VERIFY_PREC);
    if (side > 0 ? !arb_is_positive(gap) : !arb_is_negative(gap))
        arb_indeterminate(res);
    arb_neg(gap, gap);
    arb_exp(gap, gap, ALICE_VERIFY_PREC);
    arb_mul(res, res, gap, ALICE_VERIFY_PREC);
    arb_clear(gap);
}

/* e = 2 sec(x)^(n + 1) / (exp(2 pi x / step) - 1) for n counters (search:trapezoid), at the angle x
 * whose tangent is 2 pi / (step (n + 1)). */
static void quadrature_error(arb_t res, const fmpq_t step, slong counters)
{
    arb_t frequency, angle;
    arb_init(frequency);
    arb_init(angle);
    arb_const_pi(res, ALICE_VERIFY_PREC);
    arb_mul_2exp_si(res, res, 1);
    arb_set_fmpq(frequency, step, ALICE_VERIFY_PREC);
    arb_div(frequency, res, frequency, ALICE_VERIFY_PREC);
    arb_div_si(angle, frequency, counters + 1, ALICE_VERIFY_PREC);
    arb_atan(angle, angle, ALICE_VERIFY_PREC);
    arb_sec(res, angle, ALICE_VERIFY_PREC);
    arb_pow_ui(res, res, counters + 1, ALICE_VERIFY_PREC);
    arb_mul_2exp_si(res, res, 1);
    arb_mul(angle, angle, frequency, ALICE_VERIFY_PREC);
    arb_expm1(angle, angle, ALICE_VERIFY_PREC);
    arb_div(res, res, angle, ALICE_VERIFY_PREC);
    arb_clear(frequency);
    arb_clear(angle);
}

/* W (1 - C(t_first, n)) - (1 + e) value: a smaller score means a greater mean (search:mean). */
static void threshold_of_mean(arb_t res, const alice_question *q)
{
    arb_t time, early, x;
    arb_init(time);
    arb_init(early);
    arb_init(x);
    /* W = step * t_last / (1 - exp(-step)), less its share C(t_first, n). */
    alice_node_time(res, q, q->proof->last);
    alice_mul_fmpq(res, res, q->proof->step);
    alice_node_time(x, q, -1);
    arb_sub_ui(x, x, 1, ALICE_VERIFY_PREC);
    arb_neg(x, x);
    arb_div(res, res, x, ALICE_VERIFY_PREC);
    alice_node_time(time, q, q->proof->first);
    chernoff(early, time, q->counters, -1);
    arb_submul(res, res, early, ALICE_VERIFY_PREC);

    quadrature_error(x, q->proof->step, q->counters);
    arb_add_ui(x, x, 1, ALICE_VERIFY_PREC);
    alice_mul_fmpq(x, x, q->value);
    arb_sub(res, res, x, ALICE_VERIFY_PREC);
    arb_clear(time);
    arb_clear(early);
    arb_clear(x);
}

/* A smaller score concedes over the value v (search:common, search:separate). With R the strategy's
 * average of the sum of C(p_i t_last, a_i), it is 1 - v - 2 R for separate throws. For common
 * throws, with M counters in all and N the larger total, (1 - v) (1 - e) - 2 M C(t_first, N) / (N -
 * t_first) - 2 R. */
static void threshold_of_race(arb_t res, const alice_question *q)
{
    arb_t time, x, y;
    arb_init(time);
    arb_init(x);
    arb_init(y);
    arb_set_fmpq(res, q->value, ALICE_VERIFY_PREC);
    arb_sub_ui(res, res, 1, ALICE_VERIFY_PREC);
    arb_neg(res, res);
    if (q->rule == ALICE_COMMON) {
        slong both = q->counters + q->own_counters,
              larger = FLINT_MAX(q->counters, q->own_counters);
        quadrature_error(x, q->proof->step, both);
        arb_submul(res, res, x, ALICE_VERIFY_PREC);
        alice_node_time(time, q, q->proof->first);
        chernoff(x, time, larger, -1);
        arb_sub_si(y, time, larger, ALICE_VERIFY_PREC);
        arb_neg(y, y);
        arb_div(x, x, y, ALICE_VERIFY_PREC);
        arb_submul_si(res, x, 2 * both, ALICE_VERIFY_PREC);
    }
    alice_node_time(time, q, q->proof->last);
    for (slong j = 0; j < q->proof->length; j++)
        for (slong i = 0; i < q->boxes; i++)
            if (q->proof->allocs[j].counts[i] > 0) {
                alice_mul_fmpq(y, time, q->own_chance + i);
                chernoff(x, y, q->proof->allocs[j].counts[i], 1);
                alice_mul_fmpq(x, x, q->proof->probabilities + j);
                arb_submul_si(res, x, 2, ALICE_VERIFY_PREC);
            }
    arb_clear(time);
    arb_clear(x);
    arb_clear(y);
}

void alice_threshold(mag_t res, const alice_question *q)
{
    arb_t ball;
    arb_init(ball);
    (q->rule == ALICE_EXPECTATION ? threshold_of_mean : threshold_of_race)(ball, q);
    if (arb_is_finite(ball) && arb_is_positive(ball))
        arb_get_mag_lower(res, ball);
    else
        mag_zero(res);
    arb_clear(ball);
}
