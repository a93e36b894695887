/* Telling a table's title and header from its rows of boxes. */
#ifndef CLI_BOXES_HEADING_H
#define CLI_BOXES_HEADING_H

#include "cli/boxes/sheet.h"

typedef struct {
    const sheet *table;
    sheet_row header; /* it has no cells if there is none */
    slong shift;      /* 1 if the header leaves out a first column of row names */
    const sheet_row *body;
    slong height, width;
} grid;

/* Refuses a first row that may be either. A name in `chosen`, which may be NULL, settles that. */
alice_status find_grid(grid *res, const sheet *table, const char *chosen, const box_list *list);

/* The name of a column, or "". */
const char *heading_of(const grid *cells, slong column);

/* As index_of_name, counting a column of row names. */
slong column_named(const grid *cells, const char *name);

/* Whether `count` cells from this one on are consecutive whole numbers. */
bool counts_up(const sheet_row *row, slong column, slong count, bool downwards);

/* Whether text that stands where a name may is likelier a spoilt or missing number. */
bool is_spoilt_number(const char *text);

/* Whether a heading says that its numbers are counts or probabilities. */
bool names_quantity(const char *heading);

#endif
