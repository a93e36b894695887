/* Running the cheapest of several methods, at a precision that rises until digits are certain. */
#ifndef ALICE_RACE_METHOD_H
#define ALICE_RACE_METHOD_H

#include "race/occupied.h"
#include "value/value.h"

/* A way to find the first `count` outputs of a question. A precision of 0 means exactly. */
typedef struct {
    /* Infinite where the method does not apply, and it may be once it passes `enough`. */
    double (*work)(const alice_occupied *boxes, slong count, slong prec, double enough);
    alice_status (*run)(alice_value_struct *res, const alice_occupied *boxes, slong count,
                        slong prec, alice_ctx_t ctx);
} alice_method;

typedef struct {
    const alice_method *methods; /* ends with zeros; quick estimates come first */
    const alice_occupied *boxes; /* of one player, or of two side by side */
    const char *name;            /* for messages: "mean" */
    /* NULL, or a method for outputs too near 0 or a tie for the others to round. It finds their
     * distance from that, with about `prec` good bits of its own size. It is given an infinite ball
     * for each output that is wanted, and may leave any of them so. */
    const alice_method *near;
} alice_problem;

static inline bool alice_is_wanted(const alice_value_t output)
{
    return output->impl->kind == ALICE_ENCLOSED;
}

static inline void alice_want(alice_value_t output)
{
    alice_value_set_arb(output, output->impl->ball);
    arb_indeterminate(output->impl->ball);
}

/* Correct rounding to `digits`; or if that is 0, a radius of 2^-bits times the larger of 1 and
 * the value; or if both are 0, the exact value. */
typedef struct {
    slong digits, bits;
} alice_goal;

/* Refuses digits out of range, or asked of symbols. */
alice_status alice_goal_set(alice_goal *res, slong digits, slong symbols, alice_ctx_t ctx);

/* The least work at one precision, where an exact method may stand in for an inexact one. */
double alice_problem_work(const alice_problem *problem, slong count, slong prec, double enough);

/* Runs that method. */
alice_status alice_problem_attempt(alice_value_struct *res, const alice_problem *problem,
                                   slong count, slong prec, alice_ctx_t ctx);

slong alice_goal_prec(alice_goal goal);

/* Refuses work past the limit, with the status that suits the goal. */
alice_status alice_goal_afford(alice_goal goal, double work, const char *name, slong symbols,
                               alice_ctx_t ctx);

/* The work of `count` problems, judged from a sample. */
double alice_sampled_work(double (*work)(const void *data, slong index, double enough),
                          const void *data, slong count, const alice_ctx_t ctx);

/* Meets the goal for each of the outputs that is not NULL. It overwrites the pointers. */
alice_status alice_problem_solve(alice_value_struct **outputs, slong count,
                                 const alice_problem *problem, alice_goal goal, slong symbols,
                                 alice_ctx_t ctx);

#endif
