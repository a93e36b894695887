#include "race/methods/exppoly.h"

#include "base/memory.h"
#include "base/parallel.h"

enum {
    /* In coefficients. A smaller step is not worth a thread. */
    PARALLEL_SIZE = 2000
};

static void term_init(alice_expterm *term, slong length, const alice_ring *ring)
{
    fmpz_mpoly_init(term->rate, ring->symbols->ring);
    term->coeffs = alice_elems_init(length, ring);
    term->length = length;
}

static void term_clear(alice_expterm *term, const alice_ring *ring)
{
    fmpz_mpoly_clear(term->rate, ring->symbols->ring);
    alice_elems_clear(term->coeffs, term->length, ring);
}

void alice_exppoly_init(alice_exppoly *f, const alice_ring *ring)
{
    *f = (alice_exppoly){ring, alice_array(1, sizeof *f->terms), 1, alice_elems_init(1, ring)};
    term_init(f->terms, 1, ring);
    alice_elem_one(f->terms->coeffs, ring);
    alice_elem_one(f->scale, ring);
}

void alice_exppoly_clear(alice_exppoly *f)
{
    for (slong i = 0; i < f->length; i++)
        term_clear(f->terms + i, f->ring);
    flint_free(f->terms);
    alice_elems_clear(f->scale, 1, f->ring);
}

static alice_status for_each_term(alice_task_fn task, void *data, const alice_exppoly *f,
                                  slong growth, alice_ctx_t ctx)
{
    slong size = 0;
    for (slong i = 0; i < f->length; i++)
        size += f->terms[i].length + growth;
    return alice_parallel_if(size >= PARALLEL_SIZE, task, data, f->length, "expanding", ctx);
}

/* With a counters, the box is clear with chance (factorial + exp(-w t) tail(t)) / factorial. */
typedef struct {
    alice_exppoly *f;
    const alice_box *box;
    alice_elem *tail, *factorial;
    alice_expterm *shifted;
} box_step;

static void set_tail(box_step *step)
{
    const alice_ring *ring = step->f->ring;
    slong count = step->box->count;
    alice_elem *scratch = alice_elems_init(2, ring), *weight = scratch, *power = scratch + 1;
    alice_elem_one(step->tail + count - 1, ring);
    for (slong j = count - 1; j > 0; j--)
        alice_elem_mul_si(step->tail + j - 1, step->tail + j, j, ring);
    alice_elem_mul_si(step->factorial, step->tail, 1, ring);
    alice_elem_set_mpoly(weight, step->box->weight, ring);
    alice_elem_one(power, ring);
    alice_elem_mul_si(power, power, -1, ring);
    for (slong j = 0; j < count; j++) {
        alice_elem_mul(step->tail + j, step->tail + j, power, ring);
        alice_elem_mul(power, power, weight, ring);
    }
    alice_elems_clear(scratch, 2, ring);
}

static alice_status multiply_term(void *data, slong index, alice_ctx_t ctx)
{
    const box_step *step = data;
    const alice_ring *ring = step->f->ring;
    alice_expterm *term = step->f->terms + index, *shifted = step->shifted + index;
    fmpz_mpoly_add(shifted->rate, term->rate, step->box->weight, ring->symbols->ring);
    if (shifted->rate->length == 0)
        return alice_refuse_empty_domain(ctx);
    alice_status status = alice_elems_mullow(shifted->coeffs, term->coeffs, term->length,
                                             step->tail, step->box->count, WORD_MAX, ring, ctx);
    for (slong j = 0; j < term->length && step->box->count > 2; j++)
        alice_elem_mul(term->coeffs + j, term->coeffs + j, step->factorial, ring);
    return status;
}

/* Adds `from` to `to`, using it up. */
static void absorb(alice_expterm *to, alice_expterm from, const alice_ring *ring)
{
    if (to->length < from.length) {
        alice_expterm held = *to;
        *to = from;
        from = held;
    }
    for (slong j = 0; j < from.length; j++)
        alice_elem_add(to->coeffs + j, to->coeffs + j, from.coeffs + j, ring);
    term_clear(&from, ring);
}

/* Terms ascend by the leading coefficient of the rates' difference, an order that adding a
 * weight to every rate preserves. */
static void merge(alice_exppoly *f, alice_expterm *shifted)
{
    const fmpz_mpoly_ctx_struct *ring = f->ring->symbols->ring;
    alice_expterm *merged = alice_array(2 * f->length, sizeof *merged);
    fmpz_mpoly_t difference;
    fmpz_mpoly_init(difference, ring);
    slong length = 0;
    for (slong i = 0, j = 0; i < f->length || j < f->length; length++) {
        int order = i == f->length ? 1 : -1;
        if (i < f->length && j < f->length) {
            fmpz_mpoly_sub(difference, f->terms[i].rate, shifted[j].rate, ring);
            order = alice_mpoly_sign(difference);
        }
        merged[length] = order <= 0 ? f->terms[i++] : shifted[j++];
        if (order == 0)
            absorb(merged + length, shifted[j++], f->ring);
    }
    fmpz_mpoly_clear(difference, ring);
    flint_free(f->terms);
    flint_free(shifted);
    f->terms = merged;
    f->length = length;
}

