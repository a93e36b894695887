/* The inside of a value, the ways to make one, and arithmetic. */
#ifndef ALICE_VALUE_VALUE_H
#define ALICE_VALUE_VALUE_H

#include <alice/value.h>

#include "value/algebraic.h"
#include "value/closed_form.h"
#include "value/general_form.h"

struct alice_value_impl {
    alice_kind kind;
    fmpq_t rational;
    arb_t ball;
    arb_struct *offset; /* NULL, or an enclosed value is known better as `rational` plus this */
    alice_closed_form *form;
    alice_general_form *general; /* in place of `form`, where counts are symbols */
    alice_algebraic *algebraic;
};

void alice_value_set_si(alice_value_t res, slong n);
void alice_value_set_infinite(alice_value_t res);
void alice_value_set_arb(alice_value_t res, const arb_t ball);

/* The number anchor + offset, which keeps the two apart. However small the offset, its sign then
 * settles a tie at the anchor, and anchors cancel exactly. */
void alice_value_set_near(alice_value_t res, const fmpq_t anchor, const arb_t offset, slong prec);

void alice_value_set_general(alice_value_t res, const alice_general_form *form);

/* A root known to be rational becomes a rational value. */
void alice_value_set_root(alice_value_t res, const alice_root *root, const char *symbol);

/* The number map(root), where the root is not a pole. If the root's polynomial is minimal, a
 * rational result is recognised. */
void alice_value_set_image(alice_value_t res, const fmpz_poly_q_t map, const alice_root *root,
                           const char *symbol);

/* Takes over the form. */
void alice_value_take_form(alice_value_t res, alice_closed_form *form);

/* num / base^exponent, reduced. A constant becomes a rational value. */
void alice_value_set_ratio(alice_value_t res, const fmpz_t num, const fmpz_t base, slong exponent);
void alice_value_set_quotient(alice_value_t res, const fmpz_mpoly_t num, const fmpz_mpoly_t base,
                              slong exponent, const alice_symbols *symbols);

/* Arithmetic in place, on distinct values. A rational combines with a rational, a closed form
 * or a ball; those two also combine with their own kind, closed forms in the same symbols.
 * Only balls use `prec`. */
void alice_value_neg(alice_value_t x);
void alice_value_add(alice_value_t x, const alice_value_t y, slong prec);
void alice_value_sub(alice_value_t x, const alice_value_t y, slong prec);
void alice_value_mul(alice_value_t x, const alice_value_t y, slong prec);
void alice_value_add_si(alice_value_t x, slong n, slong prec);

/* Whether an enclosed value is known well enough for so many digits. */
bool alice_value_can_round(const alice_value_t value, slong digits);

/* Fails because the value is of a kind that cannot be read as `wanted`. */
alice_status alice_value_refuse(const alice_value_t value, const char *wanted, alice_ctx_t ctx);

/* Adds up the terms in a balanced tree, using them up. */
alice_status alice_value_sum(alice_value_t res, alice_value_struct *terms, slong length, slong prec,
                             alice_ctx_t ctx);

#endif
