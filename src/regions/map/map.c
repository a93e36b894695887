/* A finished map: the pieces of the sorted triangle, their mirror images, and the regions. */
#include <alice/map.h>

#include "base/memory.h"
#include "game/alloc.h"
#include "regions/map/subdivision.h"

/* Box i of an image is box mirrors[image][i] of the sorted triangle. Odd images are reflected. */
static const int mirrors[6][3] = {{0, 1, 2}, {1, 0, 2}, {1, 2, 0}, {2, 1, 0}, {2, 0, 1}, {0, 2, 1}};

typedef struct {
    alice_alloc_t allocation; /* no boxes for mixed play */
    fmpz_t proved, possible;  /* the areas of its cells, and of undecided ones that it may enter */
    slong region;
} play;

struct alice_map_impl {
    slong counters;
    alice_rule rule;
    int images;
    alice_piece *pieces;
    slong piece_count;
    play *plays; /* every allocation in descending lexicographic order, then mixed play */
    slong play_count;
    slong *regions; /* the plays that have an area */
    slong region_count;
    fmpz_t whole, undecided;
};

void alice_map_init(alice_map_t res)
{
    res->impl = alice_array(1, sizeof *res->impl);
    fmpz_one(res->impl->whole);
}

void alice_map_clear(alice_map_t res)
{
    struct alice_map_impl *map = res->impl;
    for (slong i = 0; i < map->play_count; i++) {
        alice_alloc_clear(map->plays[i].allocation);
        fmpz_clear(map->plays[i].proved);
        fmpz_clear(map->plays[i].possible);
    }
    flint_free(map->plays);
    flint_free(map->pieces);
    flint_free(map->regions);
    fmpz_clear(map->whole);
    fmpz_clear(map->undecided);
    flint_free(map);
}

static void list_plays(struct alice_map_impl *map)
{
    slong n = map->counters;
    map->plays = alice_array((n + 1) * (n + 2) / 2 + 1, sizeof *map->plays);
    alice_triple a = {{n, 0, 0}};
    do {
        alice_alloc_struct *next = map->plays[map->play_count++].allocation;
        alice_alloc_init(next);
        alice_alloc_set_counts(next, (slong[]){a.count[0], a.count[1], a.count[2]}, 3);
    } while (alice_triple_next(&a));
    alice_alloc_init(map->plays[map->play_count++].allocation);
}

/* The label is pure or mixed. */
static play *find_play(const struct alice_map_impl *map, alice_label label, slong image)
{
    if (label.status == ALICE_CELL_MIXED)
        return map->plays + map->play_count - 1;
    slong rest = map->counters - label.allocation.count[mirrors[image][0]];
    return map->plays + rest * (rest + 1) / 2 + label.allocation.count[mirrors[image][2]];
}

static void add_area(struct alice_map_impl *map, alice_label label, const fmpz_t area, bool proved)
{
    for (int image = 0; image < map->images; image++) {
        play *owner = find_play(map, label, image);
        fmpz *sum = proved ? owner->proved : owner->possible;
        fmpz_add(sum, sum, area);
    }
}

static void add_cell(struct alice_map_impl *map, const alice_cell *cell)
{
    fmpz_t area;
    fmpz_init(area);
    alice_cell_add_undecided(area, cell);
    fmpz_addmul_ui(map->undecided, area, map->images);
    for (slong i = 0; i < cell->pair_count; i++)
        if (alice_cell_starts_group(cell, i))
            add_area(map, (alice_label){ALICE_CELL_PURE, cell->pairs[i].candidate}, area, false);
    if (map->rule != ALICE_EXPECTATION && alice_cell_may_mix(cell))
        add_area(map, (alice_label){ALICE_CELL_MIXED, {{0}}}, area, false);
    for (slong i = 0; i < cell->piece_count; i++) {
        const alice_piece *piece = cell->pieces + i;
        map->pieces[map->piece_count++] = *piece;
        fmpz_zero(area);
        alice_triangle_add_area(area, &piece->triangle);
        if (piece->label.status != ALICE_CELL_UNDECIDED)
            add_area(map, piece->label, area, true);
    }
    fmpz_clear(area);
}

