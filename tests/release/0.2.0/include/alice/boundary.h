/* Three boxes: the curve on which two allocations tie, and how far it is from straight. */
#ifndef ALICE_BOUNDARY_H
#define ALICE_BOUNDARY_H

#include <alice/game.h>
#include <alice/value.h>

ALICE_BEGIN_DECLS

/* The ties in the triangle p1 >= p2 >= p3 > 0, leaving aside isolated points on its sides. */
typedef enum {
    ALICE_SHAPE_UNKNOWN = 0, /* not yet measured */
    ALICE_SHAPE_NONE = 1,
    ALICE_SHAPE_STRAIGHT = 2,  /* one line segment, which may be a side of the triangle */
    ALICE_SHAPE_CURVED = 3,    /* a curve with two ends that is not a line segment */
    ALICE_SHAPE_SEVERAL = 4,   /* several pieces, which have no one chord */
    ALICE_SHAPE_EVERYWHERE = 5 /* the allocations always tie */
} alice_shape;

typedef struct {
    struct alice_boundary_impl *impl;
} alice_boundary_struct;
typedef alice_boundary_struct alice_boundary_t[1];

ALICE_API void alice_boundary_init(alice_boundary_t res);
ALICE_API void alice_boundary_clear(alice_boundary_t res);

/* Finds and factors the numerator of alice_advantage. Both players must have the same three
 * free probabilities, such as "p1,p2,p3" or "x,y,1-x-y". */
ALICE_CALL alice_boundary(alice_boundary_t res, const alice_game_t game, const alice_alloc_t a,
                          const alice_alloc_t b, alice_ctx_t ctx);

/* Decides the shape exactly, and measures the curve to `digits` > 0 significant digits. It may
 * give ALICE_UNDECIDED for a singular curve. The polynomial survives a failure. */
ALICE_CALL alice_boundary_measure(alice_boundary_t res, slong digits, alice_ctx_t ctx);

/* What the readers below return belongs to the result. Indices start at 0. */

/* A primitive polynomial with the sign of a's advantage wherever all boxes are possible. */
ALICE_API const alice_value_struct *alice_boundary_polynomial(const alice_boundary_t res);

/* Its distinct factors, irreducible over the rationals, by ascending degree. */
ALICE_API slong alice_boundary_factors(const alice_boundary_t res);
ALICE_API const alice_value_struct *alice_boundary_factor(const alice_boundary_t res, slong index);
ALICE_API slong alice_boundary_multiplicity(const alice_boundary_t res, slong index);
ALICE_API slong alice_boundary_degree(const alice_boundary_t res, slong index);

ALICE_API alice_shape alice_boundary_shape(const alice_boundary_t res);

/* The rest are NULL, or -1, unless the shape is straight or curved. Lengths are Euclidean in
 * (p1, p2, p3), so that a side of the whole simplex has length sqrt(2). */

/* The index of the factor that vanishes on the curve. */
ALICE_API slong alice_boundary_curve(const alice_boundary_t res);

/* The probability of a box at end 0 or 1. */
ALICE_API const alice_value_struct *alice_boundary_end(const alice_boundary_t res, int end,
                                                       int box);

/* The distance between the ends; the curve's greatest distance from the line through them; and
 * the second divided by the first. */
ALICE_API const alice_value_struct *alice_boundary_chord(const alice_boundary_t res);
ALICE_API const alice_value_struct *alice_boundary_deviation(const alice_boundary_t res);
ALICE_API const alice_value_struct *alice_boundary_relative_deviation(const alice_boundary_t res);

ALICE_END_DECLS

#endif
