/* The race as a game on the unit square.
 *
 * A player who picks an end at which one of her boxes has probability 0 never finishes. That
 * loses surely, unless the other does the same, and the closed form extends to such a side with
 * just that payoff. So the closed form is a surface in the sense of surface.h. */
#include <alice/saddle.h>

#include <alice/race.h>

#include "base/memory.h"
#include "game/alloc.h"
#include "regions/saddle/reply.h"
#include "regions/saddle/solve.h"
#include "value/decimal.h"

struct alice_saddle_impl {
    char symbol[2][ALICE_MAX_SYMBOL_LENGTH + 1];
    alice_value_t payoff;
    alice_saddle_set set;
    bool indifferent[2];
};

static const fmpq zero = {0, 1}, half = {1, 2}, one = {1, 1};

void alice_saddle_init(alice_saddle_t res)
{
    res->impl = alice_array(1, sizeof *res->impl);
    alice_value_init(res->impl->payoff);
    alice_saddle_set_init(&res->impl->set, res->impl->symbol[0], res->impl->symbol[1]);
}

void alice_saddle_clear(alice_saddle_t res)
{
    alice_value_clear(res->impl->payoff);
    alice_saddle_set_clear(&res->impl->set);
    flint_free(res->impl);
}

/* The one symbol on which the probabilities depend, or -1. */
static slong only_symbol(const alice_probs_t p)
{
    const struct alice_probs_impl *probs = p->impl;
    slong found = -1;
    for (slong i = 0; i <= probs->boxes; i++) {
        if (fmpz_mpoly_is_fmpz(probs->weight + i, probs->symbols.ring))
            continue;
        slong symbol = alice_mpoly_lone_variable(probs->weight + i, probs->symbols.ring);
        if (symbol < 0 || (found >= 0 && found != symbol))
            return -1;
        found = symbol;
    }
    return found;
}

/* Weights with no root inside and one sign have a total with no root on 0..1, being coprime. That
 * of a miss is among them. */
static alice_status check_positive(const alice_probs_t p, slong symbol, alice_ctx_t ctx)
{
    const struct alice_probs_impl *probs = p->impl;
    alice_status status = ALICE_OK;
    alice_roots roots = {0};
    fmpz_poly_t weight;
    fmpz_poly_init(weight);
    fmpz_mpoly_get_fmpz_poly(weight, probs->total, symbol, probs->symbols.ring);
    int sign = alice_poly_sign_at(weight, &half);
    for (slong i = 0; i <= probs->boxes && status == ALICE_OK; i++) {
        fmpz_mpoly_get_fmpz_poly(weight, probs->weight + i, symbol, probs->symbols.ring);
        status = alice_roots_isolate_fmpq(&roots, weight, &zero, &one, false, ctx);
        if (status == ALICE_OK && !fmpz_poly_is_zero(weight) &&
            (roots.length > 0 || alice_poly_sign_at(weight, &half) != sign))
            status = alice_fail(ctx, ALICE_INVALID,
                                "the probabilities%s are not positive for all 0 < %s < 1; rescale "
                                "the symbol so that they are",
                                i < probs->boxes ? "" : ", with that of a miss,",
                                probs->symbols.name[symbol]);
    }
    alice_roots_clear(&roots);
    fmpz_poly_clear(weight);
    return status;
}

static alice_status check_player(slong *symbol, const alice_probs_t p, const alice_alloc_t a,
                                 alice_ctx_t ctx)
{
    *symbol = only_symbol(p);
    if (*symbol < 0)
        return alice_fail(ctx, ALICE_INVALID,
                          "each player's probabilities must depend on exactly one symbol");
    alice_status status = alice_alloc_check(a, p, ctx);
    if (status == ALICE_OK && alice_alloc_is_stuck(a, p))
        return alice_fail(ctx, ALICE_INVALID,
                          "a counter is in a box of probability 0, so that player never finishes");
    return status == ALICE_OK ? check_positive(p, *symbol, ctx) : status;
}

static void set_indifferent(struct alice_saddle_impl *res, int player)
{
    res->indifferent[player] = true;
    alice_saddle_set_resize(&res->set, player, 2);
    alice_value_set_si(res->set.optimal[player] + 1, 1);
}

/* The other player's choice is idle if the payoff ignores it, or if this player can win surely at
 * 1/2. For that she must finish before the other's first chance to, and then she always wins. */
