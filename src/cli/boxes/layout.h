/* Finding the boxes in rows of cells. Each cell is a value, a label, a heading, an index or a
 * total, or belongs to a column that the user did not choose; or else the file is refused. */
#ifndef CLI_BOXES_LAYOUT_H
#define CLI_BOXES_LAYOUT_H

#include "cli/boxes/sheet.h"

/* `chosen` is the name or position of a column, the name of a row, or NULL. */
alice_status read_layout(box_list *res, sheet *table, const char *chosen);

/* Whether these rows lie under a header that has a cell for each of their columns. */
bool has_whole_header(const sheet *table);

/* Whether the first cells of the rows with numbers are consecutive. */
bool is_numbered(const sheet *table);

#endif
