/* From the ways in which tables spell a number to one way: a decimal point, and no grouping. */
#ifndef CLI_TABLES_SPELLING_H
#define CLI_TABLES_SPELLING_H

#include <stdbool.h>

/* What a cell stands for, which decides what its commas mean. */
typedef enum {
    ROLE_NUMBER,
    ROLE_PROBABILITIES,
    ROLE_ALLOCATION
} cell_role;

/* Bits: the decimal marks that a table's cells have shown, or the one that the user declared. */
enum {
    MARK_POINT = 1,
    MARK_COMMA = 2,
    MARK_DECLARED = 4
};

/* Each takes text from plain_characters. */

/* The mark that this cell uses beyond doubt, or 0. */
unsigned mark_shown(const char *cell, cell_role role);

/* Whether the cell's meaning depends on the table's mark, as that of 1,200 does. */
bool needs_mark(const char *cell, cell_role role);

/* Respells a number in place, even one in a program's notation such as np.float64(0.5), and leaves
 * other text alone. False if `marks` leave it ambiguous. */
bool respell(char *cell, cell_role role, unsigned marks);

#endif
