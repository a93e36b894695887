#include "search/reply.h"

#include "search/walk.h"
#include "value/decimal.h"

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
    alice_candidates_clear(&replies->near);
    flint_free(replies->above);
}

void alice_replies_reset(alice_replies *replies)
{
    alice_replies_clear(replies);
    alice_replies_init(replies);
}

/* Sorts the shortlist into ties and replies that fall short, until one beats the value. */
static alice_status classify(alice_replies *res, const alice_shortlist *list, bool with_rival,
                             const alice_guarantee *guarantee, const alice_list *known)
{
    alice_measure shortfall = alice_shortfall(guarantee);
    alice_status status = ALICE_OK;
    for (slong i = 0; status == ALICE_OK && res->better->boxes == 0 && i < list->length; i++) {
        const alice_entry *entry = list->at + i;
        int sign = (entry->upper < list->low) - (entry->lower > list->high);
        if (sign == 0 && alice_list_find(known, entry->alloc) < 0)
            status = alice_measure_sign(&sign, entry->alloc, &shortfall);
        if (sign == 0) {
            alice_list_push(&res->ties, entry->alloc);
        } else if (sign < 0) {
            alice_alloc_copy(res->better, entry->alloc);
            res->clearly = entry->lower > list->high + clear_gain;
        } else if (with_rival) {
            alice_candidates_add(&res->near, entry->alloc, entry->lower, entry->upper);
        }
    }
    return status;
}

alice_status alice_replies_try(alice_replies *res, const alice_guarantee *guarantee,
                               const alice_list *candidates)
{
    alice_replies_reset(res);
    alice_tree *tree;
    double low, best;
    alice_status status = alice_guarantee_tree(&tree, &low, &best, guarantee, false);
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
        status = alice_walk(list, &solver->spent, tree, INFINITY, solver->ctx);
    *with_rival = !is_inconclusive(list);
    if (status == ALICE_OK && !*with_rival) {
        alice_shortlist_clear(list);
        *list = (alice_shortlist){.floor = list->low, .low = list->low, .high = list->high};
        status = alice_walk(list, &solver->spent, tree, INFINITY, solver->ctx);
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
    bool with_rival = false;
    alice_status status = alice_guarantee_tree(&tree, &list.low, &list.high, guarantee, false);
    if (status == ALICE_OK)
        status = shortlist(&list, &with_rival, tree, guarantee->solver);
    if (status == ALICE_OK)
        status = classify(res, &list, with_rival, guarantee, known);
    if (status == ALICE_OK && res->better->boxes == 0) {
        res->low = list.low;
        res->high = list.high;
        res->above = alice_array(tree->depth, sizeof *res->above);
        for (slong d = 0; d < tree->depth; d++)
            res->above[d] = tree->place[d].above;
        /* The nearest of the unsorted replies is one swap from a tie. */
        for (slong i = 0; status == ALICE_OK && with_rival && tree->sorted && i < res->ties.length;
             i++)
            status = alice_candidates_add_demotions(&res->near, res->ties.at + i, tree, list.floor,
                                                    guarantee->solver->ctx);
    }
    alice_shortlist_clear(&list);
    return status;
}

/* The least that a strategy puts in a box. A leader has that of its class in the last of a kind. */
static slong least_count(const alice_strategy *strategy, const alice_boxes *boxes, slong box)
{
    for (slong d = 1; strategy->by_classes && d < boxes->live; d++)
        if (boxes->kind[d] < d && boxes->box[d - 1] == box)
            box = boxes->box[d];
    slong least = WORD_MAX;
    for (slong j = 0; j < strategy->allocs.length; j++)
        least = FLINT_MIN(least, strategy->allocs.at[j].counts[box]);
    return least;
}

/* Whether a reply with common throws plainly ties with one that is lexicographically greater. A
 * strategy that is unique treats equally likely boxes alike; and against any strategy, a count
 * that is below all of its counts for that box may as well be any other such. */
static bool has_greater_equal(const alice_alloc_t a, const alice_guarantee *guarantee, bool unique)
{
    const alice_boxes *boxes = guarantee->solver->boxes;
    for (slong d = 1; unique && d < boxes->live; d++)
        if (boxes->kind[d] < d && a->counts[boxes->box[d]] > a->counts[boxes->box[d - 1]])
            return true;
    bool has_room = false;
    for (slong i = 0; i < a->boxes; i++) {
        slong least = least_count(guarantee->strategy, boxes, i);
        if (has_room && a->counts[i] > 0 && a->counts[i] < least)
            return true;
        has_room |= a->counts[i] + 1 < least;
    }
    return false;
}

alice_status alice_replies_name_rival(alice_replies *res, const alice_guarantee *guarantee,
                                      bool unique)
{
    bool common = alice_game_rule(guarantee->solver->game) == ALICE_COMMON;
    for (slong i = res->near.length - 1; common && i >= 0; i--)
        if (has_greater_equal(res->near.at[i].entry.alloc, guarantee, unique))
            alice_candidates_remove(&res->near, i);
    if (res->near.length == 0)
        return ALICE_OK;

    alice_measure shortfall = alice_shortfall(guarantee);
    slong least;
    alice_status status = alice_candidates_least(&least, &res->near, &shortfall);
    alice_candidate *rival = res->near.at + least;
    arb_ptr margin = _arb_vec_init(2);
    arb_set_d(margin, nextafter(res->low - rival->entry.upper, -INFINITY));
    arb_set_d(margin + 1, nextafter(res->high - rival->entry.lower, INFINITY));
    arb_union(margin, margin, margin + 1, 64);
    alice_value_set_arb(res->margin, margin);
    if (status == ALICE_OK && !alice_arb_can_round(margin, ALICE_MARGIN_DIGITS)) {
        status = alice_candidate_round(rival, ALICE_MARGIN_DIGITS, &shortfall);
        alice_value_set(res->margin, rival->amount);
    }
    if (status == ALICE_OK)
        alice_alloc_copy(res->rival, rival->entry.alloc);
    _arb_vec_clear(margin, 2);
    return status;
}
