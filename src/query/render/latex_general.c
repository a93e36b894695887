#include "query/render/latex_general.h"

#include "base/syntax.h"

/* In digits, as in formula.c. */
static const double sign_width = 2.5, tall_bracket_width = 1.6, script_scale = 0.75;

enum {
    LONGEST_SIMPLE = 24
};

typedef struct {
    double widest;
    slong *names;
} room;

static const room unbounded = {INFINITY, NULL};

static void add_tree(formula *f, const alice_syntax *tree, room in);

static formula typeset(const alice_syntax *tree)
{
    formula part = {0};
    formula_add(&part, "", 0, JOINT_NONE);
    add_tree(&part, tree, unbounded);
    return part;
}

/* Adds a part that cannot be broken, and releases it. */
static void add_whole(formula *f, const char *before, formula *part, const char *after,
                      double width)
{
    formula_add(f, before, width, JOINT_NONE);
    formula_add(f, part->text.chars, 0, JOINT_NONE);
    formula_add(f, after, 0, JOINT_NONE);
    formula_clear(part);
}

static void add_script(formula *f, const char *opening, const alice_syntax *tree)
{
    formula script = typeset(alice_syntax_inside(tree));
    add_whole(f, opening, &script, "}", script_scale * script.width);
}

static bool is_tall(const alice_syntax *tree)
{
    bool tall = tree->kind == ALICE_SYNTAX_CALL && alice_syntax_is(tree, "binomial");
    for (const alice_syntax *each = tree->first; each && !tall; each = each->next)
        tall = each->sign == '/' || is_tall(each);
    return tall;
}

/* No line breaks within brackets, so a wide factor gets a name. */
static void add_bracketed(formula *f, const alice_syntax *tree, room in)
{
    bool tall = is_tall(tree);
    formula inside = typeset(tree);
    double width = inside.width + (tall ? 2 : 1) * tall_bracket_width;
    if (!in.names || width + 2 * sign_width <= in.widest) {
        add_whole(f, tall ? "\\biggl(" : "(", &inside, tall ? "\\biggr)" : ")", width);
        return;
    }
    char number[24];
    snprintf(number, sizeof number, "%ld", (long)++*in.names);
    formula_add_named(f, 'F', number, tree->text, tree->length);
    formula_clear(&inside);
}

static void add_call(formula *f, const alice_syntax *tree)
{
    const alice_syntax *x = tree->first->next->next;
    formula a = typeset(tree->first), b = typeset(tree->first->next);
    if (x) {
        formula_add(f, "I", 1.2, JOINT_NONE);
        add_script(f, "_{", x);
        add_whole(f, "(", &a, ",", a.width + 2.6);
        add_whole(f, "", &b, ")", b.width);
    } else {
        add_whole(f, "\\binom{", &a, "}", fmax(a.width, b.width) + 2 * tall_bracket_width);
        add_whole(f, "{", &b, "}", 0);
    }
}

static void add_factor(formula *f, const alice_syntax *factor, bool is_first, room in)
{
    if (!is_first) {
        const alice_syntax *lead = factor->kind == ALICE_SYNTAX_POWER ? factor->first : factor;
        bool is_number = lead->kind == ALICE_SYNTAX_NUMBER;
        formula_add(f,
                    is_number                         ? "\\cdot "
                    : lead->kind == ALICE_SYNTAX_CALL ? "\\,"
                                                      : "",
                    is_number ? 1.5 : 0.4, JOINT_NONE);
        formula_add(f, "", 0, is_number ? JOINT_NONE : JOINT_FACTOR);
    }
    add_tree(f, factor, in);
}

/* A number, or a power of a symbol or of a polynomial, which goes over the line of a fraction. */
static bool is_simple(const alice_syntax *factor)
{
    return factor->kind != ALICE_SYNTAX_CALL && !is_tall(factor) &&
           (!factor->first || factor->length < LONGEST_SIMPLE) &&
           !memchr(factor->text, ',', factor->length);
}

