/* Exponential polynomials: sums of c t^j exp(-r t), with equal rates r merged. Time is scaled so
 * that a box is hit at the rate of its weight w. With a counters it is then clear with chance
 * F(t) = 1 - exp(-w t) sum_(j < a) (w t)^j / j!, independently of the other boxes. */
#ifndef ALICE_RACE_METHODS_EXPPOLY_H
#define ALICE_RACE_METHODS_EXPPOLY_H

#include "race/occupied.h"
#include "value/ring.h"

typedef struct {
    fmpz_mpoly_t rate;
    alice_elem *coeffs;
    slong length;
} alice_expterm;

/* While it is being built, coeffs[j] / scale multiplies t^j. Once it is finished, coeffs[j]
 * multiplies t^j / j!, and the term of rate 0 is gone. */
typedef struct {
    const alice_ring *ring;
    alice_expterm *terms;
    slong length;
    alice_elem *scale;
} alice_exppoly;

/* It starts as 1, and borrows the ring. */
void alice_exppoly_init(alice_exppoly *f, const alice_ring *ring);
void alice_exppoly_clear(alice_exppoly *f);

/* Multiplies by the chance that the box is clear at time t. */
alice_status alice_exppoly_times_box(alice_exppoly *f, const alice_box *box, alice_ctx_t ctx);

void alice_exppoly_differentiate(alice_exppoly *f);
alice_status alice_exppoly_finish(alice_exppoly *f, alice_ctx_t ctx);

/* Takes a new f to the finished form of -P(the allocation is not clear at time t). */
alice_status alice_exppoly_set_boxes(alice_exppoly *f, const alice_occupied *boxes,
                                     alice_ctx_t ctx);

/* If the allocation has a counter in every box that can be hit, the term of the greatest rate is 0
 * after finitely many throws. It is brief if that happens before throw number `counters`. This
 * moves a brief term to the end, and returns how many terms are not brief. */
slong alice_exppoly_lasting(alice_exppoly *f, const alice_occupied *boxes, slong counters);

/* The integral of factor * t^power * f over t > 0, for a finished f and a power of 0 or 1. */
alice_status alice_exppoly_integrate(alice_value_t res, const alice_exppoly *f, int power,
                                     const alice_elem *factor, alice_ctx_t ctx);

/* The precision at which to work for `prec` good bits. The terms' sizes sum to at most 2 for
 * each box, which bounds the cancellation. The balls carry their own error, so no proof needs it.
 */
slong alice_exppoly_prec(slong prec, slong boxes, slong counters);

#endif
