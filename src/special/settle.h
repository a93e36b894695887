/* From the ways to compute a real number to a value that meets the contract of special.h. */
#ifndef ALICE_SPECIAL_SETTLE_H
#define ALICE_SPECIAL_SETTLE_H

#include <alice/value.h>

#include "base/context.h"

/* The two functions follow alice_hyp2f1_fmpq and alice_hyp2f1_arb, except that a ball may always
 * fall short of its goal. */
typedef struct {
    alice_status (*exact)(fmpq_t res, const void *data, double budget, alice_ctx_t ctx);
    alice_status (*enclose)(arb_t res, const void *data, slong goal, double *budget,
                            alice_ctx_t ctx);
    const void *data;
    double input_bits; /* longer inputs can come closer to a tie */
} alice_real;

alice_status alice_settle(alice_value_t res, const alice_real *x, slong digits, alice_ctx_t ctx);

#endif
