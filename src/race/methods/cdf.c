#include "race/methods/cdf.h"

#include <stdint.h>

#include <alice/race.h>

#include "race/methods/cdf_block.h"
#include "race/methods/cost.h"
#include "race/methods/exppoly.h"
#include "race/methods/powers_cdf.h"
#include "race/methods/tilt.h"
#include "race/problems.h"
#include "special/beta.h"

static const slong *times_of(const alice_occupied *boxes)
{
    return ((const alice_deadlines *)boxes)->throws;
}

static slong rows_of(slong count)
{
    return (count + 1) / 2;
}

static slong last_time(const alice_occupied *boxes, slong count)
{
    return times_of(boxes)[rows_of(count) - 1];
}

/* Sets a row from its cdf, or from its tail, using that up. */
static void set_row(alice_value_struct *res, slong count, slong row, alice_value_t chance,
                    bool is_tail, slong prec)
{
    slong given = 2 * row + is_tail, other = 2 * row + !is_tail;
    if (other < count) {
        alice_value_set_si(res + other, 1);
        alice_value_sub(res + other, chance, prec);
    }
    if (given < count)
        alice_value_swap(res + given, chance);
}

/* With one box, or so late that two boxes are hardly ever both unfinished. */
static double union_work(const alice_occupied *boxes, slong count, slong prec, double enough)
{
    (void)enough;
    slong last = last_time(boxes, count);
    if (prec == 0 || last > INT32_MAX)
        return INFINITY;
    double early, late, work = 0;
    alice_occupied_log_span(&early, &late, boxes, prec + (slong)FLINT_BIT_COUNT(boxes->length));
    if (boxes->length > 1 && log((double)*times_of(boxes)) < late)
        return INFINITY;
    for (slong i = 0; i < boxes->length; i++)
        work += alice_beta_work(boxes->box[i].count, last - boxes->box[i].count + 1, prec);
    return work * (double)rows_of(count);
}

/* If the boxes' own tails sum to s, the tail is from s - s^2 / 2 to s (questions:union). */
static alice_status by_union(alice_value_struct *res, const alice_occupied *boxes, slong count,
                             slong prec, alice_ctx_t ctx)
{
    arb_ptr sum = _arb_vec_init(3), clear = sum + 1, unclear = sum + 2;
    fmpq_t p;
    alice_value_t tail;
    fmpq_init(p);
    alice_value_init(tail);
    prec += (slong)FLINT_BIT_COUNT(boxes->length);
    alice_status status = ALICE_OK;
    for (slong row = 0; row < rows_of(count) && status == ALICE_OK; row++) {
        arb_zero(sum);
        for (slong i = 0; i < boxes->length && status == ALICE_OK; i++) {
            slong counters = boxes->box[i].count;
            fmpq_set_fmpz_frac(p, alice_occupied_weight(boxes, i), alice_occupied_total(boxes));
            status = alice_beta_tails_fmpq(clear, unclear, NULL, p, counters,
                                           times_of(boxes)[row] - counters + 1, prec, ctx);
            arb_add(sum, sum, unclear, prec);
        }
        if (boxes->length > 1) {
            arb_sqr(unclear, sum, prec);
            arb_mul_2exp_si(unclear, unclear, -1);
            arb_add_error(sum, unclear);
        }
        alice_value_set_arb(tail, sum);
        set_row(res, count, row, tail, true, prec);
        if (boxes->length == 1)
            alice_value_set_arb(res + 2 * row, clear);
    }
    _arb_vec_clear(sum, 3);
    fmpq_clear(p);
    alice_value_clear(tail);
    return status;
}

static double blocks_work(const alice_occupied *boxes, slong count, slong prec, double enough)
{
    double work = prec == 0 ? INFINITY : 500 * (double)count;
    for (slong row = 0, end = 0; row < rows_of(count) && work <= enough; row++) {
        slong first = times_of(boxes)[row];
        if (first >= end) {
            work += alice_cdf_block_work(boxes, (double)first, prec);
            end = first + alice_cdf_block_length(first, prec);
        }
    }
    return work;
}

