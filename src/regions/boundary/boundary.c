#include <alice/boundary.h>
#include <alice/race.h>

#include "base/memory.h"
#include "game/probs.h"
#include "regions/boundary/chord.h"
#include "value/decimal.h"
#include "value/value.h"

struct alice_boundary_impl {
    alice_symbols symbols;
    alice_value_t polynomial;
    alice_factored_t parts;
    alice_value_struct *factors; /* the parts as values */
    alice_shape shape;
    slong curve;
    alice_value_struct *chord;
};

static void boundary_init(alice_boundary_t res, const alice_symbols *symbols)
{
    struct alice_boundary_impl *tie = res->impl = alice_array(1, sizeof *res->impl);
    alice_symbols_init(&tie->symbols);
    if (symbols)
        alice_symbols_set(&tie->symbols, symbols);
    alice_value_init(tie->polynomial);
    alice_factored_init(tie->parts);
    tie->factors = alice_value_vec_init(0);
    tie->curve = -1;
    tie->chord = alice_value_vec_init(ALICE_CHORD_VALUES);
}

void alice_boundary_init(alice_boundary_t res)
{
    boundary_init(res, NULL);
}

void alice_boundary_clear(alice_boundary_t res)
{
    struct alice_boundary_impl *tie = res->impl;
    alice_value_clear(tie->polynomial);
    alice_value_vec_clear(tie->factors, tie->parts->num);
    alice_value_vec_clear(tie->chord, ALICE_CHORD_VALUES);
    alice_factored_clear(tie->parts, tie->symbols.ring);
    alice_symbols_clear(&tie->symbols);
    flint_free(tie);
}

static bool is_whole_simplex(const alice_game_t game)
{
    const struct alice_probs_impl *p = alice_game_probs(game, 0)->impl;
    const fmpz_mpoly_ctx_struct *ring = p->symbols.ring;
    return game->impl->symmetric && !alice_probs_has_misses(alice_game_probs(game, 0)) &&
           p->boxes == 3 && alice_symbols_free(&p->symbols) == 2 &&
           fmpz_mpoly_is_one(p->total, ring) && fmpz_mpoly_is_gen(p->weight, 0, ring) &&
           fmpz_mpoly_is_gen(p->weight + 1, 1, ring);
}

/* The sign at a point near (1,0,0) inside the triangle, where no denominator vanishes. */
static int sign_near_corner(const fmpz_mpoly_t f, const alice_symbols *symbols)
{
    const fmpq point[3] = {{9899, 10000}, {1, 100}, {1, 10000}};
    fmpq_t value;
    fmpq_init(value);
    alice_mpoly_evaluate(value, f, point, symbols);
    int sign = fmpq_sgn(value);
    fmpq_clear(value);
    return sign;
}

static void set_polynomial(alice_value_t res, const fmpz_mpoly_t f, const alice_symbols *symbols)
{
    fmpz_mpoly_t one;
    fmpz_mpoly_init(one, symbols->ring);
    fmpz_mpoly_one(one, symbols->ring);
    alice_value_set_quotient(res, f, one, 1, symbols);
    fmpz_mpoly_clear(one, symbols->ring);
}

static void sort_by_degree(alice_factored_t parts, const fmpz_mpoly_ctx_t ring)
{
    for (slong i = 1; i < parts->num; i++) {
        for (slong j = i; j > 0; j--) {
            slong rise = fmpz_mpoly_total_degree_si(parts->poly + j, ring) -
                         fmpz_mpoly_total_degree_si(parts->poly + j - 1, ring);
            if (rise > 0 ||
                (rise == 0 && fmpz_mpoly_cmp(parts->poly + j, parts->poly + j - 1, ring) > 0))
                break;
            fmpz_mpoly_swap(parts->poly + j, parts->poly + j - 1, ring);
            fmpz_swap(parts->exp + j, parts->exp + j - 1);
        }
    }
}

/* The advantage is not 0. Its numerator is used up. */
static void set_factors(struct alice_boundary_impl *tie, alice_ratfun_t advantage)
{
    const alice_symbols *symbols = &tie->symbols;
    alice_factor(tie->parts, advantage->num, symbols->ring);
    sort_by_degree(tie->parts, symbols->ring);

    fmpz *content = tie->parts->constant;
    fmpz_abs(content, content);
    fmpz_mul_si(content, content, sign_near_corner(advantage->den, symbols));
    fmpz_mpoly_scalar_divexact_fmpz(advantage->num, advantage->num, content, symbols->ring);
    set_polynomial(tie->polynomial, advantage->num, symbols);

    alice_value_vec_clear(tie->factors, 0);
    tie->factors = alice_value_vec_init(tie->parts->num);
    for (slong i = 0; i < tie->parts->num; i++) {
        fmpz_mpoly_struct *part = tie->parts->poly + i;
        if (sign_near_corner(part, symbols) < 0)
            fmpz_mpoly_neg(part, part, symbols->ring);
        set_polynomial(tie->factors + i, part, symbols);
    }
}

