/* Tables that come set in LaTeX, as rows of plain cells. */
#ifndef CLI_TABLES_MARKUP_H
#define CLI_TABLES_MARKUP_H

#include <stdbool.h>

/* Where the lines so far have led. It starts as zeros. */
typedef struct {
    bool is_latex, in_tabular, in_second_head;
} latex_state;

/* A tabular's row with tabs between its cells, "" for a line of LaTeX that holds no cell, or NULL
 * for any other line. Release it with flint_free. */
char *tabular_row(latex_state *state, const char *line);

/* What the text shows when typeset: 1.2*10^(-5) for $1.2 \times 10^{-5}$. It is never longer. An
 * unknown command stays, so that it cannot pass for a number. Release it with flint_free. */
char *without_latex(const char *text);

#endif
