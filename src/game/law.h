/* The law of N(t), the number of throws in one box by time t, which has the mean p t. A box of c
 * counters is clear when N(t) >= c, with chance F(t) and density f(t) = c P(N(t) = c) / t.
 *
 * With known probabilities N is Poisson. If they are Dirichlet with parameters of sum A, the box
 * has a rate Gamma(p A) / A, and N is negative binomial with the shape p A. Either way the boxes
 * are independent: see paper/proofs/unknown.tex. */
#ifndef ALICE_GAME_LAW_H
#define ALICE_GAME_LAW_H

#include "base/flint_compat.h"

typedef struct {
    slong prec;
    fmpq_t exact_shape; /* 0 if the probability is known */
    arb_t chance, shape;
    slong count; /* the latest whose mass was asked for */
    arb_t log_coefficient;
    arb_t mean, u, v, log_u, log_v; /* at the present time; u / v = mean / shape, u + v = 1 */
} alice_law;

/* `concentration` is A, or NULL if the probability is known. The chance is positive. */
void alice_law_init(alice_law *law, const fmpq_t chance, const fmpq *concentration, slong prec);
void alice_law_clear(alice_law *law);

/* The precision at which alice_law_tail has about `prec` good bits. */
slong alice_law_prec(const fmpq *concentration, slong prec);

void alice_law_set_time(alice_law *law, const arb_t time);

/* P(N = k). Asking for the same k as before is quicker. */
void alice_law_mass(arb_t res, alice_law *law, slong k);

/* (k + 1) P(N = k + 1) / P(N = k). It rises with t, towards k plus the shape, and k less it is the
 * slope of log P(N = k) in log t. */
void alice_law_growth(arb_t res, const alice_law *law, slong k);

/* P(N >= k) for k >= 1, given P(N = k). Returns how many terms it summed. */
slong alice_law_tail(arb_t res, const alice_law *law, slong k, const arb_t mass);

/* The rest is in doubles, in which a known probability has an infinite shape. */

double alice_law_shape(const fmpq_t chance, const fmpq *concentration);

/* Chernoff: a count this far from the mean, or further, has a chance of at most exp(-rate). */
double alice_law_rate(double log_mean, double count, double shape);

/* The logarithm of a mean, above the positive count if `later` and otherwise below it, from which
 * on the rate is at least `wanted`. */
double alice_law_log_mean(double count, double shape, double wanted, bool later);

/* The order, for special/trapezoid.h, of a product of F and t f over boxes with this many counters
 * in all (unknown:strip). */
slong alice_law_order(const fmpq *concentration, slong counters);

#endif
