/* Races with separate throws: P(a wins) = 1 + sum_t S_a(t) (S_b(t + 1) - S_b(t)), where each
 * S(t) = P(T > t) is a sum of terms c_i C(t, i) u^(t - i) / W^t with u = W - r. Take terms of
 * degrees m and n, the second with d_j, W', r' and v, and let M = W W' and delta = M - u v. They
 * add
 *
 *     W delta^-(m + n + 1) sum_s M^s A_s (delta R_s - r' B_s),
 *
 * where A(x) = sum c_i delta^(m - i) x^i has Taylor coefficients A_s at v, B likewise has B_s at u,
 * and R(x) = (B(x) - B(0)) / x, as Q is for A. See race:separate in paper/proofs/race.tex. */
#include "base/parallel.h"
#include "race/methods/cost.h"
#include "race/methods/exppoly.h"
#include "race/methods/separate_sums.h"
#include "race/problems.h"

static const double work_worth_threads = 1e7, pair_overhead = 2000;

enum {
    BRIEF_PAIRS = 3
};

typedef struct {
    alice_ring ring;
    alice_exppoly f[2];
    slong lasting[2];  /* how many terms of each come before a brief one, if there is one */
    alice_elem *total; /* W, W' and their product M */
    slong sums;        /* 1 for the value alone, or 2 for the chances of a win and a loss */
    alice_value_struct *rows;
} race;

/* One player's part in a pair of rates. */
typedef struct {
    const alice_expterm *term;
    alice_elem *rate, *stay; /* r, and u = W - r */
    alice_elem *a, *q;       /* the Taylor coefficients of A and Q at the other's u */
} side;

static alice_status expand_side(side *own, const side *other, const alice_elem *delta,
                                const alice_ring *ring, alice_ctx_t ctx)
{
    slong m = own->term->length - 1, wanted = FLINT_MIN(m + 1, other->term->length);
    alice_elem *power = alice_elems_init(1, ring);
    alice_elem_one(power, ring);
    for (slong i = m; i > 0; i--) {
        alice_elem_mul(own->q + i - 1, own->term->coeffs + i, power, ring);
        alice_elem_mul(power, power, delta, ring);
    }
    alice_elem_mul(own->a, own->term->coeffs, power, ring);
    alice_elems_clear(power, 1, ring);
    alice_status status = alice_elems_taylor_shift(own->q, m, wanted, other->stay, ring, ctx);
    for (slong s = 0; s < wanted; s++) {
        if (s > 0)
            alice_elem_mul_si(own->a + s, own->q + s - 1, 1, ring);
        alice_elem_addmul(own->a + s, own->q + s, other->stay, ring);
    }
    return status;
}

/* The numerator of what the pair adds to the chance that `own` wins. */
static void winning_part(alice_elem *res, const side *own, const side *other,
                         const alice_elem *delta, const alice_elem *total,
                         const alice_elem *product, const alice_ring *ring)
{
    alice_elem *change = alice_elems_init(1, ring);
    for (slong s = FLINT_MIN(own->term->length, other->term->length) - 1; s >= 0; s--) {
        alice_elem_mul(change, other->a + s, other->rate, ring);
        alice_elem_mul_si(change, change, -1, ring);
        alice_elem_addmul(change, other->q + s, delta, ring);
        alice_elem_mul(res, res, product, ring);
        alice_elem_addmul(res, own->a + s, change, ring);
    }
    alice_elem_mul(res, res, total, ring);
    alice_elems_clear(change, 1, ring);
}

