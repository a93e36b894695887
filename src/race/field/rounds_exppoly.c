/* Separate throws and turns, exactly. Each player's chance of playing on is a sum of terms, and an
 * output is linear in each player's. With one term from each, what round t + 1 adds is x_t / M^(t +
 * 1), where M = W^m, x_t is U^t times a polynomial of some degree D, and U is the product of the
 * terms' W - r. So the first D + 1 rounds give the sum of all (questions:tuples):
 *
 *     sum_(t <= D) x_t q_(D - t) / (M - U)^(D + 1),    q_e = M q_(e - 1) + C(D + 1, e) (-U)^e. */
#include "base/memory.h"
#include "race/field/methods.h"
#include "race/field/round.h"
#include "race/methods/cost.h"
#include "race/methods/exppoly.h"

static const double most_tuples = 4e6;

/* A term of each player, numbered in mixed radix. For the time of the last player the digit after
 * her last term stands for the constant 1. */
typedef struct {
    slong number, degree;
    fmpz_mpoly_t ratio; /* U */
    const fmpz_mpoly_ctx_struct *ring;
} tuple;

typedef struct {
    const alice_field *field;
    alice_ring ring;
    alice_round round;
    alice_exppoly *f;
    bool with_last;
    slong count, rounds;
    alice_elem **worth; /* by player, term and t: W^t times the term of -P(T > t) */
    alice_elem *total;  /* W, then M */
} expansion;

static slong radix_of(const expansion *self, slong player)
{
    return self->f[player].length + self->with_last;
}

/* A throw takes c_j to (W - r) c_j + c_(j + 1), which uses up the term. */
static void tabulate(expansion *self, slong player)
{
    const alice_ring *ring = &self->ring;
    const alice_exppoly *f = self->f + player;
    alice_elem *row = alice_elems_init((f->length + 1) * self->rounds, ring);
    alice_elem *stay = alice_elems_init(1, ring);
    self->worth[player] = row;
    for (slong i = 0; i < f->length; i++, row += self->rounds) {
        alice_elem *c = f->terms[i].coeffs;
        alice_elem_set_mpoly(stay, f->terms[i].rate, ring);
        alice_elem_sub(stay, self->total, stay, ring);
        for (slong t = 0; t < self->rounds; t++) {
            alice_elem_mul_si(row + t, c, 1, ring);
            for (slong j = 0; j < f->terms[i].length; j++) {
                alice_elem_mul(c + j, c + j, stay, ring);
                if (j + 1 < f->terms[i].length)
                    alice_elem_add(c + j, c + j, c + j + 1, ring);
            }
        }
    }
    alice_elem_one(row, ring);
    for (slong t = 1; t < self->rounds; t++)
        alice_elem_mul(row + t, row + t - 1, self->total, ring);
    alice_elems_clear(stay, 1, ring);
}

static void tuple_init(tuple *res, slong number, const expansion *self)
{
    const fmpz_mpoly_ctx_struct *ring = self->ring.symbols->ring;
    *res = (tuple){.number = number, .ring = ring};
    fmpz_mpoly_t stay;
    fmpz_mpoly_init(stay, ring);
    fmpz_mpoly_init(res->ratio, ring);
    fmpz_mpoly_one(res->ratio, ring);
    for (slong j = 0; j < self->field->size; number /= radix_of(self, j++)) {
        slong i = number % radix_of(self, j);
        fmpz_mpoly_set(stay, self->field->all.probs->total, ring);
        if (i < self->f[j].length) {
            fmpz_mpoly_sub(stay, stay, self->f[j].terms[i].rate, ring);
            res->degree += self->f[j].terms[i].length - 1;
        }
        fmpz_mpoly_mul(res->ratio, res->ratio, stay, ring);
    }
    fmpz_mpoly_clear(stay, ring);
}

/* Tuples with one ratio share a denominator. The first of them has the greatest degree. */
static int by_ratio(const void *left, const void *right)
{
    const tuple *x = left, *y = right;
    int order = fmpz_mpoly_cmp(x->ratio, y->ratio, x->ring);
    if (order == 0 && x->degree != y->degree)
        return x->degree > y->degree ? -1 : 1;
    return order != 0 ? order : (x->number > y->number) - (x->number < y->number);
}

