/* A fragment to \input into a paper. It needs amsmath, and nothing in it is wider than a line. */
#ifndef QUERY_RENDER_LATEX_H
#define QUERY_RENDER_LATEX_H

#include "query/render/forms.h"
#include "query/render/formula.h"

typedef struct {
    FILE *out;
    request *asked;
    slong lines; /* in the open display */
    slong names; /* fractions written as N/D so far */
} latex_writer;

/* Appends nothing if the cell has no such form. `widest` is as for formula_add_expression. */
alice_status latex_add_cell(formula *res, latex_writer *to, const node *cell, form wanted,
                            double widest);
void latex_add_heading(formula *res, const column *which);

/* A heading's visible characters, of which a control word is one, with room to spare. */
double latex_heading_width(const char *latex);

alice_status latex_write_equations(latex_writer *to, const block *table);

/* A table with a column too wide for any array is written as equations. */
alice_status latex_write_grid(latex_writer *to, const block *table);

#endif
