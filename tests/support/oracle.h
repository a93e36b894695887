/* The paper's first-step analysis, state by state: slow, obvious, and independent of the
 * library's methods. The probabilities are numeric. */
#ifndef TESTS_ORACLE_H
#define TESTS_ORACLE_H

#include <alice.h>

/* The mean and variance of the number of throws. Returns false if they are infinite. */
bool oracle_expect(fmpq_t mean, fmpq_t variance, const alice_probs_t p, const alice_alloc_t a);

/* The chances of an excess of 0..upto. */
void oracle_pmf(fmpq *res, const alice_probs_t p, const alice_alloc_t a, slong upto);

void oracle_payoff(fmpq_t win, fmpq_t loss, const alice_game_t game, const alice_alloc_t a,
                   const alice_alloc_t b);

/* Every player's share, then the wins, then the ties, then the mean times until the first and until
 * all are clear, which are -1 if infinite. */
void oracle_race(fmpq *res, const alice_probs_t p, alice_throws throws,
                 const alice_alloc_struct *allocs, slong players);

#endif
