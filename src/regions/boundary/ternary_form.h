/* Homogeneous polynomials in three variables, held densely. Variables are numbered cyclically. */
#ifndef ALICE_REGIONS_BOUNDARY_TERNARY_FORM_H
#define ALICE_REGIONS_BOUNDARY_TERNARY_FORM_H

#include "base/flint_compat.h"

typedef struct {
    slong degree;
    fmpz *coeffs;
} alice_ternary;

/* It begins as 0. */
void alice_ternary_init(alice_ternary *form, slong degree);
void alice_ternary_init_set(alice_ternary *res, const alice_ternary *form);
void alice_ternary_clear(alice_ternary *form);

/* The coefficient in which variable `var` has power i, and the next has power j. */
fmpz *alice_ternary_coeff(const alice_ternary *form, int var, slong i, slong j);

/* Replaces variable `var` by its sum with variable `other`. */
void alice_ternary_shear(alice_ternary *form, int var, int other);

/* The points w at which the sum of coeffs[i] w[i] is 0. The coefficient of `pivot` is not 0, and
 * the point with parameter u has the next two variables in the ratio u : 1 - u. */
typedef struct {
    fmpz coeffs[3];
    int pivot;
} alice_line;

/* The point with parameter u, times the denominator of u. */
void alice_line_point(fmpz *res, const alice_line *line, const fmpq_t u);

/* The form along the line, as a polynomial in u. */
void alice_ternary_restrict(fmpz_poly_t res, const alice_ternary *form, const alice_line *line);

#endif
