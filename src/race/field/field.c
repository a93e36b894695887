#include "race/field/field.h"

#include "base/memory.h"
#include "race/field/methods.h"
#include "race/problems.h"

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

static bool is_foregone(const alice_field *field)
{
    bool same = field->throws == ALICE_THROWS_COMMON;
    for (slong i = 1; i < field->all.length; i++)
        same &= field->all.box[i].outcome == field->all.box->outcome;
    return same;
}

static alice_problem pair_problem(const alice_field *field)
{
    return field->throws == ALICE_THROWS_COMMON ? alice_common_problem(&field->all)
                                                : alice_separate_problem(field->players);
}

static double pair_work(const alice_occupied *all, slong count, slong prec, double enough)
{
    const alice_field *field = alice_field_of(all);
    if (field->size != 2 || count > alice_field_length_index(field))
        return INFINITY;
    alice_problem pair = pair_problem(field);
    return is_foregone(field) ? 0 : alice_problem_work(&pair, ALICE_RACE_OUTPUTS, prec, enough);
}

/* Two players have all the methods of a payoff. */
static alice_status by_pair(alice_value_struct *res, const alice_occupied *all, slong count,
                            slong prec, alice_ctx_t ctx)
{
    static const int output_of[] = {ALICE_OUT_WIN, ALICE_OUT_LOSS, ALICE_OUT_DRAW};
    const alice_field *field = alice_field_of(all);
    alice_problem pair = pair_problem(field);
    alice_value_struct *chances = alice_value_vec_init(ALICE_RACE_OUTPUTS);
    alice_status status = ALICE_OK;
    if (is_foregone(field))
        alice_value_set_si(chances + output_of[all->box->outcome], 1);
    else
        status = alice_problem_attempt(chances, &pair, ALICE_RACE_OUTPUTS, prec, ctx);
    const ulong winners[] = {1, 2, field->throws == ALICE_THROWS_TURNS ? 1 : 3};
    for (int k = 0; k < ALICE_OUTCOMES && status == ALICE_OK; k++)
        alice_credit_winners(res, count, winners + k, 2, chances + output_of[k], prec + 8);
    alice_value_vec_clear(chances, ALICE_RACE_OUTPUTS);
    return status;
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

alice_problem alice_field_problem(const alice_field *field)
{
    static const alice_method common[] = {{pair_work, by_pair},
                                          {alice_endings_quadrature_work, alice_endings_quadrature},
                                          {alice_endings_exppoly_work, alice_endings_exppoly},
                                          {0}};
    static const alice_method own[] = {{pair_work, by_pair},
                                       {alice_rounds_series_work, alice_rounds_series},
                                       {alice_rounds_exppoly_work, alice_rounds_exppoly},
                                       {0}};
    return (alice_problem){field->throws == ALICE_THROWS_COMMON ? common : own, &field->all,
                           "race"};
}
