/* Races with separate throws that one player is all but sure to win. The slow one wins with the
 * chance sum_t P(T_slow = t) P(T_quick > t), and draws likewise. Each term is found to its own
 * size, and a stretch of throws is left out where a bound shows that it adds nothing. */
#include "base/memory.h"
#include "race/methods/separate_sums.h"
#include "race/methods/tilt.h"
#include "race/outputs.h"

typedef struct {
    const alice_occupied *slow, *quick;
    alice_tilt cleared;  /* the slow player has finished */
    alice_tilt *playing; /* the quick one has not: one for each box that may be her first unclear */
    arb_t win, draw;
    slong prec;
} upset;

static int slow_player(const alice_occupied *players)
{
    double early[2], late;
    for (int i = 0; i < 2; i++)
        alice_occupied_log_span(early + i, &late, players + i, 1);
    return early[1] > early[0];
}

/* An upset comes no later than the slow player's usual finish, and is spread no wider. */
double alice_separate_upset_work(const alice_occupied *players, slong count, slong prec,
                                 double enough)
{
    (void)count;
    (void)enough;
    const alice_occupied *slow = players + slow_player(players);
    double early, late;
    alice_occupied_log_span(&early, &late, slow, prec);
    if (alice_occupied_is_sure(players) || alice_occupied_is_sure(players + 1) ||
        !(exp(late) < ALICE_MOST_THROWS / 4))
        return INFINITY;
    double blocks = 4 + (exp(late) - exp(early)) / sqrt(4 * (double)prec * exp(late));
    return blocks * alice_tilt_work(players[0].length + players[1].length + 2, exp(late), 3 * prec);
}

static void tilt_to(upset *self, slong throws)
{
    self->cleared = alice_tilt_at(self->slow, self->slow->length, throws);
    for (slong i = 0; i < self->quick->length; i++)
        self->playing[i] = alice_tilt_at(self->quick, i, throws - 1);
}

static void bound_playing(mag_t res, const upset *self, slong throws)
{
    mag_t part;
    mag_init(part);
    mag_zero(res);
    for (slong i = 0; i < self->quick->length; i++) {
        alice_tilt_bound(part, self->playing + i, throws);
        mag_add(res, res, part);
    }
    mag_clear(part);
}

/* P(T_slow <= t) P(T_quick >= t) is at least what throw t adds to a win or a draw. */
static void bound_term(mag_t res, const upset *self, slong throws)
{
    mag_t cleared;
    mag_init(cleared);
    alice_tilt_bound(cleared, &self->cleared, throws);
    bound_playing(res, self, throws - 1);
    mag_mul(res, res, cleared);
    mag_clear(cleared);
}

static bool is_rising(const upset *self, slong throws)
{
    mag_ptr terms = _mag_vec_init(2);
    bound_term(terms, self, throws);
    bound_term(terms + 1, self, throws + 1);
    bool rising = mag_cmp(terms, terms + 1) < 0;
    _mag_vec_clear(terms, 2);
    return rising;
}

static bool is_within(const mag_t x, slong bits, const mag_t unit)
{
    mag_t most;
    mag_init(most);
    mag_mul_2exp_si(most, unit, bits);
    bool within = mag_cmp(x, most) <= 0;
    mag_clear(most);
    return within;
}

/* Counts the part as an error, if it is small enough or `anyway`. Says whether it did. */
static bool neglect(upset *self, const mag_t part, bool anyway)
{
    mag_t sum;
    mag_init(sum);
    arb_get_mag(sum, self->win);
    bool neglected = anyway || is_within(part, -self->prec, sum);
    if (neglected) {
        arb_add_error_mag(self->win, part);
        arb_add_error_mag(self->draw, part);
    }
    mag_clear(sum);
    return neglected;
}

