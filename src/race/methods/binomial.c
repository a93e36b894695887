#include "race/methods/binomial.h"

#include "race/methods/cost.h"
#include "value/ring.h"

/* With a counters against b, a box is last when it gets fewer than a of the first a + b - 1
 * throws into either. */
alice_status alice_binomial_last(alice_value_t res, const alice_occupied *boxes, int index,
                                 slong more, alice_ctx_t ctx)
{
    alice_ring ring = alice_ring_for(&boxes->probs->symbols, 0);
    slong a = boxes->box[index].count + more, b = boxes->box[1 - index].count;
    alice_elem *own = alice_elems_init(5, &ring), *other = own + 1;
    alice_elem *term = own + 2, *sum = own + 3, *scratch = own + 4;
    alice_elem_set_mpoly(own, boxes->box[index].weight, &ring);
    alice_elem_set_mpoly(other, boxes->box[1 - index].weight, &ring);
    alice_elem_one(term, &ring);
    alice_elem_one(sum, &ring);
    alice_status status = ALICE_OK;
    for (slong k = 1; k < a && status == ALICE_OK; k++) {
        alice_elem_mul_si(scratch, own, a + b - k, &ring);
        alice_elem_mul(term, term, scratch, &ring);
        alice_elem_one(scratch, &ring);
        alice_elem_mul_si(scratch, scratch, k, &ring);
        alice_elem_divexact(term, scratch, &ring);
        alice_elem_mul(sum, sum, other, &ring);
        alice_elem_add(sum, sum, term, &ring);
        if (k % 64 == 0)
            status = alice_progress(ctx, "summing a binomial tail", (double)k / (double)a);
    }
    if (status == ALICE_OK) {
        alice_elem_pow(scratch, other, b, &ring);
        alice_elem_mul(sum, sum, scratch, &ring);
        alice_elem_add(scratch, own, other, &ring);
        status = alice_elem_quotient(res, sum, scratch, a + b - 1, &ring, ctx);
    }
    alice_elems_clear(own, 5, &ring);
    return status;
}

double alice_binomial_work(const alice_occupied *boxes, slong prec)
{
    if (boxes->length != 2 || prec > 0)
        return INFINITY;
    alice_growth growth = alice_growth_of(boxes, 0);
    double counters = (double)boxes->counters;
    /* A small closed form prints shorter from the parts of the exponential polynomial. */
    double handicap = growth.symbols > 0 ? 1e6 : 0;
    return handicap + 2 * counters * (40 + alice_step_work(&growth, counters / 2, counters / 2)) +
           alice_fractions_work(&growth, 2, counters);
}
