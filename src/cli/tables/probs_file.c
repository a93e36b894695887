#include "cli/tables/probs_file.h"

#include <unistd.h>

#include "base/memory.h"
#include "cli/tables/number.h"
#include "cli/tables/table.h"
#include "cli/tables/unicode.h"

enum {
    MAX_ROWS = 2 * ALICE_MAX_BOXES,
    MAX_CELLS = 100 * ALICE_MAX_BOXES
};
static const char weights_prefix[] = "weights:";

typedef struct {
    alice_text text;
    const char *joint;
    const char *file;
    request *asked;
} entries;

typedef struct {
    record *rows;
    slong count;
    unsigned marks;
} sheet;

static const char *after_weights(const char *argument)
{
    size_t length = sizeof weights_prefix - 1;
    return strncmp(argument, weights_prefix, length) == 0 ? argument + length : argument;
}

bool names_probs_file(const char *argument)
{
    return *after_weights(argument) == '@';
}

/* Reads a respelled cell. */
static bool read_finite(fmpq_t res, const char *cell)
{
    number x;
    number_init(&x);
    bool finite = !number_read(&x, cell) && x.kind == NUMBER_FINITE;
    fmpq_swap(res, x.value);
    number_clear(&x);
    return finite;
}

static alice_status add_entry(entries *res, const char *cell, slong line)
{
    fmpq_t x;
    fmpq_init(x);
    bool finite = read_finite(x, cell);
    if (finite) {
        char *fraction = fmpq_get_str(NULL, 10, x);
        alice_text_add(&res->text, res->text.length ? res->joint : "");
        alice_text_add(&res->text, fraction);
        flint_free(fraction);
    }
    fmpq_clear(x);
    if (res->text.length > MAX_LINE_BYTES)
        return request_fail(res->asked, ALICE_LIMIT, "the numbers in %.200s take over %d bytes",
                            res->file, MAX_LINE_BYTES);
    return finite ? ALICE_OK
                  : request_fail(res->asked, ALICE_INVALID,
                                 "%.200s, line %ld: '%.80s' is not a number", res->file, (long)line,
                                 cell);
}

static alice_status read_named_column(entries *res, const char *path, char *name)
{
    table_reader table;
    wanted_column wanted = {name, ROLE_NUMBER};
    alice_status status = table_open(&table, path, &wanted, 1, 0, res->asked);
    if (status != ALICE_OK)
        return status;
    table_row row;
    while (status == ALICE_OK && table_next(&row, &table)) {
        if (row.problem)
            status = request_fail(res->asked, ALICE_INVALID, "%.200s, line %ld: %s", res->file,
                                  (long)row.text.line, row.problem);
        else
            status = add_entry(res, row.fields[0], row.text.line);
        table_row_clear(&row);
    }
    if (status == ALICE_OK)
        status = lines_status(table.in, res->asked);
    table_close(&table);
    return status;
}

/* With no names to go by, the separator is that of the last line in view that has a digit. */
static char guess_separator(line_reader *in)
{
    const char *last = "", *line;
    slong lone_numbers = 0;
    for (slong i = 0; (line = lines_peek(in, i)); i++)
        if (strpbrk(line, "0123456789") && strncmp(line, "# ", 2) != 0) {
            last = line;
            lone_numbers +=
                mark_shown(line, ROLE_PROBABILITIES) == MARK_COMMA || strcmp(line, "0,1") == 0;
        }
    const char *hard = strpbrk(last, "\t;|");
    if (hard)
        return *hard;
    char *plain = plain_characters(last);
    bool has_commas = strchr(plain, ',') != NULL;
    bool is_one_number = mark_shown(plain, ROLE_NUMBER) || needs_mark(plain, ROLE_NUMBER);
    bool spaced_decimals = strchr(plain, ' ') && !strstr(plain, ", ") && !strstr(plain, " ,") &&
                           !plain[strspn(plain, "0123456789, %")];
    bool is_column = is_one_number && (!has_commas || lone_numbers > 1 || strchr(plain, '%'));
    is_column &= !(has_commas && strchr(plain, '.'));
    flint_free(plain);
    return is_column ? '\t' : has_commas && !spaced_decimals ? ',' : ' ';
}

static alice_status read_sheet(sheet *res, const char *path, request *asked)
{
    line_reader *in;
    alice_status status = lines_open(&in, path, asked);
    if (status != ALICE_OK)
        return status;
    char separator = guess_separator(in);
    slong cells = 0;
    record row;
    while (res->count < MAX_ROWS && cells < MAX_CELLS && record_peek(&row, in, 0, separator)) {
        lines_drop(in, row.span);
        if (record_is_filler(&row)) {
            record_clear(&row);
            continue;
        }
        for (slong j = 0; j < row.count; j++) {
            char *plain = plain_characters(row.cells[j]);
            flint_free(row.cells[j]);
            row.cells[j] = plain;
            res->marks |= mark_shown(plain, ROLE_NUMBER);
        }
        cells += row.count;
        res->rows = alice_grow(res->rows, res->count, sizeof row);
        res->rows[res->count++] = row;
    }
    status = lines_status(in, asked);
    if (res->count == MAX_ROWS || cells >= MAX_CELLS)
        status = request_fail(asked, ALICE_LIMIT, "%.200s is too large; there are at most %d boxes",
                              in->name, ALICE_MAX_BOXES);
    lines_close(in);
    for (slong i = 0; i < res->count; i++)
        for (slong j = 0; j < res->rows[i].count; j++)
            if (!respell(res->rows[i].cells[j], ROLE_NUMBER, res->marks) && status == ALICE_OK)
                status = request_fail(asked, ALICE_INVALID,
                                      "%.200s, line %ld: '%s' is ambiguous; write it with a "
                                      "decimal point and no thousands mark",
                                      path, (long)res->rows[i].line, res->rows[i].cells[j]);
    return status;
}

