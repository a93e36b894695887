/* Branch and bound over a filled tree. */
#ifndef ALICE_SEARCH_WALK_H
#define ALICE_SEARCH_WALK_H

#include "search/shortlist.h"
#include "search/tree.h"

/* Offers the list every allocation that may reach its floor, until it is beaten or crowded, or
 * `patience` work is done, which may be INFINITY. Adds the work to `spent`, which it keeps
 * checking. The list and the work are the same on any number of threads. A walk that fails leaves
 * what it found. */
alice_status alice_walk(alice_shortlist *list, double *spent, const alice_tree *tree,
                        double patience, alice_ctx_t ctx);

#endif
