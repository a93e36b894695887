/* The scores of paper/proofs/search.tex and their error terms, straight from its formulas. */
#ifndef ALICE_S_SUPPORT_SCORES_H
#define ALICE_S_SUPPORT_SCORES_H

#include "support.h"

/* C(mean, count) of Lemma search:chernoff. */
double chernoff_bound(double mean, slong count);

/* Epsilon of Lemma search:trapezoid, at the best angle. */
double trapezoid_error(double step, slong counters);

/* R_a(time) of Proposition search:common. */
double unfinished_bound(const alice_probs_t p, const alice_alloc_t a, double time);

/* F and step * t * f for one box at the node t = exp(k * step). */
void poisson_entries(arb_t clear, arb_t density, const fmpq_t chance, slong count, double step,
                     slong k);

/* A random allocation of this many counters. */
void random_split(alice_alloc_t res, slong boxes, slong counters);

/* The exact advantage of `a` over `b`. */
void true_advantage(fmpq_t res, const alice_game_t game, const alice_alloc_t a,
                    const alice_alloc_t b);

#endif
