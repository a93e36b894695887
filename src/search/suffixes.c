#include "search/suffixes.h"

/* Within a run of places whose counts come in any order, a node is known by the node that follows
 * the run and by the counts that are left, in descending order. */
typedef struct {
    slong tail, length;
    slong *counts;
    slong *node; /* where to write its number */
} suffix;

static int by_suffix(const void *x, const void *y)
{
    const suffix *a = x, *b = y;
    if (a->tail != b->tail)
        return a->tail < b->tail ? -1 : 1;
    for (slong i = 0; i < a->length; i++)
        if (a->counts[i] != b->counts[i])
            return a->counts[i] < b->counts[i] ? -1 : 1;
    return 0;
}

/* Numbers the suffixes and keeps one of each. Returns how many that leaves. */
static slong merge(suffix *list, slong length)
{
    qsort(list, length, sizeof *list, by_suffix);
    slong kept = 0;
    for (slong i = 0; i < length; i++) {
        suffix next = list[i];
        if (kept > 0 && by_suffix(list + kept - 1, &next) == 0)
            flint_free(next.counts);
        else
            list[kept++] = next;
        *next.node = kept - 1;
    }
    return kept;
}

static void clear_suffixes(suffix *list, slong length)
{
    for (slong i = 0; i < length; i++)
        flint_free(list[i].counts);
    flint_free(list);
}

/* One edge for each different count that a node has left. */
static void set_edges(alice_layer *layer, const suffix *nodes)
{
    for (slong from = 0; from < layer->nodes; from++) {
        const suffix *own = nodes + from;
        for (slong i = 0, end = 0; i < own->length; i = end) {
            while (end < own->length && own->counts[end] == own->counts[i])
                end++;
            layer->edges = alice_grow(layer->edges, layer->length, sizeof *layer->edges);
            layer->edges[layer->length++] = (alice_edge){from, own->tail, own->counts[i],
                                                         (double)(end - i) / (double)own->length};
        }
    }
}

static suffix *follow_edges(alice_layer *layer, const suffix *nodes)
{
    suffix *next = alice_array(layer->length, sizeof *next);
    for (slong e = 0; e < layer->length; e++) {
        alice_edge *edge = layer->edges + e;
        const suffix *own = nodes + edge->from;
        slong length = own->length - 1, *counts = alice_array(length, sizeof *counts);
        for (slong i = 0; i < length; i++)
            counts[i] = own->counts[own->counts[i] > edge->count ? i : i + 1];
        next[e] = (suffix){own->tail, length, counts, &edge->to};
    }
    return next;
}

/* Makes the layers first..end - 1. `start` has each allocation's node after them, and then before.
 */
static bool add_run(alice_suffixes *res, const alice_mixture *against, slong first, slong end,
                    slong most)
{
    slong length = against->allocs->length;
    suffix *nodes = alice_array(length, sizeof *nodes);
    for (slong j = 0; j < length; j++) {
        slong *counts = alice_array(end - first, sizeof *counts);
        for (slong d = first; d < end; d++)
            counts[d - first] = against->allocs->at[j].counts[against->boxes->box[d]];
        nodes[j] = (suffix){res->start[j], end - first, counts, res->start + j};
    }
    for (slong d = first; d < end && res->edges <= most; d++) {
        alice_layer *layer = res->layers + d;
        length = layer->nodes = merge(nodes, length);
        set_edges(layer, nodes);
        res->edges += layer->length;
        res->widest = FLINT_MAX(res->widest, layer->nodes);
        if (d + 1 < end && res->edges <= most) {
            suffix *next = follow_edges(layer, nodes);
            clear_suffixes(nodes, length);
            nodes = next;
            length = layer->length;
        }
    }
    clear_suffixes(nodes, length);
    return res->edges <= most;
}

bool alice_suffixes_set(alice_suffixes *res, const alice_mixture *against, slong most)
{
    const alice_boxes *boxes = against->boxes;
    alice_suffixes_clear(res);
    res->depth = boxes->live;
    res->layers = alice_array(res->depth, sizeof *res->layers);
    res->start = alice_array(against->allocs->length, sizeof *res->start);
    bool fits = true;
    for (slong end = res->depth, first; fits && end > 0; end = first) {
        first = against->by_classes ? boxes->kind[end - 1] : end - 1;
        fits = add_run(res, against, first, end, most);
    }
    return fits;
}

void alice_suffixes_clear(alice_suffixes *graph)
{
    for (slong d = 0; d < graph->depth; d++)
        flint_free(graph->layers[d].edges);
    flint_free(graph->layers);
    flint_free(graph->start);
    *graph = (alice_suffixes){0};
}
