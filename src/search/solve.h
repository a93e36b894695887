#ifndef ALICE_SEARCH_SOLVE_H
#define ALICE_SEARCH_SOLVE_H

#include <alice/search.h>

/* alice_solve, which with common throws and equally likely boxes turns to the game between classes
 * once a player's support has over `most_listed` allocations. */
alice_status alice_solve_listing(alice_solution_t res, const alice_game_t game, slong counters,
                                 slong opponent_counters, slong most_listed, slong digits,
                                 alice_ctx_t ctx);

#endif
