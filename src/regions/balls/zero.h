/* Real functions known by balls at rational points, and their simple zeros. */
#ifndef ALICE_REGIONS_BALLS_ZERO_H
#define ALICE_REGIONS_BALLS_ZERO_H

#include "value/value.h"

typedef struct {
    /* A ball for f(x), with about `prec` good bits after the point. */
    alice_status (*ball)(arb_t res, const void *data, const fmpq_t x, slong prec, alice_ctx_t ctx);
    /* Whether f(x) is 0, in exact arithmetic, which may be refused. */
    alice_status (*vanishes)(bool *res, const void *data, const fmpq_t x, alice_ctx_t ctx);
    const void *data;
} alice_function;

/* Whether a call failed only for being too hard, so that another way may be tried. */
static inline bool alice_is_too_hard(alice_status status)
{
    return status == ALICE_LIMIT || status == ALICE_EXACT_LIMIT || status == ALICE_UNDECIDED;
}

/* Sets `res` to a ball for f(x) that has one sign or is exactly 0. It starts at `prec` bits. */
alice_status alice_function_signed(arb_t res, const alice_function *f, const fmpq_t x, slong prec,
                                   alice_ctx_t ctx);

/* Either lower == upper is the zero, or f has one zero between them, and has the sign `before` at
 * `lower` and the opposite at `upper`. */
typedef struct {
    fmpq_t lower, upper;
    int before;
    fmpq x[2], y[2]; /* without proof: the last two points tried, the latest second, and f there */
    int tried;
} alice_zero;

void alice_zero_init(alice_zero *zero);
void alice_zero_clear(alice_zero *zero);
void alice_zero_set(alice_zero *res, const fmpq_t lower, const fmpq_t upper, int before);

/* Tells it about a value of f, to guide the next steps. */
void alice_zero_hint(alice_zero *zero, const fmpq_t x, const arb_t y);

static inline bool alice_zero_is_rational(const alice_zero *zero)
{
    return fmpq_equal(zero->lower, zero->upper);
}

/* Narrows it to 2^-bits of the larger end, and recognises a rational that is short for that. */
alice_status alice_zero_refine(alice_zero *zero, const alice_function *f, slong bits,
                               alice_ctx_t ctx);

/* The bits that nearly always settle so many digits. */
slong alice_zero_bits(slong digits);

/* A rational, or a ball that rounds to these digits. */
alice_status alice_zero_get_value(alice_value_t res, alice_zero *zero, const alice_function *f,
                                  slong digits, alice_ctx_t ctx);

/* A ball that holds both rationals. */
void alice_arb_set_ends(arb_t res, const fmpq_t lower, const fmpq_t upper, slong prec);

/* About the base 2 logarithm of |x|; very negative for 0. */
slong alice_fmpq_magnitude(const fmpq_t x);

/* The greatest multiple of 2^exponent that is at most x. */
void alice_fmpq_floor_2exp(fmpq_t res, const fmpq_t x, slong exponent);

/* x + 2^exponent times `steps`. */
void alice_fmpq_step_2exp(fmpq_t res, const fmpq_t x, slong steps, slong exponent);

#endif
