#include "cli/field.h"

#include "cli/render/forms.h"

static const node *follow(const node *from, const char *path)
{
    while (from && *path) {
        char step[64];
        size_t length = strcspn(path, ".");
        snprintf(step, sizeof step, "%.*s", (int)FLINT_MIN(length, sizeof step - 1), path);
        path += length + (path[length] == '.');
        char *end;
        long index = strtol(step, &end, 10);
        if (from->kind != NODE_LIST)
            from = node_get(from, step);
        else
            from = *step && !*end && index >= 0 && index < from->length ? from->members[index].node
                                                                        : NULL;
    }
    return from;
}

static void name_members(request *asked, const node *object)
{
    for (slong i = 0; object && i < object->length; i++)
        if (object->members[i].key && strcmp(object->members[i].key, "schema") != 0)
            request_set_message(asked, "%s %s", request_message(asked), object->members[i].key);
}

alice_status find_field(const node **res, const answer *result, const char *path, request *asked)
{
    const node *rows = node_get(result->root, "rows"), *row = NULL;
    if (rows && rows->length > 0 && (rows->length == 1 || asked->command->last_row_is_main))
        row = rows->members[rows->length - 1].node;
    *res = follow(result->root, path);
    if (!*res)
        *res = follow(row, path);
    if (*res)
        return ALICE_OK;
    if (rows && !row)
        return request_fail(asked, ALICE_INVALID,
                            "the answer has %ld rows; choose one, as in --field rows.0.%.60s",
                            (long)rows->length, path);
    request_set_message(asked, "the answer has no field '%.60s'; --field may begin with:", path);
    name_members(asked, result->root);
    name_members(asked, row);
    return ALICE_INVALID;
}

/* Cuts the name of a form from the end of the path, and sets that form. */
static void cut_form(form *res, char *path)
{
    static const struct {
        const char *ending;
        form named;
    } forms[] = {
        {".decimal", FORM_PLAIN}, {".exact", FORM_EXACT}, {".polynomial", FORM_POLYNOMIAL}};
    char *ending = strrchr(path, '.');
    for (size_t i = 0; ending && i < sizeof forms / sizeof *forms; i++)
        if (strcmp(ending, forms[i].ending) == 0) {
            *res = forms[i].named;
            *ending = '\0';
        }
}

alice_status render_field(FILE *out, const answer *result, const char *path, request *asked)
{
    form wanted = asked->format == FORMAT_LATEX ? FORM_TIDY : FORM_BEST;
    char *stem = alice_copy_string(path), *text = NULL;
    cut_form(&wanted, stem);
    const node *found;
    alice_status status = find_field(&found, result, stem, asked);
    if (!status)
        status = cell_text(&text, found, wanted, asked);
    bool names_form = strcmp(stem, path) != 0;
    if (!status && names_form && (found->kind != NODE_VALUE || !*text))
        status = request_fail(asked, ALICE_INVALID, "the answer has no field '%.60s'", path);
    if (!status)
        status = asked->format == FORMAT_LATEX ? write_latex_line(out, found, wanted, asked)
                                               : write_expr_line(out, found, wanted, asked);
    flint_free(stem);
    flint_free(text);
    return status;
}
