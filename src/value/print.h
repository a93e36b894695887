/* Polynomials and closed forms as expressions that any algebra system reads. */
#ifndef ALICE_VALUE_PRINT_H
#define ALICE_VALUE_PRINT_H

#include "base/context.h"
#include "poly/factored.h"
#include "poly/symbols.h"

/* Terms descend, unless ascending saves a leading minus, as in 1-p. */
char *alice_print_mpoly(const fmpz_mpoly_t f, const alice_symbols *symbols);
char *alice_print_poly(const fmpz_poly_t f, const char *symbol);

/* As a paper has it: 1+p, 1-p-q and p+q-p*q, but 2*p-1 and p^2-p+1. */
char *alice_print_plainly(const fmpz_mpoly_t f, const alice_symbols *symbols);

/* num / den with both parts as products of powers, each factor printed in one of those ways. */
char *alice_print_quotient(const alice_factored_t num, const alice_factored_t den, bool plainly,
                           const alice_symbols *symbols);

/* Negative if f is the simpler, and prints first. */
int alice_print_order(const fmpz_mpoly_t f, const fmpz_mpoly_t g, const fmpz_mpoly_ctx_t ring);

/* Frees the longer, or the second if they tie. */
char *alice_shorter(char *first, char *second);

/* Refuses a stable form whose integers have this many bits, if doubles cannot hold them. */
alice_status alice_check_fits_doubles(slong bits, alice_ctx_t ctx);

#endif
