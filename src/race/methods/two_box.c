#include "race/methods/two_box.h"

#include "race/methods/cost.h"
#include "special/beta.h"
#include "special/rational.h"

void alice_two_box_chance(fmpq_t res, const alice_occupied *boxes, int index)
{
    fmpz_set(fmpq_numref(res), alice_occupied_weight(boxes, index));
    fmpz_add(fmpq_denref(res), alice_occupied_weight(boxes, 0), alice_occupied_weight(boxes, 1));
    fmpq_canonicalise(res);
}

/* With q = 1 - p and n = a + b, let X ~ Bin(n, p) count the first n throws that hit box 1. At
 * most one box is then left to clear, so the mean excess is E(a - X)+ / p + E(X - a)+ / q. With
 * d = a - n p that is d / p + U / (p q), where U = E(X - a)+ = a q P(X = a) - d P(X >= a).
 *
 * Here d >= 0, which makes q >= 1 / n. So the term subtracted, d P(X >= a) / (p q), is at most n
 * times the answer, and log2(n) extra bits cover the cancellation. `surplus` is d times the
 * denominator of p. */
static alice_status excess_with_surplus(arb_t res, const fmpq_t p, const fmpz_t surplus, slong a,
                                        slong b, slong prec, alice_ctx_t ctx)
{
    slong working = alice_beta_prec(a, b, prec);
    arb_t tail;
    fmpz_t rest;
    arb_init(tail);
    fmpz_init(rest);
    alice_status status = alice_beta_tails_fmpq(tail, NULL, res, p, a, b + 1, working, ctx);
    arb_mul_fmpz(res, res, fmpq_denref(p), working);
    arb_submul_fmpz(res, tail, surplus, working);
    fmpz_sub(rest, fmpq_denref(p), fmpq_numref(p));
    arb_mul_fmpz(res, res, fmpq_denref(p), working);
    arb_div_fmpz(res, res, rest, working);
    arb_add_fmpz(res, res, surplus, working);
    arb_div_fmpz(res, res, fmpq_numref(p), working);
    arb_clear(tail);
    fmpz_clear(rest);
    return status;
}

alice_status alice_two_box_excess_arb(arb_t res, const fmpq_t p, slong a, slong b, slong prec,
                                      alice_ctx_t ctx)
{
    alice_status status;
    fmpz_t surplus;
    fmpz_init(surplus);
    fmpz_mul_si(surplus, fmpq_denref(p), a);
    fmpz_submul_ui(surplus, fmpq_numref(p), (ulong)a + (ulong)b);
    if (fmpz_sgn(surplus) >= 0) {
        status = excess_with_surplus(res, p, surplus, a, b, prec, ctx);
    } else {
        fmpq_t q;
        fmpq_init(q);
        alice_fmpq_complement(q, p);
        fmpz_neg(surplus, surplus);
        status = excess_with_surplus(res, q, surplus, b, a, prec, ctx);
        fmpq_clear(q);
    }
    fmpz_clear(surplus);
    return status;
}

double alice_two_box_work(const alice_occupied *boxes, slong prec)
{
    if (boxes->length != 2 || prec == 0)
        return INFINITY;
    slong a = boxes->box[0].count, b = boxes->box[1].count;
    return alice_beta_work(a, b + 1, alice_beta_prec(a, b, prec));
}

alice_status alice_two_box_last(alice_value_t res, const alice_occupied *boxes, int index,
                                slong more, alice_ctx_t ctx)
{
    const alice_box *own = boxes->box + index, *other = boxes->box + 1 - index;
    return alice_beta_upper_exact(res, own->weight, other->weight, own->count + more, other->count,
                                  &boxes->probs->symbols, ctx);
}

double alice_two_box_exact_work(const alice_occupied *boxes, slong prec)
{
    if (boxes->length != 2 || prec > 0)
        return INFINITY;
    alice_growth growth = alice_growth_of(boxes, 0);
    double counters = (double)boxes->counters;
    /* A small closed form prints shorter from the parts of the exponential polynomial. */
    double handicap = growth.symbols > 0 ? 1e6 : 0;
    return handicap + 2 * counters * (40 + alice_step_work(&growth, counters / 2, counters / 2)) +
           alice_fractions_work(&growth, 2, counters);
}
