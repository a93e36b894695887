/* Minimax strategies by double oracle. The guide guesses a core of allocations, the game on the
 * core is solved rigorously, and a search of all replies proves the solution or enlarges it. */
#include <alice/race.h>

#include "search/guide.h"
#include "search/restricted.h"
#include "search/unique.h"
#include "value/decimal.h"

enum {
    ALLOCS_SHOWN = 5
};

typedef struct alice_solution_impl solution;

static void play_in_proportion(solution *res, const alice_match *match)
{
    alice_alloc_t a;
    alice_alloc_init(a);
    for (int player = 0; player < match->players; player++) {
        alice_boxes_proportional(a, match->boxes + player, match->counters[player]);
        alice_strategy_set_pure(res->strategy + player, a);
    }
    alice_alloc_clear(a);
}

static void settle_foregone(solution *res, const alice_match *match)
{
    int winner = alice_match_sure_winner(match);
    alice_value_set_si(res->value, winner < 0 ? 0 : 1 - 2 * winner);
    play_in_proportion(res, match);
    for (int player = 0; player < match->players; player++)
        res->unique[player] =
            winner == 1 - player && match->boxes[player].length > 1 ? ALICE_NO : ALICE_YES;
}

static bool is_beaten(const solution *res)
{
    return res->replies[0].better->boxes > 0 || res->replies[1].better->boxes > 0;
}

/* In a degenerate game the core's solution need not be the guide's, and often loses to a reply
 * that the guide has met. That is quickly seen. */
static alice_status examine_both(solution *res, alice_match *match, const alice_guide *guide)
{
    alice_promise promises[2] = {{match, 0, res->strategy, res->value},
                                 {match, 1, res->strategy + 1, res->value}};
    alice_status status = ALICE_OK;
    for (int player = 0; status == ALICE_OK && player < match->players; player++)
        status = alice_screen(res->replies + player, promises + player,
                              guide->pool + alice_other(match, player));
    if (is_beaten(res))
        return status;
    for (int player = 0; status == ALICE_OK && player < match->players; player++)
        status = alice_examine(res->replies + player, promises + player,
                               &res->strategy[alice_other(match, player)].allocs);
    return status;
}

/* Solves the core and searches all replies. Balls spare the exact payoffs, but cannot show that
 * a further reply ties. */
static alice_status test_core(solution *res, alice_match *match, const alice_list *core,
                              const alice_guide *guide, slong digits)
{
    if (digits != ALICE_EXACT && (match->players == 2 || core->length > 1)) {
        alice_status status = alice_restricted_balls(res, match, core, digits);
        if (status == ALICE_OK)
            status = examine_both(res, match, guide);
        if (status == ALICE_OK ? is_beaten(res) || alice_solution_is_strict(res, match)
                               : status != ALICE_UNDECIDED)
            return status;
    }
    alice_status status = alice_restricted_exact(res, match, core);
    return status == ALICE_OK ? examine_both(res, match, guide) : status;
}

/* The core gives way to the guide's new guess only if that has left the core. */
static alice_status guess_again(alice_list *core, alice_guide *guide, alice_match *match)
{
    alice_list guess[2] = {{0}, {0}};
    alice_status status = alice_guide_run(guess, guide, match);
    bool moved = false;
    for (int player = 0; player < match->players; player++)
        for (slong i = 0; i < guess[player].length; i++)
            moved |= alice_list_find(core + player, guess[player].at + i) < 0;
    for (int player = 0; player < match->players; player++) {
        if (status == ALICE_OK && moved) {
            alice_list_clear(core + player);
            alice_list_extend(core + player, guess + player);
        }
        alice_list_clear(guess + player);
    }
    return status;
}

/* Each better reply joins the core. One that is clearly better, and new to the guide, has it
 * guess the core afresh. Both can happen only finitely often. */
static alice_status learn(alice_list *core, alice_guide *guide, const solution *res,
                          alice_match *match)
{
    alice_status status = ALICE_OK;
    bool news = false;
    for (int player = 0; status == ALICE_OK && player < match->players; player++) {
        const alice_replies *replies = res->replies + alice_other(match, player);
        if (replies->better->boxes == 0)
            continue;
        alice_list_push(core + player, replies->better);
        if (replies->clearly && alice_list_find(guide->pool + player, replies->better) < 0) {
            status = alice_guide_add(guide, match, player, replies->better);
            news = true;
        }
    }
    return status == ALICE_OK && news ? guess_again(core, guide, match) : status;
}

