#include "regions/saddle/identify.h"

#include "special/gauss.h"

enum {
    MOST_RESULTANT_DEGREE = 800
};

/* The resultant of f[0] and f[1] in the other variable, interpolated from integer points at which
 * neither loses degree. That is several times faster than fmpz_mpoly_resultant. */
static void resultant(fmpz_poly_t res, const alice_surface *s, const fmpz_mpoly_struct *f,
                      int player, slong points)
{
    fmpz *at = _fmpz_vec_init(points), *values = _fmpz_vec_init(points);
    fmpz_poly_struct slices[2];
    fmpz_mpoly_t slice;
    fmpz_poly_init(slices);
    fmpz_poly_init(slices + 1);
    fmpz_mpoly_init(slice, s->ring);
    for (slong x = -points / 2, count = 0; count < points; x++) {
        bool full = true;
        fmpz_set_si(at + count, x);
        for (int i = 0; i < 2 && full; i++) {
            full = fmpz_mpoly_evaluate_one_fmpz(slice, f + i, player, at + count, s->ring);
            alice_mpoly_to_poly(slices + i, slice, !player, s->ring);
            full = full &&
                   fmpz_poly_degree(slices + i) == fmpz_mpoly_degree_si(f + i, !player, s->ring);
        }
        if (full)
            fmpz_poly_resultant(values + count++, slices, slices + 1);
    }
    fmpz_poly_interpolate_fmpz_vec(res, at, values, points);
    _fmpz_vec_clear(at, points);
    _fmpz_vec_clear(values, points);
    fmpz_poly_clear(slices);
    fmpz_poly_clear(slices + 1);
    fmpz_mpoly_clear(slice, s->ring);
}

/* A polynomial in the player's variable that vanishes at the point, or false if that costs too
 * much. A common factor of the curves cannot vanish there, as their Jacobian is regular. */
static bool eliminate(fmpz_poly_t res, const alice_surface *s, const fmpz_mpoly_struct *curves,
                      int player)
{
    fmpz_mpoly_struct *f = alice_mpoly_vec_init(3, s->ring);
    slong first[2], second[2];
    bool found = fmpz_mpoly_gcd_cofactors(f + 2, f, f + 1, curves, curves + 1, s->ring);
    fmpz_mpoly_degrees_si(first, f, s->ring);
    fmpz_mpoly_degrees_si(second, f + 1, s->ring);
    slong degree = first[0] * second[1] + first[1] * second[0];
    found = found && degree <= MOST_RESULTANT_DEGREE;
    if (found)
        resultant(res, s, f, player, degree + 1);
    alice_mpoly_vec_clear(f, 3, s->ring);
    return found;
}

/* The ball holds a root of f. It is left in place if another root is too near to tell apart. */
static alice_status set_root_in_ball(alice_saddle_set *res, int player, const fmpz_poly_t f,
                                     const arb_t ball, alice_ctx_t ctx)
{
    alice_roots roots = {0};
    fmpq_t from, to;
    arb_t wide;
    fmpq_init(from);
    fmpq_init(to);
    arb_init(wide);
    /* Widened, so that the whole ball lies strictly between two short fractions. */
    arb_set(wide, ball);
    arb_add_error_2exp_si(wide, -64);
    alice_arb_get_ends(from, to, wide, 64);
    alice_status status = alice_roots_isolate_fmpq(&roots, f, from, to, true, ctx);
    if (status == ALICE_OK && roots.length == 1)
        alice_saddle_set_roots(res, player, &roots);
    alice_roots_clear(&roots);
    fmpq_clear(from);
    fmpq_clear(to);
    arb_clear(wide);
    return status;
}

alice_status alice_saddle_identify(alice_saddle_set *res, const alice_surface *s,
                                   const fmpz_mpoly_struct *curves, arb_srcptr point,
                                   alice_ctx_t ctx)
{
    alice_status status = ALICE_OK;
    fmpz_poly_t f;
    fmpz_poly_init(f);
    for (int player = 0; player < 2 && status == ALICE_OK && eliminate(f, s, curves, player);
         player++)
        status = set_root_in_ball(res, player, f, point + player, ctx);
    fmpz_poly_clear(f);
    return status;
}
