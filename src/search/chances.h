/* Trees whose score is a chance, or rises with one. Each needs at least one counter. Clear them
 * whatever the status. Their errors are proved in paper/proofs/questions.tex. */
#ifndef ALICE_SEARCH_CHANCES_H
#define ALICE_SEARCH_CHANCES_H

#include "search/tree.h"

enum {
    ALICE_TREE_MAX_THROWS = 100000
};

/* The score is the sum of weights[t] P(T <= t) for t below `length`, over sorted allocations. The
 * weights sum to at most about 1, and besides a rounding each they alter it by at most `error`. */
alice_status alice_tree_init_throws(alice_tree *tree, const alice_boxes *boxes, slong counters,
                                    const double *weights, slong length, double error, slong bits,
                                    alice_ctx_t ctx);

/* The score is the share of a race with common throws. No opponent is empty or stuck. */
alice_status alice_tree_init_crowd(alice_tree *tree, const alice_boxes *boxes, slong counters,
                                   const alice_list *opponents, slong bits, alice_ctx_t ctx);

/* The score falls as P(T > throws) rises, over sorted allocations, and tells tails apart however
 * small they are. It is sharp to about `least_tail`, which is set to a bound on the least of them;
 * if that is over `most_tail` no tree is made. Two boxes or more must be live. */
alice_status alice_tree_init_late(alice_tree *tree, double *least_tail, const alice_boxes *boxes,
                                  slong counters, slong throws, double most_tail, alice_ctx_t ctx);

#endif
