/* The graph of endings, with an exponential polynomial at each node. They are kept in the finished
 * form of race/methods/exppoly.h, where multiplying by (w t)^k / k! needs no division. */
#include "base/memory.h"
#include "race/field/methods.h"
#include "race/methods/cost.h"
#include "race/methods/exppoly.h"

typedef struct {
    const alice_field *field;
    alice_ring ring;
    alice_exppoly *nodes;  /* each is {0} until it is needed, and its terms are sorted by rate */
    alice_elem *binomials; /* C(j + k, k) is at j * width + k */
    slong width;
} evaluation;

static alice_exppoly *node_at(evaluation *self, slong index)
{
    alice_exppoly *f = self->nodes + index;
    if (!f->ring) {
        alice_exppoly_init(f, &self->ring);
        fmpz_mpoly_clear(f->terms->rate, self->ring.symbols->ring);
        alice_elems_clear(f->terms->coeffs, 1, &self->ring);
        flint_free(f->terms);
        f->terms = NULL;
        f->length = 0;
    }
    return f;
}

static void release(alice_exppoly *f)
{
    if (f->ring)
        alice_exppoly_clear(f);
    f->ring = NULL;
}

/* The coefficients of this rate, of which there are then at least `length`. */
static alice_elem *coefficients(alice_exppoly *f, const fmpz_mpoly_t rate, slong length)
{
    const fmpz_mpoly_ctx_struct *ring = f->ring->symbols->ring;
    slong low = 0;
    for (slong high = f->length; low < high;) {
        slong middle = (low + high) / 2;
        if (fmpz_mpoly_cmp(f->terms[middle].rate, rate, ring) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    if (low == f->length || !fmpz_mpoly_equal(f->terms[low].rate, rate, ring)) {
        f->terms = alice_grow(f->terms, f->length, sizeof *f->terms);
        memmove(f->terms + low + 1, f->terms + low, (f->length++ - low) * sizeof *f->terms);
        f->terms[low] = (alice_expterm){.length = 0};
        fmpz_mpoly_init(f->terms[low].rate, ring);
        fmpz_mpoly_set(f->terms[low].rate, rate, ring);
    }
    alice_expterm *term = f->terms + low;
    if (term->length < length) {
        alice_elem *longer = alice_elems_init(length, f->ring);
        for (slong j = 0; j < term->length; j++)
            alice_elem_swap(longer + j, term->coeffs + j);
        alice_elems_clear(term->coeffs, term->length, f->ring);
        term->coeffs = longer;
        term->length = length;
    }
    return term->coeffs;
}

static void add_exppoly(alice_exppoly *res, const alice_exppoly *f)
{
    for (const alice_expterm *term = f->terms; term < f->terms + f->length; term++) {
        alice_elem *sum = coefficients(res, term->rate, term->length);
        for (slong j = 0; j < term->length; j++)
            alice_elem_add(sum + j, sum + j, term->coeffs + j, f->ring);
    }
}

/* Adds f times a factor of the graph. With m_k = exp(-w t) (w t)^k / k!, that is w m_(low - 1), or
 * the sum of m_k from low to below high, or 1 less their sum below low. */
static void add_product(alice_exppoly *res, const alice_exppoly *f, const alice_hits *factor,
                        const evaluation *self)
{
    const alice_ring *ring = &self->ring;
    const alice_cuts *cuts = self->field->graph->places + factor->place;
    const fmpz_mpoly_struct *weight = self->field->p->impl->weight + cuts->box;
    slong low = cuts->cut[factor->low];
    slong first = factor->kind == ALICE_HITS_BETWEEN ? low
                  : factor->kind == ALICE_HIT_NOW    ? low - 1
                                                     : 0;
    slong end = factor->kind == ALICE_HITS_BETWEEN ? cuts->cut[factor->high] : low;
    if (factor->kind == ALICE_HITS_AT_LEAST)
        add_exppoly(res, f);
    if (first == end)
        return;
    alice_elem *w = alice_elems_init(3, ring), *lead = w + 1, *part = w + 2;
    fmpz_mpoly_t rate;
    fmpz_mpoly_init(rate, ring->symbols->ring);
    alice_elem_set_mpoly(w, weight, ring);
    alice_elem_pow(lead, w, first + (factor->kind == ALICE_HIT_NOW), ring);
    alice_elem_mul_si(lead, lead, factor->kind == ALICE_HITS_AT_LEAST ? -1 : 1, ring);
    for (const alice_expterm *term = f->terms; term < f->terms + f->length; term++) {
        fmpz_mpoly_add(rate, term->rate, weight, ring->symbols->ring);
        alice_elem *sum = coefficients(res, rate, term->length + end - 1);
        for (slong j = 0; j < term->length; j++)
            for (slong k = first; k < end; k++) {
                alice_elem_mul(part, k == first ? term->coeffs + j : part, k == first ? lead : w,
                               ring);
                alice_elem_addmul(sum + j + k, part, self->binomials + j * self->width + k, ring);
            }
    }
    fmpz_mpoly_clear(rate, ring->symbols->ring);
    alice_elems_clear(w, 3, ring);
}

static alice_status follow_edges(evaluation *self, alice_ctx_t ctx)
{
    const alice_endings *graph = self->field->graph;
    alice_exppoly_init(self->nodes, &self->ring);
    alice_status status = ALICE_OK;
    for (slong e = 0; e < graph->edge_count && status == ALICE_OK; e++) {
        const alice_edge *edge = graph->edges + e;
        add_product(node_at(self, edge->to), self->nodes + edge->from,
                    graph->factors + edge->factor, self);
        if (edge->from > 0 && (e + 1 == graph->edge_count || edge[1].from != edge->from))
            release(self->nodes + edge->from);
        status = alice_progress(ctx, "expanding", (double)e / (double)graph->edge_count);
    }
    return status;
}

/* A unit of the scaled time is W throws. */
static alice_status integrate_sinks(alice_value_struct *res, slong count, evaluation *self,
                                    alice_ctx_t ctx)
{
    const alice_endings *graph = self->field->graph;
    bool timed = count > alice_field_length_index(self->field);
    alice_exppoly *any = node_at(self, graph->node_count);
    alice_elem *factor = alice_elems_init(1, &self->ring);
    alice_value_t chance;
    alice_value_init(chance);
    alice_elem_one(factor, &self->ring);
    alice_status status = ALICE_OK;
    for (slong i = 0; i < graph->winners.length && status == ALICE_OK; i++) {
        const alice_exppoly *f = self->nodes + graph->sinks[i];
        const ulong *winners = alice_standings_at(&graph->winners, i);
        if (timed)
            add_exppoly(any, f);
        if (count == 1 && !alice_set_has(winners, 0))
            continue;
        status = alice_exppoly_integrate(chance, f, 0, factor, ctx);
        if (status == ALICE_OK)
            alice_credit_winners(res, count, winners, graph->players, chance, self->ring.prec);
    }
    alice_elem_set_mpoly(factor, self->field->all.probs->total, &self->ring);
    if (timed && status == ALICE_OK)
        status = alice_exppoly_integrate(res + count - 1, any, 1, factor, ctx);
    alice_value_clear(chance);
    alice_elems_clear(factor, 1, &self->ring);
    return status;
}

static slong largest_count(const alice_occupied *all)
{
    return all->box[all->length - 1].count;
}

double alice_endings_exppoly_work(const alice_occupied *all, slong count, slong prec, double enough)
{
    (void)count;
    const alice_endings *graph = alice_field_of(all)->graph;
    if (!graph)
        return INFINITY;
    double edges = (double)graph->edge_count, counters = (double)all->counters;
    alice_growth growth =
        alice_growth_of(all, alice_exppoly_prec(prec, all->length, all->counters));
    alice_exppoly_size size = alice_exppoly_size_of(all, &growth, 100 * edges, enough);
    if (isinf(size.work))
        return INFINITY;
    double order = size.lengths / size.rates, per_box = counters / (double)all->length;
    double product = 20 + alice_product_work(&growth, order / 2, order);
    return edges * (100 * size.rates + size.lengths * per_box * product / 4) +
           counters * (double)largest_count(all) * product +
           alice_memory_work(counters * (double)largest_count(all) *
                             (alice_elem_size(&growth, 0, order) + 256)) +
           3 * (double)graph->winners.length *
               alice_fractions_work(&growth, size.rates, size.lengths);
}

alice_status alice_endings_exppoly(alice_value_struct *res, const alice_occupied *all, slong count,
                                   slong prec, alice_ctx_t ctx)
{
    const alice_field *field = alice_field_of(all);
    slong nodes = field->graph->node_count + 1, height = all->counters - all->length + 1;
    evaluation self = {.field = field,
                       .ring = alice_ring_for(&all->probs->symbols,
                                              alice_exppoly_prec(prec, all->length, all->counters)),
                       .nodes = alice_array(nodes, sizeof(alice_exppoly)),
                       .width = largest_count(all)};
    self.binomials = alice_elems_init(height * self.width, &self.ring);
    for (slong i = 0; i < height * self.width; i++) {
        alice_elem *entry = self.binomials + i;
        if (i < self.width || i % self.width == 0)
            alice_elem_one(entry, &self.ring);
        else
            alice_elem_add(entry, entry - 1, entry - self.width, &self.ring);
    }
    alice_status status = follow_edges(&self, ctx);
    if (status == ALICE_OK)
        status = integrate_sinks(res, count, &self, ctx);
    for (slong i = 0; i < nodes; i++)
        release(self.nodes + i);
    flint_free(self.nodes);
    alice_elems_clear(self.binomials, height * self.width, &self.ring);
    return status;
}
