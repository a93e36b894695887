/* Exact moments for many counters and small weights: the exponential polynomial modulo primes.
 * Its polynomials are multiplied as values at roots of unity, so each box and each rate costs one
 * transform, and only the integrals are lifted to the integers. */
#ifndef ALICE_RACE_METHODS_MEAN_MODULAR_H
#define ALICE_RACE_METHODS_MEAN_MODULAR_H

#include "race/occupied.h"
#include "value/value.h"

/* The first `count` moments, 1 or 2, of the Poisson time at which the allocation is cleared. */
alice_status alice_modular_moments(alice_value_struct *res, slong count,
                                   const alice_occupied *boxes, alice_ctx_t ctx);

/* Infinite where it does not apply. */
double alice_modular_work(const alice_occupied *boxes, slong prec, double enough);

#endif
