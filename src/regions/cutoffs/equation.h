/* With n counters in two boxes, <r,n-r> takes over from <r-1,n-r+1> at the one zero in (0, 1) of
 * I_p(r, n+1-r) less 1/2 (common throws) or less 1 - p (the mean): see cutoffs:beta in
 * paper/proofs/cutoffs.tex. */
#ifndef ALICE_REGIONS_CUTOFFS_EQUATION_H
#define ALICE_REGIONS_CUTOFFS_EQUATION_H

#include "base/context.h"

typedef struct {
    slong r, n; /* 1 <= r <= n/2 */
    bool mean;
} alice_equation;

/* Near the zero, without proof. */
double alice_equation_guess(const alice_equation *h);

/* Widens the beta function's slope at p = 1 - q, to hold its slope everywhere within `reach` of p.
 * The ball becomes infinite if that neighbourhood is not inside (0, 1). */
void alice_equation_widen_slope(arb_t slope, const alice_equation *h, const arb_t p, const arb_t q,
                                const mag_t reach, slong prec);

/* One interval Newton step from the midpoint of `root`. If `proved`, the new ball holds the zero.
 */
alice_status alice_equation_newton_step(arb_t root, bool *proved, const alice_equation *h,
                                        slong prec, alice_ctx_t ctx);

/* The zero's minimal polynomial. */
void alice_equation_minpoly(fmpz_poly_t res, const alice_equation *h);

#endif
