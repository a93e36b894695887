/* With s = c - a - b and y = 1 - z, the formulas are those of Abramowitz and Stegun: 15.3.6 if s
 * is not whole, and 15.3.11 if it is whole and positive, or 0. Euler's transformation changes the
 * sign of s, and exchanges the two terms of 15.3.6. */
#include "special/connection.h"

#include "special/gamma.h"
#include "special/series.h"

/* `side` is the function or its Euler transform, whichever has s >= 0 first. Each series is
 * F(a, b; 1 - s; y) for its side. */
typedef struct {
    alice_gauss side[2], series[2];
    fmpq_t excess;
    bool transformed;
} expansion;

static void expansion_init(expansion *e, const alice_gauss *g)
{
    fmpq_init(e->excess);
    alice_gauss_excess(e->excess, g);
    e->transformed = fmpq_sgn(e->excess) < 0;
    for (int i = 0; i < 2; i++) {
        alice_gauss_init(&e->side[i]);
        alice_gauss_init(&e->series[i]);
        alice_gauss_transform(&e->side[i], e->excess, g,
                              i == e->transformed ? ALICE_GAUSS_PLAIN : ALICE_GAUSS_EULER);
        alice_gauss_set(&e->series[i], &e->side[i]);
        alice_gauss_excess(e->series[i].c, &e->side[i]);
        alice_fmpq_complement(e->series[i].c, e->series[i].c);
        alice_fmpq_complement(e->series[i].z, g->z);
    }
    alice_gauss_excess(e->excess, &e->side[0]);
}

static void expansion_clear(expansion *e)
{
    fmpq_clear(e->excess);
    for (int i = 0; i < 2; i++) {
        alice_gauss_clear(&e->side[i]);
        alice_gauss_clear(&e->series[i]);
    }
}

static double count_terms(const expansion *e, int i, double prec)
{
    bool logarithmic = alice_fmpq_is_whole(e->excess);
    if (logarithmic && i == 0)
        return alice_fmpq_size(e->excess);
    /* The term is divided by the gamma function at the other side's a and b. */
    if (alice_gauss_terminates(&e->side[!i]))
        return 0;
    return alice_gauss_sum_terms(&e->series[i], prec, logarithmic);
}

double alice_connection_work(const alice_gauss *g, double prec)
{
    expansion e;
    expansion_init(&e, g);
    bool logarithmic = alice_fmpq_is_whole(e.excess);
    double work = alice_gamma_work(g->c, prec);
    for (int i = 0; i < 2; i++) {
        work +=
            alice_gauss_sum_work(&e.series[i], count_terms(&e, i, prec), prec, logarithmic && i);
        work += alice_gamma_work(e.excess, prec) + alice_gamma_work(e.side[i].a, prec) +
                alice_gamma_work(e.side[i].b, prec);
        if (logarithmic)
            work += alice_digamma_work(i ? e.series[1].a : e.series[1].b, prec);
        if (logarithmic && alice_gauss_terminates(&e.side[i]))
            work = INFINITY;
    }
    expansion_clear(&e);
    return work;
}

/* Gamma(s) F(a, b; 1 - s; y), where for whole s the series is cut short of its pole. */
static alice_status regular_term(arb_t res, const expansion *e, int i, slong prec, alice_ctx_t ctx)
{
    slong terms = (slong)count_terms(e, i, prec);
    arb_zero(res);
    if (terms == 0)
        return ALICE_OK;
    alice_status status = alice_fmpq_is_whole(e->excess)
                              ? alice_gauss_head_arb(res, &e->series[i], terms, prec, ctx)
                              : alice_gauss_sum_arb(res, NULL, &e->series[i], terms, prec, ctx);
    fmpq_t excess;
    fmpq_init(excess);
    alice_gauss_excess(excess, &e->side[i]);
    alice_arb_mul_gamma(res, excess, prec);
    fmpq_clear(excess);
    return status;
}

static void add_digamma(arb_t res, int sign, const fmpq_t at, slong prec)
{
    arb_t digamma;
    arb_init(digamma);
    alice_digamma(digamma, at, prec);
    arb_addmul_si(res, digamma, sign, prec);
    arb_clear(digamma);
}

/* For the series F(A, B; s + 1; y) with terms t_k, this is -(-1)^s / s! times the sum of
 * t_k (log y + psi(A + k) + psi(B + k) - psi(k + 1) - psi(s + 1 + k)). */
static alice_status logarithmic_term(arb_t res, const expansion *e, slong prec, alice_ctx_t ctx)
{
    const alice_gauss *series = &e->series[1];
    arb_t sum, factor, euler;
    arb_init(sum);
    arb_init(factor);
    arb_init(euler);
    alice_status status =
        alice_gauss_sum_arb(sum, res, series, (slong)count_terms(e, 1, prec), prec, ctx);
    arb_set_fmpq(factor, series->z, prec);
    arb_log(factor, factor, prec);
    add_digamma(factor, 1, series->a, prec);
    add_digamma(factor, 1, series->b, prec);
    add_digamma(factor, -1, series->c, prec);
    arb_const_euler(euler, prec);
    arb_add(factor, factor, euler, prec);
    arb_addmul(res, sum, factor, prec);
    alice_arb_div_gamma(res, series->c, prec);
    if (fmpz_is_even(fmpq_numref(e->excess)))
        arb_neg(res, res);
    arb_clear(sum);
    arb_clear(factor);
    arb_clear(euler);
    return status;
}

static void divide_by_gammas(arb_t x, const alice_gauss *side, slong prec)
{
    alice_arb_div_gamma(x, side->a, prec);
    alice_arb_div_gamma(x, side->b, prec);
}

alice_status alice_connection_arb(arb_t res, const alice_gauss *g, slong prec, alice_ctx_t ctx)
{
    expansion e;
    arb_t second;
    expansion_init(&e, g);
    arb_init(second);
    alice_status status = regular_term(res, &e, 0, prec, ctx);
    if (status == ALICE_OK)
        status = alice_fmpq_is_whole(e.excess) ? logarithmic_term(second, &e, prec, ctx)
                                               : regular_term(second, &e, 1, prec, ctx);
    if (status == ALICE_OK) {
        divide_by_gammas(res, &e.side[1], prec);
        divide_by_gammas(second, &e.side[0], prec);
        if (e.transformed)
            fmpq_neg(e.excess, e.excess);
        alice_arb_mul_power(e.transformed ? res : second, e.series[0].z, e.excess, prec);
        arb_add(res, res, second, prec);
        alice_arb_mul_gamma(res, g->c, prec);
    }
    expansion_clear(&e);
    arb_clear(second);
    return status;
}
