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
