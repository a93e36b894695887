#include "regions/cutoffs/span.h"

#include "base/memory.h"
#include "base/parallel.h"

enum {
    FIRST_BATCH = 2,
    END_BITS = 16
};
static const double bits_worth_threads = 1e5;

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

static alice_status narrow_by_one(alice_span *span, const fmpz_poly_t f, const fmpq_t point,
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
    /* Narrow ends sharpen the quick test, and the choice of the next sample. */
    for (int side = 0; side < 2 && zeros.length > 0 && status == ALICE_OK; side++)
        if (span->bounded[side])
            status = alice_root_refine(span->end + side, END_BITS, ctx);
    alice_roots_clear(&zeros);
    return status;
}

/* Polynomials that are tested side by side. */
typedef struct {
    alice_root *end[2];
    const fmpz_poly_struct *const *list;
    bool *harmless;
} batch;

static alice_status test_one(void *data, slong index, alice_ctx_t ctx)
{
    const batch *job = data;
    job->harmless[index] =
        alice_roots_excluded(job->list[index], job->end[ALICE_LEFT], job->end[ALICE_RIGHT]);
    return alice_poll(ctx);
}

static alice_status test_batch(batch *job, slong length, alice_ctx_t ctx)
{
    const fmpz_poly_struct *f = *job->list;
    double bits = (double)FLINT_ABS(fmpz_poly_max_bits(f));
    alice_status status = alice_roots_afford((double)f->length, bits, ctx);
    if (status != ALICE_OK)
        return status;
    return alice_parallel_if(bits * (double)(length * f->length) > bits_worth_threads, test_one,
                             job, length, "isolating roots", ctx);
}

/* Once the span is narrow, few of them have a root in it, and only those need isolating. */
alice_status alice_span_narrow(alice_span *span, const fmpz_poly_struct *const *list, slong length,
                               const fmpq_t point, alice_ctx_t ctx)
{
    bool *harmless = alice_array(length, sizeof *harmless);
    alice_status status = ALICE_OK;
    for (slong done = 0; done < length && status == ALICE_OK;) {
        slong size = FLINT_MIN(FLINT_MAX(done, FIRST_BATCH), length - done);
        batch job = {{alice_span_end(span, ALICE_LEFT), alice_span_end(span, ALICE_RIGHT)},
                     list + done,
                     harmless + done};
        if (done > 0)
            status = test_batch(&job, size, ctx);
        for (; size > 0 && status == ALICE_OK; size--, done++)
            if (!harmless[done])
                status = narrow_by_one(span, list[done], point, ctx);
    }
    flint_free(harmless);
    return status;
}
