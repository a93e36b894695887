/* Matrix games in floating point, for the heuristic. Nothing here is proved. */
#ifndef ALICE_LP_FLOAT_LP_H
#define ALICE_LP_FLOAT_LP_H

#include "base/context.h"

/* The row player receives payoff[i][j], between -1 and 1. Writes the value, and for each player the
 * chances of her size[player] strategies. Fails only if stopped; `solved` says whether the
 * strategies were seen to secure the value to within about 2^-32. */
alice_status alice_float_lp(bool *solved, double *value, double *const *chances,
                            double *const *payoff, const slong *size, alice_ctx_t ctx);

#endif
