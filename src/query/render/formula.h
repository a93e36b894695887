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
    /* The numerators and denominators that were too wide, and stand in the formula by name. */
    struct definition {
        char name[32];
        char *expression;
    } * definitions;
    slong definition_count;
} formula;

void formula_clear(formula *f);
void formula_add(formula *f, const char *latex, double width, joint before);

/* An expression in integers, symbols and + - * / ^. A fraction wider than `widest` becomes N/D;
 * `names` counts those, so that each gets its own subscript. */
void formula_add_expression(formula *f, const char *expression, double widest, slong *names);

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
