#include "race/general/player.h"

enum {
    MAX_UNSEALED_DEGREE = 12
};

static void restore_symbol(fmpz_mpoly_t weight, const alice_symbols *symbols)
{
    fmpz_mpoly_t complement;
    fmpz_mpoly_init(complement, symbols->ring);
    for (slong i = 0; i < symbols->count; i++)
        if (alice_symbols_is_eliminated(symbols, i)) {
            alice_symbols_complement(complement, symbols, i);
            if (fmpz_mpoly_equal(weight, complement, symbols->ring))
                fmpz_mpoly_gen(weight, i, symbols->ring);
        }
    fmpz_mpoly_clear(complement, symbols->ring);
}

void alice_player_init(alice_player *res, alice_derivation *in, const alice_probs_t p,
                       const alice_count *counts)
{
    const alice_symbols *symbols = in->al->chances;
    slong boxes = p->impl->boxes;
    *res = (alice_player){.in = in, .boxes = boxes, .counts = counts, .total = p->impl->total};
    res->weight = alice_mpoly_vec_init(boxes + 1, symbols->ring);
    fmpz_mpoly_init(res->all, symbols->ring);
    for (slong i = 0; i <= boxes; i++) {
        fmpz_mpoly_set(res->weight + i, p->impl->weight + i, symbols->ring);
        restore_symbol(res->weight + i, symbols);
        fmpz_mpoly_add(res->all, res->all, res->weight + i, symbols->ring);
        /* Factors are written in the order in which they were first made. */
        alice_expr_polynomial(in->al, res->weight + i);
    }
    res->inverse_total = alice_expr_pow(in->al, alice_expr_polynomial(in->al, res->total), -1);
    for (slong i = 0; i < boxes; i++) {
        res->is_stuck |= alice_count_is_occupied(counts + i) && res->weight[i].length == 0;
        if (!alice_count_rises(counts + i)) {
            res->spare += FLINT_MAX(counts[i].offset - 1, 0);
            continue;
        }
        alice_require(in, counts[i], 1);
        if (res->symbolic_count++ < 2)
            res->symbolic[res->symbolic_count - 1] = i;
    }
    in->seals |= res->spare > MAX_UNSEALED_DEGREE / 2;
}

void alice_player_clear(alice_player *player)
{
    const fmpz_mpoly_ctx_struct *ring = player->in->al->chances->ring;
    alice_mpoly_vec_clear(player->weight, player->boxes + 1, ring);
    fmpz_mpoly_clear(player->all, ring);
}

const alice_expr *alice_player_chance(const alice_player *player, const fmpz_mpoly_t weight)
{
    alice_algebra *al = player->in->al;
    if (fmpz_mpoly_equal(weight, player->all, al->chances->ring))
        return al->one;
    return alice_expr_mul(al, alice_expr_polynomial(al, weight), player->inverse_total);
}

const alice_expr *alice_player_against(const alice_player *player, const fmpz_mpoly_t weight)
{
    const fmpz_mpoly_ctx_struct *ring = player->in->al->chances->ring;
    fmpz_mpoly_t rest;
    fmpz_mpoly_init(rest, ring);
    fmpz_mpoly_sub(rest, player->all, weight, ring);
    const alice_expr *chance = alice_player_chance(player, rest);
    fmpz_mpoly_clear(rest, ring);
    return chance;
}

alice_count alice_player_counters(const alice_player *player)
{
    alice_count sum = alice_count_of(0);
    for (slong i = 0; i < player->boxes; i++)
        sum = alice_count_add(sum, player->counts[i]);
    return sum;
}

void alice_require(alice_derivation *in, alice_count n, slong least)
{
    /* Only what is short matters, so the sum stops before it can overflow. */
    slong lacking = least - n.offset, last = -1;
    for (slong i = 0; i < ALICE_MAX_SYMBOLS && lacking > 0; i++)
        if (n.times[i] > 0) {
            lacking -= FLINT_MIN(in->holds_from[i], lacking / n.times[i] + 1) * n.times[i];
            last = i;
        }
    if (lacking > 0 && last >= 0)
        in->holds_from[last] += (lacking - 1) / n.times[last] + 1;
}

const alice_expr *alice_share(alice_derivation *in, const alice_expr *x, const alice_expr *y)
{
    const alice_expr *share = alice_expr_div(in->al, x, y);
    return in->seals ? alice_expr_sealed(in->al, share) : share;
}
