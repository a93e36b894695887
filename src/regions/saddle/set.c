#include "regions/saddle/set.h"

void alice_saddle_set_init(alice_saddle_set *set, const char *first, const char *second)
{
    *set = (alice_saddle_set){.symbol = {first, second}};
    alice_value_init(set->value);
    for (int player = 0; player < 2; player++)
        set->optimal[player] = alice_value_vec_init(0);
}

void alice_saddle_set_clear(alice_saddle_set *set)
{
    alice_value_clear(set->value);
    for (int player = 0; player < 2; player++)
        alice_value_vec_clear(set->optimal[player], set->count[player]);
}

void alice_saddle_set_resize(alice_saddle_set *set, int player, slong count)
{
    alice_value_vec_clear(set->optimal[player], set->count[player]);
    set->optimal[player] = alice_value_vec_init(count);
    set->count[player] = count;
}

void alice_saddle_set_roots(alice_saddle_set *set, int player, const alice_roots *roots)
{
    alice_saddle_set_resize(set, player, roots->length);
    for (slong k = 0; k < roots->length; k++)
        alice_value_set_root(set->optimal[player] + k, &roots->root[k], set->symbol[player]);
}

void alice_saddle_set_value(alice_saddle_set *set, const alice_surface *s, int player,
                            const alice_root *own, const fmpq_t other)
{
    fmpz_poly_q_t slice;
    fmpz_poly_q_init(slice);
    alice_surface_slice(slice, s, player, other);
    if (player == 1)
        fmpz_poly_q_neg(slice, slice);
    alice_value_set_image(set->value, slice, own, "v");
    fmpz_poly_q_clear(slice);
}
