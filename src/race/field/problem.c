#include "race/field/problem.h"

#include "race/field/methods.h"
#include "race/problems.h"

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

static const int output_of[] = {ALICE_OUT_WIN, ALICE_OUT_LOSS, ALICE_OUT_DRAW};

static void credit_pair(alice_value_struct *res, const alice_field *field, slong count,
                        const alice_value_struct *chances, slong prec)
{
    const ulong winners[] = {1, 2, field->throws == ALICE_THROWS_TURNS ? 1 : 3};
    for (int k = 0; k < ALICE_OUTCOMES; k++)
        alice_credit_winners(res, count, winners + k, 2, chances + output_of[k], prec + 8);
}

/* Two players have all the methods of a payoff. */
static alice_status by_pair(alice_value_struct *res, const alice_occupied *all, slong count,
                            slong prec, alice_ctx_t ctx)
{
    const alice_field *field = alice_field_of(all);
    alice_problem pair = pair_problem(field);
    alice_value_struct *chances = alice_value_vec_init(ALICE_RACE_OUTPUTS);
    alice_status status = ALICE_OK;
    if (is_foregone(field))
        alice_value_set_si(chances + output_of[all->box->outcome], 1);
    else
        status = alice_problem_attempt(chances, &pair, ALICE_RACE_OUTPUTS, prec, ctx);
    if (status == ALICE_OK)
        credit_pair(res, field, count, chances, prec);
    alice_value_vec_clear(chances, ALICE_RACE_OUTPUTS);
    return status;
}

static double near_pair_work(const alice_occupied *all, slong count, slong prec, double enough)
{
    const alice_field *field = alice_field_of(all);
    (void)count;
    if (field->size != 2 || is_foregone(field))
        return INFINITY;
    alice_problem pair = pair_problem(field);
    return pair.near->work(pair.boxes, ALICE_RACE_OUTPUTS, prec, enough);
}

static alice_status by_near_pair(alice_value_struct *res, const alice_occupied *all, slong count,
                                 slong prec, alice_ctx_t ctx)
{
    const alice_field *field = alice_field_of(all);
    alice_problem pair = pair_problem(field);
    alice_value_struct *chances = alice_value_vec_init(ALICE_RACE_OUTPUTS);
    for (int i = 0; i < ALICE_RACE_OUTPUTS; i++)
        alice_want(chances + i);
    alice_status status = pair.near->run(chances, pair.boxes, ALICE_RACE_OUTPUTS, prec, ctx);
    count = FLINT_MIN(count, alice_field_length_index(field));
    for (slong i = 0; i < count; i++)
        alice_value_set_si(res + i, 0);
    if (status == ALICE_OK)
        credit_pair(res, field, count, chances, prec);
    alice_value_vec_clear(chances, ALICE_RACE_OUTPUTS);
    return status;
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
    static const alice_method if_unknown[] = {
        {pair_work, by_pair},
        {alice_endings_quadrature_work, alice_endings_quadrature},
        {alice_endings_powers_work, alice_endings_powers},
        {0}};
    static const alice_method near = {near_pair_work, by_near_pair};
    if (field->all.concentration)
        return (alice_problem){if_unknown, &field->all, "race", NULL};
    return (alice_problem){field->throws == ALICE_THROWS_COMMON ? common : own, &field->all, "race",
                           &near};
}
