#include "cli/boxes/sheet.h"

#include "cli/tables/unicode.h"
#include "query/strings.h"

enum {
    MAX_LINES = 4 * ALICE_MAX_BOXES,
    MAX_CELLS = 100 * ALICE_MAX_BOXES,
    MAX_BYTES = 16 << 20
};

const char *row_cell(const sheet_row *row, slong index)
{
    return index >= 0 && index < row->text.count ? row->text.cells[index] : "";
}

bool is_number_at(const sheet_row *row, slong column)
{
    return kind_of_cell(row_cell(row, column)) == CELL_NUMBER;
}

/* What pandas prints under a Series, or under a DataFrame. */
static bool is_series_footer(const char *line)
{
    return strstr(line, "dtype: ") &&
           (strncmp(line, "dtype: ", 7) == 0 || strncmp(line, "Name: ", 6) == 0 ||
            strncmp(line, "Length: ", 8) == 0 || strncmp(line, "Freq: ", 6) == 0);
}

static bool is_frame_footer(const char *line)
{
    return *line == '[' && strstr(line, " rows x ") && strstr(line, " columns]");
}

/* Whether the line has this character outside quotes and brackets. */
static bool has_outside(const char *line, char wanted)
{
    bool quoted = false;
    for (slong depth = 0; *line; line++) {
        quoted ^= *line == '"';
        depth +=
            quoted ? 0
                   : (*line == '(' || *line == '[') - (depth > 0 && (*line == ')' || *line == ']'));
        if (*line == wanted && !quoted && (depth == 0 || wanted != ','))
            return true;
    }
    return false;
}

/* Whether each comma of the line is within a number, as in "north 0,7". */
static bool has_commas_in_numbers(const char *line)
{
    char *words = plain_characters(line), *rest;
    bool within = true;
    for (char *word = strtok_r(words, " ", &rest); word; word = strtok_r(NULL, " ", &rest))
        within &= !strchr(word, ',') || kind_of_cell(word) == CELL_NUMBER;
    flint_free(words);
    return within;
}

/* The separator is the first kind that at least half the lines with digits have. */
static void choose_separators(workbook *res, line_reader *in)
{
    static const char separators[] = "\t;|,";
    slong lines = 0, votes[4] = {0}, numeric_commas = 0;
    const char *line;
    for (slong i = 0; (line = lines_peek(in, i)); i++) {
        if (!strpbrk(line, "0123456789") || strncmp(line, "# ", 2) == 0 || is_series_footer(line))
            continue;
        lines++;
        for (int k = 0; k < 4; k++)
            votes[k] += has_outside(line + strspn(line, " "), separators[k]);
        numeric_commas += has_outside(line, ',') && has_commas_in_numbers(line);
    }
    int k = 0;
    while (k < 4 && (votes[k] == 0 || 2 * votes[k] < lines))
        k++;
    res->readings[0].separator = k < 4 ? separators[k] : ' ';
    res->readings[1].separator = ' ';
    res->reading_count = k == 3 && 2 * numeric_commas > votes[k] ? 2 : 1;
}

/* Takes over the record. */
static void add_record(sheet *res, bool *gap, record row, const char *line)
{
    const char *start = line + strspn(line, " ");
    /* This is how a lone column shows an empty cell. */
    bool is_filler = !row.has_open_quote && strcmp(start, "\"\"") != 0 &&
                     (record_is_filler(&row) || record_lists_types(&row));
    for (slong j = 0; j < row.count; j++) {
        char *cell = row.cells[j];
        row.cells[j] = plain_characters(j == 0 && is_filler && *cell == '#' ? cell + 1 : cell);
        flint_free(cell);
    }
    if (row.count > 0 && (*start == '|' ? res->separator == '|'
                                        : *start == '#' && res->separator == ' ' && !*row.cells[0]))
        record_remove(&row, 0);
    res->is_series |= is_series_footer(line);
    if (is_filler && *start == '#' && res->count == 0) {
        record_clear(&res->comment);
        res->comment = row;
    } else if (is_filler || is_series_footer(line) || is_frame_footer(line)) {
        *gap |= *start != '#';
        record_clear(&row);
    } else {
        res->rows = alice_grow(res->rows, res->count, sizeof *res->rows);
        sheet_row *made = res->rows + res->count++;
        *made = (sheet_row){row, line, 0, *gap};
        for (slong j = 0; j < row.count; j++)
            made->numbers += kind_of_cell(row.cells[j]) == CELL_NUMBER;
        *gap = false;
    }
}

static alice_status read_lines(workbook *res, line_reader *in, request *asked)
{
    bool gap[2] = {false, false};
    size_t cells = 0, bytes = 0;
    record row, spaced;
    while (record_peek(&row, in, 0, res->readings[0].separator)) {
        slong first = res->line_count, span = row.span;
        for (slong i = 0; i < span && lines_peek(in, i); i++) {
            res->lines = alice_grow(res->lines, res->line_count, sizeof(char *));
            res->lines[res->line_count++] = alice_copy_string(lines_peek(in, i));
            bytes += strlen(lines_peek(in, i));
        }
        cells += row.count;
        add_record(res->readings, gap, row, res->lines[first]);
        if (res->reading_count == 2 && record_peek(&spaced, in, 0, ' '))
            add_record(res->readings + 1, gap + 1, spaced, res->lines[first]);
        lines_drop(in, res->line_count - first);
        if (res->line_count > MAX_LINES || cells > MAX_CELLS || bytes > MAX_BYTES)
            return request_fail(asked, ALICE_LIMIT,
                                "%.200s is too large; there are at most %d boxes", in->name,
                                ALICE_MAX_BOXES);
    }
    return lines_status(in, asked);
}

alice_status workbook_read(workbook *res, const char *path, request *asked)
{
    *res = (workbook){0};
    line_reader *in;
    alice_status status = lines_open(&in, path, asked);
    if (status != ALICE_OK)
        return status;
    choose_separators(res, in);
    /* Even an empty sheet needs an array to point into. */
    for (slong i = 0; i < res->reading_count; i++)
        res->readings[i].rows = alice_array(1, sizeof(sheet_row));
    status = read_lines(res, in, asked);
    lines_close(in);
    return status;
}

void workbook_clear(workbook *book)
{
    for (sheet *each = book->readings; each < book->readings + book->reading_count; each++) {
        for (slong i = 0; i < each->count; i++)
            record_clear(&each->rows[i].text);
        record_clear(&each->comment);
        flint_free(each->rows);
    }
    for (slong i = 0; i < book->line_count; i++)
        flint_free(book->lines[i]);
    flint_free(book->lines);
}
