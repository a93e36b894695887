/* Two occupied boxes, of probabilities p and 1 - p between them, with a, b >= 1 counters. The first
 * is cleared last if it gets fewer than a of the first a + b - 1 throws into either, which has the
 * chance 1 - I_p(a, b). The calls poll, but leave it to the caller to afford their work. */
#ifndef ALICE_RACE_METHODS_TWO_BOX_H
#define ALICE_RACE_METHODS_TWO_BOX_H

#include "race/method.h"

/* The p of box `index`. */
void alice_two_box_chance(fmpq_t res, const alice_occupied *boxes, int index);

/* The mean number of throws less a + b, with about `prec` good bits of its own size. */
alice_status alice_two_box_excess_arb(arb_t res, const fmpq_t p, slong a, slong b, slong prec,
                                      alice_ctx_t ctx);

/* The exact chance that box `index` is cleared last, if it is given `more` counters. Its integers
 * are far shorter than those of the exponential polynomial when the counters run to thousands. */
alice_status alice_two_box_last(alice_value_t res, const alice_occupied *boxes, int index,
                                slong more, alice_ctx_t ctx);

/* The work in balls, at the worst p, and the exact work. Each is infinite where it does not apply.
 */
double alice_two_box_work(const alice_occupied *boxes, slong prec);
double alice_two_box_exact_work(const alice_occupied *boxes, slong prec);

#endif
