/* Walks up the symbol's range: solves the game just past the last cutoff, and proves how far that
 * solution holds. Nothing rests on the choice of samples. */
#include "base/memory.h"
#include "regions/cutoffs/methods.h"
#include "regions/cutoffs/strategy.h"

enum {
    STRIDE_BITS = 8
};

typedef struct {
    alice_cutoffs_struct *res;
    const alice_game_struct *game;
    slong counters, digits;
    bool screened;
    /* The piece that is still growing, if `open`, and the strategy of the last interval. */
    alice_span piece;
    bool open;
    alice_alloc_struct *allocs;
    fmpz_poly_q_struct *chances;
    slong support;
} sweep;

static void close_piece(sweep *state)
{
    if (!state->open)
        return;
    alice_value_struct *ends = alice_value_vec_init(2);
    for (int side = 0; side < 2; side++) {
        alice_root *end = alice_span_end(&state->piece, side);
        if (end && state->digits == ALICE_EXACT)
            alice_root_minimise(end);
        alice_value_set_end(ends + side, end, alice_cutoffs_symbol(state->res));
    }
    alice_cutoffs_add_piece(state->res, ends + ALICE_LEFT, ends + ALICE_RIGHT);
    alice_value_vec_clear(ends, 2);
    state->open = false;
}

static void add_interval(const sweep *state)
{
    const alice_symbols *symbols = &alice_game_probs(state->game, 0)->impl->symbols;
    fmpz_mpoly_struct *parts = alice_mpoly_vec_init(2, symbols->ring);
    alice_value_t chance;
    alice_value_init(chance);
    alice_cutoffs_add_interval(state->res);
    for (slong i = 0; i < state->support; i++) {
        fmpz_mpoly_set_fmpz_poly(parts, state->chances[i].num, 0, symbols->ring);
        fmpz_mpoly_set_fmpz_poly(parts + 1, state->chances[i].den, 0, symbols->ring);
        alice_value_set_quotient(chance, parts, parts + 1, 1, symbols);
        alice_cutoffs_add_play(state->res, state->allocs + i, chance);
    }
    alice_value_clear(chance);
    alice_mpoly_vec_clear(parts, 2, symbols->ring);
}

static void forget_strategy(sweep *state)
{
    if (state->support == 0)
        return;
    alice_alloc_vec_clear(state->allocs, state->support);
    alice_poly_q_vec_clear(state->chances, state->support);
}

/* Makes the mix the strategy in force, and says whether it differs from the last. */
static bool adopt_strategy(sweep *state, const alice_class_mix *mix, bool spread,
                           const alice_payoff_table *table)
{
    fmpz_poly_t total;
    fmpz_poly_init(total);
    slong support = 0;
    for (slong k = 0; k < mix->length; k++) {
        fmpz_poly_add(total, total, mix->weight + k);
        support += spread ? table->members[mix->leader[k]] : 1;
    }
    alice_alloc_struct *allocs = alice_alloc_vec_init(support);
    fmpz_poly_q_struct *chances = alice_poly_q_vec_init(support);
    bool same = support == state->support;
    for (slong i = 0, at = 0; i < table->length; i++) {
        for (slong k = 0; k < mix->length; k++) {
            if (mix->leader[k] != (spread ? table->leader[i] : i))
                continue;
            const alice_alloc_struct *a = table->alloc + i;
            alice_alloc_set_counts(allocs + at, a->counts, a->boxes);
            fmpz_poly_set(chances[at].num, mix->weight + k);
            fmpz_poly_scalar_mul_si(chances[at].den, total,
                                    spread ? table->members[mix->leader[k]] : 1);
            fmpz_poly_q_canonicalise(chances + at);
            same = same && fmpz_poly_q_equal(chances + at, state->chances + at) &&
                   memcmp(a->counts, state->allocs[at].counts, a->boxes * sizeof(slong)) == 0;
            at++;
        }
    }
    fmpz_poly_clear(total);
    forget_strategy(state);
    state->allocs = allocs;
    state->chances = chances;
    state->support = support;
    return !same;
}

