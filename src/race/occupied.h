/* One player's occupied boxes, in an order that does not depend on how they were numbered. */
#ifndef ALICE_RACE_OCCUPIED_H
#define ALICE_RACE_OCCUPIED_H

#include "game/alloc.h"

/* With common throws, how the race ends if this box is the last cleared. */
typedef enum {
    ALICE_WIN,
    ALICE_LOSS,
    ALICE_DRAW,
    ALICE_OUTCOMES
} alice_outcome;

typedef struct {
    const fmpz_mpoly_struct *weight;
    const fmpz_mpoly_ctx_struct *ring;
    slong count;
    alice_outcome outcome;
} alice_box;

/* It borrows the probabilities. Boxes with fewer counters come first, and like boxes adjoin. */
typedef struct {
    const struct alice_probs_impl *probs;
    alice_box *box;
    slong length, counters;
} alice_hand;

/* With a `rival`, each box holds the larger of the two counts and has an outcome for `a`. */
void alice_hand_init(alice_hand *hand, const alice_probs_t p, const alice_alloc_t a,
                     const alice_alloc_t rival);
void alice_hand_clear(alice_hand *hand);

/* Whether the counts and weights are equal. */
bool alice_boxes_alike(const alice_box *x, const alice_box *y);

/* Whether they are the same but for the numbering of boxes. */
bool alice_hands_alike(const alice_hand *x, const alice_hand *y);

/* Whether every throw takes a counter, so that the hand is cleared at a known time. */
bool alice_hand_is_sure(const alice_hand *hand);

/* The summed weight of the boxes that hold no counter. */
void alice_hand_idle_weight(fmpz_mpoly_t res, const alice_hand *hand);

/* The rest need numeric probabilities. */

const fmpz *alice_hand_weight(const alice_hand *hand, slong index);
const fmpz *alice_hand_total(const alice_hand *hand);

/* Approximate, as a guide. */
double alice_hand_log_probability(const alice_hand *hand, slong index);

/* Guesses the logarithms of two times between which the hand is cleared, except with a chance of
 * about 2^-bits. */
void alice_hand_log_span(double *early, double *late, const alice_hand *hand, slong bits);

#endif
