#include "base/syntax.h"

enum {
    MAX_DEPTH = 2000
};

#define DIGITS "0123456789"
#define NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_" DIGITS

/* The operators of each kind of chain. */
static const char *const operators[] = {[ALICE_SYNTAX_POWER] = "^",
                                        [ALICE_SYNTAX_PRODUCT] = "*/",
                                        [ALICE_SYNTAX_SUM] = "+-",
                                        [ALICE_SYNTAX_EQUATION] = "="};

typedef struct {
    const char *next;
    int depth;
    bool failed;
} reader;

static alice_syntax *read_chain(reader *in, alice_syntax_kind kind);

/* Steps over one of these characters and returns it, or returns 0. */
static char take(reader *in, const char *wanted)
{
    const char *at = in->next;
    while (*at == ' ')
        at++;
    if (in->failed || !*at || !strchr(wanted, *at))
        return 0;
    in->next = at + 1;
    return *at;
}

static alice_syntax *begin(reader *in, alice_syntax_kind kind)
{
    while (*in->next == ' ')
        in->next++;
    alice_syntax *made = alice_array(1, sizeof *made);
    made->kind = kind;
    made->text = in->next;
    return made;
}

static const char *skip_number(const char *text)
{
    text += strspn(text, DIGITS ".");
    return *text == 'e' && text[1] ? text + 2 + strspn(text + 2, DIGITS) : text;
}

static alice_syntax *read_operand(reader *in)
{
    alice_syntax *made = begin(in, ALICE_SYNTAX_NAME);
    if (*in->next >= '0' && *in->next <= '9') {
        made->kind = ALICE_SYNTAX_NUMBER;
        in->next = skip_number(in->next);
    } else {
        in->next += strspn(in->next, NAME_CHARACTERS);
        bool is_named = in->next > made->text;
        in->failed |= in->depth == MAX_DEPTH;
        if (take(in, "(")) {
            made->kind = is_named ? ALICE_SYNTAX_CALL : ALICE_SYNTAX_BRACKETS;
            in->depth++;
            alice_syntax **last = &made->first;
            do {
                *last = read_chain(in, ALICE_SYNTAX_SUM);
                last = &(*last)->next;
            } while (is_named && take(in, ","));
            in->depth--;
            in->failed |= !take(in, ")");
        }
    }
    made->length = in->next - made->text;
    in->failed |= made->length == 0;
    return made;
}

static alice_syntax *read_chain(reader *in, alice_syntax_kind kind)
{
    alice_syntax *made = begin(in, kind), **last = &made->first;
    char sign = take(in, kind == ALICE_SYNTAX_SUM ? "-" : "");
    slong count = 0;
    do {
        *last = kind == ALICE_SYNTAX_POWER ? read_operand(in) : read_chain(in, kind - 1);
        (*last)->sign = sign;
        last = &(*last)->next;
        count++;
    } while ((sign = take(in, operators[kind])));
    in->failed |= count > 2 && (kind == ALICE_SYNTAX_POWER || kind == ALICE_SYNTAX_EQUATION);
    made->length = in->next - made->text;
    alice_syntax *lone = made->first;
    if (count > 1 || lone->sign)
        return made;
    flint_free(made);
    return lone;
}

alice_syntax *alice_syntax_parse(const char *text)
{
    reader in = {text, 0, false};
    alice_syntax *tree = read_chain(&in, ALICE_SYNTAX_EQUATION);
    if (!in.failed && !*in.next)
        return tree;
    alice_syntax_free(tree);
    return NULL;
}

void alice_syntax_free(alice_syntax *tree)
{
    for (alice_syntax *next; tree; tree = next) {
        next = tree->next;
        alice_syntax_free(tree->first);
        flint_free(tree);
    }
}

bool alice_syntax_is(const alice_syntax *tree, const char *name)
{
    size_t length = strlen(name);
    return strncmp(tree->text, name, length) == 0 &&
           (tree->kind == ALICE_SYNTAX_NAME
                ? tree->length == length
                : tree->kind == ALICE_SYNTAX_CALL && tree->text[length] == '(');
}

bool alice_syntax_is_integer(const alice_syntax *tree)
{
    return tree->kind == ALICE_SYNTAX_NUMBER && strspn(tree->text, DIGITS) == tree->length;
}

const alice_syntax *alice_syntax_inside(const alice_syntax *tree)
{
    return tree->kind == ALICE_SYNTAX_BRACKETS ? tree->first : tree;
}

char *alice_syntax_text(const alice_syntax *tree)
{
    return memcpy(alice_array((slong)tree->length + 1, 1), tree->text, tree->length);
}
