/* The questions that the public calls ask, each with its list in methods/.
 * Their allocations are not empty and not stuck. */
#ifndef ALICE_RACE_PROBLEMS_H
#define ALICE_RACE_PROBLEMS_H

#include "race/method.h"
#include "race/outputs.h"

enum {
    ALICE_OUT_EXCESS,
    ALICE_OUT_THROWS,
    ALICE_OUT_VARIANCE,
    ALICE_MEAN_OUTPUTS
};
alice_problem alice_mean_problem(const alice_occupied *boxes);

/* The outputs alternate: the chance of each excess, then of at most that excess. */
alice_problem alice_pmf_problem(const alice_occupied *boxes);

/* The boxes were listed with a rival, and have more than one outcome. */
alice_problem alice_common_problem(const alice_occupied *boxes);

/* For two allocations side by side. */
alice_problem alice_separate_problem(const alice_occupied *players);

#endif
