/* The shape of a curve, from its zeros on the border of the square. If one partial derivative
 * vanishes at no zero inside, the zeros there form arcs between distinct zeros on the border. So
 * two changes of sign on the border, and at most one other zero, make one arc (maps:arc). */
#include "poly/symbols.h"
#include "regions/boundary/bernstein.h"
#include "regions/boundary/curve.h"

/* The zeros met on the border. */
typedef struct {
    slong crossings, touches; /* with and without a change of sign */
    alice_border_point *ends; /* the first two crossings */
} border;

/* Sets a point on the side where variable `var` is `at`, and the other is `other`. */
static void set_point(alice_border_point *res, int var, int at, const alice_root *other)
{
    alice_root_set_fmpq(res->at + var, &(fmpq){at, 1});
    alice_root_set(res->at + 1 - var, other);
}

static void set_corner(alice_border_point *res, int s, int t)
{
    alice_root_set_fmpq(res->at, &(fmpq){s, 1});
    alice_root_set_fmpq(res->at + 1, &(fmpq){t, 1});
}

/* Counts a zero, and returns the place for it if it is one of the ends. */
static alice_border_point *count_zero(border *zeros, bool crosses)
{
    zeros->touches += !crosses;
    zeros->crossings += crosses;
    return crosses && zeros->crossings <= 2 ? zeros->ends + zeros->crossings - 1 : NULL;
}

/* Counts the zeros inside a side, and gives the signs just inside its two ends. */
static alice_status walk_side(border *zeros, int *signs, const fmpz_poly_t side, int var, int at,
                              alice_ctx_t ctx)
{
    alice_roots roots = {0};
    alice_status status =
        alice_roots_isolate_fmpq(&roots, side, &(fmpq){0, 1}, &(fmpq){1, 1}, true, ctx);
    slong lowest = 0;
    while (fmpz_is_zero(side->coeffs + lowest))
        lowest++;
    signs[0] = signs[1] = fmpz_sgn(side->coeffs + lowest);
    for (slong i = 0; i < roots.length; i++) {
        bool crosses = roots.root[i].multiplicity % 2;
        alice_border_point *end = count_zero(zeros, crosses);
        if (end)
            set_point(end, var, at, roots.root + i);
        if (crosses)
            signs[1] = -signs[1];
    }
    alice_roots_clear(&roots);
    return status;
}

/* No side is identically 0. */
static alice_status walk_border(border *zeros, fmpz_poly_struct sides[2][2], alice_ctx_t ctx)
{
    int signs[2][2][2];
    for (int var = 0; var < 2; var++) {
        for (int at = 0; at < 2; at++) {
            alice_status status = walk_side(zeros, signs[var][at], &sides[var][at], var, at, ctx);
            if (status != ALICE_OK)
                return status;
        }
    }
    for (int s = 0; s < 2; s++) {
        for (int t = 0; t < 2; t++) {
            if (alice_poly_sign_at(&sides[0][s], &(fmpq){t, 1}) != 0)
                continue;
            alice_border_point *end = count_zero(zeros, signs[0][s][t] != signs[1][t][s]);
            if (end)
                set_corner(end, s, t);
        }
    }
    return ALICE_OK;
}

static bool is_first_corner(const alice_border_point *point)
{
    return alice_root_cmp_fmpq(point->at, &(fmpq){0, 1}) == 0;
}

static alice_status classify(alice_shape *shape, const border *zeros, const alice_curve *curve,
                             const fmpz_mpoly_t g, const fmpz_mpoly_ctx_t square, alice_ctx_t ctx)
{
    if (zeros->crossings > 2) {
        *shape = ALICE_SHAPE_SEVERAL;
        return ALICE_OK;
    }
    bool proved;
    alice_status status = alice_square_is_simple(&proved, g, zeros->touches <= 1, square, ctx);
    if (status != ALICE_OK)
        return status;
    *shape = ALICE_SHAPE_NONE;
    if (proved && zeros->crossings == 2) {
        bool lines = alice_curve_is_lines(curve);
        *shape = lines ? ALICE_SHAPE_STRAIGHT : ALICE_SHAPE_CURVED;
        proved = !(lines && zeros->touches > 0) &&
                 !(is_first_corner(zeros->ends) && is_first_corner(zeros->ends + 1));
    }
    if (!proved)
        return alice_fail(ctx, ALICE_UNDECIDED, "the ties could not be shown to form one arc");
    return ALICE_OK;
}

alice_status alice_curve_shape(alice_shape *shape, alice_border_point *ends,
                               const alice_curve *curve, alice_ctx_t ctx)
{
    fmpz_mpoly_ctx_t square;
    fmpz_mpoly_ctx_init(square, 2, ORD_LEX);
    fmpz_mpoly_t g, slice;
    fmpz_mpoly_init(g, square);
    fmpz_mpoly_init(slice, square);
    alice_curve_on_square(g, curve, square);
    fmpz_poly_struct sides[2][2];
    for (int var = 0; var < 2; var++) {
        for (fmpz at = 0; at < 2; at++) {
            fmpz_poly_init(&sides[var][at]);
            fmpz_mpoly_evaluate_one_fmpz(slice, g, var, &at, square);
            fmpz_mpoly_get_fmpz_poly(&sides[var][at], slice, 1 - var, square);
        }
    }

    alice_status status = ALICE_OK;
    bool first_equal = fmpz_poly_is_zero(&sides[0][1]);
    if (first_equal || fmpz_poly_is_zero(&sides[1][1])) {
        /* Being irreducible, the curve is just p1 = p2 or p2 = p3. */
        *shape = ALICE_SHAPE_STRAIGHT;
        set_corner(ends, first_equal, 0);
        set_corner(ends + 1, 1, 1);
    } else {
        border zeros = {0, 0, ends};
        status = walk_border(&zeros, sides, ctx);
        if (status == ALICE_OK)
            status = classify(shape, &zeros, curve, g, square, ctx);
    }

    for (int var = 0; var < 2; var++)
        for (int at = 0; at < 2; at++)
            fmpz_poly_clear(&sides[var][at]);
    fmpz_mpoly_clear(g, square);
    fmpz_mpoly_clear(slice, square);
    fmpz_mpoly_ctx_clear(square);
    return status;
}
