/* Plane curves in the triangle p1 >= p2 >= p3.
 *
 * The triangle is the image of the unit square under (s, t) -> (1 : s : st), which stretches the
 * corner (1,0,0) into the side s = 0 and so parts the branches that meet there. */
#ifndef ALICE_REGIONS_BOUNDARY_CURVE_H
#define ALICE_REGIONS_BOUNDARY_CURVE_H

#include <alice/boundary.h>

#include "poly/isolate.h"
#include "regions/boundary/ternary_form.h"

/* The zeros of an irreducible polynomial. */
typedef struct {
    const fmpz_mpoly_struct *f;
    const fmpz_mpoly_ctx_struct *ring;
    alice_ternary form; /* f made homogeneous in p1, p2 and p3 */
} alice_curve;

/* A point on the border of the square: s, then t. */
typedef struct {
    alice_root at[2];
} alice_border_point;

/* Variables 0 and 1 of f are p1 and p2, and no others occur. The curve borrows f and its ring. */
void alice_curve_init(alice_curve *curve, const fmpz_mpoly_t f, const fmpz_mpoly_ctx_t ring);
void alice_curve_clear(alice_curve *curve);

/* Whether all the curve's complex components are lines. */
bool alice_curve_is_lines(const alice_curve *curve);

/* The form at the weights (1, s, st), with powers of s and t divided out. `square` has the two
 * variables s and t. */
void alice_curve_on_square(fmpz_mpoly_t res, const alice_curve *curve,
                           const fmpz_mpoly_ctx_t square);

/* Sets the two ends if the shape is straight or curved. */
alice_status alice_curve_shape(alice_shape *shape, alice_border_point *ends,
                               const alice_curve *curve, alice_ctx_t ctx);

/* Encloses, to about 2^-prec, the greatest |det(from, to, p)| over the points p of a curve whose
 * shape is curved. `from` and `to` enclose the probabilities at its ends. */
alice_status alice_curve_deviation(arb_t res, const alice_curve *curve, arb_srcptr from,
                                   arb_srcptr to, slong prec, alice_ctx_t ctx);

#endif
