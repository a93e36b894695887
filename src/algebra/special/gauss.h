/* The arguments of 2F1(a, b; c; z), and the rational arithmetic that goes with them. */
#ifndef ALICE_ALGEBRA_SPECIAL_GAUSS_H
#define ALICE_ALGEBRA_SPECIAL_GAUSS_H

#include "base/context.h"

typedef struct {
    fmpq_t a, b, c, z;
} alice_gauss;

/* The transformations F(g) = (1 - z)^exponent F(g'). Pfaff's keep one upper parameter. */
typedef enum {
    ALICE_FORM_PLAIN,
    ALICE_FORM_EULER,
    ALICE_FORM_PFAFF_A,
    ALICE_FORM_PFAFF_B,
    ALICE_FORMS
} alice_form;

void alice_gauss_init(alice_gauss *g);
void alice_gauss_clear(alice_gauss *g);
void alice_gauss_set(alice_gauss *res, const alice_gauss *g);

/* Returns false if the transformation does not hold for g. */
bool alice_gauss_transform(alice_gauss *res, fmpq_t exponent, const alice_gauss *g,
                           alice_form form);

/* The number of terms in a series that stops, or INFINITY. */
double alice_gauss_length(const alice_gauss *g);

/* Whether a or b is a pole of the gamma function. */
bool alice_gauss_terminates(const alice_gauss *g);

/* c - a - b, the exponent at z = 1. */
void alice_gauss_excess(fmpq_t res, const alice_gauss *g);

/* The bits in a, b and c. */
double alice_gauss_parameter_bits(const alice_gauss *g);

bool alice_fmpq_is_whole(const fmpq_t x);

/* Whether x is one of 0, -1, -2, ..., where the gamma function has its poles. */
bool alice_fmpq_is_pole(const fmpq_t x);

double alice_fmpq_bits(const fmpq_t x);

/* The natural logarithm of |x|, roughly, however large x is. */
double alice_fmpq_log(const fmpq_t x);

/* |x| roughly, and at most 1e300. */
double alice_fmpq_size(const fmpq_t x);

/* 1 - x. The output may be the input. */
void alice_fmpq_complement(fmpq_t res, const fmpq_t x);

/* Fractions of `prec` bits that enclose a finite ball of moderate size. */
void alice_arb_get_ends(fmpq_t lower, fmpq_t upper, const arb_t x, slong prec);

/* The work in building and reducing a fraction of this many bits. */
double alice_exact_work(double bits);

/* Multiplies x by base^exponent if that is real, rational and within `budget`. The base is not
 * 0, and if it is negative the exponent must be whole to succeed. */
bool alice_fmpq_mul_power(fmpq_t x, const fmpq_t base, const fmpq_t exponent, double budget);

/* Multiplies x by base^exponent, where the base is positive or the exponent is whole. */
void alice_arb_mul_power(arb_t x, const fmpq_t base, const fmpq_t exponent, slong prec);

/* Multiplies or divides x by the gamma function. Dividing at a pole gives 0. */
void alice_arb_mul_gamma(arb_t x, const fmpq_t at, slong prec);
void alice_arb_div_gamma(arb_t x, const fmpq_t at, slong prec);

/* The work of one gamma function, at an argument with this denominator. */
double alice_gamma_work(const fmpq_t at, double prec);

#endif
