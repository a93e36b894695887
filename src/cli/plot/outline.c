#include "cli/plot/outline.h"

#include "base/memory.h"

/* In points; a printer's dot is several times as large. */
#define FINEST_DETAIL 0.02

void outline_clear(outline *o)
{
    flint_free(o->edges);
    *o = (outline){0};
}

void outline_add(outline *o, point from, point to)
{
    o->edges = alice_grow(o->edges, o->length, sizeof *o->edges);
    o->edges[o->length++] = (edge){from, to};
}

static int compare_points(point a, point b)
{
    return a.x != b.x ? (a.x > b.x) - (a.x < b.x) : (a.y > b.y) - (a.y < b.y);
}

static int compare_edges(const void *first, const void *second)
{
    const edge *a = first, *b = second;
    int order = compare_points(a->from, b->from);
    return order ? order : compare_points(a->to, b->to);
}

/* An edge that leaves this point and is not used yet, or -1. The edges are sorted. */
static slong find_leaving(const outline *o, const bool *used, point at)
{
    slong low = 0;
    for (slong high = o->length; low < high;) {
        slong middle = (low + high) / 2;
        if (compare_points(o->edges[middle].from, at) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    for (; low < o->length && compare_points(o->edges[low].from, at) == 0; low++)
        if (!used[low])
            return low;
    return -1;
}

void outline_chain(outline *o)
{
    if (o->length == 0)
        return;
    qsort(o->edges, o->length, sizeof *o->edges, compare_edges);
    bool *used = alice_array(o->length, sizeof *used);
    outline chained = {0};
    for (slong start = 0; start < o->length; start++) {
        for (slong i = start; i >= 0 && !used[i]; i = find_leaving(o, used, o->edges[i].to)) {
            used[i] = true;
            outline_add(&chained, o->edges[i].from, o->edges[i].to);
        }
    }
    flint_free(used);
    outline_clear(o);
    *o = chained;
}

point project(const projection *view, point at)
{
    point o = view->origin;
    return (point){o.x + at.x * (view->x_end.x - o.x) + at.y * (view->y_end.x - o.x),
                   o.y + at.x * (view->x_end.y - o.y) + at.y * (view->y_end.y - o.y)};
}

void outline_trace(canvas *c, const outline *o, const projection *view)
{
    point last = {0, 0};
    for (slong i = 0; i < o->length; i++) {
        const edge *e = o->edges + i;
        point at = project(view, e->from);
        if (i == 0 || compare_points(e[-1].to, e->from) != 0)
            path_move(c, last = at);
        else if (hypot(at.x - last.x, at.y - last.y) >= FINEST_DETAIL)
            path_line(c, last = at);
        if (i + 1 == o->length || compare_points(e->to, e[1].from) != 0)
            path_close(c);
    }
}
