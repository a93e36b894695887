/* What the public calls about many players share. */
#ifndef ALICE_RACE_MANY_PLAYERS_H
#define ALICE_RACE_MANY_PLAYERS_H

#include <alice/players.h>

/* Refuses throws of no known kind, a number of players out of range, and a bad allocation. */
alice_status alice_check_players(const alice_probs_t p, alice_throws throws,
                                 const alice_alloc_struct *allocs, slong players, alice_ctx_t ctx);

/* The share of the first player alone, which takes less work than all the shares. */
alice_status alice_first_share(alice_value_t res, const alice_probs_t p, alice_throws throws,
                               const alice_alloc_struct *allocs, slong players, slong digits,
                               alice_ctx_t ctx);

#endif
