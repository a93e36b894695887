/* The public calls about one player. */
#include "base/memory.h"
#include "base/parallel.h"
#include "race/enclose.h"
#include "race/problems.h"
#include "race/symbolic.h"

static alice_status expect(alice_value_struct **outputs, const alice_probs_t p,
                           const alice_alloc_t a, alice_goal goal, alice_ctx_t ctx)
{
    alice_status status = alice_alloc_check_fit(a, p, ctx);
    if (status != ALICE_OK)
        return status;
    bool stuck = !alice_alloc_has_moment(a, p, 1);
    if (outputs[ALICE_OUT_VARIANCE] && !alice_alloc_has_moment(a, p, 2)) {
        alice_value_set_infinite(outputs[ALICE_OUT_VARIANCE]);
        outputs[ALICE_OUT_VARIANCE] = NULL;
    }
    if (stuck || alice_alloc_total(a) == 0) {
        for (int i = 0; i < ALICE_MEAN_OUTPUTS; i++)
            if (outputs[i] && stuck)
                alice_value_set_infinite(outputs[i]);
            else if (outputs[i])
                alice_value_set_si(outputs[i], 0);
        return ALICE_OK;
    }
    alice_occupied boxes;
    alice_occupied_init(&boxes, p, a, NULL);
    alice_problem problem = alice_mean_problem(&boxes);
    status =
        alice_symbolic_solve(outputs, ALICE_MEAN_OUTPUTS, &problem, &alice_mean_sums, goal, ctx);
    alice_occupied_clear(&boxes);
    return status;
}

alice_status alice_expect(alice_value_t excess, alice_value_t throws, alice_value_t variance,
                          const alice_probs_t p, const alice_alloc_t a, slong digits,
                          alice_ctx_t ctx)
{
    alice_value_struct *outputs[] = {excess, throws, variance};
    alice_goal goal;
    alice_status status = alice_goal_set(&goal, digits, alice_probs_symbols(p), ctx);
    return status == ALICE_OK ? expect(outputs, p, a, goal, ctx) : status;
}

alice_status alice_throws_arb(arb_t res, const alice_probs_t p, const alice_alloc_t a, slong prec,
                              alice_ctx_t ctx)
{
    alice_value_t throws;
    alice_value_init(throws);
    alice_value_struct *outputs[] = {NULL, throws, NULL};
    alice_status status = alice_probs_check_no_symbols(p, ctx);
    if (status == ALICE_OK)
        status = expect(outputs, p, a, (alice_goal){.bits = prec}, ctx);
    if (status == ALICE_OK)
        status = alice_value_get_arb(res, throws, prec + 2, ctx);
    alice_value_clear(throws);
    return status;
}

typedef struct {
    alice_value_struct *columns[ALICE_MEAN_OUTPUTS];
    const alice_probs_struct *p;
    const alice_alloc_struct *allocs;
    alice_goal goal;
} table;

static alice_status expect_row(void *data, slong index, alice_ctx_t ctx)
{
    const table *self = data;
    alice_value_struct *outputs[ALICE_MEAN_OUTPUTS];
    for (int i = 0; i < ALICE_MEAN_OUTPUTS; i++)
        outputs[i] = self->columns[i] ? self->columns[i] + index : NULL;
    return expect(outputs, self->p, self->allocs + index, self->goal, ctx);
}

static double row_work(const void *data, slong index, double enough)
{
    const table *self = data;
    if (!alice_alloc_has_moment(self->allocs + index, self->p, 1) ||
        alice_alloc_total(self->allocs + index) == 0)
        return 0;
    alice_occupied boxes;
    alice_occupied_init(&boxes, self->p, self->allocs + index, NULL);
    alice_problem problem = alice_mean_problem(&boxes);
    slong count = self->columns[ALICE_OUT_VARIANCE] ? ALICE_MEAN_OUTPUTS : ALICE_OUT_VARIANCE;
    double work =
        alice_symbolic_work(&problem, &alice_mean_sums, count, alice_goal_prec(self->goal), enough);
    alice_occupied_clear(&boxes);
    return work;
}

alice_status alice_expect_vec(alice_value_struct *excess, alice_value_struct *throws,
                              alice_value_struct *variance, const alice_probs_t p,
                              const alice_alloc_struct *allocs, slong length, slong digits,
                              alice_ctx_t ctx)
{
    table self = {.columns = {excess, throws, variance}, .p = p, .allocs = allocs};
    slong symbols = alice_probs_symbols(p);
    alice_status status = alice_goal_set(&self.goal, digits, symbols, ctx);
    for (slong i = 0; i < length && status == ALICE_OK; i++)
        status = alice_alloc_check_fit(allocs + i, p, ctx);
    if (status == ALICE_OK && length > 1)
        status = alice_goal_afford(self.goal, alice_sampled_work(row_work, &self, length, ctx),
                                   "table of means", symbols, ctx);
    return status == ALICE_OK ? alice_parallel_for(expect_row, &self, length, "means", ctx)
                              : status;
}

alice_status alice_pmf(alice_value_struct *pmf, alice_value_struct *cdf, const alice_probs_t p,
                       const alice_alloc_t a, slong upto, slong digits, alice_ctx_t ctx)
{
    if (upto < 0)
        return alice_fail(ctx, ALICE_INVALID, "the largest excess cannot be negative");
    if (upto > ALICE_MAX_UPTO)
        return alice_fail(ctx, ALICE_LIMIT, "the largest excess is past the limit of %d",
                          ALICE_MAX_UPTO);
    alice_goal goal;
    alice_status status = alice_goal_set(&goal, digits, alice_probs_symbols(p), ctx);
    if (status == ALICE_OK)
        status = alice_alloc_check_fit(a, p, ctx);
    if (status != ALICE_OK)
        return status;

    slong count = 2 * (upto + 1);
    alice_value_struct **outputs = alice_array(count, sizeof(alice_value_struct *));
    for (slong r = 0; r <= upto; r++) {
        outputs[2 * r] = pmf ? pmf + r : NULL;
        outputs[2 * r + 1] = cdf ? cdf + r : NULL;
    }
    alice_occupied boxes;
    alice_occupied_init(&boxes, p, a, NULL);
    bool stuck = alice_alloc_is_stuck(a, p);
    if (stuck || alice_occupied_is_sure(&boxes)) {
        for (slong i = 0; i < count; i++)
            if (outputs[i])
                alice_value_set_si(outputs[i], !stuck && (i == 0 || i % 2 == 1));
    } else {
        alice_problem problem = alice_pmf_problem(&boxes);
        status = alice_symbolic_solve(outputs, count, &problem, &alice_pmf_sums, goal, ctx);
    }
    alice_occupied_clear(&boxes);
    flint_free(outputs);
    return status;
}
