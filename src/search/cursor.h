/* A position in a filled tree, and the work that has gone into moving it. */
#ifndef ALICE_SEARCH_CURSOR_H
#define ALICE_SEARCH_CURSOR_H

#include <stdatomic.h>

#include "search/anchors.h"

typedef struct {
    const alice_tree *tree;
    const alice_anchors *anchors; /* may be set after alice_cursor_init */
    alice_alloc_t alloc;          /* the counts fixed so far */
    double *states, *scratch;
    double work, unreported;
    atomic_llong *spent; /* the work of all the cursors of a search */
    alice_ctx_struct *ctx;
} alice_cursor;

typedef struct {
    slong count;
    double bound;
} alice_child;

/* Polls, and gives ALICE_LIMIT if the work spent is past the allowance. */
alice_status alice_check_spent(double spent, alice_ctx_t ctx);

/* It begins at the root. */
void alice_cursor_init(alice_cursor *cursor, const alice_tree *tree, atomic_llong *spent,
                       alice_ctx_t ctx);
void alice_cursor_clear(alice_cursor *cursor);

static inline slong *alice_cursor_count(const alice_cursor *cursor, slong place)
{
    return cursor->alloc->counts + cursor->tree->boxes->box[place];
}

/* With no choice left, the bound is the score of the one allocation. */
static inline bool alice_is_leaf(const alice_tree *tree, slong place, slong left)
{
    return left == 0 || place == tree->depth - 1;
}

/* In these three the earlier places have been fixed by descending, and leave `left` counters. */

void alice_cursor_descend(alice_cursor *cursor, slong place, slong count);

/* The counts that the tree's symmetries allow. */
void alice_cursor_range(slong *low, slong *high, const alice_cursor *cursor, slong place,
                        slong left);

/* The children whose bounds reach the floor, by descending count. Release them with flint_free,
 * whatever the status. */
alice_status alice_cursor_expand(alice_child **res, slong *length, alice_cursor *cursor,
                                 slong place, slong left, double floor);

#endif
