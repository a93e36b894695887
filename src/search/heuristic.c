#include "search/heuristic.h"

#include "lp/float_lp.h"
#include "lp/lp.h"
#include "search/cursor.h"
#include "search/walk.h"

enum {
    PAYOFF_BITS = 40,
    FEW_REPLIES = 3, /* a round, while the pools are small */
    MANY_REPLIES = 10
};
static const double least_gain = 0x1p-30, patience = 3e7, climbing_work = 3e7;

void alice_heuristic_clear(alice_heuristic *heuristic)
{
    for (slong i = 0; i < heuristic->pool->length; i++)
        flint_free(heuristic->payoff[i]);
    flint_free(heuristic->payoff);
    for (int player = 0; player < 2; player++) {
        alice_list_clear(heuristic->pool + player);
        flint_free(heuristic->chances[player]);
    }
    *heuristic = (alice_heuristic){0};
}

static bool is_small(const alice_heuristic *heuristic)
{
    return FLINT_MAX(heuristic->pool[0].length, heuristic->pool[1].length) <= ALICE_SMALL_POOL;
}

/* The tree need hold only so many of the best replies. */
static alice_status plant(alice_tree **tree, alice_solver *solver, int player,
                          const alice_list *allocs, const double *weights, slong best)
{
    alice_mixture against = {
        .allocs = allocs, .weights = weights, .by_classes = solver->by_classes, .undercut = best};
    return alice_solver_tree(tree, solver, player, against, 1);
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
        for (slong j = 0; j < columns; j++)
            heuristic->payoff[index] = alice_grow(heuristic->payoff[index], j, sizeof(double));
    }
    alice_list_push(own, a);
    heuristic->chances[player] = alice_grow(heuristic->chances[player], index, sizeof(double));
    heuristic->chances[player][index] = 0;
    for (slong i = 0; player == solver->players - 1 && i < heuristic->pool->length; i++)
        heuristic->payoff[i] = alice_grow(heuristic->payoff[i], columns, sizeof(double));

    alice_tree *tree;
    alice_status status =
        plant(&tree, solver, player, &(alice_list){own->at + index, 1}, &(double){1}, 1);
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
static alice_status solve_exactly(double *value, double *const *chances, double *const *entries,
                                  const slong *size, alice_solver *solver)
{
    fmpq *exact[2] = {_fmpq_vec_init(size[0]), _fmpq_vec_init(size[1])};
    fmpq_mat_t payoff;
    fmpq_t scaled;
    fmpq_mat_init(payoff, size[0], size[1]);
    fmpq_init(scaled);
    for (slong i = 0; i < size[0]; i++)
        for (slong j = 0; j < size[1]; j++)
            fmpz_set_d(fmpq_mat_entry_num(payoff, i, j), ldexp(entries[i][j], PAYOFF_BITS));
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

/* Solves the game between the chosen members of the pools, and gives the others no chance. Exact
 * pivots are safer, but on large pools they would take most of the search's time. */
static alice_status solve_chosen(double *value, double *const *chances, bool *const *chosen,
                                 const alice_heuristic *heuristic, alice_solver *solver)
{
    slong size[2] = {0, 0}, *index[2];
    double *weights[2];
    for (int player = 0; player < 2; player++) {
        slong length = heuristic->pool[player % solver->players].length;
        index[player] = alice_array(length, sizeof(slong));
        weights[player] = alice_array(length, sizeof(double));
        for (slong i = 0; i < length; i++)
            if (chosen[player % solver->players][i])
                index[player][size[player]++] = i;
    }
    double **rows = alice_array(size[0], sizeof *rows);
    double *entries = alice_array(size[0] * size[1], sizeof *entries);
    for (slong i = 0; i < size[0]; i++) {
        rows[i] = entries + i * size[1];
        for (slong j = 0; j < size[1]; j++)
            rows[i][j] = heuristic->payoff[index[0][i]][index[1][j]];
    }
    alice_status status = ALICE_OK;
    bool solved = false;
    if (!is_small(heuristic)) {
        solver->spent += pow((double)(size[0] + size[1]), 3) / 4;
        status = alice_float_lp(&solved, value, weights, rows, size, solver->ctx);
    }
    if (status == ALICE_OK && !solved)
        status = solve_exactly(value, weights, rows, size, solver);
    for (int player = 0; player < 2; player++) {
        for (slong i = 0; player < solver->players && i < size[player]; i++)
            chances[player][index[player][i]] = weights[player][i];
        flint_free(index[player]);
        flint_free(weights[player]);
    }
    flint_free(rows);
    flint_free(entries);
    return status;
}

typedef struct {
    double payoff;
    slong index;
} priced;

static int by_payoff(const void *x, const void *y)
{
    const priced *a = x, *b = y;
    if (a->payoff != b->payoff)
        return a->payoff > b->payoff ? -1 : 1;
    return (a->index > b->index) - (a->index < b->index);
}

/* Chooses also the few others of a player's pool that do best against the latest guess, and
 * returns the best of their payoffs. */
static double choose_more(bool *chosen, const alice_heuristic *heuristic,
                          const alice_solver *solver, int player)
{
    int other = alice_other(solver, player);
    const double *theirs = heuristic->chances[other];
    slong length = 0, most = ALICE_SMALL_POOL;
    priced *others = alice_array(heuristic->pool[player].length, sizeof *others);
    for (slong i = 0; i < heuristic->pool[player].length; i++)
        if (!chosen[i])
            others[length++].index = i;
    for (slong j = 0; j < heuristic->pool[other].length; j++) {
        most += theirs[j] > 0;
        for (priced *own = others; theirs[j] > 0 && own < others + length; own++)
            own->payoff += theirs[j] * (player ? -heuristic->payoff[j][own->index]
                                               : heuristic->payoff[own->index][j]);
    }
    qsort(others, length, sizeof *others, by_payoff);
    for (slong i = 0; i < FLINT_MIN(length, most); i++)
        chosen[others[i].index] = true;
    double best = length > 0 ? others->payoff : -INFINITY;
    flint_free(others);
    return best;
}

/* Solves the game between the pools. Most of a large pool was long since left behind, so it begins
 * with the last guess and what does best against that, and takes in more while any does better. */
static alice_status solve_pools(double *value, alice_heuristic *heuristic, alice_solver *solver)
{
    bool *chosen[2];
    for (int player = 0; player < 2; player++) {
        chosen[player] = alice_array(heuristic->pool[player].length, sizeof(bool));
        for (slong i = 0; i < heuristic->pool[player].length; i++)
            chosen[player][i] = heuristic->chances[player][i] > 0;
    }
    alice_status status = ALICE_OK;
    for (bool first = true; status == ALICE_OK; first = false) {
        bool beaten = first;
        for (int player = 0; player <= (solver->players == 2); player++)
            beaten |= choose_more(chosen[player], heuristic, solver, player) >
                      (player ? -*value : *value) + least_gain / 2;
        if (!beaten)
            break;
        status = solve_chosen(value, heuristic->chances, chosen, heuristic, solver);
    }
    flint_free(chosen[0]);
    flint_free(chosen[1]);
    return status;
}

/* Each player's weights go with her support; release them with flint_free, whatever the status. */
static alice_status guess(double *value, alice_list *support, double **weights,
                          alice_heuristic *heuristic, alice_solver *solver)
{
    *value = 0;
    alice_status status = solve_pools(value, heuristic, solver);
    for (int player = 0; player < 2; player++)
        weights[player] = alice_array(heuristic->pool[player].length, sizeof(double));
    for (int player = 0; status == ALICE_OK && player <= (solver->players == 2); player++) {
        alice_list_clear(support + player);
        for (slong i = 0; i < heuristic->pool[player].length; i++)
            if (heuristic->chances[player][i] > 0) {
                weights[player][support[player].length] = heuristic->chances[player][i];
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

/* In the first rounds with common throws, a better reply is mostly a few moves from one in use. */
static void climb_from(alice_list *res, const alice_list *starts, const alice_tree *tree,
                       double floor)
{
    alice_alloc_t a;
    alice_alloc_init(a);
    double work = 0;
    for (slong i = 0; i < starts->length && res->length < FEW_REPLIES; i++) {
        alice_alloc_copy(a, starts->at + i);
        if (climb(a, &work, tree) > floor)
            alice_list_add(res, a);
    }
    alice_alloc_clear(a);
}

static alice_status search_briefly(alice_list *res, alice_tree *tree, double floor, slong most,
                                   alice_solver *solver)
{
    alice_shortlist list = {.floor = floor, .keep = most};
    alice_status status = alice_tree_fill(tree, &solver->spent, solver->ctx);
    if (status == ALICE_OK)
        status = alice_walk(&list, &solver->spent, tree, patience, solver->ctx);
    for (slong i = 0; i < FLINT_MIN(list.length, most); i++)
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
    bool early = is_small(heuristic) && !solver->by_classes;
    alice_status status =
        plant(&tree, solver, player, support + player, weights, early ? FEW_REPLIES : 1);
    if (status == ALICE_OK && early && !tree->sorted)
        climb_from(&better, support + other, tree, target + least_gain);
    if (status == ALICE_OK && better.length == 0)
        status = search_briefly(&better, tree, target + least_gain,
                                early ? FEW_REPLIES : MANY_REPLIES, solver);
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
        bool outgrown = alice_solver_is_outgrown(solver, support);
        for (int player = 0; status == ALICE_OK && !outgrown && player < solver->players; player++)
            status = add_replies(&grown, heuristic, solver, player, support, weights[player],
                                 player ? 1 + value : 1 - value);
        flint_free(weights[0]);
        flint_free(weights[1]);
    }
    return status;
}
