/* A race to be solved, with the payoffs and tables that have been worked out so far. */
#ifndef ALICE_SEARCH_SOLVER_H
#define ALICE_SEARCH_SOLVER_H

#include "search/payoff_grid.h"
#include "search/tree.h"
#include "value/value.h"

typedef struct {
    const alice_game_struct *game;
    slong counters[2];
    alice_boxes boxes[2];
    int players;       /* 1 if the game is symmetric, so that one strategy serves both */
    bool by_classes;   /* pools and supports list classes, each played with its members alike */
    slong most_listed; /* a longer support is solved by classes instead */
    double spent;      /* the work so far */
    struct alice_known_payoff **known;
    alice_payoff_grid grid; /* gives the balls that it can */
    alice_tree tree[2];     /* the latest of replies to each player */
    alice_ctx_struct *ctx;
} alice_solver;

/* Clear it whatever the status. The solver borrows the game and the context. */
alice_status alice_solver_init(alice_solver *solver, const alice_game_t game, const slong *counters,
                               alice_ctx_t ctx);
void alice_solver_clear(alice_solver *solver);

/* The index under which the opponent's strategy is kept. */
static inline int alice_other(const alice_solver *solver, int player)
{
    return solver->players - 1 - player;
}

static inline bool alice_solver_is_outgrown(const alice_solver *solver, const alice_list *support)
{
    return !solver->by_classes &&
           FLINT_MAX(support[0].length, support[1].length) > solver->most_listed;
}

/* The player who wins whatever the other does, or -1. */
int alice_solver_sure_winner(const alice_solver *solver);

/* Nothing is left to play for if there is a sure winner, or there are no counters. */
static inline bool alice_solver_is_foregone(const alice_solver *solver)
{
    return solver->counters[0] == 0 || alice_solver_sure_winner(solver) >= 0;
}

/* The payoff to `player`: a rational if `prec` is ALICE_EXACT or that is known, and otherwise a
 * ball. One that is 0 by symmetry costs nothing. */
alice_status alice_solver_payoff(alice_value_t res, alice_solver *solver, int player,
                                 const alice_alloc_t mine, const alice_alloc_t theirs, slong prec);

/* The same, averaged over the class of one leader or, which comes to the same, of the other. */
alice_status alice_solver_class_payoff(alice_value_t res, alice_solver *solver, int player,
                                       const alice_alloc_t mine, const alice_alloc_t theirs,
                                       slong prec);

/* The tree of replies to a mixture of `player`'s allocations, which may need filling. The solver
 * keeps it, and it lasts until the next call. `target` is about the score that will matter: the
 * smaller it is, the finer the tree. The solver supplies the mixture's boxes. */
alice_status alice_solver_tree(alice_tree **res, alice_solver *solver, int player,
                               alice_mixture against, double target);

#endif
