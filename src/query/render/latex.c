#include "query/render/latex.h"

#include <ctype.h>

alice_status latex_add_cell(formula *res, latex_writer *to, const node *cell, form wanted,
                            double widest)
{
    if (!cell || (wanted == FORM_EXACT && cell->kind != NODE_VALUE))
        return ALICE_OK;
    alice_status status = ALICE_OK;
    if (cell->kind == NODE_ALLOCATION) {
        formula_add_allocation(res, cell->allocation);
    } else if (cell->kind == NODE_LIST || cell->kind == NODE_OBJECT) {
        for (slong i = 0; i < cell->length && status == ALICE_OK; i++) {
            if (i) {
                formula_add(res, ",\\ ", 1.6, JOINT_NONE);
                formula_add(res, "", 0, JOINT_TERM);
            }
            status = latex_add_cell(res, to, cell->members[i].node, wanted, widest);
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
    alice_status status =
        latex_add_cell(&line, &(latex_writer){out, asked, 0, 0}, item, wanted, INFINITY);
    formula_write(out, &line, 0, line.length);
    fputc('\n', out);
    formula_clear(&line);
    return status;
}

double latex_heading_width(const char *latex)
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

void latex_add_heading(formula *res, const column *which)
{
    if (which->latex)
        formula_add(res, which->latex, latex_heading_width(which->latex), JOINT_NONE);
    else
        formula_add_text(res, which->heading);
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
    latex_writer to = {out, asked, 0, 0};
    alice_status status = ALICE_OK;
    for (slong i = 0; i < result->block_count && status == ALICE_OK; i++) {
        const block *each = result->blocks[i];
        if (each->note)
            write_comment(out, each->note);
        else if (each->formats & FORMAT_LATEX && each->cell_count > 0)
            status = suits_equations(each) ? latex_write_equations(&to, each)
                                           : latex_write_grid(&to, each);
    }
    return status;
}
