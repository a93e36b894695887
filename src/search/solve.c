/* Minimax strategies by double oracle. The heuristic guesses a support of allocations, the game on
 * the support is solved rigorously, and a search of all replies proves the solution or enlarges it.
 */
#include "search/solve.h"

#include <alice/race.h>

#include "search/heuristic.h"
#include "search/restricted.h"
#include "search/unique.h"
#include "value/decimal.h"

enum {
    ALLOCS_SHOWN = 5,
    MOST_LISTED = 12
};

typedef struct alice_solution_impl solution;

static void play_in_proportion(solution *res, const alice_solver *solver)
{
    alice_alloc_t a;
    alice_alloc_init(a);
    for (int player = 0; player < solver->players; player++) {
        alice_boxes_proportional(a, solver->boxes + player, solver->counters[player]);
        alice_strategy_set_pure(res->strategy + player, a);
    }
    alice_alloc_clear(a);
}

static void settle_foregone(solution *res, const alice_solver *solver)
{
    int winner = alice_solver_sure_winner(solver);
    alice_value_set_si(res->value, winner < 0 ? 0 : 1 - 2 * winner);
    play_in_proportion(res, solver);
    for (int player = 0; player < solver->players; player++)
        res->unique[player] =
            winner == 1 - player && solver->boxes[player].length > 1 ? ALICE_NO : ALICE_YES;
}

static bool is_beaten(const solution *res)
{
    return res->replies[0].better->boxes > 0 || res->replies[1].better->boxes > 0;
}

/* In a degenerate game the support's solution need not be the heuristic's, and often loses to a
 * reply that the heuristic has met. That is quickly seen. */
static alice_status search_replies(solution *res, alice_solver *solver,
                                   const alice_heuristic *heuristic)
{
    alice_guarantee guarantees[2] = {{solver, 0, res->strategy, res->value},
                                     {solver, 1, res->strategy + 1, res->value}};
    alice_status status = ALICE_OK;
    for (int player = 0; status == ALICE_OK && player < solver->players; player++)
        status = alice_replies_try(res->replies + player, guarantees + player,
                                   heuristic->pool + alice_other(solver, player));
    if (is_beaten(res))
        return status;
    for (int player = 0; status == ALICE_OK && player < solver->players; player++)
        status = alice_replies_search(res->replies + player, guarantees + player,
                                      &res->strategy[alice_other(solver, player)].allocs);
    return status;
}

/* Solves the support and searches all replies. Balls spare the exact payoffs, but cannot show that
 * a further reply ties. */
static alice_status test_support(solution *res, alice_solver *solver, const alice_list *support,
                                 const alice_heuristic *heuristic, slong digits)
{
    if (digits != ALICE_EXACT && (solver->players == 2 || support->length > 1)) {
        alice_status status = alice_restricted_balls(res, solver, support, digits);
        if (status == ALICE_OK)
            status = search_replies(res, solver, heuristic);
        if (status == ALICE_OK ? is_beaten(res) || alice_solution_is_strict(res, solver)
                               : status != ALICE_UNDECIDED)
            return status;
    }
    alice_status status = alice_restricted_exact(res, solver, support);
    return status == ALICE_OK ? search_replies(res, solver, heuristic) : status;
}

/* The support gives way to the heuristic's new guess only if that has left the support. */
static alice_status guess_again(alice_list *support, alice_heuristic *heuristic,
                                alice_solver *solver)
{
    alice_list guess[2] = {{0}, {0}};
    alice_status status = alice_heuristic_run(guess, heuristic, solver);
    bool moved = false;
    for (int player = 0; player < solver->players; player++)
        for (slong i = 0; i < guess[player].length; i++)
            moved |= alice_list_find(support + player, guess[player].at + i) < 0;
    for (int player = 0; player < solver->players; player++) {
        if (status == ALICE_OK && moved) {
            alice_list_clear(support + player);
            alice_list_extend(support + player, guess + player);
        }
        alice_list_clear(guess + player);
    }
    return status;
}

/* Each better reply joins the support. One that is clearly better, and new to the heuristic, has it
 * guess the support afresh. Both can happen only finitely often. */
