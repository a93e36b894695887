#include "regions/balls/advantage.h"

#include <alice/race.h>

#include "special/beta.h"

static alice_status pair_ball(arb_t res, const void *data, const fmpq_t x, slong prec,
                              alice_ctx_t ctx)
{
    alice_pair *pair = (alice_pair *)data;
    alice_game_t at;
    alice_game_init(at);
    alice_status status = alice_game_at(at, pair->family.game, x, ctx);
    if (status == ALICE_OK)
        status = alice_family_advantage(res, &pair->family, at, pair->a, pair->b, prec, ctx);
    alice_game_clear(at);
    return status;
}

static alice_status pair_vanishes(bool *res, const void *data, const fmpq_t x, alice_ctx_t ctx)
{
    const alice_pair *pair = data;
    fmpq_t advantage;
    fmpq_init(advantage);
    alice_status status =
        alice_exact_advantage_at(advantage, pair->family.game, x, pair->a, pair->b, ctx);
    *res = fmpq_is_zero(advantage);
    fmpq_clear(advantage);
    return status;
}

static void pair_size(mag_t res, const void *data, const acb_t rectangle)
{
    const alice_pair *pair = data;
    alice_family_size(res, &pair->family, pair->a, pair->b, rectangle);
}

/* A player has `more` counters than her rival in the likely box, and `fewer` < `theirs` in the
 * other. Sets `res` to odds on that other box up to which she is ahead (cutoffs:lopsided). */
static alice_status find_odds(fmpq_t res, alice_rule rule, slong more, slong fewer, slong theirs,
                              alice_ctx_t ctx)
{
    fmpq_set_si(res, rule == ALICE_SEPARATE && fewer == 0 ? theirs : 1, more);
    fmpq_div_2exp(res, res, 2);
    if (rule != ALICE_SEPARATE || fewer == 0)
        return ALICE_OK;
    /* The likely box must be cleared last with a chance below 1 / (128 fewer). */
    arb_t last;
    fmpq_t chance, step;
    arb_init(last);
    fmpq_init(chance);
    fmpq_init(step);
    fmpq_set_si(res, fewer, more);
    fmpq_set_si(step, 63, 64);
    alice_status status = ALICE_OK;
    do {
        fmpq_mul(res, res, step);
        alice_fmpq_floor_2exp(res, res, alice_fmpq_magnitude(res) - 16);
        fmpq_add_si(chance, res, 1);
        fmpq_inv(chance, chance);
        status = alice_beta_tails_fmpq(NULL, last, NULL, chance, more, fewer, 32, ctx);
        arb_mul_si(last, last, fewer, 32);
        arb_mul_2exp_si(last, last, 7);
        arb_sub_ui(last, last, 1, 32);
    } while (status == ALICE_OK && !arb_is_negative(last));
    arb_clear(last);
    fmpq_clear(chance);
    fmpq_clear(step);
    return status;
}

static alice_status compare_counts(alice_pair *pair, alice_ctx_t ctx)
{
    const slong *counts[] = {pair->a->counts, pair->b->counts};
    slong *box = pair->lopsided.box, occupied = 0;
    box[0] = box[1] = -1;
    for (slong i = 0; i < pair->a->boxes; i++) {
        occupied += counts[0][i] > 0 || counts[1][i] > 0;
        if (counts[0][i] != counts[1][i])
            box[counts[0][i] < counts[1][i]] = i;
    }
    pair->constant_sign = (box[0] < 0) - (box[1] < 0);
    pair->two_boxes = occupied == 2 && box[0] >= 0 && box[1] >= 0;
    alice_status status = ALICE_OK;
    for (int k = 0; k < 2 && pair->two_boxes && status == ALICE_OK; k++)
        status = find_odds(pair->lopsided.odds + k, alice_game_rule(pair->family.game),
                           counts[k][box[k]], counts[k][box[!k]], counts[!k][box[!k]], ctx);
    return status;
}