/* Sets res[0], and res[stride] if there are two sums. */
static alice_status add_pair(alice_value_struct *res, slong stride, const race *self,
                             const alice_expterm *const *terms, alice_ctx_t ctx)
{
    const alice_ring *ring = &self->ring;
    alice_elem *scratch = alice_elems_init(7, ring), *parts = scratch + 4, *delta = scratch + 6;
    side sides[2];
    for (slong i = 0; i < 2; i++) {
        const alice_expterm *term = terms[i];
        sides[i] =
            (side){term, scratch + 2 * i, scratch + 2 * i + 1, alice_elems_init(term->length, ring),
                   alice_elems_init(term->length, ring)};
        alice_elem_set_mpoly(sides[i].rate, term->rate, ring);
        alice_elem_sub(sides[i].stay, self->total + i, sides[i].rate, ring);
    }
    /* This is M - u v, written so that balls do not cancel when both rates are small. */
    alice_elem_mul(delta, sides[0].rate, self->total + 1, ring);
    alice_elem_addmul(delta, sides[0].stay, sides[1].rate, ring);

    alice_status status = ALICE_OK;
    for (int i = 0; i < 2 && status == ALICE_OK; i++)
        status = expand_side(sides + i, sides + 1 - i, delta, ring, ctx);
    for (int i = 0; i < 2 && status == ALICE_OK; i++)
        winning_part(parts + i, sides + i, sides + 1 - i, delta, self->total + i, self->total + 2,
                     ring);
    if (self->sums == 1)
        alice_elem_sub(parts, parts, parts + 1, ring);
    slong exponent = sides[0].term->length + sides[1].term->length - 1;
    for (slong i = 0; i < self->sums && status == ALICE_OK; i++)
        status = alice_elem_quotient(res + i * stride, parts + i, delta, exponent, ring, ctx);

    for (int i = 0; i < 2; i++) {
        alice_elems_clear(sides[i].a, sides[i].term->length, ring);
        alice_elems_clear(sides[i].q, sides[i].term->length, ring);
    }
    alice_elems_clear(scratch, 7, ring);
    return status;
}

/* A row for each lasting term of the first player, and one for the brief pairs. */
static slong height_of(const race *self)
{
    return self->lasting[0] + 1;
}

static alice_status add_lasting_pairs(alice_value_struct *res, slong width, const race *self,
                                      slong row, alice_ctx_t ctx)
{
    alice_status status = ALICE_OK;
    for (slong j = 0; j < self->lasting[1] && status == ALICE_OK; j++) {
        const alice_expterm *terms[] = {self->f[0].terms + row, self->f[1].terms + j};
        status = add_pair(res + j, width, self, terms, ctx);
    }
    return status;
}

/* While a brief term lasts, all the other player's terms add up to 1. If both players have one,
 * the pair of them is counted twice, and is taken away. */
static alice_status add_brief_pairs(alice_value_struct *res, slong width, const race *self,
                                    alice_ctx_t ctx)
{
    const alice_expterm *brief[2];
    for (int i = 0; i < 2; i++)
        brief[i] =
            self->lasting[i] < self->f[i].length ? self->f[i].terms + self->lasting[i] : NULL;
    alice_exppoly one;
    alice_exppoly_init(&one, &self->ring);
    alice_elem_mul_si(one.terms->coeffs, one.terms->coeffs, -1, &self->ring);
    const alice_expterm *pairs[BRIEF_PAIRS][2] = {
        {brief[0], brief[1]}, {brief[0], one.terms}, {one.terms, brief[1]}};
    alice_status status = ALICE_OK;
    for (int k = 0; k < BRIEF_PAIRS && status == ALICE_OK; k++)
        if (pairs[k][0] && pairs[k][1])
            status = add_pair(res + k, width, self, pairs[k], ctx);
    for (slong i = 0; i < self->sums; i++)
        alice_value_neg(res + i * width);
    alice_exppoly_clear(&one);
    return status;
}

static alice_status add_row(void *data, slong row, alice_ctx_t ctx)
{
    const race *self = data;
    bool lasting = row < self->lasting[0];
    slong width = lasting ? self->lasting[1] : BRIEF_PAIRS;
    alice_value_struct *pairs = alice_value_vec_init(self->sums * width);
    alice_status status = lasting ? add_lasting_pairs(pairs, width, self, row, ctx)
                                  : add_brief_pairs(pairs, width, self, ctx);
    for (slong i = 0; i < self->sums && status == ALICE_OK; i++)
        status = alice_value_sum(self->rows + i * height_of(self) + row, pairs + i * width, width,
                                 self->ring.prec, ctx);
    alice_value_vec_clear(pairs, self->sums * width);
    return status;
}

