/* The regularized incomplete beta function at whole parameters, as a binomial tail:
 * I_x(a, b) = P(Bin(a + b - 1, x) >= a). */
#ifndef ALICE_SPECIAL_BETA_H
#define ALICE_SPECIAL_BETA_H

#include "value/ring.h"

/* Sets lower = I_x(a, b), upper = 1 - I_x(a, b) and mass = x^a y^b / B(a, b), which is x y times
 * the derivative in x. Any output may be NULL. It needs 1 <= a, b <= 2^31 - 1 and positive balls x
 * and y = 1 - x; pass both, so that neither loses accuracy near 0. Each output has about `prec`
 * good bits relative to its own size, if x and y have alice_beta_prec(a, b, prec). */
alice_status alice_beta_tails_arb(arb_t lower, arb_t upper, arb_t mass, const arb_t x,
                                  const arb_t y, slong a, slong b, slong prec, alice_ctx_t ctx);

/* The same at a rational 0 < x < 1. */
alice_status alice_beta_tails_fmpq(arb_t lower, arb_t upper, arb_t mass, const fmpq_t x, slong a,
                                   slong b, slong prec, alice_ctx_t ctx);

/* The precision to work at for `prec` good bits. */
slong alice_beta_prec(slong a, slong b, slong prec);

/* The sum over k >= a of P(Bin = k) / P(Bin = a), where x / y = odds. It stops, and adds a bound
 * on the rest, once that is below 2^-goal. */
alice_status alice_beta_sum_ratios(arb_t res, const arb_t odds, ulong a, ulong b, slong goal,
                                   slong prec, alice_ctx_t ctx);

/* The work of one call at the worst x. The calls poll, but leave it to the caller to afford. */
double alice_beta_work(slong a, slong b, slong prec);

/* I_x(a, b) as a polynomial in x. Its coefficients are integers. */
void alice_beta_poly(fmpz_poly_t res, slong a, slong b);

/* 1 - I_x(a, b) exactly, at x = u / (u + v), which may have symbols. */
alice_status alice_beta_upper_exact(alice_value_t res, const fmpz_mpoly_t u, const fmpz_mpoly_t v,
                                    slong a, slong b, const alice_symbols *symbols,
                                    alice_ctx_t ctx);

#endif
