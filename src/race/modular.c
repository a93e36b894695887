#include "race/modular.h"

#include "algebra/fourier.h"
#include "algebra/power_sum.h"
#include "algebra/residues.h"
#include "base/memory.h"
#include "base/parallel.h"
#include "race/cost.h"

enum {
    /* There is a slot for each possible rate, and a rate's cube fits a word. */
    MAX_TOTAL = 1 << (FLINT_BITS / 4),
    MIN_COUNTERS = 8
};

typedef struct {
    const alice_hand *hand;
    slong total, moments;
    slong *length; /* of each rate's polynomial, or 0 if the rate does not occur */
    slong *row;    /* a number for each rate that occurs */
    slong rates, points, prime_count;
    ulong *primes, *residues;
} expansion;

static slong weight_of(const alice_hand *hand, slong box)
{
    return fmpz_get_si(alice_hand_weight(hand, box));
}

/* The coefficient of t^j / j! at rate r counts, with signs, sequences of j throws into each set
 * of boxes whose weights sum to r, so it is at most 2^boxes r^j. The integers to be lifted are
 * sums of at most n of these, each times at most n r^(m - j), where m is the degree. */
static slong primes_for(const alice_hand *hand, slong rate, slong degree)
{
    /* The cube of the rate gives its logarithm to a third of a bit, from above. */
    ulong cube = (ulong)rate * rate * rate;
    slong bits = (degree / 3 + 1) * (slong)FLINT_BIT_COUNT(cube) + hand->length +
                 2 * (slong)FLINT_BIT_COUNT(hand->counters) + 1;
    return bits / ALICE_FOURIER_PRIME_BITS + 1;
}

static void find_rates(expansion *self)
{
    self->length[0] = 1;
    for (slong i = 0; i < self->hand->length; i++) {
        slong weight = weight_of(self->hand, i), degree = self->hand->box[i].count - 1;
        for (slong r = self->total - weight; r >= 0; r--)
            if (self->length[r] > 0)
                self->length[r + weight] =
                    FLINT_MAX(self->length[r + weight], self->length[r] + degree);
    }
    for (slong r = 0; r <= self->total; r++)
        if (self->length[r] > 0)
            self->row[r] = self->rates++;
}

/* It has no primes yet. Release `length`. */
static expansion expansion_of(const alice_hand *hand)
{
    expansion self = {.hand = hand,
                      .total = fmpz_get_si(alice_hand_total(hand)),
                      .points = alice_fourier_length(hand->counters - hand->length + 1)};
    self.prime_count = primes_for(hand, self.total, hand->counters - hand->length);
    self.length = alice_array(2 * (self.total + 1), sizeof *self.length);
    self.row = self.length + self.total + 1;
    find_rates(&self);
    return self;
}

double alice_modular_work(const alice_hand *hand, slong prec, double enough)
{
    if (prec > 0 || hand->probs->symbols.count > 0 || hand->counters < MIN_COUNTERS ||
        hand->counters > ALICE_FOURIER_MAX_TERMS ||
        fmpz_cmp_si(alice_hand_total(hand), MAX_TOTAL) > 0)
        return INFINITY;
    double boxes = (double)hand->length, lengths = 0;
    double per_prime = 1e4 + boxes * fmpz_get_d(alice_hand_total(hand));
    if (10 * per_prime > enough)
        return INFINITY;
    expansion self = expansion_of(hand);
    for (slong r = 0; r <= self.total; r++)
        lengths += (double)self.length[r];
    flint_free(self.length);
    double points = (double)self.points, rates = (double)self.rates;
    per_prime += points * ((boxes + rates / 2) * (log2(points) + 8) + boxes * rates / 2);
    alice_growth growth = alice_growth_of(hand, 0);
    return (double)self.prime_count * (per_prime + 1000 * rates) +
           alice_memory_work(256 * rates * points) + alice_fractions_work(&growth, rates, lengths);
}

/* The values of -sum_(j < count) (weight t)^j / j!. */
static void set_tail(alice_multiplier *res, slong count, ulong weight, const alice_fourier *plan)
{
    ulong *tail = alice_array(plan->length, sizeof *tail), power = plan->mod.n - 1;
    for (slong j = 0; j < count; j++, power = nmod_mul(power, weight, plan->mod))
        tail[j] = nmod_mul(power, plan->inverse_factorials[j], plan->mod);
    alice_fourier_evaluate(tail, plan);
    alice_fourier_prepare(res, tail, plan);
    flint_free(tail);
}

