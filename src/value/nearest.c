/* A value as a double. */
#include "value/value.h"

enum {
    FIRST_PREC = 80,
    LAST_PREC = 1 << 20
};

/* The first rounding is to an odd last bit, so that the second gives what a single rounding would,
 * for subnormal numbers too. */
static double nearest_to_rational(const fmpq_t x)
{
    mpfr_t wide;
    mpfr_init2(wide, 64);
    if (fmpq_get_mpfr(wide, x, MPFR_RNDZ) != 0 && mpfr_min_prec(wide) < mpfr_get_prec(wide))
        (mpfr_sgn(wide) > 0 ? mpfr_nextabove : mpfr_nextbelow)(wide);
    double nearest = mpfr_get_d(wide, MPFR_RNDN);
    mpfr_clear(wide);
    return nearest;
}

/* Arb's own conversion rounds twice among the subnormal numbers. */
static double nearest_to_float(const arf_t x)
{
    if (arf_is_special(x) || arf_cmpabs_2exp_si(x, -1000) > 0 || arf_cmpabs_2exp_si(x, -1100) < 0)
        return arf_get_d(x, ARF_RND_NEAR);
    fmpq_t exact;
    fmpq_init(exact);
    arf_get_fmpq(exact, x);
    double nearest = nearest_to_rational(exact);
    fmpq_clear(exact);
    return nearest;
}

/* Rounding is monotone, so the whole ball rounds as its ends do. */
static bool rounds_alike(const arb_t ball, slong prec)
{
    arf_t lower, upper;
    arf_init(lower);
    arf_init(upper);
    arb_get_interval_arf(lower, upper, ball, prec);
    bool alike = nearest_to_float(lower) == nearest_to_float(upper);
    arf_clear(lower);
    arf_clear(upper);
    return alike;
}

alice_status alice_value_get_d(double *res, const alice_value_t value, alice_ctx_t ctx)
{
    alice_kind kind = alice_value_kind(value);
    if (kind == ALICE_RATIONAL) {
        *res = nearest_to_rational(value->impl->rational);
        return ALICE_OK;
    }
    if (kind == ALICE_CLOSED_FORM)
        return alice_value_refuse(value, "a double", ctx);
    arb_t ball;
    arb_init(ball);
    slong prec = FIRST_PREC;
    alice_status status = alice_value_get_arb(ball, value, prec, ctx);
    while (status == ALICE_OK && kind == ALICE_ALGEBRAIC && !rounds_alike(ball, prec))
        status = (prec *= 2) <= LAST_PREC
                     ? alice_value_get_arb(ball, value, prec, ctx)
                     : alice_fail(ctx, ALICE_UNDECIDED, "the number is midway between two doubles");
    if (status == ALICE_OK)
        *res = nearest_to_float(arb_midref(ball));
    arb_clear(ball);
    return status;
}
