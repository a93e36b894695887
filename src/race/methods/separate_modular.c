/* Exact races with separate throws and small weights, modulo primes. In the names of separate.c,
 * the sum over t of a product of two terms is the integral over x > 0 of
 * C(x) E(x) exp(-delta x / v) / v. Here C(x) = sum c_i x^i / i!, E(x) = M sum e_j (M x / v)^j / j!
 * and sum e_j w^j = sum d_j ((w - 1) / v)^j. So each pair of rates costs one product of
 * polynomials. See race:product in paper/proofs/race.tex. */
#include "base/memory.h"
#include "base/parallel.h"
#include "race/methods/cost.h"
#include "race/methods/exppoly.h"
#include "race/methods/separate_sums.h"
#include "race/outputs.h"
#include "value/poles.h"

#include <flint/nmod_poly.h>

enum {
    /* Each delta fits a word, and is quick to factor. */
    MAX_TOTAL_BITS = 3 * FLINT_BITS / 8,
    VALUES_WORTH_THREADS = 2000000
};

/* Player 0 gives the polynomials C. Player 1, who has no more counters, gives E. */
typedef struct {
    const alice_occupied *players[2];
    alice_ring ring;
    alice_exppoly f[2];
    ulong total[2];
    slong rows, columns; /* how many terms of each take part */
    slong points;
    slong sums; /* 1 for the value alone, or 2 for the chances that each player wins */
    alice_poles poles;
} race;

static ulong rate_of(const race *self, int player, slong index)
{
    return fmpz_get_ui(self->f[player].terms[index].rate->coeffs);
}

static alice_pole pole_of(const race *self, slong row, slong column)
{
    ulong u = self->total[0] - rate_of(self, 0, row), v = self->total[1] - rate_of(self, 1, column);
    return (alice_pole){self->total[0] * self->total[1] - u * v,
                        self->f[0].terms[row].length + self->f[1].terms[column].length - 1};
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
    slong pair = j * of->rows + i;
    if (!alice_poles_wants(&of->poles, pair, self->prime_index))
        return;
    const alice_fourier *plan = &self->plan;
    const nmod_t mod = plan->mod;
    const alice_pole pole = pole_of(of, i, j);
    slong length = pole.exponent, points = alice_fourier_length(length);
    ulong rate = nmod_mul(pole.base, self->inverse_v, mod);
    ulong scale =
        nmod_mul(alice_fourier_inverse(points, plan), nmod_pow_ui(self->v, length - 1, mod), mod);
    for (slong sum = 0; sum < of->sums; sum++) {
        memset(self->scratch, 0, points * sizeof *self->scratch);
        for (slong player = sum; player < 2; player += of->sums)
            alice_fourier_addmul(self->scratch, self->rows + (2 * i + player) * plan->length,
                                 self->column + (1 - player) * plan->length, points, plan);
        alice_fourier_interpolate(self->scratch, points, plan);
        ulong part = alice_fourier_integral(self->scratch, length, 0, rate, plan);
        alice_poles_add(&of->poles, sum, pair, nmod_mul(part, scale, mod), length,
                        self->prime_index, mod);
    }
}

static alice_status find_residues(void *data, slong index, alice_ctx_t ctx)
{
    const race *of = data;
    slong points = of->points;
    image self = {.race = of, .prime_index = index};
    alice_fourier_init(&self.plan, of->poles.primes[index], points);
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

static alice_status add_pairs(alice_value_struct *sums, race *self, alice_ctx_t ctx)
{
    slong pairs = self->rows * self->columns;
    alice_pole *poles = alice_array(pairs, sizeof *poles);
    for (slong pair = 0; pair < pairs; pair++) {
        poles[pair] = pole_of(self, pair % self->rows, pair / self->rows);
        self->points = FLINT_MAX(self->points, alice_fourier_length(poles[pair].exponent));
    }
    /* Each pair of sets of boxes adds at most 1 to a chance, and the value is a difference of two.
     */
    slong bits = self->players[0]->length + self->players[1]->length + 1;
    alice_poles_init(&self->poles, poles, pairs, self->sums, bits, self->points);
    flint_free(poles);
    double values = (double)pairs * (double)self->points * (double)self->poles.prime_count;
    bool large = values > VALUES_WORTH_THREADS;
    alice_status status = alice_parallel_if(large, find_residues, self, self->poles.prime_count,
                                            "pairing rates modulo primes", ctx);
    if (status == ALICE_OK)
        status = alice_poles_sum(sums, &self->poles, large, ctx);
    alice_poles_clear(&self->poles);
    return status;
}

alice_status alice_separate_modular(alice_value_struct *res, const alice_occupied *players,
                                    slong count, slong prec, alice_ctx_t ctx)
{
    int swapped = players[0].counters < players[1].counters;
    race self = {.players = {players + swapped, players + !swapped},
                 .ring = alice_ring_for(&players->probs->symbols, 0),
                 .sums = count > 1 ? 2 : 1};
    alice_status status = ALICE_OK;
    for (int i = 0; i < 2; i++) {
        self.total[i] = fmpz_get_ui(alice_occupied_total(self.players[i]));
        alice_exppoly_init(self.f + i, &self.ring);
        if (status == ALICE_OK)
            status = alice_exppoly_set_boxes(self.f + i, self.players[i], ctx);
    }
    self.rows = self.f[0].length;
    self.columns = alice_exppoly_lasting(self.f + 1, self.players[1], self.players[0]->counters);
    alice_value_struct *sums = alice_value_vec_init(2);
    if (status == ALICE_OK)
        status = add_pairs(sums, &self, ctx);
    /* A term with v = 0 is brief, as the allocation is not sure. It goes from -(-1)^boxes to 0. */
    if (self.columns < self.f[1].length)
        alice_value_add_si(sums, self.players[1]->length % 2 ? -1 : 1, prec);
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

static bool applies(const alice_occupied *boxes)
{
    return boxes->probs->symbols.count == 0 && boxes->counters <= ALICE_FOURIER_MAX_TERMS / 2 &&
           fmpz_bits(alice_occupied_total(boxes)) <= MAX_TOTAL_BITS &&
           !alice_occupied_is_sure(boxes);
}

double alice_separate_modular_work(const alice_occupied *players, slong count, slong prec,
                                   double enough)
{
    const double least_work = 3e4, per_pair = 600;
    if (prec > 0 || enough < least_work || !applies(players) || !applies(players + 1))
        return INFINITY;
    alice_exppoly_size size[2];
    alice_growth both = alice_exppoly_sizes_of(size, players, 0, per_pair, enough);
    double sums = count > 1 ? 2 : 1, pairs = size[0].rates * size[1].rates;
    double length = size[0].lengths / size[0].rates + size[1].lengths / size[1].rates;
    double primes = 1 + length * both.bits / ALICE_FOURIER_PRIME_BITS;
    double points = (double)(players[0].counters + players[1].counters) * 1.5;
    double per_prime = 1e4 + sums * pairs * (100 + length * (6 + log2(length))) +
                       (size[0].rates + 3 * size[1].rates) * points * (20 + 2 * log2(points)) +
                       40 * size[1].lengths * sqrt(length);
    return least_work + size[0].work + size[1].work + pairs * per_pair + 1.5 * primes * per_prime +
           sums * alice_fractions_work(&both, pairs, pairs * length / 2) / 2 +
           alice_memory_work(256 * (size[0].rates * points + pairs * (primes + 2)));
}
