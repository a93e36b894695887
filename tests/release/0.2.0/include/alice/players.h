/* Races of many players, who have the same probabilities. `digits` is as in race.h. */
#ifndef ALICE_PLAYERS_H
#define ALICE_PLAYERS_H

#include <alice/game.h>
#include <alice/value.h>

ALICE_BEGIN_DECLS

#define ALICE_MAX_PLAYERS 2000

typedef enum {
    ALICE_THROWS_COMMON = 1,   /* each throw serves all the players */
    ALICE_THROWS_SEPARATE = 2, /* in each round all throw at once, each for herself */
    ALICE_THROWS_TURNS = 3     /* the same, but one after another in the order listed */
} alice_throws;

/* For each player, the chance of being first alone, the chance of being first with others, and the
 * mean share of a prize that ties split. Each is a vector of `players` values. `length` and `last`
 * are the mean numbers of throws, or rounds, until the first player and until all are clear. Any
 * output may be NULL. If nobody can finish, all tie. */
ALICE_CALL alice_race(alice_value_struct *win, alice_value_struct *tie, alice_value_struct *share,
                      alice_value_t length, alice_value_t last, const alice_probs_t p,
                      alice_throws throws, const alice_alloc_struct *allocs, slong players,
                      slong digits, alice_ctx_t ctx);

ALICE_END_DECLS

#endif
