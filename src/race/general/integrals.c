/* Means and common throws. With throws as a Poisson process, let the boxes with symbols be clear at
 * time s. Both problems come down to the chance that a process of rate r has i events by then. */
#include "race/general/formulas.h"

/* E[s^i exp(-r s); box k is the later] = (a)_i (p / (p + r))^a / (p + r)^i I_x(b, a + i), for a
 * counters in box k, b in the other, and x = p' / (p + p' + r). This is all but (a)_i / (p + r)^i.
 */
typedef struct {
    alice_count a, b;
    const alice_expr *rate, *power, *x; /* the rate is p + r, and x is NULL for one box */
} integral;

static integral integral_of(const alice_player *player, slong k, const alice_group *group)
{
    alice_algebra *al = player->in->al;
    slong box = player->symbolic[k];
    integral made = {.a = player->counts[box]};
    fmpz_mpoly_t weight;
    fmpz_mpoly_init(weight, al->chances->ring);
    fmpz_mpoly_add(weight, group->weight, player->weight + box, al->chances->ring);
    made.rate = alice_player_chance(player, weight);
    made.power = alice_expr_power(
        al, alice_expr_div(al, alice_player_chance(player, player->weight + box), made.rate),
        made.a);
    if (player->symbolic_count == 2) {
        slong other = player->symbolic[1 - k];
        made.b = player->counts[other];
        fmpz_mpoly_add(weight, weight, player->weight + other, al->chances->ring);
        made.x = alice_expr_div(al, alice_player_chance(player, player->weight + other),
                                alice_player_chance(player, weight));
    }
    fmpz_mpoly_clear(weight, al->chances->ring);
    return made;
}

/* (a)_i / i! y^i I_x(b, a + i). */
static const alice_expr *integral_term(alice_algebra *al, const integral *of, slong i,
                                       const alice_expr *y)
{
    return alice_expr_mul(al, alice_expr_rising(al, of->a, i), alice_expr_pow(al, y, i),
                          of->x ? alice_expr_beta(al, of->b, alice_count_plus(of->a, i), of->x)
                                : al->one);
}

/* The sum over i of weights[i] times the chance of i events, with box k the later. */
static const alice_expr *weigh(const alice_player *player, slong k, const alice_group *group,
                               const alice_expr *const *weights, slong length)
{
    alice_algebra *al = player->in->al;
    integral of = integral_of(player, k, group);
    const alice_expr *y = alice_share(player->in, group->rate, of.rate);
    alice_expr_list terms = {0};
    for (slong i = 0; i < length && al->status == ALICE_OK; i++)
        if (!alice_expr_is_zero(weights[i]))
            alice_expr_append(&terms, alice_expr_mul(al, weights[i], integral_term(al, &of, i, y)));
    return alice_expr_mul(al, of.power, alice_expr_sum(al, &terms));
}

/* The sum over j of chances[j] times the chance of at most j events. With `second`, of
 * (j + 1) chances[j] times the chance of at most j + 1. */
static const alice_expr *weigh_tails(const alice_player *player, const alice_group *group,
                                     const alice_expr *const *chances, bool second)
{
    alice_algebra *al = player->in->al;
    slong length = group->length + second;
    const alice_expr **tails = alice_array(length + 1, sizeof(alice_expr *));
    tails[length] = al->zero;
    for (slong i = length - 1; i >= 0; i--)
        tails[i] = alice_expr_add(al,
                                  !second ? chances[i]
                                  : i > 0 ? alice_expr_times(al, chances[i - 1], i)
                                          : al->zero,
                                  tails[i + 1]);
    const alice_expr *sum = player->symbolic_count ? al->zero : tails[0];
    for (slong k = 0; k < player->symbolic_count; k++)
        sum = alice_expr_add(al, sum, weigh(player, k, group, tails, length));
    flint_free(tails);
    return sum;
}

