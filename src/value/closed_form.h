/* Reduced rational functions of named symbols. */
#ifndef ALICE_VALUE_CLOSED_FORM_H
#define ALICE_VALUE_CLOSED_FORM_H

#include "value/fraction.h"

typedef struct {
    alice_symbols symbols;
    alice_fraction whole;
    /* Fractions that sum to the whole, kept while they are few and small because they may print
     * shorter. The count is 0 once they have been dropped. */
    alice_fraction *parts;
    slong part_count;
} alice_closed_form;

/* Reduces a copy of `whole`. */
alice_closed_form *alice_closed_form_new(const alice_fraction *whole, const alice_symbols *symbols);
alice_closed_form *alice_closed_form_copy(const alice_closed_form *form);
void alice_closed_form_free(alice_closed_form *form);

/* Arithmetic in place, on distinct forms in the same symbols. */
void alice_closed_form_neg(alice_closed_form *x);
void alice_closed_form_add(alice_closed_form *x, const alice_closed_form *y);
void alice_closed_form_mul(alice_closed_form *x, const alice_closed_form *y);

/* Whether it is constant; if so, sets `res`. */
bool alice_closed_form_get_fmpq(fmpq_t res, const alice_closed_form *form);

#endif
