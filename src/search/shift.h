/* Whether a strategy that treats equally likely boxes alike can be shifted, within the allocations
 * that it uses, without changing its payoff against any reply that ties. If so it is not unique. */
#ifndef ALICE_SEARCH_SHIFT_H
#define ALICE_SEARCH_SHIFT_H

#include "search/solver.h"

/* `used` and `ties` list classes. The verdict is ALICE_UNKNOWN if they have too many members, or if
 * it takes exact payoffs that are too large. */
alice_status alice_can_shift(alice_verdict *res, alice_solver *solver, int player,
                             const alice_list *used, const alice_list *ties);

#endif
