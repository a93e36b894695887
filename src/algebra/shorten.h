/* Choosing how to write a closed form, using the freedom in symbols that sum to 1. */
#ifndef ALICE_ALGEBRA_SHORTEN_H
#define ALICE_ALGEBRA_SHORTEN_H

#include "algebra/value.h"

/* Any style but ALICE_POLYNOMIAL. */
char *alice_closed_form_str(const alice_closed_form *form, alice_style style);

#endif
