/* Unknown probabilities, exactly. With v = A / (A + t), a box of c counters and parameter a has
 *
 *     F = 1 - (a)_c / (c - 1)! * sum over j < c of (-1)^j binomial(c - 1, j) v^(a + j) / (a + j),
 *
 * so a product of them is a sum of powers of v (unknown:powers). */
#ifndef ALICE_RACE_METHODS_POWERS_H
#define ALICE_RACE_METHODS_POWERS_H

#include <flint/fmpq_mpoly.h>

#include "race/occupied.h"
#include "value/value.h"

/* A polynomial in v^(1 / unit). The parameters are `scale` times the weights, over `unit`. */
typedef struct {
    fmpq_mpoly_ctx_t ring;
    fmpq_mpoly_t sum;
    fmpz_t scale, unit;
} alice_powers;

/* It begins as 1. */
void alice_powers_init(alice_powers *f, const alice_occupied *boxes);
void alice_powers_clear(alice_powers *f);

/* Multiply by the F of an occupied box, or of each. */
alice_status alice_powers_times_box(alice_powers *f, const alice_box *box, alice_ctx_t ctx);
alice_status alice_powers_times_boxes(alice_powers *f, const alice_occupied *boxes,
                                      alice_ctx_t ctx);

/* Replaces f by v times its derivative. */
void alice_powers_differentiate(alice_powers *f);

/* In these two f is v P'(v), where P is the chance that something has happened by time t. They give
 * the chance that it ever does, and if it is sure to, the mean of its throws. That uses up f. */
alice_status alice_powers_total(alice_value_t res, const alice_powers *f, alice_ctx_t ctx);
alice_status alice_powers_mean_throws(alice_value_t res, alice_powers *f,
                                      const fmpq_t concentration, alice_ctx_t ctx);

/* The coefficient and the power of v in a term. The last term has the least power. */
void alice_powers_term(fmpq_t coefficient, fmpq_t power, const alice_powers *f, slong index);

/* Bounds on the product over all the boxes, and the work of making it. */
typedef struct {
    double terms, coefficient_bits, power_bits, work;
    double fresh;   /* terms that are no short whole step from the one before */
    bool are_whole; /* the powers */
} alice_powers_size;
alice_powers_size alice_powers_size_of(const alice_occupied *boxes);

/* The work of one of the two integrals below. Infinite for a positive precision. */
double alice_powers_work(const alice_occupied *boxes, slong prec);

/* The first one or two moments of the time of clearing, which must be finite. */
alice_status alice_powers_moments(alice_value_struct *res, slong count, const alice_occupied *boxes,
                                  alice_ctx_t ctx);

/* The chance that the box cleared last has this outcome. */
alice_status alice_powers_chance(alice_value_t res, const alice_occupied *boxes,
                                 alice_outcome outcome, alice_ctx_t ctx);

#endif
