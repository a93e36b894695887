#include "race/methods/two_box.h"

#include "special/beta.h"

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
        fmpq_sub_si(q, p, 1);
        fmpq_neg(q, q);
        fmpz_neg(surplus, surplus);
        status = excess_with_surplus(res, q, surplus, b, a, prec, ctx);
        fmpq_clear(q);
    }
    fmpz_clear(surplus);
    return status;
}

alice_status alice_two_box_last_arb(arb_t first, arb_t second, const fmpq_t p, slong a, slong b,
                                    slong prec, alice_ctx_t ctx)
{
    return alice_beta_tails_fmpq(second, first, NULL, p, a, b, prec, ctx);
}

double alice_two_box_work(slong a, slong b, slong prec)
{
    return alice_beta_work(a, b + 1, alice_beta_prec(a, b, prec));
}
