/* The inside of probabilities and games. */
#ifndef ALICE_GAME_PROBS_H
#define ALICE_GAME_PROBS_H

#include <alice/game.h>
#include <alice/value.h>

#include "base/context.h"
#include "poly/symbols.h"

/* Box i has probability weight[i] / total. The weights are polynomials with no common factor,
 * and are constants if there are no symbols. One more, weight[boxes], is that of a miss, and is
 * usually 0. The total is the sum of them all, and has a positive leading coefficient. */
struct alice_probs_impl {
    alice_symbols symbols;
    slong boxes;
    fmpz_mpoly_struct *weight;
    fmpz_mpoly_t total;
    char **labels;    /* or NULL */
    fmpq_t typed_sum; /* 1, unless rounded decimals were scaled */
    /* 0, or else the probabilities are unknown: the quotients above are only their means, and this
     * is the sum of their Dirichlet parameters. */
    fmpq_t concentration;
    fmpq *observed; /* the counts behind the parameters, or NULL */
};

/* Both players' probabilities are in the same symbols. */
struct alice_game_impl {
    alice_rule rule;
    alice_probs_t player[2];
    bool symmetric; /* the two are equal */
};

/* Resets p to `boxes` zero weights over `symbols`, to be filled in and then normalised. */
void alice_probs_reset(alice_probs_t p, const alice_symbols *symbols, slong boxes);

/* Gives `res` the labels of `p`, or none if that is NULL. They have the same number of boxes. */
void alice_probs_copy_labels(alice_probs_t res, const alice_probs_struct *p);

/* After a reset, makes `res` unknown in the same way as `p`, if that is. */
void alice_probs_copy_law(alice_probs_t res, const alice_probs_t p);

void alice_probs_swap(alice_probs_t p, alice_probs_t q);

alice_status alice_check_boxes(slong boxes, alice_ctx_t ctx);

/* The first refuses unknown probabilities, the second symbols, and the third both. */
alice_status alice_probs_check_known(const alice_probs_t p, alice_ctx_t ctx);
alice_status alice_probs_check_no_symbols(const alice_probs_t p, alice_ctx_t ctx);
alice_status alice_probs_check_numeric(const alice_probs_t p, alice_ctx_t ctx);

/* Refuses unknown probabilities for players who throw for themselves. */
alice_status alice_probs_check_own_throws(const alice_probs_t p, alice_ctx_t ctx);

/* As alice_probs_get_fmpq, but of unknown probabilities it writes the means. */
alice_status alice_probs_get_means(fmpq *res, const alice_probs_t p, alice_ctx_t ctx);

/* Cancels the weights' common factor and sets the total, or says why they are no weights. */
alice_status alice_probs_normalise(alice_probs_t p, alice_ctx_t ctx);

/* Writes the boxes, likeliest first; equals, and boxes with symbols, keep their order. */
void alice_probs_rank(slong *res, const alice_probs_t p);

#endif
