#include "poly/evaluate.h"

void alice_poly_evaluate(arb_t res, const fmpz_poly_t f, const fmpq_t x, slong bits)
{
    slong prec = bits + (slong)fmpq_height_bits(x) + 64;
    /* The denominator of a rational root divides the leading coefficient. */
    bool may_vanish = f->length == 0 || fmpz_divisible(fmpz_poly_lead(f), fmpq_denref(x));
    arb_t point;
    arb_init(point);
    for (;; prec *= 2) {
        arb_set_fmpq(point, x, prec);
        arb_fmpz_poly_evaluate_arb(res, f, point, prec);
        if (arb_rel_accuracy_bits(res) >= bits)
            break;
        if (may_vanish) {
            fmpq_t exact;
            fmpq_init(exact);
            fmpz_poly_evaluate_fmpq(exact, f, x);
            arb_set_fmpq(res, exact, prec);
            fmpq_clear(exact);
            break;
        }
    }
    arb_clear(point);
}

int alice_poly_sign_at(const fmpz_poly_t f, const fmpq_t x)
{
    arb_t value;
    arb_init(value);
    alice_poly_evaluate(value, f, x, 2);
    int sign = arf_sgn(arb_midref(value));
    arb_clear(value);
    return sign;
}

void alice_poly_q_evaluate(fmpq_t res, const fmpz_poly_q_t f, const fmpq_t x)
{
    fmpq_t num, den;
    fmpq_init(num);
    fmpq_init(den);
    fmpz_poly_evaluate_fmpq(num, f->num, x);
    fmpz_poly_evaluate_fmpq(den, f->den, x);
    fmpq_div(res, num, den);
    fmpq_clear(num);
    fmpq_clear(den);
}
