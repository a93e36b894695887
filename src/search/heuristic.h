/* A double oracle in floating point, which guesses the allocations that an equilibrium uses.
 * Nothing that it says is relied on. */
#ifndef ALICE_SEARCH_HEURISTIC_H
#define ALICE_SEARCH_HEURISTIC_H

#include "search/solver.h"

enum {
    ALICE_SMALL_POOL = 24 /* larger pools are solved in floating point */
};

/* It begins as {0}. */
typedef struct {
    alice_list pool[2];
    double **payoff;    /* to player 0, by the index in her pool and then in her opponent's */
    double *chances[2]; /* by that index: the latest guess, and 0 for those added since */
} alice_heuristic;

void alice_heuristic_clear(alice_heuristic *heuristic);

/* Adds an allocation that is not in the player's pool. */
alice_status alice_heuristic_add(alice_heuristic *heuristic, alice_solver *solver, int player,
                                 const alice_alloc_t a);

/* Adds better replies while a short search finds any, and the solver is not outgrown. `support` has
 * a list for each player, which is kept up to date with the allocations that the latest guess uses.
 */
alice_status alice_heuristic_run(alice_list *support, alice_heuristic *heuristic,
                                 alice_solver *solver);

#endif