static const char *cell_of(const record *row, slong index)
{
    return index < row->count ? row->cells[index] : "";
}

static bool is_number(const record *row, slong index)
{
    fmpq_t x;
    fmpq_init(x);
    bool finite = *cell_of(row, index) && read_finite(x, cell_of(row, index));
    fmpq_clear(x);
    return finite;
}

static bool has_numbers_like(const record *row, const record *model)
{
    for (slong j = 0; j < FLINT_MAX(row->count, model->count); j++)
        if (is_number(row, j) != is_number(model, j))
            return false;
    return true;
}

/* Whether these cells are consecutive whole numbers, which label the boxes. */
static bool counts_up(const record *rows, slong first, slong length, bool downwards)
{
    long start = strtol(cell_of(rows, first), NULL, 10);
    for (slong i = 0; i < length; i++) {
        const char *cell = downwards ? cell_of(rows + i, first) : cell_of(rows, first + i);
        if (!*cell || cell[strspn(cell, "0123456789")] || strtol(cell, NULL, 10) - i != start)
            return false;
    }
    return true;
}

/* NA or NaN before the first number is a lost entry, not a label. */
static bool is_lost_entry(const record *row, slong index)
{
    number x;
    number_init(&x);
    bool lost = *cell_of(row, index) && !number_read(&x, cell_of(row, index)) &&
                x.kind != NUMBER_FINITE && strcmp(cell_of(row, index), "#") != 0;
    number_clear(&x);
    return lost;
}

static bool is_total(const record *row)
{
    return same_but_for_case(cell_of(row, 0), "total") || same_but_for_case(cell_of(row, 0), "sum");
}

/* The numbers fill a rectangle that ends on the last row. Without its labels it must be a line. */
static alice_status read_rectangle(entries *res, const record *first, const record *last)
{
    slong left = 0, right = record_filled(last);
    while (left < right && !is_number(last, left))
        left++;
    if (left == right)
        return add_entry(res, cell_of(last, FLINT_MAX(right - 1, 0)), last->line);
    while (!is_number(last, right - 1) && !is_lost_entry(last, right - 1))
        right--;
    const record *top = first;
    while (!has_numbers_like(top, last))
        top++;
    slong height = last - top + 1;

    bool has_row_names =
        top > first && left == 0 && (!*cell_of(top - 1, 0) || (top - 1)->count == last->count - 1);
    if (right - left > 1 && (has_row_names || (height > 1 && counts_up(top, left, height, true))))
        left++;
    else if (right - left > 1 && height == 2 && counts_up(top, left, right - left, false))
        top++;
    while (left < right - 1 && top < last && !is_number(last, left))
        left++;
    if (top < last && right - left > 1)
        return request_fail(res->asked, ALICE_INVALID,
                            "%.200s is ambiguous: it has several rows and columns of numbers; "
                            "name one column, as in @FILE:COLUMN",
                            res->file);
    if (top == last && left > 0 && is_lost_entry(last, left - 1))
        left--;
    else if (top > first && is_lost_entry(top - 1, left))
        top--;

    alice_status status = ALICE_OK;
    for (; top <= last; top++)
        for (slong j = left; j < right && status == ALICE_OK; j++)
            status = add_entry(res, cell_of(top, j), top->line);
    return status;
}

/* A lone line may be a list as -p itself takes it, such as 6:3:1 or (0.7, 0.3). */
static bool add_typed_list(entries *res, const record *row)
{
    slong count = record_filled(row);
    for (slong j = 0; j < count; j++)
        if (row->cells[j][strspn(row->cells[j], "0123456789./%:<>()[] ")])
            return false;
    if (is_number(row, FLINT_MAX(count - 1, 0)))
        return false;
    for (slong j = 0; j < count; j++) {
        alice_text_add(&res->text, j ? res->joint : "");
        alice_text_add(&res->text, row->cells[j]);
    }
    return true;
}

static alice_status read_unnamed(entries *res, const char *path)
{
    sheet all = {0};
    alice_status status = read_sheet(&all, path, res->asked);
    slong count = all.count - (all.count > 2 && is_total(&all.rows[all.count - 1]));
    if (status == ALICE_OK && count > 0 && !(count == 1 && add_typed_list(res, all.rows)))
        status = read_rectangle(res, all.rows, all.rows + count - 1);
    for (slong i = 0; i < all.count; i++)
        record_clear(&all.rows[i]);
    flint_free(all.rows);
    return status;
}

alice_status read_probs_file(char **res, const char *argument, request *asked)
{
    const char *at = after_weights(argument);
    char *path = alice_copy_string(at + 1), *colon = strrchr(path, ':');
    entries found = {.joint = at == argument ? "," : ":", .file = path, .asked = asked};
    alice_status status;
    if (colon && access(path, F_OK) != 0) {
        *colon = '\0';
        status = read_named_column(&found, path, colon + 1);
    } else {
        status = read_unnamed(&found, path);
    }
    if (status == ALICE_OK && found.text.length == 0)
        status = request_fail(asked, ALICE_INVALID, "%.200s holds no numbers", path);
    /* A lone weight is one box, whereas a lone probability is two. */
    if (status == ALICE_OK && at != argument && !strchr(found.text.chars, ':'))
        status = request_fail(asked, ALICE_INVALID, "%.200s holds fewer than two weights", path);
    *res = alice_text_take(&found.text);
    flint_free(path);
    return status;
}
