#include "query/render/latex_arrays.h"

/* TeX breaks no array across pages, so long ones are cut. */
enum {
    ROWS_IN_ARRAY = 20
};
static const double column_gap = 2, widest_table_fraction = 20, least_entry_width = 10;

/* A printed column, heading first. */
typedef struct {
    formula *lines;
    double width;
    bool is_exact; /* it gives the fractions of the strip before, and stays beside that */
    bool is_tall;
} strip;

static void strip_clear(strip *printed, slong rows)
{
    for (slong i = 0; i <= rows; i++)
        formula_clear(&printed->lines[i]);
    flint_free(printed->lines);
}

/* What comes before the point of a decimal. */
typedef struct {
    bool has_sign;
    size_t digits;
} lead;

static lead lead_of(const formula *decimal)
{
    bool has_sign = decimal->text.chars[0] == '-';
    return (lead){has_sign, strspn(decimal->text.chars + has_sign, "0123456789")};
}

static void pad(formula *decimal, lead widest)
{
    lead own = lead_of(decimal);
    if (own.has_sign == widest.has_sign && own.digits == widest.digits)
        return;
    formula padded = {0};
    formula_add(&padded, "\\phantom{", 0, JOINT_NONE);
    if (own.has_sign != widest.has_sign)
        formula_add(&padded, "-", 1.6, JOINT_NONE);
    for (size_t i = own.digits; i < widest.digits; i++)
        formula_add(&padded, "0", 1, JOINT_NONE);
    /* After the phantom a bare minus would be spaced as a subtraction. */
    formula_add(&padded, own.has_sign ? "}{-}" : "}", 0, JOINT_NONE);
    formula_add(&padded, decimal->text.chars + own.has_sign, decimal->width, JOINT_NONE);
    formula_clear(decimal);
    *decimal = padded;
}

/* Lines up the points of a column, if it holds nothing but numbers. */
static void align_points(formula *decimals, const block *table, slong index)
{
    lead widest = {false, 0};
    for (slong row = 0; row < row_count(table); row++) {
        const node *cell = cell_at(table, row, index);
        if (!cell || cell->kind != ALICE_NODE_VALUE || is_closed_form(cell))
            return;
        lead own = lead_of(&decimals[row]);
        widest = (lead){widest.has_sign || own.has_sign, FLINT_MAX(widest.digits, own.digits)};
    }
    for (slong row = 0; row < row_count(table); row++)
        pad(&decimals[row], widest);
}

static alice_status fill_strip(strip *res, latex_writer *to, const block *table, slong index,
                               form wanted)
{
    slong rows = row_count(table);
    *res = (strip){.lines = alice_array(rows + 1, sizeof *res->lines),
                   .is_exact = wanted == FORM_EXACT};
    if (wanted == FORM_EXACT)
        formula_add_text(res->lines, "exactly");
    else if (index > 0 || !table->is_matrix)
        latex_add_heading(res->lines, &table->columns[index], to->asked);
    alice_status status = ALICE_OK;
    for (slong row = 0; row < rows && status == ALICE_OK; row++)
        status =
            latex_add_cell(&res->lines[row + 1], to, cell_at(table, row, index), wanted, INFINITY);
    if (status == ALICE_OK && wanted == FORM_TIDY)
        align_points(res->lines + 1, table, index);
    for (slong i = 0; i <= rows; i++)
        res->width = fmax(res->width, res->lines[i].width + column_gap);
    return status;
}

/* A matrix shows the closed forms that fit its share of a line, and names the rest. If both
 * players have the same probabilities, an entry below the diagonal is the negative of its mirror.
 */
static void name_wide_entries(bool *named, strip *res, latex_writer *to, const block *table,
                              slong index, double label_width)
{
    double share = (LATEX_LINE_WIDTH - label_width) / (double)(table->width - 1) - column_gap;
    res->width = res->lines->width + column_gap;
    for (slong row = 0; row < row_count(table); row++) {
        formula *entry = res->lines + row + 1, shown = {0};
        if (is_closed_form(cell_at(table, row, index))) {
            bool mirrored = !to->asked->probs[1].impl && row >= index &&
                            named[(index - 1) * table->width + row + 1];
            bool wide =
                entry->width > fmax(share, least_entry_width) || strstr(entry->text.chars, "\\sum");
            named[row * table->width + index] = wide && !mirrored;
            formula_add(&shown,
                        mirrored ? "-"
                        : wide   ? ""
                                 : "\\displaystyle ",
                        1.6 * mirrored, JOINT_NONE);
            if (mirrored || wide)
                latex_add_entry_name(&shown, to->asked, mirrored ? index - 1 : row,
                                     mirrored ? row + 1 : index);
            else
                formula_add(&shown, entry->text.chars, entry->width, JOINT_NONE);
            res->is_tall |= strstr(shown.text.chars, "\\frac") != NULL;
            formula_clear(entry);
            *entry = shown;
        }
        res->width = fmax(res->width, entry->width + column_gap);
    }
}

