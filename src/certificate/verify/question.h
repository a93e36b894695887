/* What one proof of a certificate has to show, and the nodes of its grid. */
#ifndef ALICE_CERTIFICATE_VERIFY_QUESTION_H
#define ALICE_CERTIFICATE_VERIFY_QUESTION_H

#include <alice/certificate.h>

#include "base/context.h"

enum {
    ALICE_VERIFY_PREC = 768
};

/* The owner uses the proof's allocations. The tree is that of her opponent's, or for the mean of
 * her own. */
typedef struct {
    alice_rule rule;
    const alice_proof_struct *proof;
    const alice_probs_struct *own_probs;
    slong boxes;
    const fmpq *own_chance, *chance; /* by box */
    const fmpq *concentration;       /* NULL unless the probabilities are unknown */
    slong own_counters, counters;
    slong *box, depth; /* the tree's boxes: the live ones, likeliest first */
    fmpq_t value;      /* the payoff that she claims, or the most that her mean can be */
} alice_question;

/* The claim is well formed. The question borrows it and the game. */
void alice_question_init(alice_question *q, const alice_claim_struct *claim,
                         const alice_game_t game, int player);
void alice_question_clear(alice_question *q);

/* The least count worth trying at a place. Unless throws are common, allocations are sorted. */
slong alice_least_count(const alice_question *q, slong place, slong left);

/* An earlier place whose count that of this place need not exceed, or -1. */
slong alice_place_above(const alice_question *q, slong place);

static inline bool alice_is_unknown_mean(const alice_question *q)
{
    return q->concentration && q->rule == ALICE_EXPECTATION;
}

/* The Dirichlet parameter that goes with a chance. */
void alice_parameter(arb_t res, const alice_question *q, const fmpq_t chance);

void alice_node_time(arb_t res, const alice_question *q, slong node);
void alice_mul_fmpq(arb_t res, const arb_t x, const fmpq_t y);

#endif
