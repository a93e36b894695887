/* Tables as R and pandas print them, in which each cell ends under the end of its column's name.
 * Counting words would go astray there, since names and cells may hold spaces, or be blank. */
#ifndef CLI_TABLES_ALIGNED_H
#define CLI_TABLES_ALIGNED_H

#include "cli/tables/record.h"

typedef struct {
    slong *ends; /* of the columns, in characters; NULL if the table is not aligned */
    slong count;
    size_t margin; /* the spaces before the header's first name */
    bool has_row_names;
} alignment;

/* Finds the columns if the row is aligned with the header. Release `ends` with flint_free. */
bool find_alignment(alignment *res, const char *header, const char *row);

/* Replaces the record's cells by the line's, the first being the row's name if there are such.
 * False, with the record as it was, if the line is not aligned. */
bool cut_aligned(record *res, const char *line, const alignment *columns);

#endif