/* Adds q times the tuple's x_t. Somebody is playing with the chance 1 - prod (1 - P(T > t)). */
static void add_tuple(alice_elem *sums, expansion *self, slong number, slong t, const alice_elem *q)
{
    const alice_ring *ring = &self->ring;
    alice_round *round = &self->round;
    bool has_constant = false;
    alice_elem *product = alice_elems_init(1, ring);
    alice_elem_mul_si(product, q, -1, ring);
    for (slong j = 0; j < self->field->size; number /= radix_of(self, j++)) {
        slong i = number % radix_of(self, j);
        const alice_elem *worth = self->worth[j] + i * self->rounds + t;
        has_constant |= i == self->f[j].length;
        alice_elem_mul(round->before + j, worth, self->total, ring);
        if (self->with_last)
            alice_elem_mul(product, product, round->before + j, ring);
        alice_elem_mul_si(round->before + j, round->before + j, -1, ring);
        alice_elem_mul_si(round->after + j, worth + 1, -1, ring);
    }
    if (self->with_last)
        alice_elem_add(sums + self->count - 1, sums + self->count - 1, product, ring);
    if (!has_constant)
        alice_round_add(sums, self->count, round, q);
    alice_elems_clear(product, 1, ring);
}

/* Sets res[i * stride] to what the tuples of one ratio add to output i. */
static alice_status add_group(alice_value_struct *res, slong stride, expansion *self,
                              const tuple *group, slong size, alice_ctx_t ctx)
{
    const alice_ring *ring = &self->ring;
    alice_elem *sums = alice_elems_init(self->count + 4, ring), *q = sums + self->count;
    alice_elem *ratio = q + 1, *power = q + 2, *divisor = q + 3;
    slong degree = group->degree;
    alice_elem_set_mpoly(ratio, group->ratio, ring);
    alice_elem_one(q, ring);
    alice_elem_one(power, ring);
    alice_status status = ALICE_OK;
    for (slong e = 0; e <= degree && status == ALICE_OK; e++) {
        for (slong i = 0; i < size; i++)
            add_tuple(sums, self, group[i].number, degree - e, q);
        alice_elem_mul(power, power, ratio, ring);
        alice_elem_mul_si(power, power, e - degree - 1, ring);
        alice_elem_one(divisor, ring);
        alice_elem_mul_si(divisor, divisor, e + 1, ring);
        alice_elem_divexact(power, divisor, ring);
        alice_elem_mul(q, q, self->total + 1, ring);
        alice_elem_add(q, q, power, ring);
        status = alice_poll(ctx);
    }
    alice_elem_sub(divisor, self->total + 1, ratio, ring);
    for (slong i = 0; i < self->count && status == ALICE_OK; i++)
        status = alice_elem_quotient(res + i * stride, sums + i, divisor, degree + 1, ring, ctx);
    alice_elems_clear(sums, self->count + 4, ring);
    return status;
}

static bool starts_group(const tuple *tuples, slong i)
{
    return i == 0 || !fmpz_mpoly_equal(tuples[i].ratio, tuples[i - 1].ratio, tuples->ring);
}

static alice_status add_groups(alice_value_struct *res, expansion *self, const tuple *tuples,
                               slong length, alice_ctx_t ctx)
{
    slong groups = 0;
    for (slong i = 0; i < length; i++)
        groups += starts_group(tuples, i);
    alice_value_struct *parts = alice_value_vec_init(self->count * groups + 1);
    alice_status status = ALICE_OK;
    for (slong g = 0, first = 0, end = 1; g < groups && status == ALICE_OK; g++, first = end++) {
        while (end < length && !starts_group(tuples, end))
            end++;
        status = alice_progress(ctx, "combining rates", (double)first / (double)length);
        if (status == ALICE_OK)
            status = add_group(parts + g, groups, self, tuples + first, end - first, ctx);
    }
    alice_value_struct *unscale = parts + self->count * groups;
    alice_elem_one(self->total, &self->ring);
    if (status == ALICE_OK)
        status = alice_elem_quotient(unscale, self->total, self->round.scale, 1, &self->ring, ctx);
    for (slong i = 0; i < self->count && status == ALICE_OK; i++) {
        status = alice_value_sum(res + i, parts + i * groups, groups, self->ring.prec, ctx);
        if (i < self->field->size)
            alice_value_mul(res + i, unscale, self->ring.prec);
    }
    alice_value_vec_clear(parts, self->count * groups + 1);
    return status;
}

