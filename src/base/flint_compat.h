/* Every FLINT module in common use, named in full because FLINT 3 headers include few others.
 * A file that needs a further Arb module includes it as ALICE_ARB_HEADER(name.h). */
#ifndef ALICE_BASE_FLINT_COMPAT_H
#define ALICE_BASE_FLINT_COMPAT_H

#include <limits.h>
#include <math.h>
#include <string.h>

#include <alice/types.h>

#include <flint/fmpq_poly.h>
#include <flint/fmpq_vec.h>
#include <flint/fmpz_mpoly_factor.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/fmpz_vec.h>
#include <flint/ulong_extras.h>

/* clang-format off */
#if __FLINT_RELEASE >= 30000
#define ALICE_ARB_HEADER(name) <flint/name> /* NOLINT(bugprone-macro-parentheses) */
#else
#define ALICE_ARB_HEADER(name) <name> /* NOLINT(bugprone-macro-parentheses) */
#endif
/* clang-format on */

#include ALICE_ARB_HEADER(arb_fmpz_poly.h)
#include ALICE_ARB_HEADER(arb_poly.h)

#endif
