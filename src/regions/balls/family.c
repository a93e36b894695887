#include "regions/balls/family.h"

#include "base/memory.h"
#include "race/enclose.h"
#include "race/problems.h"
#include "regions/balls/zero.h"

#include ALICE_ARB_HEADER(acb.h)

enum {
    BOUND_PREC = 192,
    CALL_WORK = 30000
};

static alice_status drop_idle_throws(alice_game_t res, const alice_game_t game,
                                     const alice_alloc_struct *a, const alice_alloc_struct *b,
                                     alice_ctx_t ctx)
{
    const struct alice_probs_impl *all = alice_game_probs(game, 0)->impl;
    alice_probs_t p;
    alice_probs_init(p);
    alice_probs_reset(p, &all->symbols, all->boxes);
    for (slong i = 0; i < all->boxes; i++)
        if (!a || a->counts[i] > 0 || b->counts[i] > 0)
            fmpz_mpoly_set(p->impl->weight + i, all->weight + i, all->symbols.ring);
    alice_status status = alice_probs_normalise(p, ctx);
    if (status == ALICE_OK)
        status = alice_game_set(res, p, NULL, alice_game_rule(game), ctx);
    alice_probs_clear(p);
    return status;
}

alice_status alice_family_init(alice_family *res, const alice_game_t game,
                               const alice_alloc_struct *a, const alice_alloc_struct *b,
                               alice_ctx_t ctx)
{
    res->spent = 0;
    alice_game_init(res->game);
    alice_status status =
        alice_game_rule(game) == ALICE_SEPARATE
            ? alice_game_set(res->game, alice_game_probs(game, 0),
                             game->impl->symmetric ? NULL : alice_game_probs(game, 1),
                             ALICE_SEPARATE, ctx)
            : drop_idle_throws(res->game, game, a, b, ctx);
    for (int k = 0; k < 2; k++) {
        const struct alice_probs_impl *p = alice_game_probs(res->game, k)->impl;
        fmpz_poly_struct *weight = alice_array(p->boxes + 2, sizeof *weight);
        res->player[k] = (alice_weights){weight, p->boxes};
        for (slong i = 0; i <= p->boxes + 1; i++) {
            fmpz_poly_init(weight + i);
            if (status == ALICE_OK)
                fmpz_mpoly_get_fmpz_poly(weight + i, i > p->boxes ? p->total : p->weight + i, 0,
                                         p->symbols.ring);
        }
    }
    return status;
}

void alice_family_clear(alice_family *family)
{
    for (int k = 0; k < 2; k++) {
        for (slong i = 0; i <= family->player[k].boxes + 1; i++)
            fmpz_poly_clear(family->player[k].weight + i);
        flint_free(family->player[k].weight);
    }
    alice_game_clear(family->game);
}

alice_status alice_family_spend(alice_family *family, double work, alice_ctx_t ctx)
{
    family->spent += work;
    return alice_afford_spent(ctx, family->spent, "covering the range in ball arithmetic");
}

alice_status alice_game_at(alice_game_t res, const alice_game_t game, const fmpq_t x,
                           alice_ctx_t ctx)
{
    int players = game->impl->symmetric ? 1 : 2;
    fmpq point[ALICE_MAX_SYMBOLS];
    for (int i = 0; i < ALICE_MAX_SYMBOLS; i++)
        point[i] = *x;
    alice_probs_struct p[2];
    alice_status status = ALICE_OK;
    for (int k = 0; k < players; k++) {
        alice_probs_init(p + k);
        if (status == ALICE_OK)
            status = alice_probs_evaluate(p + k, alice_game_probs(game, k), point, ctx);
    }
    if (status == ALICE_OK)
        status = alice_game_set(res, p, players == 2 ? p + 1 : NULL, alice_game_rule(game), ctx);
    for (int k = 0; k < players; k++)
        alice_probs_clear(p + k);
    return status;
}

