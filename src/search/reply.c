#include "search/reply.h"

#include "algebra/decimal.h"
#include "search/walk.h"

enum {
    TARGET_PREC = 2 * ALICE_TREE_MAX_BITS
};
static const double clear_gain = 0x1p-24;

slong alice_rung(int rung)
{
    static const slong precisions[ALICE_RUNGS] = {96, 384, ALICE_EXACT, 1536, 6144};
    return precisions[rung];
}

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

alice_status alice_strategy_tree(alice_tree *tree, double *low, double *high,
                                 const alice_match *match, int player,
                                 const alice_strategy *strategy, const alice_value_t value)
{
    arb_t ball;
    arf_t end;
    arb_init(ball);
    arf_init(end);
    double *weights = alice_array(strategy->allocs.length, sizeof *weights);
    for (slong i = 0; i < strategy->allocs.length; i++) {
        alice_number_ball(ball, strategy->chances + i, 64);
        weights[i] = arf_get_d(arb_midref(ball), ARF_RND_NEAR);
    }
    alice_number_ball(ball, value, TARGET_PREC);
    if (player == 0)
        arb_neg(ball, ball);
    arb_add_ui(ball, ball, 1, TARGET_PREC);
    arb_get_lbound_arf(end, ball, 53);
    *low = arf_get_d(end, ARF_RND_FLOOR);
    arb_get_ubound_arf(end, ball, 53);
    *high = arf_get_d(end, ARF_RND_CEIL);

    alice_status status = alice_match_tree(tree, match, player, &strategy->allocs, weights, *high);
    flint_free(weights);
    arb_clear(ball);
    arf_clear(end);
    return status;
}

void alice_replies_init(alice_replies *replies)
{
    *replies = (alice_replies){0};
    alice_alloc_init(replies->better);
    alice_alloc_init(replies->rival);
    alice_value_init(replies->margin);
}

void alice_replies_clear(alice_replies *replies)
{
    alice_alloc_clear(replies->better);
    alice_alloc_clear(replies->rival);
    alice_value_clear(replies->margin);
    alice_list_clear(&replies->ties);
    flint_free(replies->above);
}

void alice_replies_reset(alice_replies *replies)
{
    alice_replies_clear(replies);
    alice_replies_init(replies);
}

typedef struct {
    alice_match *match;
    int player;
    const alice_strategy *strategy;
    const alice_value_struct *value;
} claim;

/* What the strategy gets against a reply, less the value: a rational, or else a ball. */
static alice_status shortfall(alice_value_t res, const claim *c, const alice_alloc_t reply,
                              slong prec)
{
    if (prec == ALICE_EXACT && (alice_value_kind(c->value) != ALICE_RATIONAL ||
                                alice_value_kind(c->strategy->chances) != ALICE_RATIONAL))
        return alice_fail(c->match->ctx, ALICE_EXACT_LIMIT, "the strategy is not exact");
    alice_value_t term;
    arb_t ball;
    fmpq_t exact;
    alice_value_init(term);
    arb_init(ball);
    fmpq_init(exact);
    alice_value_set(res, c->value);
    if (c->player == 0)
        alice_value_neg(res);
    alice_status status = ALICE_OK;
    for (slong i = 0; status == ALICE_OK && i < c->strategy->allocs.length; i++) {
        const alice_alloc_struct *own = c->strategy->allocs.at + i;
        if (prec == ALICE_EXACT) {
            status = alice_match_exact(exact, c->match, c->player, own, reply);
            alice_value_set_fmpq(term, exact);
        } else {
            status = alice_match_ball(ball, c->match, c->player, own, reply, prec);
            alice_value_set_arb(term, ball);
        }
        alice_value_mul(term, c->strategy->chances + i, prec);
        alice_value_add(res, term, prec);
    }
    alice_value_clear(term);
    arb_clear(ball);
    fmpq_clear(exact);
    return status;
}

/* A ball around the shortfall that is exactly 0, or does not hold 0. */
static alice_status settle(arb_t res, const claim *c, const alice_alloc_t reply)
{
    alice_value_t amount;
    alice_value_init(amount);
    alice_status status = ALICE_UNDECIDED;
    for (int rung = 0; status == ALICE_UNDECIDED && rung < ALICE_RUNGS; rung++) {
        status = shortfall(amount, c, reply, alice_rung(rung));
        alice_number_ball(res, amount, 64);
        if (status == ALICE_EXACT_LIMIT ||
            (status == ALICE_OK && arb_contains_zero(res) && !arb_is_zero(res)))
            status = alice_fail(c->match->ctx, ALICE_UNDECIDED,
                                "a reply seems to tie, and is too large to settle exactly");
        /* More precision in the payoffs cannot make up for a ball in the strategy. */
        if (rung > 0 && alice_value_kind(c->strategy->chances) != ALICE_RATIONAL)
            break;
    }
    alice_value_clear(amount);
    return status;
}