static void assemble(struct alice_map_impl *map, const alice_subdivision *parts)
{
    alice_triangle sorted = alice_triangle_sorted();
    fmpz_zero(map->whole);
    alice_triangle_add_area(map->whole, &sorted);
    fmpz_mul_ui(map->whole, map->whole, map->images);
    list_plays(map);

    slong pieces = 0;
    for (slong i = 0; i < parts->length; i++)
        pieces += parts->cells[i].piece_count;
    map->pieces = alice_array(pieces, sizeof *map->pieces);
    for (slong i = 0; i < parts->length; i++)
        add_cell(map, parts->cells + i);

    map->regions = alice_array(map->play_count, sizeof *map->regions);
    for (slong i = 0; i < map->play_count; i++) {
        if (fmpz_is_zero(map->plays[i].proved) && fmpz_is_zero(map->plays[i].possible))
            continue;
        map->plays[i].region = map->region_count;
        map->regions[map->region_count++] = i;
    }
}

static alice_status check(slong counters, alice_rule rule, const fmpq_t undecided, alice_ctx_t ctx)
{
    if (rule != ALICE_EXPECTATION && rule != ALICE_COMMON && rule != ALICE_SEPARATE)
        return alice_fail(ctx, ALICE_INVALID, "there is no rule number %d", (int)rule);
    if (fmpq_sgn(undecided) <= 0 || fmpq_cmp_ui(undecided, 1) > 0)
        return alice_fail(ctx, ALICE_INVALID, "the undecided share must be above 0 and at most 1");
    if (counters > ALICE_MAP_MAX_COUNTERS)
        return alice_fail(ctx, ALICE_LIMIT, "a map has at most %d counters",
                          ALICE_MAP_MAX_COUNTERS);
    return alice_check_counters(counters, ctx);
}

alice_status alice_map(alice_map_t res, slong counters, alice_rule rule, bool full,
                       const fmpq_t undecided, alice_ctx_t ctx)
{
    alice_map_clear(res);
    alice_map_init(res);
    alice_subdivision parts = {0};
    alice_status status = check(counters, rule, undecided, ctx);
    if (status == ALICE_OK)
        status = alice_subdivision_build(&parts, counters, rule, undecided, ctx);
    if (status == ALICE_OK) {
        res->impl->counters = counters;
        res->impl->rule = rule;
        res->impl->images = full ? 6 : 1;
        assemble(res->impl, &parts);
    }
    alice_subdivision_clear(&parts);
    return status;
}

slong alice_map_counters(const alice_map_t map)
{
    return map->impl->counters;
}

alice_rule alice_map_rule(const alice_map_t map)
{
    return map->impl->rule;
}

bool alice_map_is_full(const alice_map_t map)
{
    return map->impl->images > 1;
}

void alice_map_undecided(fmpq_t res, const alice_map_t map)
{
    fmpq_set_fmpz_frac(res, map->impl->undecided, map->impl->whole);
}

slong alice_map_cells(const alice_map_t map)
{
    return map->impl->images * map->impl->piece_count;
}

static const alice_piece *piece_of(const alice_map_t map, slong cell)
{
    return map->impl->pieces + cell % map->impl->piece_count;
}

void alice_map_vertex(fmpq *res, const alice_map_t map, slong cell, int vertex)
{
    slong image = cell / map->impl->piece_count;
    const alice_point *point =
        piece_of(map, cell)->triangle.vertex + (image % 2 ? 2 - vertex : vertex);
    for (int box = 0; box < 3; box++) {
        fmpz_set_d(fmpq_numref(res + box), point->weight[mirrors[image][box]]);
        fmpz_set_d(fmpq_denref(res + box), ALICE_MAP_TOTAL);
        fmpq_canonicalise(res + box);
    }
}

alice_cell_status alice_map_status(const alice_map_t map, slong cell)
{
    return piece_of(map, cell)->label.status;
}

slong alice_map_region(const alice_map_t map, slong cell)
{
    alice_label label = piece_of(map, cell)->label;
    if (label.status == ALICE_CELL_UNDECIDED)
        return -1;
    return find_play(map->impl, label, cell / map->impl->piece_count)->region;
}

slong alice_map_regions(const alice_map_t map)
{
    return map->impl->region_count;
}

const alice_alloc_struct *alice_map_allocation(const alice_map_t map, slong region)
{
    const alice_alloc_struct *allocation = map->impl->plays[map->impl->regions[region]].allocation;
    return allocation->boxes > 0 ? allocation : NULL;
}

void alice_map_area(fmpq_t lower, fmpq_t upper, const alice_map_t map, slong region)
{
    const play *owner = map->impl->plays + map->impl->regions[region];
    fmpq_set_fmpz_frac(lower, owner->proved, map->impl->whole);
    fmpq_set_fmpz_frac(upper, owner->possible, map->impl->whole);
    fmpq_add(upper, upper, lower);
}
