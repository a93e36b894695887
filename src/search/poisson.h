/* The Poisson probabilities at the nodes of a tree's grid, averaged over any unknown rate. */
#ifndef ALICE_SEARCH_POISSON_H
#define ALICE_SEARCH_POISSON_H

#include "search/tree.h"

/* Rows over the nodes, for the counts 0..most of one box. */
typedef struct {
    slong most, least; /* the rows of counts below `least` are that of `least` */
    double *clear;     /* F(t), the chance that the box is clear */
    double *density;   /* step * t * f(t), or NULL */
} alice_poisson_box;

/* An entry is within two roundings and `error` of the truth. Beyond `most`, F is below `error`. */
typedef struct {
    slong nodes, depth;
    const slong *kind;
    alice_poisson_box *box; /* by place; equally likely boxes share their rows */
    double error;
} alice_poisson;

/* Fills the tables on the tree's grid for up to `counters`, and sets each place's `most`.
 * Clear them whatever the status. */
alice_status alice_poisson_init(alice_poisson *tables, alice_tree *tree, slong counters,
                                bool densities, slong bits, alice_ctx_t ctx);
void alice_poisson_clear(alice_poisson *tables);

/* Where the row of a count begins. */
static inline slong alice_poisson_row(const alice_poisson *tables, slong place, slong count)
{
    return FLINT_MAX(count - tables->box[place].least, 0) * tables->nodes;
}

#endif
