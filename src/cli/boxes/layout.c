#include "cli/boxes/layout.h"

#include "cli/boxes/columns.h"
#include "cli/tables/names.h"
#include "cli/tables/unicode.h"

/* Split at spaces, "New York 14" has a cell too many. Joins the words of each label, where the rows
 * differ in width. */
static void join_words(sheet *table)
{
    slong width = 0;
    bool ragged = false;
    for (sheet_row *row = table->rows; row < table->rows + table->count; row++) {
        ragged |= row->numbers > 0 && width > 0 && row->text.count != width;
        width = row->numbers > 0 ? row->text.count : width;
    }
    for (sheet_row *row = table->rows; ragged && row < table->rows + table->count; row++) {
        char **cells = row->text.cells;
        slong kept = 0;
        for (slong j = 0;
             j < row->text.count && row->numbers > 0 && is_number_at(row, row->text.count - 1);
             j++) {
            if (kept == 0 || kind_of_cell(cells[kept - 1]) != CELL_TEXT ||
                kind_of_cell(cells[j]) != CELL_TEXT) {
                cells[kept++] = cells[j];
                continue;
            }
            size_t length = strlen(cells[kept - 1]), size = length + strlen(cells[j]) + 2;
            cells[kept - 1] = flint_realloc(cells[kept - 1], size);
            snprintf(cells[kept - 1] + length, size - length, " %s", cells[j]);
            flint_free(cells[j]);
        }
        row->text.count = kept ? kept : row->text.count;
    }
}

/* Boxes along one row, under their labels if `names` has any cell. */
static alice_status read_across(box_list *res, const sheet_row *names, const sheet_row *row,
                                bool is_chosen)
{
    slong end = record_filled(&row->text), named = record_filled(&names->text);
    slong shift = named > 0 && names->text.count == row->text.count - 1 && named == end - 1;
    const char *first = row_cell(row, 0), *corner = shift ? "" : row_cell(names, 0);
    bool has_name = is_chosen || (named > 0 && !*corner);
    if (!has_name && kind_of_cell(first) == CELL_TEXT && !is_spoilt_number(first)) {
        has_name =
            res->sums_to_one || names_quantity(first) || (names->numbers == named - 1 && named > 0);
        if (!has_name)
            return box_list_fail(res, row->text.line,
                                 "'%.80s' may name the row or be a box without its number; if it "
                                 "names the row, write @FILE:%.80s",
                                 first, first);
    }
    /* R quotes row names, and an extra cell could as well be half of a decimal. */
    if (shift && is_number_at(row, 0) && !row->text.begins_quoted && !is_one_of(first, " 0 1 "))
        return box_list_fail(res, row->text.line,
                             "there is one number more than there are labels on line %ld",
                             (long)names->text.line);
    for (slong j = has_name; j < FLINT_MAX(end, named + shift); j++)
        box_list_add(res, row_cell(row, j), named > 0 ? row_cell(names, j - shift) : NULL,
                     row->text.line);
    /* A separator may end a line, but two leave an empty cell between them. */
    if (named == 0 && row->text.count > end + 1 && !res->sums_to_one)
        box_list_add(res, "", NULL, row->text.line);
    return ALICE_OK;
}

/* Whether each row but the last ends with a separator. */
static bool runs_on(const sheet_row *rows, slong count)
{
    for (slong i = 0; i < count; i++)
        if (rows[i].text.count != rows[i].numbers + (i + 1 < count))
            return false;
    return true;
}

/* Whether the rows are one list of numbers, broken over lines. A full rectangle might be a table,
 * and so might one that lacks a last cell; only a sum of 1 or a missing index rules that out. */
static bool is_wrapped(const grid *cells, const box_list *list)
{
    const sheet_row *first = cells->body, *last = first + cells->height - 1;
    slong widest = 0, narrowest = first->numbers, total = 0;
    double sum = 0;
    for (const sheet_row *row = first; row <= last; row++) {
        if (row->numbers != record_filled(&row->text) ||
            row->text.count > row->numbers + (row < last))
            return false;
        widest = FLINT_MAX(widest, row->numbers);
        narrowest = row < last ? FLINT_MIN(narrowest, row->numbers) : narrowest;
        total += row->numbers;
        for (slong j = 0; j < row->numbers; j++)
            sum += strtod(row_cell(row, j), NULL);
    }
    if (cells->header.text.count > 0 || widest == 1 || cells->table->is_series)
        return false;
    if (runs_on(first, cells->height))
        return true;
    if (list->sums_to_one)
        return fabs(sum - 1) < 1e-4;
    slong lacking = widest * cells->height - total;
    bool has_index = counts_up(first, 0, cells->height, true) ||
                     (cells->height == 2 && counts_up(first, 0, widest, false));
    return narrowest >= 3 && 2 * narrowest > widest &&
           lacking > (has_index || cells->table->separator != ' ');
}

