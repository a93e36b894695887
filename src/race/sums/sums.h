/* The answers for symbolic probabilities, written as sums. The last of several boxes to be cleared
 * is a signed sum, over the sets of them, of the first of each set; and what concerns the first is
 * a finite sum of positive terms. It is proved in paper/proofs/sums.tex. */
#ifndef ALICE_RACE_SUMS_SUMS_H
#define ALICE_RACE_SUMS_SUMS_H

#include "race/occupied.h"
#include "value/sum.h"

/* It has the boxes and the outputs of the problem of the same name. */
typedef struct {
    int players;
    /* About how many terms the largest of the first `count` outputs has. */
    double (*terms)(const alice_occupied *boxes, slong count);
    alice_status (*write)(alice_sum *res, const alice_occupied *boxes, slong index,
                          alice_ctx_t ctx);
} alice_sum_method;

extern const alice_sum_method alice_mean_sums, alice_difference_sums, alice_pmf_sums;
extern const alice_sum_method alice_common_sums, alice_separate_sums;

#endif
