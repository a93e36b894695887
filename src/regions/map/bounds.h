/* Affine bounds, valid across a triangle, on one allocation's advantage over another. */
#ifndef ALICE_REGIONS_MAP_BOUNDS_H
#define ALICE_REGIONS_MAP_BOUNDS_H

#include "regions/map/estimate.h"

/* Two affine functions, given at the vertices. Where `ahead` is positive the candidate's
 * advantage is at least that, and where `behind` is positive so is the opponent's. Both leave
 * room for the rounding in a convex combination of their three values. */
typedef struct {
    double ahead[3], behind[3];
} alice_bound;

/* One bound for each of `length` > 0 pairs. */
void alice_map_bounds(alice_bound *res, const alice_pair *pairs, slong length, alice_rule rule,
                      const alice_triangle *triangle);

#endif
