/* The ways in which a race with common throws can end, as a graph (questions:graph).
 *
 * A path leaves node 0 by the hit that ends the race, and then takes an edge for the hits of each
 * other box. It ends in a sink, which names the winners. The boxes are independent in Poisson time,
 * so the density of that ending at time t is the sum over the paths of the products of factors. */
#ifndef ALICE_RACE_FIELD_ENDINGS_H
#define ALICE_RACE_FIELD_ENDINGS_H

#include <stdint.h>

#include "race/field/standing.h"

typedef enum {
    ALICE_HIT_NOW,      /* the density of the time of hit number `low` */
    ALICE_HITS_BETWEEN, /* the chance of at least `low` hits and fewer than `high` */
    ALICE_HITS_AT_LEAST /* the chance of at least `low` */
} alice_hits_kind;

/* `low` and `high` are the cuts with these indices. */
typedef struct {
    alice_hits_kind kind;
    slong place, low, high;
} alice_hits;

typedef struct {
    int32_t from, to, factor;
} alice_edge;

typedef struct {
    alice_cuts *places; /* the boxes that somebody occupies */
    slong place_count, players;
    alice_hits *factors;
    slong factor_count;
    alice_edge *edges; /* those into a node come first, then all those out of it unless it is 0 */
    slong edge_count, node_count;
    alice_standings winners; /* the leaders of each sink */
    int32_t *sinks;          /* their nodes */
} alice_endings;

/* No allocation is empty or stuck. Clear it whatever the status. */
alice_status alice_endings_init(alice_endings *graph, const alice_probs_t p,
                                const alice_alloc_struct *allocs, slong players, alice_ctx_t ctx);
void alice_endings_clear(alice_endings *graph);

#endif
