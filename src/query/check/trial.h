/* A question asked to more and more digits, until the verdict on a given number is certain. */
#ifndef QUERY_CHECK_TRIAL_H
#define QUERY_CHECK_TRIAL_H

#include "query/answer.h"
#include "query/check/judge.h"

extern const option option_value, option_rtol, option_atol, option_as_printed, option_as_doubles;

void tolerance_init(tolerance *res);
void tolerance_clear(tolerance *res);
alice_status read_tolerance(tolerance *res, request *asked);

typedef struct {
    const char *field;
    const tolerance *allowed;
    slong digits; /* to which the true value is shown */
    /* Gets the true value once the verdict is set. ALICE_UNDECIDED asks for more digits. */
    alice_status (*keep)(void *data, const node *truth, request *asked);
    void *data;
} trial;

alice_status run_trial(verdict *res, const trial *rules, const char *text, request *asked);

#endif
