#include "query/render/latex_equations.h"

#include "query/render/latex_general.h"

/* TeX holds a whole display in memory, so long ones are cut. */
enum {
    LINES_IN_DISPLAY = 400,
    LINES_KEPT_TOGETHER = 10
};

static void end_display(latex_writer *to)
{
    if (to->lines > 0)
        alice_text_add(to->out, "\n\\end{align*}\n");
    to->lines = 0;
}

static void begin_line(latex_writer *to)
{
    if (to->lines == LINES_IN_DISPLAY)
        end_display(to);
    alice_text_add(to->out, to->lines == 0                    ? "\\begin{align*}\n"
                            : to->lines < LINES_KEPT_TOGETHER ? " \\\\\n"
                                                              : " \\displaybreak[0]\\\\\n");
    to->lines++;
}

/* A backslash ends a line that stops within a number. */
static void write_relation(latex_writer *to, const char *left, const char *relation,
                           const formula *right, double room)
{
    for (slong start = 0, end; start < right->length; start = end) {
        end = formula_line_end(right, start, start ? room - 2 : room);
        begin_line(to);
        if (start == 0)
            alice_text_printf(to->out, "%s &%s ", left, relation);
        else if (right->pieces[start].before == JOINT_FACTOR)
            alice_text_add(to->out, "&\\quad{}\\times ");
        else
            alice_text_add(to->out, "&\\quad{}");
        formula_write(to->out, right, start, end);
        if (end < right->length && right->pieces[end].before == JOINT_DIGITS)
            alice_text_add(to->out, "\\backslash");
    }
}

static void write_legend(latex_writer *to, double room)
{
    if (!to->legend_is_new)
        return;
    formula legend = {0};
    formula_add_legend(&legend, to->legend);
    write_relation(to, "", "\\quad", &legend, room - 2);
    formula_clear(&legend);
    to->legend_is_new = false;
}

static void write_definitions(latex_writer *to, const formula *from, double room)
{
    for (slong i = 0; i < from->definition_count; i++) {
        formula part = {.taken = from->taken};
        (from->is_general ? formula_add_general : formula_add_expression)(
            &part, from->definitions[i].expression, room - 2, &to->names);
        write_relation(to, from->definitions[i].name, "=", &part, room);
        write_definitions(to, &part, room);
        formula_clear(&part);
    }
}

static alice_status write_equation(latex_writer *to, const char *left, const node *cell,
                                   column_style style, double room)
{
    bool is_number =
        cell && cell->kind == ALICE_NODE_VALUE && !is_closed_form(cell) && style != SHOW_POLYNOMIAL;
    formula exact = {0}, shown = {0}, factored = {0};
    alice_status status = latex_add_cell(
        &shown, to, cell, style == SHOW_POLYNOMIAL ? FORM_POLYNOMIAL : FORM_TIDY, room - 2);
    if (status == ALICE_OK && is_number)
        status = latex_add_cell(&exact, to, cell, FORM_EXACT, style == SHOW_BOTH ? room : INFINITY);
    if (status == ALICE_OK && is_closed_form(cell))
        status = latex_add_cell(&factored, to, cell, FORM_SECOND, room);
    bool is_exact = status != ALICE_OK || !is_number ||
                    alice_value_kind(cell->value) == ALICE_INFINITE ||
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
    write_legend(to, room);
    return status;
}

void latex_add_entry_name(formula *res, const request *asked, slong row, slong index)
{
    char subscript[48];
    snprintf(subscript, sizeof subscript, "%ld,%ld", (long)row + 1, (long)index);
    res->taken = latex_taken_letters(asked);
    formula_add_named(res, 'V', subscript, NULL, 0);
}

/* In a matrix, V_{i,j} is the payoff to row i against row j. */
static void add_left_side(formula *res, const latex_writer *to, const block *table, slong row,
                          slong index)
{
    char name[32];
    snprintf(name, sizeof name, "row %ld", (long)row + 1);
    formula_add(res, "", 0, JOINT_NONE);
    if (!table->is_matrix)
        latex_add_heading(res, &table->columns[index], to->asked);
    else if (index == 0)
        formula_add_text(res, name);
    else
        latex_add_entry_name(res, to->asked, row, index);
}

alice_status latex_write_entries(latex_writer *to, const block *table, const bool *wanted)
{
    alice_status status = ALICE_OK;
    for (slong i = 0; i < table->cell_count && status == ALICE_OK; i++) {
        if (!wanted[i])
            continue;
        formula left = {0};
        add_left_side(&left, to, table, i / table->width, i % table->width);
        status = write_equation(to, left.text.chars, table->cells[i], SHOW_DECIMAL,
                                LATEX_LINE_WIDTH - 10);
        formula_clear(&left);
    }
    end_display(to);
    return status;
}

alice_status latex_write_equations(latex_writer *to, const block *table)
{
    double left_width = 4;
    for (slong j = 0; j < table->width; j++) {
        formula left = {0};
        add_left_side(&left, to, table, row_count(table) - 1, j);
        left_width = fmax(left_width, left.width);
        formula_clear(&left);
    }
    double room = fmax(LATEX_LINE_WIDTH - left_width - 4, 20);

    alice_status status = ALICE_OK;
    for (slong row = 0; row < row_count(table); row++) {
        for (slong j = 0; j < table->width && status == ALICE_OK; j++) {
            if (is_hidden(&table->columns[j], to->asked))
                continue;
            formula left = {0};
            add_left_side(&left, to, table, row, j);
            status = write_equation(to, left.text.chars, cell_at(table, row, j),
                                    table->columns[j].style, room);
            formula_clear(&left);
        }
        end_display(to);
    }
    return status;
}
