/* Choosing how to write one fraction, using the freedom in symbols that sum to 1. */
#ifndef ALICE_VALUE_SHORTEN_H
#define ALICE_VALUE_SHORTEN_H

#include "base/context.h"
#include "value/fraction.h"

/* Both parts multiplied out, or both factored. */
char *alice_fraction_str(const alice_fraction *f, bool factored, const alice_symbols *symbols);

/* The shortest found whose denominator is a product of factors that are positive at `inside`. */
char *alice_fraction_short_str(const alice_fraction *f, bool may_factor, const fmpq *inside,
                               const alice_symbols *symbols);

/* A product of factors in which nothing cancels, or ALICE_LIMIT if none is found. */
alice_status alice_fraction_stable_str(char **res, const alice_fraction *f,
                                       const alice_symbols *symbols, alice_ctx_t ctx);

#endif
