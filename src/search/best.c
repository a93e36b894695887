/* The allocations of least mean. The walk shortlists the sorted ones in doubles. Balls, and then
 * exact means, put them in order, and each one ranked admits the classes one swap worse. */
#include "race/enclose.h"
#include "search/results.h"
#include "search/two_boxes.h"
#include "search/walk.h"

static alice_status get_mean(alice_value_t res, const void *p, const alice_alloc_t a, slong prec,
                             alice_ctx_t ctx)
{
    if (prec == ALICE_EXACT)
        return alice_expect(NULL, res, NULL, p, a, ALICE_EXACT, ctx);
    arb_t mean;
    arb_init(mean);
    alice_status status = alice_throws_arb(mean, p, a, prec, ctx);
    alice_value_set_arb(res, mean);
    arb_clear(mean);
    return status;
}

/* Only sorted allocations can be optimal, so all of them are in the pool from the start. */
static alice_status rank_optimal(alice_list *ranked, alice_candidates *pool,
                                 const alice_measure *mean)
{
    slong least;
    alice_status status = alice_candidates_least(&least, pool, mean);
    for (slong i = 0; status == ALICE_OK && i < pool->length; i++) {
        int sign;
        status = alice_candidate_compare(&sign, pool->at + i, pool->at + least, mean);
        if (status == ALICE_OK && sign == 0)
            alice_list_push(ranked, pool->at[i].entry.alloc);
    }
    for (slong i = pool->length - 1; i >= 0; i--)
        if (alice_list_find(ranked, pool->at[i].entry.alloc) >= 0)
            alice_candidates_remove(pool, i);
    alice_list_sort(ranked);
    return status;
}

static alice_status rank(struct alice_ranking_impl *res, const alice_shortlist *list,
                         const alice_tree *tree, alice_ctx_t ctx)
{
    const alice_measure mean = {get_mean, alice_game_probs(res->game, 0), ctx};
    alice_list *ranked = &res->ranked;
    alice_candidates pool = {0};
    for (slong i = 0; i < list->length; i++)
        alice_candidates_add(&pool, list->at[i].alloc, list->at[i].lower, list->at[i].upper);
    alice_status status = rank_optimal(ranked, &pool, &mean);
    res->optimal = status == ALICE_OK ? ranked->length : 0;
    for (slong demoted = 0, least; status == ALICE_OK && ranked->length < list->keep;) {
        while (status == ALICE_OK && demoted < ranked->length)
            status = alice_candidates_add_demotions(&pool, ranked->at + demoted++, tree,
                                                    list->floor, ctx);
        if (status != ALICE_OK || pool.length == 0)
            break;
        status = alice_candidates_least(&least, &pool, &mean);
        /* A class with several better neighbours comes up once for each, in a row. */
        const alice_alloc_struct *next = pool.at[least].entry.alloc;
        if (status == ALICE_OK && alice_alloc_order(next, ranked->at + ranked->length - 1) != 0)
            alice_list_push(ranked, next);
        alice_candidates_remove(&pool, least);
    }
    alice_candidates_clear(&pool);
    return status;
}

static void report_so_far(const alice_alloc_t a, bool proved, alice_ctx_t ctx)
{
    alice_text text = {0};
    alice_text_add_alloc(&text, a);
    alice_ctx_set_message(ctx,
                          proved ? "%s; %s is proved optimal, but the runners-up are not ranked"
                                 : "%s; the best so far, not proved optimal, is %s",
                          alice_ctx_message(ctx), text.chars);
    flint_free(text.chars);
}

