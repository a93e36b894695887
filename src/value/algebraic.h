/* A rational function's value at a real algebraic number. */
#ifndef ALICE_VALUE_ALGEBRAIC_H
#define ALICE_VALUE_ALGEBRAIC_H

#include "poly/root.h"

/* The number map(root). The root is not a pole. */
typedef struct {
    alice_root root;
    fmpz_poly_q_t map;
    char symbol[ALICE_MAX_SYMBOL_LENGTH + 1]; /* for printing its polynomial */
    struct alice_minpoly_memo *memo;          /* that polynomial once found, shared with copies */
} alice_algebraic;

/* A NULL map is the identity. */
alice_algebraic *alice_algebraic_new(const fmpz_poly_q_t map, const alice_root *root,
                                     const char *symbol);
alice_algebraic *alice_algebraic_copy(const alice_algebraic *x);
void alice_algebraic_free(alice_algebraic *x);

/* If the two are one map at conjugate roots, has their minimal polynomial found only once. */
void alice_algebraic_share_minpoly(alice_algebraic *x, const alice_algebraic *other);

/* Whether the map is the identity. */
bool alice_algebraic_is_root(const alice_algebraic *x);

/* Whether it is seen to be rational, as it always is if the root's polynomial is minimal. */
bool alice_algebraic_get_fmpq(fmpq_t res, const alice_algebraic *x);

/* A ball with at least `prec` good bits, or exactly 0. */
alice_status alice_algebraic_get_arb(arb_t res, const alice_algebraic *x, slong prec,
                                     alice_ctx_t ctx);

/* The sign of x - y. */
int alice_algebraic_cmp_fmpq(const alice_algebraic *x, const fmpq_t y);

alice_status alice_algebraic_minpoly(fmpz_poly_t res, const alice_algebraic *x, alice_ctx_t ctx);

#endif
