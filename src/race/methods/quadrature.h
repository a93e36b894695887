/* Integrals over the time at which the boxes are cleared, by the trapezoid rule in u = log t. Box i
 * adds the integral over u of t^(power + 1) f_i(t) prod_(j != i) F_j(t). With n counters that has
 * the order n + power of special/trapezoid.h: see race:quadrature in paper/proofs/race.tex. */
#ifndef ALICE_RACE_METHODS_QUADRATURE_H
#define ALICE_RACE_METHODS_QUADRATURE_H

#include "race/occupied.h"

/* The mean of tau^power times the weight of the box that is cleared last, where tau is the time
 * of clearing when throws arrive as a unit Poisson process, or by the law of game/law.h. It must
 * be finite. */
typedef struct {
    const slong *weights; /* one for each box, and none below 0; or NULL if all are 1 */
    int power;            /* 0, 1 or 2 */
} alice_integrand;

/* Each result has about `prec` good bits of its own size, if the step is fine enough for
 * `rule_prec` bits and that is no less. */
alice_status alice_quadrature(arb_ptr res, const alice_integrand *integrands, slong count,
                              const alice_occupied *boxes, slong rule_prec, slong prec,
                              alice_ctx_t ctx);

/* Infinite for a precision of 0. */
double alice_quadrature_work(const alice_occupied *boxes, slong prec);

#endif
