/* One row's cells, split by libcsv. */
#ifndef CLI_TABLES_RECORD_H
#define CLI_TABLES_RECORD_H

#include "cli/tables/lines.h"

typedef struct {
    char **cells;
    slong count;
    slong line, span; /* where it begins in the file, and how many lines it takes */
    bool begins_quoted, has_open_quote, is_tabular;
} record;

/* Splits the record that begins `index` lines ahead, or returns false if there is none. A space as
 * separator stands for any run of spaces and tabs. A quote that is never closed spoils only its
 * own line. A row of a LaTeX tabular is split at its &, whatever the separator. */
bool record_peek(record *res, line_reader *in, slong index, char separator);
void record_clear(record *row);

/* The first two take over the cell, and put it last or first. */
void record_add(record *row, char *cell);
void record_insert(record *row, char *cell);
void record_remove(record *row, slong index);

/* Whether the line begins with "# " or "##". */
bool record_is_comment(const record *row);

/* True of an empty row, a comment, a code fence and a ruled line. */
bool record_is_filler(const record *row);

/* A tibble has a line of types, such as <dbl>, under its names. */
bool record_lists_types(const record *row);

/* Joins the cells into which a separator cut a bracketed list, such as <2,1,0>. */
void record_join_brackets(record *row, char separator);

/* The cells up to the last that is not empty. */
slong record_filled(const record *row);

#endif
