#include "search/strategy.h"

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
    strategy->chances = NULL;
    alice_list_clear(&strategy->allocs);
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

alice_status alice_guarantee_tree(alice_tree **tree, double *low, double *high,
                                  const alice_guarantee *guarantee)
{
    const alice_strategy *strategy = guarantee->strategy;
    arb_t ball;
    arf_t end;
    arb_init(ball);
    arf_init(end);
    double *weights = alice_array(strategy->allocs.length, sizeof *weights);
    for (slong i = 0; i < strategy->allocs.length; i++) {
        alice_number_ball(ball, strategy->chances + i, 64);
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

    alice_status status = alice_solver_tree(tree, guarantee->solver, guarantee->player,
                                            &strategy->allocs, weights, *high);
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
    alice_value_t term;
    alice_value_init(term);
    alice_value_set(res, guarantee->value);
    if (guarantee->player == 0)
        alice_value_neg(res);
    alice_status status = ALICE_OK;
    for (slong i = 0; status == ALICE_OK && i < guarantee->strategy->allocs.length; i++) {
        const alice_alloc_struct *own = guarantee->strategy->allocs.at + i;
        status = alice_solver_payoff(term, guarantee->solver, guarantee->player, own, reply, prec);
        alice_value_mul(term, guarantee->strategy->chances + i, prec);
        alice_value_add(res, term, prec);
    }
    alice_value_clear(term);
    return status;
}

alice_measure alice_shortfall(const alice_guarantee *guarantee)
{
    return (alice_measure){get_shortfall, guarantee, guarantee->solver->ctx};
}
