#include "regions/balls/stretches.h"

#include "base/memory.h"

void alice_stretches_clear(alice_stretches *stretches)
{
    alice_roots_clear(&stretches->ends);
}

static bool is_regular(const alice_weights *weights, const alice_alloc_struct *a, const fmpq_t x)
{
    for (slong i = 0; i <= weights->boxes + 1; i++) {
        bool matters = i > weights->boxes || (a ? i < weights->boxes && a->counts[i] > 0
                                                : !fmpz_poly_is_zero(weights->weight + i));
        if (matters && alice_poly_sign_at(weights->weight + i, x) == 0)
            return false;
    }
    return true;
}

/* The other box's weight less odds[k] times that of box k, times a denominator. */
static void set_threshold(fmpz_poly_t res, const alice_weights *weights,
                          const alice_lopsided *lopsided, int k)
{
    fmpz_poly_scalar_mul_fmpz(res, weights->weight + lopsided->box[!k],
                              fmpq_denref(lopsided->odds + k));
    fmpz_poly_scalar_submul_fmpz(res, weights->weight + lopsided->box[k],
                                 fmpq_numref(lopsided->odds + k));
}

/* A rational just outside `cut`, on the side of its neighbour `beyond`. */
static alice_status push_outside(alice_roots *res, alice_root *cut, alice_root *beyond, int side,
                                 alice_ctx_t ctx)
{
    alice_status status = ALICE_OK;
    const fmpq *end = side == ALICE_LEFT ? cut->lower : cut->upper;
    int outwards = side == ALICE_LEFT ? -1 : 1;
    bool clear = false;
    for (slong bits = 16; status == ALICE_OK && !clear; bits *= 2) {
        status = alice_root_refine(cut, bits, ctx);
        clear = !beyond || alice_root_cmp_fmpq(beyond, end) == outwards;
    }
    alice_root_set_fmpq(alice_roots_push(res), end);
    return status;
}

/* The cuts, where the odds meet a threshold, lie between the two ends of `within`. */
static alice_root *boundary(alice_roots *cuts, alice_interval within, slong index)
{
    return index < 0 ? within.left : index < cuts->length ? cuts->root + index : within.right;
}

static alice_status ask_for_range(const alice_family *family, const alice_root *end, int side,
                                  alice_ctx_t ctx)
{
    const char *symbol = alice_probs_symbol(alice_game_probs(family->game, 0), 0);
    if (!end)
        return alice_fail(ctx, ALICE_LIMIT, "it needs --range LO..HI, since %s has no %s bound",
                          symbol, side == ALICE_LEFT ? "lower" : "upper");
    return alice_fail(ctx, ALICE_LIMIT,
                      "it needs --range LO..HI, with every probability positive at LO, at HI and "
                      "between them; one vanishes near %s = %.4g",
                      symbol, fmpq_get_d(end->lower));
}

alice_status alice_stretches_find(alice_stretches *res, const alice_family *family,
                                  alice_interval within, const alice_lopsided *lopsided,
                                  const alice_alloc_struct *a, const alice_alloc_struct *b,
                                  alice_ctx_t ctx)
{
    const alice_weights *weights = family->player;
    alice_roots cuts = {0}, roots = {0};
    fmpz_poly_struct threshold[2];
    fmpq_t sample;
    fmpq_init(sample);
    alice_status status = ALICE_OK;
    for (int k = 0; k < 2; k++) {
        fmpz_poly_init(threshold + k);
        if (!lopsided || status != ALICE_OK)
            continue;
        set_threshold(threshold + k, weights, lopsided, k);
        status = alice_roots_isolate(&roots, threshold + k, within.left, within.right, false, ctx);
        for (slong i = 0; i < roots.length; i++)
            alice_root_set(alice_roots_push(&cuts), roots.root + i);
    }
    alice_roots_sort(&cuts);

    bool open = false;
    for (slong i = 0; i <= cuts.length + 1 && status == ALICE_OK; i++) {
        bool decided = i > cuts.length;
        if (lopsided && !decided)
            alice_root_between(sample, boundary(&cuts, within, i - 1), boundary(&cuts, within, i));
        for (int k = 0; k < 2 && lopsided && !decided; k++) {
            decided = alice_poly_sign_at(threshold + k, sample) !=
                      alice_poly_sign_at(weights->weight + lopsided->box[k], sample);
            res->decider = k;
        }
        if (decided != open)
            continue;
        int side = open ? ALICE_RIGHT : ALICE_LEFT;
        alice_root *end = boundary(&cuts, within, i - 1);
        open = !open;
        if (i > 0 && i <= cuts.length)
            status =
                push_outside(&res->ends, end, boundary(&cuts, within, open ? i - 2 : i), side, ctx);
        else if (end && alice_root_is_rational(end) && is_regular(weights, a, end->lower) &&
                 is_regular(weights + 1, b, end->lower))
            alice_root_set(alice_roots_push(&res->ends), end);
        else
            status = ask_for_range(family, end, side, ctx);
    }
    alice_roots_clear(&cuts);
    alice_roots_clear(&roots);
    fmpz_poly_clear(threshold);
    fmpz_poly_clear(threshold + 1);
    fmpq_clear(sample);
    return status;
}
