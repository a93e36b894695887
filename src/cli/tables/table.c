#include "cli/tables/table.h"

#include <stdarg.h>

#include "base/memory.h"
#include "cli/tables/header.h"
#include "cli/tables/layout.h"
#include "cli/tables/names.h"
#include "cli/tables/unicode.h"
#include "query/phrases.h"

alice_status table_open(table_reader *res, const char *path, const wanted_column *wanted,
                        slong wanted_count, unsigned marks, request *asked)
{
    *res = (table_reader){.wanted = wanted, .wanted_count = wanted_count, .marks = marks};
    alice_status status = lines_open(&res->in, path, asked);
    if (status != ALICE_OK)
        return status;
    res->positions = alice_array(wanted_count, sizeof(slong));
    status = read_header(res, asked);
    if (status != ALICE_OK)
        table_close(res);
    return status;
}

void table_close(table_reader *table)
{
    lines_close(table->in);
    forget_names(table);
    flint_free(table->positions);
}

static void clear_fields(table_row *row)
{
    for (slong k = 0; k < row->field_count; k++)
        flint_free(row->fields[k]);
    flint_free(row->fields);
    row->fields = NULL;
    row->field_count = 0;
}

void table_row_clear(table_row *row)
{
    record_clear(&row->text);
    clear_fields(row);
    flint_free(row->problem);
}

__attribute__((format(printf, 2, 3))) static void mark(table_row *row, const char *text, ...)
{
    char problem[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, text);
    vsnprintf(problem, sizeof problem, text, arguments);
    va_end(arguments);
    row->problem = alice_copy_string(problem);
    clear_fields(row);
}

/* A row may lack its last cells if they are not wanted, unless that may hide which are missing.
 * It may have empty cells to spare, unless a comma within a cell may have pushed them out. */
static bool lines_up(const table_reader *table, record *row)
{
    slong width = table->header.count;
    bool is_exact = table->separator == ' ' || row->is_tabular;
    if (record_filled(row) > width || (is_exact && row->count != width) || !table->has_header)
        record_join_brackets(row, table->separator);
    for (slong k = 0; k < table->wanted_count; k++)
        if (table->positions[k] >= row->count)
            return false;
    if (row->has_open_quote || record_filled(row) > width || (is_exact && row->count != width))
        return false;
    if (row->count < width)
        return !table->ends_in_datum;
    return row->count == width || table->separator != ',' || record_filled(row) < width ||
           table->first_width == 0 || table->first_width == row->count;
}

static void read_fields(table_row *row, table_reader *table)
{
    row->field_count = table->wanted_count;
    row->fields = alice_array(row->field_count, sizeof(char *));
    for (slong k = 0; k < row->field_count; k++) {
        row->fields[k] = plain_characters(row->text.cells[table->positions[k]]);
        if (!(table->marks & MARK_DECLARED))
            table->marks |= mark_shown(row->fields[k], table->wanted[k].role);
    }
}

static void look_ahead_for_marks(table_reader *table)
{
    table_row row = {0};
    slong index = FLINT_MAX(table->searched_to - table->in->taken, 0);
    while (!table->marks && peek_cells(&row.text, table, index)) {
        index += row.text.span;
        if (!record_is_filler(&row.text) && lines_up(table, &row.text))
            read_fields(&row, table);
        table_row_clear(&row);
    }
    table->searched_to = table->in->taken + index;
}

static void respell_fields(table_row *row, table_reader *table)
{
    for (slong k = 0; k < row->field_count; k++) {
        char *field = row->fields[k];
        cell_role role = table->wanted[k].role;
        if (!table->marks && needs_mark(field, role) &&
            (strchr(field, ',') || table->separator != ','))
            look_ahead_for_marks(table);
        /* Semicolons are what spreadsheets use where the comma is the decimal mark. */
        unsigned marks = !table->marks && table->separator == ';' ? MARK_COMMA : table->marks;
        bool is_mixed = marks == (MARK_POINT | MARK_COMMA) && needs_mark(field, role);
        if (is_mixed || !respell(field, role, marks))
            mark(row,
                 "'%s' in column '%.80s' is ambiguous: it depends on the decimal mark; give "
                 "--decimal-mark point or --decimal-mark comma",
                 field, table->wanted[k].name);
    }
}

/* A label may begin with #, and a spreadsheet shows #### for a number that does not fit. In a
 * wanted column, # before anything else can only have been put there to leave the row out. */
static bool is_doubtful_comment(const table_reader *table, const record *row)
{
    if (!record_is_comment(row))
        return false;
    bool is_overflow = strlen(row->cells[0]) > 2 && !row->cells[0][strspn(row->cells[0], "#")];
    for (slong k = 0; k < table->wanted_count; k++)
        if (table->positions[k] == 0 && !is_overflow)
            return false;
    return could_be_row(table, row, 1);
}

static bool is_left_out(table_reader *table, const record *row)
{
    if (repeats_header(table, row)) {
        table->other_header = 0;
        return true;
    }
    /* pandas writes "" for a missing value in a table of one column. */
    return record_is_filler(row) && !is_doubtful_comment(table, row) &&
           !(row->begins_quoted && table->header.count == 1);
}

/* NumPy and pandas print ... for the columns that they leave out. */
static bool hides_positions(const table_reader *table, const record *row)
{
    for (slong k = 0; k < table->wanted_count; k++)
        for (slong i = 0; i < table->positions[k] && position_named(table->wanted[k].name); i++)
            if (strcmp(row->cells[i], "...") == 0 &&
                (!table->has_header || index_of_name(&table->header, table->wanted[k].name) < 0))
                return true;
    return false;
}

static void read_row(table_row *res, table_reader *table)
{
    record *row = &res->text;
    slong width = table->header.count;
    if (table->other_header == row->line) {
        mark(res, "this is a header for other columns; give each table a file of its own");
    } else if (table->other_header) {
        mark(res, "the row belongs to the other header, on line %ld", (long)table->other_header);
    } else if (record_is_comment(row)) {
        mark(res, "the line may be a comment or a row; delete it, or quote its first cell");
    } else if (row->has_open_quote) {
        mark(res, "a quote is not closed");
    } else if (!lines_up(table, row)) {
        mark(res, "the row has %ld cell%s, but %s %ld%s", (long)row->count, plural(row->count),
             table->has_header ? "the header has" : "the table's rows have", (long)width,
             row->count > width && !row->is_tabular ? "; quote the cells that hold a separator"
                                                    : "");
    } else if (hides_positions(table, row)) {
        mark(res, "'...' stands for columns that were not printed; save the whole table");
    } else {
        table->first_width = table->first_width ? table->first_width : row->count;
        if (row->count >= width)
            table->ends_in_datum = is_datum(row->cells[width - 1]);
        read_fields(res, table);
        respell_fields(res, table);
    }
}

bool table_next(table_row *res, table_reader *table)
{
    *res = (table_row){0};
    record *row = &res->text;
    for (;;) {
        if (!peek_cells(row, table, 0))
            return false;
        bool is_row = !is_left_out(table, row);
        if (is_row && is_other_header(table, row))
            table->other_header = row->line;
        lines_drop(table->in, row->span);
        if (is_row)
            break;
        record_clear(row);
    }
    read_row(res, table);
    return true;
}
