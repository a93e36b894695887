#include "certificate/verify/threshold.h"

/* C(m, k) = exp(k - m) (m / k)^k bounds the chance of k throws or beyond (search:chernoff), where m
 * is the chance times the time. With a parameter a, its first factor is ((a + k) / (a + m))^(a + k)
 * (unknown:chernoff). It is indeterminate unless m is on the given side of k. */
static void chernoff(arb_t res, const alice_question *q, const arb_t time, const fmpq_t chance,
                     slong count, int side)
{
    arb_ptr mean = _arb_vec_init(3), gap = mean + 1, both = mean + 2;
    alice_mul_fmpq(mean, time, chance);
    arb_sub_si(gap, mean, count, ALICE_VERIFY_PREC);
    arb_div_si(res, mean, count, ALICE_VERIFY_PREC);
    arb_pow_ui(res, res, count, ALICE_VERIFY_PREC);
    if (side > 0 ? !arb_is_positive(gap) : !arb_is_negative(gap))
        arb_indeterminate(res);
    if (q->concentration) {
        alice_parameter(both, q, chance);
        arb_add_si(both, both, count, ALICE_VERIFY_PREC);
        arb_div(gap, gap, both, ALICE_VERIFY_PREC);
        arb_log1p(gap, gap, ALICE_VERIFY_PREC);
        arb_mul(gap, gap, both, ALICE_VERIFY_PREC);
    }
    arb_neg(gap, gap);
    arb_exp(gap, gap, ALICE_VERIFY_PREC);
    arb_mul(res, res, gap, ALICE_VERIFY_PREC);
    _arb_vec_clear(mean, 3);
}

/* C for this many throws in all, at the first node. */
static void early_chance(arb_t res, const alice_question *q, slong count)
{
    alice_node_time(res, q, q->proof->first);
    chernoff(res, q, res, &(fmpq){1, 1}, count, -1);
}

/* e = 2 sec(x)^(n + 1) / (exp(2 pi x / step) - 1) for n counters (search:trapezoid), at the angle x
 * whose tangent is 2 pi / (step (n + 1)). The sum of the parameters may stand for n
 * (unknown:strip). */
static void quadrature_error(arb_t res, const alice_question *q, slong counters)
{
    const fmpq *step = q->proof->step;
    if (q->concentration && fmpq_cmp_si(q->concentration, counters) < 0) {
        fmpz_t whole;
        fmpz_init(whole);
        fmpz_cdiv_q(whole, fmpq_numref(q->concentration), fmpq_denref(q->concentration));
        counters = fmpz_get_si(whole);
        fmpz_clear(whole);
    }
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
    arb_t early, x;
    arb_init(early);
    arb_init(x);
    /* W = step * t_last / (1 - exp(-step)), less its share C(t_first, n). */
    alice_node_time(res, q, q->proof->last);
    alice_mul_fmpq(res, res, q->proof->step);
    alice_node_time(x, q, -1);
    arb_sub_ui(x, x, 1, ALICE_VERIFY_PREC);
    arb_neg(x, x);
    arb_div(res, res, x, ALICE_VERIFY_PREC);
    early_chance(early, q, q->counters);
    arb_submul(res, res, early, ALICE_VERIFY_PREC);

    quadrature_error(x, q, q->counters);
    arb_add_ui(x, x, 1, ALICE_VERIFY_PREC);
    alice_mul_fmpq(x, x, q->value);
    arb_sub(res, res, x, ALICE_VERIFY_PREC);
    arb_clear(early);
    arb_clear(x);
}

/* The reciprocal of (1 + e) value A / (A - 1) - E (1 - C(t_first, n)), where the nodes before the
 * first sum to E = step * t_first / (exp(step) - 1) (unknown:mean). */
static void threshold_of_unknown_mean(arb_t res, const alice_question *q)
{
    arb_ptr early = _arb_vec_init(2), x = early + 1;
    quadrature_error(res, q, q->counters);
    arb_add_ui(res, res, 1, ALICE_VERIFY_PREC);
    alice_mul_fmpq(res, res, q->value);
    alice_mul_fmpq(res, res, q->concentration);
    arb_set_fmpq(x, q->concentration, ALICE_VERIFY_PREC);
    arb_sub_ui(x, x, 1, ALICE_VERIFY_PREC);
    arb_div(res, res, x, ALICE_VERIFY_PREC);

    alice_node_time(early, q, q->proof->first);
    alice_mul_fmpq(early, early, q->proof->step);
    alice_node_time(x, q, 1);
    arb_sub_ui(x, x, 1, ALICE_VERIFY_PREC);
    arb_div(early, early, x, ALICE_VERIFY_PREC);
    early_chance(x, q, q->counters);
    arb_sub_ui(x, x, 1, ALICE_VERIFY_PREC);
    arb_addmul(res, early, x, ALICE_VERIFY_PREC);
    arb_inv(res, res, ALICE_VERIFY_PREC);
    _arb_vec_clear(early, 2);
}

/* A smaller score concedes over the value v (search:common, search:separate). With R the strategy's
 * average of the sum of C(p_i t_last, a_i), it is 1 - v - 2 R for separate throws. For common
 * throws, with M counters in all and N the larger total, (1 - v) (1 - e) - 2 M C(t_first, N) / (N -
 * t_first) - 2 R; with parameters of sum A, its second term has the factor 1 + t_first / A
 * (unknown:common). */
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
        quadrature_error(x, q, both);
        arb_submul(res, res, x, ALICE_VERIFY_PREC);
        alice_node_time(time, q, q->proof->first);
        early_chance(x, q, larger);
        arb_sub_si(y, time, larger, ALICE_VERIFY_PREC);
        arb_neg(y, y);
        arb_div(x, x, y, ALICE_VERIFY_PREC);
        if (q->concentration) {
            arb_set_fmpq(y, q->concentration, ALICE_VERIFY_PREC);
            arb_div(y, time, y, ALICE_VERIFY_PREC);
            arb_addmul(x, x, y, ALICE_VERIFY_PREC);
        }
        arb_submul_si(res, x, 2 * both, ALICE_VERIFY_PREC);
    }
    alice_node_time(time, q, q->proof->last);
    for (slong j = 0; j < q->proof->length; j++)
        for (slong i = 0; i < q->boxes; i++)
            if (q->proof->allocs[j].counts[i] > 0) {
                chernoff(x, q, time, q->own_chance + i, q->proof->allocs[j].counts[i], 1);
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
    if (q->rule != ALICE_EXPECTATION)
        threshold_of_race(ball, q);
    else
        (q->concentration ? threshold_of_unknown_mean : threshold_of_mean)(ball, q);
    if (arb_is_finite(ball) && arb_is_positive(ball))
        arb_get_mag_lower(res, ball);
    else
        mag_zero(res);
    arb_clear(ball);
}
