/* LaTeX mathematics as a row of measured pieces, between which a line may break. */
#ifndef QUERY_RENDER_FORMULA_H
#define QUERY_RENDER_FORMULA_H

#include "query/answer.h"

/* Widths are in digits. A line of the standard classes holds at least 66. */
#define LATEX_LINE_WIDTH 62.0

/* What a break before a piece would cut. */
typedef enum {
    JOINT_NONE, /* no break is allowed */
    JOINT_TERM,
    JOINT_FACTOR,
    JOINT_DIGITS
} joint;

typedef struct {
    size_t start; /* in the formula's text */
    double width;
    joint before;
} formula_piece;

/* It begins as {0}. */
typedef struct {
    alice_text text;
    formula_piece *pieces;
    slong length;
    double width;
    unsigned
        taken; /* a bit for each capital, from A, with which one of the user's symbols begins */
    /* The parts that were too wide, and stand in the formula by name. */
    struct definition {
        char name[64];
        char *expression;
    } * definitions;
    slong definition_count;
    bool is_general; /* they are to be set by formula_add_general */
} formula;

void formula_clear(formula *f);
void formula_add(formula *f, const char *latex, double width, joint before);

/* An expression in integers, symbols, + - * / ^ and sum[n](...). No line may break within a
 * fraction or a bracket, so a numerator, denominator or factor wider than `widest` is named N, D or
 * F. `names` counts those, so that each gets its own subscript. */
void formula_add_expression(formula *f, const char *expression, double widest, slong *names);

/* Gives an expression a name and appends that. The letter is calligraphic if it is taken. */
void formula_add_named(formula *f, char letter, const char *subscript, const char *expression,
                       size_t length);

/* Says what the sums of an expression run over, given the legend that came with it. */
void formula_add_legend(formula *f, const char *legend);

/* As alice_value_get_decimal writes it. */
void formula_add_decimal(formula *f, const char *decimal);
void formula_add_allocation(formula *f, const alice_alloc_t a);

/* Words, escaped. */
void formula_add_text(formula *f, const char *text);

/* The end of the longest run of pieces from `start` that suits a line of this width. */
slong formula_line_end(const formula *f, slong start, double width);

/* Writes the pieces from `start` up to `end`. */
void formula_write(alice_text *out, const formula *f, slong start, slong end);

/* LaTeX mathematics on one line, lasting as long as the answer. */
const char *answer_latex(answer *res, const char *expression);
const char *answer_alloc_latex(answer *res, const alice_alloc_t a);

#endif
