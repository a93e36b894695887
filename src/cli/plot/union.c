/* A side of a cell may be shared with several smaller cells, so sides cannot be cancelled in
 * pairs. Instead each line is swept, counting the sides that run along it in each direction. */
#include "cli/plot/union.h"

#include "base/memory.h"

/* An end of a side, on the line p3 = slope p2 + offset, or if `upright` on p2 = offset. */
typedef struct {
    bool upright;
    fmpq slope, offset;
    point at;
    int change; /* 1 at the start of a side, and -1 at its end */
} side_end;

static int compare_lines(const side_end *a, const side_end *b)
{
    if (a->upright != b->upright)
        return a->upright - b->upright;
    int order = fmpq_cmp(&a->slope, &b->slope);
    return order ? order : fmpq_cmp(&a->offset, &b->offset);
}

static int compare_ends(const void *first, const void *second)
{
    const side_end *a = first, *b = second;
    int order = compare_lines(a, b);
    double gap = a->upright ? a->at.y - b->at.y : a->at.x - b->at.x;
    return order ? order : (gap > 0) - (gap < 0);
}

/* The vertices are (p1, p2, p3). */
static side_end make_end(const fmpq *at, const fmpq *other, int change)
{
    side_end res = {.upright = fmpq_equal(at + 1, other + 1),
                    .at = {fmpq_get_d(at + 1), fmpq_get_d(at + 2)},
                    .change = change};
    fmpq_init(&res.slope);
    fmpq_init(&res.offset);
    if (res.upright) {
        fmpq_set(&res.offset, at + 1);
        return res;
    }
    fmpq_sub(&res.slope, other + 2, at + 2);
    fmpq_sub(&res.offset, other + 1, at + 1);
    fmpq_div(&res.slope, &res.slope, &res.offset);
    fmpq_set(&res.offset, at + 2);
    fmpq_submul(&res.offset, &res.slope, at + 1);
    return res;
}

static slong list_ends(side_end **res, const alice_map_t map, slong region)
{
    slong length = 0;
    fmpq *vertices = _fmpq_vec_init(9);
    for (slong cell = 0; cell < alice_map_cells(map); cell++) {
        if (alice_map_region(map, cell) != region)
            continue;
        for (slong j = 0; j < 3; j++)
            alice_map_vertex(vertices + 3 * j, map, cell, (int)j);
        for (slong j = 0; j < 3; j++) {
            for (slong end = 0; end < 2; end++) {
                *res = alice_grow(*res, length, sizeof **res);
                (*res)[length++] = make_end(vertices + 3 * ((j + end) % 3),
                                            vertices + 3 * ((j + 1 - end) % 3), end ? -1 : 1);
            }
        }
    }
    _fmpq_vec_clear(vertices, 9);
    return length;
}

void outline_add_region(outline *res, const alice_map_t map, slong region)
{
    side_end *ends = NULL;
    slong length = list_ends(&ends, map, region);
    if (length == 0)
        return;
    qsort(ends, length, sizeof *ends, compare_ends);
    /* Cells do not overlap, so between ends the net number of forward sides is -1, 0 or 1. */
    int forward = 0, before = 0;
    point start = {0, 0};
    for (slong i = 0; i < length; i++) {
        forward += ends[i].change;
        if (forward == before || (i + 1 < length && compare_ends(ends + i, ends + i + 1) == 0))
            continue;
        if (before != 0)
            outline_add(res, before > 0 ? start : ends[i].at, before > 0 ? ends[i].at : start);
        start = ends[i].at;
        before = forward;
    }
    for (slong i = 0; i < length; i++) {
        fmpq_clear(&ends[i].slope);
        fmpq_clear(&ends[i].offset);
    }
    flint_free(ends);
    outline_chain(res);
}
