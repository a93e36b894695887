#include "race/methods/mean_modular.h"

#include "base/memory.h"
#include "base/parallel.h"
#include "race/methods/cost.h"
#include "value/poles.h"

enum {
    /* There is a slot for each possible rate. */
    MAX_TOTAL = 1 << (FLINT_BITS / 4),
    MIN_COUNTERS = 8
};

typedef struct {
    const alice_occupied *boxes;
    slong total, moments;
    slong *length; /* of each rate's polynomial, or 0 if the rate does not occur */
    slong *row;    /* a number for each rate that occurs */
    slong rates, points;
    alice_poles poles; /* for each rate but 0 */
} expansion;

static slong weight_of(const alice_occupied *boxes, slong box)
{
    return fmpz_get_si(alice_occupied_weight(boxes, box));
}

static void find_rates(expansion *self)
{
    self->length[0] = 1;
    for (slong i = 0; i < self->boxes->length; i++) {
        slong weight = weight_of(self->boxes, i), degree = self->boxes->box[i].count - 1;
        for (slong r = self->total - weight; r >= 0; r--)
            if (self->length[r] > 0)
                self->length[r + weight] =
                    FLINT_MAX(self->length[r + weight], self->length[r] + degree);
    }
    for (slong r = 0; r <= self->total; r++)
        if (self->length[r] > 0)
            self->row[r] = self->rates++;
}

/* It has no poles yet. Release `length`. */
static expansion expansion_of(const alice_occupied *boxes)
{
    expansion self = {.boxes = boxes,
                      .total = fmpz_get_si(alice_occupied_total(boxes)),
                      .points = alice_fourier_length(boxes->counters - boxes->length + 1)};
    self.length = alice_array(2 * (self.total + 1), sizeof *self.length);
    self.row = self.length + self.total + 1;
    find_rates(&self);
    return self;
}

double alice_modular_work(const alice_occupied *boxes, slong prec, double enough)
{
    if (prec > 0 || boxes->probs->symbols.count > 0 || boxes->counters < MIN_COUNTERS ||
        boxes->counters > ALICE_FOURIER_MAX_TERMS ||
        fmpz_cmp_si(alice_occupied_total(boxes), MAX_TOTAL) > 0)
        return INFINITY;
    double k = (double)boxes->length, lengths = 0;
    double per_prime = 1e4 + k * fmpz_get_d(alice_occupied_total(boxes));
    if (10 * per_prime > enough)
        return INFINITY;
    expansion self = expansion_of(boxes);
    for (slong r = 0; r <= self.total; r++)
        lengths += (double)self.length[r];
    flint_free(self.length);
    double points = (double)self.points, rates = (double)self.rates;
    per_prime += points * ((k + rates / 2) * (log2(points) + 8) + k * rates / 2);
    alice_growth growth = alice_growth_of(boxes, 0);
    double bits = ((double)boxes->counters - k) * log2((double)self.total) + k;
    double primes = 1 + floor(bits / ALICE_FOURIER_PRIME_BITS);
    return primes * (per_prime + 1000 * rates) + alice_memory_work(256 * rates * points) +
           alice_fractions_work(&growth, rates, lengths);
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
    for (slong i = 0; i < self->boxes->length; i++) {
        const alice_box *box = self->boxes->box + i;
        slong weight = weight_of(self->boxes, i);
        if (i == 0 || !alice_box_alike(box, box - 1))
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

/* For each rate, the integral of t^moment times its term. */
static alice_status find_residues(void *data, slong index, alice_ctx_t ctx)
{
    const expansion *self = data;
    alice_fourier plan;
    alice_fourier_init(&plan, self->poles.primes[index], self->points);
    ulong *values = alice_array(self->rates * self->points, sizeof *values);
    expand(values, self, &plan);
    for (slong r = 1; r <= self->total; r++) {
        slong fraction = self->row[r] - 1;
        if (self->length[r] == 0 || !alice_poles_wants(&self->poles, fraction, index))
            continue;
        ulong *c = values + self->row[r] * self->points;
        slong points = alice_fourier_length(self->length[r]);
        alice_fourier_interpolate(c, points, &plan);
        for (int moment = 0; moment < self->moments; moment++) {
            ulong sum = alice_fourier_integral(c, self->length[r], moment, r, &plan);
            sum = nmod_mul(sum, alice_fourier_inverse(points, &plan), plan.mod);
            alice_poles_add(&self->poles, moment, fraction, sum, self->length[r] + moment, index,
                            plan.mod);
        }
    }
    flint_free(values);
    alice_fourier_clear(&plan);
    return alice_poll(ctx);
}

/* The coefficient of t^j / j! at rate r counts, with signs, sequences of j throws into each set
 * of boxes whose weights sum to r, so it is at most 2^boxes r^j. An integral is a sum of at most n
 * of these, each times at most n / r^j. */
static void set_poles(expansion *self)
{
    alice_pole *poles = alice_array(self->rates - 1, sizeof *poles);
    for (slong r = 1; r <= self->total; r++)
        if (self->length[r] > 0)
            poles[self->row[r] - 1] = (alice_pole){r, self->length[r] + self->moments - 1};
    slong bits = self->boxes->length + 2 * (slong)FLINT_BIT_COUNT(self->boxes->counters);
    alice_poles_init(&self->poles, poles, self->rates - 1, self->moments, bits, self->points);
    flint_free(poles);
}

alice_status alice_modular_moments(alice_value_struct *res, slong count,
                                   const alice_occupied *boxes, alice_ctx_t ctx)
{
    expansion self = expansion_of(boxes);
    self.moments = count;
    set_poles(&self);
    bool large = self.rates * self.points > 4096;
    alice_status status = alice_parallel_if(large, find_residues, &self, self.poles.prime_count,
                                            "expanding modulo primes", ctx);
    if (status == ALICE_OK)
        status = alice_poles_sum(res, &self.poles, large, ctx);
    /* With time scaled by the total weight W, the moments are -W and -2 W^2 times the sums. */
    alice_value_t factor;
    alice_value_init(factor);
    for (slong moment = 0; moment < count && status == ALICE_OK; moment++) {
        alice_value_set_si(factor, -self.total * (moment == 0 ? 1 : 2 * self.total));
        alice_value_mul(res + moment, factor, 0);
    }
    alice_value_clear(factor);
    alice_poles_clear(&self.poles);
    flint_free(self.length);
    return status;
}
