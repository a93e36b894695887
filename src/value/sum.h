/* A closed form as it is found: sums and products of a few polynomials, never multiplied out. */
#ifndef ALICE_VALUE_SUM_H
#define ALICE_VALUE_SUM_H

#include "base/context.h"
#include "poly/symbols.h"

/* Nodes are named by index, and come after those that they are made of. These two always exist. */
enum {
    ALICE_SUM_ZERO,
    ALICE_SUM_ONE
};

/* A factor with its exponent, or a term with its multiplier. */
typedef struct {
    int index, times;
} alice_operand;

typedef struct {
    enum {
        ALICE_SUM_ATOM,
        ALICE_SUM_ADD,
        ALICE_SUM_MUL
    } kind;
    slong first, length; /* its operands; for an atom, `first` is its place among the atoms */
    fmpq_t coefficient;  /* of a product */
    slong for_doubles;   /* an equal node that does not cancel, or 0 */
} alice_sum_node;

/* It is irreducible, primitive, and not negative at the sum's `inside`. An eliminated symbol may
 * occur in it, standing for 1 less the rest of its group. */
typedef struct {
    fmpz_mpoly_t poly;
    slong node;
    slong as_written; /* an equal node that may print shorter, or 0 */
    slong next;       /* in its bucket, plus 1 */
} alice_atom;

/* Its value is root - squared^2. */
typedef struct {
    const alice_symbols *symbols;
    const fmpq *inside; /* a point at which every probability is positive */
    slong root, squared;
    double signed_parts; /* how many parts, each as large as the answer, cancel in it */
    alice_sum_node *nodes;
    alice_operand *operands, *pending;
    alice_atom *atoms;
    slong *buckets;
    slong node_count, operand_count, pending_count, pending_room, atom_count;
    slong bucket_count; /* a power of 2 */
} alice_sum;

/* It borrows the symbols and the point. */
alice_sum *alice_sum_new(const alice_symbols *symbols, const fmpq *inside);
void alice_sum_free(alice_sum *sum);

/* The work in making or printing this many terms. It is high, since it stands for memory too. */
double alice_sum_work(double terms);

/* A polynomial, as a product of atoms. `for_doubles` is used if one of those could cancel. */
slong alice_sum_poly(alice_sum *sum, const fmpz_mpoly_t f, slong as_written, slong for_doubles);

/* The place of an atom, or -1. */
slong alice_sum_find_atom(const alice_sum *sum, const fmpz_mpoly_t f);

/* A sum or product takes the operands pushed since `pending_count` was `mark`. The coefficient may
 * be NULL. Only products of atoms may have exponents other than 1. */
void alice_sum_push(alice_sum *sum, slong node, slong times);
slong alice_sum_add(alice_sum *sum, slong mark);
slong alice_sum_mul(alice_sum *sum, slong mark, const fmpz_t coefficient);

/* x + times * y; x * y; x * y / z; the sum of a list; and C(n, k) x^i y^j. */
slong alice_sum_plus(alice_sum *sum, slong x, slong times, slong y);
slong alice_sum_times(alice_sum *sum, slong x, slong y);
slong alice_sum_ratio(alice_sum *sum, slong x, slong y, slong z);
slong alice_sum_total(alice_sum *sum, const slong *nodes, slong length);
slong alice_sum_binomial(alice_sum *sum, slong n, slong k, slong x, slong i, slong y, slong j);

/* The terms in the value, as it stands or once every product is distributed. */
double alice_sum_terms(const alice_sum *sum, bool distributed);

/* Returns false if a term has a pole at the point, whose eliminated symbols are not read. */
bool alice_sum_evaluate(fmpq_t res, const alice_sum *sum, const fmpq *point);

/* Whether it takes two values modulo a prime, which proves that it is not constant. */
bool alice_sum_varies(const alice_sum *sum);

#endif
