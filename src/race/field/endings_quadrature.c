/* The graph of endings by the trapezoid rule in log t. The factors come from balls, and the edges
 * are followed in fixed point, rounding down. The bounds are questions:quadrature. */
#include "base/memory.h"
#include "game/law.h"
#include "race/field/methods.h"
#include "race/outputs.h"
#include "special/trapezoid.h"

/* One box at the present node t. */
typedef struct {
    alice_law hits;
    arb_ptr clear, density; /* by cut: F(t), and t f(t) */
} box_law;

typedef struct {
    const alice_field *field;
    const alice_endings *graph;
    box_law *laws;
    bool timed; /* the length is wanted */
    slong prec, limbs;
    slong scale; /* densities are divided by 2^scale, so that their sum is below 1 */
    mp_limb_t *factors, *nodes, *product;
    double step, log_start;
    arb_t time;
    arb_ptr sums; /* for each sink, and then for the length */
} integral;

/* The integrands have the order n + 1, with the power of t for the length. */
static alice_trapezoid choose_rule(const alice_occupied *all, slong prec)
{
    return alice_trapezoid_longest((double)all->counters + 1, (double)(prec + 2) * log(2));
}

static slong limbs_for(const alice_field *field, slong prec)
{
    slong lost =
        (slong)(FLINT_BIT_COUNT(field->graph->edge_count) + FLINT_BIT_COUNT(field->all.counters));
    return (prec + lost + 8) / FLINT_BITS + 1;
}

/* Between these logarithms of times the race nearly always ends. */
static void guess_span(double *early, double *late, const alice_field *field, slong prec)
{
    *early = *late = INFINITY;
    for (slong j = 0; j < field->size; j++) {
        double own_early, own_late;
        alice_occupied_log_span(&own_early, &own_late, field->players + j, prec);
        if (field->all.concentration)
            alice_occupied_unknown_span(&own_early, &own_late, field->players + j, prec, 0);
        *early = fmin(*early, own_early);
        *late = fmin(*late, own_late);
    }
}

/* The length's tail is the chances' times t, which is little more if some player has no Dirichlet
 * parameter of 3 or less. */
static bool ends_promptly(const alice_field *field)
{
    bool prompt = false;
    for (slong j = 0; j < field->size; j++)
        prompt |= alice_alloc_has_moment(field->allocs + j, field->p, 3);
    return prompt;
}

double alice_endings_quadrature_work(const alice_occupied *all, slong count, slong prec,
                                     double enough)
{
    (void)enough;
    const alice_field *field = alice_field_of(all);
    const alice_endings *graph = field->graph;
    if (prec == 0 || !graph || (count > alice_field_length_index(field) && !ends_promptly(field)))
        return INFINITY;
    double early, late, bits = (double)prec, terms = 0;
    guess_span(&early, &late, field, prec);
    for (const alice_cuts *cuts = graph->places; cuts < graph->places + graph->place_count; cuts++)
        for (slong s = 1; s < cuts->length; s++)
            terms += 30 + sqrt((double)cuts->cut[s] * bits) / 2 + bits / 16;
    terms *= all->concentration ? 6 : 1;
    terms += (double)(graph->factor_count + graph->winners.length + field->size * all->length);
    double fixed = (double)(limbs_for(field, prec) * FLINT_BITS);
    return (2 + fmax(late - early, 0) / choose_rule(all, prec).step) *
               (terms * (150 + alice_mul_work(bits)) +
                (double)graph->edge_count * (5 + alice_mul_work(fixed) / 2)) +
           (fixed * (double)graph->node_count > 8e9 ? INFINITY : 0);
}

