/* Let x be optimal, A the allocations that tie with the opponent's strategy, and D the replies
 * that tie with x. With g(a) = [x does not use a] + sum over b in D of (V(a, b) - v), x is unique
 * just if the game V - v + e g on A by D has the value 0 for small e > 0 (search:unique).
 * Between classes, that shows only that x is unique up to shifts within them (search:classes). */
#include "search/unique.h"

#include "lp/lp.h"
#include "search/classes.h"
#include "search/restricted.h"
#include "search/shift.h"

enum {
    MAX_TIES = 64, /* with more, the exact game between the ties is not solved */
    FIRST_BONUS_BITS = 16
};

static void set_swapped(alice_alloc_t res, const alice_alloc_t a, slong box, slong other)
{
    alice_alloc_copy(res, a);
    res->counts[box] = a->counts[other];
    res->counts[other] = a->counts[box];
}

/* The replies that tie with `player`'s strategy, or more than `most` of them. With separate
 * throws, swapping equal boxes changes no payoff, and the sorted ones are enough. So are
 * the leaders, if the game is between classes. */
static void all_ties(alice_list *res, const struct alice_solution_impl *solution,
                     const alice_solver *solver, int player, slong most)
{
    const alice_replies *replies = solution->replies + player;
    alice_list_extend(res, &replies->ties);
    if (alice_game_rule(solver->game) != ALICE_COMMON || solver->by_classes)
        return;
    const alice_boxes *boxes = solver->boxes;
    alice_alloc_t image;
    alice_alloc_init(image);
    for (slong i = 0; i < res->length && res->length <= most; i++)
        for (slong d = 0; d < boxes->live; d++)
            if (replies->above[d] >= 0) {
                set_swapped(image, res->at + i, boxes->box[d], boxes->box[replies->above[d]]);
                alice_list_add(res, image);
            }
    alice_alloc_clear(image);
}

bool alice_solution_is_strict(const struct alice_solution_impl *solution,
                              const alice_solver *solver)
{
    bool strict = true;
    for (int player = 0; player < solver->players; player++) {
        slong used = solution->strategy[alice_other(solver, player)].allocs.length;
        alice_list ties = {0};
        all_ties(&ties, solution, solver, player, used);
        strict &= ties.length == used;
        alice_list_clear(&ties);
    }
    return strict;
}

/* Whether swapping two equally likely boxes is seen to give another strategy. */
static bool has_mirror_image(const alice_strategy *strategy, const alice_boxes *boxes)
{
    bool differs = false;
    alice_alloc_t image;
    alice_alloc_init(image);
    for (slong d = 1; !differs && d < boxes->live; d++)
        for (slong i = 0; !differs && boxes->kind[d] < d && i < strategy->allocs.length; i++) {
            set_swapped(image, strategy->allocs.at + i, boxes->box[d], boxes->box[d - 1]);
            slong j = alice_list_find(&strategy->allocs, image);
            differs = j < 0 || (alice_value_kind(strategy->chances) == ALICE_RATIONAL &&
                                !fmpq_equal(strategy->chances[i].impl->rational,
                                            strategy->chances[j].impl->rational));
        }
    alice_alloc_clear(image);
    return differs;
}

/* Adds to each row 2^-bits times its share in every inequality that is tight at the strategy. */
static void add_bonus(fmpq_mat_t res, const fmpq_mat_t surplus, const alice_list *rows,
                      const alice_list *used, slong bits)
{
    fmpq_t bonus;
    fmpq_init(bonus);
    for (slong i = 0; i < rows->length; i++) {
        fmpq_set_si(bonus, alice_list_find(used, rows->at + i) < 0, 1);
        for (slong j = 0; j < fmpq_mat_ncols(surplus); j++)
            fmpq_add(bonus, bonus, fmpq_mat_entry(surplus, i, j));
        fmpq_div_2exp(bonus, bonus, bits);
        for (slong j = 0; j < fmpq_mat_ncols(surplus); j++)
            fmpq_add(fmpq_mat_entry(res, i, j), fmpq_mat_entry(surplus, i, j), bonus);
    }
    fmpq_clear(bonus);
}

