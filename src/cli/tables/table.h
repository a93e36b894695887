/* A table as people save it, read one row at a time. */
#ifndef CLI_TABLES_TABLE_H
#define CLI_TABLES_TABLE_H

#include "cli/tables/aligned.h"
#include "cli/tables/spelling.h"

typedef struct {
    char *name;
    cell_role role;
} wanted_column;

typedef struct {
    line_reader *in;
    const wanted_column *wanted;
    slong wanted_count;
    slong *positions; /* of the wanted columns in the header */
    record header;    /* "" names a column of row names, and positions stand in for no header */
    char separator;
    alignment columns;
    bool has_header, has_row_names, has_title;
    bool is_array; /* each row is in brackets */
    unsigned marks;
    slong searched_to; /* the line up to which marks were looked for ahead */

    /* What the rows so far have shown. */
    slong first_width;
    bool ends_in_datum;
    slong other_header; /* the line of a header for other columns, or 0 */
} table_reader;

typedef struct {
    record text;
    char **fields; /* the wanted cells, respelled; NULL if there is a problem */
    slong field_count;
    char *problem; /* why the row cannot be read, or NULL */
} table_row;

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
