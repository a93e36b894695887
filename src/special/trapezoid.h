/* The trapezoid rule on the whole line. Let f > 0 be analytic for |Im u| <= angle < pi / 2, with
 * |f(u + i y)| integrating to at most sec(y)^order times the integral I of f. Then
 *
 *     |step * sum of f(k step) - I| <= e I,   e = 2 sec(angle)^order / (exp(2 pi angle / step) -
 * 1).
 */
#ifndef ALICE_SPECIAL_TRAPEZOID_H
#define ALICE_SPECIAL_TRAPEZOID_H

#include "base/flint_compat.h"

typedef struct {
    double step, angle;
} alice_trapezoid;

/* The step at which sec(angle)^order exp(-2 pi angle / step) = exp(-nats). */
double alice_trapezoid_step(double order, double angle, double nats);

/* The longest such step over a range of angles. */
alice_trapezoid alice_trapezoid_longest(double order, double nats);

/* An upper bound on e. */
void alice_trapezoid_error(mag_t res, alice_trapezoid rule, slong order);

#endif
