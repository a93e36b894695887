/* A fragment to \input into a paper. It needs amsmath, and nothing in it is wider than a line. */
#include <ctype.h>

#include "query/render/formats.h"
#include "query/render/latex_arrays.h"

alice_status write_latex_line(alice_text *out, const node *item, form wanted, request *asked)
{
    formula line = {0};
    latex_writer to = {.out = out, .asked = asked};
    alice_status status = latex_add_cell(&line, &to, item, wanted, INFINITY);
    if (to.legend) {
        formula_add(&line, "\\quad", 0, JOINT_NONE);
        formula_add_legend(&line, to.legend);
    }
    flint_free(to.legend);
    formula_write(out, &line, 0, line.length);
    alice_text_add_char(out, '\n');
    formula_clear(&line);
    return status;
}

/* What a note says is kept for the author, as a comment. */
static void write_comment(alice_text *out, const char *text)
{
    alice_text_add(out, "% ");
    for (; *text; text++)
        if (iscntrl((unsigned char)*text))
            alice_text_add(out, "\n% ");
        else
            alice_text_add_char(out, *text);
    alice_text_add_char(out, '\n');
}

alice_status render_latex(alice_text *out, const answer *result, request *asked)
{
    latex_writer to = {.out = out, .asked = asked};
    alice_status status = ALICE_OK;
    for (slong i = 0; i < result->block_count && status == ALICE_OK; i++) {
        const block *each = result->blocks[i];
        if (each->note)
            write_comment(out, each->note);
        else if (each->formats & FORMAT_LATEX && each->cell_count > 0)
            status = suits_equations(each) && !each->is_matrix ? latex_write_equations(&to, each)
                                                               : latex_write_grid(&to, each);
    }
    flint_free(to.legend);
    return status;
}
