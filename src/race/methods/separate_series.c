/* Races with separate throws, as a sum over the throw on which the race ends:
 * P(a wins) = sum_t P(T_a = t) P(T_b > t). Keeping only t0 < t <= t1 loses at most
 * P(T_a <= t0) + P(T_b <= t0) + P(T_a > t1) P(T_b > t1). */
#include "base/parallel.h"
#include "race/methods/cdf_block.h"
#include "race/methods/separate_sums.h"
#include "race/outputs.h"

/* The throws between which the race nearly always ends, by a guess. */
typedef struct {
    double first, last;
} span;

static span guess_span(const alice_occupied *players, slong prec)
{
    span throws = {INFINITY, INFINITY};
    for (int i = 0; i < 2; i++) {
        double early, late;
        alice_occupied_log_span(&early, &late, players + i, prec + 4);
        throws.first = fmin(throws.first, fmax(floor(exp(early)), (double)players[i].counters - 1));
        throws.last = fmin(throws.last, exp(late));
    }
    return throws;
}

/* The errors of all the terms add up. */
static slong term_prec(span throws, slong prec)
{
    return prec + (slong)log2(throws.last + 2) + 4;
}

double alice_separate_series_work(const alice_occupied *players, slong count, slong prec,
                                  double enough)
{
    (void)count;
    (void)enough;
    if (prec == 0)
        return INFINITY;
    span throws = guess_span(players, prec);
    if (!(throws.last < ALICE_MOST_THROWS))
        return INFINITY;
    prec = term_prec(throws, prec);
    double middle = (throws.first + throws.last) / 2, length = fmax(throws.last - throws.first, 0);
    double blocks = 1 + length / (double)alice_cdf_block_length((slong)middle, prec);
    return blocks * (alice_cdf_block_work(players, middle, prec) +
                     alice_cdf_block_work(players + 1, middle, prec)) +
           length * (700 + 3 * alice_mul_work((double)prec));
}

typedef struct {
    const alice_occupied *players;
    slong first, prec;
    arb_ptr cleared[2];
} block;

static alice_status fill_block(void *data, slong player, alice_ctx_t ctx)
{
    const block *self = data;
    return alice_cdf_block(self->cleared[player], self->players + player, self->first, self->prec,
                           ctx);
}

/* Adds the races that end on this throw to the chances of a win and a loss, and moves `playing`,
 * each player's chance of not having cleared, on to it. */
static void add_throw(arb_ptr sums, arb_ptr playing, const block *self, slong index)
{
    arb_ptr ending = _arb_vec_init(2);
    for (int i = 0; i < 2; i++) {
        arb_swap(ending + i, playing + i);
        arb_sub_si(playing + i, self->cleared[i] + index, 1, self->prec);
        arb_neg(playing + i, playing + i);
        arb_sub(ending + i, ending + i, playing + i, self->prec);
    }
    arb_addmul(sums + ALICE_WIN, ending, playing + 1, self->prec);
    arb_addmul(sums + ALICE_LOSS, ending + 1, playing, self->prec);
    _arb_vec_clear(ending, 2);
}

alice_status alice_separate_series_from(alice_value_struct *res, const alice_occupied *players,
                                        slong count, slong first, slong prec, alice_ctx_t ctx)
{
    block self = {
        .players = players, .first = first, .prec = term_prec(guess_span(players, prec), prec)};
    arb_ptr sums = _arb_vec_init(6), playing = sums + 2, earlier = sums + 4, later = sums + 5;
    alice_status status = ALICE_OK;
    for (bool started = false, ended = false; !ended && status == ALICE_OK;) {
        slong length = alice_cdf_block_length(self.first, self.prec);
        self.cleared[0] = _arb_vec_init(2 * length);
        self.cleared[1] = self.cleared[0] + length;
        status = alice_parallel_for(fill_block, &self, 2, "summing over throws", ctx);
        for (slong i = 0; i < length && status == ALICE_OK && !ended; i++) {
            add_throw(sums, playing, &self, i);
            if (!started) {
                arb_add(earlier, self.cleared[0], self.cleared[1], self.prec);
                _arb_vec_zero(sums, 2);
                started = true;
            }
            arb_mul(later, playing, playing + 1, self.prec);
            ended = arf_cmpabs_2exp_si(arb_midref(later), -prec) < 0 || arb_contains_zero(later);
        }
        _arb_vec_clear(self.cleared[0], 2 * length);
        self.first += length;
    }

    /* The race ended by the first throw looked at, or outlasts the last, with these chances. */
    alice_value_struct *chances = alice_value_vec_init(2);
    for (int i = 0; i < 2; i++) {
        arb_add_error(sums + i, earlier);
        arb_add_error(sums + i, later);
        alice_value_set_arb(chances + i, sums + i);
    }
    alice_race_outputs(res, count, chances + ALICE_WIN, chances + ALICE_LOSS, self.prec);
    alice_value_vec_clear(chances, 2);
    _arb_vec_clear(sums, 6);
    return status;
}

alice_status alice_separate_series(alice_value_struct *res, const alice_occupied *players,
                                   slong count, slong prec, alice_ctx_t ctx)
{
    slong first = (slong)guess_span(players, prec).first;
    return alice_separate_series_from(res, players, count, first, prec, ctx);
}
