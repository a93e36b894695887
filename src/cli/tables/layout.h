/* A table's lines as rows, once its separator is known or is being tried. */
#ifndef CLI_TABLES_LAYOUT_H
#define CLI_TABLES_LAYOUT_H

#include "cli/tables/reader.h"

/* As record_peek, but without the bars or the brackets around a row, and cut by the table's
 * alignment if it has one. */
bool peek_cells(record *res, const table_reader *table, slong index);

/* Steps `index` past the next row that holds something, and joins its bracketed lists. */
bool peek_row(record *res, const table_reader *table, slong *index);

/* Whether the cell looks like a number, a list or dice, or stands for a missing number. */
bool is_datum(const char *cell);
bool has_datum(const record *row);

/* Whether the record is as wide as the header, with a datum in each wanted column from `first`. */
bool could_be_row(const table_reader *table, const record *row, slong first);

#endif
