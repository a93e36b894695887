/* One player's occupied boxes, in an order that does not depend on how they were numbered. */
#ifndef ALICE_RACE_OCCUPIED_H
#define ALICE_RACE_OCCUPIED_H

#include "game/alloc.h"

/* Throws are counted in words, with room to spare. */
#define ALICE_MOST_THROWS ((double)(WORD_MAX >> 12))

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
    const fmpq *concentration; /* NULL unless the probabilities are unknown: see game/law.h */
} alice_occupied;

/* With a `rival`, each box holds the larger of the two counts and has an outcome for `a`. */
void alice_occupied_init(alice_occupied *boxes, const alice_probs_t p, const alice_alloc_t a,
                         const alice_alloc_t rival);
void alice_occupied_clear(alice_occupied *boxes);

/* Whether the counts and weights are equal. */
bool alice_box_alike(const alice_box *x, const alice_box *y);

/* How many boxes from `first` on are alike. */
slong alice_occupied_copies(const alice_occupied *boxes, slong first);

/* Whether they are the same but for the numbering of boxes. */
bool alice_occupied_alike(const alice_occupied *x, const alice_occupied *y);

/* Whether every throw takes a counter, so that the allocation is cleared at a known time. */
bool alice_occupied_is_sure(const alice_occupied *boxes);

/* The weight of the throws that hit an empty box, or none. */
void alice_occupied_idle_weight(fmpz_mpoly_t res, const alice_occupied *boxes);

/* The rest need numeric probabilities. */

const fmpz *alice_occupied_weight(const alice_occupied *boxes, slong index);
const fmpz *alice_occupied_total(const alice_occupied *boxes);

/* Approximate, for estimates only. */
double alice_occupied_log_probability(const alice_occupied *boxes, slong index);

/* The box's Dirichlet parameter, as approximate. */
double alice_occupied_shape(const alice_occupied *boxes, slong index);

/* Unknown probabilities are a Polya urn: it begins with `scale` times the weights, and each throw
 * adds `unit` to the box that it hits. Known ones have the scale 1 and the unit 0. */
void alice_occupied_urn(fmpz_t scale, fmpz_t unit, const alice_occupied *boxes);

/* Guesses the logarithms of two times between which the allocation is cleared, except with a chance
 * of about 2^-bits. */
void alice_occupied_log_span(double *early, double *late, const alice_occupied *boxes, slong bits);

/* The same for unknown probabilities, as if no tail fell more slowly than t^-least_shape. */
void alice_occupied_unknown_span(double *early, double *late, const alice_occupied *boxes,
                                 slong bits, double least_shape);

#endif
