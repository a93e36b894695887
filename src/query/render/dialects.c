/* The main value as one expression of PARI/GP, SymPy or Mathematica. */
#include "query/render/formats.h"
#include "query/render/translate.h"

enum {
    LONGEST_CHAIN = 200 /* gp and Python recurse once for each term, so more go in a list */
};

typedef struct {
    format language;
    const char *list[2], *call[2], *long_sum[2], *matrix[2], *equation[3], *truth[2];
    const char *power, *exponent, *infinity, *binomial, *null;
    const char *betainc; /* a, b and x stand for the arguments if they follow # */
} dialect;

static const dialect dialects[] = {{FORMAT_GP,
                                    {"[", "]"},
                                    {"(", ")"},
                                    {"vecsum([", "])"},
                                    {"Mat([", "])"},
                                    {"", "-(", ")"},
                                    {"0", "1"},
                                    "^",
                                    "e",
                                    "oo",
                                    "binomial",
                                    "[]",
                                    "betainc(#a,#b,#x)"},
                                   {FORMAT_SYMPY,
                                    {"[", "]"},
                                    {"(", ")"},
                                    {"Add(", ")"},
                                    {"Matrix([", "])"},
                                    {"Eq(", ", ", ")"},
                                    {"False", "True"},
                                    "**",
                                    "e",
                                    "oo",
                                    "binomial",
                                    "None",
                                    "betainc_regularized(#a,#b,0,#x)"},
                                   {FORMAT_MATHEMATICA,
                                    {"{", "}"},
                                    {"[", "]"},
                                    {"Plus[", "]"},
                                    {"{", "}"},
                                    {"", " == ", ""},
                                    {"False", "True"},
                                    "^",
                                    "*^",
                                    "Infinity",
                                    "Binomial",
                                    "Null",
                                    "BetaRegularized[#x,#a,#b]"}};

typedef struct {
    alice_text out;
    const dialect *in;
    symbol_names names;
    bool has_counts, has_beta;
} translator;

static void add(translator *to, const char *text)
{
    alice_text_add(&to->out, text);
}

static void write_tree(translator *to, const alice_syntax *tree);

static void write_beta(translator *to, const alice_syntax *a)
{
    to->has_beta = true;
    for (const char *c = to->in->betainc; *c; c++)
        if (*c != '#')
            alice_text_add_char(&to->out, *c);
        else
            write_tree(to, *++c == 'a' ? a : *c == 'b' ? a->next : a->next->next);
}

static void write_chain(translator *to, const alice_syntax *tree)
{
    slong count = 0;
    for (const alice_syntax *each = tree->first; each; each = each->next)
        count++;
    bool is_listed = tree->kind == ALICE_SYNTAX_SUM && count > LONGEST_CHAIN;
    add(to, is_listed ? to->in->long_sum[0] : "");
    for (const alice_syntax *each = tree->first; each; each = each->next) {
        add(to, is_listed && each != tree->first ? ", " : "");
        if (each->sign == '^')
            add(to, to->in->power);
        else if (each->sign && !(is_listed && each->sign == '+'))
            alice_text_add_char(&to->out, each->sign);
        write_tree(to, each);
    }
    add(to, is_listed ? to->in->long_sum[1] : "");
}

static void write_between(translator *to, const char *before, const alice_syntax *left,
                          const char *middle, const char *after)
{
    add(to, before);
    write_tree(to, left);
    add(to, middle);
    if (left->next)
        write_tree(to, left->next);
    add(to, after);
}

static void write_tree(translator *to, const alice_syntax *tree)
{
    const dialect *in = to->in;
    if (tree->kind == ALICE_SYNTAX_NUMBER) {
        for (const char *c = tree->text; c < tree->text + tree->length; c++)
            if (*c == 'e')
                add(to, in->exponent);
            else if (*c != '+')
                alice_text_add_char(&to->out, *c);
    } else if (alice_syntax_is(tree, "inf")) {
        add(to, in->infinity);
    } else if (tree->kind == ALICE_SYNTAX_NAME) {
        slong index = symbol_names_find(&to->names, tree);
        to->has_counts |= index >= to->names.first_count && index < to->names.count_end;
        add(to, to->names.at[index].safe);
    } else if (tree->kind == ALICE_SYNTAX_CALL && alice_syntax_is(tree, "betainc")) {
        write_beta(to, tree->first);
    } else if (tree->kind == ALICE_SYNTAX_CALL) {
        add(to, in->binomial);
        write_between(to, in->call[0], tree->first, ",", in->call[1]);
    } else if (tree->kind == ALICE_SYNTAX_BRACKETS) {
        write_between(to, "(", tree->first, "", ")");
    } else if (tree->kind == ALICE_SYNTAX_EQUATION) {
        write_between(to, in->equation[0], tree->first, in->equation[1], in->equation[2]);
    } else {
        write_chain(to, tree);
    }
}

