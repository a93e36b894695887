/* Zero-sum matrix games, solved exactly. */
#ifndef ALICE_LP_LP_H
#define ALICE_LP_LP_H

#include "base/context.h"

#include <flint/fmpq_mat.h>

/* The row player receives `payoff`, which is not empty. Writes the value and an optimal strategy
 * for each player: a probability for each row, and for each column. Both are vertices of the
 * sets of optimal strategies. It ends on degenerate games too, and fails only if stopped. */
alice_status alice_lp_solve(fmpq_t value, fmpq *row_strategy, fmpq *column_strategy,
                            const fmpq_mat_t payoff, alice_ctx_t ctx);

/* An estimate for alice_afford. */
double alice_lp_work(const fmpq_mat_t payoff);

#endif
