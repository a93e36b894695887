#include "regions/map/cell.h"

#include "base/memory.h"

enum {
    MAX_OUTLINE = 9 /* three corners, and two cuts on each side */
};

/* Barycentric coordinates in the cell. */
typedef struct {
    double share[3];
} blend;

static const blend corners[3] = {{{1, 0, 0}}, {{0, 1, 0}}, {{0, 0, 1}}};
static const alice_label undecided = {ALICE_CELL_UNDECIDED, {{0}}};

void alice_cell_clear(alice_cell *cell)
{
    flint_free(cell->pairs);
    flint_free(cell->pieces);
}

static int differences(alice_triple a, alice_triple b)
{
    return (a.count[0] != b.count[0]) + (a.count[1] != b.count[1]) + (a.count[2] != b.count[2]);
}

bool alice_cell_starts_group(const alice_cell *cell, slong pair)
{
    return pair == 0 || differences(cell->pairs[pair - 1].candidate, cell->pairs[pair].candidate);
}

static slong group_end(const alice_cell *cell, slong start)
{
    slong end = start + 1;
    while (end < cell->pair_count && !alice_cell_starts_group(cell, end))
        end++;
    return end;
}

bool alice_cell_may_mix(const alice_cell *cell)
{
    return cell->pair_count != 2 ||
           differences(cell->pairs[0].candidate, cell->pairs[1].opponent) ||
           differences(cell->pairs[1].candidate, cell->pairs[0].opponent);
}

static void add_pair(alice_cell *cell, alice_pair pair)
{
    cell->pairs = alice_grow(cell->pairs, cell->pair_count, sizeof pair);
    cell->pairs[cell->pair_count++] = pair;
}

static void add_piece(alice_cell *cell, const blend *vertices, alice_label label)
{
    cell->pieces = alice_grow(cell->pieces, cell->piece_count, sizeof *cell->pieces);
    alice_piece *piece = cell->pieces + cell->piece_count++;
    piece->label = label;
    for (int j = 0; j < 3; j++)
        piece->triangle.vertex[j] = alice_triangle_point(&cell->triangle, vertices[j].share);
}

static bool is_sorted(alice_triple a)
{
    return a.count[0] >= a.count[1] && a.count[1] >= a.count[2];
}

/* Whether b is a, or a with two boxes exchanged. The totals are equal. */
static bool is_exchange(alice_triple a, alice_triple b)
{
    for (int box = 0; box < 3; box++)
        if (a.count[box] == b.count[box] && a.count[(box + 1) % 3] == b.count[(box + 2) % 3])
            return true;
    return differences(a, b) == 0;
}

static void add_opponents(alice_cell *cell, alice_triple a, slong counters, alice_rule rule)
{
    alice_triple b = {{counters, 0, 0}};
    do {
        if (!is_exchange(a, b) && (rule == ALICE_COMMON || is_sorted(b)))
            add_pair(cell, (alice_pair){a, b});
    } while (alice_triple_next(&b));
}

void alice_cell_set_root(alice_cell *res, slong counters, alice_rule rule)
{
    res->triangle = alice_triangle_sorted();
    alice_triple a = {{counters, 0, 0}};
    do {
        if (is_sorted(a))
            add_opponents(res, a, counters, rule);
    } while (alice_triple_next(&a));
    /* With fewer than two counters there is one candidate, and it has no opponent. */
    alice_label lone = {ALICE_CELL_PURE, {{counters, 0, 0}}};
    add_piece(res, corners, counters < 2 ? lone : undecided);
}

static bool is_positive(const double *affine, const blend *points, int count)
{
    for (int i = 0; i < count; i++) {
        const double *share = points[i].share;
        if (!(share[0] * affine[0] + share[1] * affine[1] + share[2] * affine[2] > 0))
            return false;
    }
    return true;
}

/* What the bounds prove on the convex hull of the points. */
static alice_label judge(const alice_cell *cell, const alice_bound *bounds, const blend *points,
                         int count)
{
    bool all_beaten = true;
    for (slong start = 0, end; start < cell->pair_count; start = end) {
        end = group_end(cell, start);
        bool optimal = true, beaten = false;
        for (slong i = start; i < end && !beaten; i++) {
            optimal = optimal && is_positive(bounds[i].ahead, points, count);
            beaten = is_positive(bounds[i].behind, points, count);
        }
        if (optimal)
            return (alice_label){ALICE_CELL_PURE, cell->pairs[start].candidate};
        all_beaten = all_beaten && beaten;
    }
    return all_beaten ? (alice_label){ALICE_CELL_MIXED, {{0}}} : undecided;
}