alice_status alice_pair_init(alice_pair *res, const alice_game_t game, const alice_alloc_t a,
                             const alice_alloc_t b, alice_ctx_t ctx)
{
    *res = (alice_pair){.a = a, .b = b, .function = {{pair_ball, pair_vanishes, res}, pair_size}};
    fmpq_init(res->lopsided.odds);
    fmpq_init(res->lopsided.odds + 1);
    alice_status status = alice_family_init(&res->family, game, a, b, ctx);
    return status == ALICE_OK && game->impl->symmetric ? compare_counts(res, ctx) : status;
}

void alice_pair_clear(alice_pair *pair)
{
    fmpq_clear(pair->lopsided.odds);
    fmpq_clear(pair->lopsided.odds + 1);
    alice_family_clear(&pair->family);
}

/* Whether the advantage has the sign of a function whose derivative has no zero on the stretch.
 * With two boxes, only separate throws may fail to rise with the odds (cutoffs:lopsided). */
static alice_status is_monotone(bool *res, const alice_pair *pair, const fmpq_t from,
                                const fmpq_t to, alice_ctx_t ctx)
{
    *res = false;
    if (!pair->two_boxes || alice_game_rule(pair->family.game) == ALICE_SEPARATE)
        return ALICE_OK;
    const alice_weights *weights = pair->family.player;
    alice_roots level = {0};
    fmpz_poly_t slope;
    fmpz_poly_init(slope);
    alice_ratio_slope(slope, weights->weight + pair->lopsided.box[0],
                      weights->weight + pair->lopsided.box[1]);
    alice_status status = alice_roots_isolate_fmpq(&level, slope, from, to, false, ctx);
    *res = level.length == 0 && alice_poly_sign_at(slope, from) && alice_poly_sign_at(slope, to);
    alice_roots_clear(&level);
    fmpz_poly_clear(slope);
    return status;
}

static alice_status find_lone_zero(alice_zeros *res, const alice_function *f, const fmpq_t from,
                                   const fmpq_t to, alice_ctx_t ctx)
{
    arb_ptr values = _arb_vec_init(2);
    alice_status status = alice_function_signed(values, f, from, 32, ctx);
    if (status == ALICE_OK)
        status = alice_function_signed(values + 1, f, to, 32, ctx);
    int first = arb_sgn_nonzero(values), last = arb_sgn_nonzero(values + 1);
    res->first_sign = first ? first : last;
    if (status == ALICE_OK && first != last)
        alice_zeros_push(res, last ? from : to, first ? to : from, first);
    _arb_vec_clear(values, 2);
    return status;
}

alice_status alice_pair_zeros(alice_zeros *res, alice_pair *pair, alice_interval within,
                              alice_ctx_t ctx)
{
    alice_stretches stretches = {0};
    alice_status status = ALICE_OK;
    if (!pair->constant_sign)
        status =
            alice_stretches_find(&stretches, &pair->family, within,
                                 pair->two_boxes ? &pair->lopsided : NULL, pair->a, pair->b, ctx);
    if (res)
        res->first_sign = pair->constant_sign ? pair->constant_sign : 1 - 2 * stretches.decider;
    for (slong i = 0; res && i < stretches.ends.length && status == ALICE_OK; i += 2) {
        const fmpq *from = stretches.ends.root[i].lower, *to = stretches.ends.root[i + 1].lower;
        alice_zeros found = {0};
        bool monotone;
        status = is_monotone(&monotone, pair, from, to, ctx);
        if (status == ALICE_OK)
            status = monotone ? find_lone_zero(&found, &pair->function.f, from, to, ctx)
                              : alice_zeros_isolate(&found, &pair->function, from, to, ctx);
        if (i == 0)
            res->first_sign = found.first_sign;
        for (const alice_zero *z = found.zero; z && z < found.zero + found.length; z++)
            alice_zeros_push(res, z->lower, z->upper, z->before);
        alice_zeros_clear(&found);
    }
    alice_stretches_clear(&stretches);
    return status;
}
