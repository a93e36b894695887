/* LaTeX for formulas in general counts, and for allocations with symbols. */
#ifndef QUERY_RENDER_LATEX_GENERAL_H
#define QUERY_RENDER_LATEX_GENERAL_H

#include "query/render/formula.h"

/* As formula_add_expression, with powers of any exponent, binomials and beta functions. `names` may
 * be NULL if `widest` is infinite. */
void formula_add_general(formula *f, const char *expression, double widest, slong *names);

/* A list of integers and expressions. */
void formula_add_counts(formula *f, const node *counts);

/* On one line, lasting as long as the answer. */
const char *answer_general_latex(answer *res, const char *expression);

#endif
