#include "search/heuristic.h"

#include "lp/float_lp.h"
#include "lp/lp.h"
#include "search/cursor.h"
#include "search/walk.h"

enum {
    PAYOFF_BITS = 40,
    REPLIES_PER_ROUND = 3
};
static const double least_gain = 0x1p-30, patience = 3e7, climbing_work = 3e7;

void alice_heuristic_clear(alice_heuristic *heuristic)
{
    for (slong i = 0; i < heuristic->pool->length; i++)
        flint_free(heuristic->payoff[i]);
    flint_free(heuristic->payoff);
    alice_list_clear(heuristic->pool);
    alice_list_clear(heuristic->pool + 1);
}

alice_status alice_heuristic_add(alice_heuristic *heuristic, alice_solver *solver, int player,
                                 const alice_alloc_t a)
{
    alice_list *own = heuristic->pool + player,
               *theirs = heuristic->pool + alice_other(solver, player);
    slong index = own->length, columns = heuristic->pool[solver->players - 1].length;
    if (player == 0) {
        heuristic->payoff = alice_grow(heuristic->payoff, index, sizeof *heuristic->payoff);
        heuristic->payoff[index] = NULL;
    }
    alice_list_push(own, a);
    for (slong i = 0; i < heuristic->pool->length; i++)
        heuristic->payoff[i] = flint_realloc(heuristic->payoff[i], (columns + 1) * sizeof(double));

    alice_tree *tree;
    alice_status status = alice_solver_tree(&tree, solver, player,
                                            &(alice_list){own->at + index, 1}, &(double){1}, 1);
    for (slong j = 0; status == ALICE_OK && j < theirs->length; j++) {
        double lower, upper;
        alice_tree_score(&lower, &upper, tree, theirs->at + j);
        double loss = own == theirs && j == index ? 0 : (lower + upper) / 2 - 1;
        if (player == 0)
            heuristic->payoff[index][j] = -loss;
        if (player == solver->players - 1)
            heuristic->payoff[j][index] = loss;
    }
    return status;
}

/* The same as alice_float_lp, but exact for the payoffs cut to PAYOFF_BITS. */
static alice_status solve_exactly(double *value, double *const *chances,
                                  const alice_heuristic *heuristic, const slong *size,
                                  alice_solver *solver)
{
    fmpq *exact[2] = {_fmpq_vec_init(size[0]), _fmpq_vec_init(size[1])};
    fmpq_mat_t payoff;
    fmpq_t scaled;
    fmpq_mat_init(payoff, size[0], size[1]);
    fmpq_init(scaled);
    for (slong i = 0; i < size[0]; i++)
        for (slong j = 0; j < size[1]; j++)
            fmpz_set_d(fmpq_mat_entry_num(payoff, i, j),
                       ldexp(heuristic->payoff[i][j], PAYOFF_BITS));
    solver->spent += alice_lp_work(payoff);
    alice_status status = alice_check_spent(solver->spent, solver->ctx);
    if (status == ALICE_OK)
        status = alice_lp_solve(scaled, exact[0], exact[1], payoff, solver->ctx);
    *value = ldexp(fmpq_get_d(scaled), -PAYOFF_BITS);
    for (int player = 0; player < 2; player++) {
        for (slong i = 0; i < size[player]; i++)
            chances[player][i] = fmpq_get_d(exact[player] + i);
        _fmpq_vec_clear(exact[player], size[player]);
    }
    fmpq_mat_clear(payoff);
    fmpq_clear(scaled);
    return status;
}

/* Solves the game between the pools. Each player's weights go with her support; release them with
 * flint_free, whatever the status. Exact pivots are safer, but on large pools they would take
 * most of the search's time. */
static alice_status guess(double *value, alice_list *support, double **weights,
                          const alice_heuristic *heuristic, alice_solver *solver)
{
    slong size[2] = {heuristic->pool->length, heuristic->pool[solver->players - 1].length};
    for (int player = 0; player < 2; player++)
        weights[player] = alice_array(size[player], sizeof(double));
    alice_status status = ALICE_OK;
    bool solved = false;
    if (FLINT_MIN(size[0], size[1]) > ALICE_SMALL_POOL) {
        solver->spent += pow((double)(size[0] + size[1]), 3) / 4;
        status = alice_float_lp(&solved, value, weights, heuristic->payoff, size, solver->ctx);
    }
    if (status == ALICE_OK && !solved)
        status = solve_exactly(value, weights, heuristic, size, solver);
    for (int player = 0; status == ALICE_OK && player <= (solver->players == 2); player++) {
        alice_list_clear(support + player);
        for (slong i = 0; i < size[player]; i++)
            if (weights[player][i] > 0) {
                weights[player][support[player].length] = weights[player][i];
                alice_list_push(support + player, heuristic->pool[player].at + i);
            }
    }
    return status;
}

