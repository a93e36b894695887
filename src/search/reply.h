/* Strategies, and the proof that no reply beats one. */
#ifndef ALICE_SEARCH_REPLY_H
#define ALICE_SEARCH_REPLY_H

#include "algebra/value.h"
#include "search/match.h"

/* It begins as {0}. The chances are positive: all rational, or balls good to 64 bits. */
typedef struct {
    alice_list allocs;
    alice_value_struct *chances;
} alice_strategy;

void alice_strategy_clear(alice_strategy *strategy);

/* Inserts an allocation in its place: likeliest first, then in descending order. */
void alice_strategy_add(alice_strategy *strategy, const alice_alloc_t a,
                        const alice_value_t chance);
void alice_strategy_set_pure(alice_strategy *strategy, const alice_alloc_t a);

/* A ball around a rational or enclosed value. */
void alice_number_ball(arb_t res, const alice_value_t number, slong prec);

/* The unfilled tree of replies to a strategy, and two doubles that enclose the score of a reply
 * which just holds it to `value`. Here and below that is the value to player 0. Clear the tree
 * whatever the status. */
alice_status alice_strategy_tree(alice_tree *tree, double *low, double *high,
                                 const alice_match *match, int player,
                                 const alice_strategy *strategy, const alice_value_t value);

/* The precisions at which a comparison is tried, in turn; one of them is ALICE_EXACT. */
enum {
    ALICE_RUNGS = 5
};
slong alice_rung(int rung);

typedef struct {
    alice_alloc_t better; /* a reply that beats the value; it has no boxes if there is none */
    bool clearly;         /* it does so by more than doubles can miss */
    /* The rest holds if there is none. */
    alice_list ties; /* every reply that attains the value, up to the tree's symmetries */
    slong *above;    /* those symmetries: the `above` of each place */
    alice_alloc_t rival;
    alice_value_t margin;
} alice_replies;

void alice_replies_init(alice_replies *replies);
void alice_replies_clear(alice_replies *replies);
void alice_replies_reset(alice_replies *replies);

/* Looks only for a better reply, and only among the suspects. */
alice_status alice_screen(alice_replies *res, const alice_match *match, int player,
                          const alice_strategy *strategy, const alice_value_t value,
                          const alice_list *suspects);

/* Searches all replies to `player`'s strategy. Those in `known` attain the value. */
alice_status alice_examine(alice_replies *res, alice_match *match, int player,
                           const alice_strategy *strategy, const alice_value_t value,
                           const alice_list *known);

/* The sign of the amount by which one reply falls short of the value. */
alice_status alice_shortfall_sign(int *sign, alice_match *match, int player,
                                  const alice_strategy *strategy, const alice_value_t value,
                                  const alice_alloc_t reply);

#endif
