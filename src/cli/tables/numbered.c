#include "cli/tables/numbered.h"

#include "base/memory.h"
#include "cli/tables/layout.h"
#include "cli/tables/names.h"
#include "cli/tables/unicode.h"
#include "query/check/number.h"

/* The first line that is surely a row. */
typedef struct {
    slong index, width;
    char separator;
    bool is_tied; /* commas and spaces cut it equally well */
} anchor;

static slong last_position(const table_reader *table)
{
    slong last = 0;
    for (slong k = 0; k < table->wanted_count; k++)
        last = FLINT_MAX(last, position_named(table->wanted[k].name));
    return last;
}

static bool is_one_number(const char *cell)
{
    char *plain = plain_characters(cell);
    number x;
    number_init(&x);
    bool is_one = *plain && respell(plain, ROLE_NUMBER, MARK_POINT | MARK_DECLARED) &&
                  number_read(&x, plain) != ALICE_INVALID;
    number_clear(&x);
    flint_free(plain);
    return is_one;
}

/* The cells of the record on this line, or 0 for a filler. */
static slong width_at(const table_reader *table, slong index, bool *has_data)
{
    record row;
    *has_data = false;
    if (!peek_cells(&row, table, index))
        return 0;
    record_join_brackets(&row, table->separator);
    slong width = record_is_filler(&row) ? 0 : row.count;
    *has_data = width > 0 && has_datum(&row);
    record_clear(&row);
    return width;
}

/* The nearest line above that is no filler, or -1. */
static slong line_above(const table_reader *table, slong index)
{
    bool has_data;
    while (--index >= 0 && width_at(table, index, &has_data) == 0)
        ;
    return index;
}

/* How well the table's separator makes a row of this line: 0 for not at all. A separator that is
 * never part of a cell counts most, then a header that it cuts alike, then the numbers it yields.
 */
static slong rank_separator(slong *width, const table_reader *table, slong index, bool needs_next)
{
    bool has_data;
    *width = width_at(table, index, &has_data);
    record row, next;
    slong after = index, rank = 1, most = table->wanted_count + 1;
    if (!has_data || *width < FLINT_MAX(last_position(table), 2) || !peek_row(&row, table, &after))
        return 0;
    for (slong k = 0; k < table->wanted_count; k++)
        rank += is_one_number(row.cells[position_named(table->wanted[k].name) - 1]);
    slong above = line_above(table, index);
    if (above >= 0 && width_at(table, above, &has_data) == *width)
        rank += most;
    if (!strchr(", ", table->separator))
        rank += 2 * most;
    /* In "1, 2" the spaces only pad. */
    size_t length = strlen(row.cells[0]);
    if (table->separator == ' ' && length > 0 &&
        (row.cells[0][length - 1] == ',' || *row.cells[1] == ','))
        rank = 0;
    if (rank > 0 && needs_next && peek_row(&next, table, &after)) {
        rank = next.count == *width ? rank : 0;
        record_clear(&next);
    }
    record_clear(&row);
    return rank;
}

/* Whether the line is a row of one cell. As 0,5 may also be two, it may leave a tie. */
static bool is_lone_cell(anchor *res, table_reader *table, slong index)
{
    const char *line = lines_peek(table->in, index);
    bool has_data, has_comma = false;
    for (const char *separator = TABLE_SEPARATORS; *separator; separator++) {
        table->separator = *separator;
        slong width = width_at(table, index, &has_data);
        has_comma |= *separator == ',' && width == 2 && is_one_number(line) && !strchr(line, '.');
        if (!has_data || (width != 1 && !(*separator == ',' && has_comma)))
            return false;
    }
    table->separator = ',';
    slong above = line_above(table, index);
    slong heading = above >= 0 ? width_at(table, above, &has_data) : 0;
    if (has_comma && (heading > 1 || table->marks & MARK_POINT))
        return false;
    *res = (anchor){index, 1, ';', has_comma && heading == 0 && !(table->marks & MARK_COMMA)};
    return true;
}

static bool find_anchor(anchor *res, table_reader *table, slong from, bool needs_next)
{
    for (slong index = from; index < MAX_TITLE_LINES && lines_peek(table->in, index); index++) {
        const char *line = lines_peek(table->in, index), *open = strstr(line, "[[");
        table->is_array = open && !strchr(open + 2, '[') &&
                          open == line + strspn(line, " ") + (strstr(line, "array([[") ? 6 : 0);
        if (last_position(table) == 1 && !table->is_array && is_lone_cell(res, table, index))
            return true;
        slong best = 0, width;
        for (const char *separator = TABLE_SEPARATORS; *separator; separator++) {
            table->separator = *separator;
            slong rank = rank_separator(&width, table, index, needs_next);
            bool is_tied = rank > 0 && rank == best && *separator == ' ' && res->separator == ',';
            if (rank > best || (is_tied && table->marks & MARK_COMMA))
                *res = (anchor){index, width, *separator, false};
            else if (is_tied)
                res->is_tied = !(table->marks & MARK_POINT);
            best = FLINT_MAX(best, rank);
        }
        if (best > 0)
            return true;
    }
    return false;
}

