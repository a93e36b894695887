/* The FLINT types that the interface uses, on FLINT 2.9 with Arb and on FLINT 3. */
#ifndef ALICE_TYPES_H
#define ALICE_TYPES_H

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

/* FLINT 3 declares its GMP and MPFR conversions only if these two come first. */
#include <gmp.h>
#include <mpfr.h>

#include <flint/flint.h>

#include <flint/fmpq.h>
#include <flint/fmpz.h>
#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_q.h>
#if __FLINT_RELEASE >= 30000
#include <flint/arb.h>
#else
#include <arb.h>
#endif

#ifdef __GNUC__
#define ALICE_API __attribute__((visibility("default")))
#define ALICE_MUST_CHECK __attribute__((warn_unused_result))
#define ALICE_PRINTF(text, first) __attribute__((format(printf, text, first)))
#else
#define ALICE_PRINTF(text, first)
#define ALICE_API
#define ALICE_MUST_CHECK
#endif

/* clang-format off */
#ifdef __cplusplus
#define ALICE_BEGIN_DECLS extern "C" {
#define ALICE_END_DECLS }
#else
#define ALICE_BEGIN_DECLS
#define ALICE_END_DECLS
#endif
/* clang-format on */

#endif
