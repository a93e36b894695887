/* A small file held whole: as lines, and as rows of cells. */
#ifndef CLI_BOXES_SHEET_H
#define CLI_BOXES_SHEET_H

#include "cli/boxes/list.h"
#include "cli/tables/record.h"

typedef struct {
    record text; /* its cells are from plain_characters */
    const char *line;
    slong numbers;  /* the cells that are one */
    bool after_gap; /* a blank or ruled line comes before it */
} sheet_row;

/* The rows that hold something. */
typedef struct {
    char separator;
    sheet_row *rows;
    slong count;
    record comment; /* the last before the first row, where NumPy puts a header */
    bool is_series; /* pandas' footer says that the first column is an index */
} sheet;

typedef struct {
    char **lines;
    slong line_count;
    /* If commas may separate cells or be decimal marks, the second is split at spaces. */
    sheet readings[2];
    int reading_count;
} workbook;

/* Clear it whatever the status. */
alice_status workbook_read(workbook *res, const char *path, request *asked);
void workbook_clear(workbook *book);

/* "" beyond either end of the row. */
const char *row_cell(const sheet_row *row, slong index);
bool is_number_at(const sheet_row *row, slong column);

#endif