/* The bound at the block's ends may be 2^prec times that in its middle. */
static alice_status add_block(upset *self, slong first, slong last, alice_ctx_t ctx)
{
    slong length = last - first + 2, prec = 2 * self->prec + 2 * (slong)FLINT_BIT_COUNT(last);
    arb_ptr cleared = _arb_vec_init(2 * length), playing = cleared + length;
    alice_status status =
        alice_tilt_add_block(cleared, &self->cleared, first - 1, length, prec, ctx);
    for (slong i = 0; i < self->quick->length && status == ALICE_OK; i++)
        status = alice_tilt_add_block(playing, self->playing + i, first - 1, length, prec, ctx);
    for (slong i = 0; i + 1 < length && status == ALICE_OK; i++) {
        arb_sub(cleared + i, cleared + i + 1, cleared + i, prec);
        arb_sub(playing + i, playing + i, playing + i + 1, prec);
        arb_addmul(self->win, cleared + i, playing + i + 1, prec);
        arb_addmul(self->draw, cleared + i, playing + i, prec);
    }
    _arb_vec_clear(cleared, 2 * length);
    return status;
}

/* A log-convex bound is greatest at an end. The larger half goes first, to raise the sum. */
static alice_status add_throws(upset *self, slong first, slong last, alice_ctx_t ctx)
{
    slong middle = first + (last - first) / 2;
    mag_ptr most = _mag_vec_init(2), other = most + 1;
    tilt_to(self, middle);
    bound_term(most, self, first);
    bound_term(other, self, last);
    mag_max(most, most, other);
    mag_mul_ui(other, most, last - first + 1);
    bool neglected = neglect(self, other, false);
    bound_term(other, self, middle);
    bool is_block = first == last || is_within(most, self->prec, other);
    _mag_vec_clear(most, 2);

    alice_status status = alice_progress(ctx, "summing over throws", -1);
    if (status != ALICE_OK || neglected)
        return status;
    if (is_block)
        return add_block(self, first, last, ctx);
    const slong halves[2][2] = {{first, middle}, {middle + 1, last}};
    int larger = is_rising(self, middle);
    status = add_throws(self, halves[larger][0], halves[larger][1], ctx);
    return status == ALICE_OK ? add_throws(self, halves[!larger][0], halves[!larger][1], ctx)
                              : status;
}

/* The throws after `last` add no more than P(T_quick > last). */
static alice_status add_all_throws(upset *self, alice_ctx_t ctx)
{
    mag_t later;
    mag_init(later);
    alice_status status = ALICE_OK;
    bool ended = false;
    for (slong first = self->slow->counters, last = 2 * first; status == ALICE_OK && !ended;
         last *= 2) {
        bool is_last = (double)last > ALICE_MOST_THROWS;
        tilt_to(self, last);
        if (!is_last && is_rising(self, last))
            continue;
        bound_playing(later, self, last);
        status = add_throws(self, first, last, ctx);
        ended = neglect(self, later, is_last);
        first = last + 1;
    }
    mag_clear(later);
    return status;
}

alice_status alice_separate_upset(alice_value_struct *res, const alice_occupied *players,
                                  slong count, slong prec, alice_ctx_t ctx)
{
    int slow = slow_player(players);
    upset self = {.slow = players + slow, .quick = players + !slow, .prec = prec + 12};
    self.playing = alice_array(self.quick->length, sizeof *self.playing);
    arb_init(self.win);
    arb_init(self.draw);
    alice_status status = add_all_throws(&self, ctx);

    alice_value_struct *wins = alice_value_vec_init(2);
    alice_value_set_arb(wins + slow, self.win);
    arb_add(self.win, self.win, self.draw, self.prec);
    arb_neg(self.win, self.win);
    alice_value_set_near(wins + !slow, &(fmpq){1, 1}, self.win, self.prec);
    alice_race_outputs(res, FLINT_MIN(count, ALICE_OUT_DRAW), wins, wins + 1, self.prec);
    if (count > ALICE_OUT_DRAW)
        alice_value_set_arb(res + ALICE_OUT_DRAW, self.draw);
    alice_value_vec_clear(wins, 2);
    arb_clear(self.win);
    arb_clear(self.draw);
    flint_free(self.playing);
    return status;
}
