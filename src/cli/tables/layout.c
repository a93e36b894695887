#include "cli/tables/layout.h"

#include <ctype.h>

#include "base/memory.h"
#include "cli/tables/notation.h"
#include "cli/tables/unicode.h"
#include "query/check/number.h"

/* Markdown has a bar before the first cell and after the last. */
static void drop_outer_bars(record *row, const char *line)
{
    if (line[strspn(line, " ")] != '|' || row->count < 2)
        return;
    record_remove(row, 0);
    if (!*row->cells[row->count - 1])
        record_remove(row, row->count - 1);
}

/* A row of a NumPy array goes on, over as many lines as it takes, to its closing bracket. */
static void drop_brackets(record *row, const table_reader *table, slong index)
{
    record rest;
    while (!strchr(lines_peek(table->in, index + row->span - 1), ']') && row->count > 0 &&
           strchr(row->cells[0], '[') &&
           record_peek(&rest, table->in, index + row->span, table->separator)) {
        for (slong i = 0; i < rest.count; i++)
            record_add(row, alice_copy_string(rest.cells[i]));
        row->span += rest.span;
        record_clear(&rest);
    }
    for (slong i = row->count - 1; i >= 0; i--) {
        char *cell = row->cells[i], *open = i == 0 ? strrchr(cell, '[') : NULL;
        if (open)
            memmove(cell, open + 1, strlen(open));
        size_t length = strcspn(cell, "]");
        if (!cell[length + strspn(cell + length, "]), ")])
            cell[length] = '\0';
        if (!*cell || strncmp(cell, "dtype=", 6) == 0)
            record_remove(row, i);
    }
}

bool peek_cells(record *res, const table_reader *table, slong index)
{
    if (!record_peek(res, table->in, index, table->separator))
        return false;
    if (table->separator == '|')
        drop_outer_bars(res, lines_peek(table->in, index));
    if (table->is_array)
        drop_brackets(res, table, index);
    if (table->columns.ends && !record_is_filler(res))
        cut_aligned(res, lines_peek(table->in, index), &table->columns);
    return true;
}

bool peek_row(record *res, const table_reader *table, slong *index)
{
    while (peek_cells(res, table, *index)) {
        *index += res->span;
        if (!record_is_filler(res)) {
            record_join_brackets(res, table->separator);
            return true;
        }
        record_clear(res);
    }
    return false;
}

bool is_datum(const char *cell)
{
    if (isdigit((unsigned char)*cell))
        return true;
    char *plain = plain_characters(cell);
    undo_notation(plain);
    const char *first = plain + (strncmp(plain, "c(", 2) == 0), *colon = strchr(plain, ':');
    first += strspn(first, "<([{+-. ");
    first += *first == 'd' || *first == 'D';
    bool found = isdigit((unsigned char)*first) ||
                 (colon && isdigit((unsigned char)colon[1]) && !strchr(plain, ' '));
    if (!found && *plain && (*plain != '#' || isupper((unsigned char)plain[1]))) {
        number word;
        number_init(&word);
        found = number_read(&word, plain) == ALICE_OK;
        number_clear(&word);
    }
    flint_free(plain);
    return found;
}

bool has_datum(const record *row)
{
    for (slong i = 0; i < row->count; i++)
        if (is_datum(row->cells[i]))
            return true;
    return false;
}

bool could_be_row(const table_reader *table, const record *row, slong first)
{
    bool could = row->count == table->header.count;
    for (slong k = 0; k < table->wanted_count && could; k++)
        could = table->positions[k] < first || is_datum(row->cells[table->positions[k]]);
    return could;
}