static alice_status learn(alice_list *support, alice_heuristic *heuristic, const solution *res,
                          alice_solver *solver)
{
    alice_status status = ALICE_OK;
    bool news = false;
    for (int player = 0; status == ALICE_OK && player < solver->players; player++) {
        const alice_replies *replies = res->replies + alice_other(solver, player);
        if (replies->better->boxes == 0)
            continue;
        alice_list_push(support + player, replies->better);
        if (replies->clearly && alice_list_find(heuristic->pool + player, replies->better) < 0) {
            status = alice_heuristic_add(heuristic, solver, player, replies->better);
            news = true;
        }
    }
    return status == ALICE_OK && news ? guess_again(support, heuristic, solver) : status;
}

/* Balls cannot settle a tie between rivals or in the rounding of a margin, so the support is then
 * solved exactly. A rival that is still open, or past a limit on size, goes unnamed. */
static alice_status name_rival(solution *res, alice_solver *solver, int player,
                               const alice_list *support)
{
    alice_guarantee guarantee = {solver, player, res->strategy + player, res->value};
    bool unique = res->unique[player] == ALICE_YES;
    alice_status status = alice_replies_name_rival(res->replies + player, &guarantee, unique);
    if (status == ALICE_UNDECIDED && !alice_guarantee_is_exact(&guarantee)) {
        status = alice_restricted_exact(res, solver, support);
        if (status == ALICE_OK)
            status = alice_replies_name_rival(res->replies + player, &guarantee, unique);
    }
    return status == ALICE_TIMEOUT || status == ALICE_CANCELLED ? status : ALICE_OK;
}

static void report_so_far(const alice_list *allocs, const char *claim, bool by_classes,
                          alice_ctx_t ctx)
{
    alice_text text = {0};
    for (slong i = 0; i < FLINT_MIN(allocs->length, ALLOCS_SHOWN); i++) {
        alice_text_add(&text, " ");
        alice_text_add_alloc(&text, allocs->at + i);
    }
    alice_ctx_set_message(ctx, "%s; %s uses%s%s%s", alice_ctx_message(ctx), claim, text.chars,
                          allocs->length > ALLOCS_SHOWN ? " and others" : "",
                          by_classes ? ", in every order of equally likely boxes" : "");
    flint_free(text.chars);
}

/* Begins the pools anew with the supports, and guesses from there. */
static alice_status start_guessing(alice_list *support, alice_heuristic *heuristic,
                                   alice_solver *solver)
{
    alice_heuristic_clear(heuristic);
    alice_status status = ALICE_OK;
    for (int player = 0; player < solver->players; player++)
        for (slong i = 0; status == ALICE_OK && i < support[player].length; i++)
            status = alice_heuristic_add(heuristic, solver, player, support[player].at + i);
    return status == ALICE_OK ? alice_heuristic_run(support, heuristic, solver) : status;
}

/* Some optimal strategies treat equally likely boxes alike (search:classes). They use more
 * allocations than need be, but make a far smaller game, and one that is seldom degenerate. */
static alice_status turn_to_classes(alice_list *support, alice_heuristic *heuristic,
                                    alice_solver *solver)
{
    solver->by_classes = true;
    for (int player = 0; player < solver->players; player++) {
        alice_list leaders = {0};
        for (slong i = 0; i < support[player].length; i++) {
            alice_boxes_make_leader(support[player].at + i, solver->boxes);
            alice_list_add(&leaders, support[player].at + i);
        }
        alice_list_clear(support + player);
        support[player] = leaders;
    }
    return start_guessing(support, heuristic, solver);
}

static alice_status find_equilibrium(solution *res, alice_list *support, alice_heuristic *heuristic,
                                     alice_solver *solver, slong digits)
{
    play_in_proportion(res, solver);
    for (int player = 0; player < solver->players; player++)
        alice_list_extend(support + player, &res->strategy[player].allocs);
    alice_status status = start_guessing(support, heuristic, solver);
    for (bool beaten = true; status == ALICE_OK && beaten;) {
        if (alice_solver_is_outgrown(solver, support))
            status = turn_to_classes(support, heuristic, solver);
        if (status == ALICE_OK)
            status = test_support(res, solver, support, heuristic, digits);
        beaten = is_beaten(res);
        if (status == ALICE_OK && beaten)
            status = learn(support, heuristic, res, solver);
    }
    return status;
}