static alice_status solve_if_other_is_idle(struct alice_saddle_impl *res, const alice_surface *s,
                                           int player, alice_ctx_t ctx)
{
    alice_roots replies = {0};
    fmpq_t reply, payoff;
    fmpq_init(reply);
    fmpq_init(payoff);
    alice_status status = alice_good_reply(reply, payoff, s, player, &half, ctx);
    bool idle = s->slope[!player].length == 0 || fmpq_is_one(payoff);
    if (status == ALICE_OK && idle)
        status = alice_best_replies(&replies, s, player, &half, ctx);
    if (status == ALICE_UNDECIDED)
        alice_ctx_set_message(ctx, "undecided: the best choices of %s could not be told apart",
                              res->symbol[player]);
    if (status == ALICE_OK && idle) {
        set_indifferent(res, !player);
        alice_saddle_set_roots(&res->set, player, &replies);
        alice_saddle_set_value(&res->set, s, player, replies.root, &half);
    }
    alice_roots_clear(&replies);
    fmpq_clear(reply);
    fmpq_clear(payoff);
    return status;
}

static double search_work(const alice_surface *s, slong digits)
{
    double degree = alice_surface_degree(s) + 1;
    return 10 * pow(degree, 4) + 100 * degree * degree * alice_mul_work(3.4 * digits);
}

static alice_status solve(struct alice_saddle_impl *res, const alice_symbols *symbols,
                          const slong *variables, slong digits, bool polynomials, alice_ctx_t ctx)
{
    alice_ratfun_t f;
    alice_ratfun_init(f, symbols->ring);
    alice_status status = alice_value_get_ratfun(f, res->payoff, symbols->ring, ctx);
    if (status == ALICE_OK) {
        alice_surface s;
        alice_surface_init(&s, f->num, f->den, variables, symbols->ring);
        status = alice_afford(ctx, search_work(&s, digits), ALICE_LIMIT, "the search for saddles");
        for (int player = 0; player < 2 && status == ALICE_OK && res->set.count[0] == 0; player++)
            if (s.slope[player].length > 0)
                status = solve_if_other_is_idle(res, &s, player, ctx);
        if (status == ALICE_OK && res->set.count[0] == 0)
            status = alice_saddle_solve(&res->set, &s, digits, polynomials, ctx);
        alice_surface_clear(&s);
    }
    alice_ratfun_clear(f, symbols->ring);
    return status;
}

static alice_status check_question(slong *variables, const alice_game_t game, const alice_alloc_t a,
                                   const alice_alloc_t b, slong digits, alice_ctx_t ctx)
{
    if (digits == ALICE_EXACT)
        return alice_fail(ctx, ALICE_INVALID, "saddle points need a positive number of digits");
    if (alice_game_rule(game) != ALICE_SEPARATE)
        return alice_fail(ctx, ALICE_INVALID, "saddle points need separate throws");
    alice_status status = alice_check_digits(digits, ctx);
    for (int player = 0; player < 2 && status == ALICE_OK; player++)
        status = check_player(variables + player, alice_game_probs(game, player),
                              player == 0 ? a : b, ctx);
    if (status == ALICE_OK && variables[0] == variables[1])
        return alice_fail(ctx, ALICE_INVALID,
                          "the players need different symbols, such as p and q");
    return status;
}

alice_status alice_saddle(alice_saddle_t res, const alice_game_t game, const alice_alloc_t a,
                          const alice_alloc_t b, slong digits, bool polynomials, alice_ctx_t ctx)
{
    alice_saddle_clear(res);
    alice_saddle_init(res);
    struct alice_saddle_impl *own = res->impl;
    const alice_symbols *symbols = &alice_game_probs(game, 0)->impl->symbols;
    slong variables[2] = {0, 0};
    alice_status status = check_question(variables, game, a, b, digits, ctx);
    if (status == ALICE_OK)
        status = alice_advantage(own->payoff, game, a, b, ALICE_EXACT, ctx);
    if (status != ALICE_OK)
        return status == ALICE_EXACT_LIMIT ? ALICE_LIMIT : status;
    for (int player = 0; player < 2; player++)
        memcpy(own->symbol[player], symbols->name[variables[player]], sizeof own->symbol[player]);
    if (alice_value_kind(own->payoff) == ALICE_CLOSED_FORM)
        return solve(own, symbols, variables, digits, polynomials, ctx);
    set_indifferent(own, 0);
    set_indifferent(own, 1);
    alice_value_set(own->set.value, own->payoff);
    return ALICE_OK;
}

const char *alice_saddle_symbol(const alice_saddle_t res, int player)
{
    return res->impl->symbol[player];
}

const alice_value_struct *alice_saddle_payoff(const alice_saddle_t res)
{
    return res->impl->payoff;
}

slong alice_saddle_points(const alice_saddle_t res)
{
    return res->impl->set.count[0] * res->impl->set.count[1];
}

const alice_value_struct *alice_saddle_at(const alice_saddle_t res, slong index, int player)
{
    const alice_saddle_set *set = &res->impl->set;
    return set->optimal[player] + (player == 0 ? index / set->count[1] : index % set->count[1]);
}

const alice_value_struct *alice_saddle_value(const alice_saddle_t res)
{
    return alice_saddle_points(res) > 0 ? res->impl->set.value : NULL;
}

bool alice_saddle_is_indifferent(const alice_saddle_t res, int player)
{
    return res->impl->indifferent[player];
}
