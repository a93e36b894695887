/* No one method suits all arguments, and cancellation is hard to foresee. So they take turns:
 * whichever will have cost least after its next try goes next, at a higher precision each time. */
#include "special/connection.h"
#include "special/gamma.h"
#include "special/hyp2f1_methods.h"
#include "special/series.h"

#include ALICE_ARB_HEADER(arb_hypgeom.h)

enum {
    GUARD_BITS = 48,
    PROBE_BITS = 128,
    MOST_QUADRATURE_BITS = 700,
    MOST_METHODS = ALICE_GAUSS_FORMS + 2,
    MOST_BITS = 1 << 28
};

typedef struct {
    double (*work)(const alice_gauss *g, double prec);
    alice_status (*enclose)(arb_t res, const alice_gauss *g, slong prec, alice_ctx_t ctx);
} method;

typedef struct {
    const method *method;
    alice_gauss form;
    fmpq_t exponent;
    double prec, next_work, spent;
} candidate;

static double series_work(const alice_gauss *g, double prec)
{
    return alice_gauss_sum_work(g, alice_gauss_sum_terms(g, prec, false), prec, false);
}

static alice_status by_series(arb_t res, const alice_gauss *g, slong prec, alice_ctx_t ctx)
{
    return alice_gauss_sum_arb(res, NULL, g, (slong)alice_gauss_sum_terms(g, prec, false), prec,
                               ctx);
}

static bool has_smooth_integrand(const fmpq_t b, const fmpq_t c)
{
    fmpq_t rest;
    fmpq_init(rest);
    fmpq_sub(rest, c, b);
    bool smooth = fmpq_cmp_ui(b, 1) >= 0 && fmpq_cmp_ui(rest, 1) >= 0;
    fmpq_clear(rest);
    return smooth;
}

/* Arb's quadrature bounds its integrand in doubles, and stalls beyond these limits. */
static double quadrature_work(const alice_gauss *g, double prec)
{
    double largest = fmax(fmax(alice_fmpq_size(g->a), alice_fmpq_size(g->b)),
                          fmax(alice_fmpq_size(g->c), alice_fmpq_size(g->z)));
    if (largest > 1e17 || prec > MOST_QUADRATURE_BITS ||
        !(has_smooth_integrand(g->a, g->c) || has_smooth_integrand(g->b, g->c)))
        return INFINITY;
    return 5e7 + 4 * prec * prec * prec;
}

static alice_status by_quadrature(arb_t res, const alice_gauss *g, slong prec, alice_ctx_t ctx)
{
    const fmpq *arguments[] = {g->a, g->b, g->c, g->z};
    arb_ptr x = _arb_vec_init(4);
    for (int i = 0; i < 4; i++)
        arb_set_fmpq(x + i, arguments[i], prec + PROBE_BITS);
    /* A failure runs to Arb's limit on evaluations, so it is best met at a low precision. */
    arb_hypgeom_2f1_integration(res, x, x + 1, x + 2, x + 3, 0, PROBE_BITS);
    if (!arb_contains_zero(res) && prec > PROBE_BITS)
        arb_hypgeom_2f1_integration(res, x, x + 1, x + 2, x + 3, 0, prec);
    _arb_vec_clear(x, 4);
    return alice_poll(ctx);
}

static double at_one_work(const alice_gauss *g, double prec)
{
    return 2 * (alice_gamma_work(g->a, prec) + alice_gamma_work(g->b, prec) +
                alice_gamma_work(g->c, prec));
}

/* At z = 1, for c - a - b > 0. */
static alice_status at_one(arb_t res, const alice_gauss *g, slong prec, alice_ctx_t ctx)
{
    fmpq_t at;
    fmpq_init(at);
    arb_one(res);
    alice_arb_mul_gamma(res, g->c, prec);
    alice_gauss_excess(at, g);
    alice_arb_mul_gamma(res, at, prec);
    fmpq_sub(at, g->c, g->a);
    alice_arb_div_gamma(res, at, prec);
    fmpq_sub(at, g->c, g->b);
    alice_arb_div_gamma(res, at, prec);
    fmpq_clear(at);
    return alice_poll(ctx);
}

static const method series = {series_work, by_series},
                    connection = {alice_connection_work, alice_connection_arb},
                    quadrature = {quadrature_work, by_quadrature},
                    closed_form = {at_one_work, at_one};

typedef struct {
    candidate candidate[MOST_METHODS];
    slong count;
} candidates;

static void set_precision(candidate *r, double prec)
{
    r->prec = prec;
    r->next_work = prec > MOST_BITS ? INFINITY : r->method->work(&r->form, prec);
    if (!alice_fmpq_is_whole(r->exponent))
        r->next_work += 100 * alice_mul_work(prec);
}

/* With no good bit yet, the precision needed is unknown. Doubling the work, and not just the
 * precision, keeps the failed tries cheap beside the last. */
static void raise_blindly(candidate *r, double least)
{
    double target = 2 * r->next_work;
    for (set_precision(r, least); r->next_work < target;)
        set_precision(r, 2 * r->prec);
}

