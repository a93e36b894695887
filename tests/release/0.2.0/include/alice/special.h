/* The hypergeometric and beta functions at rational arguments, and the game's formulas in them.
 *
 * With `digits` = ALICE_EXACT a call gives the exact value, or ALICE_EXACT_LIMIT if it knows none
 * of reasonable size; ask again with positive `digits`. Those give a rational, or a ball that
 * rounds correctly, or ALICE_UNDECIDED for a value that cannot be told from 0 or from a tie. */
#ifndef ALICE_SPECIAL_H
#define ALICE_SPECIAL_H

#include <alice/game.h>
#include <alice/value.h>

ALICE_BEGIN_DECLS

/* Gauss's 2F1(a, b; c; z), continued along the real line. If a or b is a whole number -m <= 0 it
 * is the polynomial of degree m, also where c is a whole number at most -m. ALICE_UNDEFINED at a
 * pole in c, where it diverges at z = 1, and where z > 1 and it is not real. */
ALICE_CALL alice_hyp2f1(alice_value_t res, const fmpq_t a, const fmpq_t b, const fmpq_t c,
                        const fmpq_t z, slong digits, alice_ctx_t ctx);

/* The regularized incomplete beta function I_x(a, b). ALICE_UNDEFINED unless a, b > 0 and
 * 0 <= x <= 1. */
ALICE_CALL alice_betainc(alice_value_t res, const fmpq_t a, const fmpq_t b, const fmpq_t x,
                         slong digits, alice_ctx_t ctx);

/* The x with I_x(a, b) = y, on the same domain. An exact value may be algebraic. */
ALICE_CALL alice_betaincinv(alice_value_t res, const fmpq_t a, const fmpq_t b, const fmpq_t y,
                            slong digits, alice_ctx_t ctx);

/* The rest need numeric probabilities, positive and of sum 1. They agree with race.h. */

/* The mean excess of two boxes that each hold a counter, as a sum of two 2F1. */
ALICE_CALL alice_two_box_excess_hyp2f1(alice_value_t res, const alice_probs_t p,
                                       const alice_alloc_t a, slong digits, alice_ctx_t ctx);

/* The race of `a` against `b` in two boxes with common throws, by the beta function. Any output
 * may be NULL. */
ALICE_CALL alice_two_box_payoff_beta(alice_value_t value, alice_value_t win, alice_value_t draw,
                                     alice_value_t loss, const alice_probs_t p,
                                     const alice_alloc_t a, const alice_alloc_t b, slong digits,
                                     alice_ctx_t ctx);

/* The chance that three boxes take exactly `excess` spare throws, as a sum of six 2F1. */
ALICE_CALL alice_three_box_pmf_hyp2f1(alice_value_t res, const alice_probs_t p,
                                      const alice_alloc_t a, slong excess, slong digits,
                                      alice_ctx_t ctx);

ALICE_END_DECLS

#endif
