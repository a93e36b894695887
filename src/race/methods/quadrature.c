#include "race/methods/quadrature.h"

#include "base/memory.h"
#include "game/law.h"
#include "special/trapezoid.h"

enum {
    MAX_POWER = 2,
    TERMS_IN_AN_EXPONENTIAL = 12
};

static slong order_of(const alice_occupied *boxes)
{
    return alice_law_order(boxes->concentration, boxes->counters) + MAX_POWER;
}

/* Its error is about 2^-prec. */
static alice_trapezoid choose_rule(const alice_occupied *boxes, slong prec)
{
    return alice_trapezoid_longest((double)order_of(boxes), (double)(prec + 2) * log(2));
}

static double term_work(slong prec)
{
    return 250 + 2 * alice_mul_work((double)prec);
}

/* A tail that falls like t^-a is summed in closed form, but for what falls faster by 1 / t or by
 * the tail of another box. */
static double unknown_work(const alice_occupied *boxes, slong prec)
{
    double early, late, terms = 0, least = 1, next = 1;
    for (slong i = 0; i < boxes->length; i++) {
        double shape = alice_occupied_shape(boxes, i);
        next = fmin(next, fmax(least, shape));
        least = fmin(least, shape);
    }
    for (slong i = 0; i < boxes->length; i += alice_occupied_copies(boxes, i)) {
        double count = (double)boxes->box[i].count, shape = alice_occupied_shape(boxes, i);
        terms += 2 * TERMS_IN_AN_EXPONENTIAL + sqrt(fmin(count, shape) * (double)prec) +
                 (double)prec / 2;
    }
    alice_occupied_unknown_span(&early, &late, boxes, prec, next);
    double nodes = 1 + fabs(late - early) / choose_rule(boxes, prec).step;
    return 2e4 + 1.5 * nodes * terms * term_work(2 * prec);
}

double alice_quadrature_work(const alice_occupied *boxes, slong prec)
{
    if (prec == 0)
        return INFINITY;
    if (boxes->concentration)
        return unknown_work(boxes, prec);
    double early, late, terms = 0, step = choose_rule(boxes, prec).step;
    alice_occupied_log_span(&early, &late, boxes, prec);
    for (slong i = 0; i < boxes->length; i += alice_occupied_copies(boxes, i)) {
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
    slong *weights; /* their sum over the run, for each integrand */
    alice_law law;
    arb_t clear;   /* F(t) */
    arb_t density; /* t f(t), where f is the density of the time at which one box is cleared */
} group;

typedef struct {
    const alice_integrand *integrands;
    slong count, goal, prec;
    group *groups;
    slong group_count;
    bool has_long_tails; /* they fall like powers of t */
    double step, work;
    arb_t log_start, time;
    arb_t cleared;       /* P(t), the chance that every box is clear */
    arb_t slope;         /* t P'(t) / P(t) */
    arb_ptr parts, sums; /* for each integrand; a part is that slope with its boxes weighted */
} integral;

static void set_groups(integral *self, const alice_occupied *boxes)
{
    double start = -INFINITY;
    fmpq_t chance;
    fmpq_init(chance);
    self->groups = alice_array(boxes->length, sizeof *self->groups);
    for (slong i = 0; i < boxes->length; i += alice_occupied_copies(boxes, i)) {
        group *g = self->groups + self->group_count++;
        *g = (group){.count = boxes->box[i].count,
                     .copies = alice_occupied_copies(boxes, i),
                     .weights = alice_array(self->count, sizeof(slong))};
        for (slong k = 0; k < self->count; k++)
            for (slong j = i; j < i + g->copies; j++)
                g->weights[k] += self->integrands[k].weights ? self->integrands[k].weights[j] : 1;
        arb_init(g->clear);
        arb_init(g->density);
        fmpq_set_fmpz_frac(chance, alice_occupied_weight(boxes, i), alice_occupied_total(boxes));
        alice_law_init(&g->law, chance, boxes->concentration, self->prec);
        start = fmax(start, log((double)g->count) - alice_occupied_log_probability(boxes, i));
    }
    arb_set_d(self->log_start, start);
    fmpq_clear(chance);
}

static void clear_groups(integral *self)
{
    for (group *g = self->groups; g < self->groups + self->group_count; g++) {
        alice_law_clear(&g->law);
        flint_free(g->weights);
        arb_clear(g->clear);
        arb_clear(g->density);
    }
    flint_free(self->groups);
}

static void move_to(integral *self, slong node)
{
    slong prec = self->prec;
    arb_ptr log_time = _arb_vec_init(2), scratch = log_time + 1;
    arb_set_d(log_time, self->step);
    arb_mul_si(log_time, log_time, node, prec);
    arb_add(log_time, log_time, self->log_start, prec);
    arb_exp(self->time, log_time, prec);
    arb_one(self->cleared);
    arb_zero(self->slope);
    _arb_vec_zero(self->parts, self->count);
    for (group *g = self->groups; g < self->groups + self->group_count; g++) {
        alice_law_set_time(&g->law, self->time);
        alice_law_mass(g->density, &g->law, g->count);
        slong terms = alice_law_tail(g->clear, &g->law, g->count, g->density);
        self->work += (double)(terms + TERMS_IN_AN_EXPONENTIAL) * term_work(prec);
        arb_mul_si(g->density, g->density, g->count, prec);
        arb_div(scratch, g->density, g->clear, prec);
        arb_addmul_si(self->slope, scratch, g->copies, prec);
        for (slong i = 0; i < self->count; i++)
            arb_addmul_si(self->parts + i, scratch, g->weights[i], prec);
        arb_pow_ui(scratch, g->clear, g->copies, prec);
        arb_mul(self->cleared, self->cleared, scratch, prec);
    }
    _arb_vec_clear(log_time, 2);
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
        arb_mul(term, term, self->parts + i, self->prec);
        arb_addmul(self->sums + i, term, step, self->prec);
    }
    arb_clear(term);
    arb_clear(step);
}

