/* The part of a symbol's domain that a question is about. */
#ifndef ALICE_REGIONS_RANGE_H
#define ALICE_REGIONS_RANGE_H

#include "game/domain.h"

enum {
    ALICE_LEFT = 0,
    ALICE_RIGHT = 1
};

/* The domain, cut down to a closed range if there is one. Its intervals leave out the ends of that
 * range; `closed` says whether the first one's left end, and the last one's right, belong to the
 * question. It begins as {0}, and must stay where it is. */
typedef struct {
    alice_domain domain;
    alice_roots limits; /* the two ends of the range, or none */
    bool closed[2];
} alice_range;

/* `from` and `to` are both NULL for the whole domain. */
alice_status alice_range_set(alice_range *res, const alice_game_t game, const fmpq *from,
                             const fmpq *to, alice_ctx_t ctx);
void alice_range_clear(alice_range *range);

/* Whether this end of this interval belongs to the question. It is then rational. */
static inline bool alice_range_is_closed(const alice_range *range, slong interval, int side)
{
    return range->closed[side] && interval == (side == ALICE_LEFT ? 0 : range->domain.length - 1);
}

#endif
