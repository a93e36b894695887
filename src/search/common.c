/* The tree of replies b to an allocation a under common throws. With F and f those of max(a, b),
 *     score = 1 + V(b, a) = sum_k h t_k sum_i (1 + sign(a_i - b_i)) f_i(t_k) prod_{j != i} F_j(t_k)
 * up to the errors of search:common. The allocations a are the paths of a graph. For each of its
 * nodes the state has two rows over the times: the product of the F so far, and the sum over i so
 * far. The rows of `rest` come in the other order. */
#include "search/kernel.h"
#include "search/poisson.h"
#include "search/suffixes.h"

enum {
    MOST_EDGES = 1 << 22,
    MOST_CLASS_EDGES = 1 << 16
};

typedef struct {
    alice_poisson poisson;
    double doubles; /* in the Poisson tables */
    alice_suffixes graph;
} common_tables;

typedef struct {
    const double *clear, *density;
    double points;
} factor;

ALICE_INLINE factor factor_at(const common_tables *tables, slong place, slong theirs, slong count)
{
    slong row = alice_poisson_row(&tables->poisson, place, FLINT_MAX(count, theirs));
    const alice_poisson_box *box = tables->poisson.box + place;
    return (factor){box->clear + row, box->density + row, (count < theirs) + (count <= theirs)};
}

ALICE_INLINE void advance(double *res, const double *state, const alice_tree *tree, slong place,
                          slong count)
{
    const common_tables *tables = tree->tables;
    const alice_layer *layer = tables->graph.layers + place;
    slong nodes = tables->poisson.nodes;
    memset(res, 0, tree->place[place + 1].width * sizeof *res);
    for (const alice_edge *e = layer->edges; e < layer->edges + layer->length; e++) {
        factor f = factor_at(tables, place, e->count, count);
        const double *own = state + 2 * nodes * e->from, share = e->share;
        double *next = res + 2 * nodes * e->to, points = share * f.points;
        for (slong k = 0; k < nodes; k += ALICE_SIMD_LENGTH) {
            alice_simd clear = simd_at(f.clear + k) * share, before = simd_at(own + k);
            simd_put(next + nodes + k) +=
                simd_at(own + nodes + k) * clear + before * simd_at(f.density + k) * points;
            simd_put(next + k) += before * clear;
        }
    }
}

ALICE_INLINE void bound(double *res, double *scratch, const double *state, const alice_tree *tree,
                        slong place, slong left, slong low, slong high)
{
    (void)scratch;
    const common_tables *tables = tree->tables;
    const alice_layer *layer = tables->graph.layers + place;
    slong nodes = tables->poisson.nodes;
    for (slong c = low; c <= high; c++) {
        const double *rests = alice_tree_rest(tree, place + 1, left - c);
        alice_simd sum = {0};
        for (const alice_edge *e = layer->edges; e < layer->edges + layer->length; e++) {
            factor f = factor_at(tables, place, e->count, c);
            const double *own = state + 2 * nodes * e->from, *rest = rests + 2 * nodes * e->to;
            alice_simd elsewhere = {0}, here = {0};
            for (slong k = 0; k < nodes; k += ALICE_SIMD_LENGTH) {
                alice_simd before = simd_at(own + k), after = simd_at(rest + nodes + k);
                elsewhere += simd_at(f.clear + k) *
                             (before * simd_at(rest + k) + simd_at(own + nodes + k) * after);
                if (f.points > 0)
                    here += before * after * simd_at(f.density + k);
            }
            sum += (elsewhere + here * f.points) * e->share;
        }
        res[c - low] = simd_sum(sum);
    }
}

/* The edges of one node are summed in `scratch`, and the last of them raises the target. */
ALICE_INLINE void raise_rest(double *scratch, const alice_tree *tree, slong place, slong later,
                             slong low, slong high)
{
    const common_tables *tables = tree->tables;
    const alice_layer *layer = tables->graph.layers + place;
    const alice_edge *end = layer->edges + layer->length;
    const double *rests = alice_tree_rest(tree, place + 1, later);
    slong nodes = tables->poisson.nodes;
    for (slong c = low; c <= high; c++) {
        double *targets = alice_tree_rest(tree, place, later + c);
        for (const alice_edge *e = layer->edges; e < end; e++) {
            factor f = factor_at(tables, place, e->count, c);
            bool first = e == layer->edges || e[-1].from != e->from;
            bool last = e + 1 == end || e[1].from != e->from;
            const double *rest = rests + 2 * nodes * e->to, share = e->share;
            double *target = targets + 2 * nodes * e->from, points = share * f.points;
            for (slong k = 0; k < nodes; k += ALICE_SIMD_LENGTH) {
                alice_simd clear = simd_at(f.clear + k) * share, after = simd_at(rest + nodes + k);
                alice_simd density =
                    clear * simd_at(rest + k) + after * simd_at(f.density + k) * points;
                alice_simd product = clear * after;
                if (!first) {
                    density += simd_at(scratch + k);
                    product += simd_at(scratch + nodes + k);
                }
                if (last) {
                    simd_raise(target + k, density);
                    simd_raise(target + nodes + k, product);
                } else {
                    simd_put(scratch + k) = density;
                    simd_put(scratch + nodes + k) = product;
                }
            }
        }
    }
}

ALICE_DEFINE_LOOPS(plain, );
ALICE_DEFINE_LOOPS(wide, ALICE_WIDE);

