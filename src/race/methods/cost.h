/* Estimates of work, in the rough nanoseconds of base/context.h. They choose a method and refuse
 * what is hopeless; no answer depends on their accuracy. */
#ifndef ALICE_RACE_METHODS_COST_H
#define ALICE_RACE_METHODS_COST_H

#include "race/occupied.h"

/* How large the elements of a ring grow. An element's `order` is its degree in the weights. */
typedef struct {
    double prec; /* 0 in an exact ring */
    double symbols, degree, bits;
} alice_growth;

alice_growth alice_growth_of(const alice_occupied *boxes, slong prec);

/* The bits in an element that has been multiplied by an integer of `extra` bits. */
double alice_elem_size(const alice_growth *growth, double order, double extra);

/* Adding a multiple by a weight; a product; and a product of polynomials over the ring. */
double alice_step_work(const alice_growth *growth, double order, double extra);
double alice_product_work(const alice_growth *growth, double order, double extra);
double alice_series_work(const alice_growth *growth, double order, double extra, double x_length,
                         double y_length);

/* Adding `count` fractions whose denominators' orders total `order`. */
double alice_fractions_work(const alice_growth *growth, double count, double order);

/* Holding this many bits at once, which costs nothing until they run to gigabytes. */
double alice_memory_work(double bits);

/* An exponential polynomial without its coefficients. */
typedef struct {
    double rates, lengths, squared_lengths;
    double work;         /* to expand it; infinite if that is more than `enough` */
    double brief_length; /* of a term that alice_exppoly_sizes_of has left out, or 0 */
} alice_exppoly_size;

/* The caller will spend at least `per_rate` on each rate, which lets the count stop early. */
alice_exppoly_size alice_exppoly_size_of(const alice_occupied *boxes, const alice_growth *growth,
                                         double per_rate, double enough);

/* The shapes of two allocations whose rates are to be paired, without any brief terms. Returns the
 * growth of what is made from both. */
alice_growth alice_exppoly_sizes_of(alice_exppoly_size *sizes, const alice_occupied *players,
                                    slong prec, double per_pair, double enough);

/* Expanding an allocation's exponential polynomial and integrating it. */
double alice_integral_work(const alice_occupied *boxes, slong prec, double enough);

#endif
