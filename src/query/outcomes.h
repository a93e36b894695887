/* The value of a race, and the chances of a win, a draw and a loss, as an answer. */
#ifndef QUERY_OUTCOMES_H
#define QUERY_OUTCOMES_H

#include "query/answer.h"
#include "query/request.h"

enum {
    OUTCOMES = 4
};

/* 1 if the bare value will do, which is cheaper; else all of them. */
slong outcomes_wanted(const request *asked);

/* Takes the first `count` values. `a` and `b` are the allocations as people write them. */
void put_outcomes(answer *res, const request *asked, alice_value_struct *values, slong count,
                  const char *a, const char *b);

#endif
