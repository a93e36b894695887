/* Homogeneous polynomials in three variables, held densely. Variables are numbered cyclically. */
#ifndef ALICE_REGIONS_BOUNDARY_FORM_H
#define ALICE_REGIONS_BOUNDARY_FORM_H

#include "base/flint_compat.h"

typedef struct {
    slong degree;
    fmpz *coeffs;
} alice_form;

/* It begins as 0. */
void alice_form_init(alice_form *form, slong degree);
void alice_form_init_set(alice_form *res, const alice_form *form);
void alice_form_clear(alice_form *form);

/* The coefficient in which variable `var` has power i, and the next has power j. */
fmpz *alice_form_coeff(const alice_form *form, int var, slong i, slong j);

/* Replaces variable `var` by its sum with variable `other`. */
void alice_form_shear(alice_form *form, int var, int other);

/* The points w at which the sum of coeffs[i] w[i] is 0. The coefficient of `pivot` is not 0, and
 * the point with parameter u has the next two variables in the ratio u : 1 - u. */
typedef struct {
    fmpz coeffs[3];
    int pivot;
} alice_line;

/* The point with parameter u, times the denominator of u. */
void alice_line_point(fmpz *res, const alice_line *line, const fmpq_t u);

/* The form along the line, as a polynomial in u. */
void alice_form_restrict(fmpz_poly_t res, const alice_form *form, const alice_line *line);

#endif
