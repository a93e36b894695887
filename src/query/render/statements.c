/* Parts get names once they fill a line. That also keeps within the nesting that R and Python
 * parse.
 */
#include "query/render/statements.h"

#include <float.h>

enum {
    LONGEST_PART = 72,
    LONGEST_PART_IF_LARGE = 1500, /* Rscript parses a function afresh at each of its lines */
    LARGE = 5000,                 /* characters of an expression that nobody will read */
    DEEPEST_PART = 16,
    EXACT_DIGITS = 15, /* of an integer that a double holds */
    DOUBLE_DIGITS = 17
};

/* Moves the text into a statement, and leaves the name of its result. */
static void name_part(coder *to, alice_text *part)
{
    char name[32];
    do
        snprintf(name, sizeof name, "t%ld", (long)++to->temporaries);
    while (symbol_names_has(&to->names, name));
    alice_text_printf(&to->body, "    %s%s%s%s%s", to->in->declare, name, to->in->assign,
                      part->chars, to->in->statement_end);
    part->length = 0;
    alice_text_add(part, name);
}

static bool is_long_integer(const alice_syntax *tree)
{
    return alice_syntax_is_integer(tree) && tree->length > EXACT_DIGITS;
}

/* The quotient of two integers, as a decimal that stands for a nearest double. `den` may be NULL.
 */
static void add_rounded(alice_text *out, coder *to, const alice_syntax *num,
                        const alice_syntax *den)
{
    request *asked = to->names.asked;
    fmpq_t x;
    fmpq_init(x);
    for (int k = 0; k < (den ? 2 : 1); k++) {
        char *digits = alice_syntax_text(k ? den : num);
        fmpz_set_str(k ? fmpq_denref(x) : fmpq_numref(x), digits, 10);
        flint_free(digits);
    }
    fmpq_canonicalise(x);
    slong size = (slong)fmpz_bits(fmpq_numref(x)) - (slong)fmpz_bits(fmpq_denref(x));
    alice_value_t value;
    alice_value_init(value);
    alice_value_set_fmpq(value, x);
    char *decimal = NULL;
    if (to->status == ALICE_OK && size >= DBL_MAX_EXP - 1)
        to->status = request_fail(asked, ALICE_LIMIT,
                                  "a number in the formula is too large for a double; use fewer "
                                  "counters, or an exact format such as gp");
    if (to->status == ALICE_OK)
        to->status = alice_value_get_decimal(&decimal, value, DOUBLE_DIGITS, asked->ctx);
    /* A compiler would warn of a constant that underflows. */
    bool is_shown = decimal && size > DBL_MIN_EXP - DBL_MANT_DIG + 1;
    alice_text_add(out, is_shown ? decimal : "0");
    alice_text_add(out, is_shown && strpbrk(decimal, ".e") ? "" : ".0");
    flint_free(decimal);
    alice_value_clear(value);
    fmpq_clear(x);
}

static void add_tree(alice_text *out, coder *to, const alice_syntax *tree);

static bool is_deep(const char *text)
{
    slong depth = 0;
    for (; *text && depth <= DEEPEST_PART; text++)
        depth += (*text == '(') - (*text == ')');
    return depth > DEEPEST_PART;
}

/* As add_tree, but by name if it is long. With `bracketed` it is otherwise put in brackets. */
static void add_part(alice_text *out, coder *to, const alice_syntax *tree, bool bracketed)
{
    alice_text part = {0};
    add_tree(&part, to, tree);
    bool is_named = part.length > to->longest || is_deep(part.chars);
    if (is_named)
        name_part(to, &part);
    alice_text_printf(out, bracketed && !is_named ? "(%s)" : "%s", part.chars);
    flint_free(part.chars);
}

static bool has_name(const alice_syntax *tree)
{
    bool has = tree->kind == ALICE_SYNTAX_NAME;
    for (const alice_syntax *each = tree->first; each && !has; each = each->next)
        has = has_name(each);
    return has;
}

/* A general formula has a negative power of a count only in a term that a binomial makes 0. There
 * the power could overflow, so its exponent stops at 0. */
