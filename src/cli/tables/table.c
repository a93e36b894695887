#include "cli/tables/table.h"

#include "base/memory.h"
#include "cli/phrases.h"
#include "cli/tables/header.h"
#include "cli/tables/unicode.h"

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
    record_clear(&table->header);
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

/* A row may lack its last cells if they are not wanted, unless spaces hide which are missing. */
static bool lines_up(const table_reader *table, record *row)
{
    slong width = table->header.count;
    if (record_filled(row) > width || (table->separator == ' ' && row->count != width))
        record_join_brackets(row, table->separator);
    for (slong k = 0; k < table->wanted_count; k++)
        if (table->positions[k] >= row->count)
            return false;
    return !row->has_open_quote && record_filled(row) <= width &&
           (table->separator != ' ' || row->count == width);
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
    while (!table->marks && record_peek(&row.text, table->in, index, table->separator)) {
        index += row.text.span;
        if (lines_up(table, &row.text))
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
        bool by_separator = !table->marks && table->separator == ';' && strchr(field, ',');
        if (respell(field, role, by_separator ? MARK_COMMA : table->marks))
            continue;
        char problem[MESSAGE_SIZE];
        snprintf(problem, sizeof problem,
                 "'%s' in column '%.80s' is ambiguous: it depends on the decimal mark; give "
                 "--decimal-mark point or --decimal-mark comma",
                 field, table->wanted[k].name);
        row->problem = alice_copy_string(problem);
        clear_fields(row);
    }
}

bool table_next(table_row *res, table_reader *table)
{
    *res = (table_row){0};
    record *row = &res->text;
    for (;;) {
        if (!record_peek(row, table->in, 0, table->separator))
            return false;
        lines_drop(table->in, row->span);
        if (!record_is_filler(row) && !repeats_header(table, row))
            break;
        record_clear(row);
    }
    if (lines_up(table, row)) {
        read_fields(res, table);
        respell_fields(res, table);
        return true;
    }
    char problem[160];
    snprintf(problem, sizeof problem, "the row has %ld cell%s, but the header has %ld%s",
             (long)row->count, plural(row->count), (long)table->header.count,
             row->count > table->header.count ? "; quote the cells that hold a separator" : "");
    res->problem = alice_copy_string(row->has_open_quote ? "a quote is not closed" : problem);
    return true;
}
