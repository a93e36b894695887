/* Where a table begins, when its columns are all wanted by position and no name gives a hint. */
#ifndef CLI_TABLES_NUMBERED_H
#define CLI_TABLES_NUMBERED_H

#include "cli/tables/reader.h"

/* Sets the separator and the header, which is made of positions if the table has none. `res`
 * becomes the index of the header's line or of the first row, or -1 if no line has those columns.
 */
alice_status find_numbered(slong *res, table_reader *table, header_choice choice, request *asked);

#endif
