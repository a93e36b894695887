#include "cli/tables/names.h"

#include "base/memory.h"
#include "cli/tables/layout.h"
#include "cli/tables/unicode.h"

/* A table that is aligned by chance is seldom so for this many rows. */
enum {
    ROWS_ALIGNED = 3
};

/* NumPy and gnuplot write the header as a comment. */
static void tidy_names(record *names, char separator)
{
    if (separator == ' ' && names->count > 0 && strcmp(names->cells[0], "#") == 0)
        record_remove(names, 0);
    for (slong i = 0; i < names->count; i++) {
        char *cell = names->cells[i];
        names->cells[i] = plain_characters(i == 0 && strncmp(cell, "# ", 2) == 0 ? cell + 2 : cell);
        flint_free(cell);
    }
}

/* pandas puts the name of its index on a line of its own, under the header's blank first cell. */
static bool names_index(const table_reader *table, const record *row, const char *header)
{
    if (record_filled(row) != 1 || is_datum(row->cells[0]))
        return false;
    return row->is_tabular ? !*table->header.cells[0]
                           : table->separator == ' ' && strlen(row->cells[0]) < strspn(header, " ");
}

static void align(table_reader *table, slong index)
{
    const char *header = lines_peek(table->in, index), *line;
    slong below = index + table->header.span;
    if (!(line = lines_peek(table->in, below)) || !find_alignment(&table->columns, header, line))
        return;
    bool holds = true;
    record row = {0};
    /* Only a name of several words needs a second opinion. */
    for (slong i = 1; i < ROWS_ALIGNED && holds && table->columns.count < table->header.count; i++)
        if ((line = lines_peek(table->in, below + i)) && *line && *line != '`')
            holds = cut_aligned(&row, line, &table->columns);
    record_clear(&row);
    if (holds && cut_aligned(&table->header, header, &table->columns)) {
        table->has_row_names = table->columns.has_row_names;
        return;
    }
    flint_free(table->columns.ends);
    table->columns = (alignment){0};
}

void forget_names(table_reader *table)
{
    record_clear(&table->header);
    flint_free(table->columns.ends);
    table->columns = (alignment){0};
    table->has_row_names = false;
}

void take_names(table_reader *table, slong index, char separator)
{
    record *names = &table->header, next = {0};
    forget_names(table);
    table->separator = separator;
    if (!peek_cells(names, table, index) || names->count == 0)
        return;
    bool has_index_name = false;
    if ((separator == ' ' || names->is_tabular) && peek_cells(&next, table, index + names->span)) {
        has_index_name = names_index(table, &next, lines_peek(table->in, index));
        names->span += has_index_name || record_lists_types(&next);
    }
    if (separator == ' ' && !names->is_tabular)
        align(table, index);
    if (has_index_name && !*names->cells[0]) {
        record_remove(names, 0);
        record_insert(names, alice_copy_string(next.cells[0]));
    } else if (has_index_name) {
        names->span--;
    }
    record_clear(&next);
    tidy_names(names, separator);
}

slong index_of_name(const record *names, const char *name)
{
    slong exact = ABSENT, near = ABSENT;
    for (slong i = 0; i < names->count; i++) {
        if (strcmp(names->cells[i], name) == 0)
            exact = exact == ABSENT ? i : REPEATED;
        else if (same_but_for_case(names->cells[i], name))
            near = near == ABSENT ? i : REPEATED;
    }
    return exact == ABSENT ? near : exact;
}

slong position_named(const char *name)
{
    size_t length = strspn(name, "0123456789");
    return name[length] || *name == '0' || length > 6 ? 0 : strtol(name, NULL, 10);
}

bool repeats_header(const table_reader *table, const record *row)
{
    slong first = table->header.count - row->count;
    if (!table->has_header || (first != 0 && first != table->has_row_names))
        return false;
    for (slong i = 0; i < row->count; i++)
        if (strcmp(row->cells[i], table->header.cells[first + i]) != 0)
            return false;
    /* Under a lone heading p, a cell p is a symbol; under 0,1,2 the same numbers are a row. */
    return row->count > 1 && !could_be_row(table, row, 0);
}

bool is_other_header(const table_reader *table, const record *row)
{
    if (!table->has_header || has_datum(row))
        return false;
    /* R and pandas print the columns that do not fit as a second table, with the same row names. */
    if (table->columns.has_row_names && *lines_peek(table->in, 0) == ' ')
        return true;
    for (slong k = 0; k < table->wanted_count; k++) {
        slong found = index_of_name(row, table->header.cells[table->positions[k]]);
        if (found >= 0 && found != table->positions[k] &&
            record_filled(row) + table->has_row_names >= record_filled(&table->header))
            return true;
    }
    return false;
}
