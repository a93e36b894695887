/* One line of a table, read as the names of its columns. */
#ifndef CLI_TABLES_NAMES_H
#define CLI_TABLES_NAMES_H

#include "cli/tables/reader.h"

enum {
    ABSENT = -1,
    REPEATED = -2
};

/* Takes the line as the table's header for now, with any second line that belongs to it. */
void take_names(table_reader *table, slong index, char separator);
void forget_names(table_reader *table);

/* An index, ABSENT or REPEATED. Letter case counts only where it tells two columns apart. */
slong index_of_name(const record *names, const char *name);

/* The position from 1 that a name such as "2" may stand for, or else 0. */
slong position_named(const char *name);

/* Whether the row repeats the header, as it does where files were joined. */
bool repeats_header(const table_reader *table, const record *row);

/* Whether the row heads other columns than the header does, so that its rows must not be read. */
bool is_other_header(const table_reader *table, const record *row);

#endif
