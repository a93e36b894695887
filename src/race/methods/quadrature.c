#include "race/methods/quadrature.h"

#include "base/memory.h"
#include "special/poisson.h"
#include "special/trapezoid.h"

enum {
    MAX_POWER = 2,
    TERMS_IN_AN_EXPONENTIAL = 12
};

/* Its error is about 2^-prec. */
static alice_trapezoid choose_rule(slong counters, slong prec)
{
    return alice_trapezoid_longest((double)(counters + MAX_POWER), (double)(prec + 2) * log(2));
}

/* How many boxes from `first` on are alike, in outcome too. */
static slong run_length(const alice_occupied *boxes, slong first)
{
    const alice_box *box = boxes->box + first;
    slong length = 1;
    while (first + length < boxes->length && box[length].outcome == box->outcome &&
           alice_box_alike(box, box + length))
        length++;
    return length;
}

static double term_work(slong prec)
{
    return 250 + 2 * alice_mul_work((double)prec);
}

double alice_quadrature_work(const alice_occupied *boxes, slong prec)
{
    if (prec == 0)
        return INFINITY;
    double early, late, terms = 0, step = choose_rule(boxes->counters, prec).step;
    alice_occupied_log_span(&early, &late, boxes, prec);
    for (slong i = 0; i < boxes->length; i += run_length(boxes, i)) {
        double count = (double)boxes->box[i].count, bits = (double)prec;
        double busy = log(count + sqrt(2 * count * bits) + bits) -
                      alice_occupied_log_probability(boxes, i) - early;
        terms += (1 + (late - early) / step) * (TERMS_IN_AN_EXPONENTIAL + sqrt(bits) / 4) +
                 fmax(busy, 0) / step * (sqrt(count * bits) + bits / 8) / 2;
    }
    return 2e4 + terms * term_work(prec);
}

/* A run of like boxes, with what it contributes at the present node t. */
typedef struct {
    slong count, copies;
    alice_outcome outcome;
    arb_t p, log_p, log_factorial;
    arb_t mean;    /* p t */
    arb_t density; /* t f(t), where f is the density of the time at which one box is cleared */
} group;

typedef struct {
    const alice_integrand *integrands;
    slong count, counters, goal, prec;
    group *groups;
    slong group_count;
    double step, work;
    arb_t log_start, time;
    arb_t cleared;                    /* P(t), the chance that every box is clear */
    arb_struct slope[ALICE_OUTCOMES]; /* the parts of t P'(t) / P(t) */
    arb_ptr sums;
} integral;

static void set_groups(integral *self, const alice_occupied *boxes)
{
    double start = -INFINITY;
    self->groups = alice_array(boxes->length, sizeof *self->groups);
    for (slong i = 0; i < boxes->length; i += run_length(boxes, i)) {
        group *g = self->groups + self->group_count++;
        *g = (group){.count = boxes->box[i].count,
                     .copies = run_length(boxes, i),
                     .outcome = boxes->box[i].outcome};
        arb_init(g->p);
        arb_init(g->log_p);
        arb_init(g->log_factorial);
        arb_init(g->mean);
        arb_init(g->density);
        arb_fmpz_div_fmpz(g->p, alice_occupied_weight(boxes, i), alice_occupied_total(boxes),
                          self->prec);
        arb_log(g->log_p, g->p, self->prec);
        arb_set_si(g->log_factorial, g->count + 1);
        arb_lgamma(g->log_factorial, g->log_factorial, self->prec);
        start = fmax(start, log((double)g->count) - alice_occupied_log_probability(boxes, i));
    }
    arb_set_d(self->log_start, start);
}

static void clear_groups(integral *self)
{
    for (group *g = self->groups; g < self->groups + self->group_count; g++) {
        arb_clear(g->p);
        arb_clear(g->log_p);
        arb_clear(g->log_factorial);
        arb_clear(g->mean);
        arb_clear(g->density);
    }
    flint_free(self->groups);
}

static void move_to(integral *self, slong node)
{
    slong prec = self->prec;
    arb_ptr log_time = _arb_vec_init(3), scratch = log_time + 1, clear = log_time + 2;
    arb_set_d(log_time, self->step);
    arb_mul_si(log_time, log_time, node, prec);
    arb_add(log_time, log_time, self->log_start, prec);
    arb_exp(self->time, log_time, prec);
    arb_one(self->cleared);
    _arb_vec_zero(self->slope, ALICE_OUTCOMES);
    for (group *g = self->groups; g < self->groups + self->group_count; g++) {
        arb_mul(g->mean, g->p, self->time, prec);
        arb_add(scratch, g->log_p, log_time, prec);
        alice_poisson_mass(g->density, g->count, g->mean, scratch, g->log_factorial, prec);
        slong terms = alice_poisson_tail(clear, g->count, g->mean, g->density, prec);
        self->work += (double)(terms + TERMS_IN_AN_EXPONENTIAL) * term_work(prec);
        arb_mul_si(g->density, g->density, g->count, prec);
        arb_div(scratch, g->density, clear, prec);
        arb_addmul_si(self->slope + g->outcome, scratch, g->copies, prec);
        arb_pow_ui(clear, clear, g->copies, prec);
        arb_mul(self->cleared, self->cleared, clear, prec);
    }
    _arb_vec_clear(log_time, 3);
}