/* Bounds the nodes before t by n P(t) / slope, since P is log-concave in log t and a box's part of
 * its slope is at most its count. Here n adds up the counts, with their weights. */
static void bound_earlier(arb_t res, const integral *self, slong index)
{
    mag_ptr size = _mag_vec_init(2), divisor = size + 1;
    arb_zero(res);
    for (const group *g = self->groups; g < self->groups + self->group_count; g++) {
        mag_set_ui(size, g->count);
        mag_mul_ui(size, size, g->weights[index]);
        mag_add(arb_radref(res), arb_radref(res), size);
    }
    arb_mul(res, res, self->cleared, MAG_BITS);
    arb_get_mag(size, res);
    arb_get_mag_lower(divisor, self->slope);
    arb_zero(res);
    mag_div(arb_radref(res), size, divisor);
    _mag_vec_clear(size, 2);
}

/* Replaces x by the sum over k >= 1 of step * exp(-k step x). */
static void sum_decay(arb_t x, const integral *self)
{
    arb_t step;
    arb_init(step);
    arb_set_d(step, self->step);
    /* Arb gives no finite ball for the exponential of a huge positive number. */
    arb_t decay;
    arb_init(decay);
    arb_submul(decay, x, step, self->prec);
    arb_expm1(x, decay, self->prec);
    arb_exp(decay, decay, self->prec);
    arb_mul(decay, decay, step, self->prec);
    arb_div(x, decay, x, self->prec);
    arb_neg(x, x);
    arb_clear(decay);
    arb_clear(step);
}

/* Encloses a box's part of the nodes after t. In log t, t^power t f(t) falls at least at its
 * present rate, and never faster than at the rate shape - power, while the other F rise
 * (unknown:late). */
static void enclose_later(arb_t res, const integral *self, const group *g, int power)
{
    alice_law_growth(res, &g->law, g->count);
    arb_sub_si(res, res, g->count + power, self->prec);
    if (!arb_is_positive(res)) {
        arb_zero_pm_inf(res);
        return;
    }
    arb_t least;
    arb_init(least);
    sum_decay(res, self);
    if (self->has_long_tails) {
        arb_sub_si(least, g->law.shape, power, self->prec);
        sum_decay(least, self);
        arb_mul(least, least, self->cleared, self->prec);
        arb_div(least, least, g->clear, self->prec);
    }
    arb_union(res, res, least, self->prec);
    arb_mul(res, res, g->density, self->prec);
    arb_clear(least);
}

static void enclose_tail(arb_t res, const integral *self, slong index, bool later)
{
    alice_integrand integrand = self->integrands[index];
    arb_t part;
    arb_init(part);
    if (!later)
        bound_earlier(res, self, index);
    for (const group *g = self->groups; later && g < self->groups + self->group_count; g++)
        if (g->weights[index] > 0) {
            enclose_later(part, self, g, integrand.power);
            arb_addmul_si(res, part, g->weights[index], self->prec);
        }
    arb_pow_ui(part, self->time, integrand.power, self->prec);
    arb_mul(res, res, part, self->prec);
    arb_clear(part);
}

/* If the nodes not yet visited on this side are known well enough, adds them. */
static bool close_tails(integral *self, bool later)
{
    arb_ptr tails = _arb_vec_init(self->count);
    mag_t allowed;
    mag_init(allowed);
    bool known = true;
    for (slong i = 0; i < self->count && known; i++) {
        enclose_tail(tails + i, self, i, later);
        arb_get_mag(allowed, self->sums + i);
        mag_mul_2exp_si(allowed, allowed, -self->goal - 2);
        known = arb_is_finite(tails + i) && mag_cmp(arb_radref(tails + i), allowed) <= 0;
    }
    if (known)
        _arb_vec_add(self->sums, self->sums, tails, self->count, self->prec);
    _arb_vec_clear(tails, self->count);
    mag_clear(allowed);
    return known;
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
static void add_rule_error(integral *self, alice_trapezoid rule, slong order)
{
    mag_ptr share = _mag_vec_init(2), size = share + 1;
    alice_trapezoid_error(share, rule, order);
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
    alice_trapezoid chosen = choose_rule(boxes, rule_prec);
    integral self = {.integrands = integrands,
                     .count = count,
                     .goal = prec,
                     .prec = alice_law_prec(boxes->concentration,
                                            prec + 32 + (slong)FLINT_BIT_COUNT(boxes->counters)),
                     .has_long_tails = boxes->concentration != NULL,
                     .step = chosen.step,
                     .parts = _arb_vec_init(count),
                     .sums = res};
    arb_struct *balls[] = {self.log_start, self.time, self.cleared, self.slope};
    for (int i = 0; i < 4; i++)
        arb_init(balls[i]);
    _arb_vec_zero(res, count);
    set_groups(&self, boxes);
    alice_status status = walk(&self, false, ctx);
    if (status == ALICE_OK)
        status = walk(&self, true, ctx);
    add_rule_error(&self, chosen, order_of(boxes));
    clear_groups(&self);
    _arb_vec_clear(self.parts, count);
    for (int i = 0; i < 4; i++)
        arb_clear(balls[i]);
    return status;
}
