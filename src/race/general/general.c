/* The public calls: they check a question, settle its trivial cases, and make values. */
#include <alice/race.h>

#include "game/domain.h"
#include "race/general/formulas.h"
#include "value/value.h"

enum {
    WIN,
    DRAW,
    LOSS
};

typedef struct {
    alice_derivation in;
    alice_general_form form; /* all but its text and holds_from */
    const struct alice_counts_impl *counts;
} question;

bool alice_value_is_general(const alice_value_t value)
{
    return value->impl->general != NULL;
}

#define refuse(q, ...)                                                                             \
    ((q)->in.al->status = alice_fail((q)->in.al->ctx, ALICE_INVALID, __VA_ARGS__))

static bool is_sound(const question *q)
{
    return q->in.al->status == ALICE_OK;
}

/* `other` is the second player's probabilities, or NULL. */
static void begin(question *q, const alice_probs_t p, const alice_probs_struct *other,
                  const alice_counts_t counts, alice_ctx_t ctx)
{
    const alice_symbols *own = &counts->impl->symbols;
    *q = (question){.counts = counts->impl, .form.first_count = p->impl->symbols.count};
    alice_algebra_init(q->in.al, &p->impl->symbols, own, ctx);
    alice_symbols_init(&q->form.symbols);
    alice_symbols_set(&q->form.symbols, &p->impl->symbols);
    q->in.al->status = alice_domain_check(p, other, ctx);
    if (alice_probs_get_dirichlet(NULL, p))
        refuse(q,
               "counts may be symbols only if the probabilities are known; give those as numbers "
               "or symbols, or the counts as numbers");
    for (slong i = 0; i < own->count && is_sound(q); i++) {
        q->in.holds_from[i] = 1;
        slong place = alice_symbols_add(&q->form.symbols, own->name[i]);
        if (place < 0)
            q->in.al->status = alice_fail(ctx, ALICE_LIMIT, "more symbols than the limit of 32");
        else if (place < q->form.first_count)
            refuse(q, "%s stands for both a probability and a count; rename one", own->name[i]);
    }
}

static alice_status end(question *q, slong *holds_from)
{
    if (holds_from)
        memcpy(holds_from, q->in.holds_from, q->counts->symbols.count * sizeof *holds_from);
    alice_status status = q->in.al->status;
    alice_algebra_clear(q->in.al);
    alice_symbols_clear(&q->form.symbols);
    return status;
}

/* NULL if the question has failed. */
static const alice_count *allocation(question *q, slong index, slong boxes)
{
    if (is_sound(q) && (index < 0 || index >= q->counts->length))
        refuse(q, "the list has no allocation %ld", (long)index);
    if (is_sound(q) && q->counts->rows[index].boxes != boxes)
        refuse(q, "an allocation has %ld entries, but there must be %ld",
               (long)q->counts->rows[index].boxes, (long)boxes);
    return is_sound(q) ? q->counts->rows[index].entries : NULL;
}

/* A NULL term is infinite. */
static void put(alice_value_struct *res, question *q, const alice_expr *x)
{
    if (!res || !is_sound(q))
        return;
    if (!x) {
        alice_value_set_infinite(res);
    } else if (x->length == 0) {
        alice_value_set_fmpq(res, x->coefficient);
    } else {
        memcpy(q->form.holds_from, q->in.holds_from, sizeof q->form.holds_from);
        q->form.text = alice_expr_text(q->in.al, x);
        alice_value_set_general(res, &q->form);
        flint_free(q->form.text);
    }
}

static bool has_two_at_most(question *q, const alice_player *player, const char *what)
{
    if (is_sound(q) && player->symbolic_count > 2)
        refuse(q,
               "%s may have symbols in at most two boxes, not %ld; put numbers in the others, as "
               "in a,b,2. Only pmf takes more",
               what, (long)player->symbolic_count);
    return is_sound(q);
}

static alice_moments moments_of(question *q, const alice_probs_t p, slong a, bool wants_variance)
{
    alice_moments res = {0};
    const alice_count *counts = allocation(q, a, p->impl->boxes);
    if (!counts)
        return res;
    alice_player player;
    alice_player_init(&player, &q->in, p, counts);
    if (!player.is_stuck && has_two_at_most(q, &player, "the counts of a mean"))
        res = alice_formula_moments(&player, wants_variance);
    alice_player_clear(&player);
    return res;
}

