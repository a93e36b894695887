/* The questions that the public calls ask. Their hands are not empty and not stuck. */
#ifndef ALICE_RACE_PROBLEMS_H
#define ALICE_RACE_PROBLEMS_H

#include "race/hand.h"
#include "race/method.h"

enum {
    ALICE_OUT_EXCESS,
    ALICE_OUT_THROWS,
    ALICE_OUT_VARIANCE,
    ALICE_MEAN_OUTPUTS
};
alice_problem alice_mean_problem(const alice_hand *hand);

/* The outputs alternate: the chance of each excess, then of at most that excess. */
alice_problem alice_pmf_problem(const alice_hand *hand);

enum {
    ALICE_OUT_VALUE,
    ALICE_OUT_WIN,
    ALICE_OUT_LOSS,
    ALICE_OUT_DRAW,
    ALICE_RACE_OUTPUTS
};

/* The hand was made with a rival, and has boxes of more than one outcome. */
alice_problem alice_common_problem(const alice_hand *hand);

/* For two hands side by side. */
alice_problem alice_separate_problem(const alice_hand *hands);
extern const alice_method alice_separate_by_series;

/* Sets the first `count` outputs of a race, using up `win` and `loss`. */
void alice_race_outputs(alice_value_struct *res, slong count, alice_value_t win, alice_value_t loss,
                        slong prec);

#endif
