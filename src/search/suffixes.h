/* An opponent's mixture as a graph, with a layer for each place. A node stands for the counts that
 * are still to come, and each allocation is a path. Allocations that end alike share their nodes,
 * and all the members of a class share those of its counts taken in any order (search:graph). */
#ifndef ALICE_SEARCH_SUFFIXES_H
#define ALICE_SEARCH_SUFFIXES_H

#include "search/tree.h"

typedef struct {
    slong from, to; /* a node of this layer, and one of the next */
    slong count;
    double share; /* the chance of this count at that node, rounded once */
} alice_edge;

typedef struct {
    alice_edge *edges; /* by `from` */
    slong length, nodes;
} alice_layer;

/* It begins as {0}. */
typedef struct {
    alice_layer *layers; /* after the last there is one node */
    slong depth;
    slong *start;        /* by allocation: its node in the first layer */
    slong edges, widest; /* the edges in all, and the most nodes in a layer */
} alice_suffixes;

/* Says whether `most` edges were enough. Clear the graph either way. */
bool alice_suffixes_set(alice_suffixes *res, const alice_mixture *against, slong most);
void alice_suffixes_clear(alice_suffixes *graph);

#endif