alice_status alice_exppoly_times_box(alice_exppoly *f, const alice_box *box, alice_ctx_t ctx)
{
    box_step step = {f, box, alice_elems_init(box->count, f->ring), alice_elems_init(1, f->ring),
                     alice_array(f->length, sizeof *f->terms)};
    set_tail(&step);
    for (slong i = 0; i < f->length; i++)
        term_init(step.shifted + i, f->terms[i].length + box->count - 1, f->ring);
    alice_status status = for_each_term(multiply_term, &step, f, box->count, ctx);
    merge(f, step.shifted);
    alice_elem_mul(f->scale, f->scale, step.factorial, f->ring);
    alice_elems_clear(step.tail, box->count, f->ring);
    alice_elems_clear(step.factorial, 1, f->ring);
    return status;
}

void alice_exppoly_differentiate(alice_exppoly *f)
{
    const alice_ring *ring = f->ring;
    alice_elem *scratch = alice_elems_init(2, ring), *rate = scratch, *lowered = scratch + 1;
    for (slong i = 0; i < f->length; i++) {
        alice_elem *c = f->terms[i].coeffs;
        slong length = f->terms[i].length;
        alice_elem_set_mpoly(rate, f->terms[i].rate, ring);
        for (slong j = 0; j < length; j++) {
            bool last = j + 1 == length;
            alice_elem_mul_si(lowered, last ? rate : c + j + 1, last ? 0 : j + 1, ring);
            alice_elem_mul(c + j, c + j, rate, ring);
            alice_elem_sub(c + j, lowered, c + j, ring);
        }
    }
    alice_elems_clear(scratch, 2, ring);
}

static alice_status rescale_term(void *data, slong index, alice_ctx_t ctx)
{
    const alice_exppoly *f = data;
    const alice_expterm *term = f->terms + index;
    alice_elem *factorial = alice_elems_init(1, f->ring);
    alice_elem_one(factorial, f->ring);
    for (slong j = 0; j < term->length; j++) {
        alice_elem_mul(term->coeffs + j, term->coeffs + j, factorial, f->ring);
        alice_elem_divexact(term->coeffs + j, f->scale, f->ring);
        alice_elem_mul_si(factorial, factorial, j + 1, f->ring);
    }
    alice_elems_clear(factorial, 1, f->ring);
    return alice_poll(ctx);
}

alice_status alice_exppoly_finish(alice_exppoly *f, alice_ctx_t ctx)
{
    slong kept = 0;
    for (slong i = 0; i < f->length; i++)
        if (f->terms[i].rate->length == 0)
            term_clear(f->terms + i, f->ring);
        else
            f->terms[kept++] = f->terms[i];
    f->length = kept;
    return for_each_term(rescale_term, f, f, 0, ctx);
}

alice_status alice_exppoly_set_boxes(alice_exppoly *f, const alice_occupied *boxes, alice_ctx_t ctx)
{
    alice_status status = ALICE_OK;
    for (slong i = 0; i < boxes->length && status == ALICE_OK; i++)
        status = alice_exppoly_times_box(f, boxes->box + i, ctx);
    return status == ALICE_OK ? alice_exppoly_finish(f, ctx) : status;
}

slong alice_exppoly_lasting(alice_exppoly *f, const alice_occupied *boxes, slong counters)
{
    for (slong i = 0; i < f->length; i++) {
        alice_expterm term = f->terms[i];
        if (term.length < counters &&
            fmpz_mpoly_equal(term.rate, boxes->probs->total, f->ring->symbols->ring)) {
            memmove(f->terms + i, f->terms + i + 1, (f->length - 1 - i) * sizeof term);
            f->terms[f->length - 1] = term;
            return f->length - 1;
        }
    }
    return f->length;
}

/* The integral of t^(j + power) / j! exp(-r t) is (j + 1)^power / r^(j + 1 + power). */
alice_status alice_exppoly_integrate(alice_value_t res, const alice_exppoly *f, int power,
                                     const alice_elem *factor, alice_ctx_t ctx)
{
    const alice_ring *ring = f->ring;
    alice_value_struct *parts = alice_value_vec_init(f->length);
    alice_elem *scratch = alice_elems_init(3, ring);
    alice_elem *rate = scratch, *sum = scratch + 1, *next = scratch + 2;
    alice_status status = ALICE_OK;
    for (slong i = 0; i < f->length && status == ALICE_OK; i++) {
        const alice_expterm *term = f->terms + i;
        alice_elem_set_mpoly(rate, term->rate, ring);
        alice_elem_mul_si(sum, term->coeffs, 1, ring);
        for (slong j = 1; j < term->length; j++) {
            alice_elem_mul_si(next, term->coeffs + j, power == 1 ? j + 1 : 1, ring);
            alice_elem_addmul(next, sum, rate, ring);
            alice_elem_swap(sum, next);
        }
        alice_elem_mul(sum, sum, factor, ring);
        status = alice_elem_quotient(parts + i, sum, rate, term->length + power, ring, ctx);
    }
    if (status == ALICE_OK)
        status = alice_value_sum(res, parts, f->length, ring->prec, ctx);
    alice_elems_clear(scratch, 3, ring);
    alice_value_vec_clear(parts, f->length);
    return status;
}

slong alice_exppoly_prec(slong prec, slong boxes, slong counters)
{
    return prec == 0 ? 0 : prec + boxes + 3 * (slong)FLINT_BIT_COUNT(counters) + 8;
}