/* Rates descend, so that a box is used once in each product, as in a knapsack table. */
static void expand(ulong *values, const expansion *self, const alice_fourier *plan)
{
    slong points = self->points;
    alice_multiplier *tail = alice_array(points, sizeof *tail);
    bool *reached = alice_array(self->total + 1, sizeof *reached);
    reached[0] = true;
    for (slong x = 0; x < points; x++)
        values[x] = 1;
    for (slong i = 0; i < self->hand->length; i++) {
        const alice_box *box = self->hand->box + i;
        slong weight = weight_of(self->hand, i);
        if (i == 0 || !alice_boxes_alike(box, box - 1))
            set_tail(tail, box->count, weight, plan);
        for (slong r = self->total - weight; r >= 0; r--) {
            if (!reached[r])
                continue;
            reached[r + weight] = true;
            alice_fourier_addmul(values + self->row[r + weight] * points,
                                 values + self->row[r] * points, tail, points, plan);
        }
    }
    flint_free(tail);
    flint_free(reached);
}

/* For each rate, sum_j c_j (j + moment)! r^(m - j), where c_j multiplies t^j. */
static alice_status find_residues(void *data, slong index, alice_ctx_t ctx)
{
    const expansion *self = data;
    alice_fourier plan;
    alice_fourier_init(&plan, self->primes[index], self->points);
    ulong *values = alice_array(self->rates * self->points, sizeof *values);
    expand(values, self, &plan);
    for (slong r = 1; r <= self->total; r++) {
        if (self->length[r] == 0 || index >= primes_for(self->hand, r, self->length[r] - 1))
            continue;
        ulong *c = values + self->row[r] * self->points;
        slong points = alice_fourier_length(self->length[r]);
        alice_fourier_interpolate(c, points, &plan);
        for (int moment = 0; moment < self->moments; moment++) {
            ulong sum = alice_fourier_integral(c, self->length[r], moment, r, &plan);
            slong slot = moment * self->rates + self->row[r];
            self->residues[slot * self->prime_count + index] = nmod_div(sum, points, plan.mod);
        }
    }
    flint_free(values);
    alice_fourier_clear(&plan);
    return alice_poll(ctx);
}

static alice_status add_terms(alice_value_t res, slong moment, const expansion *self,
                              alice_ctx_t ctx)
{
    alice_power_term *terms = alice_power_terms_init(self->rates - 1);
    for (slong r = 1; r <= self->total; r++) {
        if (self->length[r] == 0)
            continue;
        alice_power_term *term = terms + self->row[r] - 1;
        slong slot = moment * self->rates + self->row[r];
        alice_combine_residues(term->num, 1, self->residues + slot * self->prime_count,
                               self->primes, primes_for(self->hand, r, self->length[r] - 1));
        fmpz_mul_si(term->num, term->num, -self->total);
        fmpz_mul_si(term->num, term->num, moment == 0 ? 1 : 2 * self->total);
        term->base = r;
        term->exponent = self->length[r] + moment;
    }
    alice_status status = alice_power_sum(res, terms, self->rates - 1, ctx);
    alice_power_terms_clear(terms, self->rates - 1);
    return status;
}

alice_status alice_modular_moments(alice_value_struct *res, slong count, const alice_hand *hand,
                                   alice_ctx_t ctx)
{
    expansion self = expansion_of(hand);
    self.moments = count;
    slong slots = count * self.rates;
    self.primes = alice_array((1 + slots) * self.prime_count, sizeof *self.primes);
    self.residues = self.primes + self.prime_count;
    alice_fourier_primes(self.primes, self.prime_count, self.points);
    alice_status status = alice_parallel_if(self.rates * self.points > 4096, find_residues, &self,
                                            self.prime_count, "expanding modulo primes", ctx);
    for (slong moment = 0; moment < count && status == ALICE_OK; moment++)
        status = add_terms(res + moment, moment, &self, ctx);
    flint_free(self.primes);
    flint_free(self.length);
    return status;
}
