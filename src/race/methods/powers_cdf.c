#include "race/methods/powers_cdf.h"

#include "special/gamma.h"

enum {
    LONGEST_STEP = 64 /* between powers, beyond which a worth is found afresh */
};

/* Multiplies the fraction by (x)_length, without reducing it. */
static void mul_rising(fmpz_t num, fmpz_t den, const fmpq_t x, slong length)
{
    fmpz_t part;
    fmpz_init(part);
    alice_fmpz_rising(part, fmpq_numref(x), fmpq_denref(x), length);
    fmpz_mul(num, num, part);
    fmpz_pow_ui(part, fmpq_denref(x), length);
    fmpz_mul(den, den, part);
    fmpz_clear(part);
}

/* (x)_length / (x + gap)_length, which is also (x)_gap / (x + length)_gap if the gap is whole. */
static void rising_ratio(fmpq_t res, const fmpq_t x, const fmpq_t gap, slong length)
{
    fmpq_t later;
    fmpq_init(later);
    if (alice_fmpq_is_whole(gap) && fmpq_cmp_si(gap, length) < 0) {
        fmpq_add_si(later, x, length);
        length = fmpz_get_si(fmpq_numref(gap));
    } else {
        fmpq_add(later, x, gap);
    }
    fmpq_one(res);
    mul_rising(fmpq_numref(res), fmpq_denref(res), x, length);
    mul_rising(fmpq_denref(res), fmpq_numref(res), later, length);
    fmpq_canonicalise(res);
    fmpq_clear(later);
}

/* The same as a ball. The reciprocal of the gamma function is 0 at its poles. */
static void rising_ratio_arb(arb_t res, const fmpq_t x, const fmpq_t gap, slong length, slong prec)
{
    fmpq_t at;
    fmpq_init(at);
    arb_one(res);
    alice_arb_div_gamma(res, x, prec);
    fmpq_add_si(at, x, length);
    alice_arb_mul_gamma(res, at, prec);
    fmpq_add(at, at, gap);
    alice_arb_div_gamma(res, at, prec);
    fmpq_add(at, x, gap);
    alice_arb_mul_gamma(res, at, prec);
    fmpq_clear(at);
}

/* The powers go upwards, and most are a short whole step from the one before. */
static alice_status tail_at(alice_value_t res, const alice_powers *f, const fmpq_t concentration,
                            slong throws, slong prec, alice_ctx_t ctx)
{
    fmpq *power = _fmpq_vec_init(4), *rest = power + 1, *gap = power + 2, *exact = power + 3;
    alice_value_struct *worth = alice_value_vec_init(2), *term = worth + 1;
    arb_t ball;
    arb_init(ball);
    alice_value_set_si(worth, 1);
    alice_value_set_si(res, 0);
    alice_status status = ALICE_OK;
    for (slong i = fmpq_mpoly_length(f->sum, f->ring) - 2; i >= 0 && status == ALICE_OK; i--) {
        fmpq_set(gap, power);
        alice_powers_term(exact, power, f, i);
        alice_value_set_fmpq(term, exact);
        fmpq_sub(gap, power, gap);
        fmpq_sub(rest, concentration, power);
        if (alice_fmpq_is_whole(gap) && fmpq_cmp_ui(gap, LONGEST_STEP) <= 0) {
            alice_value_t factor;
            alice_value_init(factor);
            rising_ratio(exact, rest, gap, throws);
            alice_value_set_fmpq(factor, exact);
            alice_value_mul(worth, factor, prec);
            alice_value_clear(factor);
        } else if (prec == 0) {
            rising_ratio(exact, rest, power, throws);
            alice_value_set_fmpq(worth, exact);
        } else {
            rising_ratio_arb(ball, rest, power, throws, prec);
            alice_value_set_arb(worth, ball);
        }
        if (prec > 0 && (status = alice_value_get_arb(ball, worth, prec, ctx)) == ALICE_OK)
            alice_value_set_arb(worth, ball);
        alice_value_mul(term, worth, prec);
        alice_value_sub(res, term, prec);
        if (status == ALICE_OK)
            status = alice_poll(ctx);
    }
    _fmpq_vec_clear(power, 4);
    alice_value_vec_clear(worth, 2);
    arb_clear(ball);
    return status;
}

/* The terms cancel by as much as their coefficients. */
static slong guarded(const alice_powers_size *size, slong prec)
{
    return prec == 0 ? 0 : prec + 32 + (slong)fmin(size->coefficient_bits, 1e15);
}

alice_status alice_powers_tails(alice_value_struct *res, const alice_occupied *boxes,
                                const slong *throws, slong length, slong prec, alice_ctx_t ctx)
{
    alice_powers_size size = alice_powers_size_of(boxes);
    alice_powers f;
    alice_powers_init(&f, boxes);
    alice_status status = alice_powers_times_boxes(&f, boxes, ctx);
    for (slong i = 0; i < length && status == ALICE_OK; i++)
        status = tail_at(res + i, &f, boxes->concentration, throws[i], guarded(&size, prec), ctx);
    alice_powers_clear(&f);
    return status;
}

double alice_powers_tails_work(const alice_occupied *boxes, slong last, slong length, slong prec)
{
    alice_powers_size size = alice_powers_size_of(boxes);
    double throws = (double)last, bits = (double)guarded(&size, prec);
    if (prec > 0)
        return size.work +
               (double)length * (size.terms * (2000 + 4 * alice_mul_work(bits)) +
                                 size.fresh * (2e4 + 4 * sqrt(bits) * 8 * alice_mul_work(bits)));
    double factors = size.are_whole ? fmin(throws, exp2(size.power_bits)) : throws;
    double each = size.power_bits + alice_fmpq_bits(boxes->concentration) + log2(throws + 1);
    return size.work + (double)length * size.terms *
                           (2000 + alice_exact_work(factors * each + size.coefficient_bits));
}
