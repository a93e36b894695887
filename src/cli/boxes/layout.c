#include "cli/boxes/layout.h"

#include "cli/boxes/heading.h"
#include "cli/tables/unicode.h"

static const char digits[] = "0123456789";

static bool is_number_at(const sheet_row *row, slong column)
{
    return kind_of_cell(row_cell(row, column)) == CELL_NUMBER;
}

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

/* R's names for the rows and columns of a matrix are no labels. */
static void drop_matrix_labels(box_list *res)
{
    const char *first = res->count > 0 ? res->entries->label : NULL;
    if (first && is_one_of(first, " [1,] [,1] "))
        box_list_drop_labels(res);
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
    drop_matrix_labels(res);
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

typedef enum {
    COLUMN_EMPTY,
    COLUMN_TEXT,
    COLUMN_INDEX,
    COLUMN_NUMBERS
} column_role;

/* The rows of boxes, without a last one that is named as their total. */
static slong height_without_total(const grid *cells)
{
    const sheet_row *last = cells->body + cells->height - 1;
    bool has_total = !*row_cell(last, 0) || kind_of_cell(row_cell(last, 0)) == CELL_TEXT;
    return cells->height - (has_total && cells->height > 2);
}

static bool is_distinct(const grid *cells, slong column)
{
    for (slong i = 0; i < cells->height; i++)
        for (slong k = 0; k < i; k++)
            if (strcmp(row_cell(cells->body + i, column), row_cell(cells->body + k, column)) == 0)
                return false;
    return true;
}

/* Whether a column of numbers, left of the values, names the boxes. */
static bool is_index(const grid *cells, slong column, slong values, const box_list *list)
{
    const char *heading = heading_of(cells, column);
    bool has_header = cells->header.text.count > 0;
    if (cells->table->is_series ||
        (has_header && (!*heading || strncmp(heading, "Unnamed: ", 9) == 0)))
        return true;
    if (names_quantity(heading) && !is_one_of(heading, " n "))
        return false;
    slong height = height_without_total(cells), beyond_one = 0;
    for (slong i = 0; i < height; i++)
        beyond_one += fabs(strtod(row_cell(cells->body + i, column), NULL)) > 1 &&
                      !strpbrk(row_cell(cells->body + i, column), "/%");
    bool is_aligned = strstr(cells->body->line, "  ");
    if (counts_up(cells->body, column, height, true))
        return has_header || height > 2 || is_aligned || list->sums_to_one;
    return !names_quantity(heading) && is_distinct(cells, column) &&
           (names_quantity(heading_of(cells, values)) || (list->sums_to_one && beyond_one > 0));
}

static column_role role_of(const grid *cells, slong column)
{
    slong count[CELL_TEXT + 1] = {0}, spoilt = 0;
    for (slong i = 0; i < cells->height; i++) {
        const char *cell = row_cell(cells->body + i, column);
        count[kind_of_cell(cell)]++;
        spoilt += *cell && is_spoilt_number(cell);
    }
    if (count[CELL_EMPTY] == cells->height)
        return names_quantity(heading_of(cells, column)) ? COLUMN_NUMBERS : COLUMN_EMPTY;
    /* Labels such as 1, 2, 3+ come first. Further right, one number makes a column of them. */
    if (column == 0 && cells->width > 1)
        return count[CELL_NUMBER] >= height_without_total(cells) ? COLUMN_NUMBERS : COLUMN_TEXT;
    return count[CELL_NUMBER] > 0 || (spoilt > 0 && names_quantity(heading_of(cells, column)))
               ? COLUMN_NUMBERS
               : COLUMN_TEXT;
}

static alice_status refuse_columns(const box_list *list, const grid *cells,
                                   const column_role *roles, slong width)
{
    alice_text choices = {0};
    for (slong j = 0; j < width && choices.length < 200; j++) {
        const char *heading = heading_of(cells, j);
        if (roles[j] != COLUMN_NUMBERS)
            continue;
        alice_text_add(&choices, choices.length ? ", " : "");
        if (*heading)
            alice_text_add(&choices, heading);
        else
            alice_text_add_si(&choices, j + 1);
    }
    box_list_fail(
        list, cells->body->text.line,
        "the table is ambiguous, with several columns of numbers (%.300s); choose one with "
        "@FILE:COLUMN%s",
        choices.chars,
        cells->header.text.count ? "" : ", or if they are all one list, put it in brackets");
    flint_free(choices.chars);
    return ALICE_INVALID;
}

static bool repeats_column(const grid *cells, slong column, slong other)
{
    for (slong i = 0; i < cells->height; i++)
        if (strcmp(row_cell(cells->body + i, column), row_cell(cells->body + i, other)) != 0)
            return false;
    return true;
}

/* Finds the column of values, unless one is chosen, and marks the indexes to its left. */
static alice_status find_values(slong *values, column_role *roles, slong width, const grid *cells,
                                const box_list *list)
{
    bool is_chosen = *values >= 0;
    for (slong j = 0; j < width && !is_chosen; j++) {
        /* The margin of a table of one column repeats it. */
        if (*values >= 0 && names_total(heading_of(cells, j)) && repeats_column(cells, j, *values))
            roles[j] = COLUMN_EMPTY;
        if (*values >= 0 && roles[j] == COLUMN_NUMBERS &&
            names_quantity(heading_of(cells, *values)) && !names_quantity(heading_of(cells, j)) &&
            !is_one_of(heading_of(cells, *values), " n ") && *heading_of(cells, j) &&
            cells->height > 2 && counts_up(cells->body, j, height_without_total(cells), true))
            roles[j] = COLUMN_INDEX;
        *values = roles[j] == COLUMN_NUMBERS ? j : *values;
    }
    *values = *values < 0 ? cells->width - 1 : *values;
    /* Numbers left of other cells may only number rows whose values are all spoilt. */
    bool is_open = false, is_sure = list->sums_to_one || names_quantity(heading_of(cells, *values));
    for (slong j = *values + 1; j < width && !is_sure && !is_chosen; j++) {
        const char *heading = heading_of(cells, j), *cell = row_cell(cells->body, j);
        if (*heading ? !names_total(heading)
                     : *cell && (is_spoilt_number(cell) ||
                                 counts_up(cells->body, *values, cells->height, true)))
            return box_list_fail(
                list, cells->body->text.line,
                "'%.80s' may number the row or be its weight; if it is the weight, write @FILE:%ld",
                row_cell(cells->body, *values), (long)*values + 1);
    }
    for (slong j = 0; j < *values; j++) {
        if (roles[j] == COLUMN_NUMBERS && is_index(cells, j, *values, list))
            roles[j] = COLUMN_INDEX;
        /* Chosen from two, the values leave the other to be labels. */
        if (roles[j] == COLUMN_NUMBERS && is_chosen && j == 0 &&
            names_total(row_cell(cells->body + cells->height - 1, 0)))
            roles[j] = COLUMN_INDEX;
        is_open |= roles[j] == COLUMN_NUMBERS;
    }
    return is_open && !is_chosen ? refuse_columns(list, cells, roles, width) : ALICE_OK;
}

/* Row numbers that R or pandas added by themselves. */
static bool is_automatic(const grid *cells, slong column)
{
    const char *heading = heading_of(cells, column);
    return (cells->header.text.count > 0 || cells->table->is_series) &&
           (!*heading || strncmp(heading, "Unnamed: ", 9) == 0) &&
           is_one_of(row_cell(cells->body, column), " 0 1 ") &&
           counts_up(cells->body, column, cells->height, true);
}

/* The label is the cells to the left of the value, or failing those the first text to its right
 * that tells the rows apart. Cells after the first are needed only while labels would repeat. */
static void mark_labels(bool *is_label, const column_role *roles, slong width, slong values,
                        const grid *cells)
{
    slong first_text = -1, last_index = -1;
    for (slong j = 0; j < width; j++) {
        bool names_rows = j != values && (roles[j] == COLUMN_TEXT || roles[j] == COLUMN_INDEX) &&
                          !is_automatic(cells, j);
        is_label[j] = names_rows && j < values;
        if (!names_rows || !is_distinct(cells, j))
            continue;
        bool is_whole = true;
        for (slong i = 0; i < height_without_total(cells); i++)
            is_whole &= *row_cell(cells->body + i, j) != '\0';
        if (roles[j] == COLUMN_TEXT && first_text < 0 && is_whole && (j < values || last_index < 0))
            first_text = j;
        last_index = roles[j] == COLUMN_INDEX ? j : last_index;
    }
    slong lone = first_text >= 0 ? first_text : last_index;
    /* Words split at spaces stay together, as in "shop 1". */
    if (lone >= 0 && (lone > values || cells->table->separator != ' ' ||
                      cells->header.text.count + cells->shift == cells->width))
        for (slong j = 0; j < width; j++)
            is_label[j] = j == lone;
}

static void add_row(box_list *res, const sheet_row *row, const bool *is_label, slong width,
                    slong values)
{
    alice_text label = {0};
    for (slong j = 0; j < width; j++) {
        const char *cell = row_cell(row, j);
        /* The word for a total may stand in any column. */
        if (j != values && !is_label[j] && j < values && names_total(cell)) {
            label.length = 0;
            alice_text_add(&label, cell);
            break;
        }
        if (is_label[j]) {
            alice_text_add(&label, label.length && *cell ? " " : "");
            alice_text_add(&label, cell);
        }
    }
    /* The sign of "north: 14" or "north = 14". */
    while (label.length > 1 && strchr(" :=", label.chars[label.length - 1]))
        label.chars[--label.length] = '\0';
    box_list_add(res, row_cell(row, values), label.chars, row->text.line);
    flint_free(label.chars);
}

/* In a lone column, a blank line may be an empty cell, unless every row follows one. `values` is
 * the column whose heading may be a spoilt number, or -1. */
static alice_status check_rows(const grid *cells, slong values, const box_list *list)
{
    const sheet_row *body = cells->body;
    bool has_header = cells->header.text.count > 0, is_spaced = cells->table->separator == ' ';
    slong gaps = 0, grouped = 0,
          widest =
              has_header && !is_spaced ? cells->header.text.count + cells->shift : cells->width;
    for (slong i = 0; i < cells->height; i++) {
        gaps += i > 0 && body[i].after_gap;
        const char *space = strchr(body[i].line, ' ');
        grouped += space && space > body[i].line && strspn(space + 1, digits) == 3 && !space[4] &&
                   body[i].numbers == 2;
    }
    /* R quotes the row names that it leaves out of a header. Otherwise a comma may have cut 1,400.
     */
    widest -=
        cells->shift && cells->table->separator == ',' && widest > 2 && !body->text.begins_quoted;
    for (const sheet_row *row = body; row < body + cells->height; row++) {
        slong filled = record_filled(&row->text);
        if (filled > widest ? has_header || is_spaced || is_number_at(row, filled - 1)
                            : is_spaced && filled < widest && row->numbers > 0)
            return box_list_fail(list, row->text.line,
                                 "'%.80s' has %ld cells, but the table has %ld; %s", row->line,
                                 (long)filled, (long)widest,
                                 is_spaced ? "separate them with commas, or put a list in brackets"
                                           : "quote a cell that holds a separator");
        if (cells->width == 1 && !list->sums_to_one && row->after_gap &&
            (row > body || has_header) && gaps < cells->height - 1 && !strchr(row->line, '|') &&
            !row->text.is_tabular)
            return box_list_fail(
                list, row->text.line - 1,
                "a blank may be a box without its number; write 0, or remove the line");
    }
    if (grouped == cells->height && cells->header.text.count < 2 &&
        !cells->header.text.begins_quoted && !list->sums_to_one)
        return box_list_fail(
            list, body->text.line,
            "'%.80s' may be one number or two; remove the space, or put a comma and a header",
            body->line);
    const char *heading = heading_of(cells, values);
    bool is_certain =
        values > 0 && (!*heading_of(cells, 0) ||
                       (is_number_at(body, 0) && kind_of_cell(heading_of(cells, 0)) == CELL_TEXT));
    if (has_header && values >= 0 && !is_certain && is_spoilt_number(heading))
        return box_list_fail(list, cells->header.text.line,
                             "'%.80s' is not a number; if it is a heading, write @FILE:%.80s",
                             heading, heading);
    return ALICE_OK;
}

/* Boxes down one column. `values` is that column, or -1 if none is chosen. */
static alice_status read_down(box_list *res, grid *cells, slong values, bool is_named)
{
    if (cells->height > ALICE_MAX_BOXES + 1)
        return request_fail(res->asked, ALICE_LIMIT,
                            "%.200s is too large; there are at most %d boxes", res->file,
                            ALICE_MAX_BOXES);
    slong width = FLINT_MAX(cells->width, cells->header.text.count + cells->shift);
    column_role *roles = alice_array(width, sizeof *roles);
    bool *is_label = alice_array(width, sizeof *is_label);
    for (slong j = 0; j < width; j++)
        roles[j] = role_of(cells, j);
    alice_status status = check_rows(cells,
                                     is_named      ? -1
                                     : values >= 0 ? values
                                                   : cells->width - 1,
                                     res);
    if (status == ALICE_OK)
        status = find_values(&values, roles, width, cells, res);
    if (status == ALICE_OK) {
        mark_labels(is_label, roles, width, values, cells);
        for (slong i = 0; i < cells->height; i++)
            add_row(res, cells->body + i, is_label, width, values);
        drop_matrix_labels(res);
        res->may_end_in_total = true;
    }
    flint_free(roles);
    flint_free(is_label);
    return status;
}

static alice_status read_chosen(box_list *res, grid *cells, const char *chosen)
{
    slong column = column_named(cells, chosen),
          width = FLINT_MAX(cells->width, record_filled(&cells->header.text));
    double position = chosen[strspn(chosen, digits)] ? 0 : strtod(chosen, NULL);
    if (column == -2)
        return box_list_fail(res, cells->header.text.line,
                             "the column '%.80s' is named twice; rename one, or give its position",
                             chosen);
    if (column >= 0 || (position >= 1 && position <= (double)width))
        return read_down(res, cells, column >= 0 ? column : (slong)position - 1, column >= 0);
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
    const sheet_row *names = table->rows + table->count - 2;
    if (table->count < 2 || names->numbers < 2 || names[1].numbers == 0 ||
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
