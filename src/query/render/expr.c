/* The bare main value, for an algebra system or a shell script. */
#include "query/render/forms.h"

static alice_status write_nested(FILE *out, const node *item, form wanted, request *asked)
{
    alice_status status = ALICE_OK;
    if (item->kind == NODE_LIST) {
        fputc('[', out);
        for (slong i = 0; i < item->length && status == ALICE_OK; i++) {
            fputs(i ? ", " : "", out);
            status = write_nested(out, item->members[i].node, wanted, asked);
        }
        fputc(']', out);
        return status;
    }
    char *text;
    status = cell_text(&text, item, wanted, asked);
    fputs(text, out);
    flint_free(text);
    return status;
}

alice_status write_expr_line(FILE *out, const node *item, form wanted, request *asked)
{
    alice_status status = write_nested(out, item, wanted, asked);
    fputc('\n', out);
    return status;
}

alice_status render_expr(FILE *out, const answer *result, request *asked)
{
    const node *item = result->main;
    if (item->kind != NODE_LIST || (item->length > 0 && item->members[0].node->kind == NODE_LIST))
        return write_expr_line(out, item, FORM_BEST, asked);
    alice_status status = ALICE_OK;
    for (slong i = 0; i < item->length && status == ALICE_OK; i++)
        status = write_expr_line(out, item->members[i].node, FORM_BEST, asked);
    return status;
}