static alice_status add_rows(void *data, slong sum, alice_ctx_t ctx)
{
    const race *self = data;
    alice_value_struct *rows = self->rows + sum * height_of(self);
    alice_value_t total;
    alice_value_init(total);
    alice_status status = alice_value_sum(total, rows, height_of(self), self->ring.prec, ctx);
    alice_value_swap(rows, total);
    alice_value_clear(total);
    return status;
}

static slong working_prec(const alice_occupied *players, slong prec)
{
    return alice_exppoly_prec(prec, players[0].length + players[1].length,
                              players[0].counters + players[1].counters);
}

static double exppoly_work(const alice_occupied *players, slong count, slong prec, double enough)
{
    alice_exppoly_size size[2];
    alice_growth both =
        alice_exppoly_sizes_of(size, players, working_prec(players, prec), pair_overhead, enough);
    double orders = 0, brief = fmax(size[0].brief_length, size[1].brief_length);
    double work = size[0].work + size[1].work + size[0].rates * size[1].rates * pair_overhead;
    work += brief * alice_product_work(&both, brief / 2, 0);
    for (int i = 0; i < 2; i++) {
        double length = size[i].squared_lengths / size[i].lengths, partners = size[1 - i].rates;
        double steps = fmin(partners * length / 2, size[1 - i].lengths) * size[i].lengths;
        /* In one symbol the steps are packed. */
        work += steps * (both.symbols == 1 ? 0.25 : 1) * alice_step_work(&both, length / 2, 0) +
                alice_memory_work(2 * length * alice_elem_size(&both, length, 0));
        work += partners * size[i].lengths * (100 + 2 * alice_product_work(&both, length, 0));
        orders += partners * size[i].lengths;
    }
    /* With equal probabilities each denominator comes twice. */
    return work + (count > 1 ? 2 : 1) *
                      alice_fractions_work(&both, size[0].rates * size[1].rates, orders / 2);
}

static alice_status by_exppoly(alice_value_struct *res, const alice_occupied *players, slong count,
                               slong prec, alice_ctx_t ctx)
{
    race self = {.ring = alice_ring_for(&players->probs->symbols, working_prec(players, prec)),
                 .sums = count > 1 ? 2 : 1};
    self.total = alice_elems_init(3, &self.ring);
    alice_status status = ALICE_OK;
    for (int i = 0; i < 2; i++) {
        alice_elem_set_mpoly(self.total + i, players[i].probs->total, &self.ring);
        alice_exppoly_init(self.f + i, &self.ring);
        if (status == ALICE_OK)
            status = alice_exppoly_set_boxes(self.f + i, players + i, ctx);
        self.lasting[i] = alice_exppoly_lasting(self.f + i, players + i, players[!i].counters);
    }
    alice_elem_mul(self.total + 2, self.total, self.total + 1, &self.ring);

    slong height = height_of(&self);
    bool large = exppoly_work(players, count, prec, work_worth_threads) > work_worth_threads;
    self.rows = alice_value_vec_init(self.sums * height);
    if (status == ALICE_OK)
        status = alice_parallel_if(large, add_row, &self, height, "pairing rates", ctx);
    if (status == ALICE_OK)
        status = alice_parallel_if(large, add_rows, &self, self.sums, "adding fractions", ctx);
    if (status == ALICE_OK)
        alice_separate_outputs(res, count, self.rows, self.rows + height, self.ring.prec);
    alice_value_vec_clear(self.rows, self.sums * height);
    alice_exppoly_clear(self.f);
    alice_exppoly_clear(self.f + 1);
    alice_elems_clear(self.total, 3, &self.ring);
    return status;
}

alice_problem alice_separate_problem(const alice_occupied *players)
{
    static const alice_method methods[] = {{alice_separate_series_work, alice_separate_series},
                                           {exppoly_work, by_exppoly},
                                           {alice_separate_modular_work, alice_separate_modular},
                                           {0}};
    static const alice_method near = {alice_separate_upset_work, alice_separate_upset};
    return (alice_problem){methods, players, "payoff", &near};
}