/* Whether the names from `first` on are the whole numbers from `start`. */
static bool counts_from(const record *names, slong first, long start)
{
    for (slong i = first; i < names->count; i++) {
        char expected[24];
        snprintf(expected, sizeof expected, "%ld", start + (long)(i - first));
        if (strcmp(names->cells[i], expected) != 0)
            return false;
    }
    return first < names->count;
}

/* Whether the line, which is left as the header, names the columns of such rows. Names that are
 * numbers show themselves by counting up from a blank corner. */
static bool is_header(table_reader *table, slong index, anchor rows)
{
    take_names(table, index, rows.separator);
    const record *names = &table->header;
    if (record_is_filler(names))
        return false;
    if (has_datum(names))
        return !*names->cells[0] && (counts_from(names, 1, 0) || counts_from(names, 1, 1));
    return table->columns.ends || names->count == rows.width ||
           (names->count > 1 && names->count + 1 == rows.width &&
            *lines_peek(table->in, index) != '#');
}

/* A wanted number that the first row holds in another place, if that row may be a header. */
static const char *doubtful_name(const table_reader *table, slong index)
{
    const record *names = &table->header;
    record next = {0};
    index += names->span;
    bool over_data = peek_row(&next, table, &index) && next.count > 0 && is_datum(next.cells[0]);
    record_clear(&next);
    if (!counts_from(names, 0, 0) && (names->count == 0 || is_datum(names->cells[0]) ||
                                      !(over_data || counts_from(names, 1, 1))))
        return NULL;
    for (slong k = 0; k < table->wanted_count; k++) {
        slong found = index_of_name(names, table->wanted[k].name);
        if (found != ABSENT && found + 1 != position_named(table->wanted[k].name))
            return table->wanted[k].name;
    }
    return NULL;
}

/* For a line above the anchor. A title is not as wide as a row and begins with a word, or has no
 * number at all. */
static bool may_be_row(const table_reader *table, slong index, anchor rows, header_choice choice)
{
    bool has_data;
    slong width = width_at(table, index, &has_data);
    record row;
    if (width == rows.width || !has_data || !peek_row(&row, table, &index))
        return has_data || (width == rows.width && choice == HEADER_NONE);
    bool begins_with_datum = is_datum(row.cells[0]);
    record_clear(&row);
    return begins_with_datum;
}

static void name_by_position(table_reader *table, anchor rows)
{
    forget_names(table);
    table->has_header = false;
    for (slong i = 1; i <= rows.width; i++) {
        alice_text name = {0};
        alice_text_add_si(&name, i);
        record_add(&table->header, alice_text_take(&name));
    }
}

alice_status find_numbered(slong *res, table_reader *table, header_choice choice, request *asked)
{
    anchor rows = {0};
    slong from = choice == HEADER_FIRST;
    *res = -1;
    if (!find_anchor(&rows, table, from, true) && !find_anchor(&rows, table, from, false))
        return ALICE_OK;
    if (rows.is_tied)
        return request_fail(asked, ALICE_INVALID,
                            "%.200s is ambiguous: the commas on line %ld may separate cells, or "
                            "be decimal marks; give --decimal-mark point or --decimal-mark comma",
                            table->in->name, (long)(table->in->taken + rows.index + 1));
    if (choice == HEADER_FIRST) {
        take_names(table, *res = 0, rows.separator);
        return ALICE_OK;
    }
    table->separator = rows.separator;
    slong first = 0;
    while (first < rows.index && !may_be_row(table, first, rows, choice))
        first++;
    for (*res = rows.index; choice == HEADER_UNKNOWN && !table->is_array && *res >= 0; --*res)
        if (is_header(table, *res, rows))
            return ALICE_OK;

    *res = first;
    take_names(table, first, rows.separator);
    const char *name =
        choice == HEADER_UNKNOWN && !table->is_array ? doubtful_name(table, first) : NULL;
    long line = (long)table->header.line;
    if (name)
        return request_fail(asked, ALICE_INVALID,
                            "%.200s is ambiguous: line %ld may be a row, or a header that names a "
                            "column '%s'; give --header none or --header %ld",
                            table->in->name, line, name, line);
    name_by_position(table, rows);
    return ALICE_OK;
}