static blend along(int from, int to, double fraction)
{
    blend point = {{0}};
    point.share[from] = 1 - fraction;
    point.share[to] = fraction;
    return point;
}

/* How far a corner's label reaches along a side: a multiple of 2^-bits, at most `limit`. */
static double reach(const alice_cell *cell, const alice_bound *bounds, int from, int to,
                    double limit, slong bits)
{
    double reached = 0;
    for (int bit = 0; bit <= bits; bit++) {
        double trial = reached + ldexp(1, -bit);
        blend ends[2] = {corners[from], along(from, to, trial)};
        if (trial <= limit && judge(cell, bounds, ends, 2).status != ALICE_CELL_UNDECIDED)
            reached = trial;
    }
    return reached;
}

/* The corners, with the points on the sides at which their labels give out. */
static int trace_outline(blend *res, const alice_cell *cell, const alice_bound *bounds, slong bits)
{
    int length = 0;
    for (int from = 0; from < 3; from++) {
        int to = (from + 1) % 3;
        double first = reach(cell, bounds, from, to, 1, bits);
        double second = 1 - reach(cell, bounds, to, from, 1 - first, bits);
        res[length++] = corners[from];
        if (first > 0 && first < 1)
            res[length++] = along(from, to, first);
        if (second > first && second < 1)
            res[length++] = along(from, to, second);
    }
    return length;
}

/* Three distinct points of the outline are collinear only if they lie on one side. */
static bool has_area(const blend *points)
{
    for (int j = 0; j < 3; j++)
        if (points[0].share[j] == 0 && points[1].share[j] == 0 && points[2].share[j] == 0)
            return false;
    return true;
}

/* Clips the decided corners off the outline, which stays convex, and fans out the rest. */
static void cut(alice_cell *cell, const alice_bound *bounds, slong bits)
{
    blend outline[MAX_OUTLINE];
    int length = trace_outline(outline, cell, bounds, bits);
    for (int i = length - 1; i >= 0 && length > 3; i--) {
        const double *share = outline[i].share;
        if (share[0] < 1 && share[1] < 1 && share[2] < 1)
            continue;
        blend ear[3] = {outline[(i + length - 1) % length], outline[i], outline[(i + 1) % length]};
        alice_label label = judge(cell, bounds, ear, 3);
        if (label.status == ALICE_CELL_UNDECIDED || !has_area(ear))
            continue;
        add_piece(cell, ear, label);
        length--;
        memmove(outline + i, outline + i + 1, (length - i) * sizeof *outline);
    }
    for (int i = 1; i + 1 < length; i++) {
        blend blade[3] = {outline[0], outline[i], outline[i + 1]};
        if (has_area(blade))
            add_piece(cell, blade, judge(cell, bounds, blade, 3));
    }
}

/* Keeps the pairs that are not settled across the cell, and moves their bounds to the front. */
static void inherit(alice_cell *cell, alice_bound *bounds, const alice_cell *parent)
{
    for (slong start = 0, end; start < parent->pair_count; start = end) {
        end = group_end(parent, start);
        bool beaten = false;
        for (slong i = start; i < end && !beaten; i++)
            beaten = is_positive(bounds[i].behind, corners, 3);
        for (slong i = start; i < end && !beaten; i++) {
            if (is_positive(bounds[i].ahead, corners, 3))
                continue;
            bounds[cell->pair_count] = bounds[i];
            add_pair(cell, parent->pairs[i]);
        }
    }
}

void alice_cell_set_quarter(alice_cell *res, const alice_cell *parent, int which, slong level,
                            alice_rule rule)
{
    res->triangle = alice_triangle_quarter(&parent->triangle, which);
    alice_bound *bounds = alice_array(parent->pair_count, sizeof *bounds);
    alice_map_bounds(bounds, parent->pairs, parent->pair_count, rule, &res->triangle);
    alice_label label = judge(parent, bounds, corners, 3);
    if (label.status == ALICE_CELL_UNDECIDED) {
        inherit(res, bounds, parent);
        cut(res, bounds, level + 3);
    } else {
        add_piece(res, corners, label);
    }
    flint_free(bounds);
}