static void candidate_clear(candidate *r)
{
    alice_gauss_clear(&r->form);
    fmpq_clear(r->exponent);
}

static void enter(candidates *f, const method *how, const alice_gauss *g, alice_gauss_form form,
                  slong goal)
{
    candidate *r = &f->candidate[f->count];
    r->method = how;
    r->spent = 0;
    alice_gauss_init(&r->form);
    fmpq_init(r->exponent);
    bool holds = alice_gauss_transform(&r->form, r->exponent, g, form);
    if (holds && (fmpq_cmp_ui(g->z, 1) < 0 || alice_fmpq_is_whole(r->exponent))) {
        set_precision(r, goal + GUARD_BITS);
        f->count++;
    } else {
        candidate_clear(r);
    }
}

static void enter_methods(candidates *f, const alice_gauss *g, slong goal)
{
    for (alice_gauss_form form = 0; form < ALICE_GAUSS_FORMS; form++)
        enter(f, &series, g, form, goal);
    if (alice_fmpq_is_pole(g->c) || fmpq_is_zero(g->z))
        return;
    int side = fmpq_cmp_ui(g->z, 1);
    if (side < 0) {
        enter(f, &connection, g, fmpq_sgn(g->z) > 0 ? ALICE_GAUSS_PLAIN : ALICE_GAUSS_PFAFF_A,
              goal);
        enter(f, &quadrature, g, ALICE_GAUSS_PLAIN, goal);
    } else if (side == 0) {
        fmpq_t excess;
        fmpq_init(excess);
        alice_gauss_excess(excess, g);
        if (fmpq_sgn(excess) > 0)
            enter(f, &closed_form, g, ALICE_GAUSS_PLAIN, goal);
        fmpq_clear(excess);
    }
}

static candidate *next_candidate(candidates *f, double budget)
{
    candidate *best = NULL;
    for (candidate *r = f->candidate; r < f->candidate + f->count; r++)
        if (r->next_work <= budget &&
            (!best || r->spent + r->next_work < best->spent + best->next_work))
            best = r;
    return best;
}

/* How many bits the radius is above 2^-goal times `size`, which bounds the value. */
static double bits_short(const arb_t ball, const mag_t size, slong goal)
{
    if (!arb_is_finite(ball))
        return 0;
    mag_t ratio;
    mag_init(ratio);
    mag_div(ratio, arb_radref(ball), size);
    double bits = mag_get_d_log2_approx(ratio) + goal;
    mag_clear(ratio);
    return bits;
}

/* Past this precision, a ball around 0 is taken as a sign that the value is 0. Terms exceed the
 * sum by about as many bits as a product of that many factors has. */
static double patience(const alice_gauss *g, slong goal)
{
    double size = alice_fmpq_size(g->a) + alice_fmpq_size(g->b) + alice_fmpq_size(g->c);
    return goal + 2000 + 4 * alice_gauss_parameter_bits(g) + 4 * (size + 1) * alice_fmpq_bits(g->z);
}

static alice_status take_turns(arb_t res, candidates *f, const alice_gauss *g, slong goal,
                               double *budget, alice_ctx_t ctx)
{
    alice_status status = ALICE_LIMIT;
    fmpq_t base;
    mag_t size, bound;
    fmpq_init(base);
    mag_init(size);
    mag_init(bound);
    alice_fmpq_complement(base, g->z);
    mag_inf(size);
    for (candidate *r; status == ALICE_LIMIT && (r = next_candidate(f, *budget));) {
        *budget -= r->next_work;
        r->spent += r->next_work;
        status = r->method->enclose(res, &r->form, (slong)r->prec, ctx);
        if (!fmpq_is_zero(r->exponent))
            alice_arb_mul_power(res, base, r->exponent, (slong)r->prec);
        if (status == ALICE_OK)
            status = alice_progress(ctx, "summing series", -1);
        if (status != ALICE_OK || arb_rel_accuracy_bits(res) >= goal)
            break;
        arb_get_mag(bound, res);
        mag_min(size, size, bound);
        bool near_zero = arb_contains_zero(res);
        if (near_zero && arb_is_finite(res) && r->method != &quadrature &&
            r->prec > patience(g, goal) && mag_equal(size, bound))
            break;
        double more = bits_short(res, size, goal) + GUARD_BITS;
        if (near_zero && r->method == &quadrature)
            r->next_work = INFINITY;
        else if (near_zero)
            raise_blindly(r, r->prec + fmax(more, r->prec));
        else
            set_precision(r, r->prec + fmax(more, r->prec / 4));
        status = ALICE_LIMIT;
    }
    fmpq_clear(base);
    mag_clear(size);
    mag_clear(bound);
    return status;
}

alice_status alice_hyp2f1_arb(arb_t res, const alice_gauss *g, slong goal, double *budget,
                              alice_ctx_t ctx)
{
    candidates f = {.count = 0};
    enter_methods(&f, g, goal);
    alice_status status = take_turns(res, &f, g, goal, budget, ctx);
    for (slong i = 0; i < f.count; i++)
        candidate_clear(&f.candidate[i]);
    return status;
}
