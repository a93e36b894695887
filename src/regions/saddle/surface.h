/* A zero-sum game on the unit square whose payoff is a rational function. Player i picks
 * variable i, and maximises num[i] / den.
 *
 * The denominator may vanish on the closed square only at a corner, and only if each side that
 * meets there gives the player who picks it the least payoff of all. Such a side is no part of
 * any saddle point or best reply that is looked at here. */
#ifndef ALICE_REGIONS_SADDLE_SURFACE_H
#define ALICE_REGIONS_SADDLE_SURFACE_H

#include "poly/isolate.h"
#include "value/value.h"

typedef struct {
    fmpz_mpoly_ctx_t ring;
    fmpz_mpoly_t num[2], den;   /* the denominator is positive */
    fmpz_mpoly_struct slope[2]; /* vanishes with the derivative in the same variable */
} alice_surface;

/* The payoff to player 0 is num / den, in which only variables[0] and variables[1] occur. */
void alice_surface_init(alice_surface *s, const fmpz_mpoly_t num, const fmpz_mpoly_t den,
                        const slong *variables, const fmpz_mpoly_ctx_t ring);
void alice_surface_clear(alice_surface *s);

slong alice_surface_degree(const alice_surface *s);

/* The player's payoff in her own variable, when the other's is `other`. */
void alice_surface_slice(fmpz_poly_q_t res, const alice_surface *s, int player, const fmpq_t other);

/* Likewise any polynomial of the surface's ring, at a ball. */
void alice_surface_slice_arb(arb_poly_t res, const alice_surface *s, const fmpz_mpoly_t f,
                             int player, const arb_t other, slong prec);

void alice_surface_evaluate(arb_t res, const alice_surface *s, const fmpz_mpoly_t f,
                            arb_srcptr point, slong prec);

/* Sets res = centre - J^-1 f(centre), for two polynomials f and every Jacobian J over `box`. */
void alice_surface_newton_image(arb_ptr res, const alice_surface *s, const fmpz_mpoly_struct *f,
                                arb_srcptr centre, arb_srcptr box, slong prec);

/* The bits that evaluating these polynomials is likely to lose. */
slong alice_surface_guard_bits(const alice_surface *s);

#endif
