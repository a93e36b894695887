/* Vector instructions chosen at run time. A loop is inlined into two functions: one marked
 * ALICE_WIDE, and one for any processor. */
#ifndef ALICE_BASE_VECTORISED_H
#define ALICE_BASE_VECTORISED_H

#include <stdbool.h>

#ifdef __x86_64__
#define ALICE_WIDE __attribute__((target("avx2")))
#define alice_has_avx2() (__builtin_cpu_supports("avx2") != 0)
#else
#define ALICE_WIDE
#define alice_has_avx2() false
#endif
#define ALICE_INLINE static inline __attribute__((always_inline))

#endif
