/* The allocations that a search cannot rule out in doubles. */
#ifndef ALICE_SEARCH_SHORTLIST_H
#define ALICE_SEARCH_SHORTLIST_H

#include "search/list.h"

typedef struct {
    alice_alloc_t alloc;
    double lower, upper; /* enclose its true score */
} alice_entry;

/* The allocations whose score may reach `floor`, by descending `lower`. The caller sets the
 * first group of fields and zeroes the rest; the floor then rises as allocations are offered. */
typedef struct {
    double floor;
    slong keep;       /* if positive, the floor rises to the score of this rank */
    double low, high; /* otherwise to the best score that is surely outside these */

    alice_entry *at;
    slong length;
    bool beaten;  /* the first entry is over `high` */
    bool crowded; /* too many entries are alike */
} alice_shortlist;

void alice_shortlist_clear(alice_shortlist *list);

/* An empty list that goes on from where `list` has got to. */
alice_shortlist alice_shortlist_like(const alice_shortlist *list);

void alice_shortlist_offer(alice_shortlist *list, const alice_alloc_t a, double lower,
                           double upper);

static inline bool alice_shortlist_is_closed(const alice_shortlist *list)
{
    return list->beaten || list->crowded;
}

#endif
