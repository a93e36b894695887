#include "special/series.h"

#include ALICE_ARB_HEADER(arb_hypgeom.h)

enum {
    TERMS_PER_POLL = 256,
    BOUND_PREC = 96,
    LONG_ARGUMENT_BITS = 2000
};

/* value + slope * e, where e^2 = 0. */
typedef struct {
    arb_t value, slope;
} dual;

/* For the ratios t_(k+1) / t_k over a range of k: their product is above / below, and their
 * partial products sum to total / below. */
typedef struct {
    dual above, below, total;
} span;

typedef struct {
    const alice_gauss *g;
    fmpz_t above, below; /* z and the denominators of the parameters, which every ratio has */
    bool with_slope;
    slong prec;
    alice_ctx_struct *ctx;
} splitting;

static void dual_init(dual *x)
{
    arb_init(x->value);
    arb_init(x->slope);
}

static void dual_clear(dual *x)
{
    arb_clear(x->value);
    arb_clear(x->slope);
}

static void dual_mul(dual *x, const dual *y, const splitting *how)
{
    if (how->with_slope) {
        arb_mul(x->slope, x->slope, y->value, how->prec);
        arb_addmul(x->slope, x->value, y->slope, how->prec);
    }
    arb_mul(x->value, x->value, y->value, how->prec);
}

static void dual_div(dual *x, const dual *y, slong prec)
{
    arb_div(x->value, x->value, y->value, prec);
    arb_submul(x->slope, x->value, y->slope, prec);
    arb_div(x->slope, x->slope, y->value, prec);
}

static void span_init(span *s)
{
    dual_init(&s->above);
    dual_init(&s->below);
    dual_init(&s->total);
}

static void span_clear(span *s)
{
    dual_clear(&s->above);
    dual_clear(&s->below);
    dual_clear(&s->total);
}

/* Multiplies by parameter + k + e, with the parameter's denominator cleared. */
static void mul_linear(dual *x, const fmpq_t parameter, slong k, const splitting *how)
{
    fmpz_t shifted;
    fmpz_init_set(shifted, fmpq_numref(parameter));
    fmpz_addmul_ui(shifted, fmpq_denref(parameter), k);
    if (how->with_slope) {
        arb_mul_fmpz(x->slope, x->slope, shifted, how->prec);
        arb_addmul_fmpz(x->slope, x->value, fmpq_denref(parameter), how->prec);
    }
    arb_mul_fmpz(x->value, x->value, shifted, how->prec);
    fmpz_clear(shifted);
}

static void one_ratio(span *res, slong k, const splitting *how)
{
    arb_set_round_fmpz(res->above.value, how->above, how->prec);
    mul_linear(&res->above, how->g->a, k, how);
    mul_linear(&res->above, how->g->b, k, how);
    arb_set_round_fmpz(res->below.value, how->below, how->prec);
    if (how->with_slope)
        arb_set(res->below.slope, res->below.value);
    arb_mul_ui(res->below.value, res->below.value, k + 1, how->prec);
    mul_linear(&res->below, how->g->c, k, how);
    arb_set(res->total.value, res->above.value);
    arb_set(res->total.slope, res->above.slope);
}

/* For from <= k < to, into a new span. */
static alice_status split(span *res, slong from, slong to, const splitting *how)
{
    if (to - from <= 1) {
        if (to > from)
            one_ratio(res, from, how);
        return ALICE_OK;
    }
    span right;
    span_init(&right);
    slong middle = from + (to - from) / 2;
    alice_status status = to - from >= TERMS_PER_POLL ? alice_poll(how->ctx) : ALICE_OK;
    if (status == ALICE_OK)
        status = split(res, from, middle, how);
    if (status == ALICE_OK)
        status = split(&right, middle, to, how);
    if (status == ALICE_OK) {
        dual_mul(&res->total, &right.below, how);
        dual_mul(&right.total, &res->above, how);
        arb_add(res->total.value, res->total.value, right.total.value, how->prec);
        if (how->with_slope)
            arb_add(res->total.slope, res->total.slope, right.total.slope, how->prec);
        dual_mul(&res->above, &right.above, how);
        dual_mul(&res->below, &right.below, how);
    }
    span_clear(&right);
    return status;
}

/* Fills a new span so that the last of the terms is above / below, and all but the first sum to
 * total / below. */
static alice_status split_head(span *res, const alice_gauss *g, slong terms, bool with_slope,
                               slong prec, alice_ctx_t ctx)
{
    splitting how = {.g = g, .with_slope = with_slope, .prec = prec, .ctx = ctx};
    fmpz_init(how.above);
    fmpz_init(how.below);
    fmpz_mul(how.above, fmpq_numref(g->z), fmpq_denref(g->c));
    fmpz_mul(how.below, fmpq_denref(g->a), fmpq_denref(g->b));
    fmpz_mul(how.below, how.below, fmpq_denref(g->z));
    arb_one(res->above.value);
    arb_one(res->below.value);
    alice_status status = split(res, 0, terms - 1, &how);
    fmpz_clear(how.above);
    fmpz_clear(how.below);
    return status;
}

