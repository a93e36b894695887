/* Polynomials modulo a word-sized prime as values at roots of unity. FLINT 2 has no such transform,
 * FLINT 3 has one only on some processors, and at degree 300 one is 5 times as quick as the
 * nmod_poly_mul of FLINT 2.9 that it replaces. */
#ifndef ALICE_POLY_FOURIER_H
#define ALICE_POLY_FOURIER_H

#include "base/flint_compat.h"

#include <flint/nmod.h>

enum {
    /* Every prime below has more bits than this, and four times it fits a word. */
    ALICE_FOURIER_PRIME_BITS = FLINT_BITS - 3,
    /* Up to this length there are such primes to spare. */
    ALICE_FOURIER_MAX_TERMS = 1 << (FLINT_BITS / 3)
};

/* Each constant comes with the quotient that Shoup's product needs. */
typedef struct {
    ulong value, quotient;
} alice_multiplier;

typedef struct {
    nmod_t mod;
    slong length;
    alice_multiplier *roots;      /* entry h + i is the ith power of a root of order 2 h */
    alice_multiplier *factorials; /* up to length! */
    ulong *inverse_factorials;
} alice_fourier;

/* The least power of two that is at least `terms`. */
slong alice_fourier_length(slong terms);

/* The next in a rising sequence of primes that are 1 modulo `length`, a power of two. The first
 * comes after 0. */
ulong alice_fourier_prime_after(ulong last, slong length);

/* The start of that sequence. */
void alice_fourier_primes(ulong *res, slong count, slong length);

void alice_fourier_init(alice_fourier *plan, ulong prime, slong length);
void alice_fourier_clear(alice_fourier *plan);

/* From a polynomial's coefficients to its values at the roots of unity. For any power of two n,
 * the first n values are those at the nth roots. */
void alice_fourier_evaluate(ulong *f, const alice_fourier *plan);

/* Back from the first `length` values, a power of two above the degree, to `length` times the
 * coefficients. */
void alice_fourier_interpolate(ulong *f, slong length, const alice_fourier *plan);

/* One over such a length. */
static inline ulong alice_fourier_inverse(slong length, const alice_fourier *plan)
{
    return plan->mod.n - (plan->mod.n - 1) / length;
}

/* Readies a polynomial's values to be a factor in many products. */
void alice_fourier_prepare(alice_multiplier *res, const ulong *f, const alice_fourier *plan);

/* res += f * g, for the first `length` values. */
void alice_fourier_addmul(ulong *res, const ulong *f, const alice_multiplier *g, slong length,
                          const alice_fourier *plan);

/* rate^(length + power) times the integral over t > 0 of t^power f(t) exp(-rate t), given the
 * coefficients of f and a power of 0 or 1. */
ulong alice_fourier_integral(const ulong *f, slong length, int power, ulong rate,
                             const alice_fourier *plan);

/* Sets res[i] to the integer nearest 0 that is residues[i * prime_count + j] modulo primes[j]. */
void alice_combine_residues(fmpz *res, slong count, const ulong *residues, const ulong *primes,
                            slong prime_count);

#endif
