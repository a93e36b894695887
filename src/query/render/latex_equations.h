/* A table as one display for each row, with one equation for each cell. */
#ifndef QUERY_RENDER_LATEX_EQUATIONS_H
#define QUERY_RENDER_LATEX_EQUATIONS_H

#include "query/render/latex_cell.h"

alice_status latex_write_equations(latex_writer *to, const block *table);

#endif
