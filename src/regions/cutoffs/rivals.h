/* The rivals whose closed forms a strategy needs. Each of its allocations beats all the others
 * between two rationals, as ball arithmetic shows cell by cell (cutoffs:march). Where that would
 * cost more than it saves, every rival is listed. */
#ifndef ALICE_REGIONS_CUTOFFS_RIVALS_H
#define ALICE_REGIONS_CUTOFFS_RIVALS_H

#include "regions/cutoffs/cell.h"
#include "regions/cutoffs/span.h"
#include "regions/cutoffs/table.h"

typedef struct {
    slong *at, length; /* columns of the table. The list only grows, and by whole classes. */
    bool *listed;      /* by leader */
    const alice_payoff_table *table;
    fmpq reached[2];
    slong stride[2]; /* the base 2 logarithm of the next cell's length */
    alice_station *origin, *front[2];
} alice_rivals;

/* It begins at the point, with no rival. Clear it whatever the status. */
alice_status alice_rivals_init(alice_rivals *rivals, const alice_payoff_table *table,
                               const fmpq_t point, alice_ctx_t ctx);
void alice_rivals_clear(alice_rivals *rivals);

/* Adds the leader's own class, and those that it may not beat at the point. */
alice_status alice_rivals_add_near(alice_rivals *rivals, slong leader, alice_ctx_t ctx);

/* Goes one cell further on this side. Every call has the same leaders. */
alice_status alice_rivals_advance(alice_rivals *rivals, int side, const slong *leaders, slong count,
                                  alice_ctx_t ctx);

/* Whether the list serves as far as this end of the span. */
bool alice_rivals_reach(const alice_rivals *rivals, alice_span *span, int side);

#endif
