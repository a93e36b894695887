/* The payoffs of many races at one point, in doubles, each with a proved error. */
#ifndef ALICE_REGIONS_MAP_ESTIMATE_H
#define ALICE_REGIONS_MAP_ESTIMATE_H

#include <alice/game.h>

#include "regions/map/lattice.h"

/* Both have the same total. */
typedef struct {
    alice_triple candidate, opponent;
} alice_pair;

typedef struct {
    const alice_pair *pair;
    double slack;         /* the caller's own error, beside which the error need only be small */
    double payoff, error; /* to the candidate */
} alice_race_estimate;

/* Sets each payoff and error. The lattice holds every allocation, and in each pair at least one has
 * a finite mean at the point. */
void alice_estimate_races(alice_race_estimate *races, slong length, alice_rule rule,
                          const alice_lattice *lattice, const alice_point *at);

#endif
