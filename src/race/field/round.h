/* One round of a race in which each player throws for herself. If she is still playing after it
 * with the chance s, and finishes in it with the chance d, her share of the races that end in it is
 *
 *     d * integral from 0 to 1 of prod (s' + x d') dx,
 *
 * over the other players (questions:round). In turns it is d times the s' of the earlier players
 * and the s' + d' of the later ones. */
#ifndef ALICE_RACE_FIELD_ROUND_H
#define ALICE_RACE_FIELD_ROUND_H

#include "race/field/field.h"
#include "value/ring.h"

typedef struct {
    const alice_ring *ring;
    slong players;
    bool turns;
    alice_elem *before, *after; /* set by the caller: each player's s + d, and s */
    alice_elem *scale;          /* the shares come out this many times too large */
    alice_elem *finish, *moments, *prefix, *later, *functionals, *scratch;
} alice_round;

/* It borrows the ring. */
void alice_round_init(alice_round *round, slong players, alice_throws throws,
                      const alice_ring *ring);
void alice_round_clear(alice_round *round);

/* Adds `weight` times this round's part of the first `count` outputs of a field, as far as the
 * length. */
void alice_round_add(alice_elem *sums, slong count, alice_round *round, const alice_elem *weight);

/* How many products that takes. */
double alice_round_products(slong players, alice_throws throws);

/* The share that a further player, who throws first, gets if she finishes in round t, for t from 0
 * until it is below 2^-bits. The opponents are not empty and not stuck. ALICE_LIMIT if that takes
 * `most` rounds. Release the vector with _arb_vec_clear, whatever the status. */
alice_status alice_shares_by_round(arb_ptr *res, slong *length, const alice_occupied *opponents,
                                   slong count, alice_throws throws, slong bits, slong most,
                                   alice_ctx_t ctx);

#endif