static void move_to(integral *self, slong node)
{
    slong prec = self->prec;
    arb_t start;
    arb_init(start);
    arb_set_d(start, self->log_start);
    arb_set_d(self->time, self->step);
    arb_mul_si(self->time, self->time, node, prec);
    arb_add(self->time, self->time, start, prec);
    arb_exp(self->time, self->time, prec);
    arb_clear(start);
    for (slong d = 0; d < self->graph->place_count; d++) {
        const alice_cuts *cuts = self->graph->places + d;
        box_law *law = self->laws + d;
        alice_law_set_time(&law->hits, self->time);
        for (slong s = 1; s < cuts->length; s++) {
            alice_law_mass(law->density + s, &law->hits, cuts->cut[s]);
            alice_law_tail(law->clear + s, &law->hits, cuts->cut[s], law->density + s);
            arb_mul_si(law->density + s, law->density + s, cuts->cut[s], prec);
        }
    }
}

/* Rounds each factor down, to below 1. None is then short by more than `error` units. */
static void set_factors(mag_t error, integral *self)
{
    slong bits = self->limbs * FLINT_BITS;
    arb_t x;
    fmpz_t fixed;
    arb_init(x);
    fmpz_init(fixed);
    mag_zero(error);
    for (slong i = 0; i < self->graph->factor_count; i++) {
        const alice_hits *factor = self->graph->factors + i;
        const box_law *law = self->laws + factor->place;
        if (factor->kind == ALICE_HIT_NOW)
            arb_mul_2exp_si(x, law->density + factor->low, -self->scale);
        else if (factor->kind == ALICE_HITS_BETWEEN)
            arb_sub(x, law->clear + factor->low, law->clear + factor->high, self->prec);
        else
            arb_set(x, law->clear + factor->low);
        arb_mul_2exp_si(x, x, bits);
        mag_max(error, error, arb_radref(x));
        arb_get_lbound_arf(arb_midref(x), x, self->prec);
        fmpz_zero(fixed);
        if (arf_sgn(arb_midref(x)) > 0)
            arf_get_fmpz(fixed, arb_midref(x), ARF_RND_FLOOR);
        if ((slong)fmpz_bits(fixed) > bits)
            fmpz_sub_ui(fixed, fixed, 1);
        fmpz_get_ui_array(self->factors + i * self->limbs, self->limbs, fixed);
    }
    mag_mul_2exp_si(error, error, 1);
    mag_add_ui(error, error, 2);
    arb_clear(x);
    fmpz_clear(fixed);
}

static void follow_edges(integral *self)
{
    const alice_endings *graph = self->graph;
    slong n = self->limbs;
    memset(self->nodes, 0, graph->node_count * n * sizeof *self->nodes);
    for (const alice_edge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++) {
        const mp_limb_t *part = self->factors + edge->factor * n;
        if (edge->from > 0) {
            mpn_mul_n(self->product, self->nodes + edge->from * n, part, n);
            part = self->product + n;
        }
        mpn_add_n(self->nodes + edge->to * n, self->nodes + edge->to * n, part, n);
    }
}

/* An edge loses its factor's error and one unit, and no loss grows on its way to the sinks. */
static void add_node(integral *self)
{
    const alice_endings *graph = self->graph;
    mag_t error;
    fmpz_t fixed, all;
    arb_t term;
    mag_init(error);
    fmpz_init(fixed);
    fmpz_init(all);
    arb_init(term);
    set_factors(error, self);
    follow_edges(self);
    mag_add_ui(error, error, 1);
    mag_mul_ui(error, error, graph->edge_count);
    for (slong i = 0; i < graph->winners.length; i++) {
        fmpz_set_ui_array(fixed, self->nodes + graph->sinks[i] * self->limbs, self->limbs);
        fmpz_add(all, all, fixed);
        arb_add_fmpz(self->sums + i, self->sums + i, fixed, self->prec);
        arb_add_error_mag(self->sums + i, error);
    }
    arb_set_fmpz(term, all);
    arb_add_error_mag(term, error);
    arb_addmul(self->sums + graph->winners.length, term, self->time, self->prec);
    mag_clear(error);
    fmpz_clear(fixed);
    fmpz_clear(all);
    arb_clear(term);
}

/* The nodes before t add at most n P / (t P' / P) for each player, if P is her chance of being
 * clear and n her counters. */
