/* The allocations that give some chance its greatest value, with all ties. */
#ifndef ALICE_SEARCH_LIKELIEST_H
#define ALICE_SEARCH_LIKELIEST_H

#include <alice/reply.h>

#include "search/candidates.h"

/* The digits to ask for where a measure is given `prec`. */
static inline slong alice_measure_digits(slong prec)
{
    return prec / 4;
}

/* The bits for a tree in which the best score is at least the size of the amount of `a`. */
alice_status alice_bits_for(slong *res, const alice_alloc_t a, const alice_measure *measure);

/* These add the allocations of least amount to an empty list. */

/* Of those that the tree has. ALICE_UNDECIDED if it cannot tell enough of them apart. */
alice_status alice_least_in_tree(alice_list *res, alice_tree *tree, const alice_measure *measure);

/* Of all, or all that are sorted, by listing them. If they are too many the status is `otherwise`,
 * and the message stays. */
alice_status alice_least_by_listing(alice_list *res, const alice_probs_t p, slong counters,
                                    bool sorted, alice_status otherwise,
                                    const alice_measure *measure);

/* Moves a list to the caller of a public function, in order, or discards it after a failure. If
 * `proved`, the failure was only in finding the value, and the message names an optimum. */
alice_status alice_hand_over(alice_alloc_struct **res, slong *length, alice_list *list, bool proved,
                             alice_status status, alice_ctx_t ctx);

#endif