alice_status alice_general_expect(alice_value_t excess, alice_value_t throws,
                                  alice_value_t variance, slong *holds_from, const alice_probs_t p,
                                  const alice_counts_t counts, slong a, alice_ctx_t ctx)
{
    question q;
    begin(&q, p, NULL, counts, ctx);
    alice_moments moments = moments_of(&q, p, a, variance != NULL);
    put(excess, &q, moments.excess);
    put(throws, &q, moments.throws);
    put(variance, &q, moments.variance);
    return end(&q, holds_from);
}

alice_status alice_general_pmf(alice_value_struct *pmf, alice_value_struct *cdf, slong *holds_from,
                               const alice_probs_t p, const alice_counts_t counts, slong a,
                               slong upto, alice_ctx_t ctx)
{
    if (upto < 0 || upto > ALICE_MAX_UPTO)
        return alice_fail(ctx, upto < 0 ? ALICE_INVALID : ALICE_LIMIT,
                          "the excess must be from 0 to %d", ALICE_MAX_UPTO);
    question q;
    begin(&q, p, NULL, counts, ctx);
    const alice_count *entries = allocation(&q, a, p->impl->boxes);
    if (!entries)
        return end(&q, holds_from);
    alice_player player;
    alice_player_init(&player, &q.in, p, entries);
    alice_value_struct *outputs[] = {pmf, cdf};
    for (slong r = upto; r >= 0 && is_sound(&q); r--)
        for (int k = 0; k < 2; k++)
            if (outputs[k] && alice_algebra_spend(q.in.al, sizeof q.form))
                put(outputs[k] + r, &q,
                    player.is_stuck ? q.in.al->zero : alice_formula_excess(&player, r, k));
    alice_player_clear(&player);
    return end(&q, holds_from);
}

alice_status alice_general_pmf_at(alice_value_t pmf, alice_value_t cdf, slong *holds_from,
                                  const alice_probs_t p, const alice_counts_t counts, slong a,
                                  slong excess, alice_ctx_t ctx)
{
    question q;
    begin(&q, p, NULL, counts, ctx);
    const alice_count *entries = allocation(&q, a, p->impl->boxes), *r = allocation(&q, excess, 1);
    if (!r)
        return end(&q, holds_from);
    alice_player player;
    alice_player_init(&player, &q.in, p, entries);
    /* A symbol that counts no counters may be 0. */
    alice_count counters = alice_player_counters(&player);
    for (slong i = 0; i < ALICE_MAX_SYMBOLS; i++)
        if (r->times[i] > 0 && counters.times[i] == 0)
            q.in.holds_from[i] = 0;
    alice_require(&q.in, *r, 0);
    const alice_expr *chances[2] = {q.in.al->zero, q.in.al->zero};
    bool is_known = player.is_stuck;
    if (!is_known && alice_count_rises(r))
        is_known = alice_formula_any_excess(chances, &player, *r);
    for (int k = 0; k < 2 && !player.is_stuck && !alice_count_rises(r); k++, is_known = true)
        chances[k] = alice_formula_excess(&player, r->offset, k);
    if (!is_known && is_sound(&q))
        refuse(&q, "the excess may be a symbol only if one box is occupied, or two that take every "
                   "throw; give it as a number");
    put(pmf, &q, chances[0]);
    put(cdf, &q, chances[1]);
    alice_player_clear(&player);
    return end(&q, holds_from);
}

static const alice_expr *shorter(alice_algebra *al, const alice_expr *x, const alice_expr *y)
{
    char *left = alice_expr_text(al, x), *right = alice_expr_text(al, y);
    bool keeps_first = strlen(left) <= strlen(right);
    flint_free(left);
    flint_free(right);
    return keeps_first ? x : y;
}

static void refuse_order(question *q, slong box, const alice_count *a, const alice_count *b)
{
    char *left = alice_count_text(a, &q->counts->symbols);
    char *right = alice_count_text(b, &q->counts->symbols);
    refuse(q,
           "in box %ld the order of %.60s and %.60s is open; write the larger as the smaller plus "
           "something, as in a+n,b against a,b+m",
           (long)box + 1, left, right);
    flint_free(left);
    flint_free(right);
}

