#include "query/render/formats.h"

/* Releases the text. */
static void put_string(json_t *object, const char *key, char *text)
{
    if (*text)
        json_object_set_new(object, key, json_string(text));
    flint_free(text);
}

static alice_status put_form(json_t *object, const char *key, const node *from, form wanted,
                             request *asked)
{
    char *text;
    alice_status status = cell_text(&text, from, wanted, asked);
    put_string(object, key, text);
    return status;
}

/* Without --form, the forms of one fraction are left out where they are too much work. */
static alice_status put_closed_form(json_t *object, const node *from, request *asked)
{
    static const struct {
        const char *key;
        form named;
    } forms[] = {[ALICE_EXPANDED] = {"exact", FORM_EXPANDED},
                 [ALICE_FACTORED] = {"factored", FORM_FACTORED},
                 [ALICE_SHORT] = {"short", FORM_SHORT},
                 [ALICE_STABLE] = {"stable", FORM_STABLE}};
    if (asked->has_style)
        return put_form(object, forms[asked->style].key, from, forms[asked->style].named, asked);
    alice_status status = put_form(object, "exact", from, FORM_EXPANDED, asked);
    if (status == ALICE_OK)
        status = put_form(object, "factored", from, FORM_FACTORED, asked);
    return status == ALICE_OK || status == ALICE_LIMIT
               ? put_form(object, "short", from, FORM_SHORT, asked)
               : status;
}

static alice_status put_value(json_t *object, const node *from, request *asked)
{
    alice_kind kind = alice_value_kind(from->value);
    if (kind == ALICE_CLOSED_FORM)
        return put_closed_form(object, from, asked);
    alice_status status = put_form(object, "exact", from, FORM_EXACT, asked);
    if (status != ALICE_OK)
        return status;
    status = put_form(object, "decimal", from, FORM_PLAIN, asked);
    if (status != ALICE_OK || kind == ALICE_INFINITE ||
        (kind == ALICE_RATIONAL && !from->as_algebraic && !asked->decimal_only))
        return status;

    char *lower = NULL, *upper = NULL;
    status = alice_value_get_bounds(&lower, &upper, from->value, asked->digits, asked->ctx);
    if (status != ALICE_OK)
        return status;
    put_string(object, "lower", lower);
    put_string(object, "upper", upper);
    return put_form(object, "polynomial", from, FORM_POLYNOMIAL, asked);
}

json_t *string_to_json(const char *text)
{
    json_t *string = json_string(text);
    if (string)
        return string;
    char *ascii = alice_copy_string(text);
    for (char *c = ascii; *c; c++)
        if ((unsigned char)*c > 127)
            *c = '?';
    string = json_string(ascii);
    flint_free(ascii);
    return string;
}

alice_status node_to_json(json_t **res, const node *from, request *asked)
{
    alice_status status = ALICE_OK;
    switch (from->kind) {
    case ALICE_NODE_BOOLEAN:
        *res = json_boolean(from->integer);
        break;
    case ALICE_NODE_INTEGER:
        *res = json_integer(from->integer);
        break;
    case ALICE_NODE_STRING:
    case ALICE_NODE_EXPRESSION:
        *res = string_to_json(from->string);
        break;
    case ALICE_NODE_ALLOCATION:
        *res = json_array();
        for (slong i = 0; i < from->allocation->boxes; i++)
            json_array_append_new(*res, json_integer(from->allocation->counts[i]));
        break;
    case ALICE_NODE_VALUE:
        *res = json_object();
        return put_value(*res, from, asked);
    case ALICE_NODE_LIST:
    case ALICE_NODE_OBJECT:
        *res = from->kind == ALICE_NODE_LIST ? json_array() : json_object();
        for (slong i = 0; i < from->length && status == ALICE_OK; i++) {
            json_t *member;
            status = node_to_json(&member, from->members[i].node, asked);
            if (from->kind == ALICE_NODE_LIST)
                json_array_append_new(*res, member);
            else
                json_object_set_new(*res, from->members[i].key, member);
        }
        break;
    case ALICE_NODE_NULL:
        *res = json_null();
    }
    return status;
}

static int add_dumped(const char *chars, size_t length, void *out)
{
    alice_text_add_part(out, chars, length);
    return 0;
}

/* The root and its lists have a member to a line, so that only one line is ever held as JSON. */
static alice_status write_node(alice_text *out, const node *item, int depth, request *asked)
{
    alice_status status = ALICE_OK;
    if (depth > 0 && !(depth == 1 && item->kind == ALICE_NODE_LIST && item->length > 0)) {
        json_t *json;
        status = node_to_json(&json, item, asked);
        json_dump_callback(json, add_dumped, out, JSON_ENCODE_ANY);
        json_decref(json);
        return status;
    }
    alice_text_add_char(out, depth ? '[' : '{');
    for (slong i = 0; i < item->length && status == ALICE_OK; i++) {
        alice_text_printf(out, "%s\n%*s", i ? "," : "", 2 * depth + 2, "");
        if (depth == 0)
            alice_text_printf(out, "\"%s\": ", item->members[i].key);
        status = write_node(out, item->members[i].node, depth + 1, asked);
    }
    alice_text_add(out, depth ? "\n  ]" : "\n}\n");
    return status;
}

alice_status render_json(alice_text *out, const answer *result, request *asked)
{
    return write_node(out, result->root, 0, asked);
}
