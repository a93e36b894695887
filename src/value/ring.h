/* The arithmetic over which the identities are written once: integers for rational answers,
 * polynomials for closed forms, and balls for decimals. Outputs may alias inputs, except in
 * vectors. */
#ifndef ALICE_VALUE_RING_H
#define ALICE_VALUE_RING_H

#include "value/value.h"

typedef struct {
    enum {
        ALICE_RING_INTEGERS,
        ALICE_RING_ONE_SYMBOL,
        ALICE_RING_SYMBOLS,
        ALICE_RING_BALLS
    } kind;
    const alice_symbols *symbols;
    slong prec;
} alice_ring;

typedef union {
    fmpz_t integer;
    fmpz_poly_t poly;
    fmpz_mpoly_t mpoly;
    arb_t ball;
} alice_elem;

/* Balls if `prec` is positive, and otherwise the exact ring that suits the symbols. */
alice_ring alice_ring_for(const alice_symbols *symbols, slong prec);

/* Zeros. Single elements are made this way too. */
alice_elem *alice_elems_init(slong length, const alice_ring *ring);
void alice_elems_clear(alice_elem *x, slong length, const alice_ring *ring);

void alice_elem_set_mpoly(alice_elem *res, const fmpz_mpoly_t f, const alice_ring *ring);
void alice_elem_set_factorial(alice_elem *res, slong n, const alice_ring *ring);
void alice_elem_one(alice_elem *res, const alice_ring *ring);
void alice_elem_swap(alice_elem *x, alice_elem *y);

void alice_elem_add(alice_elem *res, const alice_elem *x, const alice_elem *y,
                    const alice_ring *ring);
void alice_elem_sub(alice_elem *res, const alice_elem *x, const alice_elem *y,
                    const alice_ring *ring);
void alice_elem_mul(alice_elem *res, const alice_elem *x, const alice_elem *y,
                    const alice_ring *ring);
void alice_elem_mul_si(alice_elem *res, const alice_elem *x, slong n, const alice_ring *ring);
void alice_elem_pow(alice_elem *res, const alice_elem *x, slong exponent, const alice_ring *ring);

/* res += x * y, where `res` is neither. */
void alice_elem_addmul(alice_elem *res, const alice_elem *x, const alice_elem *y,
                       const alice_ring *ring);

/* x /= divisor, which is an integer that divides it. */
void alice_elem_divexact(alice_elem *x, const alice_elem *divisor, const alice_ring *ring);

/* Sets `res`, which is zero, to the first `length` coefficients of a product of polynomials. */
alice_status alice_elems_mullow(alice_elem *res, const alice_elem *x, slong x_length,
                                const alice_elem *y, slong y_length, slong length,
                                const alice_ring *ring, alice_ctx_t ctx);

/* Overwrites f(x), leaving at its start the first `wanted` coefficients of f(x + shift). */
alice_status alice_elems_taylor_shift(alice_elem *f, slong length, slong wanted,
                                      const alice_elem *shift, const alice_ring *ring,
                                      alice_ctx_t ctx);

/* num / base^exponent. A zero base shows that the probabilities cannot all be positive. */
alice_status alice_elem_quotient(alice_value_t res, const alice_elem *num, const alice_elem *base,
                                 slong exponent, const alice_ring *ring, alice_ctx_t ctx);

alice_status alice_refuse_empty_domain(alice_ctx_t ctx);

#endif
