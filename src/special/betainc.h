/* I_x(a, b), the integral of t^(a-1) (1 - t)^(b-1) / B(a, b) from 0 to x, at rational a, b > 0 and
 * 0 <= x <= 1. Budgets and statuses are those of hyp2f1_methods.h. */
#ifndef ALICE_SPECIAL_BETAINC_H
#define ALICE_SPECIAL_BETAINC_H

#include "special/gamma.h"

/* Pointers, so that exchanging the two ends costs nothing. */
typedef struct {
    const fmpq *a, *b, *x;
} alice_beta_point;

/* ALICE_UNDEFINED outside the domain. `name` is what the message calls x. */
alice_status alice_betainc_check(const alice_beta_point *at, const char *name, alice_ctx_t ctx);

double alice_beta_point_bits(const alice_beta_point *at);

/* 1 / B(a, b). */
alice_status alice_beta_reciprocal(arb_t res, const fmpq_t a, const fmpq_t b, slong prec,
                                   double *budget, alice_ctx_t ctx);

/* For 0 < x < 1, with about `goal` good bits. */
alice_status alice_betainc_arb(arb_t res, const alice_beta_point *at, slong goal, double *budget,
                               alice_ctx_t ctx);

alice_status alice_betainc_fmpq(fmpq_t res, const alice_beta_point *at, double budget,
                                alice_ctx_t ctx);

#endif
