/* Subdividing the triangle p1 >= p2 >= p3 until little of it is undecided. */
#ifndef ALICE_REGIONS_MAP_SUBDIVISION_H
#define ALICE_REGIONS_MAP_SUBDIVISION_H

#include "base/context.h"
#include "regions/map/cell.h"

/* It begins as {0}. */
typedef struct {
    alice_cell *cells;
    slong length;
} alice_subdivision;

void alice_subdivision_clear(alice_subdivision *parts);

/* Adds the area of a cell's undecided pieces. */
void alice_cell_add_undecided(fmpz_t sum, const alice_cell *cell);

/* The arguments are as for alice_map, and valid. */
alice_status alice_subdivision_build(alice_subdivision *res, slong counters, alice_rule rule,
                                     const fmpq_t undecided, alice_ctx_t ctx);

#endif