static double advantage_work(const alice_game_t game, const alice_alloc_t a, const alice_alloc_t b,
                             slong prec, double enough)
{
    alice_rule rule = alice_game_rule(game);
    alice_occupied players[2];
    alice_occupied_init(players, alice_game_probs(game, 0), a, rule == ALICE_COMMON ? b : NULL);
    alice_occupied_init(players + 1, alice_game_probs(game, 1), b, NULL);
    double work = CALL_WORK;
    for (int k = 0; k < (rule == ALICE_EXPECTATION ? 2 : 1); k++) {
        alice_problem problem = rule == ALICE_EXPECTATION ? alice_mean_problem(players + k)
                                : rule == ALICE_COMMON    ? alice_common_problem(players)
                                                          : alice_separate_problem(players);
        if (players[k].length > 0)
            work += alice_problem_work(&problem, 1, prec, enough);
    }
    alice_occupied_clear(players);
    alice_occupied_clear(players + 1);
    return work;
}

alice_status alice_family_advantage(arb_t res, alice_family *family, const alice_game_t at,
                                    const alice_alloc_t a, const alice_alloc_t b, slong prec,
                                    alice_ctx_t ctx)
{
    alice_status status =
        alice_family_spend(family, advantage_work(at, a, b, prec, alice_work_limit(ctx)), ctx);
    return status == ALICE_OK ? alice_advantage_arb(res, at, a, b, prec, ctx) : status;
}

alice_status alice_exact_advantage_at(fmpq_t res, const alice_game_t game, const fmpq_t x,
                                      const alice_alloc_t a, const alice_alloc_t b, alice_ctx_t ctx)
{
    alice_game_t at;
    alice_value_t advantage;
    alice_game_init(at);
    alice_value_init(advantage);
    alice_status status = alice_game_at(at, game, x, ctx);
    if (status == ALICE_OK)
        status = alice_advantage(advantage, at, a, b, ALICE_EXACT, ctx);
    if (status == ALICE_OK)
        status = alice_value_get_fmpq(res, advantage, ctx);
    alice_game_clear(at);
    alice_value_clear(advantage);
    return status;
}

void alice_ratio_slope(fmpz_poly_t res, const fmpz_poly_t f, const fmpz_poly_t g)
{
    fmpz_poly_t other;
    fmpz_poly_init(other);
    fmpz_poly_derivative(res, f);
    fmpz_poly_mul(res, res, g);
    fmpz_poly_derivative(other, g);
    fmpz_poly_mul(other, other, f);
    fmpz_poly_sub(res, res, other);
    fmpz_poly_clear(other);
}

/* What cutoffs:size needs of one allocation, on a rectangle. */
typedef struct {
    mag_t growth;  /* the product of sec(arg p_i)^a_i */
    mag_t time;    /* the sum of a_i / Re p_i */
    mag_t tangent; /* the greatest tan(arg p_i)^2 */
    mag_t surplus; /* the sum of |p| - Re p, over the occupied boxes and the rest as one */
    slong boxes, counters;
} player_size;

/* |p| - Re p is at most (Im p)^2 / (2 Re p) if Re p > 0, and always at most 2 |p|. */
static void add_surplus(mag_t res, mag_t tangent, mag_t real, const acb_t p)
{
    mag_t part, other;
    mag_init(part);
    mag_init(other);
    arb_get_mag_lower_nonnegative(real, acb_realref(p));
    arb_get_mag(part, acb_imagref(p));
    mag_div(tangent, part, real);
    mag_mul(part, part, tangent);
    mag_mul_2exp_si(part, part, -1);
    mag_mul(tangent, tangent, tangent);
    acb_get_mag(other, p);
    mag_mul_2exp_si(other, other, 1);
    mag_min(part, part, other);
    mag_add(res, res, part);
    mag_clear(part);
    mag_clear(other);
}

/* weight / total on a rectangle. The mean value form keeps what cancels between the two. */
static void enclose_ratio(acb_t res, const fmpz_poly_t weight, const fmpz_poly_t total,
                          const acb_t z)
{
    acb_ptr centre = _acb_vec_init(3), below = centre + 1, offset = centre + 2;
    fmpz_poly_t slope;
    fmpz_poly_init(slope);
    alice_ratio_slope(slope, weight, total);

    acb_get_mid(centre, z);
    acb_sub(offset, z, centre, BOUND_PREC);
    arb_fmpz_poly_evaluate_acb(res, slope, z, BOUND_PREC);
    arb_fmpz_poly_evaluate_acb(below, total, z, BOUND_PREC);
    for (int i = 0; i < 2; i++)
        acb_div(res, res, below, BOUND_PREC);
    acb_mul(offset, offset, res, BOUND_PREC);
    arb_fmpz_poly_evaluate_acb(res, weight, centre, BOUND_PREC);
    arb_fmpz_poly_evaluate_acb(below, total, centre, BOUND_PREC);
    acb_div(res, res, below, BOUND_PREC);
    acb_add(res, res, offset, BOUND_PREC);

    fmpz_poly_clear(slope);
    _acb_vec_clear(centre, 3);
}