static void clear(void *data)
{
    common_tables *tables = data;
    alice_poisson_clear(&tables->poisson);
    alice_suffixes_clear(&tables->graph);
    flint_free(tables);
}

/* Equally likely boxes that the opponent fills alike, always or on average, can be taken in order.
 */
static slong twin_of(const alice_mixture *against, slong place)
{
    const alice_list *allocs = against->allocs;
    const slong *box = against->boxes->box;
    for (slong d = place - 1; d >= against->boxes->kind[place]; d--) {
        slong j = 0;
        while (j < allocs->length &&
               allocs->at[j].counts[box[d]] == allocs->at[j].counts[box[place]])
            j++;
        if (against->by_classes || j == allocs->length)
            return d;
    }
    return -1;
}

static slong least_count(const alice_layer *layer)
{
    slong least = WORD_MAX;
    for (slong e = 0; e < layer->length; e++)
        least = FLINT_MIN(least, layer->edges[e].count);
    return least;
}

/* A reply with too few counters to go just under the opponent everywhere can be sure to win, and
 * then nothing is left out. */
static void set_least_counts(alice_tree *tree, const alice_suffixes *graph, slong undercut)
{
    slong just_under = 0;
    for (slong d = 0; d < tree->depth; d++)
        just_under += FLINT_MAX(least_count(graph->layers + d) - 1, 0);
    for (slong d = tree->depth - 1; d >= 0; d--) {
        alice_place *at = tree->place + d;
        at->least = undercut > 0 && just_under <= tree->counters
                        ? FLINT_MAX(least_count(graph->layers + d) - undercut, 0)
                        : 0;
        at->reserved = at->least + at[1].reserved;
    }
}

static alice_status set_opponent(alice_tree *tree, const alice_mixture *against, alice_ctx_t ctx)
{
    common_tables *tables = tree->tables;
    const alice_list *allocs = against->allocs;
    const alice_suffixes *graph = &tables->graph;
    slong nodes = tables->poisson.nodes;
    if (!alice_suffixes_set(&tables->graph, against,
                            against->by_classes ? MOST_CLASS_EDGES : MOST_EDGES))
        return alice_fail(ctx, ALICE_LIMIT,
                          "the strategy fills the boxes in too many ways to search");
    /* Two rows a node in each of root, end, and the two states that make a score. */
    tree->doubles = tables->doubles;
    alice_status status = alice_tree_reserve(tree, 8 * (double)nodes * (double)graph->widest, ctx);
    if (status != ALICE_OK)
        return status;

    alice_tree_set_width(tree, 2 * nodes * graph->widest);
    for (slong d = 0; d < tree->depth; d++) {
        tree->place[d].above = twin_of(against, d);
        tree->place[d].width = 2 * nodes * graph->layers[d].nodes;
    }
    tree->place[tree->depth].width = 2 * nodes;
    tree->descending = against->by_classes ? tree->boxes->kind[tree->depth - 1] : tree->depth;
    set_least_counts(tree, graph, against->undercut);
    for (slong k = 0; k < nodes; k++) {
        for (slong j = 0; j < allocs->length; j++)
            tree->root[2 * graph->start[j] * nodes + k] += against->weights[j];
        tree->end[nodes + k] = 1;
    }

    double depth = (double)tree->depth;
    double both = (double)(tree->counters + alice_alloc_total(allocs->at));
    /* Roundings: for each box two in the density, two products and a sum, and two for the share;
     * one for each edge that is added in; and the last sum, over as many rows as a verifier has.
     * Truncation: twice the late nodes and four times the early ones. Tables: changing one box's
     * entries at one node moves the score by at most 2 (1 + both) times their error, which is
     * rounded up here.
     */
    alice_errors errors = {.roundings = 7 * tree->depth + graph->edges +
                                        2 * nodes * FLINT_MAX(graph->widest, allocs->length),
                           .quadrature = ldexp(1, -ALICE_TREE_BITS),
                           .truncation = ldexp(6, -(int)tree->bits),
                           .tables =
                               4 * (double)nodes * depth * (depth + both) * tables->poisson.error};
    alice_tree_set_errors(tree, errors);
    return ALICE_OK;
}

static const alice_kernel kernel = {
    .plain = &plain, .wide = &wide, .set_opponent = set_opponent, .clear = clear};

alice_status alice_tree_init_common(alice_tree *tree, const alice_boxes *boxes, slong counters,
                                    const alice_mixture *against, slong bits, alice_ctx_t ctx)
{
    alice_tree_init(tree, boxes, counters, false, &kernel, bits);
    const alice_list *allocs = against->allocs;
    slong theirs = alice_alloc_total(allocs->at), larger = FLINT_MAX(counters, theirs);
    double horizon = alice_log_horizon(boxes, allocs->at, allocs->length, bits);
    tree->grid = alice_grid_for_race(boxes, counters, theirs, horizon, ALICE_TREE_BITS, bits);
    tree->log_horizon = tree->grid.step * (double)tree->grid.last;
    common_tables *tables = tree->tables = alice_array(1, sizeof *tables);
    alice_status status = alice_poisson_init(&tables->poisson, tree, larger, true, bits, ctx);
    tables->doubles = tree->doubles;
    return status == ALICE_OK ? set_opponent(tree, against, ctx) : status;
}