/* What the boxes with numbers add to the mean of the time, or of its square. */
static const alice_expr *added_moment(const alice_player *player, const alice_expansion *expansion,
                                      slong order)
{
    alice_algebra *al = player->in->al;
    alice_expr_list terms = {0};
    for (slong g = 1; g < expansion->length && al->status == ALICE_OK; g++) {
        const alice_group *group = expansion->groups + g;
        alice_expr_append(&terms,
                          alice_expr_mul(al, alice_expr_si(al, -order),
                                         alice_expr_pow(al, group->rate, -order),
                                         weigh_tails(player, group, group->survives, order == 2)));
    }
    return alice_expr_sum(al, &terms);
}

/* E s^order, for order 1 or 2. */
static const alice_expr *own_moment(const alice_player *player, const alice_group *empty,
                                    slong order)
{
    alice_algebra *al = player->in->al;
    const alice_expr *sum = al->zero;
    for (slong k = 0; k < player->symbolic_count; k++) {
        integral of = integral_of(player, k, empty);
        const alice_expr *part = integral_term(al, &of, order, alice_expr_pow(al, of.rate, -1));
        sum = alice_expr_add(al, sum, alice_expr_times(al, part, order));
    }
    return sum;
}

alice_moments alice_formula_moments(const alice_player *player, bool wants_variance)
{
    alice_algebra *al = player->in->al;
    alice_expansion expansion;
    alice_expansion_init(&expansion, player, NULL);
    const alice_expr *own = own_moment(player, expansion.groups, 1);
    const alice_expr *added = added_moment(player, &expansion, 1);
    const alice_expr *square = wants_variance ? added_moment(player, &expansion, 2) : NULL;
    alice_count counters = alice_player_counters(player);
    alice_moments res = {.throws = alice_expr_add(al, own, added)};

    /* The variance is E t^2 - (E t)^2 - E t for the time t. With one box n / p - n is n (1 - p) /
     * p, and its own variance is that over p; written so, nothing cancels as p nears 1. */
    if (player->symbolic_count == 1) {
        const fmpz_mpoly_struct *weight = player->weight + player->symbolic[0];
        const alice_expr *waste = alice_expr_mul(al, own, alice_player_against(player, weight));
        counters = alice_count_sub(counters, player->counts[player->symbolic[0]]);
        res.excess = alice_expr_add(al, waste, added);
        if (square) {
            const alice_expr *cross = alice_expr_add(
                al, alice_expr_add(al, al->one, alice_expr_times(al, own, 2)), added);
            res.variance = alice_expr_sub(
                al,
                alice_expr_add(al, alice_expr_div(al, waste, alice_player_chance(player, weight)),
                               square),
                alice_expr_mul(al, added, cross));
        }
    } else {
        res.excess = res.throws;
        if (square)
            res.variance = alice_expr_sub(
                al, alice_expr_add(al, own_moment(player, expansion.groups, 2), square),
                alice_expr_mul(al, res.throws, alice_expr_add(al, al->one, res.throws)));
    }
    res.excess = alice_expr_sub(al, res.excess, alice_expr_count(al, counters));
    alice_expansion_clear(&expansion, player);
    return res;
}

void alice_formula_last(const alice_expr *res[ALICE_SIDES], const alice_player *player,
                        const int *sides)
{
    alice_algebra *al = player->in->al;
    alice_expansion expansion;
    alice_expansion_init(&expansion, player, sides);
    for (int side = 0; side < ALICE_SIDES; side++) {
        alice_expr_list terms = {0};
        for (slong g = 0; g < expansion.length && al->status == ALICE_OK; g++) {
            const alice_group *group = expansion.groups + g;
            for (slong k = 0; k < player->symbolic_count; k++)
                if (sides[player->symbolic[k]] == side)
                    alice_expr_append(&terms,
                                      weigh(player, k, group, group->survives, group->length));
            alice_expr_append(&terms, weigh_tails(player, group, group->clears[side], false));
        }
        res[side] = alice_expr_sum(al, &terms);
    }
    alice_expansion_clear(&expansion, player);
}
