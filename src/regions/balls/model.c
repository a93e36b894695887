#include "regions/balls/model.h"

#include "base/memory.h"

enum {
    REACH = 2, /* f is bounded this many half-widths from the stretch */
    TILES = 3, /* along a half-width, in bounding it */
    NODE_BITS = 24,
    MOST_POINTS = 1500, /* so that NODE_BITS tell the nodes apart */
    FIRST_SPARE_BITS = 8,
    MOST_SPARE_BITS = 200,
    MOST_HALVINGS = 100
};

void alice_model_init(alice_model *model)
{
    fmpq_init(model->centre);
    fmpq_init(model->half);
    arb_poly_init(model->poly);
    mag_init(model->error);
    mag_init(model->error + 1);
}

void alice_model_clear(alice_model *model)
{
    fmpq_clear(model->centre);
    fmpq_clear(model->half);
    arb_poly_clear(model->poly);
    mag_clear(model->error);
    mag_clear(model->error + 1);
}

/* Whether a tile, so many tiles from the stretch's end and from the axis, comes within reach. */
static bool is_in_reach(slong beyond, slong above)
{
    return beyond * beyond + above * above < (slong)REACH * REACH * TILES * TILES;
}

/* f is real on the axis, so the upper half is enough. */
void alice_model_place(alice_model *model, mag_t size, const alice_analytic *f, const fmpq_t left,
                       const fmpq_t right)
{
    fmpq_add(model->centre, left, right);
    fmpq_div_2exp(model->centre, model->centre, 1);
    fmpq_sub(model->half, right, model->centre);
    slong prec =
        64 + FLINT_MAX(0, alice_fmpq_magnitude(model->centre) - alice_fmpq_magnitude(model->half));
    arb_t centre, unit;
    acb_t tile;
    mag_t bound;
    arb_init(centre);
    arb_init(unit);
    acb_init(tile);
    mag_init(bound);
    arb_set_fmpq(centre, model->centre, prec);
    arb_set_fmpq(unit, model->half, prec);
    arb_div_ui(unit, unit, (ulong)2 * TILES, prec);
    mag_zero(size);
    const slong across = (slong)(REACH + 1) * TILES;
    for (slong i = -across; i < across; i++) {
        slong beyond = FLINT_MAX(0, (i < 0 ? -i - 1 : i) - TILES);
        for (slong j = 0; is_in_reach(beyond, j) && mag_is_finite(size); j++) {
            acb_set_si_si(tile, 2 * i + 1, 2 * j + 1);
            mag_one(arb_radref(acb_realref(tile)));
            mag_one(arb_radref(acb_imagref(tile)));
            acb_mul_arb(tile, tile, unit, prec);
            acb_add_arb(tile, tile, centre, prec);
            f->size(bound, f->f.data, tile);
            mag_max(size, size, bound);
        }
    }
    arb_clear(centre);
    arb_clear(unit);
    acb_clear(tile);
    mag_clear(bound);
}

/* The product of t - nodes[j], but for j = skip. */
static void node_product(arb_t res, const arb_t t, arb_srcptr nodes, slong points, slong skip)
{
    arb_t factor;
    arb_init(factor);
    arb_one(res);
    for (slong j = 0; j < points; j++) {
        arb_sub(factor, t, nodes + j, 64);
        if (j != skip)
            arb_mul(res, res, factor, 64);
    }
    arb_clear(factor);
}

/* Bounds the product on [-1, 1] by twice its greatest size at cos(k pi / (4 points)). */
static void bound_node_product(mag_t res, arb_srcptr nodes, slong points)
{
    arb_t t, product;
    mag_t size;
    arb_init(t);
    arb_init(product);
    mag_init(size);
    mag_zero(res);
    for (slong k = 0; k <= 4 * points; k++) {
        arb_set_si(t, k);
        arb_div_ui(t, t, 4 * points, 64);
        arb_cos_pi(t, t, 64);
        node_product(product, t, nodes, points, -1);
        arb_get_mag(size, product);
        mag_max(res, res, size);
    }
    mag_mul_2exp_si(res, res, 1);
    arb_clear(t);
    arb_clear(product);
    mag_clear(size);
}

/* With d points, whose product w is at most W on [-1, 1], and values off by e_j:
 *
 *     error[0] = W (size / REACH^d + d^2 sum of e_j / |w'(t_j)|),   error[1] = (d^2 + 1) error[0].
 */
static void set_errors(alice_model *model, const mag_t size, arb_srcptr nodes, arb_srcptr values,
                       slong points)
{
    arb_t product;
    mag_t part;
    arb_init(product);
    mag_init(part);
    mag_zero(model->error);
    for (slong j = 0; j < points; j++) {
        node_product(product, nodes + j, nodes, points, j);
        arb_get_mag_lower(part, product);
        mag_div(part, arb_radref(values + j), part);
        mag_add(model->error, model->error, part);
    }
    mag_mul_ui(model->error, model->error, points * points);
    mag_set_ui_lower(part, REACH);
    mag_pow_ui_lower(part, part, points);
    mag_div(part, size, part);
    mag_add(model->error, model->error, part);
    bound_node_product(part, nodes, points);
    mag_mul(model->error, model->error, part);
    mag_mul_ui(model->error + 1, model->error, points * points + 1);
    arb_clear(product);
    mag_clear(part);
}

