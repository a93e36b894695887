/* Mixed strategies, and what one gets against a reply. */
#ifndef ALICE_SEARCH_STRATEGY_H
#define ALICE_SEARCH_STRATEGY_H

#include "search/candidates.h"
#include "search/solver.h"

/* It begins as {0}. The chances are positive: all rational, or balls good to 64 bits. */
typedef struct {
    alice_list allocs;
    alice_value_struct *chances;
    bool by_classes; /* each allocation leads a class, every member of which has its chance */
} alice_strategy;

void alice_strategy_clear(alice_strategy *strategy);

/* Inserts an allocation in its place: likeliest first, then in descending order. */
void alice_strategy_add(alice_strategy *strategy, const alice_alloc_t a,
                        const alice_value_t chance);
void alice_strategy_set_pure(alice_strategy *strategy, const alice_alloc_t a);

/* Lists every member of the classes, or fails and leaves the strategy as it is. */
alice_status alice_strategy_unfold(alice_strategy *strategy, const alice_boxes *boxes,
                                   alice_ctx_t ctx);

/* A ball around a rational or enclosed value. */
void alice_number_ball(arb_t res, const alice_value_t number, slong prec);

/* That a player's strategy secures a value, which is always that to player 0. */
typedef struct {
    alice_solver *solver;
    int player;
    const alice_strategy *strategy;
    const alice_value_struct *value;
} alice_guarantee;

static inline bool alice_guarantee_is_exact(const alice_guarantee *guarantee)
{
    return alice_value_kind(guarantee->value) == ALICE_RATIONAL &&
           alice_value_kind(guarantee->strategy->chances) == ALICE_RATIONAL;
}

/* The solver's tree of replies, and two doubles that enclose the score of a reply which just
 * holds the strategy to the value. Unless it must be `whole`, the tree may leave out replies that
 * can be neither the best nor the next best. */
alice_status alice_guarantee_tree(alice_tree **tree, double *low, double *high,
                                  const alice_guarantee *guarantee, bool whole);

/* The amount by which a reply falls short of the value. It borrows the guarantee. */
alice_measure alice_shortfall(const alice_guarantee *guarantee);

#endif