alice_status alice_shortfall_sign(int *sign, alice_match *match, int player,
                                  const alice_strategy *strategy, const alice_value_t value,
                                  const alice_alloc_t reply)
{
    arb_t amount;
    arb_init(amount);
    alice_status status = settle(amount, &(claim){match, player, strategy, value}, reply);
    *sign = arb_is_positive(amount) - arb_is_negative(amount);
    arb_clear(amount);
    return status;
}

/* Replies that fall short, each with a ball around the amount. */
typedef struct {
    alice_list allocs;
    arb_ptr amounts;
} losers;

static void add_loser(losers *list, const alice_alloc_t a, const arb_t amount)
{
    slong i = list->allocs.length;
    list->amounts = alice_grow(list->amounts, i, sizeof *list->amounts);
    arb_init(list->amounts + i);
    arb_set(list->amounts + i, amount);
    alice_list_push(&list->allocs, a);
}

static void shortfall_from_scores(arb_t res, const alice_shortlist *list, double lower,
                                  double upper)
{
    arb_t other;
    arb_init(other);
    arb_set_d(res, nextafter(list->low - upper, -INFINITY));
    arb_set_d(other, nextafter(list->high - lower, INFINITY));
    arb_union(res, res, other, 64);
    arb_clear(other);
}

/* Widens the least ball to hold the least amount, and returns its index. */
static slong least_amount(arb_t res, const losers *list)
{
    slong least = 0;
    arb_set(res, list->amounts);
    for (slong i = 1; i < list->allocs.length; i++) {
        arb_min(res, res, list->amounts + i, 64);
        if (arf_cmp(arb_midref(list->amounts + i), arb_midref(list->amounts + least)) < 0)
            least = i;
    }
    arb_union(res, res, list->amounts + least, 64);
    return least;
}

/* Refines the losers who may be nearest until their margin rounds. If it never does, or a limit
 * is in the way, no rival is named. */
static alice_status choose_rival(alice_replies *res, losers *list, const claim *c)
{
    arb_t margin;
    alice_value_t amount;
    arb_init(margin);
    alice_value_init(amount);
    slong nearest = least_amount(margin, list);
    bool found = alice_arb_can_round(margin, ALICE_MARGIN_DIGITS);
    alice_status status = ALICE_OK;
    alice_value_set_arb(res->margin, margin);
    for (int rung = 0; status == ALICE_OK && !found && rung < ALICE_RUNGS; rung++) {
        slong prec = alice_rung(rung);
        for (slong i = 0; status == ALICE_OK && i < list->allocs.length; i++) {
            if (arb_gt(list->amounts + i, margin))
                continue;
            status = shortfall(amount, c, list->allocs.at + i, prec);
            alice_number_ball(list->amounts + i, amount, 64);
            if (prec == ALICE_EXACT && status == ALICE_OK &&
                (!found || fmpq_cmp(amount->impl->rational, res->margin->impl->rational) < 0)) {
                alice_value_swap(res->margin, amount);
                nearest = i;
                found = true;
            }
        }
        if (prec != ALICE_EXACT) {
            nearest = least_amount(margin, list);
            found = alice_arb_can_round(margin, ALICE_MARGIN_DIGITS);
            alice_value_set_arb(res->margin, margin);
        }
    }
    if (status == ALICE_OK && found)
        alice_alloc_set_counts(res->rival, list->allocs.at[nearest].counts, list->allocs.at->boxes);
    arb_clear(margin);
    alice_value_clear(amount);
    return status == ALICE_TIMEOUT || status == ALICE_CANCELLED ? status : ALICE_OK;
}

