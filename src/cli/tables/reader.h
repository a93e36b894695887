/* What is known of a table that is being read, and one of its rows. */
#ifndef CLI_TABLES_READER_H
#define CLI_TABLES_READER_H

#include "cli/tables/aligned.h"
#include "cli/tables/spelling.h"

enum {
    MAX_TITLE_LINES = 100
};

/* What --header says, once the lines above the one that it names are dropped. */
typedef enum {
    HEADER_UNKNOWN,
    HEADER_FIRST,
    HEADER_NONE
} header_choice;

/* In the order in which they are tried. A space is last, since names may hold spaces. */
#define TABLE_SEPARATORS "\t;,| "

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

#endif
