/* Methods for separate throws, in the form of alice_method: a sum over the throws in balls, a near
 * method that sums the rare upsets alone, and a sum over pairs of rates modulo primes. */
#ifndef ALICE_RACE_METHODS_SEPARATE_SUMS_H
#define ALICE_RACE_METHODS_SEPARATE_SUMS_H

#include "race/method.h"

double alice_separate_series_work(const alice_occupied *players, slong count, slong prec,
                                  double enough);
alice_status alice_separate_series(alice_value_struct *res, const alice_occupied *players,
                                   slong count, slong prec, alice_ctx_t ctx);

/* The series from the throw after `first`. The races that end sooner go into the error. */
alice_status alice_separate_series_from(alice_value_struct *res, const alice_occupied *players,
                                        slong count, slong first, slong prec, alice_ctx_t ctx);

double alice_separate_upset_work(const alice_occupied *players, slong count, slong prec,
                                 double enough);
alice_status alice_separate_upset(alice_value_struct *res, const alice_occupied *players,
                                  slong count, slong prec, alice_ctx_t ctx);

double alice_separate_modular_work(const alice_occupied *players, slong count, slong prec,
                                   double enough);
alice_status alice_separate_modular(alice_value_struct *res, const alice_occupied *players,
                                    slong count, slong prec, alice_ctx_t ctx);

#endif