static void add_node(integral *self)
{
    arb_t term, step;
    arb_init(term);
    arb_init(step);
    arb_set_d(step, self->step);
    for (slong i = 0; i < self->count; i++) {
        arb_pow_ui(term, self->time, self->integrands[i].power, self->prec);
        arb_mul(term, term, self->cleared, self->prec);
        arb_mul(term, term, self->slope + self->integrands[i].outcome, self->prec);
        arb_addmul(self->sums + i, term, step, self->prec);
    }
    arb_clear(term);
    arb_clear(step);
}

/* Bounds the nodes before t by t^power n P(t) / slope, since P is log-concave in log t and its
 * slope is at most n. Bounds those after t by t^power sum t f(t) / (p t - count - power). */
static void bound_tail(mag_t res, const integral *self, alice_integrand integrand, bool later)
{
    arb_t gap;
    mag_t size, divisor;
    arb_init(gap);
    mag_init(size);
    mag_init(divisor);
    mag_zero(res);
    if (!later) {
        for (int i = 0; i < ALICE_OUTCOMES; i++)
            arb_add(gap, gap, self->slope + i, MAG_BITS);
        arb_get_mag_lower(divisor, gap);
        arb_get_mag(res, self->cleared);
        mag_mul_ui(res, res, self->counters);
        mag_div(res, res, divisor);
    }
    for (const group *g = self->groups; later && g < self->groups + self->group_count; g++) {
        if (g->outcome != integrand.outcome)
            continue;
        arb_sub_si(gap, g->mean, g->count + integrand.power, self->prec);
        if (!arb_is_positive(gap)) {
            mag_inf(res);
            break;
        }
        arb_get_mag_lower(divisor, gap);
        arb_get_mag(size, g->density);
        mag_div(size, size, divisor);
        mag_mul_ui(size, size, g->copies);
        mag_add(res, res, size);
    }
    arb_get_mag(size, self->time);
    mag_pow_ui(size, size, integrand.power);
    mag_mul(res, res, size);
    arb_clear(gap);
    mag_clear(size);
    mag_clear(divisor);
}

/* If the nodes not yet visited on this side are negligible, adds them as error. */
static bool close_tails(integral *self, bool later)
{
    mag_ptr tails = _mag_vec_init(self->count + 1), allowed = tails + self->count;
    bool negligible = true;
    for (slong i = 0; i < self->count && negligible; i++) {
        bound_tail(tails + i, self, self->integrands[i], later);
        arb_get_mag(allowed, self->sums + i);
        mag_mul_2exp_si(allowed, allowed, -self->goal - 2);
        negligible = mag_cmp(tails + i, allowed) <= 0;
    }
    for (slong i = 0; i < self->count && negligible; i++)
        arb_add_error_mag(self->sums + i, tails + i);
    _mag_vec_clear(tails, self->count + 1);
    return negligible;
}

static alice_status walk(integral *self, bool later, alice_ctx_t ctx)
{
    alice_status status = ALICE_OK;
    for (slong node = later; status == ALICE_OK; node += later ? 1 : -1) {
        move_to(self, node);
        add_node(self);
        if (close_tails(self, later))
            break;
        /* A result far below 1 takes more nodes than were estimated. */
        status = alice_afford(ctx, self->work / 2, ALICE_LIMIT, "the integral");
        if (status == ALICE_OK)
            status = alice_progress(ctx, "integrating", -1);
    }
    return status;
}

/* The sum is within a share e of the integral, which is so within a share e / (1 - e) of the sum.
 */
static void add_rule_error(integral *self, alice_trapezoid rule)
{
    mag_ptr share = _mag_vec_init(2), size = share + 1;
    alice_trapezoid_error(share, rule, self->counters + MAX_POWER);
    mag_geom_series(share, share, 1);
    for (slong i = 0; i < self->count; i++) {
        arb_get_mag(size, self->sums + i);
        mag_mul(size, size, share);
        arb_add_error_mag(self->sums + i, size);
    }
    _mag_vec_clear(share, 2);
}

alice_status alice_quadrature(arb_ptr res, const alice_integrand *integrands, slong count,
                              const alice_occupied *boxes, slong rule_prec, slong prec,
                              alice_ctx_t ctx)
{
    alice_trapezoid chosen = choose_rule(boxes->counters, rule_prec);
    integral self = {.integrands = integrands,
                     .count = count,
                     .counters = boxes->counters,
                     .goal = prec,
                     .prec = prec + 32 + (slong)FLINT_BIT_COUNT(boxes->counters),
                     .step = chosen.step,
                     .sums = res};
    arb_struct *balls[] = {self.log_start, self.time,      self.cleared,
                           self.slope,     self.slope + 1, self.slope + 2};
    for (int i = 0; i < 6; i++)
        arb_init(balls[i]);
    _arb_vec_zero(res, count);
    set_groups(&self, boxes);
    alice_status status = walk(&self, false, ctx);
    if (status == ALICE_OK)
        status = walk(&self, true, ctx);
    add_rule_error(&self, chosen);
    clear_groups(&self);
    for (int i = 0; i < 6; i++)
        arb_clear(balls[i]);
    return status;
}
