/* A fragment to \input into a paper. It needs amsmath, and nothing in it is wider than a line. */
#include <ctype.h>

#include "cli/render/forms.h"
#include "cli/render/formula.h"

/* TeX holds a whole display in memory, and breaks no array across pages, so long ones are cut. */
enum {
    LINES_IN_DISPLAY = 400,
    LINES_KEPT_TOGETHER = 10,
    ROWS_IN_ARRAY = 20
};
static const double column_gap = 2, widest_table_fraction = 20;

typedef struct {
    FILE *out;
    request *asked;
    slong lines; /* in the open display */
    slong names; /* fractions written as N/D so far */
} writer;

static alice_status add_cell(formula *res, writer *to, const node *cell, form wanted, double widest)
{
    if (!cell || (wanted == FORM_EXACT && cell->kind != NODE_VALUE))
        return ALICE_OK;
    alice_status status = ALICE_OK;
    if (cell->kind == NODE_ALLOCATION) {
        formula_add_allocation(res, cell->allocation);
    } else if (cell->kind == NODE_LIST || cell->kind == NODE_OBJECT) {
        for (slong i = 0; i < cell->length && !status; i++) {
            if (i) {
                formula_add(res, ",\\ ", 1.6, JOINT_NONE);
                formula_add(res, "", 0, JOINT_TERM);
            }
            status = add_cell(res, to, cell->members[i].node, wanted, widest);
        }
    } else {
        char *text;
        status = cell_text(&text, cell, wanted, to->asked);
        bool is_number = cell->kind == NODE_VALUE && !is_closed_form(cell);
        bool is_infinite = !is_closed_form(cell) && strcmp(text + (*text == '-'), "inf") == 0;
        if (cell->kind == NODE_STRING || cell->kind == NODE_BOOLEAN)
            formula_add_text(res, text);
        else if (is_infinite ||
                 (is_number && *text && wanted != FORM_POLYNOMIAL && !strchr(text, '/')))
            formula_add_decimal(res, text);
        else
            formula_add_expression(res, text, widest, &to->names);
        flint_free(text);
    }
    return status;
}

alice_status write_latex_line(FILE *out, const node *item, form wanted, request *asked)
{
    formula line = {0};
    alice_status status = add_cell(&line, &(writer){out, asked, 0, 0}, item, wanted, INFINITY);
    formula_write(out, &line, 0, line.length);
    fputc('\n', out);
    formula_clear(&line);
    return status;
}

/* A heading's visible characters, of which a control word is one, with room to spare. */
static double heading_width(const char *latex)
{
    double width = 0;
    while (*latex) {
        bool is_control = *latex == '\\';
        width += strchr("{}_^ ", *latex) ? 0 : is_control ? 1.5 : 1.2;
        for (latex++; is_control && isalpha((unsigned char)*latex);)
            latex++;
    }
    return width;
}

static void add_heading(formula *res, const column *which)
{
    if (which->latex)
        formula_add(res, which->latex, heading_width(which->latex), JOINT_NONE);
    else
        formula_add_text(res, which->heading);
}

static void end_display(writer *to)
{
    if (to->lines > 0)
        fputs("\n\\end{align*}\n", to->out);
    to->lines = 0;
}

static void begin_line(writer *to)
{
    if (to->lines == LINES_IN_DISPLAY)
        end_display(to);
    fputs(to->lines == 0                    ? "\\begin{align*}\n"
          : to->lines < LINES_KEPT_TOGETHER ? " \\\\\n"
                                            : " \\displaybreak[0]\\\\\n",
          to->out);
    to->lines++;
}

/* A backslash ends a line that stops within a number. */
static void write_relation(writer *to, const char *left, const char *relation, const formula *right,
                           double room)
{
    for (slong start = 0, end; start < right->length; start = end) {
        end = formula_line_end(right, start, start ? room - 2 : room);
        begin_line(to);
        if (start == 0)
            fprintf(to->out, "%s &%s ", left, relation);
        else if (right->pieces[start].before == JOINT_FACTOR)
            fputs("&\\quad{}\\times ", to->out);
        else
            fputs("&\\quad{}", to->out);
        formula_write(to->out, right, start, end);
        if (end < right->length && right->pieces[end].before == JOINT_DIGITS)
            fputs("\\backslash", to->out);
    }
}

