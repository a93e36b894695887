/* Exact races with separate throws and small weights, modulo primes. Each pair of rates costs one
 * product of polynomials. The names are those of race:product in paper/proofs/race.tex. */
#include "algebra/fourier.h"
#include "algebra/power_sum.h"
#include "algebra/residues.h"
#include "base/memory.h"
#include "base/parallel.h"
#include "race/cost.h"
#include "race/exppoly.h"
#include "race/problems.h"

#include <flint/nmod_poly.h>

enum {
    /* Each delta fits a word, and is quick to factor. */
    MAX_TOTAL_BITS = 3 * FLINT_BITS / 8,
    VALUES_WORTH_THREADS = 8000
};

/* The pairs of rates that share one delta. */
typedef struct {
    ulong delta;
    slong exponent, primes;
    slong first; /* where its residues begin */
} pole;

/* Player 0 gives the polynomials C. Player 1, who has no more counters, gives E. */
typedef struct {
    const alice_hand *hands[2];
    alice_ring ring;
    alice_exppoly f[2];
    ulong total[2];
    slong rows, columns; /* how many terms of each take part */
    slong points;
    slong sums; /* 1 for the value alone, or 2 for the chances that each player wins */
    pole *poles;
    slong pole_count, *pole_of_pair;
    ulong *primes, *residues;
    slong prime_count, residues_per_sum;
    alice_power_term *terms;
} race;

static ulong rate_of(const race *self, int player, slong index)
{
    return fmpz_get_ui(self->f[player].terms[index].rate->coeffs);
}

/* The numerator is at most 2^(boxes + 1) delta^exponent in size. */
static slong primes_for(const pole *at, slong boxes)
{
    const ulong fraction = 64;
    fmpz_t power;
    fmpz_init_set_ui(power, at->delta);
    fmpz_pow_ui(power, power, fraction);
    double bits = ceil((double)at->exponent * (double)fmpz_bits(power) / (double)fraction);
    fmpz_clear(power);
    return ((slong)bits + boxes + 2) / ALICE_FOURIER_PRIME_BITS + 1;
}

static int by_delta(const void *left, const void *right)
{
    const pole *x = left, *y = right;
    return (x->delta > y->delta) - (x->delta < y->delta);
}

static void find_poles(race *self)
{
    slong pairs = self->rows * self->columns;
    pole *poles = self->poles = alice_array(pairs, sizeof *poles), *last = NULL;
    self->pole_of_pair = alice_array(pairs, sizeof *self->pole_of_pair);
    for (slong pair = 0; pair < pairs; pair++) {
        slong i = pair % self->rows, j = pair / self->rows;
        ulong u = self->total[0] - rate_of(self, 0, i), v = self->total[1] - rate_of(self, 1, j);
        poles[pair] =
            (pole){.delta = self->total[0] * self->total[1] - u * v,
                   .exponent = self->f[0].terms[i].length + self->f[1].terms[j].length - 1,
                   .first = pair};
    }
    qsort(poles, pairs, sizeof *poles, by_delta);
    for (slong k = 0; k < pairs; k++) {
        pole next = poles[k];
        if (!last || last->delta != next.delta) {
            last = poles + self->pole_count++;
            *last = next;
        }
        last->exponent = FLINT_MAX(last->exponent, next.exponent);
        self->pole_of_pair[next.first] = self->pole_count - 1;
    }
    for (pole *at = poles; at < poles + self->pole_count; at++) {
        at->primes = primes_for(at, self->hands[0]->length + self->hands[1]->length);
        at->first = self->residues_per_sum;
        self->residues_per_sum += at->primes;
        self->prime_count = FLINT_MAX(self->prime_count, at->primes);
        self->points = FLINT_MAX(self->points, alice_fourier_length(at->exponent));
    }
}

/* A term's coefficients c_i, and those of its change from one throw to the next, which are
 * (c_(i+1) - r c_i) / W. */
static void reduce_term(ulong *res, ulong *change, const race *self, int player, slong index,
                        const alice_fourier *plan)
{
    const alice_expterm *term = self->f[player].terms + index;
    const nmod_t mod = plan->mod;
    ulong rate = rate_of(self, player, index), inverse = nmod_inv(self->total[player], mod);
    ulong next = 0;
    memset(res, 0, plan->length * sizeof *res);
    memset(change, 0, plan->length * sizeof *change);
    for (slong i = term->length - 1; i >= 0; next = res[i--]) {
        res[i] = fmpz_fdiv_ui(term->coeffs[i].integer, mod.n);
        change[i] = nmod_mul(nmod_sub(next, nmod_mul(res[i], rate, mod), mod), inverse, mod);
    }
}

/* Multiplies coefficient i by factor ratio^i / i!, and takes the values. */
static void evaluate_scaled(ulong *f, slong length, ulong factor, ulong ratio,
                            const alice_fourier *plan)
{
    for (slong i = 0; i < length; i++, factor = nmod_mul(factor, ratio, plan->mod))
        f[i] = nmod_mul(f[i], nmod_mul(factor, plan->inverse_factorials[i], plan->mod), plan->mod);
    alice_fourier_evaluate(f, plan);
}

