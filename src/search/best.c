/* The allocations of least mean. The walk shortlists the sorted ones in doubles. Balls, and then
 * exact means, put them in order, and each one ranked admits the classes one swap worse. */
#include "race/enclose.h"
#include "search/results.h"
#include "search/rungs.h"
#include "search/walk.h"

typedef struct {
    alice_entry entry;
    arb_t ball;
    slong prec; /* of the ball; 0 until there is one */
    fmpq_t mean;
    bool is_exact;
} candidate;

typedef struct {
    const alice_probs_struct *probs;
    const alice_tree *tree;
    double floor;
    candidate *pool;
    slong length;
    alice_ctx_struct *ctx;
} candidates;

static void admit(candidates *c, const alice_alloc_t a, double lower, double upper)
{
    c->pool = alice_grow(c->pool, c->length, sizeof *c->pool);
    candidate *x = c->pool + c->length++;
    *x = (candidate){.entry = {.lower = lower, .upper = upper}};
    alice_alloc_init(x->entry.alloc);
    alice_alloc_copy(x->entry.alloc, a);
    arb_init(x->ball);
    fmpq_init(x->mean);
}

static void candidate_clear(candidate *x)
{
    alice_alloc_clear(x->entry.alloc);
    arb_clear(x->ball);
    fmpq_clear(x->mean);
}

/* Hands over a candidate, and fills her place with the last. */
static candidate withdraw(candidates *c, slong index)
{
    candidate x = c->pool[index];
    c->pool[index] = c->pool[--c->length];
    return x;
}

static alice_status refine(candidate *x, slong prec, const candidates *c)
{
    if (prec == ALICE_EXACT ? x->is_exact : x->prec >= prec)
        return ALICE_OK;
    if (prec != ALICE_EXACT) {
        x->prec = prec;
        return alice_throws_arb(x->ball, c->probs, x->entry.alloc, prec, c->ctx);
    }
    alice_value_t mean;
    alice_value_init(mean);
    alice_status status =
        alice_expect(NULL, mean, NULL, c->probs, x->entry.alloc, ALICE_EXACT, c->ctx);
    if (status == ALICE_OK)
        status = alice_value_get_fmpq(x->mean, mean, c->ctx);
    x->is_exact = status == ALICE_OK;
    alice_value_clear(mean);
    return status;
}

/* The sign of x's mean less y's. */
static alice_status compare(int *sign, candidate *x, candidate *y, const candidates *c)
{
    *sign = (x->entry.upper < y->entry.lower) - (y->entry.upper < x->entry.lower);
    if (*sign != 0 || alice_alloc_order(x->entry.alloc, y->entry.alloc) == 0)
        return ALICE_OK;
    for (int rung = 0; rung < ALICE_RUNGS; rung++) {
        slong prec = alice_rungs[rung];
        alice_status status = refine(x, prec, c);
        if (status == ALICE_OK)
            status = refine(y, prec, c);
        if (status != ALICE_OK && status != ALICE_EXACT_LIMIT)
            return status;
        if (x->is_exact && y->is_exact) {
            *sign = fmpq_cmp(x->mean, y->mean);
            return ALICE_OK;
        }
        *sign = arb_gt(x->ball, y->ball) - arb_lt(x->ball, y->ball);
        if (*sign != 0)
            return ALICE_OK;
    }
    return alice_fail(c->ctx, ALICE_UNDECIDED,
                      "two means agree to %ld bits, and are too large to compare exactly",
                      (long)x->prec);
}

/* Starting from the highest score spares most comparisons between the others. */
static alice_status find_least(slong *res, const candidates *c)
{
    slong start = 0;
    for (slong i = 1; i < c->length; i++)
        if (c->pool[i].entry.lower > c->pool[start].entry.lower)
            start = i;
    *res = start;
    alice_status status = alice_progress(c->ctx, "ranking", -1);
    for (slong i = 0; status == ALICE_OK && i < c->length; i++) {
        int sign;
        status = compare(&sign, c->pool + i, c->pool + *res, c);
        if (sign == 0)
            sign = alice_alloc_order(c->pool[i].entry.alloc, c->pool[*res].entry.alloc);
        if (sign < 0)
            *res = i;
    }
    return status;
}

