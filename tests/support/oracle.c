#include "oracle.h"

#include "support.h"

/* A player's states are numbered in mixed radix, from 0 (cleared) to the allocation itself. The
 * last box is an extra, empty one for the throws that miss. */
typedef struct {
    slong boxes, states;
    const slong *counts;
    fmpq *p;
} chain;

static chain chain_of(const alice_probs_t p, const alice_alloc_t a)
{
    chain self = {a->boxes + 1, 1, a->counts, _fmpq_vec_init(a->boxes + 1)};
    assert_ok(alice_probs_get_fmpq(self.p, p, test_ctx));
    fmpq_one(self.p + a->boxes);
    for (slong i = 0; i < a->boxes; i++) {
        self.states *= a->counts[i] + 1;
        fmpq_sub(self.p + a->boxes, self.p + a->boxes, self.p + i);
    }
    return self;
}

static slong after_throw(const chain *self, slong state, slong box)
{
    if (box == self->boxes - 1)
        return state;
    slong stride = 1;
    for (slong i = 0; i < box; i++)
        stride *= self->counts[i] + 1;
    return state / stride % (self->counts[box] + 1) > 0 ? state - stride : state;
}

bool oracle_expect(fmpq_t mean, fmpq_t variance, const alice_probs_t p, const alice_alloc_t a)
{
    chain self = chain_of(p, a);
    fmpq *first = _fmpq_vec_init(self.states), *second = _fmpq_vec_init(self.states);
    fmpq_t moving;
    fmpq_init(moving);
    bool finite = true;
    for (slong state = 1; state < self.states && finite; state++) {
        fmpq_zero(moving);
        fmpq_one(first + state);
        for (slong i = 0; i < self.boxes; i++) {
            slong next = after_throw(&self, state, i);
            if (next == state)
                continue;
            fmpq_add(moving, moving, self.p + i);
            fmpq_addmul(first + state, self.p + i, first + next);
            fmpq_addmul(second + state, self.p + i, second + next);
        }
        finite = !fmpq_is_zero(moving);
        if (finite) {
            /* With T = 1 + T', E T^2 = 2 E T - 1 + E T'^2. */
            fmpq_div(first + state, first + state, moving);
            fmpq_add(second + state, second + state, first + state);
            fmpq_add(second + state, second + state, first + state);
            fmpq_sub_si(second + state, second + state, 1);
            fmpq_div(second + state, second + state, moving);
        }
    }
    fmpq_set(mean, first + self.states - 1);
    fmpq_set(variance, second + self.states - 1);
    fmpq_submul(variance, mean, mean);
    fmpq_clear(moving);
    _fmpq_vec_clear(first, self.states);
    _fmpq_vec_clear(second, self.states);
    _fmpq_vec_clear(self.p, self.boxes);
    return finite;
}

void oracle_pmf(fmpq *res, const alice_probs_t p, const alice_alloc_t a, slong upto)
{
    chain self = chain_of(p, a);
    slong excess = 0;
    for (slong i = 0; i < a->boxes; i++)
        excess -= a->counts[i];
    fmpq *now = _fmpq_vec_init(self.states);
    fmpq_one(now + self.states - 1);
    for (; excess <= upto; excess++) {
        if (excess >= 0)
            fmpq_set(res + excess, now);
        fmpq *next = _fmpq_vec_init(self.states);
        for (slong state = 1; state < self.states; state++)
            for (slong i = 0; i < self.boxes; i++)
                fmpq_addmul(next + after_throw(&self, state, i), now + state, self.p + i);
        _fmpq_vec_clear(now, self.states);
        now = next;
    }
    _fmpq_vec_clear(now, self.states);
    _fmpq_vec_clear(self.p, self.boxes);
}

/* The chance that the first player clears strictly first. */
static void chance_to_win(fmpq_t res, const chain *own, const chain *other, bool common)
{
    slong width = other->states, states = own->states * width;
    fmpq *win = _fmpq_vec_init(states);
    fmpq_t moving, chance;
    fmpq_init(moving);
    fmpq_init(chance);
    for (slong state = 0; state < states; state++) {
        slong x = state / width, y = state % width;
        if (x == 0 || y == 0) {
            fmpq_set_si(win + state, y != 0, 1);
            continue;
        }
        fmpq_zero(moving);
        for (slong i = 0; i < own->boxes; i++)
            for (slong j = common ? i : 0; j < (common ? i + 1 : other->boxes); j++) {
                slong next = after_throw(own, x, i) * width + after_throw(other, y, j);
                if (next == state)
                    continue;
                fmpq_set(chance, own->p + i);
                if (!common)
                    fmpq_mul(chance, chance, other->p + j);
                fmpq_add(moving, moving, chance);
                fmpq_addmul(win + state, chance, win + next);
            }
        if (!fmpq_is_zero(moving))
            fmpq_div(win + state, win + state, moving);
    }
    fmpq_set(res, win + states - 1);
    fmpq_clear(moving);
    fmpq_clear(chance);
    _fmpq_vec_clear(win, states);
}

