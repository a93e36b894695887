/* The distribution of the excess r = T - n of throws over counters. For weights w of total W, with
 * w_0 for the throws that hit no occupied box, and G_i(x) the sum of (w_i x)^k / (a_i + k)!,
 *
 *     P(T = n + r) = (n + r - 1)! W^-(n + r) prod w_i^a_i
 *                    * [x^r] exp(w_0 x) sum_i prod_(j != i) G_j(x) / (a_i - 1)!.
 *
 * With unknown probabilities each power of a weight is the rising power of a Polya urn, and in G_i
 * it goes on from w_i^a_i (unknown:urn).
 */
#include "race/methods/cost.h"
#include "race/methods/exppoly.h"
#include "race/problems.h"
#include "special/rational.h"

/* The weight in the urn after it has been hit so many times. */
static void weight_after(alice_elem *res, const fmpz_mpoly_t weight, slong hits,
                         const alice_occupied *boxes, const alice_ring *ring)
{
    if (!boxes->concentration) {
        alice_elem_set_mpoly(res, weight, ring);
        return;
    }
    fmpz *scale = _fmpz_vec_init(2), *unit = scale + 1;
    fmpz_mpoly_t grown;
    fmpz_mpoly_init(grown, ring->symbols->ring);
    alice_occupied_urn(scale, unit, boxes);
    fmpz_mul_si(unit, unit, hits);
    fmpz_mpoly_scalar_mul_fmpz(grown, weight, scale, ring->symbols->ring);
    fmpz_mpoly_add_fmpz(grown, grown, unit, ring->symbols->ring);
    alice_elem_set_mpoly(res, grown, ring);
    fmpz_mpoly_clear(grown, ring->symbols->ring);
    _fmpz_vec_clear(scale, 2);
}

/* The product of those weights, for so many hits in a row. */
static void weight_power(alice_elem *res, const fmpz_mpoly_t weight, slong hits,
                         const alice_occupied *boxes, const alice_ring *ring)
{
    alice_elem *first = alice_elems_init(1, ring);
    fmpz *scale = _fmpz_vec_init(2), *unit = scale + 1;
    weight_after(first, weight, 0, boxes, ring);
    alice_occupied_urn(scale, unit, boxes);
    if (!boxes->concentration) {
        alice_elem_pow(res, first, hits, ring);
    } else if (ring->kind == ALICE_RING_INTEGERS) {
        alice_fmpz_rising(res->integer, first->integer, unit, hits);
    } else {
        slong prec = ring->prec + (slong)fmpz_bits(scale) + (slong)alice_mpoly_bits(weight) + 64;
        fmpz_mul(scale, scale, weight->coeffs);
        arb_fmpz_div_fmpz(res->ball, scale, unit, prec);
        arb_rising_ui(res->ball, res->ball, hits, prec);
        arb_set_fmpz(first->ball, unit);
        arb_pow_ui(first->ball, first->ball, hits, prec);
        arb_mul(res->ball, res->ball, first->ball, ring->prec);
    }
    alice_elems_clear(first, 1, ring);
    _fmpz_vec_clear(scale, 2);
}

/* Sets the outputs from masses[r] / W^(n + r). */
static alice_status set_outputs(alice_value_struct *res, slong count, const alice_elem *masses,
                                const alice_occupied *boxes, const alice_ring *ring,
                                alice_ctx_t ctx)
{
    const fmpz_mpoly_struct *whole = boxes->probs->total;
    alice_elem *total = alice_elems_init(3, ring), *so_far = total + 1, *power = total + 2;
    if (boxes->concentration)
        weight_power(power, whole, boxes->counters - 1, boxes, ring);
    alice_status status = ALICE_OK;
    for (slong i = 0; i < count && status == ALICE_OK; i++) {
        const alice_elem *num = i % 2 == 1 ? so_far : masses + i / 2;
        if (i % 2 == 1) {
            alice_elem_mul(so_far, so_far, total, ring);
            alice_elem_add(so_far, so_far, masses + i / 2, ring);
        } else {
            weight_after(total, whole, boxes->counters + i / 2 - 1, boxes, ring);
            alice_elem_mul(power, power, total, ring);
        }
        status = boxes->concentration
                     ? alice_elem_quotient(res + i, num, power, 1, ring, ctx)
                     : alice_elem_quotient(res + i, num, total, boxes->counters + i / 2, ring, ctx);
    }
    alice_elems_clear(total, 3, ring);
    return status;
}