/* From the d_j, which it uses up, to the values of sign E. */
static void set_dual(alice_multiplier *res, ulong *d, slong length, int sign, ulong product,
                     ulong inverse_v, const alice_fourier *plan)
{
    const nmod_t mod = plan->mod;
    ulong power = 1;
    for (slong j = 0; j < length; j++, power = nmod_mul(power, inverse_v, mod))
        d[j] = nmod_mul(d[j], power, mod);
    _nmod_poly_taylor_shift(d, mod.n - 1, length, mod);
    evaluate_scaled(d, length, sign > 0 ? product : mod.n - product,
                    nmod_mul(product, inverse_v, mod), plan);
    alice_fourier_prepare(res, d, plan);
}

/* What one prime's task holds. Each polynomial is followed by that of its change. */
typedef struct {
    const race *race;
    slong prime_index;
    alice_fourier plan;
    ulong *rows, *scratch;
    alice_multiplier *column;
    ulong v, inverse_v;
} image;

/* A player's chance of winning gains the sum of their term times the change of the other's. */
static void add_pair(const image *self, slong i, slong j)
{
    const race *of = self->race;
    const pole *at = of->poles + of->pole_of_pair[j * of->rows + i];
    if (self->prime_index >= at->primes)
        return;
    const alice_fourier *plan = &self->plan;
    const nmod_t mod = plan->mod;
    slong length = of->f[0].terms[i].length + of->f[1].terms[j].length - 1;
    slong points = alice_fourier_length(length);
    ulong rate = nmod_mul(at->delta, self->inverse_v, mod);
    /* One over a divisor of p - 1 is minus their quotient. */
    ulong scale =
        nmod_mul(mod.n - (mod.n - 1) / points, nmod_pow_ui(self->v, length - 1, mod), mod);
    scale = nmod_mul(scale, nmod_pow_ui(at->delta, at->exponent - length, mod), mod);
    for (slong sum = 0; sum < of->sums; sum++) {
        memset(self->scratch, 0, points * sizeof *self->scratch);
        for (slong player = sum; player < 2; player += of->sums)
            alice_fourier_addmul(self->scratch, self->rows + (2 * i + player) * plan->length,
                                 self->column + (1 - player) * plan->length, points, plan);
        alice_fourier_interpolate(self->scratch, points, plan);
        ulong part = alice_fourier_integral(self->scratch, length, 0, rate, plan);
        ulong *residue = of->residues + sum * of->residues_per_sum + at->first + self->prime_index;
        *residue = nmod_add(*residue, nmod_mul(part, scale, mod), mod);
    }
}

static alice_status find_residues(void *data, slong index, alice_ctx_t ctx)
{
    const race *of = data;
    slong points = of->points;
    image self = {.race = of, .prime_index = index};
    alice_fourier_init(&self.plan, of->primes[index], points);
    self.rows = alice_array(2 * (of->rows + 1) * points, sizeof *self.rows);
    self.scratch = self.rows + 2 * of->rows * points;
    self.column = alice_array(2 * points, sizeof *self.column);
    for (slong i = 0; i < of->rows; i++) {
        ulong *c = self.rows + 2 * i * points;
        reduce_term(c, c + points, of, 0, i, &self.plan);
        for (int change = 0; change < 2; change++)
            evaluate_scaled(c + change * points, of->f[0].terms[i].length, 1, 1, &self.plan);
    }
    alice_status status = ALICE_OK;
    for (slong j = 0; j < of->columns && status == ALICE_OK; j++) {
        self.v = of->total[1] - rate_of(of, 1, j);
        self.inverse_v = nmod_inv(self.v, self.plan.mod);
        reduce_term(self.scratch, self.scratch + points, of, 1, j, &self.plan);
        for (int change = 0; change < 2; change++)
            set_dual(self.column + change * points, self.scratch + change * points,
                     of->f[1].terms[j].length, change || of->sums == 2 ? 1 : -1,
                     of->total[0] * of->total[1], self.inverse_v, &self.plan);
        for (slong i = 0; i < of->rows; i++)
            add_pair(&self, i, j);
        status = alice_poll(ctx);
    }
    flint_free(self.rows);
    flint_free(self.column);
    alice_fourier_clear(&self.plan);
    return status;
}

/* The poles that need equally many primes share the tables that lift their residues. */
static alice_status lift_poles(void *data, slong index, alice_ctx_t ctx)
{
    const race *self = data;
    slong primes = index + 1, term_count = self->sums * self->pole_count, count = 0;
    slong *chosen = alice_array(term_count, sizeof *chosen);
    for (slong i = 0; i < term_count; i++)
        if (self->poles[i % self->pole_count].primes == primes)
            chosen[count++] = i;
    ulong *residues = alice_array(count * primes, sizeof *residues);
    fmpz *lifted = _fmpz_vec_init(count + 1);
    for (slong k = 0; k < count; k++) {
        slong first = chosen[k] / self->pole_count * self->residues_per_sum +
                      self->poles[chosen[k] % self->pole_count].first;
        memcpy(residues + k * primes, self->residues + first, primes * sizeof *residues);
    }
    if (count > 0)
        alice_combine_residues(lifted, count, residues, self->primes, primes);
    for (slong k = 0; k < count; k++) {
        const pole *at = self->poles + chosen[k] % self->pole_count;
        alice_power_term *term = self->terms + chosen[k];
        fmpz_swap(term->num, lifted + k);
        term->base = at->delta;
        term->exponent = at->exponent;
    }
    _fmpz_vec_clear(lifted, count + 1);
    flint_free(residues);
    flint_free(chosen);
    return alice_poll(ctx);
}

