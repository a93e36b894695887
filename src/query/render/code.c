/* Source code in Python, R or C: a function of doubles for each value of the answer. */
#include "query/render/formats.h"
#include "query/render/statements.h"

enum {
    DOUBLE_DIGITS = 17
};

typedef struct {
    coder code;
    alice_text functions;
    const node *only; /* the one member to write, or NULL for all */
    bool is_inside_only;
} program;

/* Numbers that exact arithmetic can refine get all the digits of a double. */
static alice_status parse_value(alice_syntax **tree, char **text, const node *item, request *asked)
{
    bool is_value = item->kind == ALICE_NODE_VALUE;
    alice_kind kind = is_value ? alice_value_kind(item->value) : ALICE_CLOSED_FORM;
    form wanted =
        !is_value || kind == ALICE_ENCLOSED ? FORM_PLAIN
        : is_closed_form(item) && !asked->has_style && !alice_value_is_general(item->value)
            ? FORM_STABLE
            : FORM_BEST;
    slong digits = asked->digits;
    if (kind != ALICE_ENCLOSED)
        asked->digits = FLINT_MAX(digits, DOUBLE_DIGITS);
    alice_status status = parse_cell(tree, text, item, wanted, asked);
    asked->digits = digits;
    return status;
}

static void write_head(program *to, const char *name, slong parameters)
{
    const coder *code = &to->code;
    const language *in = code->in;
    alice_text *out = &to->functions;
    alice_text_printf(out, "%s%s%s%s%s", in->head[0], name,
                      is_reserved(name, in->language) ? "_" : "", in->head[1],
                      parameters ? "" : in->no_parameter);
    for (slong i = 0; i < parameters; i++)
        alice_text_printf(out, "%s%s%s", i ? ", " : "", in->parameter, code->names.at[i].safe);
    alice_text_add(out, in->head[2]);
    for (slong i = 0; i < parameters && in->language == FORMAT_C; i++)
        if (!(code->used >> i & 1))
            alice_text_printf(out, "    (void)%s;\n", code->names.at[i].safe);
}

/* A root is a value of a symbol, not a function of it. */
static alice_status write_function(program *to, const node *item, const char *name,
                                   const char *about)
{
    coder *code = &to->code;
    alice_syntax *tree;
    char *text;
    alice_status status = parse_value(&tree, &text, item, code->names.asked);
    if (status == ALICE_OK && tree->kind != ALICE_SYNTAX_EQUATION) {
        code->body.length = code->used = code->temporaries = 0;
        status = write_statements(code, tree);
        alice_text_add(&to->functions, code->in->gap);
        if (*about)
            alice_text_printf(&to->functions, "%s%s%s", code->in->comment[0], about,
                              code->in->comment[1]);
        write_head(to, name, item->as_algebraic ? 0 : code->names.length);
        alice_text_printf(&to->functions, "%s%s", code->body.chars, code->in->end);
    }
    alice_syntax_free(tree);
    flint_free(text);
    return status;
}

/* What a row is about, for a comment: its allocation, if it has one. */
static char *describe(const node *item, const char *inherited, request *asked)
{
    const node *allocation = alice_node_get(item, "allocation");
    char *text = NULL;
    if (allocation && cell_text(&text, allocation, FORM_PLAIN, asked) == ALICE_OK)
        return text;
    flint_free(text);
    return alice_copy_string(inherited);
}

/* A name is the keys of its path and then the positions, without "rows" or the place of a lone row.
 */
static alice_status write_members(program *to, const node *item, const char *keys,
                                  const char *positions, const char *inherited)
{
    bool was_inside = to->is_inside_only;
    to->is_inside_only |= item == to->only;
    char *about = describe(item, inherited, to->code.names.asked);
    alice_text name = {0}, places = {0};
    alice_status status = ALICE_OK;
    if ((item->kind == ALICE_NODE_VALUE || item->kind == ALICE_NODE_EXPRESSION) &&
        (!to->only || to->is_inside_only)) {
        alice_text_printf(&name, "%s%s", keys, positions);
        status = write_function(to, item, name.chars, about);
    }
    for (slong i = 0; i < item->length && status == ALICE_OK; i++) {
        const char *key = item->members[i].key;
        if (key && (strcmp(key, "game") == 0 || strcmp(key, "allocation") == 0))
            continue;
        bool is_named = key && strcmp(key, "rows") != 0;
        name.length = places.length = 0;
        alice_text_printf(&name, "%s%s%s", keys, is_named && *keys ? "_" : "", is_named ? key : "");
        alice_text_add(&places, positions);
        if (!key && (*keys || item->length > 1))
            alice_text_printf(&places, "_%ld", (long)i);
        status = write_members(to, item->members[i].node, name.chars, places.chars, about);
    }
    to->is_inside_only = was_inside;
    flint_free(name.chars);
    flint_free(places.chars);
    flint_free(about);
    return status;
}

static void write_preamble(alice_text *out, const program *to, const answer *result)
{
    const language *in = to->code.in;
    const symbol_names *names = &to->code.names;
    alice_text_printf(out, "%sWritten by alice %s %s.%s", in->comment[0], alice_version(),
                      names->asked->command->name, in->comment[1]);
    const node *counts = alice_node_get(result->root, "holds_from");
    for (slong i = 0; counts && i < counts->length; i++)
        alice_text_printf(out, "%sIt holds for whole %s >= %ld.%s", in->comment[0],
                          names->at[names->first_count + i].safe,
                          (long)counts->members[i].node->integer, in->comment[1]);
    if (in->language != FORMAT_PYTHON || to->code.has_binomial)
        alice_text_add(out, in->preamble);
    if (to->code.has_binomial && *in->binomial_source)
        alice_text_printf(out, "%s%s", in->gap, in->binomial_source);
    if (to->code.has_beta && *in->betainc_source)
        alice_text_printf(out, "%s%s", in->gap, in->betainc_source);
}

alice_status write_code(alice_text *out, const answer *result, const node *only, request *asked)
{
    program to = {.code.in = language_of(asked->format), .only = only};
    symbol_names_init(&to.code.names, result, asked);
    alice_status status = write_members(&to, result->root, "", "", "");
    if (status == ALICE_OK && to.functions.length == 0)
        status = request_fail(asked, ALICE_INVALID, "there is no value to write as a function");
    if (status == ALICE_OK) {
        write_preamble(out, &to, result);
        alice_text_add(out, to.functions.chars);
    }
    flint_free(to.functions.chars);
    flint_free(to.code.body.chars);
    symbol_names_clear(&to.code.names);
    return status;
}

alice_status render_code(alice_text *out, const answer *result, request *asked)
{
    return write_code(out, result, NULL, asked);
}