static alice_status read_chosen(box_list *res, grid *cells, const char *chosen)
{
    slong column = column_named(cells, chosen),
          width = FLINT_MAX(cells->width, record_filled(&cells->header.text));
    slong position = position_named(chosen);
    if (column == REPEATED)
        return box_list_fail(res, cells->header.text.line,
                             "the column '%.80s' is named twice; rename one, or give its position",
                             chosen);
    if (column >= 0 || (position >= 1 && position <= width))
        return read_down(res, cells, column >= 0 ? column : position - 1, column >= 0);
    for (const sheet_row *row = cells->body; row < cells->body + cells->height; row++)
        if (position == 0 && same_but_for_case(row_cell(row, 0), chosen) && cells->width > 2) {
            bool under_numbers = cells->header.text.count == 0 && row > cells->body &&
                                 counts_up(cells->body, 1, cells->width - 1, false);
            return read_across(res, under_numbers ? cells->body : &cells->header, row, true);
        }
    request_set_message(res->asked, "%.200s has no column '%.80s'; it has %ld", res->file, chosen,
                        (long)width);
    for (slong j = 0; j < FLINT_MIN(record_filled(&cells->header.text), 20); j++)
        request_set_message(res->asked, "%s%s '%.30s'", request_message(res->asked), j ? "," : ":",
                            row_cell(&cells->header, j));
    return ALICE_INVALID;
}

/* Two rows of which the first numbers the boxes, as in "box,1,2,3" above "p,0.7,0.2,0.1". Bare
 * numbers between single spaces could as well be one list. */
static bool is_numbered_across(const sheet *table, const box_list *list)
{
    if (table->count < 2)
        return false;
    const sheet_row *names = table->rows + table->count - 2;
    if (names->numbers < 2 || names[1].numbers == 0 ||
        (table->count > 2 &&
         (names[-1].numbers > 0 || record_filled(&names[-1].text) >= names->numbers)))
        return false;
    slong first = !is_number_at(names, 0), count = names->numbers;
    bool is_plain = first == 0 && names[1].numbers == record_filled(&names[1].text);
    bool is_bare = is_plain && !list->sums_to_one && table->count == 2;
    bool may_be_list = is_bare && (table->separator == ' '
                                       ? !strstr(names->line, "  ") || names[1].numbers < count
                                       : runs_on(names, 2) ||
                                             (count == 2 && strcmp(row_cell(names, 0), "0") != 0));
    bool fits_corner = first == 0 || !*row_cell(names, 0) || count > 2 || list->sums_to_one ||
                       names_quantity(row_cell(names + 1, 0));
    return !may_be_list && fits_corner &&
           (counts_up(names, first, count, false) || (first && !*row_cell(names, 0)));
}

alice_status read_layout(box_list *res, sheet *table, const char *chosen)
{
    for (const sheet_row *row = table->rows; row < table->rows + table->count; row++)
        if (row->text.has_open_quote)
            return box_list_fail(res, row->text.line, "a quote is not closed");
    res->has_points = table->separator == ',';
    if (table->separator == ' ')
        join_words(table);
    if (!chosen && is_numbered_across(table, res))
        return read_across(res, table->rows + table->count - 2, table->rows + table->count - 1,
                           false);
    grid cells;
    alice_status status = find_grid(&cells, table, chosen, res);
    if (status != ALICE_OK || cells.height == 0)
        return status;
    if (chosen)
        return read_chosen(res, &cells, chosen);
    if (cells.height == 1 && cells.width > 1 &&
        !(cells.body->numbers == 1 && names_quantity(heading_of(&cells, cells.width - 1))))
        return read_across(res, &cells.header, cells.body, false);
    if (!is_wrapped(&cells, res))
        return read_down(res, &cells, -1, false);
    for (const sheet_row *row = cells.body; row < cells.body + cells.height; row++)
        for (slong j = 0; j < row->numbers; j++)
            box_list_add(res, row_cell(row, j), NULL, row->text.line);
    return ALICE_OK;
}

static const sheet_row *first_with_numbers(const sheet *table)
{
    const sheet_row *row = table->rows;
    while (row < table->rows + table->count - 1 && row->numbers == 0)
        row++;
    return row;
}

bool has_whole_header(const sheet *table)
{
    const sheet_row *row = first_with_numbers(table);
    if (table->separator == ',' && kind_of_cell(row_cell(row, 0)) != CELL_NUMBER &&
        !strchr(row_cell(row, 0), ' ') && row->text.count > 1)
        return true;
    if (row == table->rows)
        return table->comment.count > 1 && table->comment.count == row->text.count &&
               table->separator == ',';
    /* "Weight, kg" may head one column. */
    if (table->separator == ',')
        return row[-1].text.count >= row->text.count && !strstr(row[-1].line, ", ");
    bool has_row_names = row[-1].text.begins_quoted && row->text.begins_quoted;
    return row[-1].text.count == row->text.count - has_row_names && !strchr(row[-1].line, ',');
}

bool is_numbered(const sheet *table)
{
    const sheet_row *row = first_with_numbers(table);
    return counts_up(row, 0, table->rows + table->count - row, true);
}
