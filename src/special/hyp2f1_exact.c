/* The identities that make 2F1 rational. Each is tried on all four transformed forms. */
#include "special/hyp2f1_methods.h"
#include "special/series.h"

static alice_status sum_head(fmpq_t res, const alice_gauss *g, double terms, double budget,
                             alice_ctx_t ctx)
{
    if (alice_gauss_sum_exact_work(g, terms) > budget)
        return ALICE_EXACT_LIMIT;
    return alice_gauss_head_fmpq(res, g, (slong)terms, ctx);
}

/* At z = 1 Gauss's sum is 0 if c - a or c - b is a pole, and for whole a > 0 it is
 * (c - a)_a / (c - a - b)_a, which is the Chu-Vandermonde sum F(-a, -b; c - a - b; 1). */
static alice_status at_one(fmpq_t res, const alice_gauss *g, double budget, alice_ctx_t ctx)
{
    alice_status status = ALICE_EXACT_LIMIT;
    alice_gauss mirror;
    alice_gauss_init(&mirror);
    fmpq_sub(mirror.a, g->c, g->a);
    fmpq_sub(mirror.b, g->c, g->b);
    alice_gauss_excess(mirror.c, g);
    if (fmpq_sgn(mirror.c) > 0 && !alice_fmpq_is_pole(g->c)) {
        if (alice_gauss_terminates(&mirror)) {
            fmpq_zero(res);
            status = ALICE_OK;
        } else {
            fmpq_neg(mirror.a, g->a);
            fmpq_neg(mirror.b, g->b);
            fmpq_one(mirror.z);
            status = sum_head(res, &mirror, alice_gauss_length(&mirror), budget, ctx);
        }
    }
    alice_gauss_clear(&mirror);
    return status;
}

/* Kummer's F(a, b; 1 + a - b; -1) is divided by Gamma(1 + a / 2 - b). The other forms turn it into
 * the sums of Gauss and Bailey at z = 1/2. */
static bool is_kummer_zero(const alice_gauss *g)
{
    fmpq_t x;
    fmpq_init(x);
    fmpq_sub(x, g->c, g->a);
    fmpq_add(x, x, g->b);
    bool kummer = fmpq_is_one(x) && fmpq_equal_si((fmpq *)g->z, -1);
    fmpq_div_2exp(x, g->a, 1);
    fmpq_sub(x, g->c, x);
    kummer = kummer && alice_fmpq_is_pole(x);
    fmpq_clear(x);
    return kummer;
}

/* For whole c > 1, F(1, b; c; z) is the binomial series of (1 - z)^(c - b - 1) without its first
 * c - 1 terms, divided by the next one. */
static alice_status binomial_remainder(fmpq_t res, const alice_gauss *g, double budget,
                                       alice_ctx_t ctx)
{
    if (!alice_fmpq_is_whole(g->c) || fmpq_cmp_ui(g->c, 1) <= 0 || alice_fmpq_is_whole(g->b))
        return ALICE_EXACT_LIMIT;
    alice_gauss binomial;
    fmpq_t head, longer;
    alice_gauss_init(&binomial);
    fmpq_init(head);
    fmpq_init(longer);
    fmpq_one(binomial.a);
    fmpq_one(binomial.c);
    fmpq_set(binomial.z, g->z);
    fmpq_sub(binomial.b, g->c, g->b);
    fmpq_sub_si(binomial.b, binomial.b, 1);
    alice_fmpq_complement(head, g->z);
    fmpq_one(res);
    alice_status status =
        alice_fmpq_mul_power(res, head, binomial.b, budget) ? ALICE_OK : ALICE_EXACT_LIMIT;
    fmpq_neg(binomial.b, binomial.b);
    if (status == ALICE_OK)
        status = sum_head(longer, &binomial, alice_fmpq_size(g->c), budget, ctx);
    if (status == ALICE_OK)
        status = sum_head(head, &binomial, alice_fmpq_size(g->c) - 1, budget, ctx);
    if (status == ALICE_OK) {
        fmpq_sub(res, res, head);
        fmpq_sub(longer, longer, head);
        fmpq_div(res, res, longer);
    }
    alice_gauss_clear(&binomial);
    fmpq_clear(head);
    fmpq_clear(longer);
    return status;
}

/* Takes (F(k - 1), F(k)) to (F(k), F(k + 1)) by Gauss's relation in the first parameter:
 * (c - k) F(k - 1) + (2 k - c + (b - k) z) F(k) = k (1 - z) F(k + 1). */