static double score_of(const alice_tree *tree, const alice_alloc_t a)
{
    double lower, upper;
    alice_tree_score(&lower, &upper, tree, a);
    return lower;
}

/* Moves one counter at a time while that raises the score, and returns the score reached. */
static double climb(alice_alloc_t a, double *work, const alice_tree *tree)
{
    const slong *box = tree->boxes->box, moves = tree->depth * tree->depth;
    double best = score_of(tree, a);
    for (slong move = 0, idle = 0; idle < moves && *work < climbing_work; idle++) {
        slong *from = a->counts + box[move / tree->depth],
              *to = a->counts + box[move % tree->depth];
        move = (move + 1) % moves;
        if (from == to || *from == 0)
            continue;
        --*from;
        ++*to;
        double score = score_of(tree, a);
        *work += 100 + 0.3 * (double)tree->depth * (double)tree->width;
        if (score > best + least_gain) {
            best = score;
            idle = 0;
        } else {
            ++*from;
            --*to;
        }
    }
    return best;
}

/* With common throws the guess takes many rounds, and in most of them a better reply is a few
 * moves from one in use. That spares filling the tree. */
static void climb_from(alice_list *res, const alice_list *starts, const alice_tree *tree,
                       double floor)
{
    alice_alloc_t a;
    alice_alloc_init(a);
    double work = 0;
    for (slong i = 0; i < starts->length && res->length < REPLIES_PER_ROUND; i++) {
        alice_alloc_copy(a, starts->at + i);
        if (climb(a, &work, tree) > floor)
            alice_list_add(res, a);
    }
    alice_alloc_clear(a);
}

static alice_status search_briefly(alice_list *res, alice_tree *tree, double floor,
                                   alice_solver *solver)
{
    alice_shortlist list = {.floor = floor, .keep = REPLIES_PER_ROUND};
    alice_status status = alice_tree_fill(tree, &solver->spent, solver->ctx);
    if (status == ALICE_OK)
        status = alice_walk(&list, &solver->spent, tree, patience, solver->ctx);
    for (slong i = 0; i < FLINT_MIN(list.length, REPLIES_PER_ROUND); i++)
        if (list.at[i].lower > floor)
            alice_list_push(res, list.at[i].alloc);
    alice_shortlist_clear(&list);
    return status;
}

static alice_status add_replies(bool *grown, alice_heuristic *heuristic, alice_solver *solver,
                                int player, const alice_list *support, const double *weights,
                                double target)
{
    int other = alice_other(solver, player);
    alice_tree *tree;
    alice_list better = {0};
    alice_status status = alice_solver_tree(&tree, solver, player, support + player, weights, 1);
    if (status == ALICE_OK && !tree->sorted)
        climb_from(&better, support + other, tree, target + least_gain);
    if (status == ALICE_OK && better.length == 0)
        status = search_briefly(&better, tree, target + least_gain, solver);
    for (slong i = 0; status == ALICE_OK && i < better.length; i++)
        if (alice_list_find(heuristic->pool + other, better.at + i) < 0) {
            status = alice_heuristic_add(heuristic, solver, other, better.at + i);
            *grown = true;
        }
    alice_list_clear(&better);
    return status;
}

alice_status alice_heuristic_run(alice_list *support, alice_heuristic *heuristic,
                                 alice_solver *solver)
{
    alice_status status = ALICE_OK;
    for (bool grown = true; status == ALICE_OK && grown;) {
        double value, *weights[2];
        grown = false;
        status = guess(&value, support, weights, heuristic, solver);
        for (int player = 0; status == ALICE_OK && player < solver->players; player++)
            status = add_replies(&grown, heuristic, solver, player, support, weights[player],
                                 player ? 1 + value : 1 - value);
        flint_free(weights[0]);
        flint_free(weights[1]);
    }
    return status;
}