static void write_definitions(writer *to, const formula *from, double room)
{
    for (slong i = 0; i < from->definition_count; i++) {
        formula part = {0};
        formula_add_expression(&part, from->definitions[i].expression, INFINITY, &to->names);
        write_relation(to, from->definitions[i].name, "=", &part, room);
        formula_clear(&part);
    }
}

static alice_status write_equation(writer *to, const char *left, const node *cell,
                                   column_style style, double room)
{
    bool is_number =
        cell && cell->kind == NODE_VALUE && !is_closed_form(cell) && style != SHOW_POLYNOMIAL;
    formula exact = {0}, shown = {0}, factored = {0};
    alice_status status =
        add_cell(&shown, to, cell, style == SHOW_POLYNOMIAL ? FORM_POLYNOMIAL : FORM_TIDY, room);
    if (!status && is_number)
        status = add_cell(&exact, to, cell, FORM_EXACT, style == SHOW_BOTH ? room : INFINITY);
    if (!status && is_closed_form(cell))
        status = add_cell(&factored, to, cell, FORM_SECOND, room);
    bool is_exact = status || !is_number || alice_value_kind(cell->value) == ALICE_INFINITE ||
                    strcmp(shown.text.chars, "0") == 0 ||
                    (exact.length > 0 && strcmp(exact.text.chars, shown.text.chars) == 0);
    if (is_exact || style != SHOW_BOTH)
        formula_clear(&exact);

    if (exact.length > 0 && exact.width + shown.width + 3 <= room) {
        formula_add(&exact, " \\approx ", 0, JOINT_NONE);
        formula_add(&exact, shown.text.chars, 0, JOINT_NONE);
        formula_clear(&shown);
    }
    write_relation(to, left, "=", &exact, room);
    write_relation(to, exact.length ? "" : left, is_exact ? "=" : "\\approx", &shown, room);
    write_relation(to, "", "=", &factored, room);
    formula *const written[] = {&exact, &shown, &factored};
    for (int i = 0; i < 3; i++) {
        write_definitions(to, written[i], room);
        formula_clear(written[i]);
    }
    return status;
}

/* In a matrix, s_i is the strategy of row i, and V_{i,j} its payoff against s_j. */
static void add_left_side(formula *res, const block *table, slong row, slong index)
{
    if (!table->is_matrix) {
        formula_add(res, "", 0, JOINT_NONE);
        add_heading(res, &table->columns[index]);
        return;
    }
    char name[64];
    if (index == 0)
        snprintf(name, sizeof name, "s_{%ld}", (long)row + 1);
    else
        snprintf(name, sizeof name, "V_{%ld,%ld}", (long)row + 1, (long)index);
    formula_add(res, name, heading_width(name), JOINT_NONE);
}

static alice_status write_equations(writer *to, const block *table)
{
    double left_width = 4;
    for (slong j = 0; j < table->width; j++) {
        formula left = {0};
        add_left_side(&left, table, row_count(table) - 1, j);
        left_width = fmax(left_width, left.width);
        formula_clear(&left);
    }
    double room = fmax(LATEX_LINE_WIDTH - left_width - 4, 20);

    alice_status status = ALICE_OK;
    for (slong row = 0; row < row_count(table); row++) {
        for (slong j = 0; j < table->width && !status; j++) {
            if (is_hidden(&table->columns[j], to->asked))
                continue;
            formula left = {0};
            add_left_side(&left, table, row, j);
            status = write_equation(to, left.text.chars, cell_at(table, row, j),
                                    table->columns[j].style, room);
            formula_clear(&left);
        }
        end_display(to);
    }
    return status;
}

/* A printed column, heading first. */
typedef struct {
    formula *lines;
    double width;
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
        if (!cell || cell->kind != NODE_VALUE || is_closed_form(cell))
            return;
        lead own = lead_of(&decimals[row]);
        widest = (lead){widest.has_sign || own.has_sign, FLINT_MAX(widest.digits, own.digits)};
    }
    for (slong row = 0; row < row_count(table); row++)
        pad(&decimals[row], widest);
}