/* With `other`, it is for the larger count in each box. */
static void player_size_init(player_size *res, const alice_weights *weights, const alice_alloc_t a,
                             const alice_alloc_struct *other, const acb_t z)
{
    const fmpz_poly_struct *total = weights->weight + weights->boxes + 1;
    *res = (player_size){0};
    mag_one(res->growth);
    mag_t tangent, real, part;
    acb_t p;
    fmpz_poly_t rest;
    mag_init(tangent);
    mag_init(real);
    mag_init(part);
    acb_init(p);
    fmpz_poly_init(rest);
    fmpz_poly_set(rest, total);
    for (slong i = 0; i < weights->boxes; i++) {
        slong count = FLINT_MAX(a->counts[i], other ? other->counts[i] : 0);
        if (count == 0)
            continue;
        res->boxes++;
        res->counters += count;
        fmpz_poly_sub(rest, rest, weights->weight + i);
        enclose_ratio(p, weights->weight + i, total, z);
        add_surplus(res->surplus, tangent, real, p);
        mag_max(res->tangent, res->tangent, tangent);
        mag_set_ui(part, count);
        mag_div(part, part, real);
        mag_add(res->time, res->time, part);
        /* sec^count = (1 + tan^2)^(count / 2) */
        mag_log1p(part, tangent);
        mag_mul_ui(part, part, count);
        mag_mul_2exp_si(part, part, -1);
        mag_exp(part, part);
        mag_mul(res->growth, res->growth, part);
    }
    if (!fmpz_poly_is_zero(rest)) {
        enclose_ratio(p, rest, total, z);
        add_surplus(res->surplus, tangent, real, p);
    }
    mag_clear(tangent);
    mag_clear(real);
    mag_clear(part);
    acb_clear(p);
    fmpz_poly_clear(rest);
}

static void player_size_clear(player_size *size)
{
    mag_clear(size->growth);
    mag_clear(size->time);
    mag_clear(size->tangent);
    mag_clear(size->surplus);
}

/* Counting whole throws costs 2^boxes, and the rates shrink by c = 1 - max(2 surplus, tan^2 / 2).
 */
static void count_whole_throws(player_size *size)
{
    mag_t c, part;
    mag_init(c);
    mag_init(part);
    mag_mul_2exp_si(c, size->surplus, 1);
    mag_mul_2exp_si(part, size->tangent, -1);
    mag_max(part, part, c);
    mag_one(c);
    mag_sub_lower(c, c, part);
    mag_div(size->time, size->time, c);
    /* 1 / c <= exp((1 - c) / c) */
    mag_div(part, part, c);
    mag_mul_ui(part, part, size->counters);
    mag_exp(part, part);
    mag_mul(size->growth, size->growth, part);
    mag_mul_2exp_si(size->growth, size->growth, size->boxes);
    mag_clear(c);
    mag_clear(part);
}

void alice_family_size(mag_t res, const alice_family *family, const alice_alloc_t a,
                       const alice_alloc_t b, const acb_t rectangle)
{
    alice_rule rule = alice_game_rule(family->game);
    player_size first, second;
    player_size_init(&first, family->player, a, rule == ALICE_COMMON ? b : NULL, rectangle);
    player_size_init(&second, family->player + 1, b, NULL, rectangle);
    if (rule == ALICE_COMMON) {
        mag_set(res, first.growth);
    } else if (rule == ALICE_EXPECTATION) {
        mag_mul(res, first.growth, first.time);
        mag_addmul(res, second.growth, second.time);
    } else {
        count_whole_throws(&first);
        count_whole_throws(&second);
        mag_min(res, first.time, second.time);
        mag_mul(res, res, first.growth);
        mag_mul(res, res, second.growth);
        mag_mul_2exp_si(res, res, 1);
    }
    if (!mag_is_finite(first.time) || !mag_is_finite(second.time))
        mag_inf(res);
    player_size_clear(&first);
    player_size_clear(&second);
}

