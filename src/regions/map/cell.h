/* One cell of the subdivision: what is still in doubt there, and the pieces that are not. */
#ifndef ALICE_REGIONS_MAP_CELL_H
#define ALICE_REGIONS_MAP_CELL_H

#include <alice/map.h>

#include "regions/map/bounds.h"

/* A cell at level k is cut at multiples of 2^-(k+3) along its sides, and 2k + 3 may not exceed
 * the 47 binary places of a point. */
#define ALICE_MAP_MAX_LEVEL 22

typedef struct {
    alice_cell_status status;
    alice_triple allocation; /* if pure */
} alice_label;

typedef struct {
    alice_triangle triangle;
    alice_label label;
} alice_piece;

/* A cell begins as {0}. */
typedef struct {
    alice_triangle triangle;
    /* Grouped by candidate. Every candidate that is missing is beaten throughout the cell, and
     * none that is present is beaten anywhere by an opponent that is missing. A cell that is
     * decided has no pairs and one piece. */
    alice_pair *pairs;
    slong pair_count;
    alice_piece *pieces;
    slong piece_count;
} alice_cell;

void alice_cell_clear(alice_cell *cell);

/* The triangle p1 >= p2 >= p3 at level 0, where only sorted allocations can be optimal
 * (maps:sorted). */
void alice_cell_set_root(alice_cell *res, slong counters, alice_rule rule);

/* Studies a quarter of an undecided cell. `level` is the quarter's. */
void alice_cell_set_quarter(alice_cell *res, const alice_cell *parent, int which, slong level,
                            alice_rule rule);

/* Whether a pair is the first of its candidate. */
bool alice_cell_starts_group(const alice_cell *cell, slong pair);

/* False if two candidates have only each other to fear, so that one of them is optimal. */
bool alice_cell_may_mix(const alice_cell *cell);

#endif
