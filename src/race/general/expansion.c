#include "race/general/expansion.h"

#include "value/print.h"

/* The place of each group, plus 1, by the serial number of the text of its weight. */
typedef struct {
    slong *places;
    slong length;
} directory;

static slong *look_up(directory *known, alice_algebra *al, const fmpz_mpoly_t weight)
{
    slong serial =
        alice_algebra_factor(al, FACTOR_CHANCE, alice_print_mpoly(weight, al->chances), NULL)
            ->serial;
    while (known->length <= serial) {
        known->places = alice_grow(known->places, known->length, sizeof(slong));
        known->places[known->length++] = 0;
    }
    return known->places + serial;
}

static void lengthen(alice_group *group, slong length, alice_algebra *al)
{
    for (; group->length < length; group->length++)
        for (int k = -1; k < ALICE_SIDES; k++) {
            const alice_expr ***list = k < 0 ? &group->survives : group->clears + k;
            *list = alice_grow(*list, group->length, sizeof(alice_expr *));
            (*list)[group->length] = al->zero;
        }
}

static void clear_group(alice_group *group, const alice_algebra *al)
{
    fmpz_mpoly_clear(group->weight, al->chances->ring);
    flint_free(group->survives);
    for (int k = 0; k < ALICE_SIDES; k++)
        flint_free(group->clears[k]);
}

/* The new box takes a share x of the throws, and the old set y. */
typedef struct {
    alice_algebra *al;
    const alice_expr *x, *y;
} shares;

/* -binomial(j, m) x^(m + more_x) y^(j - m + more_y) z. */
static const alice_expr *split(const shares *of, slong j, slong m, slong more_x, slong more_y,
                               const alice_expr *z)
{
    alice_algebra *al = of->al;
    if (alice_expr_is_zero(z))
        return z;
    return alice_expr_mul(al, alice_expr_times(al, alice_expr_choose(al, j, m), -1),
                          alice_expr_pow(al, of->x, m + more_x),
                          alice_expr_pow(al, of->y, j - m + more_y), z);
}

/* The group with one more box in each set. Of j throws, m go to the new box. */
static alice_group extend(const alice_group *old, const alice_player *player, slong box,
                          const int *sides)
{
    alice_algebra *al = player->in->al;
    slong count = player->counts[box].offset;
    alice_group made = {.certainty = FLINT_MIN(old->certainty, count)};
    fmpz_mpoly_init(made.weight, al->chances->ring);
    fmpz_mpoly_add(made.weight, old->weight, player->weight + box, al->chances->ring);
    made.rate = alice_player_chance(player, made.weight);
    shares of = {
        al, alice_share(player->in, alice_player_chance(player, player->weight + box), made.rate),
        alice_share(player->in, old->rate, made.rate)};
    slong length = old->length + count - 1;
    if (alice_algebra_spend(al, 100 * (double)length))
        lengthen(&made, length, al);
    for (slong j = 0; j < made.length && al->status == ALICE_OK; j++)
        for (int k = -1; k < (sides ? ALICE_SIDES : 0); k++) {
            alice_expr_list terms = {0};
            if (k < 0 && j < made.certainty) {
                made.survives[j] = alice_expr_times(al, old->survives[0], -1);
                continue;
            }
            const alice_expr **before = k < 0 ? old->survives : old->clears[k];
            for (slong m = FLINT_MAX(0, j - old->length + 1); m <= j && m < count; m++)
                alice_expr_append(&terms, split(&of, j, m, 0, k >= 0, before[j - m]));
            if (k >= 0 && k == sides[box] && j >= count - 1)
                alice_expr_append(&terms,
                                  split(&of, j, count - 1, 1, 0,
                                        alice_expr_times(al, old->survives[j - count + 1], -1)));
            (k < 0 ? made.survives : made.clears[k])[j] = alice_expr_sum(al, &terms);
        }
    return made;
}

/* Takes over the group. */
static void add_group(alice_expansion *res, directory *known, alice_group *group, alice_algebra *al)
{
    slong *place = look_up(known, al, group->weight);
    if (*place == 0) {
        res->groups = alice_grow(res->groups, res->length, sizeof *res->groups);
        res->groups[res->length++] = *group;
        *place = res->length;
        return;
    }
    alice_group *same = res->groups + *place - 1;
    same->certainty = FLINT_MIN(same->certainty, group->certainty);
    lengthen(same, group->length, al);
    for (slong j = 0; j < group->length; j++) {
        same->survives[j] = alice_expr_add(al, same->survives[j], group->survives[j]);
        for (int k = 0; k < ALICE_SIDES; k++)
            same->clears[k][j] = alice_expr_add(al, same->clears[k][j], group->clears[k][j]);
    }
    clear_group(group, al);
}

void alice_expansion_init(alice_expansion *res, const alice_player *player, const int *sides)
{
    alice_algebra *al = player->in->al;
    *res = (alice_expansion){0};
    directory known = {0};
    alice_group empty = {.rate = al->zero, .certainty = WORD_MAX};
    fmpz_mpoly_init(empty.weight, al->chances->ring);
    lengthen(&empty, 1, al);
    empty.survives[0] = al->one;
    add_group(res, &known, &empty, al);
    for (slong box = 0; box < player->boxes; box++) {
        if (alice_count_rises(player->counts + box) || player->counts[box].offset == 0)
            continue;
        alice_group *made = alice_array(res->length, sizeof *made);
        slong count = 0;
        for (; count < res->length && al->status == ALICE_OK; count++)
            made[count] = extend(res->groups + count, player, box, sides);
        for (slong i = 0; i < count; i++)
            add_group(res, &known, made + i, al);
        flint_free(made);
    }
    flint_free(known.places);
}

void alice_expansion_clear(alice_expansion *expansion, const alice_player *player)
{
    for (slong i = 0; i < expansion->length; i++)
        clear_group(expansion->groups + i, player->in->al);
    flint_free(expansion->groups);
}