/* Sets res[0..2] to f, and the first two derivatives of log |f|. */
static void log_derivatives(arb_ptr res, const fmpz_poly_t f, const arb_t x)
{
    arb_poly_t shifted;
    arb_t centre, offset;
    arb_poly_init(shifted);
    arb_init(centre);
    arb_init(offset);
    arb_get_mid_arb(centre, x);
    arb_sub(offset, x, centre, BOUND_PREC);
    arb_poly_set_fmpz_poly(shifted, f, BOUND_PREC);
    arb_poly_taylor_shift(shifted, shifted, centre, BOUND_PREC);
    for (int order = 0; order < 3; order++) {
        arb_poly_evaluate(res + order, shifted, offset, BOUND_PREC);
        arb_poly_derivative(shifted, shifted, BOUND_PREC);
        if (order > 0)
            arb_div(res + order, res + order, res, BOUND_PREC);
    }
    arb_submul(res + 2, res + 1, res + 1, BOUND_PREC);
    arb_poly_clear(shifted);
    arb_clear(centre);
    arb_clear(offset);
}

/* With u_i = log p_i, a mean changes by a factor of at most exp((right - left) max |u_i'|). For
 * each unit of the mean, the second derivative is at most
 *
 *     max |u_i'^2 - u_i''| + counters (max u_i' - min u_i')^2 / 4     for the mean,
 *     sum of p_i (u_i'^2 + |u_i''|), misses included                  for each thrower in a race.
 */
void alice_family_curvature(mag_t res, const alice_family *family, slong counters,
                            const fmpq_t left, const fmpq_t right)
{
    const alice_weights *weights = family->player;
    alice_rule rule = alice_game_rule(family->game);
    arb_ptr total = _arb_vec_init(9), own = total + 3, x = total + 6, slopes = x + 1, term = x + 2;
    mag_ptr steepest = _mag_vec_init(3), part = steepest + 1, other = steepest + 2;
    alice_arb_set_ends(x, left, right, BOUND_PREC);
    log_derivatives(total, weights->weight + weights->boxes + 1, x);
    bool positive = true;
    mag_zero(res);
    for (slong i = 0; i <= weights->boxes; i++) {
        if (fmpz_poly_is_zero(weights->weight + i))
            continue;
        log_derivatives(own, weights->weight + i, x);
        /* The total's share of the slopes does not alter their spread. */
        if (i == 0)
            arb_set(slopes, own + 1);
        arb_union(slopes, slopes, own + 1, BOUND_PREC);
        arb_div(own, own, total, BOUND_PREC);
        _arb_vec_sub(own + 1, own + 1, total + 1, 2, BOUND_PREC);
        positive = positive && arb_is_positive(own);
        arb_get_mag(part, own + 1);
        if (i < weights->boxes)
            mag_max(steepest, steepest, part);
        if (rule == ALICE_EXPECTATION) {
            arb_mul(term, own + 1, own + 1, BOUND_PREC);
            arb_sub(term, term, own + 2, BOUND_PREC);
            arb_get_mag(part, term);
            mag_max(res, res, part);
        } else {
            arb_get_mag(other, own + 2);
            mag_addmul(other, part, part);
            arb_get_mag(part, own);
            mag_addmul(res, part, other);
        }
    }
    if (rule == ALICE_EXPECTATION) {
        mag_mul_ui(part, arb_radref(slopes), counters);
        mag_addmul(res, part, arb_radref(slopes));
    }
    mag_mul(part, steepest, arb_radref(x));
    mag_mul_2exp_si(part, part, 1);
    mag_exp(part, part);
    mag_mul(res, res, part);
    mag_mul_2exp_si(res, res, rule == ALICE_SEPARATE);
    if (!positive)
        mag_inf(res);
    _arb_vec_clear(total, 9);
    _mag_vec_clear(steepest, 3);
}
