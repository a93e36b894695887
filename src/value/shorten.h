/* Choosing how to write a closed form, using the freedom in symbols that sum to 1. */
#ifndef ALICE_VALUE_SHORTEN_H
#define ALICE_VALUE_SHORTEN_H

#include "value/value.h"

/* Any style but ALICE_POLYNOMIAL. */
char *alice_closed_form_str(const alice_closed_form *form, alice_style style);

#endif
