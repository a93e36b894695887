#include <alice/critical.h>
#include <alice/race.h>

#include "base/memory.h"
#include "game/alloc.h"
#include "regions/approach.h"
#include "regions/balls/advantage.h"
#include "regions/ends.h"
#include "regions/range.h"
#include "value/decimal.h"

/* A zero with its multiplicity; an extremum with its value and the sign of the slope before it;
 * or an interval with the sign on it, where an infinite end is marked as such. */
typedef struct {
    alice_value_t first, second;
    slong number;
} entry;

typedef struct {
    entry *entries;
    slong length;
} list;

struct alice_critical_impl {
    char symbol[ALICE_MAX_SYMBOL_LENGTH + 1];
    alice_value_t advantage;
    bool in_balls; /* so that the advantage and the extrema are unknown */
    list zeros, extrema, intervals;
};

static entry *push(list *to, slong number)
{
    to->entries = alice_grow(to->entries, to->length, sizeof *to->entries);
    entry *last = to->entries + to->length++;
    alice_value_init(last->first);
    alice_value_init(last->second);
    last->number = number;
    return last;
}

static void list_clear(list *from)
{
    for (slong i = 0; i < from->length; i++) {
        alice_value_clear(from->entries[i].first);
        alice_value_clear(from->entries[i].second);
    }
    flint_free(from->entries);
}

void alice_critical_init(alice_critical_t res)
{
    res->impl = alice_array(1, sizeof *res->impl);
    alice_value_init(res->impl->advantage);
}

void alice_critical_clear(alice_critical_t res)
{
    alice_value_clear(res->impl->advantage);
    list_clear(&res->impl->zeros);
    list_clear(&res->impl->extrema);
    list_clear(&res->impl->intervals);
    flint_free(res->impl);
}

/* The advantage has no pole on the domain, where it is the sum of a convergent series. */
typedef struct {
    struct alice_critical_impl *res;
    fmpz_poly_q_t advantage, slope;
    bool minimal;
    bool closed[2]; /* the ends of the interval in hand */
} study;

/* How often f, which is not 0, vanishes at a rational. */
static slong order_at(const fmpz_poly_t f, const alice_root *point)
{
    fmpz_poly_t rest;
    fmpz_poly_init(rest);
    fmpz_poly_set(rest, f);
    slong order = 0;
    for (; alice_poly_sign_at(rest, point->lower) == 0; order++)
        fmpz_poly_derivative(rest, rest);
    fmpz_poly_clear(rest);
    return order;
}

static slong order_at_end(const study *self, const fmpz_poly_t f, alice_interval within, int side)
{
    return self->closed[side] && !fmpz_poly_is_zero(f)
               ? order_at(f, side == ALICE_LEFT ? within.left : within.right)
               : 0;
}

static void add_zero(study *self, const alice_root *at, slong multiplicity)
{
    if (multiplicity > 0)
        alice_value_set_end(push(&self->res->zeros, multiplicity)->first, at, self->res->symbol);
}

static int sign_between(const fmpz_poly_q_t f, alice_root *left, alice_root *right)
{
    fmpq_t sample;
    fmpq_init(sample);
    alice_root_between(sample, left, right);
    int sign = alice_poly_sign_at(f->num, sample) * alice_poly_sign_at(f->den, sample);
    fmpq_clear(sample);
    return sign;
}

static alice_status find_zeros(study *self, alice_interval within, alice_ctx_t ctx)
{
    alice_roots zeros = {0};
    alice_status status = alice_roots_isolate(&zeros, self->advantage->num, within.left,
                                              within.right, self->minimal, ctx);
    add_zero(self, within.left, order_at_end(self, self->advantage->num, within, ALICE_LEFT));
    for (slong i = 0; i <= zeros.length && status == ALICE_OK; i++) {
        alice_root *left = i > 0 ? zeros.root + i - 1 : within.left;
        alice_root *right = i < zeros.length ? zeros.root + i : within.right;
        entry *stretch = push(&self->res->intervals, sign_between(self->advantage, left, right));
        alice_value_set_end(stretch->first, left, self->res->symbol);
        alice_value_set_end(stretch->second, right, self->res->symbol);
        if (i < zeros.length)
            add_zero(self, right, right->multiplicity);
    }
    add_zero(self, within.right, order_at_end(self, self->advantage->num, within, ALICE_RIGHT));
    alice_roots_clear(&zeros);
    return status;
}

/* Extrema are usually conjugate, and their values then have one, costly, minimal polynomial. */
static void share_minpoly(const list *extrema)
{
    alice_algebraic *last = extrema->entries[extrema->length - 1].second->impl->algebraic;
    for (slong i = 0; last && i + 1 < extrema->length; i++) {
        const alice_algebraic *earlier = extrema->entries[i].second->impl->algebraic;
        if (earlier)
            alice_algebraic_share_minpoly(last, earlier);
    }
}

