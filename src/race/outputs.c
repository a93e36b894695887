#include "race/outputs.h"

void alice_race_outputs(alice_value_struct *res, slong count, alice_value_t win, alice_value_t loss,
                        slong prec)
{
    alice_value_set(res + ALICE_OUT_VALUE, win);
    alice_value_sub(res + ALICE_OUT_VALUE, loss, prec);
    if (count > ALICE_OUT_DRAW) {
        alice_value_set_si(res + ALICE_OUT_DRAW, 1);
        alice_value_sub(res + ALICE_OUT_DRAW, win, prec);
        alice_value_sub(res + ALICE_OUT_DRAW, loss, prec);
    }
    if (count > ALICE_OUT_WIN)
        alice_value_swap(res + ALICE_OUT_WIN, win);
    if (count > ALICE_OUT_LOSS)
        alice_value_swap(res + ALICE_OUT_LOSS, loss);
}

void alice_separate_outputs(alice_value_struct *res, slong count, alice_value_t win,
                            alice_value_t loss, slong prec)
{
    if (count == 1) {
        alice_value_swap(res + ALICE_OUT_VALUE, win);
        return;
    }
    alice_value_add_si(win, 1, prec);
    alice_value_add_si(loss, 1, prec);
    alice_race_outputs(res, count, win, loss, prec);
}

void alice_allow_for_rate(alice_value_struct *moments, slong count, const fmpq_t concentration,
                          slong prec)
{
    fmpq_t share;
    alice_value_t factor;
    fmpq_init(share);
    alice_value_init(factor);
    for (int k = 0; k < count; k++) {
        fmpq_sub_si(share, concentration, k + 1);
        fmpq_div(share, share, concentration);
        alice_value_set_fmpq(factor, share);
        for (int j = k; j < count; j++)
            alice_value_mul(moments + j, factor, prec);
    }
    fmpq_clear(share);
    alice_value_clear(factor);
}