static double outputs_work(const alice_growth *growth, slong count, double throws)
{
    return (double)count * alice_fractions_work(growth, 1, throws / 2) +
           alice_memory_work(3 * (double)count * alice_elem_size(growth, throws, 0));
}

static slong series_prec(const alice_occupied *boxes, slong length, slong prec)
{
    return prec == 0 ? 0 : prec + 2 * (slong)FLINT_BIT_COUNT(boxes->counters + length) + 8;
}

static double series_work(const alice_occupied *boxes, slong count, slong prec, double enough)
{
    slong rows = (count + 1) / 2;
    double length = (double)rows, counters = (double)boxes->counters, work = 0, scale_bits = 0;
    alice_growth growth = alice_growth_of(boxes, series_prec(boxes, rows, prec));
    (void)enough;
    if (boxes->concentration)
        growth.bits += alice_fmpq_bits(boxes->concentration) + log2(counters + length);
    for (slong i = 0; i < boxes->length; i++) {
        scale_bits += length * log2(length / 2 + (double)boxes->box[i].count);
        work += 2 * alice_series_work(&growth, length / 2, scale_bits, length, length);
    }
    scale_bits += counters * log2(counters + 1);
    return work + outputs_work(&growth, count, counters + length) +
           (3 * length + (double)boxes->length) *
               alice_product_work(&growth, counters + length, scale_bits) +
           alice_memory_work(6 * length * alice_elem_size(&growth, length, scale_bits));
}

/* A box's generating function sum_k (w x)^k / (a + k)!, times (a + length - 1)!. */
static void box_series(alice_elem *res, slong length, const fmpz_mpoly_t weight, slong counters,
                       const alice_occupied *boxes, const alice_ring *ring)
{
    alice_elem *w = alice_elems_init(2, ring), *power = w + 1;
    alice_elem_one(res + length - 1, ring);
    for (slong k = length - 1; k > 0; k--)
        alice_elem_mul_si(res + k - 1, res + k, counters + k, ring);
    alice_elem_one(power, ring);
    for (slong k = 1; k < length; k++) {
        weight_after(w, weight, counters + k - 1, boxes, ring);
        alice_elem_mul(power, power, w, ring);
        alice_elem_mul(res + k, res + k, power, ring);
    }
    alice_elems_clear(w, 2, ring);
}

static alice_status multiply_series(alice_elem **f, const alice_elem *g, slong length,
                                    const alice_ring *ring, alice_ctx_t ctx)
{
    alice_elem *product = alice_elems_init(length, ring);
    alice_status status = alice_elems_mullow(product, *f, length, g, length, length, ring, ctx);
    alice_elems_clear(*f, length, ring);
    *f = product;
    return status;
}

/* Counts the sequences of throws, with no cancellation. `full` generates those that fill the
 * boxes so far, and `last` those in which one of them is filled by the very last throw. */
static alice_status by_series(alice_value_struct *res, const alice_occupied *boxes, slong count,
                              slong prec, alice_ctx_t ctx)
{
    slong length = (count + 1) / 2;
    alice_ring ring = alice_ring_for(&boxes->probs->symbols, series_prec(boxes, length, prec));
    alice_elem *full = alice_elems_init(length, &ring), *last = alice_elems_init(length, &ring);
    alice_elem *box = alice_elems_init(length, &ring);
    alice_elem *num = alice_elems_init(3, &ring), *den = num + 1, *scratch = num + 2;
    fmpz_mpoly_t idle;
    fmpz_mpoly_init(idle, ring.symbols->ring);
    alice_occupied_idle_weight(idle, boxes);
    box_series(full, length, idle, 0, boxes, &ring);
    fmpz_mpoly_clear(idle, ring.symbols->ring);
    alice_elem_set_factorial(num, boxes->counters - 1, &ring);
    alice_elem_set_factorial(den, length - 1, &ring);

    alice_status status = ALICE_OK;
    for (slong i = 0; i < boxes->length && status == ALICE_OK; i++) {
        slong counters = boxes->box[i].count;
        box_series(box, length, boxes->box[i].weight, counters, boxes, &ring);
        if (i > 0)
            status = multiply_series(&last, box, length, &ring, ctx);
        alice_elem_mul_si(scratch, box, counters, &ring);
        for (slong r = 0; r < length; r++)
            alice_elem_addmul(last + r, full + r, scratch, &ring);
        if (i + 1 < boxes->length && status == ALICE_OK)
            status = multiply_series(&full, box, length, &ring, ctx);
        weight_power(scratch, boxes->box[i].weight, counters, boxes, &ring);
        alice_elem_mul(num, num, scratch, &ring);
        alice_elem_set_factorial(scratch, counters + length - 1, &ring);
        alice_elem_mul(den, den, scratch, &ring);
        if (status == ALICE_OK)
            status = alice_progress(ctx, "counting sequences", (double)i / (double)boxes->length);
    }
    for (slong r = 0; r < length && status == ALICE_OK; r++) {
        alice_elem_mul(last + r, last + r, num, &ring);
        alice_elem_divexact(last + r, den, &ring);
        alice_elem_mul_si(num, num, boxes->counters + r, &ring);
        status = alice_poll(ctx);
    }
    if (status == ALICE_OK)
        status = set_outputs(res, count, last, boxes, &ring, ctx);
    alice_elems_clear(full, length, &ring);
    alice_elems_clear(last, length, &ring);
    alice_elems_clear(box, length, &ring);
    alice_elems_clear(num, 3, &ring);
    return status;
}

