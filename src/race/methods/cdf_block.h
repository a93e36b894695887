/* The distribution of the number of throws T, for any number of boxes, a block at a time. The
 * bounds are race:block in paper/proofs/race.tex. */
#ifndef ALICE_RACE_METHODS_CDF_BLOCK_H
#define ALICE_RACE_METHODS_CDF_BLOCK_H

#include "race/occupied.h"

/* How many throws from `first` on one block covers. */
slong alice_cdf_block_length(slong first, slong prec);

/* Sets res[i] to P(T <= first + i), within about 2^-prec, for the whole block. */
alice_status alice_cdf_block(arb_ptr res, const alice_occupied *boxes, slong first, slong prec,
                             alice_ctx_t ctx);

double alice_cdf_block_work(const alice_occupied *boxes, double first, slong prec);

#endif
