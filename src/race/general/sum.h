/* Adding terms. */
#ifndef ALICE_RACE_GENERAL_SUM_H
#define ALICE_RACE_GENERAL_SUM_H

#include "race/general/term.h"

void alice_expr_append(alice_expr_list *list, const alice_expr *x);

/* Releases the list, and leaves it empty. */
const alice_expr *alice_expr_sum(alice_algebra *al, alice_expr_list *list);
const alice_expr *alice_expr_add(alice_algebra *al, const alice_expr *x, const alice_expr *y);
const alice_expr *alice_expr_sub(alice_algebra *al, const alice_expr *x, const alice_expr *y);

/* 1 - x. */
const alice_expr *alice_expr_complement(alice_algebra *al, const alice_expr *x);

#endif
