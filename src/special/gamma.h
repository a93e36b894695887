/* Powers and the gamma and digamma functions at rationals, in balls. */
#ifndef ALICE_SPECIAL_GAMMA_H
#define ALICE_SPECIAL_GAMMA_H

#include "special/rational.h"

/* Multiplies x by base^exponent, where the base is positive or the exponent is whole. */
void alice_arb_mul_power(arb_t x, const fmpq_t base, const fmpq_t exponent, slong prec);

/* Multiplies or divides x by the gamma function. Dividing at a pole gives 0. */
void alice_arb_mul_gamma(arb_t x, const fmpq_t at, slong prec);
void alice_arb_div_gamma(arb_t x, const fmpq_t at, slong prec);

/* The work of one gamma function, at this argument. */
double alice_gamma_work(const fmpq_t at, double prec);

/* The digamma function, not at a pole. */
void alice_digamma(arb_t res, const fmpq_t at, slong prec);
double alice_digamma_work(const fmpq_t at, double prec);

#endif