static void record(sweep *state, alice_span *span, const alice_class_mix *mix, bool spread,
                   const alice_payoff_table *table)
{
    if (adopt_strategy(state, mix, spread, table)) {
        bool adjacent = state->open;
        close_piece(state);
        add_interval(state);
        /* The old piece's end may have found its minimal polynomial by now. */
        if (adjacent)
            alice_span_set_end(span, ALICE_LEFT, alice_span_end(&state->piece, ALICE_RIGHT));
    }
    if (!state->open)
        alice_span_set_end(&state->piece, ALICE_LEFT, alice_span_end(span, ALICE_LEFT));
    alice_span_set_end(&state->piece, ALICE_RIGHT, alice_span_end(span, ALICE_RIGHT));
    state->open = true;
}

/* A simple rational in the span, and near its left end if that is finite. */
static void choose_sample(fmpq_t res, alice_span *span)
{
    alice_root *left = alice_span_end(span, ALICE_LEFT);
    alice_root_between(res, left, alice_span_end(span, ALICE_RIGHT));
    if (!left || fmpq_cmp(left->upper, res) >= 0)
        return;
    alice_root near;
    alice_root_init(&near);
    fmpq_sub(res, res, left->upper);
    fmpq_div_2exp(res, res, STRIDE_BITS);
    fmpq_add(res, res, left->upper);
    alice_root_set_fmpq(&near, res);
    alice_root_between(res, left, &near);
    alice_root_clear(&near);
}

/* Finds a mix that is optimal from the left end of `rest`, and ends `span` where it stops being
 * so. `point` is left inside. Each failed sample brings the next nearer to that end. */
static alice_status first_stretch(alice_span *span, alice_class_mix *mix, fmpq_t point,
                                  alice_span *rest, alice_payoff_table *table, alice_ctx_t ctx)
{
    alice_span search;
    alice_root sample;
    alice_span_init(&search, alice_span_end(rest, ALICE_LEFT), alice_span_end(rest, ALICE_RIGHT));
    alice_root_init(&sample);
    alice_status status = ALICE_OK;
    while (status == ALICE_OK) {
        bool holds;
        choose_sample(point, &search);
        for (int side = 0; side < 2; side++)
            alice_span_set_end(span, side, alice_span_end(rest, side));
        status = alice_class_mix_guess(mix, &holds, table, point, ctx);
        if (status == ALICE_OK && holds)
            status = alice_class_mix_prove(span, &holds, mix, true, table, point, ctx);
        if (holds && alice_span_cmp(span, ALICE_LEFT, rest, ALICE_LEFT) == 0)
            break;
        alice_root_set_fmpq(&sample, point);
        alice_span_set_end(&search, ALICE_RIGHT, holds ? span->end + ALICE_LEFT : &sample);
    }
    alice_span_clear(&search);
    alice_root_clear(&sample);
    return status;
}

/* Whether the leaders alone fail somewhere in the span, so that whole classes must be played. */
static alice_status must_spread(bool *res, alice_span *span, const alice_class_mix *mix,
                                alice_payoff_table *table, const fmpq_t point, alice_ctx_t ctx)
{
    *res = false;
    for (slong k = 0; k < mix->length; k++)
        *res = *res || table->members[mix->leader[k]] > 1;
    if (!*res)
        return ALICE_OK;
    alice_span part;
    alice_span_init(&part, alice_span_end(span, ALICE_LEFT), alice_span_end(span, ALICE_RIGHT));
    bool holds;
    alice_status status = alice_class_mix_prove(&part, &holds, mix, false, table, point, ctx);
    *res = !holds || alice_span_cmp(&part, ALICE_LEFT, span, ALICE_LEFT) != 0 ||
           alice_span_cmp(&part, ALICE_RIGHT, span, ALICE_RIGHT) != 0;
    alice_span_clear(&part);
    return status;
}

