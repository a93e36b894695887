/* A double oracle in floating point, which guesses the allocations that an equilibrium uses.
 * Nothing that it says is relied on. */
#ifndef ALICE_SEARCH_GUIDE_H
#define ALICE_SEARCH_GUIDE_H

#include "search/match.h"

/* It begins as {0}. */
typedef struct {
    alice_list pool[2];
    double **payoff; /* to player 0, by the index in her pool and then in her opponent's */
} alice_guide;

void alice_guide_clear(alice_guide *guide);

/* Adds an allocation that is not in the player's pool. */
alice_status alice_guide_add(alice_guide *guide, alice_match *match, int player,
                             const alice_alloc_t a);

/* Adds better replies while a short search finds any. `support` has a list for each player, which
 * is kept up to date with the allocations that the latest guess uses. */
alice_status alice_guide_run(alice_list *support, alice_guide *guide, alice_match *match);

#endif
