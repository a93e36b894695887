/* The questions that the public calls ask. Their allocations are not empty and not stuck. */
#ifndef ALICE_RACE_PROBLEMS_H
#define ALICE_RACE_PROBLEMS_H

#include "race/method.h"
#include "race/occupied.h"

enum {
    ALICE_OUT_EXCESS,
    ALICE_OUT_THROWS,
    ALICE_OUT_VARIANCE,
    ALICE_MEAN_OUTPUTS
};
alice_problem alice_mean_problem(const alice_occupied *boxes);

/* The outputs alternate: the chance of each excess, then of at most that excess. */
alice_problem alice_pmf_problem(const alice_occupied *boxes);

enum {
    ALICE_OUT_VALUE,
    ALICE_OUT_WIN,
    ALICE_OUT_LOSS,
    ALICE_OUT_DRAW,
    ALICE_RACE_OUTPUTS
};

/* The allocation was made with a rival, and has boxes of more than one outcome. */
alice_problem alice_common_problem(const alice_occupied *boxes);

/* For two allocations side by side. */
alice_problem alice_separate_problem(const alice_occupied *players);
extern const alice_method alice_separate_by_series, alice_separate_by_primes;

/* The series from the throw after `first`. The races that end sooner go into the error. */
alice_status alice_separate_series_from(alice_value_struct *res, const alice_occupied *players,
                                        slong count, slong first, slong prec, alice_ctx_t ctx);

/* Sets the outputs from the sums over pairs of rates, which it uses up. If the count is 1, `win`
 * is the value; otherwise both are chances less 1. */
void alice_separate_outputs(alice_value_struct *res, slong count, alice_value_t win,
                            alice_value_t loss, slong prec);

/* Sets the first `count` outputs of a race, using up `win` and `loss`. */
void alice_race_outputs(alice_value_struct *res, slong count, alice_value_t win, alice_value_t loss,
                        slong prec);

#endif