/* Covers an interval on which one table of allocations suffices. */
static alice_status sweep_cell(sweep *state, const alice_root *left, const alice_root *right,
                               alice_ctx_t ctx)
{
    alice_span rest, span;
    alice_payoff_table table;
    alice_class_mix mix = {0};
    fmpq_t point;
    alice_span_init(&rest, left, right);
    alice_span_init(&span, NULL, NULL);
    fmpq_init(point);

    choose_sample(point, &rest);
    alice_status status =
        alice_payoff_table_init(&table, state->game, state->counters, point, state->screened, ctx);
    while (status == ALICE_OK) {
        bool spread = false;
        status = first_stretch(&span, &mix, point, &rest, &table, ctx);
        if (status == ALICE_OK)
            status = must_spread(&spread, &span, &mix, &table, point, ctx);
        if (status != ALICE_OK)
            break;
        record(state, &span, &mix, spread, &table);
        if (alice_span_cmp(&span, ALICE_RIGHT, &rest, ALICE_RIGHT) == 0)
            break;
        alice_span_set_end(&rest, ALICE_LEFT, span.end + ALICE_RIGHT);
    }

    alice_payoff_table_clear(&table);
    alice_class_mix_clear(&mix);
    alice_span_clear(&rest);
    alice_span_clear(&span);
    fmpq_clear(point);
    return status;
}

/* The points of the interval at which two boxes that are not identical are equally likely. */
static alice_status find_crossings(alice_roots *res, const struct alice_probs_impl *p,
                                   const alice_interval *range, alice_ctx_t ctx)
{
    fmpz_poly_t first, difference;
    alice_roots zeros = {0};
    fmpz_poly_init(first);
    fmpz_poly_init(difference);
    alice_status status = ALICE_OK;
    for (slong i = 0; i < p->boxes && status == ALICE_OK; i++) {
        fmpz_mpoly_get_fmpz_poly(first, p->weight + i, 0, p->symbols.ring);
        status = alice_poll(ctx);
        for (slong j = 0; j < i && status == ALICE_OK; j++) {
            fmpz_mpoly_get_fmpz_poly(difference, p->weight + j, 0, p->symbols.ring);
            fmpz_poly_sub(difference, difference, first);
            status = alice_roots_isolate(&zeros, difference, range->left, range->right, true, ctx);
            for (slong k = 0; k < zeros.length; k++)
                alice_root_set(alice_roots_push(res), zeros.root + k);
            alice_roots_clear(&zeros);
        }
        alice_roots_sort(res);
    }
    fmpz_poly_clear(first);
    fmpz_poly_clear(difference);
    return status;
}

alice_status alice_cutoffs_sweep(alice_cutoffs_t res, const alice_game_t game,
                                 const alice_domain *domain, slong counters, slong digits,
                                 bool screened, alice_ctx_t ctx)
{
    sweep state = {
        .res = res, .game = game, .counters = counters, .digits = digits, .screened = screened};
    alice_span_init(&state.piece, NULL, NULL);
    alice_status status = ALICE_OK;
    for (slong i = 0; i < domain->length && status == ALICE_OK; i++) {
        const alice_interval *range = domain->interval + i;
        /* Between crossings the sorted allocations stay the same. Common throws need all. */
        alice_roots crossings = {0};
        if (alice_game_rule(game) != ALICE_COMMON)
            status = find_crossings(&crossings, alice_game_probs(game, 0)->impl, range, ctx);
        for (slong k = 0; k <= crossings.length && status == ALICE_OK; k++)
            status = sweep_cell(&state, k > 0 ? crossings.root + k - 1 : range->left,
                                k < crossings.length ? crossings.root + k : range->right, ctx);
        if (status == ALICE_OK)
            close_piece(&state);
        alice_roots_clear(&crossings);
    }
    alice_span_clear(&state.piece);
    forget_strategy(&state);
    return status;
}
