#include "regions/boundary/chord.h"

#include "value/decimal.h"
#include "value/precision.h"
#include "value/value.h"

/* Whether an end's probabilities are rational. Otherwise each is irrational or 0. */
static bool is_rational(const alice_border_point *end)
{
    return alice_root_is_rational(end->at) &&
           (fmpq_is_zero(end->at[0].lower) || alice_root_is_rational(end->at + 1));
}

static void set_rational_end(alice_value_struct *res, const alice_border_point *end)
{
    fmpq_t total, p;
    fmpq_init(total);
    fmpq_init(p);
    fmpq_add_si(total, end->at[1].lower, 1);
    fmpq_mul(total, total, end->at[0].lower);
    fmpq_add_si(total, total, 1);
    fmpq_inv(p, total);
    alice_value_set_fmpq(res, p);
    for (int box = 1; box < 3; box++) {
        fmpq_mul(p, p, end->at[box - 1].lower);
        alice_value_set_fmpq(res + box, p);
    }
    fmpq_clear(total);
    fmpq_clear(p);
}

static alice_status enclose_end(arb_ptr res, alice_border_point *end, slong prec, alice_ctx_t ctx)
{
    for (int var = 0; var < 2; var++) {
        alice_status status = alice_root_refine(end->at + var, prec, ctx);
        if (status != ALICE_OK)
            return status;
        alice_root_get_arb(res + 1 + var, end->at + var, prec);
    }
    arb_mul(res + 2, res + 2, res + 1, prec);
    arb_add(res, res + 1, res + 2, prec);
    arb_add_ui(res, res, 1, prec);
    arb_inv(res, res, prec);
    arb_mul(res + 1, res + 1, res, prec);
    arb_mul(res + 2, res + 2, res, prec);
    return ALICE_OK;
}

static alice_status enclose(arb_ptr res, const alice_curve *curve, alice_shape shape,
                            alice_border_point *ends, slong prec, alice_ctx_t ctx)
{
    arb_ptr length = res + ALICE_CHORD_LENGTH, deviation = res + ALICE_CHORD_DEVIATION;
    alice_status status = enclose_end(res, ends, prec + 16, ctx);
    if (status == ALICE_OK)
        status = enclose_end(res + 3, ends + 1, prec + 16, ctx);
    if (status == ALICE_OK && shape == ALICE_SHAPE_CURVED)
        status = alice_curve_deviation(deviation, curve, res, res + 3, prec, ctx);
    if (status != ALICE_OK)
        return status;
    arb_t x;
    arb_init(x);
    arb_zero(length);
    for (int box = 0; box < 3; box++) {
        arb_sub(x, res + box, res + 3 + box, prec);
        arb_addmul(length, x, x, prec);
    }
    arb_sqrtpos(length, length, prec);
    /* The simplex lies 1/sqrt(3) from the origin, so det = length * distance / sqrt(3). */
    arb_sqrt_ui(x, 3, prec);
    arb_mul(deviation, deviation, x, prec);
    arb_div(deviation, deviation, length, prec);
    arb_div(res + ALICE_CHORD_RELATIVE, deviation, length, prec);
    arb_clear(x);
    return ALICE_OK;
}

/* Sets the values, and says whether all of them round. */
static bool settle(alice_value_struct *res, arb_srcptr balls, const alice_border_point *ends,
                   slong digits)
{
    for (int i = 0; i < ALICE_CHORD_VALUES; i++) {
        if (i < ALICE_CHORD_LENGTH && is_rational(ends + i / 3))
            continue;
        if (!arb_is_finite(balls + i) || !alice_arb_can_round(balls + i, digits))
            return false;
        if (arb_is_zero(balls + i))
            alice_value_set_si(res + i, 0);
        else
            alice_value_set_arb(res + i, balls + i);
    }
    for (slong end = 0; end < 2; end++)
        if (is_rational(ends + end))
            set_rational_end(res + 3 * end, ends + end);
    return true;
}

alice_status alice_chord_measure(alice_value_struct *res, const alice_curve *curve,
                                 alice_shape shape, alice_border_point *ends, slong digits,
                                 alice_ctx_t ctx)
{
    alice_status status = ALICE_UNDECIDED;
    alice_precision prec = {.bits = alice_digits_to_prec(digits) + 16};
    prec.most = 8 * prec.bits;
    arb_ptr balls = _arb_vec_init(ALICE_CHORD_VALUES);
    while (alice_precision_next(&prec, &status, ctx)) {
        _arb_vec_zero(balls, ALICE_CHORD_VALUES);
        status = enclose(balls, curve, shape, ends, prec.bits, ctx);
        if (status == ALICE_OK && !settle(res, balls, ends, digits))
            status = alice_fail(ctx, ALICE_UNDECIDED,
                                "a length lies too near a rounding tie; ask for one more digit");
    }
    _arb_vec_clear(balls, ALICE_CHORD_VALUES);
    return status;
}
