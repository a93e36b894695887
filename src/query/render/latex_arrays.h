/* A table as arrays that each fit a page, or as equations if a column is too wide for any. */
#ifndef QUERY_RENDER_LATEX_ARRAYS_H
#define QUERY_RENDER_LATEX_ARRAYS_H

#include "query/render/latex_equations.h"

alice_status latex_write_grid(latex_writer *to, const block *table);

#endif
