/* The discrete Fourier transform modulo a word-sized prime, which FLINT 2 does not offer. */
#ifndef ALICE_ALGEBRA_FOURIER_H
#define ALICE_ALGEBRA_FOURIER_H

#include "base/flint_compat.h"

#include <flint/nmod.h>

/* Every prime below has more bits than this. */
enum {
    ALICE_FOURIER_PRIME_BITS = FLINT_BITS - 3
};

typedef struct {
    nmod_t mod;
    slong length;
    ulong *roots, *quotients; /* powers of a root of unity, and what Shoup's product needs */
} alice_fourier;

/* The next in a rising sequence of primes that are 1 modulo `length`, a power of two. The first
 * comes after 0. */
ulong alice_fourier_prime_after(ulong last, slong length);

/* The start of that sequence. */
void alice_fourier_primes(ulong *res, slong count, slong length);

void alice_fourier_init(alice_fourier *plan, ulong prime, slong length);
void alice_fourier_clear(alice_fourier *plan);

/* From a polynomial's coefficients to its values at the roots of unity, in some fixed order. */
void alice_fourier_evaluate(ulong *f, const alice_fourier *plan);

/* Back again, times the length. */
void alice_fourier_interpolate(ulong *f, const alice_fourier *plan);

/* Readies values to be a factor in many products, using as many words again after them. */
void alice_fourier_prepare(ulong *f, const alice_fourier *plan);

/* res += f * prepared, value by value. */
void alice_fourier_addmul(ulong *res, const ulong *f, const ulong *prepared,
                          const alice_fourier *plan);

#endif
