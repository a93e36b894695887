/* Three boxes: a cover of the probabilities by triangles, each with proved optimal play. */
#ifndef ALICE_MAP_H
#define ALICE_MAP_H

#include <alice/game.h>

ALICE_BEGIN_DECLS

#define ALICE_MAP_MAX_COUNTERS 60

/* A label holds on the whole closed cell, against all allocations. */
typedef enum {
    ALICE_CELL_PURE = 0,  /* one allocation is optimal at every point */
    ALICE_CELL_MIXED = 1, /* at no point is any single allocation optimal */
    ALICE_CELL_UNDECIDED = 2
} alice_cell_status;

typedef struct {
    struct alice_map_impl *impl;
} alice_map_struct;
typedef alice_map_struct alice_map_t[1];

/* A new map has no cells and no regions. */
ALICE_API void alice_map_init(alice_map_t res);
ALICE_API void alice_map_clear(alice_map_t res);

/* Covers the triangle p1 >= p2 >= p3, or with `full` the whole simplex, until less than the
 * share `undecided` of its area is undecided. That share must be above 0 and at most 1. The
 * number of cells grows as its inverse square root. */
ALICE_CALL alice_map(alice_map_t res, slong counters, alice_rule rule, bool full,
                     const fmpq_t undecided, alice_ctx_t ctx);

/* What the readers below return belongs to the map. Indices start at 0, and areas are shares of
 * the area covered. */

ALICE_API slong alice_map_counters(const alice_map_t map);
ALICE_API alice_rule alice_map_rule(const alice_map_t map);
ALICE_API bool alice_map_is_full(const alice_map_t map);

/* The exact area of the undecided cells. */
ALICE_API void alice_map_undecided(fmpq_t res, const alice_map_t map);

/* Cells have positive area and do not overlap. A vertex of one may lie on a side of another. */
ALICE_API slong alice_map_cells(const alice_map_t map);

/* Writes the three probabilities at vertex 0, 1 or 2. The vertices of every cell turn the same
 * way as (1,0,0), (0,1,0), (0,0,1). */
ALICE_API void alice_map_vertex(fmpq *res, const alice_map_t map, slong cell, int vertex);

ALICE_API alice_cell_status alice_map_status(const alice_map_t map, slong cell);

/* The region to which a cell belongs, or -1 if it is undecided. */
ALICE_API slong alice_map_region(const alice_map_t map, slong cell);

/* There is a region for each allocation that may be optimal on some area, in descending
 * lexicographic order, and a last one for mixed play unless that is ruled out. A region whose
 * lower bound is 0 has no cells. */
ALICE_API slong alice_map_regions(const alice_map_t map);

/* NULL for the region of mixed play. */
ALICE_API const alice_alloc_struct *alice_map_allocation(const alice_map_t map, slong region);

/* Bounds on the true area of a region. The lower one is the area of its cells. */
ALICE_API void alice_map_area(fmpq_t lower, fmpq_t upper, const alice_map_t map, slong region);

ALICE_END_DECLS

#endif
