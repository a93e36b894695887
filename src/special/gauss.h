/* The arguments of 2F1(a, b; c; z), and their transformations. */
#ifndef ALICE_SPECIAL_GAUSS_H
#define ALICE_SPECIAL_GAUSS_H

#include "special/rational.h"

typedef struct {
    fmpq_t a, b, c, z;
} alice_gauss;

/* The transformations F(g) = (1 - z)^exponent F(g'). Pfaff's keep one upper parameter. */
typedef enum {
    ALICE_GAUSS_PLAIN,
    ALICE_GAUSS_EULER,
    ALICE_GAUSS_PFAFF_A,
    ALICE_GAUSS_PFAFF_B,
    ALICE_GAUSS_FORMS
} alice_gauss_form;

void alice_gauss_init(alice_gauss *g);
void alice_gauss_clear(alice_gauss *g);
void alice_gauss_set(alice_gauss *res, const alice_gauss *g);

/* Returns false if the transformation does not hold for g. */
bool alice_gauss_transform(alice_gauss *res, fmpq_t exponent, const alice_gauss *g,
                           alice_gauss_form form);

/* The number of terms in a series that stops, or INFINITY. */
double alice_gauss_length(const alice_gauss *g);

/* Whether a or b is a pole of the gamma function. */
bool alice_gauss_terminates(const alice_gauss *g);

/* c - a - b, the exponent at z = 1. */
void alice_gauss_excess(fmpq_t res, const alice_gauss *g);

/* The bits in a, b and c. */
double alice_gauss_parameter_bits(const alice_gauss *g);

#endif