/* Only exact numbers can show that one member of a class is as good as all of them. */
static alice_status describe(solution *res, const alice_list *support,
                             const alice_heuristic *heuristic, alice_solver *solver)
{
    alice_status status = alice_solution_classify(res, solver);
    if (status == ALICE_UNDECIDED && alice_value_kind(res->value) != ALICE_RATIONAL) {
        status = test_support(res, solver, support, heuristic, ALICE_EXACT);
        if (status == ALICE_OK)
            status = alice_solution_classify(res, solver);
    }
    for (int player = 0; status == ALICE_OK && player < solver->players; player++)
        status = name_rival(res, solver, player, support);
    return status;
}

static alice_status double_oracle(solution *res, alice_solver *solver, slong digits)
{
    alice_heuristic heuristic = {0};
    alice_list support[2] = {{0}, {0}};
    alice_status status = find_equilibrium(res, support, &heuristic, solver, digits);
    if (status == ALICE_OK) {
        status = describe(res, support, &heuristic, solver);
        if (status != ALICE_OK)
            report_so_far(&res->strategy->allocs,
                          "purity, uniqueness or the rival is open, but an optimal strategy",
                          res->strategy->by_classes, solver->ctx);
    } else if (solver->spent > 0) {
        report_so_far(support, "the best strategy so far, not proved optimal,", solver->by_classes,
                      solver->ctx);
    }
    for (int player = 0; status == ALICE_OK && player < solver->players; player++) {
        status = alice_strategy_unfold(res->strategy + player, solver->boxes, solver->ctx);
        if (status != ALICE_OK)
            report_so_far(&res->strategy[player].allocs,
                          player ? "an optimal strategy of the second player"
                                 : "an optimal strategy",
                          true, solver->ctx);
    }
    alice_list_clear(support);
    alice_list_clear(support + 1);
    alice_heuristic_clear(&heuristic);
    return status;
}

static bool has_equal_boxes(const alice_boxes *boxes)
{
    for (slong d = 1; d < boxes->live; d++)
        if (boxes->kind[d] < d)
            return true;
    return false;
}

static bool all_boxes_equal(const alice_solver *solver)
{
    return alice_boxes_are_equal(solver->boxes) && alice_boxes_are_equal(solver->boxes + 1);
}

/* With separate throws into equal boxes, the even split is best (search:even). That needs no
 * search, but names no rival. */
static alice_status split_evenly(solution *res, const alice_solver *solver, slong digits)
{
    play_in_proportion(res, solver);
    for (int player = 0; player < solver->players; player++) {
        alice_replies_reset(res->replies + player);
        res->unique[player] =
            res->counters[player] % solver->boxes[player].live ? ALICE_NO : ALICE_YES;
    }
    alice_value_set_si(res->value, 0);
    if (solver->players == 1)
        return ALICE_OK;
    return alice_advantage(res->value, res->game, res->strategy[0].allocs.at,
                           res->strategy[1].allocs.at, digits, solver->ctx);
}

static alice_status solve(solution *res, slong most_listed, slong digits, alice_ctx_t ctx)
{
    alice_solver solver;
    alice_status status = alice_solver_init(&solver, res->game, res->counters, ctx);
    res->players = solver.players;
    if (status == ALICE_OK && alice_solver_is_foregone(&solver)) {
        settle_foregone(res, &solver);
    } else if (status == ALICE_OK) {
        if (alice_game_rule(res->game) == ALICE_COMMON && has_equal_boxes(solver.boxes))
            solver.most_listed = most_listed;
        status = double_oracle(res, &solver, digits);
        if (status == ALICE_LIMIT && alice_game_rule(res->game) == ALICE_SEPARATE &&
            all_boxes_equal(&solver))
            status = split_evenly(res, &solver, digits);
    }
    alice_solver_clear(&solver);
    return status;
}

alice_status alice_solve_listing(alice_solution_t res, const alice_game_t game, slong counters,
                                 slong opponent_counters, slong most_listed, slong digits,
                                 alice_ctx_t ctx)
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
        status = solve(fresh->impl, most_listed, digits, ctx);
    if (status != ALICE_OK) {
        alice_solution_clear(fresh);
        alice_solution_init(fresh);
    }
    alice_solution_clear(res);
    *res = *fresh;
    return status;
}

alice_status alice_solve(alice_solution_t res, const alice_game_t game, slong counters,
                         slong opponent_counters, slong digits, alice_ctx_t ctx)
{
    return alice_solve_listing(res, game, counters, opponent_counters, MOST_LISTED, digits, ctx);
}
