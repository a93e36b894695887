/* Strategies that vary with the symbol: guessing one at a point, and proving how far it holds. */
#ifndef ALICE_REGIONS_CUTOFFS_STRATEGY_H
#define ALICE_REGIONS_CUTOFFS_STRATEGY_H

#include "regions/cutoffs/span.h"
#include "regions/cutoffs/table.h"

/* Classes played in proportion to polynomials that have no common factor. It
 * begins as {0}. */
typedef struct {
    slong *leader; /* ascending */
    fmpz_poly_struct *weight;
    slong length;
} alice_class_mix;

/* Empties it, after which it can be used again. */
void alice_class_mix_clear(alice_class_mix *mix);

/* Solves the game of classes at `point`, starting from the classes in `mix` if there are any, and
 * replaces `mix` by the continuation of that solution. At finitely many points there is none:
 * then `found` is false and `mix` is unchanged. */
alice_status alice_class_mix_guess(alice_class_mix *mix, bool *found, alice_payoff_table *table,
                                   const fmpq_t point, alice_ctx_t ctx);

/* Narrows the span to the largest about `point` on which the mix is optimal. With `spread` each
 * class's share is split evenly among its members, and otherwise it goes to the leader. `holds`
 * is false if the mix is not optimal at the point, or has a tie there that is not an identity. */
alice_status alice_class_mix_prove(alice_span *span, bool *holds, const alice_class_mix *mix,
                                   bool spread, alice_payoff_table *table, const fmpq_t point,
                                   alice_ctx_t ctx);

#endif
