/* Allocations in order of an amount, such as the mean, that doubles cannot always tell apart. */
#ifndef ALICE_SEARCH_CANDIDATES_H
#define ALICE_SEARCH_CANDIDATES_H

#include "search/shortlist.h"
#include "search/tree.h"
#include "value/value.h"

/* `get` gives an allocation's amount as a ball, or with ALICE_EXACT as a rational. It may decline
 * any precision but the lowest with ALICE_EXACT_LIMIT. */
typedef struct {
    alice_status (*get)(alice_value_t res, const void *data, const alice_alloc_t a, slong prec,
                        alice_ctx_t ctx);
    const void *data;
    alice_ctx_struct *ctx;
} alice_measure;

typedef struct {
    alice_entry entry; /* the higher the score, the less the amount */
    alice_value_t amount;
    int stages; /* how many of the precisions `amount` has passed */
} alice_candidate;

/* It begins as {0}. */
typedef struct {
    alice_candidate *at;
    slong length;
} alice_candidates;

void alice_candidates_clear(alice_candidates *list);
void alice_candidates_add(alice_candidates *list, const alice_alloc_t a, double lower,
                          double upper);

/* Adds those classes one swap worse than `a` whose scores may reach `floor`. */
alice_status alice_candidates_add_demotions(alice_candidates *list, const alice_alloc_t a,
                                            const alice_tree *tree, double floor, alice_ctx_t ctx);

/* The last candidate takes the place of the one removed. */
void alice_candidates_remove(alice_candidates *list, slong index);

/* The rest give ALICE_UNDECIDED if balls do not decide and the exact amounts are out of reach. */

/* The sign of x's amount less y's, and the sign of one allocation's amount. */
alice_status alice_candidate_compare(int *sign, alice_candidate *x, alice_candidate *y,
                                     const alice_measure *measure);
alice_status alice_measure_sign(int *sign, const alice_alloc_t a, const alice_measure *measure);

/* Refines the amount until it rounds to `digits`. */
alice_status alice_candidate_round(alice_candidate *x, slong digits, const alice_measure *measure);

/* The index of the least amount, and among equals of the first in descending lexicographic order.
 * The list is not empty. */
alice_status alice_candidates_least(slong *res, const alice_candidates *list,
                                    const alice_measure *measure);

#endif
