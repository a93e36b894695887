#include "query/commands/map.h"

#include "query/answer.h"
#include "query/inputs.h"
#include "query/phrases.h"

/* Listing a cell takes a few kilobytes of memory. */
enum {
    MAX_LISTED_CELLS = 300000
};

const option option_full = {"full", 0, NULL, "cover all probabilities, not only p1 >= p2 >= p3"};
const option option_undecided = {"undecided", 0, "FRACTION",
                                 "leave less than this share of the area undecided (default 0.01)"};

static const char *const status_names[] = {"pure", "mixed", "undecided"};

static alice_status read_share(fmpq_t res, request *asked)
{
    const char *text = request_option(asked, &option_undecided);
    fmpq_set_si(res, 1, 100);
    alice_status status = text ? read_rational(res, asked, &option_undecided) : ALICE_OK;
    if (status == ALICE_OK && (fmpq_sgn(res) <= 0 || fmpq_cmp_ui(res, 1) > 0))
        return request_fail(asked, ALICE_INVALID,
                            "--undecided '%.60s': the share must be above 0 and at most 1, such as "
                            "0.001 or 5%%",
                            text);
    return status;
}

alice_status read_map(alice_map_t res, request *asked)
{
    slong counters;
    alice_rule rule;
    fmpq_t share;
    fmpq_init(share);
    request_set_option(asked, &option_p, "p1,p2,p3");
    alice_status status = read_probs(asked, 0);
    if (status == ALICE_OK)
        status = refuse_words(asked);
    if (status == ALICE_OK)
        status = read_rule(&rule, asked, &option_by);
    if (status == ALICE_OK)
        status = read_share(share, asked);
    if (status == ALICE_OK)
        status = read_count(&counters, asked, &option_counters, 0, ALICE_MAP_MAX_COUNTERS);
    if (status == ALICE_OK)
        status = alice_map(res, counters, rule, request_option(asked, &option_full) != NULL, share,
                           asked->ctx);
    fmpq_clear(share);
    return status;
}

/* Enough decimal places to show two digits of the undecided share. */
static int places_for(const fmpq_t undecided)
{
    int places = 2;
    fmpq_t scaled;
    fmpq_init(scaled);
    for (fmpq_set(scaled, undecided); !fmpq_is_zero(scaled) && fmpq_cmp_ui(scaled, 1) < 0; places++)
        fmpq_mul_ui(scaled, scaled, 10);
    fmpq_clear(scaled);
    return places;
}

/* A share in 0..1, rounded down or up so that it stays a bound. */
static node *node_bound(answer *res, const fmpq_t share, int places, bool up)
{
    fmpz_t unit, units;
    fmpz_init_set_ui(unit, 10);
    fmpz_init(units);
    fmpz_pow_ui(unit, unit, places);
    fmpz_mul(units, unit, fmpq_numref(share));
    (up ? fmpz_cdiv_q : fmpz_fdiv_q)(units, units, fmpq_denref(share));
    fmpz_add(units, units, unit); /* keeps the leading zeros */
    char *digits = fmpz_get_str(NULL, 10, units);
    node *made = node_string(res, answer_format(res, "%c.%s", digits[0] - 1, digits + 1));
    flint_free(digits);
    fmpz_clear(unit);
    fmpz_clear(units);
    return made;
}

static void add_row(answer *res, block *table, const node *name, const fmpq_t lower,
                    const fmpq_t upper, int places)
{
    table_add(table, name);
    table_add(table, node_bound(res, lower, places, false));
    table_add(table, node_bound(res, upper, places, true));
}

static node *add_regions(answer *res, const alice_map_t map, const fmpq_t undecided)
{
    static const column columns[] = {{"optimal play", "\\text{optimal play}", SHOW_DECIMAL},
                                     {"area at least", "\\text{area at least}", SHOW_DECIMAL},
                                     {"area at most", "\\text{area at most}", SHOW_DECIMAL}};
    block *table = answer_table(res, FORMATS_TABULAR, columns, 3);
    node *regions = node_put(res->root, "regions", node_list(res));
    int places = places_for(undecided);
    fmpq_t lower, upper;
    fmpq_init(lower);
    fmpq_init(upper);
    for (slong i = 0; i < alice_map_regions(map); i++) {
        const alice_alloc_struct *a = alice_map_allocation(map, i);
        node *region = node_append(regions, node_object(res));
        const node *name =
            node_put(region, "status",
                     node_string(res, status_names[a ? ALICE_CELL_PURE : ALICE_CELL_MIXED]));
        if (a)
            name = node_put(region, "allocation", node_allocation(res, a));
        alice_map_area(lower, upper, map, i);
        node_put(region, "lower", node_rational(res, lower));
        node_put(region, "upper", node_rational(res, upper));
        add_row(res, table, name, lower, upper, places);
    }
    add_row(res, table, node_string(res, "undecided"), undecided, undecided, places);
    fmpq_clear(lower);
    fmpq_clear(upper);
    return regions;
}