/* With gap = 1 - r, the terms after `last` sum to at most |last| / gap. Past the poles each ratio
 * has a logarithmic slope of at most 2 in size, since it is two reciprocals less two others. So
 * the slope of the j-th term after is at most (|last'| + 2 j |last|) r^j. */
static void add_tail(dual *sum, const dual *last, const alice_gauss *g, slong n, bool with_slope)
{
    mag_ptr gap = _mag_vec_init(3), tail = gap + 1, slope = gap + 2;
    alice_tail_gap(gap, g, n, with_slope);
    arb_get_mag(tail, last->value);
    mag_div(tail, tail, gap);
    arb_add_error_mag(sum->value, tail);
    arb_get_mag(slope, last->slope);
    mag_mul_2exp_si(tail, tail, 1);
    mag_add(slope, slope, tail);
    mag_div(slope, slope, gap);
    arb_add_error_mag(sum->slope, slope);
    _mag_vec_clear(gap, 3);
}

/* A long z makes every product of the splitting a full one; rectangular splitting avoids them. */
static bool has_long_argument(const alice_gauss *g, bool with_slope)
{
    return !with_slope && alice_fmpq_bits(g->z) > LONG_ARGUMENT_BITS;
}

static void sum_rectangular(arb_t res, const alice_gauss *g, slong terms, slong prec)
{
    const fmpq upper[] = {*g->a, *g->b}, lower[] = {*g->c, {1, 1}};
    arb_t z;
    arb_init(z);
    arb_set_fmpq(z, g->z, prec);
    arb_hypgeom_sum_fmpq_arb_rs(res, upper, 2, lower, 2, z, 0, terms, prec);
    arb_clear(z);
}

static alice_status sum_series(arb_t sum, arb_t slope, const alice_gauss *g, slong terms,
                               bool with_tail, slong prec, alice_ctx_t ctx)
{
    bool rectangular = has_long_argument(g, slope != NULL) && terms > 8;
    slong working = rectangular ? BOUND_PREC : prec;
    span head;
    span_init(&head);
    dual *whole = &head.total, *last = &head.above;
    alice_status status = split_head(&head, g, terms, slope != NULL, working, ctx);
    dual_div(last, &head.below, working);
    dual_div(whole, &head.below, working);
    arb_add_ui(whole->value, whole->value, 1, working);
    if (status == ALICE_OK && rectangular)
        sum_rectangular(whole->value, g, terms, prec);
    if (with_tail)
        add_tail(whole, last, g, terms - 1, slope != NULL);
    arb_swap(sum, whole->value);
    if (slope)
        arb_swap(slope, whole->slope);
    span_clear(&head);
    return status;
}

alice_status alice_gauss_sum_arb(arb_t sum, arb_t slope, const alice_gauss *g, slong terms,
                                 slong prec, alice_ctx_t ctx)
{
    return sum_series(sum, slope, g, terms, terms < alice_gauss_length(g), prec, ctx);
}

alice_status alice_gauss_head_arb(arb_t sum, const alice_gauss *g, slong terms, slong prec,
                                  alice_ctx_t ctx)
{
    return sum_series(sum, NULL, g, terms, false, prec, ctx);
}

alice_status alice_gauss_head_fmpq(fmpq_t sum, const alice_gauss *g, slong terms, alice_ctx_t ctx)
{
    span head;
    span_init(&head);
    alice_status status = split_head(&head, g, terms, false, ARF_PREC_EXACT, ctx);
    if (status == ALICE_OK) {
        arf_get_fmpz(fmpq_numref(sum), arb_midref(head.total.value), ARF_RND_DOWN);
        arf_get_fmpz(fmpq_denref(sum), arb_midref(head.below.value), ARF_RND_DOWN);
        fmpq_canonicalise(sum);
        fmpq_add_si(sum, sum, 1);
    }
    span_clear(&head);
    return status;
}

static double bits_per_term(const alice_gauss *g, double terms)
{
    return alice_gauss_parameter_bits(g) + 4 * log2(terms + 1);
}

double alice_gauss_sum_work(const alice_gauss *g, double terms, double prec, bool with_slope)
{
    if (!(terms < ALICE_MOST_TERMS))
        return INFINITY;
    double bits = bits_per_term(g, terms);
    if (has_long_argument(g, with_slope))
        return terms * (800 + prec * (1 + bits / 64) / 30) + 4 * sqrt(terms) * alice_mul_work(prec);
    bits = (bits + alice_fmpq_bits(g->z)) / 2;
    /* The products grow until they reach the precision, and there are then `full` of them. */
    double full = fmax(1, fmin(terms, terms * bits / prec));
    double products = (8 + log2(1 + terms / full)) * alice_mul_work(fmin(prec, terms * bits));
    return (with_slope ? 3 : 1) * (500 * terms + full * products + 4 * alice_mul_work(prec));
}

double alice_gauss_sum_exact_work(const alice_gauss *g, double terms)
{
    if (!(terms < ALICE_MOST_TERMS))
        return INFINITY;
    return alice_exact_work(terms * (bits_per_term(g, terms) + alice_fmpq_bits(g->z)) / 2);
}
