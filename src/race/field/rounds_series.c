/* Separate throws and turns, as a sum over the rounds in balls. The bounds on the rounds left out
 * are questions:series. */
#include "base/memory.h"
#include "base/parallel.h"
#include "race/field/methods.h"
#include "race/field/round.h"
#include "race/methods/cdf_block.h"

/* Rounds are counted in words, with room to spare. */
static const double max_rounds = (double)(WORD_MAX >> 12);

/* The players' distribution functions on one block of rounds. It begins with no length. */
typedef struct {
    const alice_occupied *players;
    slong count, prec, first, length;
    arb_ptr cleared;
} blocks;

static void blocks_clear(blocks *self)
{
    _arb_vec_clear(self->cleared, self->count * self->length);
}

static alice_status fill_block(void *data, slong player, alice_ctx_t ctx)
{
    const blocks *self = data;
    return alice_cdf_block(self->cleared + player * self->length, self->players + player,
                           self->first, self->prec, ctx);
}

/* Moves the chances after a round to before it, and sets those after round t, which only rises. */
static alice_status move_to(alice_elem *before, alice_elem *after, blocks *self, slong t,
                            alice_ctx_t ctx)
{
    alice_status status = alice_poll(ctx);
    if (status == ALICE_OK && t >= self->first + self->length) {
        blocks_clear(self);
        self->first = t;
        self->length = alice_cdf_block_length(t, self->prec);
        self->cleared = _arb_vec_init(self->count * self->length);
        status = alice_parallel_for(fill_block, self, self->count, "summing over rounds", ctx);
    }
    for (slong j = 0; j < self->count && status == ALICE_OK; j++) {
        alice_elem_swap(before + j, after + j);
        arb_sub_si(after[j].ball, self->cleared + j * self->length + (t - self->first), 1,
                   self->prec);
        arb_neg(after[j].ball, after[j].ball);
    }
    return status;
}

static bool is_negligible(const arb_t chance, slong bits)
{
    return arf_cmpabs_2exp_si(arb_midref(chance), -bits) < 0 || arb_contains_zero(chance);
}

/* The rounds between which the race nearly always ends, and by which all finish, by a guess. */
typedef struct {
    double first, end, last;
} span;

static span guess_span(const alice_field *field, slong prec)
{
    span rounds = {INFINITY, INFINITY, 0};
    for (const alice_occupied *own = field->players; own < field->players + field->size; own++) {
        double early, late;
        alice_occupied_log_span(&early, &late, own, prec + 4);
        rounds.first = fmin(rounds.first, fmax(floor(exp(early)), (double)own->counters - 1));
        rounds.end = fmin(rounds.end, exp(late));
        rounds.last = fmax(rounds.last, exp(late));
    }
    return rounds;
}

/* The tails of the times are multiplied by means, and the chances of a large field are small. */
static slong tail_prec_for(const alice_field *field, slong prec)
{
    return prec + (slong)FLINT_BIT_COUNT(field->all.length) +
           2 * (slong)FLINT_BIT_COUNT(field->size);
}

static slong term_prec(const alice_field *field, slong prec)
{
    return prec + (slong)log2(fmin(guess_span(field, prec).last, max_rounds) + 2) +
           (slong)FLINT_BIT_COUNT(field->size) + 4;
}

double alice_rounds_series_work(const alice_occupied *all, slong count, slong prec, double enough)
{
    (void)enough;
    const alice_field *field = alice_field_of(all);
    if (prec == 0)
        return INFINITY;
    prec = tail_prec_for(field, prec);
    span rounds = guess_span(field, prec);
    double last = count > alice_field_length_index(field) + 1 ? rounds.last : rounds.end;
    if (!(last < max_rounds))
        return INFINITY;
    prec = term_prec(field, prec);
    double middle = (rounds.first + last) / 2, length = fmax(last - rounds.first, 0), work = 0;
    for (slong j = 0; j < field->size; j++)
        work += alice_cdf_block_work(field->players + j, middle, prec);
    double product = 80 + alice_mul_work((double)prec);
    return work * (1 + length / (double)alice_cdf_block_length((slong)middle, prec)) +
           length * 3 * (double)field->size * product +
           fmax(rounds.end - rounds.first, 0) / sqrt((double)field->size) *
               alice_round_products(field->size, field->throws) * product;
}