/* The simple factors over the divisors (side 0), or the divisors (side 1). */
static formula side_of(const alice_syntax *product, int side)
{
    formula part = {0};
    formula_add(&part, "", 0, JOINT_NONE);
    const alice_syntax *last = NULL;
    slong count = 0;
    for (const alice_syntax *each = product->first; each; each = each->next)
        if (side ? each->sign == '/' : each->sign != '/' && is_simple(each)) {
            last = each;
            add_factor(&part, each, count++ == 0, unbounded);
        }
    if (count == 0)
        formula_add(&part, "1", 1, JOINT_NONE);
    if (count != 1)
        return part;
    formula_clear(&part);
    return typeset(alice_syntax_inside(last));
}

static void add_product(formula *f, const alice_syntax *product, room in)
{
    formula top = side_of(product, 0), bottom = side_of(product, 1);
    double width = fmax(top.width, bottom.width) + 0.5;
    bool has_divisor = false;
    for (const alice_syntax *each = product->first; each; each = each->next)
        has_divisor |= each->sign == '/';
    bool is_fraction = has_divisor && width + 4 * sign_width <= in.widest, is_first = !is_fraction;
    if (is_fraction) {
        add_whole(f, "\\frac{", &top, "}", width);
        add_whole(f, "{", &bottom, "}", 0);
    }
    for (const alice_syntax *each = product->first; each; each = each->next) {
        if (is_fraction && (each->sign == '/' || is_simple(each)))
            continue;
        if (each->sign == '/')
            formula_add(f, "\\big/", 1.5, JOINT_TERM);
        add_factor(f, each, is_first || each->sign == '/', in);
        is_first = false;
    }
    formula_clear(&top);
    formula_clear(&bottom);
}

static void add_tree(formula *f, const alice_syntax *tree, room in)
{
    if (!tree->first) {
        char *text = alice_syntax_text(tree);
        formula_add_expression(f, text, INFINITY, &(slong){0});
        flint_free(text);
    } else if (tree->kind == ALICE_SYNTAX_CALL) {
        add_call(f, tree);
    } else if (tree->kind == ALICE_SYNTAX_BRACKETS) {
        add_bracketed(f, tree->first, in);
    } else if (tree->kind == ALICE_SYNTAX_POWER) {
        add_tree(f, tree->first, (room){in.widest - 3 * sign_width, in.names});
        add_script(f, "^{", tree->first->next);
    } else if (tree->kind == ALICE_SYNTAX_PRODUCT) {
        add_product(f, tree, in);
    } else {
        for (const alice_syntax *each = tree->first; each; each = each->next) {
            if (each->sign)
                formula_add(f, (char[]){each->sign, '\0'}, sign_width,
                            each == tree->first ? JOINT_NONE : JOINT_TERM);
            add_tree(f, each, in);
        }
    }
}

void formula_add_general(formula *f, const char *expression, double widest, slong *names)
{
    alice_syntax *tree = alice_syntax_parse(expression);
    f->is_general = true;
    if (tree)
        add_tree(f, tree, (room){widest, names});
    else
        formula_add_text(f, expression);
    alice_syntax_free(tree);
}

void formula_add_counts(formula *f, const node *counts)
{
    formula_add(f, "\\langle ", 0.8, JOINT_NONE);
    for (slong i = 0; i < counts->length; i++) {
        const node *entry = counts->members[i].node;
        char number[24];
        snprintf(number, sizeof number, "%ld", (long)entry->integer);
        formula_add(f, "", 0, i ? JOINT_TERM : JOINT_NONE);
        formula_add_general(f, entry->string ? entry->string : number, INFINITY, NULL);
        formula_add(f, i + 1 < counts->length ? "," : "\\rangle", 0.9, JOINT_NONE);
    }
}

const char *answer_general_latex(answer *res, const char *expression)
{
    formula f = {0};
    formula_add_general(&f, expression, INFINITY, NULL);
    const char *latex = answer_keep(res, alice_text_take(&f.text));
    formula_clear(&f);
    return latex;
}
