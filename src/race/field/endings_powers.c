/* The graph of endings for unknown probabilities, with a sum of powers at each node. */
#include "base/memory.h"
#include "race/field/methods.h"
#include "race/methods/cost.h"
#include "race/methods/powers.h"

/* Multiplies by the F of a cut. */
static alice_status times_cut(alice_powers *f, const alice_field *field, slong place, slong cut,
                              alice_ctx_t ctx)
{
    const alice_cuts *cuts = field->graph->places + place;
    alice_box box = {.weight = field->p->impl->weight + cuts->box, .count = cuts->cut[cut]};
    return box.count > 0 ? alice_powers_times_box(f, &box, ctx) : ALICE_OK;
}

/* `f` is scratch space. */
static alice_status set_factor(fmpq_mpoly_t res, alice_powers *f, const alice_field *field,
                               const alice_hits *factor, alice_ctx_t ctx)
{
    fmpq_mpoly_one(f->sum, f->ring);
    alice_status status = times_cut(f, field, factor->place, factor->low, ctx);
    if (factor->kind == ALICE_HIT_NOW)
        alice_powers_differentiate(f);
    fmpq_mpoly_swap(res, f->sum, f->ring);
    if (factor->kind == ALICE_HITS_BETWEEN && status == ALICE_OK) {
        fmpq_mpoly_one(f->sum, f->ring);
        status = times_cut(f, field, factor->place, factor->high, ctx);
        fmpq_mpoly_sub(res, res, f->sum, f->ring);
    }
    return status;
}

static alice_status follow_edges(fmpq_mpoly_struct *nodes, fmpq_mpoly_struct *factors,
                                 alice_powers *f, const alice_field *field, alice_ctx_t ctx)
{
    const alice_endings *graph = field->graph;
    alice_status status = ALICE_OK;
    for (slong i = 0; i < graph->factor_count && status == ALICE_OK; i++)
        status = set_factor(factors + i, f, field, graph->factors + i, ctx);
    fmpq_mpoly_one(nodes, f->ring);
    for (slong e = 0; e < graph->edge_count && status == ALICE_OK; e++) {
        const alice_edge *edge = graph->edges + e;
        fmpq_mpoly_mul(f->sum, nodes + edge->from, factors + edge->factor, f->ring);
        fmpq_mpoly_add(nodes + edge->to, nodes + edge->to, f->sum, f->ring);
        if (edge->from > 0 && (e + 1 == graph->edge_count || edge[1].from != edge->from)) {
            fmpq_mpoly_clear(nodes + edge->from, f->ring);
            fmpq_mpoly_init(nodes + edge->from, f->ring);
        }
        status = alice_progress(ctx, "expanding", (double)e / (double)graph->edge_count);
    }
    return status;
}

/* Node 0 is used again, for the sum of the sinks. */
static alice_status integrate_sinks(alice_value_struct *res, slong count, fmpq_mpoly_struct *nodes,
                                    alice_powers *f, const alice_field *field, alice_ctx_t ctx)
{
    const alice_endings *graph = field->graph;
    alice_value_t chance;
    alice_value_init(chance);
    fmpq_mpoly_zero(nodes, f->ring);
    alice_status status = ALICE_OK;
    for (slong i = 0; i < graph->winners.length && status == ALICE_OK; i++) {
        fmpq_mpoly_swap(f->sum, nodes + graph->sinks[i], f->ring);
        fmpq_mpoly_add(nodes, nodes, f->sum, f->ring);
        status = alice_powers_total(chance, f, ctx);
        alice_credit_winners(res, count, alice_standings_at(&graph->winners, i), graph->players,
                             chance, 0);
    }
    fmpq_mpoly_swap(f->sum, nodes, f->ring);
    if (count > alice_field_length_index(field) && status == ALICE_OK)
        status = alice_powers_mean_throws(res + count - 1, f, field->all.concentration, ctx);
    alice_value_clear(chance);
    return status;
}

double alice_endings_powers_work(const alice_occupied *all, slong count, slong prec, double enough)
{
    (void)count;
    (void)enough;
    const alice_endings *graph = alice_field_of(all)->graph;
    if (!graph || prec > 0)
        return INFINITY;
    alice_powers_size size = alice_powers_size_of(all);
    return (double)graph->edge_count * (3000 + size.work / (double)all->length / 2) +
           (double)(graph->winners.length + 2) * alice_powers_work(all, prec) +
           alice_memory_work((double)graph->node_count / (double)all->length * size.terms *
                             (size.coefficient_bits + 128));
}

alice_status alice_endings_powers(alice_value_struct *res, const alice_occupied *all, slong count,
                                  slong prec, alice_ctx_t ctx)
{
    (void)prec;
    const alice_field *field = alice_field_of(all);
    slong length = field->graph->node_count + field->graph->factor_count;
    alice_powers f;
    alice_powers_init(&f, all);
    fmpq_mpoly_struct *nodes = alice_array(length, sizeof *nodes);
    for (slong i = 0; i < length; i++)
        fmpq_mpoly_init(nodes + i, f.ring);
    alice_status status = follow_edges(nodes, nodes + field->graph->node_count, &f, field, ctx);
    if (status == ALICE_OK)
        status = integrate_sinks(res, count, nodes, &f, field, ctx);
    for (slong i = 0; i < length; i++)
        fmpq_mpoly_clear(nodes + i, f.ring);
    flint_free(nodes);
    alice_powers_clear(&f);
    return status;
}
