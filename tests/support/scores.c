#include "scores.h"

#include ALICE_ARB_HEADER(arb_hypgeom.h)

enum {
    PREC = 256
};

double chernoff_bound(double mean, slong count)
{
    double k = (double)count;
    return exp(k - mean + k * log(mean / k));
}

double trapezoid_error(double step, slong counters)
{
    double power = (double)counters + 1, frequency = 2 * M_PI / step;
    double angle = atan(frequency / power);
    return 2 * pow(cos(angle), -power) / expm1(frequency * angle);
}

double unfinished_bound(const alice_probs_t p, const alice_alloc_t a, double time)
{
    fmpq *chances = _fmpq_vec_init(a->boxes);
    assert_ok(alice_probs_get_fmpq(chances, p, test_ctx));
    double sum = 0;
    for (slong i = 0; i < a->boxes; i++) {
        double mean = fmpq_get_d(chances + i) * time;
        if (a->counts[i] > 0)
            sum += mean > (double)a->counts[i] ? chernoff_bound(mean, a->counts[i]) : INFINITY;
    }
    _fmpq_vec_clear(chances, a->boxes);
    return sum;
}

void poisson_entries(arb_t clear, arb_t density, const fmpq_t chance, slong count, double step,
                     slong k)
{
    arb_one(clear);
    arb_zero(density);
    if (count == 0)
        return;
    arb_t mean, x;
    arb_init(mean);
    arb_init(x);
    arb_set_d(x, step);
    arb_mul_si(x, x, k, PREC);
    arb_exp(x, x, PREC);
    arb_set_fmpq(mean, chance, PREC);
    arb_mul(mean, mean, x, PREC);
    arb_set_si(x, count);
    /* Arb's series would lose every bit of an inexact mean. */
    mag_zero(arb_radref(mean));
    arb_hypgeom_gamma_lower(clear, x, mean, 1, WORD(4) * PREC);

    arb_rgamma(x, x, PREC);
    arb_pow_ui(density, mean, count, PREC);
    arb_mul(density, density, x, PREC);
    arb_exp(x, mean, PREC);
    arb_div(density, density, x, PREC);
    arb_set_d(x, step);
    arb_mul(density, density, x, PREC);
    arb_clear(mean);
    arb_clear(x);
}

void random_split(alice_alloc_t res, slong boxes, slong counters)
{
    random_alloc(res, boxes, 0);
    for (slong left = counters, some; left > 0; left -= some) {
        some = random_between(1, (left + 1) / 2);
        res->counts[random_between(0, boxes - 1)] += some;
    }
}

void true_advantage(fmpq_t res, const alice_game_t game, const alice_alloc_t a,
                    const alice_alloc_t b)
{
    alice_value_t exact;
    alice_value_init(exact);
    assert_ok(alice_advantage(exact, game, a, b, ALICE_EXACT, test_ctx));
    assert_ok(alice_value_get_fmpq(res, exact, test_ctx));
    alice_value_clear(exact);
}
