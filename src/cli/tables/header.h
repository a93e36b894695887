/* Finding a table's header, separator and row names. */
#ifndef CLI_TABLES_HEADER_H
#define CLI_TABLES_HEADER_H

#include "cli/tables/table.h"

enum {
    MAX_TITLE_LINES = 100
};

/* What --header says, once the lines above the one that it names are dropped. */
typedef enum {
    HEADER_UNKNOWN,
    HEADER_FIRST,
    HEADER_NONE
} header_choice;

extern const option option_header;

/* In the order in which they are tried. */
extern const char table_separators[];

/* Sets those fields of the table, and drops the lines up to the first row. */
alice_status read_header(table_reader *table, request *asked);

#endif
