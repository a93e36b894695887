/* A formula in general counts, as a value holds it. */
#ifndef ALICE_VALUE_GENERAL_FORM_H
#define ALICE_VALUE_GENERAL_FORM_H

#include <alice/value.h>

#include "poly/symbols.h"

typedef struct {
    alice_symbols symbols;
    slong first_count;                   /* the symbols from here on stand for counts */
    slong holds_from[ALICE_MAX_SYMBOLS]; /* for each of those, in order */
    char *text;
} alice_general_form;

alice_general_form *alice_general_form_copy(const alice_general_form *form);
void alice_general_form_free(alice_general_form *form);

/* These are alice_value_get_str and alice_value_evaluate. */
alice_status alice_general_form_str(char **res, const alice_general_form *form, alice_style style,
                                    alice_ctx_t ctx);
alice_status alice_general_form_evaluate(fmpq_t res, const alice_general_form *form,
                                         const fmpq *point, alice_ctx_t ctx);

#endif