static void report_so_far(const alice_list *core, bool proved, alice_ctx_t ctx)
{
    alice_text text = {0};
    for (slong i = 0; i < FLINT_MIN(core->length, ALLOCS_SHOWN); i++) {
        alice_text_add(&text, " ");
        alice_text_add_alloc(&text, core->at + i);
    }
    alice_set_message(ctx, "%s; %s%s%s", alice_ctx_message(ctx),
                      proved ? "purity and uniqueness are open, but an optimal strategy uses"
                             : "the best strategy so far, not proved optimal, uses",
                      text.chars, core->length > ALLOCS_SHOWN ? " and others" : "");
    flint_free(text.chars);
}

static alice_status double_oracle(solution *res, alice_match *match, slong digits)
{
    alice_guide guide = {0};
    alice_list core[2] = {{0}, {0}};
    alice_alloc_t start;
    alice_alloc_init(start);
    alice_status status = ALICE_OK;
    for (int player = 0; status == ALICE_OK && player < match->players; player++) {
        alice_boxes_proportional(start, match->boxes + player, match->counters[player]);
        alice_list_push(core + player, start);
        status = alice_guide_add(&guide, match, player, start);
    }
    bool started = status == ALICE_OK;
    if (started)
        status = alice_guide_run(core, &guide, match);
    for (bool beaten = true; status == ALICE_OK && beaten;) {
        status = test_core(res, match, core, &guide, digits);
        beaten = is_beaten(res);
        if (status == ALICE_OK && beaten)
            status = learn(core, &guide, res, match);
    }
    bool proved = status == ALICE_OK;
    if (proved)
        status = alice_solution_classify(res, match);
    if (status != ALICE_OK && started)
        report_so_far(proved ? &res->strategy->allocs : core, proved, match->ctx);
    alice_alloc_clear(start);
    alice_list_clear(core);
    alice_list_clear(core + 1);
    alice_guide_clear(&guide);
    return status;
}

static bool all_boxes_equal(const alice_match *match)
{
    return alice_boxes_are_equal(match->boxes) && alice_boxes_are_equal(match->boxes + 1);
}

/* With separate throws into equal boxes, Lemma search:even needs no search, but names no rival. */
static alice_status split_evenly(solution *res, const alice_match *match, slong digits)
{
    play_in_proportion(res, match);
    for (int player = 0; player < match->players; player++) {
        alice_replies_reset(res->replies + player);
        res->unique[player] =
            res->counters[player] % match->boxes[player].live ? ALICE_NO : ALICE_YES;
    }
    alice_value_set_si(res->value, 0);
    if (match->players == 1)
        return ALICE_OK;
    return alice_advantage(res->value, res->game, res->strategy[0].allocs.at,
                           res->strategy[1].allocs.at, digits, match->ctx);
}

static alice_status solve(solution *res, slong digits, alice_ctx_t ctx)
{
    alice_match match;
    alice_status status = alice_match_init(&match, res->game, res->counters, ctx);
    res->players = match.players;
    if (status == ALICE_OK && alice_match_is_foregone(&match)) {
        settle_foregone(res, &match);
    } else if (status == ALICE_OK) {
        status = double_oracle(res, &match, digits);
        if (status == ALICE_LIMIT && alice_game_rule(res->game) == ALICE_SEPARATE &&
            all_boxes_equal(&match))
            status = split_evenly(res, &match, digits);
    }
    alice_match_clear(&match);
    return status;
}

alice_status alice_solve(alice_solution_t res, const alice_game_t game, slong counters,
                         slong opponent_counters, slong digits, alice_ctx_t ctx)
{
    alice_rule rule = alice_game_rule(game);
    if (rule == ALICE_EXPECTATION)
        return alice_fail(ctx, ALICE_INVALID, "only a race can be solved; best finds least means");
    alice_solution_t fresh;
    alice_solution_init(fresh);
    fresh->impl->counters[0] = counters;
    fresh->impl->counters[1] = opponent_counters;
    alice_status status = alice_check_digits(digits, ctx);
    if (status == ALICE_OK)
        status =
            alice_game_set(fresh->impl->game, alice_game_probs(game, 0),
                           game->impl->symmetric ? NULL : alice_game_probs(game, 1), rule, ctx);
    if (status == ALICE_OK)
        status = solve(fresh->impl, digits, ctx);
    if (status != ALICE_OK) {
        alice_solution_clear(fresh);
        alice_solution_init(fresh);
    }
    alice_solution_clear(res);
    *res = *fresh;
    return status;
}
