#include "cli/tables/header.h"

#include "base/memory.h"
#include "cli/tables/unicode.h"

enum {
    MAX_TITLE_LINES = 100,
    ROWS_SAMPLED = 20,
    ABSENT = -1,
    REPEATED = -2
};

/* A space comes last, since names between other separators may hold spaces. */
static const char separators[] = "\t;,| ";

/* NumPy and gnuplot write the header as a comment. */
static void tidy_names(record *names, char separator)
{
    if (separator == ' ' && names->count > 0 && strcmp(names->cells[0], "#") == 0) {
        flint_free(names->cells[0]);
        memmove(names->cells, names->cells + 1, --names->count * sizeof(char *));
    }
    for (slong i = 0; i < names->count; i++) {
        char *cell = names->cells[i];
        names->cells[i] = plain_characters(i == 0 && strncmp(cell, "# ", 2) == 0 ? cell + 2 : cell);
        flint_free(cell);
    }
}

/* Letter case counts only where it tells two columns apart. */
static slong position_of(const record *names, const char *name)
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

/* Takes this line as the header for now, and counts the wanted columns that it names. */
static slong try_header(table_reader *table, slong index, char separator)
{
    record_clear(&table->header);
    table->separator = separator;
    if (!record_peek(&table->header, table->in, index, separator))
        return 0;
    tidy_names(&table->header, separator);
    slong found = 0;
    for (slong k = 0; k < table->wanted_count; k++) {
        table->positions[k] = position_of(&table->header, table->wanted[k].name);
        found += table->positions[k] != ABSENT;
    }
    return found;
}

/* Steps `index` past the next row that holds something. */
static bool peek_row(record *res, const table_reader *table, slong *index)
{
    while (record_peek(res, table->in, *index, table->separator)) {
        *index += res->span;
        if (!record_is_filler(res)) {
            record_join_brackets(res, table->separator);
            return true;
        }
        record_clear(res);
    }
    return false;
}

/* A title may mention every column's name too, but no row of numbers lines up under it. */
static bool heads_numbers(const table_reader *table, slong index)
{
    record row;
    index += table->header.span;
    if (!peek_row(&row, table, &index))
        return true;
    slong extra = row.count - table->header.count;
    bool has_digit = false;
    for (slong i = 0; i < row.count; i++)
        has_digit |= strpbrk(row.cells[i], "0123456789") != NULL;
    record_clear(&row);
    return has_digit && (extra == 0 || extra == 1);
}

/* Leaves the best candidate as the header, and returns its index. */
static slong choose_header(table_reader *table)
{
    slong best_index = 0, best_score = -1;
    char best_separator = ',';
    for (slong index = 0; index < MAX_TITLE_LINES && lines_peek(table->in, index); index++)
        for (const char *separator = separators; *separator; separator++) {
            slong found = try_header(table, index, *separator);
            if (found == table->wanted_count && (*separator != ' ' || heads_numbers(table, index)))
                return index;
            slong score = 2 * found + (table->header.count > 1);
            if (score > best_score && record_filled(&table->header) > 0) {
                best_score = score;
                best_index = index;
                best_separator = *separator;
            }
        }
    try_header(table, best_index, best_separator);
    return best_index;
}

static alice_status check_names(const table_reader *table, request *asked)
{
    const record *names = &table->header;
    if (record_filled(names) == 0)
        return request_fail(asked, ALICE_INVALID, "%.200s is empty", table->in->name);
    for (slong k = 0; k < table->wanted_count; k++) {
        if (table->positions[k] == REPEATED)
            return request_fail(asked, ALICE_INVALID,
                                "%.200s is ambiguous: line %ld names the column '%.80s' twice; "
                                "rename one",
                                table->in->name, (long)names->line, table->wanted[k].name);
        if (table->positions[k] != ABSENT)
            continue;
        request_set_message(asked, "%.200s has no column '%.80s'; its header, on line %ld, has",
                            table->in->name, table->wanted[k].name, (long)names->line);
        for (slong i = 0; i < FLINT_MIN(names->count, 20); i++)
            request_set_message(asked, "%s%s '%.30s'", request_message(asked), i ? "," : "",
                                names->cells[i]);
        return ALICE_INVALID;
    }
    return ALICE_OK;
}

/* R's write.table leaves the column of row names out of the header. A decimal comma in a table of
 * commas adds a cell too, so there the names must be quoted, words, or count from 1. */
static alice_status detect_row_names(table_reader *table, request *asked)
{
    slong index = 0, sampled = 0, longer = 0, like_names = 0, first_line = 0;
    record row;
    while (sampled == 0 || (sampled < ROWS_SAMPLED && longer > 0)) {
        if (!peek_row(&row, table, &index))
            break;
        sampled++;
        if (row.count == table->header.count + 1 &&
            (record_filled(&row) == row.count || longer > 0)) {
            const char *name = row.cells[0];
            first_line = longer++ ? first_line : row.line;
            like_names += row.begins_quoted || name[strspn(name, "0123456789.+-eE%")] ||
                          (!name[strspn(name, "0123456789")] &&
                           (table->separator != ',' || strtol(name, NULL, 10) == sampled));
        }
        record_clear(&row);
    }
    if (2 * longer <= sampled)
        return ALICE_OK;
    if (like_names < longer)
        return request_fail(asked, ALICE_INVALID,
                            "%.200s is ambiguous: from line %ld its rows have one cell more than "
                            "the header; name the first column, or quote the cells that hold a "
                            "separator, such as a decimal comma",
                            table->in->name, (long)first_line);

    record *names = &table->header;
    names->cells = flint_realloc(names->cells, (names->count + 1) * sizeof(char *));
    memmove(names->cells + 1, names->cells, names->count++ * sizeof(char *));
    names->cells[0] = alice_copy_string("");
    for (slong k = 0; k < table->wanted_count; k++)
        table->positions[k]++;
    table->has_row_names = true;
    return ALICE_OK;
}

alice_status read_header(table_reader *table, request *asked)
{
    slong index = choose_header(table);
    alice_status status = check_names(table, asked);
    if (status != ALICE_OK)
        return table->in->status != ALICE_OK ? lines_status(table->in, asked) : status;
    lines_drop(table->in, index + table->header.span);
    return detect_row_names(table, asked);
}

bool repeats_header(const table_reader *table, const record *row)
{
    slong first = table->has_row_names;
    if (row->count != table->header.count - first)
        return false;
    for (slong i = 0; i < row->count; i++)
        if (strcmp(row->cells[i], table->header.cells[first + i]) != 0)
            return false;
    /* Under a lone heading p, a cell p is a symbol. */
    return row->count > 1;
}
