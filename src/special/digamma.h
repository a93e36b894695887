/* The digamma function at a rational that is not a pole. */
#ifndef ALICE_SPECIAL_DIGAMMA_H
#define ALICE_SPECIAL_DIGAMMA_H

#include "special/rational.h"

void alice_digamma(arb_t res, const fmpq_t at, slong prec);
double alice_digamma_work(const fmpq_t at, double prec);

#endif
