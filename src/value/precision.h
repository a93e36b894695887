/* The loop that raises the precision until a question is decided:
 *
 *     alice_status status = ALICE_UNDECIDED;
 *     alice_precision prec = {.bits = 64, .most = 4096};
 *     while (alice_precision_next(&prec, &status, ctx))
 *         status = attempt(prec.bits);
 */
#ifndef ALICE_VALUE_PRECISION_H
#define ALICE_VALUE_PRECISION_H

#include "base/context.h"

typedef struct {
    slong bits;  /* of the present round */
    slong most;  /* no later round has more; 0 if the question is sure to be decided */
    slong fixed; /* the part of `bits` that is not doubled */
    slong round; /* from 1 */
} alice_precision;

/* Whether to try again: the status is ALICE_UNDECIDED, there are bits left to add, and the work has
 * not been stopped. It writes no message for a question that stays undecided. */
static inline bool alice_precision_next(alice_precision *prec, alice_status *status,
                                        alice_ctx_t ctx)
{
    if (*status != ALICE_UNDECIDED || prec->round++ == 0)
        return *status == ALICE_UNDECIDED;
    prec->bits += prec->bits - prec->fixed;
    if (prec->most > 0 && prec->bits > prec->most)
        return false;
    alice_status stop = alice_poll(ctx);
    if (stop != ALICE_OK)
        *status = stop;
    return stop == ALICE_OK;
}

#endif
