/* Separate throws, with n counters in a box of probability p.
 *
 * Take a group of the first player, of rate r, and one of the second, of rate s. With z = 1 - s,
 * v = 1 - r, u = 1 - p - r, U = 1 - u z and V = 1 - v z, they add to the chance of a win
 *
 *     (p / U)^n (s / V) sum_j s_j sum_a binomial(n + j, a) z^(n + j - a) s^a
 *         sum_{i <= j} sum_b binomial(i + b, i) (n)_(i + b) / (i + b)! (r / U)^i (u s / U)^b
 *         (r / V)^(j - i) sum_c binomial(j - i + c, c) (v s / V)^c e_(a + b + c),
 *
 * and the same with n + j - 1 for n + j to the chance of a win or a draw. */
#include "race/general/formulas.h"

typedef struct {
    alice_algebra *al;
    alice_count n;
    const alice_group *own, *other;
    const alice_expr *r_over_U, *r_over_V, *us_over_U, *vs_over_V;
    const alice_expr **last_sums; /* the sums over c, by j - i and a + b; or NULL until needed */
} pairing;

static const alice_expr *last_sum(pairing *of, slong m, slong from)
{
    alice_algebra *al = of->al;
    const alice_expr **known = of->last_sums + m * of->other->length + from;
    if (*known)
        return *known;
    /* For the empty set v s = V, and the e_k from any k on sum to the chance of surviving k. */
    if (alice_expr_is_zero(of->own->rate))
        return *known = alice_expr_times(al, of->other->survives[from], -1);
    alice_expr_list terms = {0};
    for (slong c = 0; from + c < of->other->length; c++) {
        const alice_expr *clears = of->other->clears[0][from + c];
        if (!alice_expr_is_zero(clears))
            alice_expr_append(&terms, alice_expr_mul(al, alice_expr_choose(al, m + c, c),
                                                     alice_expr_pow(al, of->vs_over_V, c), clears));
    }
    return *known =
               alice_expr_mul(al, alice_expr_pow(al, of->r_over_V, m), alice_expr_sum(al, &terms));
}

/* The sums over i, b and c, gathered by i + b. */
static const alice_expr *inner_sums(pairing *of, slong j, slong a)
{
    alice_algebra *al = of->al;
    slong most_b = alice_expr_is_zero(of->us_over_U) ? 0 : of->other->length - 1 - a;
    alice_expr_list outer = {0};
    for (slong k = 0; k <= j + most_b && al->status == ALICE_OK; k++) {
        alice_expr_list terms = {0};
        for (slong i = FLINT_MAX(0, k - most_b); i <= j && i <= k; i++)
            alice_expr_append(&terms, alice_expr_mul(al, alice_expr_choose(al, k, i),
                                                     alice_expr_pow(al, of->r_over_U, i),
                                                     alice_expr_pow(al, of->us_over_U, k - i),
                                                     last_sum(of, j - i, a + k - i)));
        alice_expr_append(&outer, alice_expr_mul(al, alice_expr_rising(al, of->n, k),
                                                 alice_expr_sum(al, &terms)));
    }
    return alice_expr_sum(al, &outer);
}

/* 1 - (1 - x)(1 - y) for a chance of each player, written without cancellation. */
static const alice_expr *either(const alice_player *first, const fmpz_mpoly_t x,
                                const alice_player *second, const fmpz_mpoly_t y)
{
    alice_algebra *al = first->in->al;
    if (al->chances->count > 1)
        return alice_expr_add(
            al, alice_player_chance(first, x),
            alice_expr_mul(al, alice_player_against(first, x), alice_player_chance(second, y)));
    const fmpz_mpoly_ctx_struct *ring = al->chances->ring;
    fmpz_mpoly_t sum, part;
    fmpz_mpoly_init(sum, ring);
    fmpz_mpoly_init(part, ring);
    fmpz_mpoly_mul(sum, x, second->total, ring);
    fmpz_mpoly_sub(part, first->total, x, ring);
    fmpz_mpoly_mul(part, part, y, ring);
    fmpz_mpoly_add(sum, sum, part, ring);
    const alice_expr *chance = alice_expr_mul(al, alice_expr_polynomial(al, sum),
                                              first->inverse_total, second->inverse_total);
    fmpz_mpoly_clear(sum, ring);
    fmpz_mpoly_clear(part, ring);
    return chance;
}

