#include "query/render/latex_cell.h"

#include <ctype.h>

#include "query/render/latex_general.h"

static unsigned letter_of(const char *name)
{
    return *name >= 'A' && *name <= 'Z' && !isalpha((unsigned char)name[1]) ? 1U << (*name - 'A')
                                                                            : 0;
}

unsigned latex_taken_letters(const request *asked)
{
    unsigned taken = 0;
    for (const alice_probs_struct *p = asked->probs; p < asked->probs + 2; p++)
        for (slong i = 0; p->impl && i < alice_probs_symbols(p); i++)
            taken |= letter_of(alice_probs_symbol(p, i));
    return taken;
}

static void note_legend(latex_writer *to, const char *legend)
{
    if (!legend || (to->legend && strcmp(to->legend, legend) == 0))
        return;
    flint_free(to->legend);
    to->legend = alice_copy_string(legend);
    to->legend_is_new = true;
}

alice_status latex_add_cell(formula *res, latex_writer *to, const node *cell, form wanted,
                            double widest)
{
    if (!cell || (wanted == FORM_EXACT && cell->kind != ALICE_NODE_VALUE))
        return ALICE_OK;
    alice_status status = ALICE_OK;
    if (cell->kind == ALICE_NODE_ALLOCATION) {
        formula_add_allocation(res, cell->allocation);
    } else if (cell->kind == ALICE_NODE_LIST && cell->string) {
        formula_add_counts(res, cell);
    } else if (cell->kind == ALICE_NODE_LIST || cell->kind == ALICE_NODE_OBJECT) {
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
        res->taken = latex_taken_letters(to->asked);
        for (slong i = 0; is_closed_form(cell) && i < alice_value_symbols(cell->value); i++)
            res->taken |= letter_of(alice_value_symbol(cell->value, i));
        note_legend(to, is_closed_form(cell) ? split_legend(text) : NULL);
        bool is_number = cell->kind == ALICE_NODE_VALUE && !is_closed_form(cell);
        bool is_infinite = !is_closed_form(cell) && strcmp(text + (*text == '-'), "inf") == 0;
        /* The only equations are the ties of general counts. */
        bool is_general = is_closed_form(cell) ? *text && alice_value_is_general(cell->value)
                                               : strchr(text, '=') != NULL;
        if (cell->kind == ALICE_NODE_STRING || cell->kind == ALICE_NODE_BOOLEAN)
            formula_add_text(res, text);
        else if (is_general)
            formula_add_general(res, text, widest, &to->names);
        else if (is_infinite ||
                 (is_number && *text && wanted != FORM_POLYNOMIAL && !strchr(text, '/')))
            formula_add_decimal(res, text);
        else
            formula_add_expression(res, text, widest, &to->names);
        flint_free(text);
    }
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

void latex_add_heading(formula *res, const column *which, const request *asked)
{
    if (which->latex && (*which->latex == *which->heading ||
                         !(letter_of(which->latex) & latex_taken_letters(asked))))
        formula_add(res, which->latex, latex_heading_width(which->latex), JOINT_NONE);
    else
        formula_add_text(res, which->heading);
}
