/* Answering a problem whose probabilities may have symbols. Each closed form keeps the question as
 * its source, and starts as a sum, or as one fraction if that is about as cheap. */
#ifndef ALICE_RACE_SYMBOLIC_H
#define ALICE_RACE_SYMBOLIC_H

#include "race/method.h"
#include "race/sums/sums.h"

/* As alice_problem_work and alice_problem_solve, which they are if there are no symbols. */
double alice_symbolic_work(const alice_problem *problem, const alice_sum_method *sums, slong count,
                           slong prec, double enough);
alice_status alice_symbolic_solve(alice_value_struct **outputs, slong count,
                                  const alice_problem *problem, const alice_sum_method *sums,
                                  alice_goal goal, alice_ctx_t ctx);

#endif
