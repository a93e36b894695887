/* What mean.c, common.c and separate.c build their trees from. */
#ifndef ALICE_SEARCH_KERNEL_H
#define ALICE_SEARCH_KERNEL_H

#include "search/simd.h"
#include "search/tree.h"

static inline double *alice_tree_rest(const alice_tree *tree, slong place, slong left)
{
    const alice_place *at = tree->place + place;
    return at->rest + (left - at->least_left) * at->width;
}

/* Defines the alice_loops `name` from a file's inline advance, bound and raise_rest. */
/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define ALICE_DEFINE_LOOPS(name, attributes)                                                       \
    static attributes void name##_advance(double *res, const double *state,                        \
                                          const alice_tree *tree, slong place, slong count)        \
    {                                                                                              \
        advance(res, state, tree, place, count);                                                   \
    }                                                                                              \
    static attributes void name##_bound(double *res, double *scratch, const double *state,         \
                                        const alice_tree *tree, slong place, slong left,           \
                                        slong low, slong high)                                     \
    {                                                                                              \
        bound(res, scratch, state, tree, place, left, low, high);                                  \
    }                                                                                              \
    static attributes void name##_raise(double *scratch, const alice_tree *tree, slong place,      \
                                        slong later, slong low, slong high)                        \
    {                                                                                              \
        raise_rest(scratch, tree, place, later, low, high);                                        \
    }                                                                                              \
    static const alice_loops name = {name##_advance, name##_bound, name##_raise}
/* NOLINTEND(bugprone-macro-parentheses) */

#endif
