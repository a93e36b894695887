#include "certificate/verify/bounds.h"

#include "certificate/verify/threshold.h"

enum {
    MAX_NODE = 1 << 30
};
/* Rough nanoseconds for an entry of a table and for one operation; and the memory allowed for
 * each nanosecond that is, which comes to 1 GB by default. */
static const double entry_work = 300, operation_work = 8, bytes_per_work = 1e9 / 1.2e11;

static mag_ptr rest_of(const alice_bounds *b, slong place, slong left)
{
    return b->rest + (place * (b->factors.question->counters + 1) + left) * b->factors.width;
}

static slong rest_length(const alice_bounds *b)
{
    const alice_question *q = b->factors.question;
    return (q->depth + 1) * (q->counters + 1) * b->factors.width;
}

/* The earlier places of a sorted allocation hold at least their share. */
static slong most_left(const alice_question *q, slong place)
{
    if (q->rule == ALICE_COMMON && place < q->depth)
        return q->counters;
    return (slong)((int64_t)q->counters * (q->depth - place) / q->depth);
}

static alice_status fill_rest(alice_bounds *b, alice_ctx_t ctx)
{
    const alice_factors *f = &b->factors;
    const alice_question *q = f->question;
    alice_factors_begin_rest(b->rest, rest_length(b), rest_of(b, q->depth, 0), f);
    mag_ptr product = _mag_vec_init(f->width);
    alice_status status = ALICE_OK;
    for (slong place = q->depth - 1; place > 0; place--)
        for (slong later = 0; status == ALICE_OK && later <= most_left(q, place + 1); later++) {
            slong most = most_left(q, place) - later;
            for (slong c = most; c >= 0 && c >= alice_least_count(q, place, later + c); c--)
                alice_factors_improve(rest_of(b, place, later + c), product,
                                      rest_of(b, place + 1, later), f, place, c, c == most);
            status = alice_progress(ctx, "verifying", -1);
        }
    _mag_vec_clear(product, f->width);
    return status;
}

static bool grid_is_in_range(const alice_question *q)
{
    const alice_proof_struct *proof = q->proof;
    if (proof->first < -MAX_NODE || proof->first > proof->last || proof->last >= MAX_NODE)
        return false;
    if (q->rule == ALICE_SEPARATE)
        return fmpq_is_one(proof->step) && proof->first == 0 && proof->last >= q->own_counters;
    return fmpq_sgn(proof->step) > 0 && fmpq_cmp_ui(proof->step, 1) <= 0;
}

/* In doubles, because a file can ask for sizes that no integer holds. */
static double tables_work(const alice_question *q)
{
    bool separate = q->rule == ALICE_SEPARATE;
    double nodes = (double)q->proof->last - (double)q->proof->first + 1;
    double width = nodes * (q->rule == ALICE_COMMON ? 2 * (double)q->proof->length : 1);
    double counts = separate ? 1 : (double)FLINT_MAX(q->counters, q->own_counters) + 1;
    double entries = (double)q->depth * counts * nodes;
    double rows = (double)(q->depth + 1) * ((double)q->counters + 2);
    double products = rows * ((double)q->counters / 4 + (separate ? width / 4 : 0));
    return fmax(entry_work * entries + operation_work * products * width,
                (2 * entries + rows * width) * sizeof(mag_struct) / bytes_per_work);
}

alice_status alice_bounds_init(alice_bounds *b, const alice_question *q, alice_ctx_t ctx)
{
    b->rest = NULL;
    if (!grid_is_in_range(q))
        return alice_fail(ctx, ALICE_INVALID, "the grid is out of range");
    alice_status status =
        alice_afford(ctx, tables_work(q), ALICE_LIMIT, "verifying the certificate");
    if (status != ALICE_OK)
        return status;
    status = alice_factors_init(&b->factors, q, ctx);
    b->rest = _mag_vec_init(rest_length(b));
    mag_init(b->threshold);
    alice_threshold(b->threshold, q);
    return status == ALICE_OK ? fill_rest(b, ctx) : status;
}

void alice_bounds_clear(alice_bounds *b)
{
    if (!b->rest)
        return;
    _mag_vec_clear(b->rest, rest_length(b));
    mag_clear(b->threshold);
    alice_factors_clear(&b->factors);
}

bool alice_bounds_close(const alice_bounds *b, mag_srcptr state, slong place, slong left)
{
    mag_t score;
    mag_init(score);
    alice_factors_pair(score, state, rest_of(b, place, left), &b->factors);
    bool closed = mag_cmp(score, b->threshold) < 0;
    mag_clear(score);
    return closed;
}
