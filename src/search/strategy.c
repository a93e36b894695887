#include "search/strategy.h"

#include "search/classes.h"

enum {
    TARGET_PREC = 2 * ALICE_TREE_MAX_BITS,
    MOST_USEFUL_PREC = 384 /* finer payoffs cannot make up for a strategy in balls */
};

void alice_number_ball(arb_t res, const alice_value_t number, slong prec)
{
    if (alice_value_kind(number) == ALICE_RATIONAL)
        arb_set_fmpq(res, number->impl->rational, prec);
    else
        arb_set(res, number->impl->ball);
}

void alice_strategy_clear(alice_strategy *strategy)
{
    for (slong i = 0; i < strategy->allocs.length; i++)
        alice_value_clear(strategy->chances + i);
    flint_free(strategy->chances);
    alice_list_clear(&strategy->allocs);
    *strategy = (alice_strategy){0};
}

static bool comes_before(const alice_strategy *strategy, slong i, slong j)
{
    const struct alice_value_impl *x = strategy->chances[i].impl, *y = strategy->chances[j].impl;
    int order = x->kind == ALICE_RATIONAL ? fmpq_cmp(y->rational, x->rational)
                                          : arb_gt(y->ball, x->ball) - arb_lt(y->ball, x->ball);
    if (order == 0)
        order = alice_alloc_order(strategy->allocs.at + i, strategy->allocs.at + j);
    return order < 0;
}

void alice_strategy_add(alice_strategy *strategy, const alice_alloc_t a, const alice_value_t chance)
{
    slong i = strategy->allocs.length;
    strategy->chances = alice_grow(strategy->chances, i, sizeof *strategy->chances);
    alice_value_init(strategy->chances + i);
    alice_value_set(strategy->chances + i, chance);
    alice_list_push(&strategy->allocs, a);
    for (; i > 0 && comes_before(strategy, i, i - 1); i--) {
        alice_alloc_struct later = strategy->allocs.at[i];
        strategy->allocs.at[i] = strategy->allocs.at[i - 1];
        strategy->allocs.at[i - 1] = later;
        alice_value_swap(strategy->chances + i, strategy->chances + i - 1);
    }
}

void alice_strategy_set_pure(alice_strategy *strategy, const alice_alloc_t a)
{
    alice_value_t one;
    alice_value_init(one);
    alice_value_set_si(one, 1);
    alice_strategy_clear(strategy);
    alice_strategy_add(strategy, a, one);
    alice_value_clear(one);
}

alice_status alice_strategy_unfold(alice_strategy *strategy, const alice_boxes *boxes,
                                   alice_ctx_t ctx)
{
    if (!strategy->by_classes)
        return ALICE_OK;
    alice_list members = {0};
    alice_strategy unfolded = {0};
    alice_status status = ALICE_OK;
    for (slong i = 0, done = 0; status == ALICE_OK && i < strategy->allocs.length; i++) {
        status = alice_class_members(&members, boxes, strategy->allocs.at + i, NULL, ctx);
        qsort(members.at + done, members.length - done, sizeof *members.at, alice_alloc_descending);
        for (; status == ALICE_OK && done < members.length; done++) {
            alice_strategy_add(&unfolded, members.at + done, strategy->chances + i);
            status = alice_poll(ctx);
        }
    }
    alice_strategy_clear(status == ALICE_OK ? strategy : &unfolded);
    if (status == ALICE_OK)
        *strategy = unfolded;
    alice_list_clear(&members);
    return status;
}

/* The chance of an allocation, or of its whole class. */
static void get_weight(alice_value_t res, const alice_guarantee *guarantee, slong index, slong prec)
{
    const alice_strategy *strategy = guarantee->strategy;
    alice_value_set(res, strategy->chances + index);
    if (!strategy->by_classes)
        return;
    alice_value_t factor;
    fmpq_t size;
    alice_value_init(factor);
    fmpq_init(size);
    alice_boxes_class_size(fmpq_numref(size), guarantee->solver->boxes,
                           strategy->allocs.at + index);
    alice_value_set_fmpq(factor, size);
    alice_value_mul(res, factor, prec);
    alice_value_clear(factor);
    fmpq_clear(size);
}

alice_status alice_guarantee_tree(alice_tree **tree, double *low, double *high,
                                  const alice_guarantee *guarantee, bool whole)
{
    const alice_strategy *strategy = guarantee->strategy;
    alice_value_t weight;
    arb_t ball;
    arf_t end;
    alice_value_init(weight);
    arb_init(ball);
    arf_init(end);
    double *weights = alice_array(strategy->allocs.length, sizeof *weights);
    for (slong i = 0; i < strategy->allocs.length; i++) {
        get_weight(weight, guarantee, i, TARGET_PREC);
        alice_number_ball(ball, weight, 64);
        weights[i] = arf_get_d(arb_midref(ball), ARF_RND_NEAR);
    }
    alice_number_ball(ball, guarantee->value, TARGET_PREC);
    if (guarantee->player == 0)
        arb_neg(ball, ball);
    arb_add_ui(ball, ball, 1, TARGET_PREC);
    arb_get_lbound_arf(end, ball, 53);
    *low = arf_get_d(end, ARF_RND_FLOOR);
    arb_get_ubound_arf(end, ball, 53);
    *high = arf_get_d(end, ARF_RND_CEIL);

    alice_mixture against = {.allocs = &strategy->allocs,
                             .weights = weights,
                             .by_classes = strategy->by_classes,
                             .undercut = whole ? 0 : 2};
    alice_status status =
        alice_solver_tree(tree, guarantee->solver, guarantee->player, against, *high);
    alice_value_clear(weight);
    flint_free(weights);
    arb_clear(ball);
    arf_clear(end);
    return status;
}

static alice_status get_shortfall(alice_value_t res, const void *data, const alice_alloc_t reply,
                                  slong prec, alice_ctx_t ctx)
{
    const alice_guarantee *guarantee = data;
    if (!alice_guarantee_is_exact(guarantee) && (prec == ALICE_EXACT || prec > MOST_USEFUL_PREC))
        return alice_fail(ctx, ALICE_EXACT_LIMIT, "the strategy is not exact");
    alice_value_t term, weight;
    alice_value_init(term);
    alice_value_init(weight);
    alice_value_set(res, guarantee->value);
    if (guarantee->player == 0)
        alice_value_neg(res);
    alice_status status = ALICE_OK;
    for (slong i = 0; status == ALICE_OK && i < guarantee->strategy->allocs.length; i++) {
        const alice_alloc_struct *own = guarantee->strategy->allocs.at + i;
        status =
            (guarantee->strategy->by_classes ? alice_solver_class_payoff : alice_solver_payoff)(
                term, guarantee->solver, guarantee->player, own, reply, prec);
        get_weight(weight, guarantee, i, prec);
        alice_value_mul(term, weight, prec);
        alice_value_add(res, term, prec);
    }
    alice_value_clear(term);
    alice_value_clear(weight);
    return status;
}

alice_measure alice_shortfall(const alice_guarantee *guarantee)
{
    return (alice_measure){get_shortfall, guarantee, guarantee->solver->ctx};
}