static void bound_earlier(mag_t res, const integral *self, slong player)
{
    mag_ptr slope = _mag_vec_init(3), density = slope + 1, clear = slope + 2;
    mag_set_ui(res, self->field->players[player].counters);
    for (slong d = 0; d < self->graph->place_count; d++) {
        slong s = self->graph->places[d].segment[player];
        if (s == 0)
            continue;
        arb_get_mag(clear, self->laws[d].clear + s);
        arb_get_mag_lower(density, self->laws[d].density + s);
        mag_mul(res, res, clear);
        mag_div_lower(density, density, clear);
        mag_add_lower(slope, slope, density);
    }
    mag_div(res, res, slope);
    _mag_vec_clear(slope, 3);
}

/* The nodes after t add at most H t (1 - F) / (p t - a - 1) for each box of any one player, where H
 * is the chance that a throw hits somebody's box; and 1 - F <= t f / (p t - a + 1). With
 * unknown probabilities H t is at most the parameters and counts of those boxes in all, and 1 - F
 * falls at least at the present rate of t f (unknown:crowd). */
static void bound_later(mag_t res, const integral *self, slong player)
{
    mag_ptr hits = _mag_vec_init(3), size = hits + 1, divisor = hits + 2;
    arb_t gap;
    arb_init(gap);
    mag_zero(res);
    for (slong d = 0; d < self->graph->place_count; d++) {
        const alice_cuts *cuts = self->graph->places + d;
        slong s = cuts->segment[player];
        const alice_law *law = &self->laws[d].hits;
        bool known = !self->field->all.concentration;
        arb_add_si(gap, law->shape, cuts->cut[cuts->length - 1], self->prec);
        arb_get_mag(size, known ? law->mean : gap);
        mag_add(hits, hits, size);
        if (s == 0)
            continue;
        alice_law_growth(gap, law, cuts->cut[s]);
        arb_sub_si(gap, gap, cuts->cut[s] + (known || self->timed), self->prec);
        if (!arb_is_positive(gap)) {
            mag_inf(res);
            break;
        }
        arb_get_mag_lower(divisor, gap);
        arb_get_mag(size, self->laws[d].density + s);
        mag_div(size, size, divisor);
        mag_div(size, size, divisor);
        mag_add(res, res, size);
    }
    mag_mul(res, res, hits);
    arb_clear(gap);
    _mag_vec_clear(hits, 3);
}

/* Adds nodes until those left on this side are negligible, and adds bounds on them to `tails`: one
 * for a chance, and one for the length. */
static alice_status walk(mag_ptr tails, integral *self, bool later, slong tail_prec,
                         alice_ctx_t ctx)
{
    mag_ptr tail = _mag_vec_init(2), own = tail + 1;
    alice_status status = ALICE_OK;
    for (slong node = later; status == ALICE_OK; node += later ? 1 : -1) {
        move_to(self, node);
        add_node(self);
        (later ? mag_inf : mag_zero)(tail);
        for (slong j = 0; j < self->field->size; j++) {
            (later ? bound_later : bound_earlier)(own, self, j);
            (later ? mag_min : mag_add)(tail, tail, own);
        }
        if (mag_cmp_2exp_si(tail, -tail_prec) <= 0)
            break;
        status = alice_progress(ctx, "integrating", -1);
    }
    mag_add(tails, tails, tail);
    arb_get_mag(own, self->time);
    mag_addmul(tails + 1, tail, own);
    _mag_vec_clear(tail, 2);
    return status;
}

/* Takes a sum from units of the fixed point to the integral that it stands for. */
static void finish_sum(alice_value_t res, arb_t sum, const integral *self, const mag_t tail,
                       alice_trapezoid rule)
{
    mag_ptr share = _mag_vec_init(2), size = share + 1;
    arb_t step;
    arb_init(step);
    arb_set_d(step, self->step);
    arb_mul(sum, sum, step, self->prec);
    arb_mul_2exp_si(sum, sum, self->scale - self->limbs * FLINT_BITS);
    arb_add_error_mag(sum, tail);
    alice_trapezoid_error(share, rule, self->field->all.counters + 1);
    mag_geom_series(share, share, 1);
    arb_get_mag(size, sum);
    mag_mul(size, size, share);
    arb_add_error_mag(sum, size);
    alice_value_set_arb(res, sum);
    arb_clear(step);
    _mag_vec_clear(share, 2);
}

