/* Sharper bounds for a tree whose score is linear in the state.
 *
 * The bound state . rest lets every entry have its own best completion, and over many boxes that
 * gains more than thousands of allocations differ by. But the states that matter at one place, with
 * one number of counters left, are nearly proportional. So one of them, the anchor, is bounded
 * well, and another is split into a multiple of it and a small remainder (search:anchors). */
#ifndef ALICE_SEARCH_ANCHORS_H
#define ALICE_SEARCH_ANCHORS_H

#include "search/tree.h"

typedef struct {
    const alice_tree *tree;
    struct alice_anchor_row *rows; /* by place */
} alice_anchors;

/* The tree is filled, and is borrowed. Adds the work to `spent`. Clear them whatever the status. */
alice_status alice_anchors_init(alice_anchors *anchors, const alice_tree *tree, double *spent,
                                alice_ctx_t ctx);
void alice_anchors_clear(alice_anchors *anchors);

/* Lowers `bound`, the tree's own for the branch that puts `count` of the `left` counters at the
 * place. `scratch` has the tree's width. */
double alice_anchors_sharpen(double bound, double *scratch, const alice_anchors *anchors,
                             const double *state, slong place, slong left, slong count);

/* The work of that. */
static inline double alice_anchors_work(const alice_tree *tree, slong place)
{
    return 50 + tree->place[place].work + (double)tree->width;
}

#endif
