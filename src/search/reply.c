#include "search/reply.h"

#include "search/rival.h"
#include "search/walk.h"

static const double clear_gain = 0x1p-24;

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

/* The nearest of the unsorted replies is one swap from a tie. */
static void add_demoted_ties(alice_losers *list, const alice_list *ties,
                             const alice_shortlist *found, const alice_tree *tree)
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
        alice_losers_add(list, worse.at + i, amount);
    }
    arb_clear(amount);
    alice_list_clear(&worse);
}

/* Sorts the shortlist into ties, losers and the reply that gains most. */
static alice_status judge(alice_replies *res, alice_losers *short_of, const alice_shortlist *list,
                          const alice_guarantee *guarantee, const alice_list *known)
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
            status = alice_shortfall_settle(amount, guarantee, entry->alloc);
        if (arb_is_zero(amount)) {
            alice_list_push(&res->ties, entry->alloc);
        } else if (arb_is_positive(amount)) {
            alice_losers_add(short_of, entry->alloc, amount);
        } else if (arf_cmp(arb_midref(amount), arb_midref(worst)) < 0) {
            arb_set(worst, amount);
            alice_alloc_copy(res->better, entry->alloc);
            res->clearly = entry->lower > list->high + clear_gain;
        }
        if (list->beaten && res->better->boxes > 0)
            break;
    }
    arb_clear(amount);
    arb_clear(worst);
    return status;
}

alice_status alice_replies_try(alice_replies *res, const alice_guarantee *guarantee,
                               const alice_list *candidates)
{
    alice_replies_reset(res);
    alice_tree *tree;
    double low, best;
    alice_status status = alice_guarantee_tree(&tree, &low, &best, guarantee);
    for (slong i = 0; status == ALICE_OK && i < candidates->length; i++) {
        double lower, upper;
        alice_tree_score(&lower, &upper, tree, candidates->at + i);
        if (lower > best) {
            best = lower;
            alice_alloc_copy(res->better, candidates->at + i);
        }
    }
    return status;
}

static bool is_inconclusive(const alice_shortlist *list)
{
    return list->crowded && !list->beaten;
}

/* Lists the replies that may attain the value, and the nearest others unless they are a crowd. */
static alice_status shortlist(alice_shortlist *list, bool *with_rival, alice_tree *tree,
                              alice_solver *solver)
{
    alice_status status = alice_tree_fill(tree, &solver->spent, solver->ctx);
    if (status == ALICE_OK)
        status = alice_walk(list, &solver->spent, tree, solver->ctx);
    *with_rival = !is_inconclusive(list);
    if (status == ALICE_OK && !*with_rival) {
        alice_shortlist_clear(list);
        *list = (alice_shortlist){.floor = list->low, .low = list->low, .high = list->high};
        status = alice_walk(list, &solver->spent, tree, solver->ctx);
    }
    if (status == ALICE_OK && is_inconclusive(list))
        return alice_fail(solver->ctx, ALICE_UNDECIDED,
                          "too many replies have nearly the same payoff to tell them apart");
    return status;
}

alice_status alice_replies_search(alice_replies *res, const alice_guarantee *guarantee,
                                  const alice_list *known)
{
    alice_replies_reset(res);
    alice_tree *tree;
    alice_shortlist list = {.floor = -INFINITY};
    alice_losers short_of = {0};
    bool with_rival = false;
    alice_status status = alice_guarantee_tree(&tree, &list.low, &list.high, guarantee);
    if (status == ALICE_OK)
        status = shortlist(&list, &with_rival, tree, guarantee->solver);
    if (status == ALICE_OK)
        status = judge(res, &short_of, &list, guarantee, known);
    if (status == ALICE_OK && res->better->boxes == 0) {
        res->above = alice_array(tree->depth, sizeof *res->above);
        for (slong d = 0; d < tree->depth; d++)
            res->above[d] = tree->place[d].above;
        if (with_rival && tree->sorted)
            add_demoted_ties(&short_of, &res->ties, &list, tree);
        if (with_rival && short_of.allocs.length > 0)
            status = alice_choose_rival(res, &short_of, guarantee);
    }
    alice_losers_clear(&short_of);
    alice_shortlist_clear(&list);
    return status;
}