static void integral_init(integral *self, const alice_field *field, double step, slong prec)
{
    const alice_endings *graph = field->graph;
    slong limbs = limbs_for(field, prec), scale = (slong)FLINT_BIT_COUNT(field->all.counters);
    *self = (integral){.field = field,
                       .graph = graph,
                       .laws = alice_array(graph->place_count, sizeof(box_law)),
                       .prec = limbs * FLINT_BITS + scale + 16,
                       .limbs = limbs,
                       .scale = scale,
                       .factors = alice_array(graph->factor_count * limbs, sizeof(mp_limb_t)),
                       .nodes = alice_array(graph->node_count * limbs, sizeof(mp_limb_t)),
                       .product = alice_array(2 * limbs, sizeof(mp_limb_t)),
                       .step = step,
                       .sums = _arb_vec_init(graph->winners.length + 1)};
    arb_init(self->time);
    double early, late;
    guess_span(&early, &late, field, 1);
    self->log_start = (early + late) / 2;
    for (slong d = 0; d < graph->place_count; d++) {
        box_law *law = self->laws + d;
        law->clear = _arb_vec_init(2 * graph->places[d].length);
        law->density = law->clear + graph->places[d].length;
        arb_one(law->clear);
        fmpq_t chance;
        fmpq_init(chance);
        fmpq_set_fmpz_frac(chance, field->p->impl->weight[graph->places[d].box].coeffs,
                           alice_occupied_total(&field->all));
        alice_law_init(&law->hits, chance, field->all.concentration,
                       alice_law_prec(field->all.concentration, self->prec));
        fmpq_clear(chance);
    }
}

static void integral_clear(integral *self)
{
    for (slong d = 0; d < self->graph->place_count; d++) {
        alice_law_clear(&self->laws[d].hits);
        _arb_vec_clear(self->laws[d].clear, 2 * self->graph->places[d].length);
    }
    flint_free(self->laws);
    flint_free(self->factors);
    flint_free(self->nodes);
    flint_free(self->product);
    arb_clear(self->time);
    _arb_vec_clear(self->sums, self->graph->winners.length + 1);
}

alice_status alice_endings_quadrature_at(alice_value_struct *res, const alice_field *field,
                                         slong count, slong rule_prec, slong tail_prec, slong prec,
                                         alice_ctx_t ctx)
{
    const alice_standings *winners = &field->graph->winners;
    alice_trapezoid rule = choose_rule(&field->all, rule_prec);
    integral self;
    integral_init(&self, field, rule.step, prec);
    self.timed = count > alice_field_length_index(field);
    mag_ptr tails = _mag_vec_init(2);
    alice_status status = walk(tails, &self, false, tail_prec, ctx);
    if (status == ALICE_OK)
        status = walk(tails, &self, true, tail_prec, ctx);
    alice_value_t chance;
    alice_value_init(chance);
    for (slong i = 0; i < winners->length && status == ALICE_OK; i++) {
        finish_sum(chance, self.sums + i, &self, tails, rule);
        alice_credit_winners(res, count, alice_standings_at(winners, i), field->size, chance,
                             self.prec);
    }
    if (self.timed)
        finish_sum(res + count - 1, self.sums + winners->length, &self, tails + 1, rule);
    if (self.timed && field->all.concentration)
        alice_allow_for_rate(res + count - 1, 1, field->all.concentration, self.prec);
    alice_value_clear(chance);
    _mag_vec_clear(tails, 2);
    integral_clear(&self);
    return status;
}

/* The chances of a large field are small, so the tails get bits to spare. */
alice_status alice_endings_quadrature(alice_value_struct *res, const alice_occupied *all,
                                      slong count, slong prec, alice_ctx_t ctx)
{
    const alice_field *field = alice_field_of(all);
    slong spare = (slong)FLINT_BIT_COUNT(field->graph->winners.length) + 16;
    return alice_endings_quadrature_at(res, field, count, prec, prec + spare, prec, ctx);
}
