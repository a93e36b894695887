#include "poly/factored.h"

#include "base/memory.h"

void alice_factored_init(alice_factored_t res)
{
    *res = (alice_factored_struct){0};
    fmpz_init_set_ui(res->constant, 1);
}

void alice_factored_clear(alice_factored_t res, const fmpz_mpoly_ctx_t ring)
{
    for (slong i = 0; i < res->alloc; i++) {
        fmpz_mpoly_clear(res->poly + i, ring);
        fmpz_clear(res->exp + i);
    }
    flint_free(res->poly);
    flint_free(res->exp);
    fmpz_clear(res->constant);
}

void alice_factored_one(alice_factored_t res)
{
    fmpz_one(res->constant);
    res->num = 0;
}

void alice_factored_set_fmpz(alice_factored_t res, const fmpz_t constant)
{
    fmpz_set(res->constant, constant);
    res->num = 0;
}

void alice_factored_set(alice_factored_t res, const alice_factored_t product,
                        const fmpz_mpoly_ctx_t ring)
{
    if (res == product)
        return;
    alice_factored_set_fmpz(res, product->constant);
    for (slong i = 0; i < product->num; i++)
        alice_factored_append(res, product->poly + i, fmpz_get_ui(product->exp + i), ring);
}

void alice_factored_append(alice_factored_t res, const fmpz_mpoly_t base, ulong exponent,
                           const fmpz_mpoly_ctx_t ring)
{
    if (res->num == res->alloc) {
        res->poly = alice_grow(res->poly, res->alloc, sizeof *res->poly);
        res->exp = alice_grow(res->exp, res->alloc, sizeof *res->exp);
        fmpz_mpoly_init(res->poly + res->alloc, ring);
        fmpz_init(res->exp + res->alloc++);
    }
    fmpz_mpoly_set(res->poly + res->num, base, ring);
    fmpz_set_ui(res->exp + res->num++, exponent);
}