/* Clearing the boxes one after another would take longer. */
static void bound_mean(mag_t res, const alice_occupied *boxes)
{
    mag_ptr wait = _mag_vec_init(2), weight = wait + 1;
    mag_zero(res);
    for (slong i = 0; i < boxes->length; i++) {
        mag_set_fmpz(wait, alice_occupied_total(boxes));
        mag_set_fmpz_lower(weight, alice_occupied_weight(boxes, i));
        mag_div(wait, wait, weight);
        mag_mul_ui(wait, wait, boxes->box[i].count);
        mag_add(res, res, wait);
    }
    _mag_vec_clear(wait, 2);
}

typedef struct {
    const alice_field *field;
    alice_ring ring;
    alice_round round;
    blocks cdfs;
    alice_elem *sums;
    slong count, now, tail_prec;
    arb_t last; /* the sum for the time of the last player */
} series;

/* Adds the chance that somebody is playing after the present round, and goes on to the next. */
static alice_status advance(series *self, alice_ctx_t ctx)
{
    arb_t somebody, nobody_yet;
    arb_init(somebody);
    arb_init(nobody_yet);
    for (slong j = 0; j < self->field->size; j++) {
        arb_sub_si(nobody_yet, somebody, 1, self->ring.prec);
        arb_submul(somebody, nobody_yet, self->round.after[j].ball, self->ring.prec);
    }
    arb_add(self->last, self->last, somebody, self->ring.prec);
    arb_clear(somebody);
    arb_clear(nobody_yet);
    return move_to(self->round.before, self->round.after, &self->cdfs, ++self->now, ctx);
}

/* Sums the rounds until the race is nearly always over, and adds the later ones as error. */
static alice_status sum_race(series *self, alice_ctx_t ctx)
{
    const alice_field *field = self->field;
    slong chances = alice_field_length_index(field);
    alice_elem *one = alice_elems_init(2, &self->ring);
    arb_struct *playing = one[1].ball;
    alice_elem_one(one, &self->ring);
    alice_status status;
    do {
        status = advance(self, ctx);
        alice_round_add(self->sums, self->count, &self->round, one);
        arb_one(playing);
        for (slong j = 0; j < field->size; j++)
            arb_mul(playing, playing, self->round.after[j].ball, self->ring.prec);
    } while (status == ALICE_OK && !is_negligible(playing, self->tail_prec));

    for (slong i = 0; i < FLINT_MIN(self->count, chances); i++) {
        if (i < field->size)
            alice_elem_divexact(self->sums + i, self->round.scale, &self->ring);
        arb_add_error(self->sums[i].ball, playing);
    }
    mag_ptr least = _mag_vec_init(2), size = least + 1;
    mag_inf(least);
    for (slong j = 0; j < field->size; j++) {
        bound_mean(size, field->players + j);
        mag_min(least, least, size);
    }
    arb_get_mag(size, playing);
    mag_mul(size, size, least);
    arb_add_error_mag(self->sums[chances].ball, size);
    _mag_vec_clear(least, 2);
    alice_elems_clear(one, 2, &self->ring);
    return status;
}

/* Goes on until all have nearly always finished. */
static alice_status sum_stragglers(series *self, alice_ctx_t ctx)
{
    const alice_field *field = self->field;
    alice_status status = ALICE_OK;
    for (slong j = 0; j < field->size; j++)
        while (status == ALICE_OK && !is_negligible(self->round.after[j].ball, self->tail_prec))
            status = advance(self, ctx);
    mag_ptr mean = _mag_vec_init(2), playing = mean + 1;
    for (slong j = 0; j < field->size; j++) {
        bound_mean(mean, field->players + j);
        arb_get_mag(playing, self->round.after[j].ball);
        mag_addmul(arb_radref(self->last), mean, playing);
    }
    _mag_vec_clear(mean, 2);
    return status;
}

