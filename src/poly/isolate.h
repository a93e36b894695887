/* All the real roots of an integer polynomial in an interval, by bisection and Descartes' rule of
 * signs. FLINT isolates real roots only from 3.6, and cannot be cancelled while it does. */
#ifndef ALICE_POLY_ISOLATE_H
#define ALICE_POLY_ISOLATE_H

#include "poly/root.h"

/* A list begins as {0}. */
typedef struct {
    alice_root *root;
    slong length;
} alice_roots;

/* Empties the list, which can then be used again. */
void alice_roots_clear(alice_roots *roots);

/* Appends the number 0 and returns it. Earlier entries may move. */
alice_root *alice_roots_push(alice_roots *roots);

/* Sorts into ascending order and merges equal numbers, adding their multiplicities. */
void alice_roots_sort(alice_roots *roots);

/* Refuses the roots of a polynomial with so many coefficients of so many bits, if they are too much
 * work. */
alice_status alice_roots_afford(double length, double bits, alice_ctx_t ctx);

/* Sets `res` to the distinct roots of f strictly between `left` and `right`, ascending. NULL
 * stands for an infinite end. With `minimal`, f is factored and each root gets its minimal
 * polynomial. A constant has no roots, and that includes 0. */
alice_status alice_roots_isolate(alice_roots *res, const fmpz_poly_t f, alice_root *left,
                                 alice_root *right, bool minimal, alice_ctx_t ctx);

/* The same between two rationals. */
alice_status alice_roots_isolate_fmpq(alice_roots *res, const fmpz_poly_t f, const fmpq_t left,
                                      const fmpq_t right, bool minimal, alice_ctx_t ctx);

/* A quick test, which says so only if f is a constant or has no root strictly between the two. It
 * takes each at the outer end of its interval, and leaves them as they are. */
bool alice_roots_excluded(const fmpz_poly_t f, const alice_root *left, const alice_root *right);

#endif