static alice_status admit_demotions(candidates *c, const alice_alloc_t a)
{
    alice_list worse = {0};
    alice_list_demotions(&worse, c->tree->boxes, a);
    alice_status status = ALICE_OK;
    for (slong i = 0; status == ALICE_OK && i < worse.length; i++) {
        double lower, upper;
        alice_tree_score(&lower, &upper, c->tree, worse.at + i);
        if (upper >= c->floor)
            admit(c, worse.at + i, lower, upper);
        status = alice_poll(c->ctx);
    }
    alice_list_clear(&worse);
    return status;
}

/* Only sorted allocations can be optimal, so all of them are in the pool from the start. */
static alice_status rank_optimal(alice_list *ranked, candidates *c)
{
    slong least;
    alice_status status = find_least(&least, c);
    if (status != ALICE_OK)
        return status;
    candidate winner = withdraw(c, least);
    alice_list_push(ranked, winner.entry.alloc);
    for (slong i = c->length - 1; status == ALICE_OK && i >= 0; i--) {
        int sign;
        status = compare(&sign, c->pool + i, &winner, c);
        if (status == ALICE_OK && sign == 0) {
            candidate equal = withdraw(c, i);
            alice_list_push(ranked, equal.entry.alloc);
            candidate_clear(&equal);
        }
    }
    candidate_clear(&winner);
    alice_list_sort(ranked);
    return status;
}

static alice_status rank_runners_up(alice_list *ranked, candidates *c, slong top)
{
    alice_status status = ALICE_OK;
    for (slong demoted = 0, least; status == ALICE_OK && ranked->length < top;) {
        while (status == ALICE_OK && demoted < ranked->length)
            status = admit_demotions(c, ranked->at + demoted++);
        if (status != ALICE_OK || c->length == 0 || (status = find_least(&least, c)) != ALICE_OK)
            break;
        /* A class with several better neighbours comes up once for each, in a row. */
        candidate next = withdraw(c, least);
        if (alice_alloc_order(next.entry.alloc, ranked->at + ranked->length - 1) != 0)
            alice_list_push(ranked, next.entry.alloc);
        candidate_clear(&next);
    }
    return status;
}

static alice_status rank(struct alice_ranking_impl *res, const alice_shortlist *list,
                         const alice_tree *tree, alice_ctx_t ctx)
{
    candidates c = {alice_game_probs(res->game, 0), tree, list->floor, NULL, 0, ctx};
    for (slong i = 0; i < list->length; i++)
        admit(&c, list->at[i].alloc, list->at[i].lower, list->at[i].upper);
    alice_status status = rank_optimal(&res->ranked, &c);
    res->optimal = status == ALICE_OK ? res->ranked.length : 0;
    if (status == ALICE_OK)
        status = rank_runners_up(&res->ranked, &c, list->keep);
    for (slong i = 0; i < c.length; i++)
        candidate_clear(c.pool + i);
    flint_free(c.pool);
    return status;
}

static void report_so_far(const alice_alloc_t a, bool proved, alice_ctx_t ctx)
{
    alice_text text = {0};
    alice_text_add_alloc(&text, a);
    alice_set_message(ctx,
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
    alice_status status = alice_tree_init_mean(&tree, boxes, covered, ctx);
    if (status == ALICE_OK)
        status = alice_tree_fill(&tree, &spent, ctx);
    if (status == ALICE_OK)
        status = alice_walk(&list, &spent, &tree, ctx);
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
    alice_status status = alice_boxes_init(&boxes, p, ctx);
    if (status == ALICE_OK)
        status = alice_check_counters(counters, ctx);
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
