#include "cli/tables/header.h"

#include <strings.h>

#include "base/memory.h"
#include "cli/tables/layout.h"
#include "cli/tables/names.h"
#include "cli/tables/numbered.h"
#include "query/inputs.h"
#include "query/phrases.h"

enum {
    ROWS_SAMPLED = 20
};

const option option_header = {"header", 0, "LINE",
                              "the header's line number, or none, where the table leaves it open"};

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

/* The wanted columns that the header lacks. With `by_name` a position counts as a name. */
static slong names_missing(const table_reader *table, bool by_name)
{
    slong missing = 0;
    for (slong k = 0; k < table->wanted_count; k++)
        missing += index_of_name(&table->header, table->wanted[k].name) == ABSENT &&
                   (by_name || !position_named(table->wanted[k].name));
    return missing;
}

/* Leaves the best candidate among the first `lines` as the header, and returns its index. */
static slong choose_header(table_reader *table, slong lines, bool by_name)
{
    slong best_index = 0, best_score = WORD_MIN;
    char best_separator = ',';
    for (slong index = 0; index < lines && lines_peek(table->in, index); index++)
        for (const char *separator = TABLE_SEPARATORS; *separator; separator++) {
            take_names(table, index, *separator);
            slong missing = names_missing(table, by_name);
            if (missing == 0 && (*separator != ' ' || heads_numbers(table, index)))
                return index;
            slong score = (table->header.count > 1) - 2 * missing;
            if (score > best_score && record_filled(&table->header) > 0) {
                best_score = score;
                best_index = index;
                best_separator = *separator;
            }
        }
    take_names(table, best_index, best_separator);
    return best_index;
}

/* R's write.table leaves the column of row names out of the header. A decimal comma in a table of
 * commas adds a cell too, so there the names must be quoted, words, or count from 1. */
static alice_status detect_row_names(table_reader *table, slong index, request *asked)
{
    slong sampled = 0, longer = 0, like_names = 0, first_line = 0;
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

    record_insert(&table->header, alice_copy_string(""));
    table->has_row_names = true;
    return ALICE_OK;
}

static alice_status refuse_absent(const table_reader *table, const char *name, request *asked)
{
    const record *names = &table->header;
    request_set_message(asked, "%.200s has no column '%.80s'", table->in->name, name);
    bool is_row = has_datum(names) && *names->cells[0];
    if (is_row && position_named(name))
        return request_fail(asked, ALICE_INVALID, "%s; line %ld has %ld cell%s",
                            request_message(asked), (long)names->line, (long)names->count,
                            plural(names->count));
    request_set_message(asked, "%s; its header, on line %ld, has", request_message(asked),
                        (long)names->line);
    for (slong i = 0; i < FLINT_MIN(names->count, 20); i++)
        request_set_message(asked, "%s%s '%.30s'", request_message(asked), i ? "," : "",
                            names->cells[i]);
    if (is_row)
        request_set_message(asked, "%s. If that is a row, give the columns by position, from {1}",
                            request_message(asked));
    return ALICE_INVALID;
}

static alice_status place_column(table_reader *table, slong k, request *asked)
{
    const record *names = &table->header;
    const char *name = table->wanted[k].name;
    slong position = position_named(name), found = index_of_name(names, name);
    if (found == ABSENT && position > 0) {
        char of_matrix[24];
        snprintf(of_matrix, sizeof of_matrix, "[,%ld]", (long)position);
        found = index_of_name(names, of_matrix);
    }
    if (found == REPEATED)
        return request_fail(asked, ALICE_INVALID,
                            "%.200s is ambiguous: line %ld names the column '%.80s' twice; "
                            "rename one",
                            table->in->name, (long)names->line, name);
    table->positions[k] = found == ABSENT ? position - 1 : found;
    if (found != ABSENT)
        return ALICE_OK;
    if (position == 0 || position > names->count)
        return refuse_absent(table, name, asked);
    if (table->has_row_names && !*names->cells[0])
        return request_fail(asked, ALICE_INVALID,
                            "%.200s is ambiguous: column %ld may be counted with the rows' names "
                            "or without; use a name from line %ld, such as '%.80s'",
                            table->in->name, (long)position, (long)names->line,
                            names->cells[FLINT_MIN(position, names->count - 1)]);
    return ALICE_OK;
}

