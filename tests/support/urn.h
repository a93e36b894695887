/* The Polya urn, state by state: a throw hits a box in proportion to its Dirichlet parameter plus
 * its hits so far. It is independent of the library's methods, and for a few counters only. */
#ifndef TESTS_URN_H
#define TESTS_URN_H

#include <alice.h>

/* Player 0's share of a race with common throws. */
void urn_share(fmpq_t res, const alice_probs_t p, const alice_alloc_struct *allocs, slong players);

/* The chance that `a` is clear after so many throws. */
void urn_cdf(fmpq_t res, const alice_probs_t p, const alice_alloc_t a, slong throws);

/* The mean, for the order 1, or the variance of the throws until some player is clear. Returns
 * false if the boxes that can be left have parameters of no more than the order in all. */
bool urn_moment(fmpq_t res, const alice_probs_t p, const alice_alloc_struct *allocs, slong players,
                int order);

#endif
