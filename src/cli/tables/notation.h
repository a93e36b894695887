/* Numbers as programs print them. */
#ifndef CLI_TABLES_NOTATION_H
#define CLI_TABLES_NOTATION_H

#include <stdbool.h>

/* Rewrites in place np.float64(0.5), mpf('0.5'), Fraction(1, 2), (0.5+0j), 5.*^-1, 5.0 E-1 and
 * their kin as 0.5, 1/2 or 5.0e-1, alone or as the entries of a list. Returns whether it found a
 * program's own wrapping, in which a point is always the decimal mark. */
bool undo_notation(char *cell);

#endif