/* The nearest of the unsorted replies is one swap from a tie. */
static void add_demoted_ties(losers *list, const alice_list *ties, const alice_shortlist *found,
                             const alice_tree *tree)
{
    alice_list worse = {0};
    for (slong i = 0; i < ties->length; i++)
        alice_list_demotions(&worse, tree->boxes, ties->at + i);
    arb_t amount;
    arb_init(amount);
    for (slong i = 0; i < worse.length; i++) {
        double lower, upper;
        alice_tree_score(&lower, &upper, tree, worse.at + i);
        shortfall_from_scores(amount, found, lower, upper);
        add_loser(list, worse.at + i, amount);
    }
    arb_clear(amount);
    alice_list_clear(&worse);
}

/* Sorts the shortlist into ties, losers and the reply that gains most. */
static alice_status judge(alice_replies *res, losers *short_of, const alice_shortlist *list,
                          const claim *c, const alice_list *known)
{
    arb_t amount, worst;
    arb_init(amount);
    arb_init(worst);
    alice_status status = ALICE_OK;
    for (slong i = 0; status == ALICE_OK && i < list->length; i++) {
        const alice_entry *entry = list->at + i;
        shortfall_from_scores(amount, list, entry->lower, entry->upper);
        if (alice_list_find(known, entry->alloc) >= 0)
            arb_zero(amount);
        else if (arb_contains_zero(amount))
            status = settle(amount, c, entry->alloc);
        if (arb_is_zero(amount)) {
            alice_list_push(&res->ties, entry->alloc);
        } else if (arb_is_positive(amount)) {
            add_loser(short_of, entry->alloc, amount);
        } else if (arf_cmp(arb_midref(amount), arb_midref(worst)) < 0) {
            arb_set(worst, amount);
            alice_alloc_set_counts(res->better, entry->alloc->counts, entry->alloc->boxes);
            res->clearly = entry->lower > list->high + clear_gain;
        }
        if (list->beaten && res->better->boxes > 0)
            break;
    }
    arb_clear(amount);
    arb_clear(worst);
    return status;
}

alice_status alice_screen(alice_replies *res, const alice_match *match, int player,
                          const alice_strategy *strategy, const alice_value_t value,
                          const alice_list *suspects)
{
    alice_replies_reset(res);
    alice_tree tree;
    double low, best;
    alice_status status = alice_strategy_tree(&tree, &low, &best, match, player, strategy, value);
    for (slong i = 0; status == ALICE_OK && i < suspects->length; i++) {
        double lower, upper;
        alice_tree_score(&lower, &upper, &tree, suspects->at + i);
        if (lower > best) {
            best = lower;
            alice_alloc_set_counts(res->better, suspects->at[i].counts, suspects->at[i].boxes);
        }
    }
    alice_tree_clear(&tree);
    return status;
}

alice_status alice_examine(alice_replies *res, alice_match *match, int player,
                           const alice_strategy *strategy, const alice_value_t value,
                           const alice_list *known)
{
    alice_replies_reset(res);
    claim c = {match, player, strategy, value};
    alice_tree tree;
    alice_shortlist list = {.floor = -INFINITY};
    losers short_of = {0};
    alice_status status =
        alice_strategy_tree(&tree, &list.low, &list.high, match, player, strategy, value);
    if (status == ALICE_OK)
        status = alice_tree_fill(&tree, match->ctx);
    if (status == ALICE_OK)
        status = alice_walk(&list, &match->spent, &tree, match->ctx);
    bool with_rival = !list.crowded || list.beaten;
    if (status == ALICE_OK && !with_rival) {
        alice_shortlist_clear(&list);
        list = (alice_shortlist){.floor = list.low, .low = list.low, .high = list.high};
        status = alice_walk(&list, &match->spent, &tree, match->ctx);
    }
    if (status == ALICE_OK && list.crowded && !list.beaten)
        status = alice_fail(match->ctx, ALICE_UNDECIDED,
                            "too many replies have nearly the same payoff to tell them apart");
    if (status == ALICE_OK)
        status = judge(res, &short_of, &list, &c, known);
    if (status == ALICE_OK && res->better->boxes == 0) {
        res->above = alice_array(tree.depth, sizeof *res->above);
        for (slong d = 0; d < tree.depth; d++)
            res->above[d] = tree.place[d].above;
        if (tree.sorted)
            add_demoted_ties(&short_of, &res->ties, &list, &tree);
        if (with_rival && short_of.allocs.length > 0)
            status = choose_rival(res, &short_of, &c);
    }
    _arb_vec_clear(short_of.amounts, short_of.allocs.length);
    alice_list_clear(&short_of.allocs);
    alice_shortlist_clear(&list);
    alice_tree_clear(&tree);
    return status;
}
