/* The verdict on one number. Every comparison is exact, or decided by a certified ball. */
#ifndef QUERY_CHECK_JUDGE_H
#define QUERY_CHECK_JUDGE_H

#include "query/check/number.h"

typedef struct {
    fmpq_t relative, absolute; /* 0 <= relative < 1, and 0 <= absolute */
    bool as_printed;
    const char *relative_text, *absolute_text; /* as typed; the second may be NULL */
    bool is_stated;                            /* either was typed */
} tolerance;

typedef struct {
    bool ok;
    bool right_as_printed; /* known only if it is not ok */
    bool is_on_edge;       /* what is undecided is whether it is ok */
    /* The largest k for which the relative error is at most 10^-k, between 0 and the greater of
     * 17 and the digits shown. */
    slong correct_digits;
    double log_error; /* roughly, to rank rows: infinite if either value is */
} verdict;

/* A wrong number is worse than a right one; otherwise the relative errors decide. */
bool is_worse(const verdict *x, const verdict *y);

/* The digits of the true value that nearly always settle the verdict. */
slong digits_to_judge(const number *given, const tolerance *allowed);

/* ALICE_UNDECIDED if the true value's ball is too wide. */
alice_status judge(verdict *res, const number *given, const alice_value_t truth,
                   const tolerance *allowed, alice_ctx_t ctx);

#endif
