/* Four doubles at a time. The lanes, and so the order of every sum, are the same on every
 * processor; only the instructions that carry them out are chosen at run time. */
#ifndef ALICE_SEARCH_LANES_H
#define ALICE_SEARCH_LANES_H

#include <float.h>
#include <stdint.h>

#include "base/flint_compat.h"
#include "base/vectorised.h"

#if defined(__FAST_MATH__) || FLT_RADIX != 2 || DBL_MANT_DIG != 53
#error "the rounding bounds of the searches need IEEE 754 doubles, without -ffast-math"
#endif

enum {
    ALICE_LANES = 4
};

typedef double alice_lanes __attribute__((vector_size(32), aligned(8), may_alias));
typedef int64_t alice_lane_mask __attribute__((vector_size(32)));

/* Macros, because the calling convention for vectors depends on the instructions. */
#define lanes_at(pointer) (*(const alice_lanes *)(pointer))
#define lanes_put(pointer) (*(alice_lanes *)(pointer))
#define lanes_sum(x) (((x)[0] + (x)[1]) + ((x)[2] + (x)[3]))

/* Replaces the four doubles at `pointer` by those of the variable `x` where these are larger. */
#define lanes_raise(pointer, x)                                                                    \
    do {                                                                                           \
        alice_lanes old = lanes_at(pointer);                                                       \
        alice_lane_mask larger = (alice_lane_mask)((x) > old);                                     \
        lanes_put(pointer) =                                                                       \
            (alice_lanes)(((alice_lane_mask)(x)&larger) | ((alice_lane_mask)old & ~larger));       \
    } while (0)

ALICE_INLINE double alice_dot(const double *x, const double *y, slong width)
{
    alice_lanes sum = {0};
    for (slong k = 0; k < width; k += ALICE_LANES)
        sum += lanes_at(x + k) * lanes_at(y + k);
    return lanes_sum(sum);
}

static inline slong alice_whole_lanes(slong length)
{
    return (length + ALICE_LANES - 1) / ALICE_LANES * ALICE_LANES;
}

#endif
