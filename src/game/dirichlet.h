/* Probabilities that are drawn from a Dirichlet distribution. Their weights are its means. */
#ifndef ALICE_GAME_DIRICHLET_H
#define ALICE_GAME_DIRICHLET_H

#include "game/probs.h"

/* The sum of the parameters, or NULL if the probabilities are known, as that of a lone box is. */
const fmpq *alice_probs_concentration(const struct alice_probs_impl *p);

/* Sets the parameters to counts, which are not negative, plus a prior of one entry or of one for
 * each box. */
alice_status alice_probs_set_observed(alice_probs_t p, const fmpq *counts, slong boxes,
                                      const fmpq *prior, slong prior_length, alice_ctx_t ctx);

/* Whether the time to clear a box has a finite moment of this order. */
bool alice_box_has_moment(const alice_probs_t p, slong box, int order);

#endif
