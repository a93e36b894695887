#include "lp/equalise.h"

#include <flint/fmpz_poly_mat.h>

bool alice_equalise(fmpq *res, const fmpq_mat_t payoff)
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
            fmpq_set(fmpq_mat_entry(system, j, i), fmpq_mat_entry(payoff, i, j));
    }
    bool found = fmpq_mat_solve(solution, system, sum);
    /* The search takes these equations on trust, so FLINT's modular solution is checked. */
    fmpq_mat_mul(product, system, solution);
    found = found && fmpq_mat_equal(product, sum);
    for (slong i = 0; found && i <= size; i++) {
        fmpq_swap(res + i, fmpq_mat_entry(solution, i, 0));
        found = i == size || fmpq_sgn(res + i) > 0;
    }
    fmpq_mat_clear(system);
    fmpq_mat_clear(sum);
    fmpq_mat_clear(solution);
    fmpq_mat_clear(product);
    return found;
}

bool alice_equalise_arb(arb_ptr res, const arb_mat_t payoff, slong prec)
{
    slong size = arb_mat_nrows(payoff);
    arb_mat_t system, sum, solution;
    arb_mat_init(system, size + 1, size + 1);
    arb_mat_init(sum, size + 1, 1);
    arb_mat_init(solution, size + 1, 1);
    arb_one(arb_mat_entry(sum, size, 0));
    for (slong j = 0; j < size; j++) {
        arb_set_si(arb_mat_entry(system, j, size), -1);
        arb_one(arb_mat_entry(system, size, j));
        for (slong i = 0; i < size; i++)
            arb_set(arb_mat_entry(system, j, i), arb_mat_entry(payoff, i, j));
    }
    bool found = arb_mat_solve(solution, system, sum, prec);
    for (slong i = 0; found && i <= size; i++) {
        arb_swap(res + i, arb_mat_entry(solution, i, 0));
        found = i == size || arb_is_positive(res + i);
    }
    arb_mat_clear(system);
    arb_mat_clear(sum);
    arb_mat_clear(solution);
    return found;
}

bool alice_equalise_poly(fmpz_poly_struct *res, const fmpz_poly_q_struct *const *payoff, slong rows,
                         slong columns)
{
    fmpz_poly_mat_t system, kernel;
    fmpz_poly_t common;
    fmpz_poly_mat_init(system, columns, rows);
    fmpz_poly_mat_init(kernel, rows, rows);
    fmpz_poly_init(common);
    for (slong j = 0; j < columns; j++, payoff += rows) {
        fmpz_poly_one(common);
        for (slong i = 0; i < rows; i++)
            fmpz_poly_lcm(common, common, payoff[i]->den);
        for (slong i = 0; i < rows; i++) {
            fmpz_poly_struct *entry = fmpz_poly_mat_entry(system, j, i);
            fmpz_poly_div(entry, common, payoff[i]->den);
            fmpz_poly_mul(entry, entry, payoff[i]->num);
        }
    }
    bool found = fmpz_poly_mat_nullspace(kernel, system) == 1;
    fmpz_poly_zero(common);
    for (slong i = 0; i < rows && found; i++)
        fmpz_poly_gcd(common, common, fmpz_poly_mat_entry(kernel, i, 0));
    for (slong i = 0; i < rows && found; i++)
        fmpz_poly_div(res + i, fmpz_poly_mat_entry(kernel, i, 0), common);
    fmpz_poly_mat_clear(system);
    fmpz_poly_mat_clear(kernel);
    fmpz_poly_clear(common);
    return found;
}
