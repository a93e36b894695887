/* All the zeros of an analytic function on a closed stretch, from polynomials that interpolate it
 * with a proved remainder (cutoffs:model). */
#ifndef ALICE_REGIONS_BALLS_MODEL_H
#define ALICE_REGIONS_BALLS_MODEL_H

#include "regions/balls/zero.h"

#include ALICE_ARB_HEADER(acb.h)

typedef struct {
    alice_function f;
    /* If `res` is finite, f is analytic on the rectangle and at most that in size. */
    void (*size)(mag_t res, const void *data, const acb_t rectangle);
} alice_analytic;

/* With x = centre + half t, f is within error[0] of `poly` for -1 <= t <= 1, and its derivative in
 * t is within error[1] of the polynomial's. */
typedef struct {
    fmpq_t centre, half;
    arb_poly_t poly;
    mag_struct error[2];
    slong prec;
} alice_model;

void alice_model_init(alice_model *model);
void alice_model_clear(alice_model *model);

/* Puts it on [left, right], and bounds f about that, as alice_model_fit needs. */
void alice_model_place(alice_model *model, mag_t size, const alice_analytic *f, const fmpq_t left,
                       const fmpq_t right);

/* Interpolates at so many points, at least 2, to `prec` bits after the point. */
alice_status alice_model_fit(alice_model *model, const alice_analytic *f, const mag_t size,
                             slong points, slong prec, alice_ctx_t ctx);

/* Ascending simple zeros. It begins as {0}. */
typedef struct {
    alice_zero *zero;
    slong length;
    int first_sign; /* of f just past the left end */
} alice_zeros;

void alice_zeros_clear(alice_zeros *zeros);
void alice_zeros_push(alice_zeros *zeros, const fmpq_t lower, const fmpq_t upper, int before);

/* Fills an empty list with the zeros on [from, to]. ALICE_UNDECIDED if one may be multiple. */
alice_status alice_zeros_isolate(alice_zeros *res, const alice_analytic *f, const fmpq_t from,
                                 const fmpq_t to, alice_ctx_t ctx);

#endif
