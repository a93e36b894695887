#include "search/restricted.h"

#include "lp/lp.h"
#include "value/decimal.h"

#include ALICE_ARB_HEADER(arb_mat.h)

enum {
    SPARE_BITS = 64, /* for an ill-conditioned system */
    BALL_TRIES = 2
};

alice_status alice_restricted_payoffs(fmpq_mat_t res, alice_solver *solver, int player,
                                      const alice_list *rows, const alice_list *columns)
{
    alice_status status = ALICE_OK;
    for (slong i = 0; i < rows->length; i++)
        for (slong j = 0; status == ALICE_OK && j < columns->length; j++)
            status = alice_solver_exact(fmpq_mat_entry(res, i, j), solver, player, rows->at + i,
                                        columns->at + j);
    return status;
}

/* Whether there is just one way for the player to make the payoff of a square game the same against
 * every reply, and it uses all her allocations. If so, writes that payoff and her chances. */
static bool equalise_exactly(fmpq_t value, fmpq *chances, const fmpq_mat_t payoff, int player)
{
    slong size = fmpq_mat_nrows(payoff);
    fmpq_mat_t system, sum, solution, product;
    fmpq_mat_init(system, size + 1, size + 1);
    fmpq_mat_init(sum, size + 1, 1);
    fmpq_mat_init(solution, size + 1, 1);
    fmpq_mat_init(product, size + 1, 1);
    fmpq_one(fmpq_mat_entry(sum, size, 0));
    for (slong j = 0; j < size; j++) {
        fmpq_set_si(fmpq_mat_entry(system, j, size), -1, 1);
        fmpq_one(fmpq_mat_entry(system, size, j));
        for (slong i = 0; i < size; i++)
            fmpq_set(fmpq_mat_entry(system, j, i),
                     player ? fmpq_mat_entry(payoff, j, i) : fmpq_mat_entry(payoff, i, j));
    }
    bool found = fmpq_mat_solve(solution, system, sum);
    /* The search takes these payoffs on trust, so FLINT's modular solution is checked. */
    fmpq_mat_mul(product, system, solution);
    found = found && fmpq_mat_equal(product, sum);
    for (slong i = 0; found && i < size; i++) {
        fmpq_swap(chances + i, fmpq_mat_entry(solution, i, 0));
        found = fmpq_sgn(chances + i) > 0;
    }
    fmpq_swap(value, fmpq_mat_entry(solution, size, 0));
    fmpq_mat_clear(system);
    fmpq_mat_clear(sum);
    fmpq_mat_clear(solution);
    fmpq_mat_clear(product);
    return found;
}

/* A support that is guessed well is used whole. Then its only solution is that of a linear system,
 * which is much quicker than the simplex method. */
static alice_status solve_exactly(fmpq_t value, fmpq *const *chances, const fmpq_mat_t payoff,
                                  const alice_solver *solver)
{
    bool whole = fmpq_mat_is_square(payoff);
    for (int player = 0; whole && player <= (solver->players == 2); player++)
        whole = equalise_exactly(value, chances[player], payoff, player);
    return whole ? ALICE_OK : alice_lp_solve(value, chances[0], chances[1], payoff, solver->ctx);
}

alice_status alice_restricted_exact(struct alice_solution_impl *res, alice_solver *solver,
                                    const alice_list *support)
{
    const alice_list *rows = support, *columns = support + solver->players - 1;
    fmpq *chances[2] = {_fmpq_vec_init(rows->length), _fmpq_vec_init(columns->length)};
    fmpq_mat_t payoff;
    fmpq_t value;
    alice_value_t chance;
    fmpq_mat_init(payoff, rows->length, columns->length);
    fmpq_init(value);
    alice_value_init(chance);
    alice_status status = alice_restricted_payoffs(payoff, solver, 0, rows, columns);
    if (status == ALICE_OK)
        status = alice_afford(solver->ctx, alice_lp_work(payoff), ALICE_EXACT_LIMIT,
                              "the exact strategy");
    if (status == ALICE_OK)
        status = solve_exactly(value, chances, payoff, solver);
    if (status == ALICE_OK)
        alice_value_set_fmpq(res->value, value);
    for (int player = 0; status == ALICE_OK && player <= (solver->players == 2); player++) {
        alice_strategy_clear(res->strategy + player);
        for (slong i = 0; i < support[player].length; i++)
            if (!fmpq_is_zero(chances[player] + i)) {
                alice_value_set_fmpq(chance, chances[player] + i);
                alice_strategy_add(res->strategy + player, support[player].at + i, chance);
            }
    }
    _fmpq_vec_clear(chances[0], rows->length);
    _fmpq_vec_clear(chances[1], columns->length);
    fmpq_mat_clear(payoff);
    fmpq_clear(value);
    alice_value_clear(chance);
    return status;
}

