/* The inside of rankings and solutions. Each keeps its question, to be certified later. */
#ifndef ALICE_SEARCH_RESULTS_H
#define ALICE_SEARCH_RESULTS_H

#include "search/reply.h"

struct alice_ranking_impl {
    alice_game_t game;
    slong counters, optimal;
    alice_list ranked;
    fmpz_t count;
};

struct alice_solution_impl {
    alice_game_t game;
    slong counters[2];
    alice_value_t value;
    /* If the game is symmetric, those of player 0 serve both. */
    int players;
    alice_strategy strategy[2];
    alice_replies replies[2]; /* to each strategy */
    alice_verdict unique[2];
};

#endif