static void point_at(fmpq_t res, const alice_model *model, const arb_t t)
{
    arf_get_fmpq(res, arb_midref(t));
    fmpq_mul(res, res, model->half);
    fmpq_add(res, res, model->centre);
}

alice_status alice_model_fit(alice_model *model, const alice_analytic *f, const mag_t size,
                             slong points, slong prec, alice_ctx_t ctx)
{
    arb_ptr nodes = _arb_vec_init(2 * points), values = nodes + points;
    fmpq_t x;
    fmpq_init(x);
    alice_status status = ALICE_OK;
    for (slong j = 0; j < points && status == ALICE_OK; j++) {
        double node = cos(M_PI * ((double)j + 0.5) / (double)points);
        arb_set_si(nodes + j, lround(ldexp(node, NODE_BITS)));
        arb_mul_2exp_si(nodes + j, nodes + j, -NODE_BITS);
        point_at(x, model, nodes + j);
        status = f->f.ball(values + j, f->f.data, x, prec, ctx);
    }
    if (status == ALICE_OK) {
        set_errors(model, size, nodes, values, points);
        for (slong j = 0; j < points; j++)
            mag_zero(arb_radref(values + j));
        model->prec = prec + 5 * points + 64;
        arb_poly_interpolate_newton(model->poly, nodes, values, points, model->prec);
    }
    fmpq_clear(x);
    _arb_vec_clear(nodes, 2 * points);
    return status;
}

void alice_zeros_clear(alice_zeros *zeros)
{
    for (slong i = 0; i < zeros->length; i++)
        alice_zero_clear(zeros->zero + i);
    flint_free(zeros->zero);
    *zeros = (alice_zeros){0};
}

void alice_zeros_push(alice_zeros *zeros, const fmpq_t lower, const fmpq_t upper, int before)
{
    zeros->zero = alice_grow(zeros->zero, zeros->length, sizeof *zeros->zero);
    alice_zero_init(zeros->zero + zeros->length);
    alice_zero_set(zeros->zero + zeros->length++, lower, upper, before);
}

/* The zeros up to and including `reached` are listed. */
typedef struct {
    alice_zeros *res;
    const alice_analytic *f;
    alice_model model;
    fmpq_t reached;
    int sign;    /* of f there */
    slong spare; /* the bits that a model should have, beyond the size of f */
    bool stuck;  /* the model is too coarse to go on */
} scan;

/* Whether a polynomial keeps further than `error` from 0 within 2^-depth of the origin. */
static bool avoids_zero(const arb_poly_t f, const mag_t error, slong depth)
{
    arb_t t, value;
    arb_init(t);
    arb_init(value);
    mag_set_ui_2exp_si(arb_radref(t), 1, -depth);
    arb_poly_evaluate_horner(value, f, t, 64);
    arb_add_error_mag(value, error);
    bool res = !arb_contains_zero(value);
    arb_clear(t);
    arb_clear(value);
    return res;
}

/* Moves on to the point t, over a piece on which f has no zero or no stationary point. */
static alice_status pass_piece(scan *self, const arb_t t, alice_ctx_t ctx)
{
    const alice_model *model = &self->model;
    arb_t value;
    fmpq_t x;
    arb_init(value);
    fmpq_init(x);
    point_at(x, model, t);
    arb_poly_evaluate(value, model->poly, t, model->prec);
    arb_add_error_mag(value, model->error);
    alice_status status =
        arb_contains_zero(value) ? alice_function_signed(value, &self->f->f, x, 64, ctx) : ALICE_OK;
    int sign = arb_sgn_nonzero(value);
    if (status == ALICE_OK && (sign == 0 || sign == -self->sign))
        alice_zeros_push(self->res, sign == 0 ? x : self->reached, x, self->sign);
    if (self->res->first_sign == 0)
        self->res->first_sign = sign;
    self->sign = sign;
    fmpq_swap(self->reached, x);
    arb_clear(value);
    fmpq_clear(x);
    return status;
}

/* Scans the piece of radius 2^-depth about (2 index + 1) 2^-depth - 1. */
static alice_status scan_piece(scan *self, slong index, slong depth, alice_ctx_t ctx)
{
    const alice_model *model = &self->model;
    arb_poly_t local;
    arb_t t;
    arb_poly_init(local);
    arb_init(t);
    arb_set_si(t, 2 * index + 1 - (WORD(1) << depth));
    arb_mul_2exp_si(t, t, -depth);
    arb_poly_taylor_shift(local, model->poly, t, model->prec);
    bool simple = avoids_zero(local, model->error, depth);
    arb_poly_derivative(local, local, model->prec);
    simple = simple || avoids_zero(local, model->error + 1, depth);
    arb_poly_clear(local);

    alice_status status = alice_poll(ctx);
    if (simple && status == ALICE_OK) {
        arb_set_si(t, 2 * index + 2 - (WORD(1) << depth));
        arb_mul_2exp_si(t, t, -depth);
        status = pass_piece(self, t, ctx);
    }
    self->stuck = !simple && depth == NODE_BITS;
    for (int half = 0; half < 2 && !simple && !self->stuck && status == ALICE_OK; half++)
        status = scan_piece(self, 2 * index + half, depth + 1, ctx);
    arb_clear(t);
    return status;
}