static void add_power(alice_text *out, coder *to, const alice_syntax *base)
{
    const alice_syntax *exponent = base->next;
    const char *symbol = to->in->power;
    bool stops = has_name(exponent) && memchr(exponent->text, '-', exponent->length);
    alice_text_add(out, symbol ? "" : "pow(");
    add_part(out, to, symbol ? base : alice_syntax_inside(base), false);
    alice_text_printf(out, "%s%s%s", symbol ? symbol : ", ", stops ? to->in->max : "",
                      stops ? "(" : "");
    add_part(out, to, symbol && !stops ? exponent : alice_syntax_inside(exponent), false);
    alice_text_printf(out, "%s%s", stops ? ", 0)" : "", symbol ? "" : ")");
}

static void add_call(alice_text *out, coder *to, const alice_syntax *tree)
{
    bool is_beta = alice_syntax_is(tree, "betainc");
    *(is_beta ? &to->has_beta : &to->has_binomial) = true;
    const alice_syntax *a = tree->first, *b = a->next, *x = b->next;
    const alice_syntax *arguments[] = {to->in->takes_x_first ? x : NULL, a, b,
                                       to->in->takes_x_first ? NULL : x};
    alice_text_add(out, is_beta ? to->in->betainc : to->in->binomial);
    for (int k = 0, written = 0; k < 4; k++)
        if (arguments[k]) {
            alice_text_add(out, written++ ? ", " : "(");
            add_part(out, to, arguments[k], false);
        }
    alice_text_add_char(out, ')');
}

static void add_chain(alice_text *out, coder *to, const alice_syntax *tree)
{
    alice_text chain = {0}, next = {0};
    for (const alice_syntax *each = tree->first; each; each = each->next) {
        bool is_first = each == tree->first,
             is_spaced = tree->kind == ALICE_SYNTAX_SUM && !is_first;
        next.length = 0;
        if (each->sign)
            alice_text_printf(&next, is_spaced ? " %c " : "%c", each->sign);
        /* Either half of a fraction could overflow alone. */
        const alice_syntax *den = each->next;
        if (is_first && den && den->sign == '/' && alice_syntax_is_integer(each) &&
            alice_syntax_is_integer(den) && (is_long_integer(each) || is_long_integer(den))) {
            add_rounded(&next, to, each, den);
            each = den;
        } else {
            add_part(&next, to, each, false);
        }
        if (chain.length + next.length > to->longest && chain.length > LONGEST_PART / 6)
            name_part(to, &chain);
        alice_text_add(&chain, next.chars);
    }
    alice_text_add(out, chain.chars);
    flint_free(chain.chars);
    flint_free(next.chars);
}

static void add_tree(alice_text *out, coder *to, const alice_syntax *tree)
{
    if (is_long_integer(tree)) {
        add_rounded(out, to, tree, NULL);
    } else if (tree->kind == ALICE_SYNTAX_NUMBER) {
        alice_text_add_part(out, tree->text, tree->length);
        alice_text_add(out, alice_syntax_is_integer(tree) ? to->in->integer_end : "");
    } else if (alice_syntax_is(tree, "inf")) {
        alice_text_add(out, to->in->infinity);
    } else if (tree->kind == ALICE_SYNTAX_NAME) {
        slong index = symbol_names_find(&to->names, tree);
        to->used |= (uint64_t)1 << index;
        alice_text_add(out, to->names.at[index].safe);
    } else if (tree->kind == ALICE_SYNTAX_CALL) {
        add_call(out, to, tree);
    } else if (tree->kind == ALICE_SYNTAX_BRACKETS) {
        add_part(out, to, tree->first, true);
    } else if (tree->kind == ALICE_SYNTAX_POWER) {
        add_power(out, to, tree->first);
    } else {
        add_chain(out, to, tree);
    }
}

alice_status write_statements(coder *to, const alice_syntax *tree)
{
    bool is_large = tree->length > LARGE;
    to->longest = is_large ? LONGEST_PART_IF_LARGE : LONGEST_PART;
    /* On its second call R would compile a large function, for far longer than it runs. */
    bool is_quoted = is_large && to->in->language == FORMAT_R;
    alice_text_add(&to->body, is_quoted ? "    eval(quote({\n" : "");
    alice_text result = {0};
    add_tree(&result, to, tree);
    alice_text_printf(&to->body, "    %s%s%s", to->in->result, result.chars, to->in->statement_end);
    alice_text_add(&to->body, is_quoted ? "    }))\n" : "");
    flint_free(result.chars);
    return to->status;
}
