/* Triangles of probabilities, with exact coordinates. */
#ifndef ALICE_REGIONS_MAP_TRIANGLE_H
#define ALICE_REGIONS_MAP_TRIANGLE_H

#include "base/flint_compat.h"

/* The weights of a point are whole numbers with this sum. They are held in doubles, in which
 * their sums, and their dyadic blends down to 2^-47, are exact. */
#define ALICE_MAP_TOTAL 0x6p47

typedef struct {
    double weight[3];
} alice_point;

typedef struct {
    alice_point vertex[3];
} alice_triangle;

/* p1 >= p2 >= p3. */
alice_triangle alice_triangle_sorted(void);

/* The point with these barycentric coordinates. */
alice_point alice_triangle_point(const alice_triangle *triangle, const double *blend);

/* Quarter 0, 1, 2 or 3, which turns the same way. */
alice_triangle alice_triangle_quarter(const alice_triangle *triangle, int which);

/* Adds the area, in a unit that makes every area whole. */
void alice_triangle_add_area(fmpz_t sum, const alice_triangle *triangle);

/* The least and greatest weight of a box. */
void alice_triangle_range(double *least, double *most, const alice_triangle *triangle, int box);

/* A bound on how far the sum of p log p lies below the plane through its values at the vertices:
 * over a range of width w, p log p sags by at most w / e, and w^2 / (8 min p) (maps:curvature). */
double alice_triangle_entropy_gap(const alice_triangle *triangle);

#endif