/* Solves for the chances that give the same payoff against each of the opponent's allocations,
 * and last for that payoff. */
static alice_status equalise(arb_mat_t res, alice_solver *solver, int player, const alice_list *own,
                             const alice_list *theirs, slong prec)
{
    slong size = own->length;
    arb_mat_t system, sum;
    arb_mat_init(system, size + 1, size + 1);
    arb_mat_init(sum, size + 1, 1);
    arb_one(arb_mat_entry(sum, size, 0));
    alice_status status = ALICE_OK;
    for (slong j = 0; j < size; j++) {
        arb_set_si(arb_mat_entry(system, j, size), -1);
        arb_one(arb_mat_entry(system, size, j));
        for (slong i = 0; status == ALICE_OK && i < size; i++)
            status = alice_solver_ball(arb_mat_entry(system, j, i), solver, player, own->at + i,
                                       theirs->at + j, prec);
    }
    if (status == ALICE_OK && !arb_mat_solve(res, system, sum, prec))
        status = ALICE_UNDECIDED;
    arb_mat_clear(system);
    arb_mat_clear(sum);
    return status;
}

static alice_status solve_in_balls(struct alice_solution_impl *res, alice_solver *solver,
                                   int player, const alice_list *support, slong digits, slong prec)
{
    slong size = support->length;
    arb_mat_t solution;
    alice_value_t chance;
    arb_mat_init(solution, size + 1, 1);
    alice_value_init(chance);
    alice_status status = equalise(solution, solver, player, support + player,
                                   support + alice_other(solver, player), prec);
    alice_strategy_clear(res->strategy + player);
    for (slong i = 0; status == ALICE_OK && i < size; i++) {
        const arb_struct *ball = arb_mat_entry(solution, i, 0);
        if (!arb_is_positive(ball) || arb_rel_accuracy_bits(ball) < 64 ||
            !alice_arb_can_round(ball, digits))
            status = ALICE_UNDECIDED;
        if (size == 1)
            alice_value_set_si(chance, 1);
        else
            alice_value_set_arb(chance, ball);
        alice_strategy_add(res->strategy + player, support[player].at + i, chance);
    }
    if (solver->players == 1) {
        alice_value_set_si(res->value, 0);
    } else if (player == 0) {
        alice_value_set_arb(res->value, arb_mat_entry(solution, size, 0));
        if (status == ALICE_OK && !alice_arb_can_round(arb_mat_entry(solution, size, 0), digits))
            status = ALICE_UNDECIDED;
    }
    arb_mat_clear(solution);
    alice_value_clear(chance);
    return status;
}

alice_status alice_restricted_balls(struct alice_solution_impl *res, alice_solver *solver,
                                    const alice_list *support, slong digits)
{
    alice_status status = ALICE_UNDECIDED;
    if (support->length != support[solver->players - 1].length)
        return status;
    slong prec = FLINT_MAX(alice_digits_to_prec(digits), 64) + SPARE_BITS;
    for (int i = 0; status == ALICE_UNDECIDED && i < BALL_TRIES; i++, prec *= 2) {
        status = ALICE_OK;
        for (int player = 0; status == ALICE_OK && player < solver->players; player++)
            status = solve_in_balls(res, solver, player, support, digits, prec);
    }
    return status;
}
