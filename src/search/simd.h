/* Four doubles at a time. The vectors, and so the order of every sum, are the same on every
 * processor; only the instructions that carry them out are chosen at run time. */
#ifndef ALICE_SEARCH_SIMD_H
#define ALICE_SEARCH_SIMD_H

#include <float.h>
#include <stdint.h>

#include "base/flint_compat.h"
#include "base/vectorised.h"

#if defined(__FAST_MATH__) || FLT_RADIX != 2 || DBL_MANT_DIG != 53
#error "the rounding bounds of the searches need IEEE 754 doubles, without -ffast-math"
#endif

enum {
    ALICE_SIMD_LENGTH = 4
};

typedef double alice_simd __attribute__((vector_size(32), aligned(8), may_alias));
typedef int64_t alice_simd_mask __attribute__((vector_size(32)));

/* Macros, because the calling convention for vectors depends on the instructions. */
#define simd_at(pointer) (*(const alice_simd *)(pointer))
#define simd_put(pointer) (*(alice_simd *)(pointer))
#define simd_sum(x) (((x)[0] + (x)[1]) + ((x)[2] + (x)[3]))

/* Replace the four doubles at `pointer` by those of the variable `x` where these are larger, or
 * where they are smaller. */
#define simd_raise(pointer, x) simd_replace(pointer, x, (x) > old)
#define simd_lower(pointer, x) simd_replace(pointer, x, (x) < old)
#define simd_replace(pointer, x, condition)                                                        \
    do {                                                                                           \
        alice_simd old = simd_at(pointer);                                                         \
        alice_simd_mask chosen = (alice_simd_mask)(condition);                                     \
        simd_put(pointer) =                                                                        \
            (alice_simd)(((alice_simd_mask)(x)&chosen) | ((alice_simd_mask)old & ~chosen));        \
    } while (0)

ALICE_INLINE double alice_dot(const double *x, const double *y, slong width)
{
    alice_simd sum = {0};
    for (slong k = 0; k < width; k += ALICE_SIMD_LENGTH)
        sum += simd_at(x + k) * simd_at(y + k);
    return simd_sum(sum);
}

static inline slong alice_simd_pad(slong length)
{
    return (length + ALICE_SIMD_LENGTH - 1) / ALICE_SIMD_LENGTH * ALICE_SIMD_LENGTH;
}

#endif
