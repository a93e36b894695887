/* Payoffs with common throws as balls, for many pairs of allocations on one grid, so that each
 * box's chances are found once. It is the finite sum of search:common. */
#ifndef ALICE_SEARCH_PAYOFF_GRID_H
#define ALICE_SEARCH_PAYOFF_GRID_H

#include "search/grid.h"

/* It begins as {0}, and then serves no pair. */
typedef struct {
    const alice_boxes *boxes;
    alice_grid grid;
    slong prec;                 /* the good bits of a payoff */
    struct alice_grid_box *box; /* by place; only the first of each kind is filled */
} alice_payoff_grid;

/* Makes the grid serve the two lists and all members of their classes, unless its tables would be
 * too large. It borrows the boxes. */
alice_status alice_payoff_grid_set(alice_payoff_grid *res, const alice_boxes *boxes,
                                   const alice_list *rows, const alice_list *columns, slong prec,
                                   alice_ctx_t ctx);
void alice_payoff_grid_clear(alice_payoff_grid *grid);

/* The payoff of `a` against `b`, which have the counters of a row and of a column. Says whether the
 * grid serves them. */
bool alice_payoff_grid_get(arb_t res, const alice_payoff_grid *grid, const alice_alloc_t a,
                           const alice_alloc_t b, slong prec);

#endif