/* About how many points make error[1] less than 2^-bits. */
static double points_for(const mag_t size, slong bits)
{
    if (!mag_is_finite(size) || mag_cmp_2exp_si(size, 100000) > 0)
        return INFINITY;
    return fmax(4, (mag_get_d_log2_approx(size) + (double)bits + 12) / log2(2 * REACH));
}

/* Ends the next stretch at most 2^exponent away, and at `to` at the latest. Lowers the exponent for
 * as long as that needs fewer points for each unit of length, or until `least`. */
static double choose_stretch(scan *self, fmpq_t right, mag_t size, slong *exponent, slong least,
                             const fmpq_t to, slong bits)
{
    double cost = INFINITY;
    for (bool last = false; *exponent >= least; *exponent += last ? 1 : -1) {
        alice_fmpq_step_2exp(right, self->reached, 1, *exponent - 1);
        if (!last && fmpq_cmp(right, to) >= 0)
            continue;
        alice_fmpq_step_2exp(right, self->reached, 1, *exponent);
        if (fmpq_cmp(right, to) > 0)
            fmpq_set(right, to);
        alice_model_place(&self->model, size, self->f, self->reached, right);
        double points = points_for(size, bits);
        if (last)
            return points;
        /* A stretch that `to` cut short counts as a whole one. */
        last = 2 * points >= cost && cost <= MOST_POINTS;
        cost = points;
    }
    return INFINITY;
}

/* How many bits after the point f begins at x, or `otherwise` if it vanishes there. */
static alice_status find_level(slong *res, int *sign, const scan *self, const fmpq_t x,
                               slong otherwise, alice_ctx_t ctx)
{
    arb_t value;
    arb_init(value);
    alice_status status =
        alice_function_signed(value, &self->f->f, x, 32 + FLINT_MAX(otherwise, 0), ctx);
    *sign = arb_sgn_nonzero(value);
    *res = *sign == 0 ? otherwise : -arf_abs_bound_lt_2exp_si(arb_midref(value));
    arb_clear(value);
    return status;
}

alice_status alice_zeros_isolate(alice_zeros *res, const alice_analytic *f, const fmpq_t from,
                                 const fmpq_t to, alice_ctx_t ctx)
{
    scan self = {.res = res, .f = f, .spare = FIRST_SPARE_BITS};
    fmpq_t right;
    mag_t size;
    alice_model_init(&self.model);
    fmpq_init(self.reached);
    fmpq_init(right);
    mag_init(size);
    fmpq_set(self.reached, from);
    fmpq_sub(right, to, from);
    slong widest = alice_fmpq_magnitude(right) + 1, exponent = widest, level, next_level;
    alice_status status = find_level(&level, &self.sign, &self, from, 0, ctx);
    res->first_sign = self.sign;
    if (status == ALICE_OK && self.sign == 0)
        alice_zeros_push(res, from, from, 0);

    while (status == ALICE_OK && !fmpq_equal(self.reached, to)) {
        int sign;
        exponent = FLINT_MIN(exponent + 1, widest);
        double points = choose_stretch(&self, right, size, &exponent, widest - MOST_HALVINGS, to,
                                       level + self.spare);
        if (points > MOST_POINTS || self.spare > MOST_SPARE_BITS) {
            status = alice_fail(ctx, ALICE_UNDECIDED,
                                "the advantage may have a multiple zero near %.10g, which only its "
                                "closed form could settle",
                                fmpq_get_d(self.reached));
            break;
        }
        status = find_level(&next_level, &sign, &self, right, level, ctx);
        slong bits = FLINT_MAX(level, next_level) + self.spare;
        points = fmin(points_for(size, bits), MOST_POINTS);
        if (status == ALICE_OK)
            status = alice_model_fit(&self.model, f, size, (slong)points,
                                     FLINT_MAX(bits, self.spare) + 4 * (slong)log2(points), ctx);
        if (status == ALICE_OK)
            status = scan_piece(&self, 0, 0, ctx);
        self.spare = self.stuck ? 2 * self.spare + 8 : FIRST_SPARE_BITS;
        level = self.stuck ? FLINT_MAX(level, next_level) : next_level;
        if (status == ALICE_OK)
            status = alice_progress(ctx, "isolating zeros", -1);
    }
    alice_model_clear(&self.model);
    fmpq_clear(self.reached);
    fmpq_clear(right);
    mag_clear(size);
    return status;
}
