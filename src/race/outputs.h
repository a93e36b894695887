/* What is found about a race: the value is win - loss, and draw = 1 - win - loss. */
#ifndef ALICE_RACE_OUTPUTS_H
#define ALICE_RACE_OUTPUTS_H

#include "value/value.h"

enum {
    ALICE_OUT_VALUE,
    ALICE_OUT_WIN,
    ALICE_OUT_LOSS,
    ALICE_OUT_DRAW,
    ALICE_RACE_OUTPUTS
};

/* Sets the outputs from the sums over pairs of rates, which it uses up. If the count is 1, `win`
 * is the value; otherwise both are chances less 1. */
void alice_separate_outputs(alice_value_struct *res, slong count, alice_value_t win,
                            alice_value_t loss, slong prec);

/* Sets the first `count` outputs of a race, using up `win` and `loss`. */
void alice_race_outputs(alice_value_struct *res, slong count, alice_value_t win, alice_value_t loss,
                        slong prec);

/* With unknown probabilities, turns the first moments of a time into E T and E T (T + 1), for its
 * number of throws T (unknown:moments). */
void alice_allow_for_rate(alice_value_struct *moments, slong count, const fmpq_t concentration,
                          slong prec);

#endif
