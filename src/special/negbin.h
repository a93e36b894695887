/* The negative binomial distribution, in balls: P(N = k) = (shape)_k / k! u^k v^shape, where
 * v = 1 - u. Its upper tail P(N >= k) is I_u(k, shape). */
#ifndef ALICE_SPECIAL_NEGBIN_H
#define ALICE_SPECIAL_NEGBIN_H

#include "base/flint_compat.h"

/* The logarithm of (shape)_k / k!, to within about 2^-prec of its own size. */
void alice_negbin_log_coefficient(arb_t res, slong k, const fmpq_t shape, slong prec);

/* P(N >= k) for k >= 1, given `mass` = P(N = k). It has about prec / 2 good bits or more, unless
 * that takes tens of millions of terms. Returns how many it summed. */
slong alice_negbin_tail(arb_t res, slong k, const arb_t shape, const arb_t u, const arb_t v,
                        const arb_t mass, slong prec);

#endif
