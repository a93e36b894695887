/* Boxes down a table: which column holds their values, and which their labels. */
#ifndef CLI_BOXES_COLUMNS_H
#define CLI_BOXES_COLUMNS_H

#include "cli/boxes/heading.h"

/* `values` is the column that the user chose, by its name if `is_named`; or -1. */
alice_status read_down(box_list *res, grid *cells, slong values, bool is_named);

#endif
