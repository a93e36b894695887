/* The series of 2F1, by binary splitting. Its terms are t_k = (a)_k (b)_k z^k / ((c)_k k!).
 *
 * The slope is the derivative of the sum when a, b, c and the 1 of k! = (1)_k all move together.
 * No series here may reach a pole of c before it stops, nor stop at all if its slope is wanted. */
#ifndef ALICE_SPECIAL_SERIES_H
#define ALICE_SPECIAL_SERIES_H

#include "special/tail.h"

double alice_gauss_sum_work(const alice_gauss *g, double terms, double prec, bool with_slope);

/* Encloses the whole sum and its slope, which may be NULL, from 1 or more terms and a bound on
 * the rest. The balls are infinite if there are too few terms for that. */
alice_status alice_gauss_sum_arb(arb_t sum, arb_t slope, const alice_gauss *g, slong terms,
                                 slong prec, alice_ctx_t ctx);

/* The sum of the first 1 or more terms alone. */
alice_status alice_gauss_head_arb(arb_t sum, const alice_gauss *g, slong terms, slong prec,
                                  alice_ctx_t ctx);
alice_status alice_gauss_head_fmpq(fmpq_t sum, const alice_gauss *g, slong terms, alice_ctx_t ctx);

double alice_gauss_sum_exact_work(const alice_gauss *g, double terms);

#endif
