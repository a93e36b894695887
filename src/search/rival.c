#include "search/rival.h"

#include "search/rungs.h"
#include "value/decimal.h"

void alice_losers_clear(alice_losers *list)
{
    _arb_vec_clear(list->amounts, list->allocs.length);
    alice_list_clear(&list->allocs);
}

void alice_losers_add(alice_losers *list, const alice_alloc_t a, const arb_t amount)
{
    slong i = list->allocs.length;
    list->amounts = alice_grow(list->amounts, i, sizeof *list->amounts);
    arb_init(list->amounts + i);
    arb_set(list->amounts + i, amount);
    alice_list_push(&list->allocs, a);
}

/* The index of the least ball, and a ball that holds both its amount and the least amount. */
static slong least_amount(arb_t res, const alice_losers *list)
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

alice_status alice_choose_rival(alice_replies *res, alice_losers *list,
                                const alice_guarantee *guarantee)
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
        slong prec = alice_rungs[rung];
        for (slong i = 0; status == ALICE_OK && i < list->allocs.length; i++) {
            if (arb_gt(list->amounts + i, margin))
                continue;
            status = alice_shortfall(amount, guarantee, list->allocs.at + i, prec);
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
        alice_alloc_copy(res->rival, list->allocs.at + nearest);
    arb_clear(margin);
    alice_value_clear(amount);
    return status == ALICE_TIMEOUT || status == ALICE_CANCELLED ? status : ALICE_OK;
}