static void add_pair(alice_expr_list res[2], const alice_player *first, const alice_group *own,
                     const alice_player *second, const alice_group *other, const alice_expr *z)
{
    alice_derivation *in = first->in;
    alice_algebra *al = in->al;
    if (!alice_algebra_spend(al, 8 * (double)own->length * (double)other->length))
        return;
    slong box = first->symbolic[0];
    fmpz_mpoly_t joint;
    fmpz_mpoly_init(joint, al->chances->ring);
    fmpz_mpoly_add(joint, own->weight, first->weight + box, al->chances->ring);
    const alice_expr *r = own->rate, *s = other->rate;
    const alice_expr *U = either(first, joint, second, other->weight);
    const alice_expr *V = either(first, own->weight, second, other->weight);
    pairing of = {
        al,
        first->counts[box],
        own,
        other,
        alice_share(in, r, U),
        alice_share(in, r, V),
        alice_share(in, alice_expr_mul(al, alice_player_against(first, joint), s), U),
        alice_share(in, alice_expr_mul(al, alice_player_against(first, own->weight), s), V),
        alice_array(own->length * other->length, sizeof(alice_expr *))};
    fmpz_mpoly_clear(joint, al->chances->ring);

    alice_expr_list terms[2] = {{0}, {0}};
    for (slong j = 0; j < own->length && al->status == ALICE_OK; j++)
        for (slong a = 0; a < other->length && al->status == ALICE_OK; a++) {
            const alice_expr *shared = alice_expr_mul(
                al, own->survives[j], alice_expr_pow(al, s, a), inner_sums(&of, j, a));
            for (int draws = 0; draws < 2; draws++) {
                alice_count top = alice_count_plus(of.n, j - draws);
                const alice_expr *misses = in->seals
                                               ? alice_expr_power(al, z, alice_count_plus(top, -a))
                                               : alice_expr_pow(al, z, j - draws - a);
                alice_expr_append(terms + draws,
                                  alice_expr_mul(al,
                                                 alice_expr_binomial(al, top, alice_count_of(a)),
                                                 misses, shared));
            }
        }
    const alice_expr *base =
        alice_expr_div(al,
                       alice_expr_mul(al, alice_player_chance(first, first->weight + box),
                                      in->seals ? al->one : z),
                       U);
    const alice_expr *front =
        alice_expr_mul(al, alice_expr_power(al, base, of.n), alice_expr_div(al, s, V));
    for (int draws = 0; draws < 2; draws++)
        alice_expr_append(res + draws,
                          alice_expr_mul(al, front, alice_expr_sum(al, terms + draws)));
    flint_free(of.last_sums);
}

void alice_formula_race(const alice_expr *res[2], const alice_player *first,
                        const alice_player *second)
{
    alice_algebra *al = first->in->al;
    int *sides = alice_array(second->boxes, sizeof *sides);
    alice_expansion own, other;
    alice_expansion_init(&own, first, NULL);
    alice_expansion_init(&other, second, sides);
    alice_expr_list terms[2] = {{0}, {0}};
    for (slong h = 1; h < other.length && al->status == ALICE_OK; h++) {
        const alice_group *group = other.groups + h;
        const alice_expr *z = alice_player_against(second, group->weight);
        /* Boxes that take every throw lose one of their number by the throw `length`. They add
         * nothing if the first player cannot be clear by then. */
        if (alice_expr_is_zero(z))
            alice_require(first->in, alice_player_counters(first), group->length + 1);
        for (slong g = 0; g < own.length && !alice_expr_is_zero(z); g++)
            add_pair(terms, first, own.groups + g, second, group, z);
    }
    for (int draws = 0; draws < 2; draws++)
        res[draws] = alice_expr_sum(al, terms + draws);
    alice_expansion_clear(&own, first);
    alice_expansion_clear(&other, second);
    flint_free(sides);
}
