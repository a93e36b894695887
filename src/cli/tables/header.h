/* Finding a table's header, separator and row names. */
#ifndef CLI_TABLES_HEADER_H
#define CLI_TABLES_HEADER_H

#include "cli/tables/table.h"

/* Sets those fields of the table, and drops the lines up to the first row. */
alice_status read_header(table_reader *table, request *asked);

/* Whether the row repeats the header, as it does where files were joined. */
bool repeats_header(const table_reader *table, const record *row);

#endif