static void raise_first(fmpq *pair, const alice_gauss *g, slong k)
{
    fmpq_t factor;
    fmpq_init(factor);
    fmpq_sub_si(factor, g->c, k);
    fmpq_mul(pair, pair, factor);
    fmpq_sub_si(factor, g->b, k);
    fmpq_mul(factor, factor, g->z);
    fmpq_sub(factor, factor, g->c);
    fmpq_add_si(factor, factor, 2 * k);
    fmpq_addmul(pair, factor, pair + 1);
    alice_fmpq_complement(factor, g->z);
    fmpq_mul_si(factor, factor, k);
    fmpq_div(pair, pair, factor);
    fmpq_swap(pair, pair + 1);
    fmpq_clear(factor);
}

/* For whole a > 0 the value is r + s F(1, b; c; z), and either s may vanish or that be rational. */
static alice_status with_whole_first(fmpq_t res, const alice_gauss *g, double budget,
                                     alice_ctx_t ctx)
{
    double steps = alice_fmpq_size(g->a);
    if (!alice_fmpq_is_whole(g->a) || fmpq_sgn(g->a) <= 0 ||
        steps * alice_gauss_sum_exact_work(g, steps) / 4 > budget)
        return ALICE_EXACT_LIMIT;
    alice_status status = ALICE_OK;
    /* F(k - 1) and F(k) as their terms r, and then as their coefficients s. */
    fmpq *pairs = _fmpq_vec_init(4), *r = pairs + 1, *s = pairs + 3;
    fmpq_one(pairs);
    fmpq_one(s);
    for (slong k = 1; k < steps && status == ALICE_OK; k++) {
        raise_first(pairs, g, k);
        raise_first(pairs + 2, g, k);
        status = alice_poll(ctx);
    }
    if (status == ALICE_OK && !fmpq_is_zero(s))
        status = binomial_remainder(res, g, budget, ctx);
    fmpq_mul(res, res, s);
    fmpq_add(res, res, r);
    _fmpq_vec_clear(pairs, 4);
    return status;
}

static alice_status by_termination(fmpq_t res, alice_gauss *g, double budget, alice_ctx_t ctx)
{
    return sum_head(res, g, alice_gauss_length(g), budget, ctx);
}

static alice_status by_special_value(fmpq_t res, alice_gauss *g, double budget, alice_ctx_t ctx)
{
    if (alice_fmpq_is_pole(g->c))
        return ALICE_EXACT_LIMIT;
    if (fmpq_is_one(g->z))
        return at_one(res, g, budget, ctx);
    alice_status status = ALICE_EXACT_LIMIT;
    for (int turn = 0; turn < 2 && status == ALICE_EXACT_LIMIT; turn++) {
        fmpq_zero(res);
        status = is_kummer_zero(g) ? ALICE_OK : with_whole_first(res, g, budget, ctx);
        fmpq_swap(g->a, g->b);
    }
    return status;
}

typedef alice_status (*identity)(fmpq_t res, alice_gauss *g, double budget, alice_ctx_t ctx);

static alice_status in_any_form(fmpq_t res, identity rule, const alice_gauss *g, double budget,
                                alice_ctx_t ctx)
{
    alice_status status = ALICE_EXACT_LIMIT;
    alice_gauss form;
    fmpq_t base, exponent;
    alice_gauss_init(&form);
    fmpq_init(base);
    fmpq_init(exponent);
    alice_fmpq_complement(base, g->z);
    for (alice_gauss_form kind = 0; kind < ALICE_GAUSS_FORMS && status == ALICE_EXACT_LIMIT;
         kind++) {
        if (!alice_gauss_transform(&form, exponent, g, kind))
            continue;
        status = rule(res, &form, budget, ctx);
        if (status == ALICE_OK && !fmpq_is_zero(res) && !fmpq_is_zero(exponent) &&
            !alice_fmpq_mul_power(res, base, exponent, budget))
            status = ALICE_EXACT_LIMIT;
    }
    alice_gauss_clear(&form);
    fmpq_clear(base);
    fmpq_clear(exponent);
    return status;
}

alice_status alice_hyp2f1_fmpq(fmpq_t res, const alice_gauss *g, double budget, alice_ctx_t ctx)
{
    fmpq_one(res);
    if (fmpq_is_zero(g->z))
        return ALICE_OK;
    alice_status status = in_any_form(res, by_termination, g, budget, ctx);
    if (status == ALICE_EXACT_LIMIT)
        status = in_any_form(res, by_special_value, g, budget, ctx);
    return status;
}