void oracle_payoff(fmpq_t win, fmpq_t loss, const alice_game_t game, const alice_alloc_t a,
                   const alice_alloc_t b)
{
    chain first = chain_of(alice_game_probs(game, 0), a);
    chain second = chain_of(alice_game_probs(game, 1), b);
    bool common = alice_game_rule(game) == ALICE_COMMON;
    chance_to_win(win, &first, &second, common);
    chance_to_win(loss, &second, &first, common);
    _fmpq_vec_clear(first.p, first.boxes);
    _fmpq_vec_clear(second.p, second.boxes);
}

/* The players' states are the digits of one number, the first player's lowest. */
typedef struct {
    chain *each;
    slong players;
    alice_throws throws;
} crowd;

/* Takes outcome number `outcome` of a round, and sets its chance. */
static slong after_round(fmpq_t chance, const crowd *all, slong state, slong outcome)
{
    slong next = 0, stride = 1, boxes = all->each->boxes;
    fmpq_one(chance);
    for (const chain *own = all->each; own < all->each + all->players; own++) {
        next += stride * after_throw(own, state / stride % own->states, outcome % boxes);
        stride *= own->states;
        if (own == all->each || all->throws != ALICE_THROWS_COMMON)
            fmpq_mul(chance, chance, own->p + outcome % boxes);
        if (all->throws != ALICE_THROWS_COMMON)
            outcome /= boxes;
    }
    return next;
}

/* If some are clear, or else if `is_frozen` all, gives them the prize and returns true. */
static bool award(fmpq *res, const crowd *all, slong state, bool is_frozen)
{
    slong m = all->players, winners = 0;
    for (slong j = 0; j < m; state /= all->each[j++].states)
        if (state % all->each[j].states == 0 && (winners == 0 || all->throws != ALICE_THROWS_TURNS))
            fmpq_set_si(res + j, ++winners, 1);
    if (winners == 0 && !is_frozen)
        return false;
    for (slong j = 0, sharing = winners > 0 ? winners : m; j < m; j++)
        if (winners == 0 || !fmpq_is_zero(res + j)) {
            fmpq_set_si(res + j, 1, sharing);
            fmpq_one(res + (sharing == 1 ? m : 2 * m) + j);
        }
    return true;
}

void oracle_race(fmpq *res, const alice_probs_t p, alice_throws throws,
                 const alice_alloc_struct *allocs, slong players)
{
    crowd all = {flint_malloc(players * sizeof(chain)), players, throws};
    slong states = 1, outcomes = 1, width = 3 * players + 2, stuck = 0;
    for (slong j = 0; j < players; j++) {
        all.each[j] = chain_of(p, allocs + j);
        states *= all.each[j].states;
        outcomes *= j == 0 || throws != ALICE_THROWS_COMMON ? all.each->boxes : 1;
        stuck += !oracle_expect(res, res + 1, p, allocs + j);
    }
    fmpq *table = _fmpq_vec_init(states * width + 2), *moving = table + states * width;
    fmpq *chance = moving + 1;
    for (slong state = 0; state < states; state++) {
        fmpq *row = table + state * width;
        slong first = award(row, &all, state, false) ? width - 1 : 0;
        fmpq_zero(moving);
        for (slong outcome = 0; outcome < outcomes; outcome++) {
            slong next = after_round(chance, &all, state, outcome);
            if (next == state)
                continue;
            fmpq_add(moving, moving, chance);
            for (slong i = first; i < width; i++)
                fmpq_addmul(row + i, chance, table + next * width + i);
        }
        if (fmpq_is_zero(moving) && first == 0)
            award(row, &all, state, true);
        for (slong i = first; i < width && !fmpq_is_zero(moving); i++) {
            fmpq_add_si(row + i, row + i, i >= 3 * players);
            fmpq_div(row + i, row + i, moving);
        }
    }
    for (slong i = 0; i < width; i++)
        fmpq_set(res + i, table + (states - 1) * width + i);
    if (stuck == players)
        fmpq_set_si(res + width - 2, -1, 1);
    if (stuck > 0)
        fmpq_set_si(res + width - 1, -1, 1);
    _fmpq_vec_clear(table, states * width + 2);
    for (slong j = 0; j < players; j++)
        _fmpq_vec_clear(all.each[j].p, all.each[j].boxes);
    flint_free(all.each);
}
