#include "game/alloc.h"
#include "regions/approach.h"
#include "regions/cutoffs/methods.h"
#include "regions/range.h"
#include "value/decimal.h"

/* The game without the boxes that are identically 0, in which a counter is lost for good. */
static alice_status keep_live_boxes(alice_game_t res, const alice_game_t game, alice_ctx_t ctx)
{
    const struct alice_probs_impl *all = alice_game_probs(game, 0)->impl;
    slong boxes = 0;
    for (slong i = 0; i < all->boxes; i++)
        boxes += !fmpz_mpoly_is_zero(all->weight + i, all->symbols.ring);

    if (boxes == 0)
        return alice_fail(ctx, ALICE_INVALID, "every throw misses, so no counter is ever removed");
    alice_probs_t live;
    alice_probs_init(live);
    alice_probs_reset(live, &all->symbols, boxes);
    /* The last weight is that of a miss. */
    for (slong i = 0, kept = 0; i <= all->boxes; i++)
        if (!fmpz_mpoly_is_zero(all->weight + i, all->symbols.ring))
            fmpz_mpoly_set(live->impl->weight + kept++, all->weight + i, all->symbols.ring);
    alice_status status = alice_probs_normalise(live, ctx);
    if (status == ALICE_OK)
        status = alice_game_set(res, live, NULL, alice_game_rule(game), ctx);
    alice_probs_clear(live);
    return status;
}

static alice_status check_question(const alice_game_t game, slong counters, slong digits,
                                   alice_ctx_t ctx)
{
    if (!game->impl->symmetric)
        return alice_fail(ctx, ALICE_INVALID,
                          "cutoffs need the same probabilities for both players");
    alice_status status = alice_check_counters(counters, ctx);
    return status == ALICE_OK ? alice_check_digits(digits, ctx) : status;
}

static void restart(alice_cutoffs_t res, const alice_game_t game)
{
    alice_cutoffs_clear(res);
    alice_cutoffs_init(res);
    memcpy(res->impl->symbol, alice_game_probs(game, 0)->impl->symbols.name[0],
           sizeof res->impl->symbol);
}

static alice_status find(alice_cutoffs_t res, const alice_game_t game, const alice_domain *domain,
                         slong counters, slong digits, alice_approach approach, alice_ctx_t ctx)
{
    restart(res, game);
    alice_status status = ALICE_OK;
    if (approach != ALICE_BY_BALLS && alice_cutoffs_beta_applies(game))
        return alice_cutoffs_beta(res, game, domain, counters, digits, ctx);
    if (approach != ALICE_BY_BALLS)
        status = alice_cutoffs_sweep(res, game, domain, counters, digits,
                                     approach == ALICE_BY_SCREENED_ALGEBRA, ctx);
    if (counters == 0 || !alice_turns_to_balls(approach, status))
        return status;
    alice_refusal exact;
    alice_refusal_keep(&exact, ctx);
    restart(res, game);
    status = alice_cutoffs_march(res, game, domain, counters, digits, ctx);
    return alice_refusal_settle(&exact, status, digits, ctx);
}

alice_status alice_cutoffs_by(alice_cutoffs_t res, const alice_game_t game, slong counters,
                              const fmpq *from, const fmpq *to, slong digits,
                              alice_approach approach, alice_ctx_t ctx)
{
    const alice_probs_struct *p = alice_game_probs(game, 0);
    alice_range range = {0};
    alice_game_t live;
    alice_cutoffs_t found;
    alice_game_init(live);
    alice_cutoffs_init(found);

    alice_status status = check_question(game, counters, digits, ctx);
    if (status == ALICE_OK)
        status = alice_range_set(&range, game, from, to, ctx);
    if (status == ALICE_OK)
        status = keep_live_boxes(live, game, ctx);
    if (status == ALICE_OK)
        status = find(found, live, &range.domain, counters, digits, approach, ctx);
    if (status == ALICE_OK) {
        alice_cutoffs_restore_boxes(found, p);
        struct alice_cutoffs_impl *old = res->impl;
        res->impl = found->impl;
        found->impl = old;
    }

    alice_cutoffs_clear(found);
    alice_game_clear(live);
    alice_range_clear(&range);
    return status;
}

alice_status alice_cutoffs(alice_cutoffs_t res, const alice_game_t game, slong counters,
                           slong digits, alice_ctx_t ctx)
{
    return alice_cutoffs_by(res, game, counters, NULL, NULL, digits, ALICE_BY_ALGEBRA, ctx);
}

alice_status alice_cutoffs_in_range(alice_cutoffs_t res, const alice_game_t game, slong counters,
                                    const fmpq *from, const fmpq *to, slong digits, alice_ctx_t ctx)
{
    return alice_cutoffs_by(res, game, counters, from, to, digits, ALICE_BY_EITHER, ctx);
}
