#include "search/candidates.h"

#include "value/decimal.h"

/* The last two serve where exact amounts are too large. */
static const slong precisions[] = {96, 384, ALICE_EXACT, 1536, 6144};
static const int stages = sizeof precisions / sizeof *precisions;

void alice_candidates_clear(alice_candidates *list)
{
    while (list->length > 0)
        alice_candidates_remove(list, list->length - 1);
    flint_free(list->at);
}

void alice_candidates_add(alice_candidates *list, const alice_alloc_t a, double lower, double upper)
{
    list->at = alice_grow(list->at, list->length, sizeof *list->at);
    alice_candidate *x = list->at + list->length++;
    *x = (alice_candidate){.entry = {.lower = lower, .upper = upper}};
    alice_alloc_init(x->entry.alloc);
    alice_alloc_copy(x->entry.alloc, a);
    alice_value_init(x->amount);
}

alice_status alice_candidates_add_demotions(alice_candidates *list, const alice_alloc_t a,
                                            const alice_tree *tree, double floor, alice_ctx_t ctx)
{
    alice_list worse = {0};
    alice_list_demotions(&worse, tree->boxes, a);
    alice_status status = ALICE_OK;
    for (slong i = 0; status == ALICE_OK && i < worse.length; i++) {
        double lower, upper;
        alice_tree_score(&lower, &upper, tree, worse.at + i);
        if (upper >= floor)
            alice_candidates_add(list, worse.at + i, lower, upper);
        status = alice_poll(ctx);
    }
    alice_list_clear(&worse);
    return status;
}

void alice_candidates_remove(alice_candidates *list, slong index)
{
    alice_alloc_clear(list->at[index].entry.alloc);
    alice_value_clear(list->at[index].amount);
    list->at[index] = list->at[--list->length];
}

static alice_status refine(alice_candidate *x, int stage, const alice_measure *measure)
{
    if (x->stages > stage)
        return ALICE_OK;
    alice_value_t finer;
    alice_value_init(finer);
    alice_status status =
        measure->get(finer, measure->data, x->entry.alloc, precisions[stage], measure->ctx);
    if (status == ALICE_OK) {
        alice_value_swap(x->amount, finer);
        x->stages = alice_value_kind(x->amount) == ALICE_RATIONAL ? stages : stage + 1;
    }
    alice_value_clear(finer);
    return status == ALICE_EXACT_LIMIT && stage > 0 ? ALICE_OK : status;
}

/* Whether the sign of x - y is certain. */
static bool subtract(int *sign, const alice_value_t x, const alice_value_t y)
{
    alice_value_t difference;
    alice_value_init(difference);
    alice_value_set(difference, x);
    alice_value_sub(difference, y, precisions[stages - 1]);
    const struct alice_value_impl *d = difference->impl;
    bool exact = d->kind == ALICE_RATIONAL;
    *sign = exact ? fmpq_sgn(d->rational) : arb_sgn_nonzero(d->ball);
    bool certain = exact || *sign != 0 || arb_is_zero(d->ball);
    alice_value_clear(difference);
    return certain;
}

alice_status alice_candidate_compare(int *sign, alice_candidate *x, alice_candidate *y,
                                     const alice_measure *measure)
{
    *sign = (x->entry.upper < y->entry.lower) - (y->entry.upper < x->entry.lower);
    if (*sign != 0 ||
        (y->entry.alloc->boxes > 0 && alice_alloc_order(x->entry.alloc, y->entry.alloc) == 0))
        return ALICE_OK;
    for (int stage = 0; stage < stages; stage++) {
        alice_status status = refine(x, stage, measure);
        if (status == ALICE_OK)
            status = refine(y, stage, measure);
        if (status != ALICE_OK || subtract(sign, x->amount, y->amount))
            return status;
    }
    /* The exact stage has said why it declined. */
    return alice_fail(measure->ctx, ALICE_UNDECIDED, "two allocations seem to tie, but %s",
                      alice_ctx_message(measure->ctx));
}

alice_status alice_measure_sign(int *sign, const alice_alloc_t a, const alice_measure *measure)
{
    alice_candidate x = {.entry = {.alloc = {*a}}}, zero = {.stages = stages};
    alice_value_init(x.amount);
    alice_value_init(zero.amount);
    alice_status status = alice_candidate_compare(sign, &x, &zero, measure);
    alice_value_clear(x.amount);
    alice_value_clear(zero.amount);
    return status;
}

alice_status alice_candidate_round(alice_candidate *x, slong digits, const alice_measure *measure)
{
    for (int stage = 0; stage < stages; stage++) {
        alice_status status = refine(x, stage, measure);
        if (status != ALICE_OK || alice_value_kind(x->amount) == ALICE_RATIONAL ||
            alice_arb_can_round(x->amount->impl->ball, digits))
            return status;
    }
    return ALICE_UNDECIDED;
}

/* Starting from the highest score spares most comparisons between the others. */
alice_status alice_candidates_least(slong *res, const alice_candidates *list,
                                    const alice_measure *measure)
{
    *res = 0;
    for (slong i = 1; i < list->length; i++)
        if (list->at[i].entry.lower > list->at[*res].entry.lower)
            *res = i;
    alice_status status = alice_progress(measure->ctx, "ranking", -1);
    for (slong i = 0; status == ALICE_OK && i < list->length; i++) {
        int sign;
        status = alice_candidate_compare(&sign, list->at + i, list->at + *res, measure);
        if (sign == 0)
            sign = alice_alloc_order(list->at[i].entry.alloc, list->at[*res].entry.alloc);
        if (sign < 0)
            *res = i;
    }
    return status;
}
