/* Inclusion and exclusion over the boxes whose counts are numbers.
 *
 * For a set S of those boxes, look only at the throws that hit S. Let s_j be the chance that j of
 * them clear no box, and e_j the chance that the next is the first to clear one. A group holds the
 * sums of (-1)^|S| s_j and of -(-1)^|S| e_j over the sets with one total probability. */
#ifndef ALICE_RACE_GENERAL_EXPANSION_H
#define ALICE_RACE_GENERAL_EXPANSION_H

#include "race/general/player.h"

enum {
    ALICE_SIDES = 3
};

typedef struct {
    fmpz_mpoly_t weight;
    const alice_expr *rate;
    slong length;    /* both chances are 0 from this j on */
    slong certainty; /* every s_j is 1 below this j */
    const alice_expr **survives;
    const alice_expr **clears[ALICE_SIDES]; /* by the side of the box that is cleared */
} alice_group;

/* The first group is that of the empty set. */
typedef struct {
    alice_group *groups;
    slong length;
} alice_expansion;

/* `sides` has an entry for each box, or is NULL if `clears` is not wanted. The player is not stuck.
 */
void alice_expansion_init(alice_expansion *res, const alice_player *player, const int *sides);
void alice_expansion_clear(alice_expansion *expansion, const alice_player *player);

#endif
