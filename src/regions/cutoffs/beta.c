/* Two boxes whose chances are a linear fraction of the symbol. The cutoffs are found as chances,
 * and carried over to the symbol. Only r <= n/2 is solved: cutoff n+1-r is its mirror image. */
#include "special/beta.h"
#include "base/parallel.h"
#include "regions/cutoffs/equation.h"
#include "regions/cutoffs/methods.h"
#include "value/decimal.h"

enum {
    FIRST_PREC = 128,
    MAX_ROUNDS = 40
};

typedef struct {
    slong n, digits;
    bool mean;
    const char *symbol;
    alice_interval range;       /* its finite ends are rational */
    fmpz weight[2][2];          /* weight[i][j] is the coefficient of x^j for box i */
    alice_value_struct *cutoff; /* the symbol at cutoff r is entry r - 1 */
} two_boxes;

bool alice_cutoffs_beta_applies(const alice_game_t game)
{
    const struct alice_probs_impl *p = alice_game_probs(game, 0)->impl;
    if (alice_game_rule(game) == ALICE_SEPARATE || p->boxes != 2 ||
        alice_probs_has_misses(alice_game_probs(game, 0)))
        return false;
    int slope[2];
    for (slong box = 0; box < 2; box++) {
        slong degree = fmpz_mpoly_degree_si(p->weight + box, 0, p->symbols.ring);
        if (degree > 1)
            return false;
        slope[box] = degree * alice_mpoly_sign(p->weight + box);
    }
    /* If both rise or both fall, the range passes through infinity. */
    return slope[0] != slope[1];
}

/* The symbol at which box `box` has chance p, and the other box 1 - p. */
static void symbol_at(fmpq_t res, const two_boxes *game, const fmpq_t p, int box)
{
    fmpz_t total;
    fmpz_init(total);
    for (int power = 0; power < 2; power++) {
        fmpz_add(total, &game->weight[0][power], &game->weight[1][power]);
        fmpz_fmms(power ? fmpq_denref(res) : fmpq_numref(res), total, fmpq_numref(p),
                  &game->weight[box][power], fmpq_denref(p));
    }
    fmpq_neg(res, res);
    fmpq_canonicalise(res);
    fmpz_clear(total);
}

/* Sets the ends of `res` to the exact image of a ball of chances. */
static void set_ends(alice_root *res, const two_boxes *game, const arb_t ball, int box)
{
    arf_t end;
    fmpq_t p;
    arf_init(end);
    fmpq_init(p);
    for (int side = 0; side < 2; side++) {
        (side ? arb_get_ubound_arf : arb_get_lbound_arf)(end, ball, ARF_PREC_EXACT);
        arf_get_fmpq(p, end);
        symbol_at(side ? res->upper : res->lower, game, p, box);
    }
    if (fmpq_cmp(res->lower, res->upper) > 0)
        fmpq_swap(res->lower, res->upper);
    arf_clear(end);
    fmpq_clear(p);
}

static bool holds_end(const arb_t ball, const alice_interval *range)
{
    return (range->left && arb_contains_fmpq(ball, range->left->lower)) ||
           (range->right && arb_contains_fmpq(ball, range->right->lower));
}

/* Encloses the symbol at a cutoff and at its mirror image, tightly enough to round and to tell from
 * the ends of the range. That can always be done, since both are irrational (cutoffs:beta). Only
 * the ends of `symbol` are set. */
static alice_status enclose_pair(alice_root symbol[2], arb_t ball[2], const two_boxes *game,
                                 const alice_equation *h, alice_ctx_t ctx)
{
    arb_t root;
    arb_init(root);
    arb_set_d(root, alice_equation_guess(h));
    slong goal = alice_digits_to_prec(game->digits), prec = FIRST_PREC;
    alice_status status = ALICE_OK;
    bool done = false;
    for (int round = 0; round < MAX_ROUNDS && !done && status == ALICE_OK; round++) {
        status = alice_equation_newton_step(root, &done, h, prec, ctx);
        for (int box = 0; box < 2 && done; box++) {
            set_ends(symbol + box, game, root, box);
            alice_root_get_arb(ball[box], symbol + box, prec);
            done = !holds_end(ball[box], &game->range) &&
                   (game->digits == ALICE_EXACT || alice_arb_can_round(ball[box], game->digits));
        }
        prec = prec < goal ? FLINT_MIN(2 * prec, goal) : prec + prec / 8;
    }
    arb_clear(root);
    if (status == ALICE_OK && !done)
        return alice_fail(ctx, ALICE_UNDECIDED, "cutoff %ld could not be rounded", (long)h->r);
    return status;
}

/* The numerator of f(chance of `box`) in the symbol. A linear fraction keeps f irreducible. */
static void substitute(fmpz_poly_t res, const fmpz_poly_t f, const two_boxes *game, int box)
{
    fmpz_poly_t weight[2], power;
    for (int i = 0; i < 2; i++) {
        fmpz_poly_init(weight[i]);
        fmpz_poly_set_coeff_fmpz(weight[i], 0, &game->weight[i][0]);
        fmpz_poly_set_coeff_fmpz(weight[i], 1, &game->weight[i][1]);
    }
    fmpz_poly_struct *total = weight[!box];
    fmpz_poly_add(total, weight[0], weight[1]);
    fmpz_poly_init(power);
    fmpz_poly_one(power);
    fmpz_poly_zero(res);
    for (slong j = fmpz_poly_degree(f); j >= 0; j--) {
        fmpz_poly_mul(res, res, weight[box]);
        fmpz_poly_scalar_addmul_fmpz(res, power, f->coeffs + j);
        fmpz_poly_mul(power, power, total);
    }
    fmpz_poly_primitive_part(res, res);
    fmpz_poly_clear(weight[0]);
    fmpz_poly_clear(weight[1]);
    fmpz_poly_clear(power);
}