alice_status alice_rounds_series_from(alice_value_struct *res, const alice_field *field,
                                      slong count, slong first, slong tail_prec, slong prec,
                                      alice_ctx_t ctx)
{
    slong chances = alice_field_length_index(field), working = term_prec(field, prec);
    series self = {.field = field,
                   .ring = alice_ring_for(&field->all.probs->symbols, working),
                   .cdfs = {field->players, field->size, working, 0, 0, NULL},
                   .count = count,
                   .now = first,
                   .tail_prec = tail_prec};
    alice_round_init(&self.round, field->size, field->throws, &self.ring);
    self.sums = alice_elems_init(chances + 2, &self.ring);
    arb_t earlier;
    arb_init(earlier);
    arb_init(self.last);
    alice_status status = move_to(self.round.before, self.round.after, &self.cdfs, first, ctx);
    arb_set_si(earlier, field->size);
    for (slong j = 0; j < field->size; j++)
        arb_sub(earlier, earlier, self.round.after[j].ball, 2 * working);
    if (status == ALICE_OK)
        status = sum_race(&self, ctx);
    if (status == ALICE_OK && count > chances + 1)
        status = sum_stragglers(&self, ctx);
    arb_swap(self.sums[chances + 1].ball, self.last);

    for (slong i = 0; i < count; i++) {
        arb_struct *sum = self.sums[i].ball;
        if (i == chances)
            arb_mul_si(earlier, earlier, first, working);
        if (i >= chances)
            arb_add_si(sum, sum, first, working);
        arb_add_error(sum, earlier);
        if (field->throws != ALICE_THROWS_TURNS || i / field->size != ALICE_FIELD_TIE)
            alice_value_set_arb(res + i, sum);
    }
    arb_clear(earlier);
    arb_clear(self.last);
    alice_elems_clear(self.sums, chances + 2, &self.ring);
    alice_round_clear(&self.round);
    blocks_clear(&self.cdfs);
    return status;
}

alice_status alice_rounds_series(alice_value_struct *res, const alice_occupied *all, slong count,
                                 slong prec, alice_ctx_t ctx)
{
    const alice_field *field = alice_field_of(all);
    prec = tail_prec_for(field, prec);
    return alice_rounds_series_from(res, field, count, (slong)guess_span(field, prec).first, prec,
                                    prec, ctx);
}

alice_status alice_shares_by_round(arb_ptr *res, slong *length, const alice_occupied *opponents,
                                   slong count, alice_throws throws, slong bits, slong most,
                                   alice_ctx_t ctx)
{
    slong prec = bits + (slong)(FLINT_BIT_COUNT(most) + FLINT_BIT_COUNT(count)) + 8;
    alice_ring ring = alice_ring_for(&opponents->probs->symbols, prec);
    blocks cdfs = {opponents, count, prec, 0, 0, NULL};
    alice_round round;
    alice_round_init(&round, count + 1, throws, &ring);
    alice_elem *one = alice_elems_init(2, &ring), *share = one + 1;
    alice_elem_one(one, &ring);
    alice_elem_one(round.before, &ring);
    for (slong j = 1; j <= count; j++)
        alice_elem_one(round.after + j, &ring);
    *res = NULL;
    *length = 0;
    alice_status status = ALICE_OK;
    while (status == ALICE_OK && (*length == 0 || !is_negligible(*res + *length - 1, bits))) {
        status = *length < most
                     ? move_to(round.before + 1, round.after + 1, &cdfs, *length, ctx)
                     : alice_fail(ctx, ALICE_LIMIT,
                                  "the search would follow a race for over %ld throws", (long)most);
        arb_zero(share->ball);
        alice_round_add(share, 1, &round, one);
        *res = alice_grow(*res, *length, sizeof **res);
        arb_init(*res + *length);
        arb_div(*res + (*length)++, share->ball, round.scale->ball, prec);
    }
    alice_elems_clear(one, 2, &ring);
    alice_round_clear(&round);
    blocks_clear(&cdfs);
    return status;
}