/* The race ends when the larger counts are cleared, and is lost by her who has more in the box that
 * is cleared last. */
static void common_throws(const alice_expr *res[ALICE_SIDES], question *q, const alice_probs_t p,
                          const alice_count *a, const alice_count *b)
{
    slong boxes = p->impl->boxes;
    alice_count *larger = alice_array(boxes, sizeof *larger);
    int *sides = alice_array(boxes, sizeof *sides);
    bool is_stuck[2] = {false, false}, occurs[ALICE_SIDES] = {false, false, false};
    for (slong i = 0; i < boxes && is_sound(q); i++) {
        alice_count lead = alice_count_sub(a[i], b[i]);
        bool rises = alice_count_rises(&lead), falls = alice_count_falls(&lead);
        if (rises && falls)
            refuse_order(q, i, a + i, b + i);
        sides[i] = rises ? LOSS : falls || lead.offset < 0 ? WIN : lead.offset > 0 ? LOSS : DRAW;
        larger[i] = sides[i] == WIN ? b[i] : a[i];
        alice_count smaller = sides[i] == WIN ? a[i] : b[i];
        bool is_dead = p->impl->weight[i].length == 0;
        alice_require(&q->in, smaller, is_dead);
        alice_require(&q->in, alice_count_sub(larger[i], smaller), sides[i] != DRAW);
        is_stuck[0] |= is_dead && alice_count_is_occupied(a + i);
        is_stuck[1] |= is_dead && alice_count_is_occupied(b + i);
        occurs[sides[i]] |= alice_count_is_occupied(larger + i);
    }
    alice_algebra *al = q->in.al;
    alice_player player;
    alice_player_init(&player, &q->in, p, larger);
    if (player.is_stuck) {
        res[is_stuck[0] == is_stuck[1] ? DRAW : is_stuck[0] ? LOSS : WIN] = al->one;
    } else if (occurs[WIN] + occurs[DRAW] + occurs[LOSS] <= 1) {
        res[occurs[WIN] ? WIN : occurs[LOSS] ? LOSS : DRAW] = al->one;
    } else if (has_two_at_most(q, &player, "with common throws the counts")) {
        const alice_expr *last[ALICE_SIDES];
        alice_formula_last(last, &player, sides);
        for (int k = 0; k < ALICE_SIDES; k++) {
            const alice_expr *others = alice_expr_add(al, last[(k + 1) % 3], last[(k + 2) % 3]);
            res[k] = shorter(al, last[k], alice_expr_complement(al, others));
        }
    }
    alice_player_clear(&player);
    flint_free(larger);
    flint_free(sides);
}

static void separate_throws(const alice_expr *res[ALICE_SIDES], question *q,
                            const alice_game_t game, const alice_count *a, const alice_count *b)
{
    alice_algebra *al = q->in.al;
    alice_player players[2];
    alice_player_init(players, &q->in, alice_game_probs(game, 0), a);
    alice_player_init(players + 1, &q->in, alice_game_probs(game, 1), b);
    bool swaps = players[1].symbolic_count > 0;
    const alice_player *first = players + swaps, *second = players + !swaps;
    int wins = swaps ? LOSS : WIN, loses = swaps ? WIN : LOSS;
    alice_count against = alice_player_counters(second);
    if (first->symbolic_count != 1 || second->symbolic_count != 0) {
        refuse(q, "with separate throws one box of one player may have symbols, as in n,1 against "
                  "2,1; with common throws two boxes may");
    } else if (first->is_stuck || second->is_stuck || against.offset == 0) {
        res[!second->is_stuck ? loses : first->is_stuck ? DRAW : wins] = al->one;
    } else {
        const alice_expr *ahead[2];
        alice_formula_race(ahead, first, second);
        res[wins] = ahead[0];
        res[DRAW] = alice_expr_sub(al, ahead[1], ahead[0]);
        res[loses] = alice_expr_complement(al, ahead[1]);
    }
    alice_player_clear(players);
    alice_player_clear(players + 1);
}

