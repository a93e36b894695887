/* A table as people save it, read one row at a time. */
#ifndef CLI_TABLES_TABLE_H
#define CLI_TABLES_TABLE_H

#include "cli/tables/reader.h"

/* Finds the header, which is the first line that names all the wanted columns, and from it the
 * separator. A name such as "2" that no column has is a position. `marks` is 0, or a declared
 * decimal mark. The columns are not copied. Close the table only if this succeeds. */
alice_status table_open(table_reader *res, const char *path, const wanted_column *wanted,
                        slong wanted_count, unsigned marks, request *asked);
void table_close(table_reader *table);

/* False at the end; lines_status then tells whether that came early. */
bool table_next(table_row *res, table_reader *table);
void table_row_clear(table_row *row);

#endif