static alice_status by_blocks(alice_value_struct *res, const alice_occupied *boxes, slong count,
                              slong prec, alice_ctx_t ctx)
{
    const slong *throws = times_of(boxes);
    alice_value_t cdf;
    alice_value_init(cdf);
    alice_status status = ALICE_OK;
    for (slong row = 0; row < rows_of(count) && status == ALICE_OK;) {
        slong first = throws[row], length = alice_cdf_block_length(first, prec);
        arb_ptr block = _arb_vec_init(length);
        status = alice_cdf_block(block, boxes, first, prec, ctx);
        for (; row < rows_of(count) && throws[row] - first < length; row++) {
            alice_value_set_arb(cdf, block + (throws[row] - first));
            set_row(res, count, row, cdf, false, prec);
        }
        _arb_vec_clear(block, length);
    }
    alice_value_clear(cdf);
    return status;
}

static slong pmf_outputs(const alice_occupied *boxes, slong count)
{
    return 2 * (last_time(boxes, count) - boxes->counters + 1);
}

static double pmf_work(const alice_occupied *boxes, slong count, slong prec, double enough)
{
    alice_problem pmf = alice_pmf_problem(boxes);
    slong outputs = pmf_outputs(boxes, count);
    return outputs / 2 > ALICE_MAX_UPTO ? INFINITY
                                        : alice_problem_work(&pmf, outputs, prec, enough);
}

static alice_status by_pmf(alice_value_struct *res, const alice_occupied *boxes, slong count,
                           slong prec, alice_ctx_t ctx)
{
    alice_problem pmf = alice_pmf_problem(boxes);
    slong outputs = pmf_outputs(boxes, count);
    alice_value_struct *all = alice_value_vec_init(outputs + 1), *cdf = all + outputs;
    alice_status status = alice_problem_attempt(all, &pmf, outputs, prec, ctx);
    for (slong row = 0; row < rows_of(count) && status == ALICE_OK; row++) {
        alice_value_set(cdf, all + 2 * (times_of(boxes)[row] - boxes->counters) + 1);
        set_row(res, count, row, cdf, false, prec + 8);
    }
    alice_value_vec_clear(all, outputs + 1);
    return status;
}

/* A power loses as many bits as its exponent has. */
static slong exppoly_prec(const alice_occupied *boxes, slong count, slong prec)
{
    return prec == 0 ? 0
                     : alice_exppoly_prec(prec, boxes->length, boxes->counters) +
                           (slong)FLINT_BIT_COUNT(last_time(boxes, count));
}

static double exppoly_work(const alice_occupied *boxes, slong count, slong prec, double enough)
{
    alice_growth growth = alice_growth_of(boxes, exppoly_prec(boxes, count, prec));
    double throws = (double)last_time(boxes, count), rows = (double)rows_of(count);
    double power =
        rows * (prec > 0 ? 2 * log2(throws + 1) : 2) * alice_product_work(&growth, throws / 2, 0);
    alice_exppoly_size size = alice_exppoly_size_of(boxes, &growth, power, enough);
    double horner = 4 * alice_product_work(&growth, size.lengths / size.rates,
                                           size.lengths / size.rates * log2(throws + 1));
    return size.work + size.rates * power + rows * size.lengths * horner +
           (double)count * alice_fractions_work(&growth, 1, throws);
}

/* After t throws a term is worth the sum of c_j C(t, j) (W - r)^(t - j), over W^t. */
static void subtract_term(alice_elem *sum, const alice_expterm *term, const alice_elem *binomials,
                          const alice_elem *total, slong throws, const alice_ring *ring)
{
    alice_elem *stay = alice_elems_init(2, ring), *worth = stay + 1;
    alice_elem_set_mpoly(stay, term->rate, ring);
    alice_elem_sub(stay, total, stay, ring);
    for (slong j = 0; j < term->length; j++) {
        alice_elem_mul(worth, worth, stay, ring);
        alice_elem_addmul(worth, term->coeffs + j, binomials + j, ring);
    }
    alice_elem_pow(stay, stay, throws - term->length + 1, ring);
    alice_elem_mul(worth, worth, stay, ring);
    alice_elem_sub(sum, sum, worth, ring);
    alice_elems_clear(stay, 2, ring);
}

