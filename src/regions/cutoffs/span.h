/* Open intervals with algebraic ends, and where in them a polynomial keeps its sign. */
#ifndef ALICE_REGIONS_CUTOFFS_SPAN_H
#define ALICE_REGIONS_CUTOFFS_SPAN_H

#include "regions/range.h"

typedef struct {
    alice_root end[2];
    bool bounded[2];
} alice_span;

/* Copies the ends. NULL stands for an infinite end, here and below. */
void alice_span_init(alice_span *span, const alice_root *left, const alice_root *right);
void alice_span_clear(alice_span *span);

alice_root *alice_span_end(alice_span *span, int side);
void alice_span_set_end(alice_span *span, int side, const alice_root *end);

/* Compares end `x_side` of x with end `y_side` of y, exactly. */
int alice_span_cmp(alice_span *x, int x_side, alice_span *y, int y_side);

/* Shrinks the span to the largest about `point` on which no polynomial of the list changes sign.
 * None vanishes at the point. It is quickest if those that shrink it most come first. */
alice_status alice_span_narrow(alice_span *span, const fmpz_poly_struct *const *list, slong length,
                               const fmpq_t point, alice_ctx_t ctx);

#endif
