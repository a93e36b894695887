/* Real algebraic numbers: a polynomial and an interval that isolates one of its roots. */
#ifndef ALICE_POLY_ROOT_H
#define ALICE_POLY_ROOT_H

#include "base/context.h"
#include "poly/evaluate.h"
#include "poly/factor.h"

/* Either lower == upper is the number and `poly` is linear, or `poly` is squarefree, has
 * opposite signs at the two ends, and has one root between them. Functions that take a root
 * without const may narrow its interval. */
typedef struct {
    fmpz_poly_t poly; /* primitive, with positive leading coefficient */
    fmpq_t lower, upper;
    bool minimal;       /* `poly` is known to be irreducible */
    slong multiplicity; /* in the polynomial that was solved */
} alice_root;

void alice_root_init(alice_root *root);
void alice_root_clear(alice_root *root);
void alice_root_set(alice_root *res, const alice_root *root);
void alice_root_set_fmpq(alice_root *res, const fmpq_t x);

/* The primitive linear polynomial whose root is x. */
void alice_rational_minpoly(fmpz_poly_t res, const fmpq_t x);

/* Known to be rational. Unless `minimal` is set, a rational root may go unrecognised. */
bool alice_root_is_rational(const alice_root *root);

/* Makes `poly` the minimal polynomial. */
void alice_root_minimise(alice_root *root);

/* The same, given the irreducible factors of `poly`. */
void alice_root_choose_factor(alice_root *root, const fmpz_poly_factor_t factors);

/* Narrows the interval to a relative width of 2^-bits, with quadratic convergence. */
alice_status alice_root_refine(alice_root *root, slong bits, alice_ctx_t ctx);

/* A ball that holds the present interval. */
void alice_root_get_arb(arb_t res, const alice_root *root, slong prec);

/* These comparisons are exact, and return -1, 0 or 1. */
int alice_root_cmp_fmpq(const alice_root *root, const fmpq_t x);
int alice_root_cmp(alice_root *x, alice_root *y);
int alice_poly_sign_at_root(const fmpz_poly_t f, alice_root *root);

bool alice_poly_vanishes_at_root(const fmpz_poly_t f, const alice_root *root);

/* A simple rational strictly between left < right. NULL stands for an infinite end. */
void alice_root_between(fmpq_t res, alice_root *left, alice_root *right);

#endif
