/* Equalising strategies: the chances x with  sum_i x_i A_ij = v  for every column j, and
 * sum_i x_i = 1. An optimal strategy equalises the columns that the opponent uses, and finding it
 * so is much quicker than the simplex method. Each function says whether there is just one x. */
#ifndef ALICE_LP_EQUALISE_H
#define ALICE_LP_EQUALISE_H

#include "base/flint_compat.h"

#include <flint/fmpq_mat.h>
#include ALICE_ARB_HEADER(arb_mat.h)

/* A is square, and x must be positive. `res` gets x and then v. */
bool alice_equalise(fmpq *res, const fmpq_mat_t payoff);
bool alice_equalise_arb(arb_ptr res, const arb_mat_t payoff, slong prec);

/* A_ij is the rational function *payoff[j * rows + i], and v is 0. `res` gets a multiple of x:
 * polynomials with no common factor, of any sign. */
bool alice_equalise_poly(fmpz_poly_struct *res, const fmpz_poly_q_struct *const *payoff, slong rows,
                         slong columns);

#endif
