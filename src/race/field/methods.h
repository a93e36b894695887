/* The methods for a field of players, in the form of alice_method. */
#ifndef ALICE_RACE_FIELD_METHODS_H
#define ALICE_RACE_FIELD_METHODS_H

#include "race/field/field.h"

/* Common throws: the graph of endings by the trapezoid rule, and by exponential polynomials. */
double alice_endings_quadrature_work(const alice_occupied *all, slong count, slong prec,
                                     double enough);
alice_status alice_endings_quadrature(alice_value_struct *res, const alice_occupied *all,
                                      slong count, slong prec, alice_ctx_t ctx);
double alice_endings_exppoly_work(const alice_occupied *all, slong count, slong prec,
                                  double enough);
alice_status alice_endings_exppoly(alice_value_struct *res, const alice_occupied *all, slong count,
                                   slong prec, alice_ctx_t ctx);

/* For unknown probabilities, by sums of powers. */
double alice_endings_powers_work(const alice_occupied *all, slong count, slong prec, double enough);
alice_status alice_endings_powers(alice_value_struct *res, const alice_occupied *all, slong count,
                                  slong prec, alice_ctx_t ctx);

/* The quadrature with a step for `rule_prec` bits, and tails of about 2^-tail_prec. */
alice_status alice_endings_quadrature_at(alice_value_struct *res, const alice_field *field,
                                         slong count, slong rule_prec, slong tail_prec, slong prec,
                                         alice_ctx_t ctx);

/* Separate throws and turns: a sum over the rounds in balls, and over tuples of rates. */
double alice_rounds_series_work(const alice_occupied *all, slong count, slong prec, double enough);
alice_status alice_rounds_series(alice_value_struct *res, const alice_occupied *all, slong count,
                                 slong prec, alice_ctx_t ctx);
double alice_rounds_exppoly_work(const alice_occupied *all, slong count, slong prec, double enough);
alice_status alice_rounds_exppoly(alice_value_struct *res, const alice_occupied *all, slong count,
                                  slong prec, alice_ctx_t ctx);

/* The series from the round after `first`, until what is left has a chance of 2^-tail_prec. */
alice_status alice_rounds_series_from(alice_value_struct *res, const alice_field *field,
                                      slong count, slong first, slong tail_prec, slong prec,
                                      alice_ctx_t ctx);

#endif
