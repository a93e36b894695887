#include "query/field.h"

#include "query/strings.h"

/* Reads the key that a form of a value has in JSON. */
static bool read_form(form *res, const char *key)
{
    static const struct {
        const char *key;
        form named;
    } forms[] = {{"decimal", FORM_PLAIN}, {"exact", FORM_EXACT},  {"factored", FORM_FACTORED},
                 {"lower", FORM_LOWER},   {"upper", FORM_UPPER},  {"polynomial", FORM_POLYNOMIAL},
                 {"short", FORM_SHORT},   {"stable", FORM_STABLE}};
    for (size_t i = 0; i < sizeof forms / sizeof *forms; i++)
        if (strcmp(key, forms[i].key) == 0) {
            *res = forms[i].named;
            return true;
        }
    return false;
}

bool names_exact_form(const char *path)
{
    const char *dot = strrchr(path, '.');
    form named;
    return dot && read_form(&named, dot + 1) && (named == FORM_EXACT || named == FORM_POLYNOMIAL);
}

static const node *member_at(const node *parent, const char *step)
{
    if (parent->kind != ALICE_NODE_LIST)
        return alice_node_get(parent, step);
    char *end;
    long index = strtol(step, &end, 10);
    return *step && !*end && index >= 0 && index < parent->length ? parent->members[index].node
                                                                  : NULL;
}

/* The member is NULL if the path leads nowhere. */
static field_match follow(const node *from, const char *path)
{
    field_match res = {.member = from};
    while (res.member && *path) {
        res.names_form = res.member->kind == ALICE_NODE_VALUE && read_form(&res.named, path);
        if (res.names_form)
            break;
        size_t length = strcspn(path, ".");
        char *step = copy_part(path, length);
        res.member = member_at(res.member, step);
        flint_free(step);
        path += length + (path[length] == '.');
    }
    return res;
}

static void name_members(request *asked, const node *object)
{
    for (slong i = 0; object && i < object->length; i++)
        if (object->members[i].key && strcmp(object->members[i].key, "schema") != 0)
            request_set_message(asked, "%s %s", request_message(asked), object->members[i].key);
}

alice_status find_field(field_match *res, const answer *result, const char *path, request *asked)
{
    const node *rows = alice_node_get(result->root, "rows"), *row = NULL;
    if (rows && rows->length > 0 && (rows->length == 1 || asked->command->last_row_is_main))
        row = rows->members[rows->length - 1].node;
    *res = follow(result->root, path);
    if (!res->member)
        *res = follow(row, path);
    if (res->member)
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

alice_status choose_form(form *res, field_match found, const char *path, request *asked)
{
    if (!found.names_form)
        return ALICE_OK;
    *res = found.named == FORM_EXACT && is_closed_form(found.member) ? FORM_EXPANDED : found.named;
    if (has_form(found.member->value, *res, asked))
        return ALICE_OK;
    return request_fail(asked, ALICE_INVALID, "the answer has no field '%.60s'", path);
}

alice_status render_field(alice_text *out, const answer *result, const char *path, request *asked)
{
    bool is_latex = asked->format == FORMAT_LATEX;
    form wanted = is_latex ? FORM_TIDY : FORM_BEST;
    field_match found;
    alice_status status = find_field(&found, result, path, asked);
    if (status == ALICE_OK)
        status = choose_form(&wanted, found, path, asked);
    if (status != ALICE_OK)
        return status;
    if (found.names_form && asked->format & (FORMATS_CODE | FORMATS_DIALECTS))
        return request_fail(asked, ALICE_INVALID,
                            "in this format choose the form with --form, not in the field '%.60s'",
                            path);
    if (asked->format & (FORMATS_CODE | FORMATS_DIALECTS))
        return (asked->format & FORMATS_CODE ? write_code : write_dialect)(out, result,
                                                                           found.member, asked);
    return is_latex ? write_latex_line(out, found.member, wanted, asked)
                    : write_expr_line(out, found.member, wanted, asked);
}
