/* Rational functions of named symbols. */
#ifndef ALICE_VALUE_CLOSED_FORM_H
#define ALICE_VALUE_CLOSED_FORM_H

#include "value/source.h"

/* It has a source, or one reduced fraction, or both. */
typedef struct {
    alice_symbols symbols;
    alice_source *source;
    slong index; /* among the source's outputs */
    bool negated;
    bool has_whole;
    alice_fraction whole;
} alice_closed_form;

/* Reduces a copy of `whole`. If that is NULL, the form must be given a source. */
alice_closed_form *alice_closed_form_new(const alice_fraction *whole, const alice_symbols *symbols);
alice_closed_form *alice_closed_form_copy(const alice_closed_form *form);
void alice_closed_form_free(alice_closed_form *form);

/* Says that the form is this output of the source. */
void alice_closed_form_set_source(alice_closed_form *form, alice_source *source, slong index);

/* The one reduced fraction, found if need be. */
alice_status alice_closed_form_expand(alice_fraction *res, const alice_closed_form *form,
                                      alice_ctx_t ctx);

/* ALICE_UNDEFINED at a pole. */
alice_status alice_closed_form_evaluate(fmpq_t res, const alice_closed_form *form,
                                        const fmpq *point, alice_ctx_t ctx);

/* Arithmetic in place, on distinct forms in the same symbols. The last two expand both at any cost,
 * and leave no source. */
void alice_closed_form_neg(alice_closed_form *x);
void alice_closed_form_add(alice_closed_form *x, const alice_closed_form *y);
void alice_closed_form_mul(alice_closed_form *x, const alice_closed_form *y);

/* Whether its fraction is at hand and constant; if so, sets `res`. */
bool alice_closed_form_get_fmpq(fmpq_t res, const alice_closed_form *form);

#endif