static node *node_vertices(answer *res, const alice_map_t map, slong cell)
{
    node *vertices = node_list(res);
    fmpq *point = _fmpq_vec_init(3);
    for (int vertex = 0; vertex < 3; vertex++) {
        node *coordinates = node_append(vertices, node_list(res));
        alice_map_vertex(point, map, cell, vertex);
        for (int box = 0; box < 3; box++) {
            char *text = fmpq_get_str(NULL, 10, point + box);
            node_append(coordinates, node_expression(res, text));
            flint_free(text);
        }
    }
    _fmpq_vec_clear(point, 3);
    return vertices;
}

static void add_cells(answer *res, const alice_map_t map, const node *regions)
{
    node *cells = node_put(res->root, "cells", node_list(res));
    node *undecided = node_string(res, status_names[ALICE_CELL_UNDECIDED]);
    for (slong i = 0; i < alice_map_cells(map); i++) {
        node *cell = node_append(cells, node_object(res));
        node_put(cell, "vertices", node_vertices(res, map, i));
        slong index = alice_map_region(map, i);
        if (index < 0) {
            node_put(cell, "status", undecided);
            continue;
        }
        /* A region begins with its status, and then its allocation if it has one. */
        const struct member *label = regions->members[index].node->members;
        node_put(cell, label[0].key, label[0].node);
        if (alice_map_allocation(map, index))
            node_put(cell, label[1].key, label[1].node);
    }
}

static void describe(answer *res, const alice_map_t map, bool with_cells)
{
    fmpq_t undecided;
    fmpq_init(undecided);
    alice_map_undecided(undecided, map);
    node_put(res->root, "counters", node_integer(res, alice_map_counters(map)));
    node_put(res->root, "by", node_string(res, rule_name(alice_map_rule(map))));
    node_put(res->root, "full", node_boolean(res, alice_map_is_full(map)));
    res->main = node_put(res->root, "undecided", node_rational(res, undecided));
    answer_note(res, answer_format(res, "Optimal play for n = %ld, %s.\nAreas are shares of %s.",
                                   (long)alice_map_counters(map), rule_phrase(alice_map_rule(map)),
                                   alice_map_is_full(map) ? "the whole simplex"
                                                          : "the triangle p1 >= p2 >= p3"));
    const node *regions = add_regions(res, map, undecided);
    if (with_cells)
        add_cells(res, map, regions);
    fmpq_clear(undecided);
}

static alice_status build(answer *res, request *asked)
{
    alice_map_t map;
    alice_map_init(map);
    bool with_cells = request_wants(asked, "cells", PART_TREE);
    alice_status status = read_map(map, asked);
    if (status == ALICE_OK && with_cells &&
        alice_map_cells(map) > MAX_LISTED_CELLS * alice_ctx_effort(asked->ctx))
        status = request_fail(asked, ALICE_LIMIT,
                              "%lld cells are too many to list; allow a larger --undecided, or "
                              "take the areas alone with --format csv",
                              (long long)alice_map_cells(map));
    if (status == ALICE_OK)
        describe(res, map, with_cells);
    alice_map_clear(map);
    return status;
}

const command map_command = {
    .name = "map",
    .summary = "three boxes: proved regions of optimal play, and their areas",
    .usage = "map -n N --by BY [--full] [--undecided FRACTION]",
    .example = "map -n 7 --by common",
    .options = (const option *const[]){&option_counters, &option_by, &option_full,
                                       &option_undecided, &option_labels, NULL},
    .formats = FORMATS_USUAL,
    .main_field = "undecided",
    .build = build,
};
