/* Polynomials and closed forms as expressions that any algebra system reads. */
#ifndef ALICE_VALUE_PRINT_H
#define ALICE_VALUE_PRINT_H

#include "poly/symbols.h"

/* num / den with both parts as products of powers, each factor printed as it stands. */
char *alice_print_quotient(const fmpz_mpoly_factor_t num, const fmpz_mpoly_factor_t den,
                           const alice_symbols *symbols);

char *alice_print_mpoly(const fmpz_mpoly_t f, const alice_symbols *symbols);
char *alice_print_poly(const fmpz_poly_t f, const char *symbol);

#endif