/* The first strip, and those from `from` up to `end`, from line `top` on. */
static void write_array(alice_text *out, const strip *strips, slong from, slong end, slong top,
                        slong rows)
{
    bool is_tall = false;
    for (slong j = from; j < end; j++)
        is_tall |= strips[j].is_tall;
    alice_text_printf(out, "\\[\n\\renewcommand{\\arraystretch}{%s}\n\\begin{array}{l|",
                      is_tall ? "2.2" : "1.3");
    for (slong j = from; j < end; j++)
        alice_text_add_char(out, 'l');
    alice_text_add(out, "}\n");
    for (slong i = 0; i <= FLINT_MIN(rows, top + ROWS_IN_ARRAY - 1); i = i ? i + 1 : top) {
        for (slong j = 0; j < end; j = j ? j + 1 : from) {
            alice_text_add(out, j ? " & " : "");
            formula_write(out, &strips[j].lines[i], 0, strips[j].lines[i].length);
        }
        alice_text_add(out, i ? " \\\\\n" : " \\\\\n\\hline\n");
    }
    alice_text_add(out, "\\end{array}\n\\]\n");
}

/* Columns that do not fit go into further arrays, each of which repeats the first. */
static void write_arrays(alice_text *out, const strip *strips, slong count, slong rows)
{
    slong end = 1;
    do {
        slong from = end;
        for (double used = strips->width; end < count; end++)
            if ((used += strips[end].width) > LATEX_LINE_WIDTH)
                break;
        end -= end < count && end > from + 1 && strips[end].is_exact;
        for (slong top = 1; top <= rows; top += ROWS_IN_ARRAY)
            write_array(out, strips, from, end, top, rows);
    } while (end < count);
}

alice_status latex_write_grid(latex_writer *to, const block *table)
{
    strip *strips = alice_array(2 * table->width, sizeof *strips);
    slong count = 0, rows = row_count(table);
    bool dropped = false;
    alice_status status = ALICE_OK;
    for (slong j = 0; j < table->width && status == ALICE_OK; j++) {
        const column *each = &table->columns[j];
        if (!is_hidden(each, to->asked))
            status = fill_strip(&strips[count++], to, table, j,
                                each->style == SHOW_POLYNOMIAL ? FORM_POLYNOMIAL : FORM_TIDY);
        if (status != ALICE_OK || !shows_exact(table, j, to->asked))
            continue;
        status = fill_strip(&strips[count++], to, table, j, FORM_EXACT);
        double beside = count > 2 ? strips->width + strips[count - 2].width : strips->width;
        if (strips[count - 1].width >
            fmin(widest_table_fraction + column_gap, LATEX_LINE_WIDTH - beside)) {
            strip_clear(&strips[--count], rows);
            dropped = true;
        }
    }

    bool fits = true, *named = alice_array(table->cell_count, sizeof *named);
    /* A mirror is in a later column, so those come first. */
    for (slong j = count - 1; j > 0 && table->is_matrix && status == ALICE_OK; j--)
        name_wide_entries(named, strips + j, to, table, j, strips->width);
    flint_free(to->legend);
    to->legend = NULL;
    to->legend_is_new = false;
    for (slong j = 0; j < count; j++)
        fits &= strips[j].width + (j ? strips->width : 0) <= LATEX_LINE_WIDTH;
    if (status == ALICE_OK && fits && dropped)
        alice_text_add(
            to->out, "% Fractions too wide for the table are left out; --format json has them.\n");
    if (status == ALICE_OK && fits && count > 0)
        write_arrays(to->out, strips, count, rows);
    for (slong j = 0; j < count; j++)
        strip_clear(&strips[j], rows);
    flint_free(strips);
    if (status == ALICE_OK)
        status = fits ? latex_write_entries(to, table, named) : latex_write_equations(to, table);
    flint_free(named);
    return status;
}
