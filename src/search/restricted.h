/* The game in which each player is restricted to a short list of allocations. */
#ifndef ALICE_SEARCH_RESTRICTED_H
#define ALICE_SEARCH_RESTRICTED_H

#include "search/results.h"

#include <flint/fmpq_mat.h>

/* The payoffs to `player`, who has the rows. Here the lists are of classes if the solver's are. */
alice_status alice_restricted_payoffs(fmpq_mat_t res, alice_solver *solver, int player,
                                      const alice_list *rows, const alice_list *columns);

/* Both set the value and the strategies, from a list for each player. */

alice_status alice_restricted_exact(struct alice_solution_impl *res, alice_solver *solver,
                                    const alice_list *support);

/* Balls that round to `digits`, around the only solution, which uses every allocation listed.
 * ALICE_UNDECIDED if no such solution is proved to exist. */
alice_status alice_restricted_balls(struct alice_solution_impl *res, alice_solver *solver,
                                    const alice_list *support, slong digits);

#endif
