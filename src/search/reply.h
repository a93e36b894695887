/* The proof that no reply beats a strategy. */
#ifndef ALICE_SEARCH_REPLY_H
#define ALICE_SEARCH_REPLY_H

#include "search/strategy.h"

typedef struct {
    alice_alloc_t better; /* a reply that beats the value; it has no boxes if there is none */
    bool clearly;         /* it does so by more than doubles can miss */
    /* The rest holds if there is none. */
    alice_list ties;       /* every reply that attains the value, up to the tree's symmetries */
    slong *above;          /* those symmetries: the `above` of each place */
    alice_candidates near; /* the nearest others */
    double low, high;      /* enclose the score of a tie */
    alice_alloc_t rival;
    alice_value_t margin;
} alice_replies;

void alice_replies_init(alice_replies *replies);
void alice_replies_clear(alice_replies *replies);
void alice_replies_reset(alice_replies *replies);

/* Looks only for a better reply, and only among the candidates. */
alice_status alice_replies_try(alice_replies *res, const alice_guarantee *guarantee,
                               const alice_list *candidates);

/* Searches all replies. Those in `known` attain the value. */
alice_status alice_replies_search(alice_replies *res, const alice_guarantee *guarantee,
                                  const alice_list *known);

/* After a search, names the nearest reply that falls short, if there is one. `unique` says that no
 * other strategy is optimal. ALICE_UNDECIDED if that takes exact numbers which are not to be had.
 */
alice_status alice_replies_name_rival(alice_replies *res, const alice_guarantee *guarantee,
                                      bool unique);

#endif