static alice_status tail_at(alice_value_t res, const alice_exppoly *f, const alice_occupied *boxes,
                            slong throws, alice_ctx_t ctx)
{
    const alice_ring *ring = f->ring;
    slong longest = boxes->counters - boxes->length + 1;
    alice_elem *binomials = alice_elems_init(longest, ring);
    alice_elem *total = alice_elems_init(2, ring), *sum = total + 1;
    alice_elem_one(binomials, ring);
    for (slong j = 1; j < longest; j++) {
        alice_elem_mul_si(binomials + j, binomials + j - 1, throws - j + 1, ring);
        alice_elem_mul_si(total, binomials, j, ring);
        alice_elem_divexact(binomials + j, total, ring);
    }
    alice_elem_set_mpoly(total, boxes->probs->total, ring);
    alice_status status = ALICE_OK;
    for (slong i = 0; i < f->length && status == ALICE_OK; i++) {
        subtract_term(sum, f->terms + i, binomials, total, throws, ring);
        status = alice_poll(ctx);
    }
    if (status == ALICE_OK)
        status = alice_elem_quotient(res, sum, total, throws, ring, ctx);
    alice_elems_clear(binomials, longest, ring);
    alice_elems_clear(total, 2, ring);
    return status;
}

static alice_status by_exppoly(alice_value_struct *res, const alice_occupied *boxes, slong count,
                               slong prec, alice_ctx_t ctx)
{
    alice_ring ring = alice_ring_for(&boxes->probs->symbols, exppoly_prec(boxes, count, prec));
    alice_exppoly f;
    alice_value_t tail;
    alice_exppoly_init(&f, &ring);
    alice_value_init(tail);
    alice_status status = alice_exppoly_set_boxes(&f, boxes, ctx);
    for (slong row = 0; row < rows_of(count) && status == ALICE_OK; row++) {
        status = tail_at(tail, &f, boxes, times_of(boxes)[row], ctx);
        set_row(res, count, row, tail, true, ring.prec);
    }
    alice_value_clear(tail);
    alice_exppoly_clear(&f);
    return status;
}

static double powers_work(const alice_occupied *boxes, slong count, slong prec, double enough)
{
    (void)enough;
    return alice_powers_tails_work(boxes, last_time(boxes, count), rows_of(count), prec);
}

static alice_status by_powers(alice_value_struct *res, const alice_occupied *boxes, slong count,
                              slong prec, alice_ctx_t ctx)
{
    slong rows = rows_of(count);
    alice_value_struct *tails = alice_value_vec_init(rows);
    alice_status status = alice_powers_tails(tails, boxes, times_of(boxes), rows, prec, ctx);
    for (slong row = 0; row < rows; row++)
        set_row(res, count, row, tails + row, true, prec + 8);
    alice_value_vec_clear(tails, rows);
    return status;
}

static double tilt_work(const alice_occupied *boxes, slong count, slong prec, double enough)
{
    (void)enough;
    double last = (double)last_time(boxes, count);
    return alice_occupied_is_sure(boxes) || last > ALICE_MOST_THROWS
               ? INFINITY
               : (double)rows_of(count) * alice_tilt_work(boxes->length + 1, last, prec);
}

/* The tail is a sum over the first box that is not clear. */
static alice_status by_tilts(alice_value_struct *res, const alice_occupied *boxes, slong count,
                             slong prec, alice_ctx_t ctx)
{
    arb_t chance;
    arb_init(chance);
    alice_status status = ALICE_OK;
    for (slong i = 0; i < count && status == ALICE_OK; i++) {
        if (!alice_is_wanted(res + i))
            continue;
        slong throws = times_of(boxes)[i / 2], is_tail = i % 2;
        arb_zero(chance);
        for (slong box = is_tail ? 0 : boxes->length;
             box <= boxes->length - is_tail && status == ALICE_OK; box++) {
            alice_tilt tilt = alice_tilt_at(boxes, box, throws);
            status = alice_tilt_add_block(chance, &tilt, throws, 1,
                                          prec + (slong)FLINT_BIT_COUNT(throws), ctx);
        }
        alice_value_set_arb(res + i, chance);
    }
    arb_clear(chance);
    return status;
}

alice_problem alice_cdf_problem(const alice_deadlines *question)
{
    static const alice_method methods[] = {{union_work, by_union},
                                           {blocks_work, by_blocks},
                                           {exppoly_work, by_exppoly},
                                           {pmf_work, by_pmf},
                                           {0}};
    static const alice_method if_unknown[] = {{powers_work, by_powers}, {pmf_work, by_pmf}, {0}};
    static const alice_method near = {tilt_work, by_tilts};
    if (question->boxes.concentration)
        return (alice_problem){if_unknown, &question->boxes, "distribution", NULL};
    return (alice_problem){methods, &question->boxes, "distribution", &near};
}
