#include "race/method.h"

#include "value/decimal.h"
#include "value/precision.h"

enum {
    MAX_PREC = 1 << 22,
    MAX_SAMPLES = 64
};

alice_status alice_goal_set(alice_goal *res, slong digits, slong symbols, alice_ctx_t ctx)
{
    *res = (alice_goal){.digits = digits};
    if (digits > 0 && symbols > 0)
        return alice_fail(ctx, ALICE_INVALID, "probabilities with symbols have no decimals");
    return alice_check_digits(digits, ctx);
}

typedef struct {
    const alice_method *method;
    slong prec;
    double work;
} choice;

static void consider(choice *best, const alice_problem *problem, slong count, slong prec)
{
    for (const alice_method *method = problem->methods; method->run; method++) {
        double work = method->work(problem->boxes, count, prec, best->work);
        if (work <= best->work)
            *best = (choice){method, prec, work};
    }
}

/* With no method if each needs more than `enough`. */
static choice choose(const alice_problem *problem, slong count, slong prec, double enough)
{
    choice best = {NULL, 0, enough};
    if (prec > 0)
        consider(&best, problem, count, prec);
    consider(&best, problem, count, 0);
    if (!best.method)
        best.work = INFINITY;
    return best;
}

double alice_problem_work(const alice_problem *problem, slong count, slong prec, double enough)
{
    return choose(problem, count, prec, enough).work;
}

slong alice_goal_prec(alice_goal goal)
{
    if (goal.digits > 0)
        return alice_digits_to_prec(goal.digits);
    return goal.bits > 0 ? goal.bits + 8 : 0;
}

alice_status alice_goal_afford(alice_goal goal, double work, const char *name, slong symbols,
                               alice_ctx_t ctx)
{
    if (work <= alice_work_limit(ctx))
        return alice_poll(ctx);
    bool exact = alice_goal_prec(goal) == 0;
    char subject[80];
    snprintf(subject, sizeof subject, "the %s%s%s", exact && symbols == 0 ? "exact " : "",
             symbols > 0 ? "closed form of the " : "", name);
    return alice_afford(ctx, work, exact && symbols == 0 ? ALICE_EXACT_LIMIT : ALICE_LIMIT,
                        subject);
}

/* Estimates go on a little past the limit, so that a refusal can say by how much. */
static double worth_estimating(const alice_ctx_t ctx)
{
    return 20 * alice_work_limit(ctx);
}

double alice_sampled_work(double (*work)(const void *data, slong index, double enough),
                          const void *data, slong count, const alice_ctx_t ctx)
{
    slong samples = FLINT_MIN(count, MAX_SAMPLES);
    double sum = 0, weight = (double)count / (double)samples;
    for (slong i = 0; i < samples && sum <= worth_estimating(ctx); i++) {
        /* The golden ratio keeps the sample off any one row, column or diagonal. */
        double place = fmod((double)(i + 1) * 0.6180339887498949, 1);
        slong index = samples == count ? i : (slong)(place * (double)count);
        sum += weight * work(data, index, worth_estimating(ctx) / weight);
    }
    return sum;
}

alice_status alice_problem_attempt(alice_value_struct *res, const alice_problem *problem,
                                   slong count, slong prec, alice_ctx_t ctx)
{
    choice best = choose(problem, count, prec, alice_work_limit(ctx));
    if (!best.method)
        return alice_afford(ctx, INFINITY, ALICE_LIMIT, "this");
    return best.method->run(res, problem->boxes, count, best.prec, ctx);
}

static bool meets(const alice_value_t value, alice_goal goal)
{
    const arb_struct *ball = value->impl->ball;
    if (value->impl->kind != ALICE_ENCLOSED)
        return true;
    if (goal.digits > 0)
        return alice_value_can_round(value, goal.digits);
    return arb_is_finite(ball) && (mag_cmp_2exp_si(arb_radref(ball), -goal.bits) <= 0 ||
                                   arb_rel_accuracy_bits(ball) >= goal.bits);
}

static slong still_wanted(alice_value_struct *const *outputs, slong count)
{
    while (count > 0 && !outputs[count - 1])
        count--;
    return count;
}

/* Runs the method, and hands over the outputs that meet the goal. */
static alice_status deliver(alice_value_struct **outputs, slong count, const alice_problem *problem,
                            choice chosen, alice_goal goal, alice_ctx_t ctx)
{
    alice_value_struct *found = alice_value_vec_init(count);
    for (slong i = 0; i < count && chosen.method == problem->near; i++)
        if (outputs[i])
            alice_want(found + i);
    alice_status status = chosen.method->run(found, problem->boxes, count, chosen.prec, ctx);
    for (slong i = 0; i < count && status == ALICE_OK; i++)
        if (outputs[i] && meets(found + i, goal)) {
            alice_value_swap(outputs[i], found + i);
            outputs[i] = NULL;
        }
    alice_value_vec_clear(found, count);
    return status;
}

/* Gives the near method a turn, unless the next round of the others would be quicker. */
static alice_status try_near(alice_value_struct **outputs, slong count,
                             const alice_problem *problem, slong *prec, double rival_work,
                             alice_goal goal, alice_ctx_t ctx)
{
    double enough = fmin(rival_work, alice_work_limit(ctx));
    if (!problem->near || *prec > MAX_PREC)
        return ALICE_OK;
    choice near = {problem->near, *prec, problem->near->work(problem->boxes, count, *prec, enough)};
    if (near.work > enough)
        return ALICE_OK;
    *prec *= 2;
    return deliver(outputs, count, problem, near, goal, ctx);
}

/* A ball around a tie or a zero never rounds. Its cost doubles each round, so an exact method
 * is chosen in the end, having waited no longer than it takes itself. */
alice_status alice_problem_solve(alice_value_struct **outputs, slong count,
                                 const alice_problem *problem, alice_goal goal, slong symbols,
                                 alice_ctx_t ctx)
{
    alice_status status = ALICE_UNDECIDED;
    alice_precision prec = {.bits = alice_goal_prec(goal)};
    slong near_prec = prec.bits;
    while ((count = still_wanted(outputs, count)) > 0 &&
           alice_precision_next(&prec, &status, ctx)) {
        choice best =
            choose(problem, count, prec.bits > MAX_PREC ? 0 : prec.bits, worth_estimating(ctx));
        if (prec.round > 1) {
            status = try_near(outputs, count, problem, &near_prec, best.work, goal, ctx);
            if (status != ALICE_OK || still_wanted(outputs, count) == 0)
                return status;
        }
        if (prec.round > 1 && best.work > alice_work_limit(ctx))
            return alice_refuse_work(
                ctx, ALICE_UNDECIDED,
                "the %s is too near 0 or a tie to be rounded with %ld bits, and "
                "more would take more than the work allowed",
                problem->name, (long)prec.bits / 2);
        status = alice_goal_afford(goal, best.work, problem->name, symbols, ctx);
        if (status != ALICE_OK || !best.method)
            break;
        status = deliver(outputs, count, problem, best, goal, ctx);
        if (status != ALICE_OK)
            break;
        status = ALICE_UNDECIDED;
    }
    return count == 0 ? ALICE_OK : status;
}
