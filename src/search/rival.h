/* The reply that comes nearest to the value without attaining it. */
#ifndef ALICE_SEARCH_RIVAL_H
#define ALICE_SEARCH_RIVAL_H

#include "search/reply.h"

/* Replies that fall short, each with a ball around the amount. It begins as {0}. */
typedef struct {
    alice_list allocs;
    arb_ptr amounts;
} alice_losers;

void alice_losers_clear(alice_losers *list);
void alice_losers_add(alice_losers *list, const alice_alloc_t a, const arb_t amount);

/* Refines the losers who may be nearest until their margin rounds, and sets the rival and margin.
 * If it never does, or a limit on size is in the way, no rival is named. The list is not empty. */
alice_status alice_choose_rival(alice_replies *res, alice_losers *list,
                                const alice_guarantee *guarantee);

#endif