static slong greatest_degree(const alice_field *field)
{
    slong degree = 0;
    for (slong j = 0; j < field->size; j++)
        degree += field->players[j].counters - field->players[j].length;
    return degree;
}

/* The sums cancel to about the size of their denominators. */
static slong working_prec(const alice_field *field, slong prec)
{
    double lost = 0;
    for (slong i = 0; i < field->all.length && prec > 0; i++)
        lost = fmax(lost, 2 - alice_occupied_log_probability(&field->all, i) / log(2));
    lost = fmin(lost * (double)(greatest_degree(field) + 2), 1e9);
    return alice_exppoly_prec(prec, field->size * field->all.length, field->all.counters) +
           (slong)lost;
}

double alice_rounds_exppoly_work(const alice_occupied *all, slong count, slong prec, double enough)
{
    const alice_field *field = alice_field_of(all);
    alice_growth growth = alice_growth_of(all, working_prec(field, prec));
    bool with_last = count > alice_field_length_index(field) + 1;
    double tuples = 1, degree = 0, work = 0, m = (double)field->size, widest = 0;
    for (slong j = 0; j < field->size; j++) {
        alice_exppoly_size size =
            alice_exppoly_size_of(field->players + j, &growth, 2000 * tuples, enough);
        work += size.work;
        tuples *= size.rates - !with_last;
        degree += size.lengths / size.rates - 1;
        widest = fmax(widest, size.rates);
        if (isinf(work) || tuples > most_tuples)
            return INFINITY;
    }
    /* Players often have the same rates, whose order then does not change the ratio. */
    double multisets = exp(lgamma(widest + m) - lgamma(widest) - lgamma(m + 1));
    double groups = fmin(tuples, 2 * multisets), order = m * (degree + 1);
    return work + 2000 * tuples +
           tuples * (degree + 1) * alice_round_products(field->size, field->throws) *
               (20 + alice_product_work(&growth, order / 2, 0)) +
           (double)count *
               (alice_fractions_work(&growth, groups, groups * order / 2) +
                alice_memory_work(groups * (2 * alice_elem_size(&growth, order, 0) + 1e3)));
}

alice_status alice_rounds_exppoly(alice_value_struct *res, const alice_occupied *all, slong count,
                                  slong prec, alice_ctx_t ctx)
{
    const alice_field *field = alice_field_of(all);
    expansion self = {.field = field,
                      .ring = alice_ring_for(&all->probs->symbols, working_prec(field, prec)),
                      .f = alice_array(field->size, sizeof(alice_exppoly)),
                      .with_last = count > alice_field_length_index(field) + 1,
                      .count = count,
                      .rounds = greatest_degree(field) + 2,
                      .worth = alice_array(field->size, sizeof(alice_elem *))};
    alice_round_init(&self.round, field->size, field->throws, &self.ring);
    self.total = alice_elems_init(2, &self.ring);
    alice_elem_set_mpoly(self.total, all->probs->total, &self.ring);
    alice_elem_pow(self.total + 1, self.total, field->size, &self.ring);
    alice_status status = ALICE_OK;
    slong length = 1;
    for (slong j = 0; j < field->size; j++) {
        alice_exppoly_init(self.f + j, &self.ring);
        if (status == ALICE_OK)
            status = alice_exppoly_set_boxes(self.f + j, field->players + j, ctx);
        if (status == ALICE_OK)
            tabulate(&self, j);
        length *= radix_of(&self, j);
    }
    /* The tuple of constants alone cancels the 1. */
    length = status == ALICE_OK ? length - self.with_last : 0;
    tuple *tuples = alice_array(length, sizeof *tuples);
    for (slong i = 0; i < length; i++)
        tuple_init(tuples + i, i, &self);
    qsort(tuples, length, sizeof *tuples, by_ratio);
    if (status == ALICE_OK)
        status = add_groups(res, &self, tuples, length, ctx);

    for (slong i = 0; i < length; i++)
        fmpz_mpoly_clear(tuples[i].ratio, tuples[i].ring);
    flint_free(tuples);
    for (slong j = 0; j < field->size; j++) {
        if (self.worth[j])
            alice_elems_clear(self.worth[j], (self.f[j].length + 1) * self.rounds, &self.ring);
        alice_exppoly_clear(self.f + j);
    }
    flint_free(self.worth);
    flint_free(self.f);
    alice_elems_clear(self.total, 2, &self.ring);
    alice_round_clear(&self.round);
    return status;
}