/* The first chances may be as small as prod p^a, and are found as differences. */
static slong exppoly_prec(const alice_occupied *boxes, slong prec)
{
    return prec == 0 ? 0
                     : alice_exppoly_prec(prec, boxes->length, boxes->counters) + boxes->counters;
}

static double exppoly_work(const alice_occupied *boxes, slong count, slong prec, double enough)
{
    alice_growth growth = alice_growth_of(boxes, exppoly_prec(boxes, prec));
    double throws = (double)boxes->counters + (double)count / 2;
    double step = 2 * throws * alice_step_work(&growth, throws / 2, 0);
    alice_exppoly_size size = alice_exppoly_size_of(boxes, &growth, step, enough);
    return size.work + step * size.lengths + outputs_work(&growth, count, throws);
}

/* After t throws a term is worth c_0 / W^t, and a throw takes c_j to (W - r) c_j + c_(j+1). */
static alice_status add_term(alice_elem *masses, slong length, alice_expterm *term,
                             const alice_occupied *boxes, const alice_ring *ring, alice_ctx_t ctx)
{
    alice_elem *total = alice_elems_init(3, ring), *stay = total + 1, *before = total + 2;
    alice_elem *c = term->coeffs;
    alice_elem_set_mpoly(total, boxes->probs->total, ring);
    alice_elem_set_mpoly(stay, term->rate, ring);
    alice_elem_sub(stay, total, stay, ring);
    alice_status status = ALICE_OK;
    for (slong r = 1 - boxes->counters; r < length && status == ALICE_OK; r++) {
        if (r >= 0)
            alice_elem_mul(before, c, total, ring);
        for (slong j = 0; j < term->length; j++) {
            alice_elem_mul(c + j, c + j, stay, ring);
            if (j + 1 < term->length)
                alice_elem_add(c + j, c + j, c + j + 1, ring);
        }
        if (r >= 0) {
            alice_elem_sub(before, c, before, ring);
            alice_elem_add(masses + r, masses + r, before, ring);
        }
        status = alice_poll(ctx);
    }
    alice_elems_clear(total, 3, ring);
    return status;
}

static alice_status by_exppoly(alice_value_struct *res, const alice_occupied *boxes, slong count,
                               slong prec, alice_ctx_t ctx)
{
    slong length = (count + 1) / 2;
    alice_ring ring = alice_ring_for(&boxes->probs->symbols, exppoly_prec(boxes, prec));
    alice_elem *masses = alice_elems_init(length, &ring);
    alice_exppoly f;
    alice_exppoly_init(&f, &ring);
    alice_status status = alice_exppoly_set_boxes(&f, boxes, ctx);
    for (slong i = 0; i < f.length && status == ALICE_OK; i++) {
        status = alice_progress(ctx, "following the throws", (double)i / (double)f.length);
        if (status == ALICE_OK)
            status = add_term(masses, length, f.terms + i, boxes, &ring, ctx);
    }
    if (status == ALICE_OK)
        status = set_outputs(res, count, masses, boxes, &ring, ctx);
    alice_exppoly_clear(&f);
    alice_elems_clear(masses, length, &ring);
    return status;
}

alice_problem alice_pmf_problem(const alice_occupied *boxes)
{
    static const alice_method methods[] = {
        {series_work, by_series}, {exppoly_work, by_exppoly}, {0}};
    static const alice_method if_unknown[] = {{series_work, by_series}, {0}};
    return (alice_problem){boxes->concentration ? if_unknown : methods, boxes, "distribution",
                           NULL};
}