static bool never_loses(const fmpq *chances, const fmpq_mat_t surplus)
{
    bool safe = true;
    fmpq_t total;
    fmpq_init(total);
    for (slong j = 0; safe && j < fmpq_mat_ncols(surplus); j++) {
        fmpq_zero(total);
        for (slong i = 0; i < fmpq_mat_nrows(surplus); i++)
            fmpq_addmul(total, chances + i, fmpq_mat_entry(surplus, i, j));
        safe = fmpq_sgn(total) >= 0;
    }
    fmpq_clear(total);
    return safe;
}

/* Rewards deviating from the strategy by less and less, until it does not pay or is optimal. */
static alice_status test_uniqueness(alice_verdict *unique, const fmpq_mat_t surplus,
                                    const alice_list *rows, const alice_list *used, alice_ctx_t ctx)
{
    slong columns = fmpq_mat_ncols(surplus);
    fmpq *own = _fmpq_vec_init(rows->length), *theirs = _fmpq_vec_init(columns);
    fmpq_mat_t rewarded;
    fmpq_t gain;
    fmpq_mat_init(rewarded, rows->length, columns);
    fmpq_init(gain);
    alice_status status = ALICE_OK;
    for (slong bits = FIRST_BONUS_BITS; status == ALICE_OK && *unique == ALICE_UNKNOWN; bits *= 4) {
        add_bonus(rewarded, surplus, rows, used, bits);
        status = alice_lp_solve(gain, own, theirs, rewarded, ctx);
        if (status == ALICE_OK && fmpq_is_zero(gain))
            *unique = ALICE_YES;
        else if (status == ALICE_OK && never_loses(own, surplus))
            *unique = ALICE_NO;
    }
    _fmpq_vec_clear(own, rows->length);
    _fmpq_vec_clear(theirs, columns);
    fmpq_mat_clear(rewarded);
    fmpq_clear(gain);
    return status;
}

static alice_status decide_unique(struct alice_solution_impl *solution, alice_solver *solver,
                                  int player)
{
    alice_list rows = {0}, columns = {0};
    all_ties(&rows, solution, solver, alice_other(solver, player), MAX_TIES);
    all_ties(&columns, solution, solver, player, MAX_TIES);
    alice_status status = ALICE_OK;
    if (rows.length <= MAX_TIES && columns.length <= MAX_TIES) {
        fmpq_mat_t surplus;
        fmpq_mat_init(surplus, rows.length, columns.length);
        status = alice_restricted_payoffs(surplus, solver, player, &rows, &columns);
        for (slong i = 0; i < rows.length; i++)
            for (slong j = 0; j < columns.length; j++)
                (player ? fmpq_add : fmpq_sub)(fmpq_mat_entry(surplus, i, j),
                                               fmpq_mat_entry(surplus, i, j),
                                               solution->value->impl->rational);
        if (status == ALICE_OK)
            status = test_uniqueness(solution->unique + player, surplus, &rows,
                                     &solution->strategy[player].allocs, solver->ctx);
        fmpq_mat_clear(surplus);
    }
    alice_list_clear(&rows);
    alice_list_clear(&columns);
    return status == ALICE_EXACT_LIMIT ? ALICE_OK : status;
}

/* What the opponent uses, or of her classes all that `a` can tell apart. */
static alice_status list_used(alice_list *res, const alice_strategy *theirs, const alice_alloc_t a,
                              const alice_solver *solver)
{
    alice_status status = ALICE_OK;
    if (!theirs->by_classes)
        alice_list_extend(res, &theirs->allocs);
    for (slong j = 0; theirs->by_classes && status == ALICE_OK && j < theirs->allocs.length; j++)
        status = alice_class_members(res, solver->boxes, theirs->allocs.at + j, a, solver->ctx);
    return status;
}

