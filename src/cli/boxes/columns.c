#include "cli/boxes/columns.h"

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
        grouped += space && space > body[i].line && strspn(space + 1, "0123456789") == 3 &&
                   !space[4] && body[i].numbers == 2;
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

alice_status read_down(box_list *res, grid *cells, slong values, bool is_named)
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
        res->may_end_in_total = true;
    }
    flint_free(roles);
    flint_free(is_label);
    return status;
}
