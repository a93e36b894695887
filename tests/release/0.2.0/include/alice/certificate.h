/* A proof of optimal play, as plain data. docs/certificates.md says what it claims and how.
 * Only the library allocates claims and proofs, so later releases may append fields to them. */
#ifndef ALICE_CERTIFICATE_H
#define ALICE_CERTIFICATE_H

#include <alice/game.h>

ALICE_BEGIN_DECLS

/* A tree is a bracketed list of entries, one after another for the counts of a box, largest
 * first. An entry is a tree for the next box, or a positive number of counts closed by bounds. */
#define ALICE_TREE_OPEN (-1)
#define ALICE_TREE_CLOSE (-2)

/* One player's allocations, and the tree that covers every rival or reply. */
typedef struct {
    slong length;
    alice_alloc_struct *allocs;
    fmpq *probabilities; /* not read under ALICE_EXPECTATION */
    fmpq_t step;         /* the bounds use the nodes exp(k * step) for k = first..last, */
    slong first, last;   /* or under separate throws the times 0..last */
    slong *tree;         /* released with flint_free */
    slong tree_length;
} alice_proof_struct;

typedef struct {
    alice_rule rule;
    slong boxes;
    fmpq *chances[2];     /* each player's probabilities */
    slong counters[2];    /* each player's total */
    fmpq_t value, radius; /* the value of the game, or the least mean, is within the radius */
    slong players;        /* 1 for the mean, or if one strategy serves both; otherwise 2 */
    alice_proof_struct *proof[2];
    fmpq_t concentration; /* 0, or the chances times this are Dirichlet parameters */
} alice_claim_struct;

typedef struct {
    struct alice_certificate_impl *impl;
} alice_certificate_struct;
typedef alice_certificate_struct alice_certificate_t[1];

/* A new certificate has no boxes and no players. */
ALICE_API void alice_certificate_init(alice_certificate_t certificate);
ALICE_API void alice_certificate_clear(alice_certificate_t certificate);

/* The contents, to read or to fill in. The certificate keeps them. */
ALICE_API const alice_claim_struct *alice_certificate_claim(const alice_certificate_t certificate);
ALICE_API alice_claim_struct *alice_certificate_edit(alice_certificate_t certificate);

/* Empties the claim and its proofs, and makes room for the chances of this many boxes. */
ALICE_API void alice_claim_reset(alice_claim_struct *claim, slong boxes);

/* The probabilities of player 0 or 1. */
ALICE_CALL alice_claim_get_probs(alice_probs_t res, const alice_claim_struct *claim, int player,
                                 alice_ctx_t ctx);

/* Replaces the allocations and probabilities by this many new ones. */
ALICE_API void alice_proof_set_length(alice_proof_struct *proof, slong length);

ALICE_END_DECLS

#endif
