/* A sum as text. */
#ifndef ALICE_VALUE_SUM_TEXT_H
#define ALICE_VALUE_SUM_TEXT_H

#include "value/sum.h"

/* The sum as it stands, with the nodes that suit doubles. ALICE_LIMIT if it has a number past
 * their range, or too many parts that cancel. */
alice_status alice_sum_stable_str(char **res, const alice_sum *sum, bool negated, alice_ctx_t ctx);

/* The shorter of an atom's polynomial and the way that it was written. */
char *alice_sum_atom_str(const alice_sum *sum, slong place);

/* Every product distributed, and like terms together. If `summed`, and it is then much shorter,
 * terms that differ by a symmetry are given once, as in sum[3](1/(p1+p2)), and a legend follows
 * after " where ". */
alice_status alice_sum_short_str(char **res, const alice_sum *sum, bool negated, bool summed,
                                 alice_ctx_t ctx);

#endif
