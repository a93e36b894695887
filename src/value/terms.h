/* A sum with every product distributed: like terms merged, in a regular order. */
#ifndef ALICE_VALUE_TERMS_H
#define ALICE_VALUE_TERMS_H

#include "value/sum.h"

/* The atoms of a sum from the simplest on. A term names each by its rank in that order. */
typedef struct {
    const alice_sum *sum;
    slong *place, *rank; /* each the inverse of the other */
} alice_atom_order;

void alice_atom_order_init(alice_atom_order *order, const alice_sum *sum);
void alice_atom_order_clear(alice_atom_order *order);

/* The first `below` powers are negative and descend by rank; the rest ascend. */
typedef struct {
    fmpq_t coefficient;
    alice_operand *powers;
    int below, length;
    slong orbit;             /* how many terms this one stands for: 0 if another stands for it */
    bool shares_denominator; /* with another of those */
} alice_term;

/* Terms with one denominator adjoin, and those with none come last. */
typedef struct {
    alice_term *each;
    slong length;
} alice_terms;

/* The terms of a node, or of its negative. Clear them whatever the status. */
alice_status alice_terms_init(alice_terms *res, const alice_atom_order *order, slong node,
                              bool negated, alice_ctx_t ctx);
void alice_terms_clear(alice_terms *terms);

bool alice_term_same_denominator(const alice_term *x, const alice_term *y);

/* Finds the classes of symbols within which no permutation changes any of the lists, and sets the
 * orbits. `leader` gets the first of each symbol's class. */
alice_status alice_terms_find_symmetry(slong *leader, alice_terms *lists, slong count,
                                       const alice_atom_order *order, alice_ctx_t ctx);

#endif