static bool is_matrix(const node *item)
{
    bool is = item->kind == ALICE_NODE_LIST && item->length > 0;
    for (slong i = 0; is && i < item->length; i++) {
        const node *row = item->members[i].node;
        is = row->kind == ALICE_NODE_LIST && row->length > 0 &&
             row->length == item->members[0].node->length &&
             row->members[0].node->kind == ALICE_NODE_VALUE;
    }
    return is;
}

static alice_status write_node(translator *to, const node *item);

static alice_status write_members(translator *to, const node *list, const char *const brackets[2])
{
    alice_status status = ALICE_OK;
    add(to, brackets[0]);
    for (slong i = 0; i < list->length && status == ALICE_OK; i++) {
        add(to, i ? ", " : "");
        status = write_node(to, list->members[i].node);
    }
    add(to, brackets[1]);
    return status;
}

static alice_status write_matrix(translator *to, const node *rows)
{
    bool is_gp = to->in->language == FORMAT_GP;
    const char *const *brackets = is_gp && rows->length > 1 ? to->in->list : to->in->matrix;
    if (!is_gp)
        return write_members(to, rows, brackets);
    alice_status status = ALICE_OK;
    for (slong i = 0; i < rows->length && status == ALICE_OK; i++)
        status = write_members(to, rows->members[i].node,
                               (const char *const[]){i ? "; " : brackets[0], ""});
    add(to, brackets[1]);
    return status;
}

static alice_status write_value(translator *to, const node *item)
{
    request *asked = to->names.asked;
    alice_syntax *tree;
    char *text;
    form wanted = is_closed_form(item) && !asked->has_style ? FORM_SHORT : FORM_BEST;
    alice_status status = parse_cell(&tree, &text, item, wanted, asked);
    if (status == ALICE_OK)
        write_tree(to, tree);
    alice_syntax_free(tree);
    flint_free(text);
    return status;
}

static alice_status write_node(translator *to, const node *item)
{
    switch (item->kind) {
    case ALICE_NODE_NULL:
        add(to, to->in->null);
        break;
    case ALICE_NODE_BOOLEAN:
        add(to, to->in->truth[item->integer != 0]);
        break;
    case ALICE_NODE_STRING:
        return request_fail(to->names.asked, ALICE_INVALID,
                            "'%.40s' is no formula or number; use --format expr", item->string);
    case ALICE_NODE_ALLOCATION:
        add(to, to->in->list[0]);
        add_allocation(&to->out, item->allocation, false);
        add(to, to->in->list[1]);
        break;
    case ALICE_NODE_LIST:
    case ALICE_NODE_OBJECT:
        return is_matrix(item) ? write_matrix(to, item) : write_members(to, item, to->in->list);
    default:
        return write_value(to, item);
    }
    return ALICE_OK;
}

/* gp has no power with a symbol in its exponent, and no beta function. So the formula is a function
 * of the counts, which is applied if they all have values. */
static void write_gp_function(alice_text *out, const translator *to)
{
    alice_text counts = {0};
    for (slong i = to->names.first_count; i < to->names.count_end; i++)
        alice_text_printf(&counts, "%s%s", counts.length ? "," : "", to->names.at[i].safe);
    if (to->has_beta)
        alice_text_add(out, "(betainc -> ");
    alice_text_printf(out,
                      "(formula -> if(type(vecsum([%s])) == \"t_INT\", formula(%s), formula))"
                      "((%s) -> %s)",
                      counts.chars, counts.chars, counts.chars, to->out.chars);
    if (to->has_beta)
        alice_text_add(out, ")((a,b,x) -> x^a*sum(j=0,b-1,binomial(a+j-1,j)*(1-x)^j))");
    flint_free(counts.chars);
}

alice_status write_dialect(alice_text *out, const answer *result, const node *item, request *asked)
{
    translator to = {.in = dialects};
    while (to.in->language != asked->format)
        to.in++;
    symbol_names_init(&to.names, result, asked);
    alice_status status = write_node(&to, item);
    /* As a string, SymPy's symbols need no declaring, and 1/2 stays exact. */
    if (status == ALICE_OK && asked->format == FORMAT_GP && to.has_counts)
        write_gp_function(out, &to);
    else if (status == ALICE_OK)
        alice_text_printf(out, asked->format == FORMAT_SYMPY ? "sympify(\"%s\")" : "%s",
                          to.out.chars);
    alice_text_add_char(out, '\n');
    flint_free(to.out.chars);
    symbol_names_clear(&to.names);
    return status;
}

alice_status render_dialect(alice_text *out, const answer *result, request *asked)
{
    const node *item = result->main;
    bool is_lone = item->kind == ALICE_NODE_LIST && item->length == 1 && !is_matrix(item);
    return write_dialect(out, result, is_lone ? item->members[0].node : item, asked);
}
