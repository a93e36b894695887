/* What else is optimal, once an equilibrium and all the replies that tie with it are known. */
#ifndef ALICE_SEARCH_UNIQUE_H
#define ALICE_SEARCH_UNIQUE_H

#include "search/results.h"

/* Whether the only replies that tie are those that the strategies use. */
bool alice_solution_is_strict(const struct alice_solution_impl *solution,
                              const alice_solver *solver);

/* Decides uniqueness, and replaces a mixed strategy by a pure one wherever one is optimal. Each
 * strategy is a vertex of a restricted game's optimal set, and exact unless the solution is
 * strict. ALICE_UNDECIDED if it must be exact even so. */
alice_status alice_solution_classify(struct alice_solution_impl *solution, alice_solver *solver);

#endif
