/* The bare main value, for an algebra system or a shell script. */
#include "query/render/formats.h"

static alice_status write_nested(alice_text *out, const node *item, form wanted, request *asked)
{
    alice_status status = ALICE_OK;
    if (item->kind == ALICE_NODE_LIST) {
        alice_text_add_char(out, '[');
        for (slong i = 0; i < item->length && status == ALICE_OK; i++) {
            alice_text_add(out, i ? ", " : "");
            status = write_nested(out, item->members[i].node, wanted, asked);
        }
        alice_text_add_char(out, ']');
        return status;
    }
    char *text;
    status = cell_text(&text, item, wanted, asked);
    alice_text_add(out, text);
    flint_free(text);
    return status;
}

alice_status write_expr_line(alice_text *out, const node *item, form wanted, request *asked)
{
    alice_status status = write_nested(out, item, wanted, asked);
    alice_text_add_char(out, '\n');
    return status;
}

alice_status render_expr(alice_text *out, const answer *result, request *asked)
{
    const node *item = result->main;
    if (item->kind != ALICE_NODE_LIST ||
        (item->length > 0 && item->members[0].node->kind == ALICE_NODE_LIST))
        return write_expr_line(out, item, FORM_BEST, asked);
    alice_status status = ALICE_OK;
    for (slong i = 0; i < item->length && status == ALICE_OK; i++)
        status = write_expr_line(out, item->members[i].node, FORM_BEST, asked);
    return status;
}
