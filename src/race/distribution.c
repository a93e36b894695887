/* The public calls about the time by which one player is clear. */
#include <alice/distribution.h>

#include "base/memory.h"
#include "race/methods/cdf.h"

enum {
    PROBING_PREC = 24,
    MOST_PROBES = 1023
};

typedef struct {
    slong throws, index;
} deadline;

static int by_throws(const void *left, const void *right)
{
    const deadline *x = left, *y = right;
    return (x->throws > y->throws) - (x->throws < y->throws);
}

static alice_status check_times(const slong *throws, slong length, alice_ctx_t ctx)
{
    for (slong i = 0; i < length; i++) {
        if (throws[i] < 0)
            return alice_fail(ctx, ALICE_INVALID, "a number of throws cannot be negative");
        if (throws[i] > ALICE_MAX_THROWS)
            return alice_fail(ctx, ALICE_LIMIT, "%ld throws are past the limit of %ld",
                              (long)throws[i], (long)ALICE_MAX_THROWS);
    }
    return ALICE_OK;
}

alice_status alice_cdf(alice_value_struct *cdf, alice_value_struct *tail, const alice_probs_t p,
                       const alice_alloc_t a, const slong *throws, slong length, slong digits,
                       alice_ctx_t ctx)
{
    alice_goal goal;
    alice_status status = alice_goal_set(&goal, digits, alice_probs_symbols(p), ctx);
    if (status == ALICE_OK)
        status = alice_alloc_check_fit(a, p, ctx);
    if (status == ALICE_OK)
        status = check_times(throws, length, ctx);
    if (status != ALICE_OK || length <= 0)
        return status;

    deadline *order = alice_array(length, sizeof *order);
    for (slong i = 0; i < length; i++)
        order[i] = (deadline){throws[i], i};
    qsort(order, length, sizeof *order, by_throws);
    slong *open = alice_array(length, sizeof *open), rows = 0;
    alice_value_struct **outputs = alice_array(2 * length, sizeof(alice_value_struct *));
    alice_deadlines question = {.throws = open};
    alice_occupied_init(&question.boxes, p, a, NULL);
    bool stuck = alice_alloc_is_stuck(a, p), sure = alice_occupied_is_sure(&question.boxes);
    for (const deadline *at = order; at < order + length; at++) {
        alice_value_struct *pair[] = {cdf ? cdf + at->index : NULL, tail ? tail + at->index : NULL};
        bool possible = !stuck && at->throws >= question.boxes.counters;
        for (int k = 0; k < 2; k++)
            if (possible && !sure)
                outputs[2 * rows + k] = pair[k];
            else if (pair[k])
                alice_value_set_si(pair[k], possible != k);
        if (possible && !sure)
            open[rows++] = at->throws;
    }
    alice_problem problem = alice_cdf_problem(&question);
    status = alice_problem_solve(outputs, 2 * rows, &problem, goal, alice_probs_symbols(p), ctx);
    alice_occupied_clear(&question.boxes);
    flint_free(outputs);
    flint_free(open);
    flint_free(order);
    return status;
}

/* The quantile is after `low`, and no later than `high` unless that is ALICE_NEVER. */
typedef struct {
    const fmpq *level;
    slong low, high;
} bracket;

typedef struct {
    alice_deadlines question;
    slong probes[MOST_PROBES];
    bracket *brackets;
    slong length;
} quantiles;

static bool is_open(const bracket *x)
{
    return x->high != x->low + 1;
}

/* 1 if the cdf is proved to reach the level, -1 if not to, and otherwise 0. Near 1 the tail says
 * more. */
static int compare_row(const alice_value_struct *row, const fmpq_t level, alice_ctx_t ctx)
{
    int sign;
    if (alice_value_cmp_fmpq(&sign, row, level, ctx) == ALICE_OK)
        return sign >= 0 ? 1 : -1;
    fmpq_t rest;
    fmpq_init(rest);
    fmpq_one(rest);
    fmpq_sub(rest, rest, level);
    alice_status status = alice_value_cmp_fmpq(&sign, row + 1, rest, ctx);
    fmpq_clear(rest);
    return status != ALICE_OK ? 0 : sign <= 0 ? 1 : -1;
}

static void spread_probes(quantiles *self, const bracket *x, slong count)
{
    slong gap = x->high - x->low;
    for (slong i = 1; i <= count; i++)
        self->probes[i - 1] = x->low + gap / (count + 1) * i + gap % (count + 1) * i / (count + 1);
}

/* Some methods give many times for the price of one. This takes the number that halves the
 * bracket most often for its work. */
static slong choose_probes(quantiles *self, const bracket *x, slong prec)
{
    alice_problem problem = alice_cdf_problem(&self->question);
    slong best = 1, inside = x->high - x->low - 1;
    double least = INFINITY;
    for (slong wanted = 1; wanted <= MOST_PROBES; wanted = 8 * wanted + 7) {
        slong count = FLINT_MIN(wanted, inside);
        double halvings = log2((double)count + 1);
        spread_probes(self, x, count);
        double work = alice_problem_work(&problem, 2 * count, prec, fmin(least * halvings, 1e12));
        if (work / halvings < least) {
            least = work / halvings;
            best = count;
        }
    }
    spread_probes(self, x, best);
    return best;
}

