#include "regions/cutoffs/twins.h"

enum {
    MOST_MEMBERS = 10000
};

slong *alice_twins_find(const alice_probs_t p)
{
    const struct alice_probs_impl *own = p->impl;
    slong *twins = alice_array(own->boxes, sizeof *twins);
    for (slong box = 0; box < own->boxes; box++)
        while (!fmpz_mpoly_equal(own->weight + box, own->weight + twins[box], own->symbols.ring))
            twins[box]++;
    return twins;
}

static void swap_counts(alice_alloc_t a, slong i, slong j)
{
    slong count = a->counts[i];
    a->counts[i] = a->counts[j];
    a->counts[j] = count;
}

void alice_twins_make_leader(alice_alloc_t a, const slong *twins)
{
    for (slong j = 0; j < a->boxes; j++)
        for (slong i = twins[j]; i < j; i++)
            if (twins[i] == twins[j] && a->counts[i] < a->counts[j])
                swap_counts(a, i, j);
}

/* Appends each distinct way to arrange the boxes from `box` on. */
static void arrange(alice_list *res, alice_alloc_t a, slong box, const slong *twins)
{
    if (box == a->boxes)
        alice_list_push(res, a);
    for (slong j = box; j < a->boxes && res->length <= MOST_MEMBERS; j++) {
        bool is_new = twins[j] == twins[box];
        for (slong i = box; i < j && is_new; i++)
            is_new = twins[i] != twins[j] || a->counts[i] != a->counts[j];
        if (!is_new)
            continue;
        swap_counts(a, box, j);
        arrange(res, a, box + 1, twins);
        swap_counts(a, box, j);
    }
}

alice_status alice_twins_members(alice_list *res, const alice_alloc_t a, const slong *twins,
                                 alice_ctx_t ctx)
{
    alice_alloc_t member;
    alice_alloc_init(member);
    alice_alloc_copy(member, a);
    arrange(res, member, 0, twins);
    alice_alloc_clear(member);
    if (res->length > MOST_MEMBERS)
        return alice_fail(ctx, ALICE_LIMIT,
                          "swapping identical boxes turns one allocation into more than %d",
                          MOST_MEMBERS);
    return ALICE_OK;
}

/* Of the boxes like `box` whose larger count is `count`: how many they are, and how many more of
 * them decide for `a` than for `b`. */
typedef struct {
    slong boxes, balance;
} tally;

static tally count_like(const alice_alloc_t a, const alice_alloc_t b, slong box, slong count,
                        const slong *twins)
{
    tally res = {0};
    for (slong i = twins[box]; i < a->boxes; i++) {
        if (twins[i] == twins[box] && FLINT_MAX(a->counts[i], b->counts[i]) == count) {
            res.boxes++;
            res.balance += (a->counts[i] < b->counts[i]) - (a->counts[i] > b->counts[i]);
        }
    }
    return res;
}

/* The payoff is the sum of sign(b_i - a_i) L_i(max(a, b)), and like boxes have the same L_i. */
bool alice_twins_same_race(const alice_alloc_t a, const alice_alloc_t b, const alice_alloc_t c,
                           const slong *twins)
{
    bool same = true, both_fair = true;
    for (slong k = 0; k < 2 * a->boxes; k++) {
        slong box = k / 2, count = FLINT_MAX(a->counts[box], (k % 2 ? b : c)->counts[box]);
        tally first = count_like(a, b, box, count, twins);
        tally second = count_like(a, c, box, count, twins);
        same = same && first.boxes == second.boxes && first.balance == second.balance;
        both_fair = both_fair && first.balance == 0 && second.balance == 0;
    }
    return same || both_fair;
}