alice_status alice_boundary(alice_boundary_t res, const alice_game_t game, const alice_alloc_t a,
                            const alice_alloc_t b, alice_ctx_t ctx)
{
    const alice_symbols *symbols = &alice_game_probs(game, 0)->impl->symbols;
    alice_boundary_clear(res);
    boundary_init(res, symbols);
    if (!is_whole_simplex(game))
        return alice_fail(ctx, ALICE_INVALID,
                          "a boundary needs three boxes with free probabilities, such as "
                          "p1,p2,p3, that sum to 1 and that both players share");
    alice_value_t advantage;
    alice_ratfun_t quotient;
    alice_value_init(advantage);
    alice_ratfun_init(quotient, symbols->ring);
    alice_status status = alice_advantage(advantage, game, a, b, ALICE_EXACT, ctx);
    if (status == ALICE_OK)
        status = alice_value_get_ratfun(quotient, advantage, symbols->ring, ctx);
    if (status == ALICE_OK && fmpz_mpoly_is_zero(quotient->num, symbols->ring))
        res->impl->shape = ALICE_SHAPE_EVERYWHERE;
    else if (status == ALICE_OK)
        set_factors(res->impl, quotient);
    alice_value_clear(advantage);
    alice_ratfun_clear(quotient, symbols->ring);
    return status;
}

/* Adds the zeros of one factor to the shape so far. */
static alice_status add_factor(struct alice_boundary_impl *tie, slong index, slong digits,
                               alice_ctx_t ctx)
{
    /* Each change of basis takes degree^3 sums of numbers whose length grows with the degree. */
    double degree = fmpz_mpoly_total_degree_si(tie->parts->poly + index, tie->symbols.ring);
    alice_status status = alice_afford(ctx, 0.2 * pow(degree, 4), ALICE_LIMIT, "tracing the curve");
    if (status != ALICE_OK)
        return status;
    alice_curve curve;
    alice_border_point ends[2];
    alice_curve_init(&curve, tie->parts->poly + index, tie->symbols.ring);
    for (int i = 0; i < 4; i++)
        alice_root_init(ends[i / 2].at + i % 2);
    alice_shape shape;
    status = alice_curve_shape(&shape, ends, &curve, ctx);
    if (status == ALICE_OK && shape != ALICE_SHAPE_NONE) {
        tie->shape = tie->shape == ALICE_SHAPE_NONE ? shape : ALICE_SHAPE_SEVERAL;
        tie->curve = tie->shape == ALICE_SHAPE_SEVERAL ? -1 : index;
        if (tie->curve >= 0)
            status = alice_chord_measure(tie->chord, &curve, shape, ends, digits, ctx);
    }
    for (int i = 0; i < 4; i++)
        alice_root_clear(ends[i / 2].at + i % 2);
    alice_curve_clear(&curve);
    return status;
}

alice_status alice_boundary_measure(alice_boundary_t res, slong digits, alice_ctx_t ctx)
{
    struct alice_boundary_impl *tie = res->impl;
    if (digits == ALICE_EXACT)
        return alice_fail(ctx, ALICE_INVALID, "a curve is measured to a number of digits");
    alice_status status = alice_check_digits(digits, ctx);
    if (status != ALICE_OK || tie->shape == ALICE_SHAPE_EVERYWHERE)
        return status;
    if (alice_value_kind(tie->polynomial) == ALICE_RATIONAL &&
        fmpq_is_zero(tie->polynomial->impl->rational))
        return alice_fail(ctx, ALICE_INVALID, "no boundary has been found to measure");
    tie->shape = ALICE_SHAPE_NONE;
    for (slong i = 0; i < tie->parts->num && status == ALICE_OK; i++)
        if (tie->shape != ALICE_SHAPE_SEVERAL)
            status = add_factor(tie, i, digits, ctx);
    if (status != ALICE_OK) {
        tie->shape = ALICE_SHAPE_UNKNOWN;
        tie->curve = -1;
    }
    return status;
}

const alice_value_struct *alice_boundary_polynomial(const alice_boundary_t res)
{
    return res->impl->polynomial;
}

slong alice_boundary_factors(const alice_boundary_t res)
{
    return res->impl->parts->num;
}

const alice_value_struct *alice_boundary_factor(const alice_boundary_t res, slong index)
{
    return res->impl->factors + index;
}

slong alice_boundary_multiplicity(const alice_boundary_t res, slong index)
{
    return fmpz_get_si(res->impl->parts->exp + index);
}

slong alice_boundary_degree(const alice_boundary_t res, slong index)
{
    return fmpz_mpoly_total_degree_si(res->impl->parts->poly + index, res->impl->symbols.ring);
}

alice_shape alice_boundary_shape(const alice_boundary_t res)
{
    return res->impl->shape;
}

slong alice_boundary_curve(const alice_boundary_t res)
{
    return res->impl->curve;
}

static const alice_value_struct *measurement(const alice_boundary_t res, int which)
{
    return res->impl->curve < 0 ? NULL : res->impl->chord + which;
}

const alice_value_struct *alice_boundary_end(const alice_boundary_t res, int end, int box)
{
    return measurement(res, 3 * end + box);
}

const alice_value_struct *alice_boundary_chord(const alice_boundary_t res)
{
    return measurement(res, ALICE_CHORD_LENGTH);
}

const alice_value_struct *alice_boundary_deviation(const alice_boundary_t res)
{
    return measurement(res, ALICE_CHORD_DEVIATION);
}

const alice_value_struct *alice_boundary_relative_deviation(const alice_boundary_t res)
{
    return measurement(res, ALICE_CHORD_RELATIVE);
}
