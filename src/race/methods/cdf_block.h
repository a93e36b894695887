/* The distribution of the number of throws T, for any number of boxes, a stretch at a time. The
 * bounds are race:window in paper/proofs/race.tex. */
#ifndef ALICE_RACE_METHODS_CDF_BLOCK_H
#define ALICE_RACE_METHODS_CDF_BLOCK_H

#include "race/occupied.h"

/* How many throws from `first` on one window covers. */
slong alice_window_length(slong first, slong prec);

/* Sets res[i] to P(T <= first + i), within about 2^-prec, for the whole window. */
alice_status alice_window(arb_ptr res, const alice_hand *hand, slong first, slong prec,
                          alice_ctx_t ctx);

double alice_window_work(const alice_hand *hand, double first, slong prec);

#endif