static alice_status solve_pair(void *data, slong index, alice_ctx_t ctx)
{
    const two_boxes *game = data;
    const alice_equation h = {index + 1, game->n, game->mean};
    bool exact = game->digits == ALICE_EXACT;
    alice_root symbol[2];
    arb_t ball[2];
    fmpz_poly_t minpoly;
    for (int box = 0; box < 2; box++) {
        alice_root_init(symbol + box);
        arb_init(ball[box]);
    }
    fmpz_poly_init(minpoly);

    alice_status status = enclose_pair(symbol, ball, game, &h, ctx);
    if (status == ALICE_OK && exact)
        alice_equation_minpoly(minpoly, &h);
    for (int box = 0; box < 2; box++) {
        alice_value_struct *res = game->cutoff + (box ? game->n - 1 - index : index);
        if (status == ALICE_OK && exact) {
            /* The ends lie in the symbol's range, where the equation has no other zero. */
            substitute(symbol[box].poly, minpoly, game, box);
            symbol[box].minimal = true;
            alice_value_set_root(res, symbol + box, game->symbol);
        } else if (status == ALICE_OK) {
            alice_value_set_arb(res, ball[box]);
        }
        alice_root_clear(symbol + box);
        arb_clear(ball[box]);
    }
    fmpz_poly_clear(minpoly);
    return status;
}

static void set_middle(alice_value_t res, const two_boxes *game)
{
    fmpq_t x;
    fmpq_init(x);
    symbol_at(x, game, &(fmpq){1, 2}, 0);
    alice_value_set_fmpq(res, x);
    fmpq_clear(x);
}

static bool first_box_rises(const two_boxes *game)
{
    fmpz_t slope;
    fmpz_init(slope);
    fmpz_fmms(slope, &game->weight[0][1], &game->weight[1][0], &game->weight[0][0],
              &game->weight[1][1]);
    bool rises = fmpz_sgn(slope) > 0;
    fmpz_clear(slope);
    return rises;
}

/* Keeps the intervals that meet the range. */
static alice_status add_intervals(alice_cutoffs_t res, const two_boxes *game, alice_ctx_t ctx)
{
    const alice_interval *range = &game->range;
    alice_status status = ALICE_OK;
    alice_value_struct *ends = alice_value_vec_init(3), *one = ends + 2;
    alice_value_set_end(ends, range->left, game->symbol);
    alice_value_set_end(ends + 1, range->right, game->symbol);
    alice_value_set_si(one, 1);
    bool rises = first_box_rises(game);
    const alice_value_struct *from = ends;
    for (slong i = 0, n = game->n; from != ends + 1 && status == ALICE_OK; i++) {
        const alice_value_struct *to = i < n ? game->cutoff + (rises ? i : n - 1 - i) : ends + 1;
        int past_left = 1, past_right = -1;
        if (i < n && range->left)
            status = alice_value_cmp_fmpq(&past_left, to, range->left->lower, ctx);
        if (i < n && range->right && status == ALICE_OK)
            status = alice_value_cmp_fmpq(&past_right, to, range->right->lower, ctx);
        if (past_left <= 0)
            continue;
        to = past_right < 0 ? to : ends + 1;
        slong counts[] = {rises ? i : n - i, rises ? n - i : i};
        alice_cutoffs_add_interval(res);
        alice_cutoffs_add_piece(res, from, to);
        alice_cutoffs_add_play(res, &(alice_alloc_struct){counts, 2}, one);
        from = to;
    }
    alice_value_vec_clear(ends, 3);
    return status;
}

static alice_status afford(slong n, slong digits, alice_ctx_t ctx)
{
    slong prec = FLINT_MAX(alice_digits_to_prec(digits), FIRST_PREC);
    double work = n * alice_beta_work(n / 2 + 1, n / 2 + 1, prec);
    alice_status status = alice_afford(ctx, work, ALICE_LIMIT, "finding so many cutoffs");
    if (status == ALICE_OK && digits == ALICE_EXACT)
        status = alice_afford(ctx, 2 * pow(n, 4), ALICE_EXACT_LIMIT,
                              "finding the cutoffs' minimal polynomials");
    return status;
}

alice_status alice_cutoffs_beta(alice_cutoffs_t res, const alice_game_t game,
                                const alice_domain *domain, slong counters, slong digits,
                                alice_ctx_t ctx)
{
    alice_status status = afford(counters, digits, ctx);
    if (status != ALICE_OK)
        return status;

    two_boxes two = {.n = counters,
                     .digits = digits,
                     .mean = alice_game_rule(game) == ALICE_EXPECTATION,
                     .symbol = alice_cutoffs_symbol(res),
                     .range = *domain->interval,
                     .cutoff = alice_value_vec_init(counters)};
    const struct alice_probs_impl *p = alice_game_probs(game, 0)->impl;
    for (int i = 0; i < 4; i++)
        fmpz_mpoly_get_coeff_fmpz_ui(&two.weight[i / 2][i % 2], p->weight + i / 2,
                                     (ulong[ALICE_MAX_SYMBOLS]){i % 2}, p->symbols.ring);
    status = alice_parallel_for(solve_pair, &two, counters / 2, "cutoffs", ctx);
    if (status == ALICE_OK) {
        if (counters % 2)
            set_middle(two.cutoff + counters / 2, &two);
        status = add_intervals(res, &two, ctx);
    }

    for (int i = 0; i < 4; i++)
        fmpz_clear(&two.weight[i / 2][i % 2]);
    alice_value_vec_clear(two.cutoff, counters);
    return status;
}
