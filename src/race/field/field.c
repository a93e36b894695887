#include "race/field/field.h"

#include "base/memory.h"

void alice_alloc_init_largest(alice_alloc_t res, const alice_alloc_struct *allocs, slong length)
{
    alice_alloc_init(res);
    alice_alloc_set_counts(res, allocs->counts, allocs->boxes);
    for (slong j = 1; j < length; j++)
        for (slong i = 0; i < res->boxes; i++)
            res->counts[i] = FLINT_MAX(res->counts[i], allocs[j].counts[i]);
}

void alice_field_init(alice_field *field, const alice_probs_t p, alice_throws throws,
                      const alice_alloc_struct *allocs, slong size)
{
    *field = (alice_field){.p = p,
                           .allocs = allocs,
                           .players = alice_array(size, sizeof(alice_occupied)),
                           .size = size,
                           .throws = throws};
    for (slong j = 0; j < size; j++)
        alice_occupied_init(field->players + j, p, allocs + j, NULL);
    /* Of two players, each box also says who wins if it is cleared last. */
    alice_alloc_t others;
    alice_alloc_init_largest(others, allocs + 1, size - 1);
    alice_occupied_init(&field->all, p, allocs, others);
    alice_alloc_clear(others);
}

void alice_field_clear(alice_field *field)
{
    for (slong j = 0; j < field->size; j++)
        alice_occupied_clear(field->players + j);
    flint_free(field->players);
    alice_occupied_clear(&field->all);
}

void alice_credit_winners(alice_value_struct *res, slong count, const ulong *winners, slong players,
                          const alice_value_t chance, slong prec)
{
    slong size = alice_set_size(winners, alice_set_words(players));
    fmpq_t fraction;
    alice_value_t each;
    fmpq_init(fraction);
    alice_value_init(each);
    fmpq_set_si(fraction, 1, size);
    alice_value_set_fmpq(each, fraction);
    alice_value_mul(each, chance, prec);
    for (slong j = 0; j < FLINT_MIN(players, count); j++) {
        slong part = (size == 1 ? ALICE_FIELD_WIN : ALICE_FIELD_TIE) * players + j;
        if (alice_set_has(winners, j))
            alice_value_add(res + j, each, prec);
        if (alice_set_has(winners, j) && part < count)
            alice_value_add(res + part, chance, prec);
    }
    fmpq_clear(fraction);
    alice_value_clear(each);
}
