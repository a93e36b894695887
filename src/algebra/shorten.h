/* Choosing how to write a closed form, using the freedom in symbols that sum to 1. */
#ifndef ALICE_ALGEBRA_SHORTEN_H
#define ALICE_ALGEBRA_SHORTEN_H

#include "algebra/value.h"

/* Replaces f by the shortest polynomial found that equals it where each group sums to 1. */
void alice_shorten(fmpz_mpoly_t f, const alice_symbols *symbols);

/* Any style but ALICE_POLYNOMIAL. */
char *alice_closed_form_str(const alice_closed_form *form, alice_style style);

#endif
