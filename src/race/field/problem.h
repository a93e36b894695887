/* The list of methods for a field. */
#ifndef ALICE_RACE_FIELD_PROBLEM_H
#define ALICE_RACE_FIELD_PROBLEM_H

#include "race/field/field.h"

alice_problem alice_field_problem(const alice_field *field);

#endif
