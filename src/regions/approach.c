#include "regions/approach.h"

#include "game/alloc.h"
#include "regions/balls/family.h"

enum {
    MOST_PROBED_COUNTERS = 128
};

/* The degree is nearly in proportion to the counts, so a smaller pair will do. With the same
 * probabilities, it differs in the same boxes. */
static void scale_down(alice_alloc_t res, const alice_alloc_t a, const alice_alloc_t other,
                       slong factor)
{
    alice_alloc_set_counts(res, a->counts, a->boxes);
    for (slong i = 0; i < a->boxes; i++) {
        slong shared = i < other->boxes ? FLINT_MIN(a->counts[i], other->counts[i]) : a->counts[i];
        res->counts[i] = shared / factor + (a->counts[i] - shared + factor - 1) / factor;
    }
}

/* At a fraction with a long denominator, that of the value is about `degree` times as long. */
alice_status alice_guess_degree(double *res, const alice_game_t game, const alice_alloc_t a,
                                const alice_alloc_t b, const fmpq_t point, alice_ctx_t ctx)
{
    static const ulong primes[] = {1021, 2147483647};
    slong factor = 1 + FLINT_MAX(alice_alloc_total(a), alice_alloc_total(b)) / MOST_PROBED_COUNTERS;
    alice_alloc_struct *pair = alice_alloc_vec_init(2);
    scale_down(pair, a, b, factor);
    scale_down(pair + 1, b, a, factor);
    alice_ctx_t thrifty;
    alice_ctx_init_worker(thrifty, ctx);
    alice_ctx_set_effort(thrifty, fmax(alice_ctx_effort(ctx), 1) / 200);
    fmpq *x = _fmpq_vec_init(2), *value = x + 1;
    double given[2], found[2];
    alice_status status = ALICE_OK;
    for (int k = 1; k >= 0 && status == ALICE_OK; k--) {
        fmpq_set_si(x, 1, primes[k]);
        fmpq_add(x, x, point);
        status = alice_exact_advantage_at(value, game, x, pair, pair + 1, thrifty);
        given[k] = fmpz_dlog(fmpq_denref(x));
        found[k] = fmpz_dlog(fmpq_denref(value));
    }
    *res = status == ALICE_OK && given[1] > given[0] + 1
               ? (double)factor * fmax(0, found[1] - found[0]) / (given[1] - given[0])
               : 0;
    if (status == ALICE_LIMIT || status == ALICE_EXACT_LIMIT)
        *res = INFINITY;
    _fmpq_vec_clear(x, 2);
    alice_ctx_clear(thrifty);
    alice_alloc_vec_clear(pair, 2);
    return alice_poll(ctx);
}

void alice_refusal_keep(alice_refusal *res, const alice_ctx_t ctx)
{
    snprintf(res->message, sizeof res->message, "%s", alice_ctx_message(ctx));
    res->cause = alice_ctx_cause(ctx);
}

alice_status alice_refusal_settle(const alice_refusal *exact, alice_status status, slong digits,
                                  alice_ctx_t ctx)
{
    if (status == ALICE_OK && digits == ALICE_EXACT)
        alice_ctx_set_message(ctx, "%s", exact->message);
    else if (status == ALICE_LIMIT || status == ALICE_UNDECIDED)
        alice_ctx_set_message(ctx, "%s; without closed forms, %s", exact->message,
                              alice_ctx_message(ctx));
    else
        return status;
    if (exact->cause == ALICE_CAUSE_WORK)
        alice_set_cause(ctx, ALICE_CAUSE_WORK);
    return digits == ALICE_EXACT ? ALICE_EXACT_LIMIT : status;
}
