/* Putting a cell into a query's word so that it means there what it meant alone. */
#ifndef QUERY_CHECK_SPLICE_H
#define QUERY_CHECK_SPLICE_H

#include "base/memory.h"
#include "query/request.h"

/* What the text around a cell lets it be, from the loosest to the strictest. */
typedef enum {
    ANY_CELL,
    UNSIGNED_CELL, /* after a space, where a sign would be an operator */
    RATIONAL_CELL, /* {p}x4 */
    DECIMAL_CELL,  /* {p}% or {m}e-3 */
    EXPONENT_CELL, /* 1e{k} */
    WHOLE_CELL,    /* {n}d6, 2x{n} or 1e-{k} */
    DIGITS_CELL    /* 0.{d}, in which 5.0 is not 5 */
} cell_shape;

typedef struct {
    cell_shape shape;
    bool in_arithmetic;
    bool fuses; /* no cell may stand there, as in 2{p} */
} seam;

/* The texts reach to the ends of the word, or to other cells. */
seam seam_between(const char *before, const char *after, bool follows_cell, bool precedes_cell);

/* Adds a respelled cell. A count such as 3.0 becomes 3, a hex float a fraction, and Fortran's
 * 0.48-155 a decimal. In arithmetic, a cell that is more than a decimal gets brackets. */
alice_status splice_cell(alice_text *res, const char *cell, const char *column, seam where,
                         request *asked);

#endif
