#include "regions/cutoffs/span.h"

void alice_span_init(alice_span *span, const alice_root *left, const alice_root *right)
{
    alice_root_init(span->end + ALICE_LEFT);
    alice_root_init(span->end + ALICE_RIGHT);
    alice_span_set_end(span, ALICE_LEFT, left);
    alice_span_set_end(span, ALICE_RIGHT, right);
}

void alice_span_clear(alice_span *span)
{
    alice_root_clear(span->end + ALICE_LEFT);
    alice_root_clear(span->end + ALICE_RIGHT);
}

alice_root *alice_span_end(alice_span *span, int side)
{
    return span->bounded[side] ? span->end + side : NULL;
}

void alice_span_set_end(alice_span *span, int side, const alice_root *end)
{
    span->bounded[side] = end != NULL;
    if (end)
        alice_root_set(span->end + side, end);
}

/* -1 or 1 for an infinite end, and otherwise 0. */
static int infinity_at(const alice_span *span, int side)
{
    return span->bounded[side] ? 0 : 2 * side - 1;
}

int alice_span_cmp(alice_span *x, int x_side, alice_span *y, int y_side)
{
    if (x->bounded[x_side] && y->bounded[y_side])
        return alice_root_cmp(x->end + x_side, y->end + y_side);
    int difference = infinity_at(x, x_side) - infinity_at(y, y_side);
    return (difference > 0) - (difference < 0);
}

alice_status alice_span_narrow(alice_span *span, const fmpz_poly_t f, const fmpq_t point,
                               alice_ctx_t ctx)
{
    alice_roots zeros = {0};
    alice_status status = alice_roots_isolate(&zeros, f, alice_span_end(span, ALICE_LEFT),
                                              alice_span_end(span, ALICE_RIGHT), false, ctx);
    for (slong i = 0; i < zeros.length && status == ALICE_OK; i++) {
        if (zeros.root[i].multiplicity % 2 == 0)
            continue;
        int side = alice_root_cmp_fmpq(zeros.root + i, point) > 0 ? ALICE_RIGHT : ALICE_LEFT;
        alice_span_set_end(span, side, zeros.root + i);
        if (side == ALICE_RIGHT)
            break;
    }
    alice_roots_clear(&zeros);
    return status;
}
