/* The distribution of the excess, by counting where the wasted throws go. */
#include "race/general/formulas.h"

enum {
    MAX_CELLS = 500 /* each is a level of recursion, and of brackets */
};

/* The occupied boxes, and then if there is any chance of it a cell for all other throws. */
typedef struct {
    alice_algebra *al;
    struct cell {
        alice_count count;
        const alice_expr *chance;
    } * at;
    slong length, occupied;
    alice_count counters;
    const alice_expr *least; /* the product of chance^count */
} cells;

static cells cells_of(const alice_player *player)
{
    alice_algebra *al = player->in->al;
    cells made = {.al = al,
                  .at = alice_array(player->boxes + 1, sizeof *made.at),
                  .counters = alice_player_counters(player),
                  .least = al->one};
    fmpz_mpoly_t useful;
    fmpz_mpoly_init(useful, al->chances->ring);
    for (slong i = 0; i < player->boxes; i++)
        if (alice_count_is_occupied(player->counts + i)) {
            const alice_expr *chance = alice_player_chance(player, player->weight + i);
            made.at[made.occupied++] = (struct cell){player->counts[i], chance};
            made.least =
                alice_expr_mul(al, made.least, alice_expr_power(al, chance, player->counts[i]));
            fmpz_mpoly_add(useful, useful, player->weight + i, al->chances->ring);
        }
    made.at[made.occupied].chance = alice_player_against(player, useful);
    made.length = made.occupied + !alice_expr_is_zero(made.at[made.occupied].chance);
    fmpz_mpoly_clear(useful, al->chances->ring);
    return made;
}

/* The sum, over the ways to share `waste` among the cells from `first` on but for `skipped`, of the
 * multinomial coefficient of the counts so raised, times the chances of the waste. `throws` is the
 * sum of those counts and the waste. */
static const alice_expr *share_out(const cells *of, slong first, slong skipped, alice_count throws,
                                   slong waste)
{
    alice_algebra *al = of->al;
    first += first == skipped;
    if (first == of->length)
        return waste == 0 ? al->one : al->zero;
    const struct cell *cell = of->at + first;
    bool is_last = first + 1 + (first + 1 == skipped) == of->length;
    alice_expr_list terms = {0};
    for (slong k = is_last ? waste : 0; k <= waste && al->status == ALICE_OK; k++) {
        alice_count hits = alice_count_plus(cell->count, k);
        alice_expr_append(&terms,
                          alice_expr_mul(al, alice_expr_binomial(al, throws, hits),
                                         alice_expr_pow(al, cell->chance, k),
                                         share_out(of, first + 1, skipped,
                                                   alice_count_sub(throws, hits), waste - k)));
    }
    return alice_expr_sum(al, &terms);
}

/* The ways to place all but the last counter of a box among all but the last of the throws. */
static const alice_expr *ends_in(const cells *of, slong box, alice_count throws)
{
    return alice_expr_binomial(of->al, alice_count_plus(throws, -1),
                               alice_count_plus(of->at[box].count, -1));
}

const alice_expr *alice_formula_excess(const alice_player *player, slong r, bool at_most)
{
    alice_algebra *al = player->in->al;
    cells of = cells_of(player);
    if (of.occupied > MAX_CELLS && al->status == ALICE_OK)
        al->status =
            alice_fail(al->ctx, ALICE_LIMIT,
                       "a general distribution may have at most %d occupied boxes", MAX_CELLS);
    alice_count throws = alice_count_plus(of.counters, r);
    alice_expr_list terms = {0};
    bool is_whole = at_most || r == 0;
    if (is_whole)
        alice_expr_append(&terms, share_out(&of, 0, -1, throws, r));
    for (slong i = 0; i < of.occupied && !is_whole; i++)
        alice_expr_append(
            &terms,
            alice_expr_mul(al, ends_in(&of, i, throws),
                           share_out(&of, 0, i, alice_count_sub(throws, of.at[i].count), r)));
    flint_free(of.at);
    return alice_expr_mul(al, of.least, alice_expr_sum(al, &terms));
}

bool alice_formula_any_excess(const alice_expr *res[2], const alice_player *player, alice_count r)
{
    alice_algebra *al = player->in->al;
    cells of = cells_of(player);
    bool is_known = of.length <= 2;
    if (of.length == 1) {
        alice_require(player->in, r, 1);
        res[0] = al->zero;
        res[1] = al->one;
    } else if (is_known) {
        alice_expr_list terms = {0};
        for (slong i = 0; i < of.occupied; i++)
            alice_expr_append(&terms,
                              alice_expr_mul(al, ends_in(&of, i, alice_count_add(of.counters, r)),
                                             alice_expr_power(al, of.at[1 - i].chance, r)));
        res[0] = alice_expr_mul(al, of.least, alice_expr_sum(al, &terms));
        /* Of a + b + r throws, from a to a + r hit the first box. */
        alice_count a = of.at[0].count, b = of.at[1].count, more = alice_count_plus(r, 1);
        res[1] = alice_expr_beta(al, a, alice_count_add(b, more), of.at[0].chance);
        if (of.occupied == 2)
            res[1] = alice_expr_sub(
                al, res[1], alice_expr_beta(al, alice_count_add(a, more), b, of.at[0].chance));
    }
    flint_free(of.at);
    return is_known;
}