/* Adopts `a` as the player's strategy if it is optimal. Most fail against the opponent's own. */
static alice_status try_pure(struct alice_solution_impl *solution, alice_solver *solver, int player,
                             const alice_alloc_t a)
{
    alice_list theirs = {0};
    alice_strategy pure = {0};
    alice_replies replies;
    alice_strategy_set_pure(&pure, a);
    alice_replies_init(&replies);
    alice_guarantee guarantee = {solver, player, &pure, solution->value};
    alice_measure shortfall = alice_shortfall(&guarantee);
    int sign = 0;
    alice_status status =
        list_used(&theirs, solution->strategy + alice_other(solver, player), a, solver);
    for (slong j = 0; status == ALICE_OK && sign == 0 && j < theirs.length; j++)
        status = alice_measure_sign(&sign, theirs.at + j, &shortfall);
    if (status == ALICE_OK && sign == 0)
        status = alice_guarantee_is_exact(&guarantee)
                     ? alice_replies_search(&replies, &guarantee, &theirs)
                     : alice_fail(solver->ctx, ALICE_UNDECIDED, "the value is not exact");
    if (status == ALICE_OK && sign == 0 && replies.better->boxes == 0) {
        alice_replies old = solution->replies[player];
        solution->replies[player] = replies;
        replies = old;
        alice_strategy_set_pure(solution->strategy + player, a);
        solution->unique[player] = ALICE_NO;
    }
    alice_list_clear(&theirs);
    alice_strategy_clear(&pure);
    alice_replies_clear(&replies);
    return status;
}

static bool is_pure(const alice_strategy *strategy)
{
    return alice_value_kind(strategy->chances) == ALICE_RATIONAL &&
           fmpq_is_one(strategy->chances->impl->rational);
}

/* A pure optimum ties with the opponent's strategy, and so do its mirror images. */
static alice_status seek_pure(struct alice_solution_impl *solution, alice_solver *solver,
                              int player)
{
    alice_list candidates = {0};
    alice_list_extend(&candidates, &solution->replies[alice_other(solver, player)].ties);
    alice_list_sort(&candidates);
    alice_status status = ALICE_OK;
    for (slong i = 0;
         status == ALICE_OK && !is_pure(solution->strategy + player) && i < candidates.length; i++)
        status = try_pure(solution, solver, player, candidates.at + i);
    alice_list_clear(&candidates);
    return status;
}

/* A strategy between classes is unique if it is so among them, and cannot be shifted within them.
 */
static alice_status classify_classes(struct alice_solution_impl *solution, alice_solver *solver,
                                     int player, bool strict)
{
    alice_verdict shifts, *unique = solution->unique + player;
    alice_status status =
        alice_can_shift(&shifts, solver, player, &solution->strategy[player].allocs,
                        &solution->replies[player].ties);
    if (status == ALICE_OK && shifts != ALICE_YES && !strict)
        status = decide_unique(solution, solver, player);
    if (shifts != ALICE_NO && *unique != ALICE_NO)
        *unique = shifts == ALICE_YES ? ALICE_NO : ALICE_UNKNOWN;
    return status;
}

alice_status alice_solution_classify(struct alice_solution_impl *solution, alice_solver *solver)
{
    bool strict = alice_solution_is_strict(solution, solver);
    alice_status status = ALICE_OK;
    for (int player = 0; status == ALICE_OK && player < solver->players; player++) {
        solution->unique[player] = strict ? ALICE_YES : ALICE_UNKNOWN;
        if (solver->by_classes)
            status = classify_classes(solution, solver, player, strict);
        else if (has_mirror_image(solution->strategy + player, solver->boxes + player))
            solution->unique[player] = ALICE_NO;
        else if (!strict)
            status = decide_unique(solution, solver, player);
    }
    /* The class of a pure optimum is optimal too, so a strict solution would be that class. */
    for (int player = 0; status == ALICE_OK && player < solver->players; player++)
        if (solution->unique[player] != ALICE_YES &&
            (!strict || solution->strategy[player].allocs.length == 1))
            status = seek_pure(solution, solver, player);
    return status;
}
