/* Finding a table's header, separator and row names. */
#ifndef CLI_TABLES_HEADER_H
#define CLI_TABLES_HEADER_H

#include "cli/tables/reader.h"

extern const option option_header;

/* Sets those fields of the table, and drops the lines up to the first row. */
alice_status read_header(table_reader *table, request *asked);

#endif