static alice_status add_pairs(alice_value_struct *sums, race *self, alice_ctx_t ctx)
{
    find_poles(self);
    slong term_count = self->sums * self->pole_count;
    self->primes =
        alice_array(self->prime_count + self->sums * self->residues_per_sum, sizeof *self->primes);
    self->residues = self->primes + self->prime_count;
    self->terms = alice_power_terms_init(term_count);
    alice_fourier_primes(self->primes, self->prime_count, self->points);
    bool large = self->rows * self->columns * self->points > VALUES_WORTH_THREADS;
    alice_status status = alice_parallel_if(large, find_residues, self, self->prime_count,
                                            "pairing rates modulo primes", ctx);
    if (status == ALICE_OK)
        status =
            alice_parallel_if(large, lift_poles, self, self->prime_count, "lifting residues", ctx);
    for (slong i = 0; i < self->sums && status == ALICE_OK; i++)
        status =
            alice_power_sum(sums + i, self->terms + i * self->pole_count, self->pole_count, ctx);
    alice_power_terms_clear(self->terms, term_count);
    flint_free(self->primes);
    flint_free(self->poles);
    flint_free(self->pole_of_pair);
    return status;
}

static alice_status by_primes(alice_value_struct *res, const void *question, slong count,
                              slong prec, alice_ctx_t ctx)
{
    const alice_hand *hands = question;
    int swapped = hands[0].counters < hands[1].counters;
    race self = {.hands = {hands + swapped, hands + !swapped},
                 .ring = alice_ring_for(&hands->probs->symbols, 0),
                 .sums = count > 1 ? 2 : 1};
    alice_status status = ALICE_OK;
    for (int i = 0; i < 2; i++) {
        self.total[i] = fmpz_get_ui(alice_hand_total(self.hands[i]));
        alice_exppoly_init(self.f + i, &self.ring);
        if (status == ALICE_OK)
            status = alice_exppoly_set_hand(self.f + i, self.hands[i], ctx);
    }
    self.rows = self.f[0].length;
    self.columns = alice_exppoly_lasting(self.f + 1, self.hands[1], self.hands[0]->counters);
    alice_value_struct *sums = alice_value_vec_init(2);
    if (status == ALICE_OK)
        status = add_pairs(sums, &self, ctx);
    /* A term with v = 0 is brief, since the hand is not sure. It goes from (-1)^(boxes + 1) to 0.
     */
    if (self.columns < self.f[1].length)
        alice_value_add_si(sums, self.hands[1]->length % 2 ? -1 : 1, prec);
    if (swapped && self.sums == 1)
        alice_value_neg(sums);
    else if (swapped)
        alice_value_swap(sums, sums + 1);
    alice_separate_outputs(res, count, sums, sums + 1, prec);
    alice_value_vec_clear(sums, 2);
    alice_exppoly_clear(self.f);
    alice_exppoly_clear(self.f + 1);
    return status;
}

static bool applies(const alice_hand *hand)
{
    return hand->probs->symbols.count == 0 && hand->counters <= ALICE_FOURIER_MAX_TERMS / 2 &&
           fmpz_bits(alice_hand_total(hand)) <= MAX_TOTAL_BITS && !alice_hand_is_sure(hand);
}

static double modular_work(const void *question, slong count, slong prec, double enough)
{
    const double least_work = 3e4, per_pair = 600;
    const alice_hand *hands = question;
    if (prec > 0 || enough < least_work || !applies(hands) || !applies(hands + 1))
        return INFINITY;
    alice_shape shape[2];
    alice_growth both = alice_shapes_of(shape, hands, 0, per_pair, enough);
    double sums = count > 1 ? 2 : 1, pairs = shape[0].rates * shape[1].rates;
    double length = shape[0].lengths / shape[0].rates + shape[1].lengths / shape[1].rates;
    double primes = 1 + length * both.bits / ALICE_FOURIER_PRIME_BITS;
    double points = (double)(hands[0].counters + hands[1].counters) * 1.5;
    double per_prime = 1e4 + sums * pairs * (100 + length * (6 + log2(length))) +
                       (shape[0].rates + 3 * shape[1].rates) * points * (20 + 2 * log2(points)) +
                       40 * shape[1].lengths * sqrt(length);
    return least_work + shape[0].work + shape[1].work + pairs * per_pair +
           1.5 * primes * per_prime +
           sums * alice_fractions_work(&both, pairs, pairs * length / 2) / 2 +
           alice_memory_work(256 * (shape[0].rates * points + pairs * (primes + 2)));
}

const alice_method alice_separate_by_primes = {modular_work, by_primes};
