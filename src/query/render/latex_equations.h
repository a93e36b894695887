/* A table as one display for each row, with one equation for each cell. */
#ifndef QUERY_RENDER_LATEX_EQUATIONS_H
#define QUERY_RENDER_LATEX_EQUATIONS_H

#include "query/render/latex_cell.h"

alice_status latex_write_equations(latex_writer *to, const block *table);

/* The name of a cell of a matrix; and an equation for each cell that is wanted. */
void latex_add_entry_name(formula *res, const request *asked, slong row, slong index);
alice_status latex_write_entries(latex_writer *to, const block *table, const bool *wanted);

#endif