/* What stands above the header is a title, unless it would make a row. */
static alice_status check_titles(table_reader *table, request *asked)
{
    long row_line = 0, header_line = (long)table->header.line;
    record row;
    for (slong index = 0;
         table->in->taken + index + 1 < header_line && !row_line && peek_row(&row, table, &index);
         record_clear(&row)) {
        table->has_title |= row.line < header_line;
        if (row.line < header_line && could_be_row(table, &row, 0))
            row_line = (long)row.line;
    }
    if (!row_line)
        return ALICE_OK;
    return request_fail(asked, ALICE_INVALID,
                        "%.200s is ambiguous: line %ld looks like a row, but the header is on line "
                        "%ld; move the header up, or give --header %ld to leave out what is above",
                        table->in->name, row_line, header_line, header_line);
}

static alice_status read_choice(header_choice *res, table_reader *table, request *asked)
{
    const char *text = request_option(asked, &option_header);
    *res = !text ? HEADER_UNKNOWN : strcasecmp(text, "none") == 0 ? HEADER_NONE : HEADER_FIRST;
    if (*res != HEADER_FIRST)
        return ALICE_OK;
    slong line = position_named(text);
    if (line == 0)
        return request_fail(asked, ALICE_INVALID,
                            "--header '%.80s' is neither a line's number, from 1, nor none", text);
    while (lines_peek(table->in, 0) && table->in->taken + 1 < line)
        lines_drop(table->in, 1);
    if (line > 1 && !lines_peek(table->in, 0))
        return request_fail(asked, ALICE_INVALID, "%.200s has no line %ld", table->in->name,
                            (long)line);
    return ALICE_OK;
}

/* Sets `index` to that of the header, or without one to that of the first row. */
static alice_status find_start(slong *index, table_reader *table, request *asked)
{
    header_choice choice;
    alice_status status = read_choice(&choice, table, asked);
    const char *name = NULL;
    for (slong k = 0; k < table->wanted_count && !name; k++)
        name = position_named(table->wanted[k].name) ? NULL : table->wanted[k].name;
    if (status == ALICE_OK && name && choice == HEADER_NONE)
        return request_fail(asked, ALICE_INVALID,
                            "without a header no column is called '%.80s'; give its position",
                            name);
    *index = -1;
    table->has_header = true;
    if (status == ALICE_OK && !name)
        status = find_numbered(index, table, choice, asked);
    if (status != ALICE_OK || *index >= 0)
        return status;
    table->is_array = false;
    *index = choose_header(table, choice == HEADER_FIRST ? 1 : MAX_TITLE_LINES, !name);
    if (record_filled(&table->header) == 0)
        return request_fail(asked, ALICE_INVALID, "%s%.200s is empty",
                            choice == HEADER_FIRST ? "the header of " : "", table->in->name);
    /* No line is wide enough for the positions, so they can only be names. */
    if (!name && choice == HEADER_NONE)
        return request_fail(asked, ALICE_INVALID, "no row of %.200s has all those columns",
                            table->in->name);
    return ALICE_OK;
}

alice_status read_header(table_reader *table, request *asked)
{
    slong index;
    alice_status status = find_start(&index, table, asked);
    if (status == ALICE_OK && table->has_header && !table->columns.ends &&
        names_missing(table, false) == 0)
        status = detect_row_names(table, index + table->header.span, asked);
    for (slong k = 0; k < table->wanted_count && status == ALICE_OK; k++)
        status = place_column(table, k, asked);
    if (status == ALICE_OK && table->has_header)
        status = check_titles(table, asked);
    if (status != ALICE_OK)
        return table->in->status != ALICE_OK ? lines_status(table->in, asked) : status;
    record row;
    slong after = 0;
    if (!table->has_header && peek_row(&row, table, &after)) {
        table->has_title = after <= index;
        record_clear(&row);
    }
    lines_drop(table->in, index + table->header.span);
    return ALICE_OK;
}