/* A time that is probably late enough, or else twice one that is not. */
static slong guess_late(const alice_occupied *boxes, const bracket *x)
{
    fmpz_t rest;
    fmpz_init(rest);
    fmpz_sub(rest, fmpq_denref(x->level), fmpq_numref(x->level));
    slong bits = (slong)(fmpz_bits(fmpq_denref(x->level)) - fmpz_bits(rest)) + 1;
    fmpz_clear(rest);
    double early, late;
    alice_occupied_log_span(&early, &late, boxes, bits + (slong)FLINT_BIT_COUNT(boxes->length));
    double guess = ceil(exp(late));
    if (guess <= (double)x->low + 1)
        guess = 2 * (double)x->low + 2;
    return guess < (double)ALICE_MAX_THROWS ? (slong)guess : ALICE_MAX_THROWS;
}

/* What is learnt at each probe narrows every bracket. */
static alice_status probe(quantiles *self, slong count, slong prec, alice_ctx_t ctx)
{
    alice_problem problem = alice_cdf_problem(&self->question);
    alice_value_struct *rows = alice_value_vec_init(2 * count);
    alice_status status = alice_progress(ctx, "finding quantiles", -1);
    if (status == ALICE_OK)
        status = alice_problem_attempt(rows, &problem, 2 * count, prec, ctx);
    for (bracket *x = self->brackets; x < self->brackets + self->length; x++)
        for (slong i = 0; i < count && status == ALICE_OK; i++) {
            slong throws = self->probes[i];
            if (throws <= x->low || (x->high != ALICE_NEVER && throws >= x->high))
                continue;
            int side = compare_row(rows + 2 * i, x->level, ctx);
            if (side != 0)
                *(side > 0 ? &x->high : &x->low) = throws;
        }
    alice_value_vec_clear(rows, 2 * count);
    return status;
}

/* A level that equals a value of the cdf stalls the balls, until an exact method is cheaper. */
static alice_status close_bracket(quantiles *self, bracket *x, alice_ctx_t ctx)
{
    alice_status status = ALICE_OK;
    for (slong prec = PROBING_PREC; is_open(x) && status == ALICE_OK;) {
        if (x->low == ALICE_MAX_THROWS)
            return alice_fail(ctx, ALICE_LIMIT, "the quantile is past the limit of %ld throws",
                              (long)ALICE_MAX_THROWS);
        bracket before = *x;
        slong count = 1;
        if (x->high == ALICE_NEVER)
            *self->probes = guess_late(&self->question.boxes, x);
        else
            count = choose_probes(self, x, prec);
        status = probe(self, count, prec, ctx);
        if (x->low == before.low && x->high == before.high)
            prec *= 2;
    }
    return status;
}

alice_status alice_quantile(slong *throws, const alice_probs_t p, const alice_alloc_t a,
                            const fmpq *levels, slong length, alice_ctx_t ctx)
{
    if (alice_probs_symbols(p) > 0)
        return alice_fail(ctx, ALICE_INVALID,
                          "a quantile needs numbers for probabilities, not the symbol %s",
                          alice_probs_symbol(p, 0));
    for (slong i = 0; i < length; i++)
        if (fmpq_sgn(levels + i) < 0 || fmpq_cmp_ui(levels + i, 1) > 0)
            return alice_fail(ctx, ALICE_INVALID, "a level must be from 0 to 1, as 0.9 or 90%% is");
    alice_status status = alice_alloc_check_fit(a, p, ctx);
    if (status != ALICE_OK || length <= 0)
        return status;

    quantiles self = {.brackets = alice_array(length, sizeof(bracket))};
    self.question.throws = self.probes;
    const alice_occupied *boxes = &self.question.boxes;
    alice_occupied_init(&self.question.boxes, p, a, NULL);
    bool stuck = alice_alloc_is_stuck(a, p), sure = !stuck && alice_occupied_is_sure(boxes);
    for (slong i = 0; i < length; i++) {
        throws[i] = fmpq_is_zero(levels + i) ? 0 : sure ? boxes->counters : ALICE_NEVER;
        if (throws[i] == ALICE_NEVER && !stuck && !fmpq_is_one(levels + i))
            self.brackets[self.length++] = (bracket){levels + i, boxes->counters - 1, ALICE_NEVER};
    }
    for (bracket *x = self.brackets; x < self.brackets + self.length && status == ALICE_OK; x++) {
        status = close_bracket(&self, x, ctx);
        throws[x->level - levels] = x->high;
    }
    alice_occupied_clear(&self.question.boxes);
    flint_free(self.brackets);
    return status;
}
