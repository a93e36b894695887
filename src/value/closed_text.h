/* A closed form as text, from its sum or its fraction as the style requires. */
#ifndef ALICE_VALUE_CLOSED_TEXT_H
#define ALICE_VALUE_CLOSED_TEXT_H

#include <alice/value.h>

#include "value/closed_form.h"

/* Any style but ALICE_POLYNOMIAL. */
alice_status alice_closed_form_str(char **res, const alice_closed_form *form, alice_style style,
                                   alice_ctx_t ctx);

#endif
