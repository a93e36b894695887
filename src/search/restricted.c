#include "search/restricted.h"

#include "lp/equalise.h"
#include "lp/lp.h"
#include "value/decimal.h"
#include "value/precision.h"

enum {
    SPARE_BITS = 64, /* for an ill-conditioned system */
    FEW_ALLOCS = 4   /* the payoffs of no more than these are not worth a grid */
};

static alice_status get_payoff(alice_value_t res, alice_solver *solver, int player,
                               const alice_alloc_t mine, const alice_alloc_t theirs, slong prec)
{
    return (solver->by_classes ? alice_solver_class_payoff
                               : alice_solver_payoff)(res, solver, player, mine, theirs, prec);
}

/* How many allocations share the chance of one in a support. */
static void count_members(fmpz_t res, const alice_solver *solver, const alice_alloc_t a)
{
    if (solver->by_classes)
        alice_boxes_class_size(res, solver->boxes, a);
    else
        fmpz_one(res);
}

alice_status alice_restricted_payoffs(fmpq_mat_t res, alice_solver *solver, int player,
                                      const alice_list *rows, const alice_list *columns)
{
    alice_value_t payoff;
    alice_value_init(payoff);
    alice_status status = ALICE_OK;
    for (slong i = 0; i < rows->length; i++)
        for (slong j = 0; status == ALICE_OK && j < columns->length; j++) {
            status = get_payoff(payoff, solver, player, rows->at + i, columns->at + j, ALICE_EXACT);
            fmpq_swap(fmpq_mat_entry(res, i, j), payoff->impl->rational);
        }
    alice_value_clear(payoff);
    return status;
}

/* A support that is guessed well is used whole, and then equalising solves it. Each vector of
 * chances has room for the value after it. */
static alice_status solve_exactly(fmpq *const *chances, const fmpq_mat_t payoff,
                                  const alice_solver *solver)
{
    slong rows = fmpq_mat_nrows(payoff);
    bool whole = fmpq_mat_is_square(payoff) && alice_equalise(chances[0], payoff);
    if (whole && solver->players == 2) {
        fmpq_mat_t transpose;
        fmpq_mat_init(transpose, rows, rows);
        fmpq_mat_transpose(transpose, payoff);
        whole = alice_equalise(chances[1], transpose);
        fmpq_mat_clear(transpose);
    }
    return whole ? ALICE_OK
                 : alice_lp_solve(chances[0] + rows, chances[0], chances[1], payoff, solver->ctx);
}

alice_status alice_restricted_exact(struct alice_solution_impl *res, alice_solver *solver,
                                    const alice_list *support)
{
    const alice_list *rows = support, *columns = support + solver->players - 1;
    fmpq *chances[2] = {_fmpq_vec_init(rows->length + 1), _fmpq_vec_init(columns->length + 1)};
    fmpq_mat_t payoff;
    alice_value_t chance;
    fmpz_t members;
    fmpq_mat_init(payoff, rows->length, columns->length);
    alice_value_init(chance);
    fmpz_init(members);
    alice_status status = alice_restricted_payoffs(payoff, solver, 0, rows, columns);
    if (status == ALICE_OK)
        status = alice_afford(solver->ctx, alice_lp_work(payoff), ALICE_EXACT_LIMIT,
                              "the exact strategy");
    if (status == ALICE_OK)
        status = solve_exactly(chances, payoff, solver);
    if (status == ALICE_OK)
        alice_value_set_fmpq(res->value, chances[0] + rows->length);
    for (int player = 0; status == ALICE_OK && player <= (solver->players == 2); player++) {
        alice_strategy_clear(res->strategy + player);
        res->strategy[player].by_classes = solver->by_classes;
        for (slong i = 0; i < support[player].length; i++)
            if (!fmpq_is_zero(chances[player] + i)) {
                count_members(members, solver, support[player].at + i);
                fmpq_div_fmpz(chances[player] + i, chances[player] + i, members);
                alice_value_set_fmpq(chance, chances[player] + i);
                alice_strategy_add(res->strategy + player, support[player].at + i, chance);
            }
    }
    _fmpq_vec_clear(chances[0], rows->length + 1);
    _fmpq_vec_clear(chances[1], columns->length + 1);
    fmpq_mat_clear(payoff);
    alice_value_clear(chance);
    fmpz_clear(members);
    return status;
}

static alice_status solve_in_balls(struct alice_solution_impl *res, alice_solver *solver,
                                   int player, const alice_list *support, slong digits, slong prec)
{
    const alice_alloc_struct *own = support[player].at,
                             *theirs = support[alice_other(solver, player)].at;
    slong size = support->length;
    arb_ptr chances = _arb_vec_init(size + 1), value = chances + size;
    arb_mat_t payoff;
    alice_value_t entry;
    fmpq_t share;
    arb_mat_init(payoff, size, size);
    alice_value_init(entry);
    fmpq_init(share);
    fmpq_one(share);
    alice_status status = ALICE_OK;
    for (slong j = 0; j < size; j++)
        for (slong i = 0; status == ALICE_OK && i < size; i++) {
            status = get_payoff(entry, solver, player, own + i, theirs + j, prec);
            alice_number_ball(arb_mat_entry(payoff, i, j), entry, prec);
        }
    if (status == ALICE_OK && !alice_equalise_arb(chances, payoff, prec))
        status = ALICE_UNDECIDED;
    alice_strategy_clear(res->strategy + player);
    res->strategy[player].by_classes = solver->by_classes;
    for (slong i = 0; status == ALICE_OK && i < size; i++) {
        count_members(fmpq_denref(share), solver, own + i);
        arb_div_fmpz(chances + i, chances + i, fmpq_denref(share), prec);
        if (arb_rel_accuracy_bits(chances + i) < 64 || !alice_arb_can_round(chances + i, digits))
            status = ALICE_UNDECIDED;
        if (size == 1)
            alice_value_set_fmpq(entry, share);
        else
            alice_value_set_arb(entry, chances + i);
        alice_strategy_add(res->strategy + player, own + i, entry);
    }
    if (solver->players == 1) {
        alice_value_set_si(res->value, 0);
    } else if (player == 0) {
        alice_value_set_arb(res->value, value);
        if (status == ALICE_OK && !alice_arb_can_round(value, digits))
            status = ALICE_UNDECIDED;
    }
    _arb_vec_clear(chances, size + 1);
    arb_mat_clear(payoff);
    alice_value_clear(entry);
    fmpq_clear(share);
    return status;
}

alice_status alice_restricted_balls(struct alice_solution_impl *res, alice_solver *solver,
                                    const alice_list *support, slong digits)
{
    alice_status status = ALICE_UNDECIDED;
    if (support->length != support[solver->players - 1].length)
        return status;
    slong bits = FLINT_MAX(alice_digits_to_prec(digits), 64) + SPARE_BITS;
    alice_precision prec = {.bits = bits, .most = 2 * bits};
    while (alice_precision_next(&prec, &status, solver->ctx)) {
        status = ALICE_OK;
        if (alice_game_rule(solver->game) == ALICE_COMMON && support->length > FEW_ALLOCS)
            status = alice_payoff_grid_set(&solver->grid, solver->boxes, support,
                                           support + solver->players - 1, prec.bits, solver->ctx);
        for (int player = 0; status == ALICE_OK && player < solver->players; player++)
            status = solve_in_balls(res, solver, player, support, digits, prec.bits);
    }
    return status;
}