/* Returns the value of the race. */
static const alice_expr *race(const alice_expr *res[ALICE_SIDES], question *q,
                              const alice_game_t game, slong a, slong b)
{
    alice_algebra *al = q->in.al;
    const alice_probs_struct *p = alice_game_probs(game, 0);
    const alice_count *first = allocation(q, a, p->impl->boxes);
    const alice_count *second = allocation(q, b, alice_game_probs(game, 1)->impl->boxes);
    res[WIN] = res[DRAW] = res[LOSS] = al->zero;
    if (!second)
        return al->zero;
    if (alice_game_rule(game) == ALICE_SEPARATE) {
        separate_throws(res, q, game, first, second);
        return alice_expr_sub(al, res[WIN], res[LOSS]);
    }
    common_throws(res, q, p, first, second);
    const alice_expr *decided = alice_expr_complement(al, res[DRAW]);
    const alice_expr *by_wins = alice_expr_sub(al, alice_expr_times(al, res[WIN], 2), decided);
    const alice_expr *by_losses = alice_expr_sub(al, decided, alice_expr_times(al, res[LOSS], 2));
    return shorter(al, shorter(al, by_wins, by_losses), alice_expr_sub(al, res[WIN], res[LOSS]));
}

alice_status alice_general_payoff(alice_value_t value, alice_value_t win, alice_value_t draw,
                                  alice_value_t loss, slong *holds_from, const alice_game_t game,
                                  const alice_counts_t counts, slong a, slong b, alice_ctx_t ctx)
{
    if (alice_game_rule(game) == ALICE_EXPECTATION)
        return alice_fail(ctx, ALICE_INVALID, "a race needs common or separate throws");
    question q;
    begin(&q, alice_game_probs(game, 0), alice_game_probs(game, 1), counts, ctx);
    const alice_expr *chances[ALICE_SIDES];
    put(value, &q, race(chances, &q, game, a, b));
    put(win, &q, chances[WIN]);
    put(draw, &q, chances[DRAW]);
    put(loss, &q, chances[LOSS]);
    return end(&q, holds_from);
}

static const alice_expr *lead_in_mean(question *q, const alice_probs_t p, slong a, slong b)
{
    const alice_expr *own = moments_of(q, p, a, false).throws;
    const alice_expr *other = moments_of(q, p, b, false).throws;
    if (is_sound(q) && !(own && other))
        q->in.al->status = alice_fail(q->in.al->ctx, ALICE_UNDEFINED,
                                      "a mean is infinite, so the means have no difference");
    return own && other ? alice_expr_sub(q->in.al, other, own) : q->in.al->zero;
}

/* The negative terms go to the right, and a lone term on either side loses its coefficient. */
static void put_equation(alice_value_t left, alice_value_t right, question *q, const alice_expr *x)
{
    alice_algebra *al = q->in.al;
    const alice_expr_list *terms = alice_expr_summands(x);
    alice_expr_list signs[2] = {{0}, {0}};
    for (slong i = 0; i < (terms ? terms->length : 1); i++) {
        const alice_expr *each = terms ? terms->at[i] : x;
        bool is_negative = fmpq_sgn(each->coefficient) < 0;
        alice_expr_append(signs + is_negative, alice_expr_times(al, each, is_negative ? -1 : 1));
    }
    const alice_expr *sides[] = {alice_expr_sum(al, signs), alice_expr_sum(al, signs + 1)};
    bool swaps = sides[0]->length == 0;
    alice_expr *scale = alice_expr_new(al, 0);
    if (sides[swaps]->length > 0 && sides[!swaps]->length == 0)
        fmpq_inv(scale->coefficient, sides[swaps]->coefficient);
    put(left, q, alice_expr_mul(al, sides[swaps], scale));
    put(right, q, alice_expr_mul(al, sides[!swaps], scale));
}

alice_status alice_general_advantage(alice_value_t advantage, alice_value_t left,
                                     alice_value_t right, slong *holds_from,
                                     const alice_game_t game, const alice_counts_t counts, slong a,
                                     slong b, alice_ctx_t ctx)
{
    question q;
    begin(&q, alice_game_probs(game, 0), alice_game_probs(game, 1), counts, ctx);
    const alice_expr *chances[ALICE_SIDES];
    const alice_expr *lead = alice_game_rule(game) == ALICE_EXPECTATION
                                 ? lead_in_mean(&q, alice_game_probs(game, 0), a, b)
                                 : race(chances, &q, game, a, b);
    put(advantage, &q, lead);
    put_equation(left, right, &q, lead);
    return end(&q, holds_from);
}
