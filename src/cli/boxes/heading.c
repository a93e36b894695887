#include "cli/boxes/heading.h"

#include <ctype.h>

#include "cli/tables/names.h"

static const char digits[] = "0123456789";

const char *heading_of(const grid *cells, slong column)
{
    return row_cell(&cells->header, column - cells->shift);
}

slong column_named(const grid *cells, const char *name)
{
    slong index = index_of_name(&cells->header.text, name);
    return index < 0 ? index : index + cells->shift;
}

bool counts_up(const sheet_row *row, slong column, slong count, bool downwards)
{
    double first = strtod(row_cell(row, column), NULL);
    for (slong i = 0; i < count; i++) {
        const char *cell = downwards ? row_cell(row + i, column) : row_cell(row, column + i);
        char *end;
        if (strtod(cell, &end) != first + (double)i || *end || end == cell || first != floor(first))
            return false;
    }
    return count > 1;
}

static bool is_year(const char *text)
{
    return strspn(text, digits) == 4 &&
           (strncmp(text, "19", 2) == 0 || strncmp(text, "20", 2) == 0);
}

/* Digits are part of a name if they end a word, as in V1, or are a year that follows one. */
bool is_spoilt_number(const char *text)
{
    if (kind_of_cell(text) == CELL_MISSING || !text[strspn(text, "-?x ")])
        return strcmp(text, "x") != 0;
    if (strncmp(text, "Unnamed: ", 9) == 0)
        return false;
    /* A letter that looks like a digit. */
    if (strchr("OolI", *text) && text[1] && !text[1 + strspn(text + 1, "0123456789.,")])
        return true;
    for (const char *at = text; *(at += strcspn(at, digits)); at += strspn(at, digits)) {
        bool ends_word =
            at > text && (isalpha((unsigned char)at[-1]) || at[-1] == '_' || at[-1] == '[' ||
                          (at > text + 1 && strchr(".,", at[-1]) &&
                           (isalpha((unsigned char)at[-2]) || at[-2] == '[')));
        if (!ends_word && !(is_year(at) && isalpha((unsigned char)*text)))
            return true;
    }
    return false;
}

bool names_quantity(const char *heading)
{
    return is_one_of(heading,
                     " count counts n freq frequency frequencies weight weights w p prob probs "
                     "probability probabilities proportion share chance chances rate sales ");
}

/* Split at spaces, a title such as "Sales in 2024" would have a number. */
static bool is_dated_title(const sheet *table, slong index)
{
    const sheet_row *row = table->rows + index;
    slong years = 0;
    for (slong j = 1; j < row->text.count; j++)
        years += is_year(row_cell(row, j)) && kind_of_cell(row_cell(row, j)) == CELL_NUMBER;
    return table->separator == ' ' && row->numbers == years && index + 1 < table->count &&
           (row[1].after_gap ? index + 2 == table->count || !row[2].after_gap
                             : row[1].numbers == 0 && row->text.count > 2);
}

static slong usual_width(const sheet_row *rows, slong count)
{
    slong widest = 0, best = 0;
    for (slong i = 0; i < count; i++)
        widest = FLINT_MAX(widest, record_filled(&rows[i].text));
    slong *votes = alice_array(widest + 1, sizeof *votes);
    for (slong i = 0; i < count; i++)
        votes[record_filled(&rows[i].text)] += rows[i].numbers > 0;
    for (slong width = 1; width <= widest; width++)
        best = votes[width] >= votes[best] ? width : best;
    flint_free(votes);
    return best;
}

static void set_header(grid *res, const sheet_row *header, const sheet_row *body)
{
    res->header = *header;
    res->shift = header->text.count == res->width - 1 &&
                 (res->width > 2 || res->table->separator != ' ' || header->text.count == 1);
    res->height -= body - res->body;
    res->body = body;
}

/* The header is the first row that is as wide as the table, since a later one may be a box that
 * lacks its number. But a blank line ends a title, unless every row follows one. */
static alice_status find_text_header(grid *res, const box_list *list)
{
    const sheet_row *top = res->table->rows, *body = res->body, *last = body - 1;
    /* MATLAB prints "p =" above a vector. */
    if (last == top && strcmp(row_cell(last, last->text.count - 1), "=") == 0)
        return ALICE_OK;
    for (const sheet_row *row = top + 1; row < body; row++)
        if (row->after_gap && !(row[1].after_gap && res->height > 1 && body[1].after_gap))
            top = row;
    for (const sheet_row *row = top; row < body; row++) {
        slong filled = record_filled(&row->text);
        if (row->numbers == 0 &&
            (filled == res->width ||
             (filled > 1 && res->table->separator != ' ' && row->text.count >= res->width))) {
            set_header(res, row, row + 1);
            /* In a tabular, pandas puts the name of the index on a row of its own. */
            if (row + 1 == last && row->text.is_tabular && record_filled(&last->text) == 1 &&
                !*row_cell(row, 0))
                set_header(res, row, body);
            return ALICE_OK;
        }
    }
    /* So it does in print, under an indented header. */
    bool names_index = last > top && *last[-1].line == ' ' && *last->line != ' ' &&
                       last->line[strlen(last->line) - 1] == ' ';
    if (last[-names_index].text.count == res->width - 1 && last[-names_index].numbers == 0) {
        set_header(res, last - names_index, body);
        return ALICE_OK;
    }
    if (last->numbers == 0 && (res->table->separator == ' ' || last->text.count == 1) &&
        !(res->width <= 2 && !body->after_gap &&
          is_spoilt_number(row_cell(last, last->text.count - 1))))
        return ALICE_OK;
    return last->numbers > 0 ? ALICE_OK
                             : box_list_fail(list, last->text.line,
                                             "'%.80s' may be a title or a box without its number; "
                                             "complete it, or put a header under it",
                                             last->line);
}

