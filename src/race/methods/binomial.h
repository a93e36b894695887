/* Two occupied boxes, exactly, by a binomial tail. Its integers are far shorter than those of the
 * exponential polynomial when the counters run to thousands. */
#ifndef ALICE_RACE_METHODS_BINOMIAL_H
#define ALICE_RACE_METHODS_BINOMIAL_H

#include "race/occupied.h"
#include "value/value.h"

/* The chance that box `index` is cleared last, if it is given `more` counters. */
alice_status alice_binomial_last(alice_value_t res, const alice_occupied *boxes, int index,
                                 slong more, alice_ctx_t ctx);

/* Infinite unless there are two boxes and the precision is 0. */
double alice_binomial_work(const alice_occupied *boxes, slong prec);

#endif
