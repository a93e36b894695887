/* Reading arithmetic on numbers and symbols. */
#ifndef ALICE_GAME_EXPRESSION_H
#define ALICE_GAME_EXPRESSION_H

#include <alice/value.h>

#include "base/context.h"
#include "poly/symbols.h"

enum {
    ALICE_MAX_TEXT = 1 << 22,
    ALICE_MAX_NESTING = 100,
    ALICE_MAX_TYPED_BITS = 1 << 19, /* over all the coefficients of a polynomial */
    ALICE_MAX_TYPED_DEGREE = 200,
    ALICE_MAX_TYPED_TERMS = 1000
};

/* A number as it was typed. Its last digit counts 10^place. */
typedef struct {
    const char *start, *end;
    slong significant, place;
} alice_numeral;

typedef struct {
    const char *text, *next;
    alice_numeral numeral; /* the last one read */
    bool ends_in_sum;      /* whether the last expression read has several terms */
    const alice_symbols *symbols;
    slong depth;
    double work;
    alice_ctx_struct *ctx;
} alice_parser;

/* For a whole list, before the brackets around it are taken off. */
alice_status alice_check_nesting(const char *text, alice_ctx_t ctx);

/* Adds the names in the text, in order of appearance. */
alice_status alice_collect_symbols(alice_symbols *res, const char *text, alice_ctx_t ctx);

/* Reads one expression and the spaces after it. The result is reduced. */
alice_status alice_parse_expression(alice_ratfun_t res, alice_parser *parser);

/* Fails, quoting the text and the place reached in it. */
alice_status alice_parse_fail(alice_parser *parser, alice_status status, const char *cause);

/* x = x + y, x - y, x * y or x / y, within the limits above. */
alice_status alice_parse_apply(alice_ratfun_t x, char operation, const alice_ratfun_t y,
                               alice_parser *parser);

#endif
