#include "cli/tables/record.h"

#include <csv.h>
#include <ctype.h>

#include "base/memory.h"
#include "cli/tables/unicode.h"
#include "query/strings.h"

enum {
    MAX_LINES_IN_RECORD = 100
};

typedef struct {
    record *row;
    char separator;
    bool ended;
} splitter;

static void on_cell(void *bytes, size_t length, void *data)
{
    splitter *state = data;
    if (!bytes && state->separator == ' ')
        return;
    record_add(state->row, copy_part(bytes ? bytes : "", length));
}

static void on_row(int terminator, void *data)
{
    (void)terminator;
    ((splitter *)data)->ended = true;
}

static bool feed(struct csv_parser *parser, splitter *state, const char *line)
{
    size_t length = strlen(line);
    char *bytes = flint_malloc(length + 1);
    for (size_t i = 0; i < length; i++)
        bytes[i] = line[i] == '\t' && state->separator == ' ' ? ' ' : line[i];
    bytes[length++] = '\n';
    /* libcsv grows its buffer by this much at a time. */
    csv_set_blk_size(parser, length + 1);
    bool accepted = csv_parse(parser, bytes, length, on_cell, on_row, state) == length;
    flint_free(bytes);
    return accepted;
}

/* Only well-formed quoting may carry a record over several lines. */
static bool split(record *res, line_reader *in, slong index, char separator, bool strict)
{
    *res = (record){.line = in->taken + index + 1};
    splitter state = {res, separator, false};
    struct csv_parser parser;
    csv_init(&parser, CSV_REPALL_NL | CSV_EMPTY_IS_NULL | (strict ? CSV_STRICT : 0));
    csv_set_delim(&parser, separator);
    csv_set_realloc_func(&parser, flint_realloc);
    csv_set_free_func(&parser, flint_free);
    while (!state.ended && res->span < (strict ? MAX_LINES_IN_RECORD : 1)) {
        const char *line = lines_peek(in, index + res->span++);
        if (!line || !feed(&parser, &state, line))
            break;
    }
    csv_free(&parser);
    return state.ended;
}

/* PARI/GP puts a space before an exponent: 1.0 E-7. */
static bool is_cut_at_exponent(const char *mantissa, const char *exponent)
{
    mantissa += strspn(mantissa, "-[");
    return *exponent == 'E' && isdigit((unsigned char)exponent[1 + (exponent[1] == '-')]) &&
           *mantissa >= '1' && *mantissa <= '9' && mantissa[1] == '.' &&
           !mantissa[2 + strspn(mantissa + 2, "0123456789")];
}

static void join_exponents(record *row)
{
    slong kept = 0;
    for (slong i = 0; i < row->count; i++) {
        char *cell = row->cells[i], *last = kept ? row->cells[kept - 1] : NULL;
        if (!last || !is_cut_at_exponent(last, cell)) {
            row->cells[kept++] = cell;
            continue;
        }
        alice_text joined = {0};
        alice_text_add(&joined, last);
        alice_text_add(&joined, cell);
        row->cells[kept - 1] = alice_text_take(&joined);
        flint_free(last);
        flint_free(cell);
    }
    row->count = kept;
}

bool record_peek(record *res, line_reader *in, slong index, char separator)
{
    const char *line = lines_peek(in, index);
    if (!line)
        return false;
    if (lines_is_tabular(in, index))
        separator = '\t';
    if (!split(res, in, index, separator, true)) {
        record_clear(res);
        res->has_open_quote = !split(res, in, index, separator, false);
    }
    if (separator == ' ')
        join_exponents(res);
    res->is_tabular = lines_is_tabular(in, index);
    res->begins_quoted = line[strspn(line, " ")] == '"';
    return true;
}

void record_clear(record *row)
{
    for (slong i = 0; i < row->count; i++)
        flint_free(row->cells[i]);
    flint_free(row->cells);
    *row = (record){0};
}

void record_add(record *row, char *cell)
{
    row->cells = alice_grow(row->cells, row->count, sizeof(char *));
    row->cells[row->count++] = cell;
}

void record_insert(record *row, char *cell)
{
    record_add(row, cell);
    memmove(row->cells + 1, row->cells, (row->count - 1) * sizeof(char *));
    row->cells[0] = cell;
}

void record_remove(record *row, slong index)
{
    flint_free(row->cells[index]);
    memmove(row->cells + index, row->cells + index + 1, (--row->count - index) * sizeof(char *));
}

slong record_filled(const record *row)
{
    slong count = row->count;
    while (count > 0 && !row->cells[count - 1][strspn(row->cells[count - 1], " ")])
        count--;
    return count;
}

/* "#N/A" is a cell, not a comment. */
bool record_is_comment(const record *row)
{
    return row->count > 0 && row->cells[0][0] == '#' && strchr("# ", row->cells[0][1]) &&
           !row->begins_quoted && !row->is_tabular;
}

bool record_is_filler(const record *row)
{
    if (row->has_open_quote || record_filled(row) == 0)
        return !row->has_open_quote;
    if (record_is_comment(row) || (strncmp(row->cells[0], "```", 3) == 0 &&
                                   !strpbrk(row->cells[row->count - 1], "0123456789")))
        return true;
    bool has_rule = false;
    for (slong i = 0; i < row->count; i++) {
        if (row->cells[i][strspn(row->cells[i], "-=:+ ")])
            return false;
        has_rule |= strlen(row->cells[i]) >= 3;
    }
    return has_rule;
}

static slong brackets_opened(const char *cell)
{
    char *plain = plain_characters(cell);
    slong depth = 0;
    for (const char *c = plain; *c; c++)
        depth += (strchr("<([{", *c) != NULL) - (strchr(">)]}", *c) != NULL);
    flint_free(plain);
    return depth;
}

void record_join_brackets(record *row, char separator)
{
    slong kept = 0;
    for (slong i = 0, end; i < row->count; i = end) {
        slong depth = brackets_opened(row->cells[i]);
        for (end = i + 1; depth > 0 && end < row->count; end++)
            depth += brackets_opened(row->cells[end]);
        if (depth > 0) {
            while (i < end)
                row->cells[kept++] = row->cells[i++];
            break;
        }
        alice_text joined = {0};
        for (slong k = i; k < end; k++) {
            alice_text_add(&joined, k > i ? (char[]){separator, '\0'} : "");
            alice_text_add(&joined, row->cells[k]);
            flint_free(row->cells[k]);
        }
        row->cells[kept++] = alice_text_take(&joined);
    }
    row->count = kept;
}

bool record_lists_types(const record *row)
{
    for (slong i = 0; i < row->count; i++) {
        const char *cell = row->cells[i];
        size_t length = *cell == '<' ? strspn(cell + 1, "abcdefghijklmnopqrstuvwxyz") : 0;
        if (length < 3 || strcmp(cell + 1 + length, ">") != 0)
            return false;
    }
    return row->count > 0;
}
