/* The chance of being clear by given times. */
#ifndef ALICE_RACE_METHODS_CDF_H
#define ALICE_RACE_METHODS_CDF_H

#include "race/method.h"

/* The allocation is not stuck and not sure. The times ascend, and are at least its counters. */
typedef struct {
    alice_occupied boxes; /* first, so that a method can get from it to the times */
    const slong *throws;
} alice_deadlines;

/* The outputs alternate: the cdf at each time, then its tail. */
alice_problem alice_cdf_problem(const alice_deadlines *question);

#endif