static alice_status fill_strip(strip *res, writer *to, const block *table, slong index, form wanted)
{
    slong rows = row_count(table);
    *res = (strip){alice_array(rows + 1, sizeof *res->lines), 0};
    if (wanted == FORM_EXACT)
        formula_add_text(res->lines, "exactly");
    else if (index > 0 || !table->is_matrix)
        add_heading(res->lines, &table->columns[index]);
    alice_status status = ALICE_OK;
    for (slong row = 0; row < rows && !status; row++)
        status = add_cell(&res->lines[row + 1], to, cell_at(table, row, index), wanted, INFINITY);
    if (!status && wanted == FORM_TIDY)
        align_points(res->lines + 1, table, index);
    for (slong i = 0; i <= rows; i++)
        res->width = fmax(res->width, res->lines[i].width + column_gap);
    return status;
}

/* The first strip, and those from `from` up to `end`, from line `top` on. */
static void write_array(FILE *out, const strip *strips, slong from, slong end, slong top,
                        slong rows)
{
    fputs("\\[\n\\renewcommand{\\arraystretch}{1.3}\n\\begin{array}{l|", out);
    for (slong j = from; j < end; j++)
        fputc('l', out);
    fputs("}\n", out);
    for (slong i = 0; i <= FLINT_MIN(rows, top + ROWS_IN_ARRAY - 1); i = i ? i + 1 : top) {
        for (slong j = 0; j < end; j = j ? j + 1 : from) {
            fputs(j ? " & " : "", out);
            formula_write(out, &strips[j].lines[i], 0, strips[j].lines[i].length);
        }
        fputs(i ? " \\\\\n" : " \\\\\n\\hline\n", out);
    }
    fputs("\\end{array}\n\\]\n", out);
}

/* Columns that do not fit go into further arrays, each of which repeats the first. */
static void write_arrays(FILE *out, const strip *strips, slong count, slong rows)
{
    slong end = 1;
    do {
        slong from = end;
        for (double used = strips->width; end < count; end++)
            if ((used += strips[end].width) > LATEX_LINE_WIDTH)
                break;
        for (slong top = 1; top <= rows; top += ROWS_IN_ARRAY)
            write_array(out, strips, from, end, top, rows);
    } while (end < count);
}

static alice_status write_grid(writer *to, const block *table)
{
    strip *strips = alice_array(2 * table->width, sizeof *strips);
    slong count = 0, rows = row_count(table);
    bool dropped = false;
    alice_status status = ALICE_OK;
    for (slong j = 0; j < table->width && !status; j++) {
        const column *each = &table->columns[j];
        if (!is_hidden(each, to->asked))
            status = fill_strip(&strips[count++], to, table, j,
                                each->style == SHOW_POLYNOMIAL ? FORM_POLYNOMIAL : FORM_TIDY);
        if (status || !shows_exact(table, j, to->asked))
            continue;
        status = fill_strip(&strips[count++], to, table, j, FORM_EXACT);
        if (strips[count - 1].width > widest_table_fraction + column_gap) {
            strip_clear(&strips[--count], rows);
            dropped = true;
        }
    }

    bool fits = true;
    for (slong j = 0; j < count; j++)
        fits &= strips[j].width + (j ? strips->width : 0) <= LATEX_LINE_WIDTH;
    if (!status && fits && dropped)
        fputs("% Fractions too wide for the table are left out; --format json has them.\n",
              to->out);
    if (!status && fits && count > 0)
        write_arrays(to->out, strips, count, rows);
    for (slong j = 0; j < count; j++)
        strip_clear(&strips[j], rows);
    flint_free(strips);
    return status || fits ? status : write_equations(to, table);
}

/* What a note says is kept for the author, as a comment. */
static void write_comment(FILE *out, const char *text)
{
    fputs("% ", out);
    for (; *text; text++)
        if (iscntrl((unsigned char)*text))
            fputs("\n% ", out);
        else
            fputc(*text, out);
    fputc('\n', out);
}

alice_status render_latex(FILE *out, const answer *result, request *asked)
{
    writer to = {out, asked, 0, 0};
    alice_status status = ALICE_OK;
    for (slong i = 0; i < result->block_count && !status; i++) {
        const block *each = result->blocks[i];
        if (each->note)
            write_comment(out, each->note);
        else if (each->formats & FORMAT_LATEX && each->cell_count > 0)
            status = suits_equations(each) ? write_equations(&to, each) : write_grid(&to, each);
    }
    return status;
}