static void add_extremum(study *self, const alice_root *at, int slope_before)
{
    entry *extremum = push(&self->res->extrema, slope_before);
    alice_value_set_end(extremum->first, at, self->res->symbol);
    alice_value_set_image(extremum->second, self->advantage, at, self->res->symbol);
    share_minpoly(&self->res->extrema);
}

/* The slope changes sign at its roots of odd multiplicity. */
static alice_status find_extrema(study *self, alice_interval within, alice_ctx_t ctx)
{
    alice_roots level = {0};
    alice_status status = alice_roots_isolate(&level, self->slope->num, within.left, within.right,
                                              self->minimal, ctx);
    for (slong i = 0; i <= level.length && status == ALICE_OK; i++) {
        alice_root *left = i > 0 ? level.root + i - 1 : within.left;
        alice_root *right = i < level.length ? level.root + i : within.right;
        if (i == 0 && order_at_end(self, self->slope->num, within, ALICE_LEFT) % 2)
            add_extremum(self, left, -sign_between(self->slope, left, right));
        slong order = i < level.length ? right->multiplicity
                                       : order_at_end(self, self->slope->num, within, ALICE_RIGHT);
        if (order % 2)
            add_extremum(self, right, sign_between(self->slope, left, right));
    }
    alice_roots_clear(&level);
    return status;
}

static alice_status study_domain(struct alice_critical_impl *res, const alice_range *range,
                                 bool minimal, alice_ctx_t ctx)
{
    const alice_domain *domain = &range->domain;
    study self = {.res = res, .minimal = minimal};
    fmpz_poly_q_init(self.advantage);
    fmpz_poly_q_init(self.slope);
    alice_status status = alice_value_get_fmpz_poly_q(self.advantage, res->advantage, ctx);
    if (status == ALICE_OK)
        fmpz_poly_q_derivative(self.slope, self.advantage);
    for (slong i = 0; i < domain->length && status == ALICE_OK; i++) {
        for (int side = 0; side < 2; side++)
            self.closed[side] = alice_range_is_closed(range, i, side);
        status = find_zeros(&self, domain->interval[i], ctx);
        if (status == ALICE_OK)
            status = find_extrema(&self, domain->interval[i], ctx);
    }
    fmpz_poly_q_clear(self.advantage);
    fmpz_poly_q_clear(self.slope);
    return status;
}

static bool is_at(const alice_zero *zero, const alice_root *end)
{
    return end && alice_zero_is_rational(zero) && alice_root_cmp_fmpq(end, zero->lower) == 0;
}

/* Every zero is simple, so the signs alternate. */
static alice_status add_enclosed(struct alice_critical_impl *res, alice_zeros *zeros,
                                 const alice_function *f, const alice_range *range, slong index,
                                 slong digits, alice_ctx_t ctx)
{
    alice_interval within = range->domain.interval[index];
    entry *stretch = push(&res->intervals, zeros->first_sign);
    alice_value_set_end(stretch->first, within.left, res->symbol);
    alice_status status = ALICE_OK;
    for (slong i = 0; i < zeros->length && status == ALICE_OK; i++) {
        alice_zero *zero = zeros->zero + i;
        bool at_left = is_at(zero, within.left), at_end = at_left || is_at(zero, within.right);
        if (at_end && !alice_range_is_closed(range, index, at_left ? ALICE_LEFT : ALICE_RIGHT))
            continue;
        alice_value_struct *at = push(&res->zeros, 1)->first;
        status = alice_zero_get_value(at, zero, f, digits, ctx);
        if (!at_end) {
            alice_value_set(stretch->second, at);
            stretch = push(&res->intervals, -stretch->number);
            alice_value_set(stretch->first, at);
        }
    }
    alice_value_set_end(stretch->second, within.right, res->symbol);
    return status;
}

/* With ALICE_EXACT it only finds out whether the question needs a range. */
static alice_status study_in_balls(struct alice_critical_impl *res, const alice_game_t game,
                                   const alice_alloc_t a, const alice_alloc_t b,
                                   const alice_range *range, slong digits, alice_ctx_t ctx)
{
    alice_pair pair;
    res->in_balls = true;
    alice_status status = alice_pair_init(&pair, game, a, b, ctx);
    for (slong i = 0; i < range->domain.length && status == ALICE_OK; i++)
        status = alice_pair_zeros(NULL, &pair, range->domain.interval[i], ctx);
    for (slong i = 0; i < range->domain.length && digits > 0 && status == ALICE_OK; i++) {
        alice_zeros zeros = {0};
        status = alice_pair_zeros(&zeros, &pair, range->domain.interval[i], ctx);
        if (status == ALICE_OK)
            status = add_enclosed(res, &zeros, &pair.function.f, range, i, digits, ctx);
        alice_zeros_clear(&zeros);
    }
    alice_pair_clear(&pair);
    return status;
}

/* Where isolating the closed form's roots is sure to be refused, it is refused before that form is
 * found. */
