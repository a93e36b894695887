#include "search/likeliest.h"

#include "search/walk.h"

enum {
    MOST_LISTED = 20000,
    ROUGH_PREC = 12
};

alice_status alice_bits_for(slong *res, const alice_alloc_t a, const alice_measure *measure)
{
    alice_value_t amount;
    arb_t size;
    alice_value_init(amount);
    arb_init(size);
    alice_status status = measure->get(amount, measure->data, a, ROUGH_PREC, measure->ctx);
    if (status == ALICE_OK)
        status = alice_value_get_arb(size, amount, ROUGH_PREC, measure->ctx);
    slong lost = -FLINT_MAX(arf_abs_bound_lt_2exp_si(arb_midref(size)), -ALICE_TREE_MAX_BITS);
    *res = FLINT_MIN(ALICE_TREE_BITS + FLINT_MAX(lost, 0), ALICE_TREE_MAX_BITS);
    alice_value_clear(amount);
    arb_clear(size);
    return status;
}

/* Uses up the pool. */
static alice_status keep_least(alice_list *res, alice_candidates *pool,
                               const alice_measure *measure)
{
    slong least = 0;
    alice_status status = alice_candidates_least(&least, pool, measure);
    for (alice_candidate *x = pool->at; x < pool->at + pool->length && status == ALICE_OK; x++) {
        int sign;
        status = alice_candidate_compare(&sign, x, pool->at + least, measure);
        if (sign == 0)
            alice_list_push(res, x->entry.alloc);
    }
    alice_candidates_clear(pool);
    return status;
}

alice_status alice_least_in_tree(alice_list *res, alice_tree *tree, const alice_measure *measure)
{
    alice_shortlist list = {.floor = -INFINITY, .keep = 1};
    double spent = 0;
    alice_status status = alice_tree_fill(tree, &spent, measure->ctx);
    if (status == ALICE_OK)
        status = alice_walk(&list, &spent, tree, INFINITY, measure->ctx);
    if (status == ALICE_OK && list.crowded)
        status = alice_fail(measure->ctx, ALICE_UNDECIDED,
                            "too many allocations have nearly equal chances");
    if (status == ALICE_OK) {
        alice_candidates pool = {0};
        for (const alice_entry *at = list.at; at < list.at + list.length; at++)
            alice_candidates_add(&pool, at->alloc, at->lower, at->upper);
        status = keep_least(res, &pool, measure);
    }
    if (status != ALICE_OK && list.length > 0 && !list.crowded) {
        alice_text leader = {0};
        alice_text_add_alloc(&leader, list.at->alloc);
        alice_ctx_set_message(measure->ctx, "%s; the best so far, not proved optimal, is %s",
                              alice_ctx_message(measure->ctx), leader.chars);
        flint_free(leader.chars);
    }
    alice_shortlist_clear(&list);
    return status;
}

alice_status alice_least_by_listing(alice_list *res, const alice_probs_t p, slong counters,
                                    bool sorted, alice_status otherwise,
                                    const alice_measure *measure)
{
    alice_ctx_t quiet;
    alice_list all;
    alice_ctx_init_worker(quiet, measure->ctx);
    alice_status status =
        alice_alloc_list(&all.at, &all.length, p, counters, sorted, MOST_LISTED, quiet);
    alice_ctx_clear(quiet);
    if (status != ALICE_OK)
        return status == ALICE_LIMIT ? otherwise : alice_poll(measure->ctx);
    alice_candidates pool = {0};
    for (slong i = 0; i < all.length; i++)
        alice_candidates_add(&pool, all.at + i, -INFINITY, INFINITY);
    alice_alloc_vec_clear(all.at, all.length);
    return keep_least(res, &pool, measure);
}

alice_status alice_hand_over(alice_alloc_struct **res, slong *length, alice_list *list, bool proved,
                             alice_status status, alice_ctx_t ctx)
{
    alice_list_sort(list);
    if (status != ALICE_OK && proved) {
        alice_text first = {0};
        alice_text_add_alloc(&first, list->at);
        alice_ctx_set_message(ctx, "%s is proved optimal, but %s", first.chars,
                              alice_ctx_message(ctx));
        flint_free(first.chars);
    }
    *res = status == ALICE_OK ? list->at : NULL;
    *length = status == ALICE_OK ? list->length : 0;
    if (status != ALICE_OK)
        alice_list_clear(list);
    return status;
}
