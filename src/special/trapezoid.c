#include "special/trapezoid.h"

double alice_trapezoid_step(double order, double angle, double nats)
{
    return 2 * M_PI * angle / (nats - order * log(cos(angle)));
}

alice_trapezoid alice_trapezoid_longest(double order, double nats)
{
    alice_trapezoid best = {0, 0};
    for (int i = 0; i < 40; i++) {
        double angle = fmin(1.55, 1.5 * sqrt(2 * nats / order)) * (1 - i / 50.0);
        double step = alice_trapezoid_step(order, angle, nats);
        if (step > best.step)
            best = (alice_trapezoid){step, angle};
    }
    return best;
}

void alice_trapezoid_error(mag_t res, alice_trapezoid rule, slong order)
{
    const slong prec = 96;
    arb_ptr growth = _arb_vec_init(3), decay = growth + 1, scratch = growth + 2;
    arb_set_d(scratch, rule.angle);
    arb_sec(growth, scratch, prec);
    arb_pow_ui(growth, growth, order, prec);
    arb_const_pi(decay, prec);
    arb_mul(decay, decay, scratch, prec);
    arb_set_d(scratch, rule.step / 2);
    arb_div(decay, decay, scratch, prec);
    arb_expm1(decay, decay, prec);
    arb_div(growth, growth, decay, prec);
    arb_get_mag(res, growth);
    mag_mul_2exp_si(res, res, 1);
    _arb_vec_clear(growth, 3);
}