static alice_status afford_study(const alice_game_t game, const alice_alloc_t a,
                                 const alice_alloc_t b, alice_interval within, alice_ctx_t ctx)
{
    alice_status status = alice_alloc_check(a, alice_game_probs(game, 0), ctx);
    if (status == ALICE_OK)
        status = alice_alloc_check(b, alice_game_probs(game, 1), ctx);
    double degree = 0;
    fmpq_t point;
    fmpq_init(point);
    alice_root_between(point, within.left, within.right);
    /* A player who never finishes makes the advantage a constant, whatever the counts. */
    if (status == ALICE_OK && !alice_alloc_is_stuck(a, alice_game_probs(game, 0)) &&
        !alice_alloc_is_stuck(b, alice_game_probs(game, 1)))
        status = alice_guess_degree(&degree, game, a, b, point, ctx);
    fmpq_clear(point);
    return status == ALICE_OK ? alice_roots_afford(degree, 0, ctx) : status;
}

static void restart(alice_critical_t res, const alice_game_t game)
{
    alice_critical_clear(res);
    alice_critical_init(res);
    if (alice_probs_symbols(alice_game_probs(game, 0)) > 0)
        snprintf(res->impl->symbol, sizeof res->impl->symbol, "%s",
                 alice_probs_symbol(alice_game_probs(game, 0), 0));
}

alice_status alice_critical_by(alice_critical_t res, const alice_game_t game, const alice_alloc_t a,
                               const alice_alloc_t b, const fmpq *from, const fmpq *to,
                               slong digits, alice_approach approach, alice_ctx_t ctx)
{
    alice_range range = {0};
    restart(res, game);
    alice_status status = alice_check_digits(digits, ctx);
    if (status == ALICE_OK)
        status = alice_range_set(&range, game, from, to, ctx);
    bool valid = status == ALICE_OK;
    if (valid && approach != ALICE_BY_BALLS) {
        status = afford_study(game, a, b, *range.domain.interval, ctx);
        if (status == ALICE_OK)
            status = alice_advantage(res->impl->advantage, game, a, b, ALICE_EXACT, ctx);
        if (status == ALICE_OK)
            status = study_domain(res->impl, &range, digits == ALICE_EXACT, ctx);
    }
    if (valid && alice_turns_to_balls(approach, status)) {
        alice_refusal exact;
        alice_refusal_keep(&exact, ctx);
        restart(res, game);
        status = study_in_balls(res->impl, game, a, b, &range, digits, ctx);
        status = alice_refusal_settle(&exact, status, digits, ctx);
    }
    alice_range_clear(&range);
    return status;
}

alice_status alice_critical_in_range(alice_critical_t res, const alice_game_t game,
                                     const alice_alloc_t a, const alice_alloc_t b, const fmpq *from,
                                     const fmpq *to, slong digits, alice_ctx_t ctx)
{
    return alice_critical_by(res, game, a, b, from, to, digits, ALICE_BY_EITHER, ctx);
}

alice_status alice_critical(alice_critical_t res, const alice_game_t game, const alice_alloc_t a,
                            const alice_alloc_t b, slong digits, alice_ctx_t ctx)
{
    return alice_critical_by(res, game, a, b, NULL, NULL, digits, ALICE_BY_ALGEBRA, ctx);
}

const char *alice_critical_symbol(const alice_critical_t res)
{
    return res->impl->symbol;
}

const alice_value_struct *alice_critical_advantage(const alice_critical_t res)
{
    return res->impl->in_balls ? NULL : res->impl->advantage;
}

bool alice_critical_is_identically_zero(const alice_critical_t res)
{
    const struct alice_value_impl *advantage = res->impl->advantage->impl;
    return !res->impl->in_balls && advantage->kind == ALICE_RATIONAL &&
           fmpq_is_zero(advantage->rational);
}

slong alice_critical_zeros(const alice_critical_t res)
{
    return res->impl->zeros.length;
}

const alice_value_struct *alice_critical_zero(const alice_critical_t res, slong index)
{
    return res->impl->zeros.entries[index].first;
}

slong alice_critical_multiplicity(const alice_critical_t res, slong index)
{
    return res->impl->zeros.entries[index].number;
}

slong alice_critical_extrema(const alice_critical_t res)
{
    return res->impl->extrema.length;
}

bool alice_critical_is_maximum(const alice_critical_t res, slong index)
{
    return res->impl->extrema.entries[index].number > 0;
}

const alice_value_struct *alice_critical_at(const alice_critical_t res, slong index)
{
    return res->impl->extrema.entries[index].first;
}

const alice_value_struct *alice_critical_value(const alice_critical_t res, slong index)
{
    return res->impl->extrema.entries[index].second;
}

slong alice_critical_intervals(const alice_critical_t res)
{
    return res->impl->intervals.length;
}

const alice_value_struct *alice_critical_from(const alice_critical_t res, slong index)
{
    return alice_value_get_end(res->impl->intervals.entries[index].first);
}

const alice_value_struct *alice_critical_to(const alice_critical_t res, slong index)
{
    return alice_value_get_end(res->impl->intervals.entries[index].second);
}

int alice_critical_sign(const alice_critical_t res, slong index)
{
    return (int)res->impl->intervals.entries[index].number;
}
