/* A constant times powers of polynomials. FLINT documents no way to build its own such type. */
#ifndef ALICE_POLY_FACTORED_H
#define ALICE_POLY_FACTORED_H

#include "base/flint_compat.h"

typedef struct {
    fmpz_t constant;
    fmpz_mpoly_struct *poly;
    fmpz *exp;
    slong num;   /* the factors in use, which may be lowered */
    slong alloc; /* those that are initialised */
} alice_factored_struct;
typedef alice_factored_struct alice_factored_t[1];

/* A new product is 1. */
void alice_factored_init(alice_factored_t res);
void alice_factored_clear(alice_factored_t res, const fmpz_mpoly_ctx_t ring);
void alice_factored_one(alice_factored_t res);
void alice_factored_set_fmpz(alice_factored_t res, const fmpz_t constant);
void alice_factored_set(alice_factored_t res, const alice_factored_t product,
                        const fmpz_mpoly_ctx_t ring);

/* `base` is not one of the product's own. */
void alice_factored_append(alice_factored_t res, const fmpz_mpoly_t base, ulong exponent,
                           const fmpz_mpoly_ctx_t ring);

#endif
