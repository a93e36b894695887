#include "regions/range.h"

void alice_range_clear(alice_range *range)
{
    alice_domain_clear(&range->domain);
    alice_roots_clear(&range->limits);
}

static void clip(alice_range *range)
{
    alice_root *from = range->limits.root, *to = from + 1;
    slong kept = 0;
    for (slong i = 0; i < range->domain.length; i++) {
        alice_interval part = range->domain.interval[i];
        if ((part.right && alice_root_cmp(part.right, from) <= 0) ||
            (part.left && alice_root_cmp(part.left, to) >= 0))
            continue;
        if (!part.left || alice_root_cmp(part.left, from) < 0)
            part.left = from;
        if (!part.right || alice_root_cmp(part.right, to) > 0)
            part.right = to;
        range->closed[ALICE_LEFT] |= part.left == from;
        range->closed[ALICE_RIGHT] |= part.right == to;
        range->domain.interval[kept++] = part;
    }
    range->domain.length = kept;
}

alice_status alice_range_set(alice_range *res, const alice_game_t game, const fmpq *from,
                             const fmpq *to, alice_ctx_t ctx)
{
    const alice_probs_struct *p = alice_game_probs(game, 0);
    if (!from != !to || (from && fmpq_cmp(from, to) >= 0))
        return alice_fail(ctx, ALICE_INVALID, "a range needs two ends, the smaller first");
    alice_status status = alice_domain_set(
        &res->domain, p, game->impl->symmetric ? NULL : alice_game_probs(game, 1), ctx);
    if (status != ALICE_OK || !from)
        return status;
    alice_root_set_fmpq(alice_roots_push(&res->limits), from);
    alice_root_set_fmpq(alice_roots_push(&res->limits), to);
    clip(res);
    if (res->domain.length == 0)
        return alice_fail(ctx, ALICE_INVALID,
                          "no value of %s in that range makes every probability positive",
                          alice_probs_symbol(p, 0));
    return ALICE_OK;
}
