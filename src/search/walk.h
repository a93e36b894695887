/* Branch and bound over a filled tree. */
#ifndef ALICE_SEARCH_WALK_H
#define ALICE_SEARCH_WALK_H

#include "search/tree.h"

typedef struct {
    alice_alloc_t alloc;
    double lower, upper; /* enclose its true score */
} alice_entry;

/* The allocations whose score may reach `floor`, by descending `lower`. The caller sets the
 * first group of fields and zeroes the rest; the floor then rises as the walk goes on. */
typedef struct {
    double floor;
    slong keep;       /* if positive, the floor rises to the score of this rank */
    double low, high; /* otherwise to the best score under `low`; one over `high` ends the walk */
    double patience;  /* if positive, the walk is cut short after this much work */

    alice_entry *at;
    slong length;
    bool beaten;  /* the first entry is over `high` */
    bool crowded; /* the walk ended because too many entries were alike */
} alice_shortlist;

void alice_shortlist_clear(alice_shortlist *list);

/* Polls, and gives ALICE_LIMIT if the work spent is past the allowance. */
alice_status alice_check_spent(double spent, alice_ctx_t ctx);

/* Adds its work and the tree's to `spent`, which it keeps checking. The list
 * and the work are the same on any number of threads. A walk that fails leaves what it found. */
alice_status alice_walk(alice_shortlist *list, double *spent, const alice_tree *tree,
                        alice_ctx_t ctx);

/* The part of the tree whose bounds reach `floor`, as the tokens of alice/certificate.h. Release
 * them with flint_free, whatever the status. */
alice_status alice_outline(slong **tokens, slong *length, const alice_tree *tree, double floor,
                           alice_ctx_t ctx);

#endif
