/* Games: a rule, and two players' probabilities in one set of symbols. */
#include "base/memory.h"
#include "game/domain.h"

void alice_game_init(alice_game_t game)
{
    game->impl = alice_array(1, sizeof *game->impl);
    game->impl->rule = ALICE_COMMON;
    game->impl->symmetric = true;
    alice_probs_init(game->impl->player[0]);
    alice_probs_init(game->impl->player[1]);
}

void alice_game_clear(alice_game_t game)
{
    alice_probs_clear(game->impl->player[0]);
    alice_probs_clear(game->impl->player[1]);
    flint_free(game->impl);
}

static slong largest_group(const alice_symbols *symbols)
{
    slong largest = 0;
    for (slong i = 0; i < symbols->count; i++)
        largest = FLINT_MAX(largest, symbols->group[i]);
    return largest;
}

/* Adds the symbols of `more`. A group must be new, or one that is there already. */
static alice_status merge_symbols(alice_symbols *res, const alice_symbols *more, alice_ctx_t ctx)
{
    slong index[ALICE_MAX_SYMBOLS];
    for (slong i = 0; i < more->count; i++) {
        index[i] = alice_symbols_add(res, more->name[i]);
        if (index[i] < 0)
            return alice_fail(ctx, ALICE_LIMIT, "the game has more symbols than the limit of %d",
                              ALICE_MAX_SYMBOLS);
    }
    for (slong group = largest_group(more); group > 0; group--) {
        bool member[ALICE_MAX_SYMBOLS] = {false};
        int met = 0, fresh = (int)largest_group(res) + 1;
        for (slong i = 0; i < more->count; i++)
            if (more->group[i] == group) {
                member[index[i]] = true;
                met = FLINT_MAX(met, res->group[index[i]]);
            }
        for (slong i = 0; i < res->count; i++)
            if (met == 0 && member[i])
                res->group[i] = fresh;
            else if (met != 0 && member[i] != (res->group[i] == met))
                return alice_fail(ctx, ALICE_INVALID,
                                  "the players' symbols that sum to 1 overlap but differ in %s; "
                                  "use the same symbols for both, or none in common",
                                  res->name[i]);
    }
    return ALICE_OK;
}

static alice_status rewrite(alice_probs_t res, const alice_probs_t p, const alice_symbols *symbols,
                            alice_ctx_t ctx)
{
    const struct alice_probs_impl *from = p->impl;
    slong variables = fmpz_mpoly_ctx_nvars(from->symbols.ring);
    fmpz_mpoly_struct *images = alice_mpoly_vec_init(variables, symbols->ring);
    for (slong i = 0; i < from->symbols.count; i++) {
        slong index = alice_symbols_find(symbols, from->symbols.name[i]);
        if (alice_symbols_is_eliminated(symbols, index))
            alice_symbols_complement(images + i, symbols, index);
        else
            fmpz_mpoly_gen(images + i, index, symbols->ring);
    }
    alice_probs_reset(res, symbols, from->boxes);
    alice_probs_copy_labels(res, p);
    alice_probs_copy_law(res, p);
    for (slong i = 0; i <= from->boxes; i++)
        if (symbols->count == 0)
            fmpz_mpoly_set(res->impl->weight + i, from->weight + i, symbols->ring);
        else
            alice_mpoly_compose(res->impl->weight + i, from->weight + i, images, from->symbols.ring,
                                symbols->ring);
    alice_mpoly_vec_clear(images, variables, symbols->ring);
    return alice_probs_normalise(res, ctx);
}

static bool probs_equal(const alice_probs_t p, const alice_probs_t q)
{
    bool equal = p->impl->boxes == q->impl->boxes;
    for (slong i = 0; equal && i <= p->impl->boxes; i++)
        equal = fmpz_mpoly_equal(p->impl->weight + i, q->impl->weight + i, p->impl->symbols.ring);
    return equal;
}

alice_status alice_game_set(alice_game_t game, const alice_probs_t p, const alice_probs_t q,
                            alice_rule rule, alice_ctx_t ctx)
{
    if ((unsigned)rule > ALICE_SEPARATE)
        return alice_fail(ctx, ALICE_INVALID, "there is no rule %d", (int)rule);
    if (q && rule != ALICE_SEPARATE)
        return alice_fail(ctx, ALICE_INVALID,
                          "the second player has her own probabilities only with separate throws");
    if (rule == ALICE_SEPARATE && (alice_probs_check_own_throws(p, ctx) != ALICE_OK ||
                                   (q && alice_probs_check_own_throws(q, ctx) != ALICE_OK)))
        return ALICE_INVALID;
    alice_symbols symbols;
    alice_game_t made;
    alice_symbols_init(&symbols);
    alice_symbols_set(&symbols, &p->impl->symbols);
    alice_game_init(made);
    struct alice_game_impl *own = made->impl;
    alice_status status = q ? merge_symbols(&symbols, &q->impl->symbols, ctx) : ALICE_OK;
    for (int i = 0; i < 2 && status == ALICE_OK; i++)
        status = rewrite(own->player[i], i == 1 && q ? q : p, &symbols, ctx);
    if (status == ALICE_OK && q)
        status = alice_domain_check(own->player[0], own->player[1], ctx);
    if (status == ALICE_OK) {
        own->rule = rule;
        own->symmetric = probs_equal(own->player[0], own->player[1]);
        made->impl = game->impl;
        game->impl = own;
    }
    alice_game_clear(made);
    alice_symbols_clear(&symbols);
    return status;
}

alice_rule alice_game_rule(const alice_game_t game)
{
    return game->impl->rule;
}

const alice_probs_struct *alice_game_probs(const alice_game_t game, int player)
{
    return game->impl->player[player != 0];
}