/* One search, whose quadrature reaches far enough for `covered`. */
static alice_status search(struct alice_ranking_impl *res, bool *crowded, alice_alloc_t leader,
                           const alice_boxes *boxes, const alice_alloc_t covered, slong top,
                           alice_ctx_t ctx)
{
    alice_tree tree;
    alice_shortlist list = {.floor = -INFINITY, .keep = top};
    double spent = 0;
    alice_status status = alice_tree_init_any_mean(&tree, boxes, covered, ctx);
    if (status == ALICE_OK)
        status = alice_tree_fill(&tree, &spent, ctx);
    if (status == ALICE_OK)
        status = alice_walk(&list, &spent, &tree, INFINITY, ctx);
    if (list.length > 0)
        alice_alloc_copy(leader, list.at->alloc);
    *crowded = list.crowded;
    if (status == ALICE_OK && !list.crowded)
        status = rank(res, &list, &tree, ctx);
    alice_shortlist_clear(&list);
    alice_tree_clear(&tree);
    return status;
}

static alice_status find_best(struct alice_ranking_impl *res, const alice_boxes *boxes, slong top,
                              alice_ctx_t ctx)
{
    alice_alloc_t covered, leader;
    alice_alloc_init(covered);
    alice_alloc_init(leader);
    alice_boxes_proportional(covered, boxes, res->counters);
    alice_alloc_copy(leader, covered);

    alice_status status = ALICE_OK;
    bool crowded = false;
    /* Among equal boxes, the even split is best by Lemma search:even. */
    if (res->counters == 0 || boxes->live == 1 || (alice_boxes_are_equal(boxes) && top == 1)) {
        alice_list_push(&res->ranked, leader);
        res->optimal = 1;
    } else if (boxes->live == 2) {
        const alice_measure mean = {get_mean, alice_game_probs(res->game, 0), ctx};
        status = alice_rank_two_boxes(res, boxes, top, &mean);
    } else {
        status = search(res, &crowded, leader, boxes, covered, top, ctx);
    }
    /* Slow allocations have loose scores until the grid covers the slowest of all. */
    if (status == ALICE_OK && crowded) {
        memset(covered->counts, 0, covered->boxes * sizeof(slong));
        covered->counts[boxes->box[boxes->live - 1]] = res->counters;
        status = search(res, &crowded, leader, boxes, covered, top, ctx);
    }
    if (status == ALICE_OK && crowded)
        status = alice_fail(ctx, ALICE_UNDECIDED, "too many allocations have nearly equal means");
    if (status != ALICE_OK)
        report_so_far(res->optimal > 0 ? res->ranked.at : leader, res->optimal > 0, ctx);
    alice_alloc_clear(covered);
    alice_alloc_clear(leader);
    return status;
}

alice_status alice_best(alice_ranking_t res, const alice_probs_t p, slong counters, slong top,
                        alice_ctx_t ctx)
{
    struct alice_ranking_impl *ranking = res->impl;
    alice_list_clear(&ranking->ranked);
    ranking->optimal = 0;
    ranking->counters = counters;
    fmpz_zero(ranking->count);
    if (top > ALICE_MAX_TOP)
        return alice_fail(ctx, ALICE_LIMIT, "at most %d allocations can be ranked", ALICE_MAX_TOP);

    alice_boxes boxes;
    alice_status status = alice_boxes_init_any(&boxes, p, ALICE_EXPECTATION, ctx);
    if (status == ALICE_OK)
        status = alice_check_counters(counters, ctx);
    if (status == ALICE_OK && boxes.live == 0 && counters > 0)
        status = alice_fail(ctx, ALICE_UNDEFINED,
                            "no Dirichlet parameter is over 1, so every allocation has an infinite "
                            "mean; use more counts or a larger prior, or ask for the best chance "
                            "--within a time");
    if (status == ALICE_OK)
        status = alice_game_set(ranking->game, p, NULL, ALICE_EXPECTATION, ctx);
    if (status == ALICE_OK)
        status = find_best(ranking, &boxes, FLINT_MAX(top, 1), ctx);
    if (status != ALICE_OK) {
        alice_list_clear(&ranking->ranked);
        ranking->optimal = 0;
    }
    fmpz_t size;
    fmpz_init(size);
    for (slong i = 0; i < ranking->optimal; i++) {
        alice_boxes_class_size(size, &boxes, ranking->ranked.at + i);
        fmpz_add(ranking->count, ranking->count, size);
    }
    fmpz_clear(size);
    alice_boxes_clear(&boxes);
    return status;
}
