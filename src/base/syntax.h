/* The tree of an expression that the library has written, for evaluating or translating it. */
#ifndef ALICE_BASE_SYNTAX_H
#define ALICE_BASE_SYNTAX_H

#include "base/memory.h"

typedef enum {
    ALICE_SYNTAX_NUMBER, /* an integer or a decimal, without sign */
    ALICE_SYNTAX_NAME,
    ALICE_SYNTAX_CALL,     /* its children are the arguments */
    ALICE_SYNTAX_BRACKETS, /* round one child */
    ALICE_SYNTAX_POWER,    /* a base and an exponent */
    ALICE_SYNTAX_PRODUCT,
    ALICE_SYNTAX_SUM, /* which may have one term, after a minus */
    ALICE_SYNTAX_EQUATION
} alice_syntax_kind;

typedef struct alice_syntax {
    alice_syntax_kind kind;
    char sign;        /* the operator before it, or 0 */
    const char *text; /* where it starts in the expression, which must outlast the tree */
    size_t length;
    struct alice_syntax *first, *next; /* its first child, and its parent's next */
} alice_syntax;

/* NULL if the text is no expression, or is nested some thousands deep. */
alice_syntax *alice_syntax_parse(const char *text);
void alice_syntax_free(alice_syntax *tree);

/* Whether it is this name, or a call of it. */
bool alice_syntax_is(const alice_syntax *tree, const char *name);

bool alice_syntax_is_integer(const alice_syntax *tree);

/* The child of brackets, or else the tree itself. */
const alice_syntax *alice_syntax_inside(const alice_syntax *tree);

/* Its text, to be released with flint_free. */
char *alice_syntax_text(const alice_syntax *tree);

#endif
