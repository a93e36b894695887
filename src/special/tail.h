/* Where to cut the series of 2F1, and a bound on what is left out. The terms t_k and the slope
 * are those of series.h. */
#ifndef ALICE_SPECIAL_TAIL_H
#define ALICE_SPECIAL_TAIL_H

#include "special/gauss.h"

/* Counts of terms below this are exact in a double. */
#define ALICE_MOST_TERMS 1e15

/* Sets res, which may be 0, so that what follows t_n is at most |t_n| / res in size. With the
 * slope, res is at most 1 - |t_(k+1) / t_k| for all k >= n, and a + n, b + n, c + n >= 1. */
void alice_tail_gap(mag_t res, const alice_gauss *g, slong n, bool with_slope);

/* A guess at the terms needed for `prec` bits of the largest one, or INFINITY. */
double alice_gauss_sum_terms(const alice_gauss *g, double prec, bool with_slope);

#endif
