/* A cell or a heading of a table, as LaTeX mathematics. */
#ifndef QUERY_RENDER_LATEX_CELL_H
#define QUERY_RENDER_LATEX_CELL_H

#include "query/render/forms.h"
#include "query/render/formula.h"

typedef struct {
    alice_text *out;
    request *asked;
    slong lines;  /* in the open display */
    slong names;  /* parts given numbered names so far */
    char *legend; /* of the sums in the last cell that had any, for flint_free */
    bool legend_is_new;
} latex_writer;

/* For the field `taken` of a formula. */
unsigned latex_taken_letters(const request *asked);

/* Appends nothing if the cell has no such form. `widest` is as for formula_add_expression. */
alice_status latex_add_cell(formula *res, latex_writer *to, const node *cell, form wanted,
                            double widest);

/* Words stand in for a heading that could be taken for one of the symbols. */
void latex_add_heading(formula *res, const column *which, const request *asked);

/* A heading's visible characters, of which a control word is one, with room to spare. */
double latex_heading_width(const char *latex);

#endif