/* Whether a first row with numbers is a header all the same, as pandas writes ",0" or "box,0". */
static bool is_numeric_header(const grid *cells)
{
    const sheet_row *first = cells->body;
    if (cells->height < 2 || cells->width < 2)
        return false;
    if (first->text.count == cells->width - 1)
        return (*first->line == ' ' || cells->width == 2) && strcmp(row_cell(first, 0), "0") == 0 &&
               cells->height > 2;
    if (!*row_cell(first, 0))
        return *row_cell(first + 1, 0);
    slong numbered = 0;
    for (slong i = 1; i < cells->height; i++)
        numbered += kind_of_cell(row_cell(first + i, 0)) == CELL_NUMBER ||
                    names_total(row_cell(first + i, 0));
    return kind_of_cell(row_cell(first, 0)) == CELL_TEXT && !names_total(row_cell(first, 0)) &&
           numbered == cells->height - 1 && numbered > 1 && strcmp(row_cell(first, 1), "0") == 0;
}

/* A first number of 0 may be pandas' name for a column, and a year may head one. */
static alice_status check_first_row(const grid *cells, const box_list *list)
{
    const sheet_row *first = cells->body;
    const char *value = row_cell(first, cells->width - 1);
    slong years = 0;
    for (slong i = 0; i < cells->height; i++)
        years += is_year(row_cell(first + i, cells->width - 1));
    bool is_indexed = cells->width > 1 && counts_up(first, 0, FLINT_MIN(cells->height, 3), true);
    bool is_default = cells->width == 1 || first->numbers == 1
                          ? strcmp(value, "0") == 0
                          : cells->height > 2 && strcmp(row_cell(first, 0), "0") == 0 &&
                                counts_up(first, 0, cells->width, false);
    if (cells->height < 2 || is_indexed || cells->table->is_series ||
        !(is_default || (is_year(value) && !value[4] && years == 1)))
        return ALICE_OK;
    return box_list_fail(list, first->text.line,
                         "'%.80s' may be a header or a box; if it is a header, name the column, as "
                         "in @FILE:%.20s, and if not, put a header above it",
                         first->line, is_default ? "0" : value);
}

/* A name decides which row is the header. One that is also a position does not. */
static bool find_named_header(grid *res, const char *chosen)
{
    const sheet *table = res->table;
    bool is_position = position_named(chosen) >= 1 && position_named(chosen) <= res->width;
    grid tried = *res;
    const sheet_row *end = table->rows + table->count;
    for (const sheet_row *row = FLINT_MIN(res->body, end - 1); row >= table->rows && !is_position;
         row--) {
        tried.header = *row;
        slong column = column_named(&tried, chosen);
        /* The name of a row of numbers heads no column. */
        bool names_row = column == 0 && row->numbers > 0 && kind_of_cell(chosen) != CELL_NUMBER;
        if (column != ABSENT && !names_row && (row->text.count >= res->width - 1)) {
            set_header(res, row, row + 1);
            return true;
        }
    }
    tried.header = (sheet_row){.text = table->comment, .line = ""};
    if (is_position || column_named(&tried, chosen) == ABSENT)
        return false;
    set_header(res, &tried.header, table->rows);
    return true;
}

alice_status find_grid(grid *res, const sheet *table, const char *chosen, const box_list *list)
{
    slong first = 0;
    while (first < table->count &&
           (table->rows[first].numbers == 0 || is_dated_title(table, first)))
        first++;
    *res = (grid){.table = table, .body = table->rows + first, .height = table->count - first};
    res->width = usual_width(res->body, res->height);
    if (res->height == 0)
        return table->count == 0
                   ? request_fail(list->asked, ALICE_INVALID, "%.200s holds no numbers", list->file)
                   : box_list_fail(list, res->body[-1].text.line, "'%.80s' is not a number",
                                   res->body[-1].line);
    if (chosen && find_named_header(res, chosen))
        return ALICE_OK;
    alice_status status = first > 0 ? find_text_header(res, list) : ALICE_OK;
    if (status != ALICE_OK || res->header.text.count > 0)
        return status;
    if (!is_numeric_header(res))
        return check_first_row(res, list);
    set_header(res, res->body, res->body + 1);
    return ALICE_OK;
}
