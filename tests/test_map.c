#include "support/support.h"

#include <alice/map.h>

#include "game/alloc.h"
#include "regions/map/bounds.h"
#include "support/oracle.h"

static const alice_rule rules[] = {ALICE_EXPECTATION, ALICE_COMMON, ALICE_SEPARATE};

static void init_map(alice_map_t res, slong counters, alice_rule rule, bool full, slong parts)
{
    alice_map_init(res);
    assert_ok(alice_map(res, counters, rule, full, &(fmpq){1, parts}, test_ctx));
}

/* A point of a cell, with barycentric weights `blend`. */
static void cell_point(fmpq *res, const alice_map_t map, slong cell, const slong *blend)
{
    fmpq *vertex = _fmpq_vec_init(3);
    for (int box = 0; box < 3; box++)
        fmpq_zero(res + box);
    for (int j = 0; j < 3; j++) {
        alice_map_vertex(vertex, map, cell, j);
        for (int box = 0; box < 3; box++)
            fmpq_addmul(res + box, vertex + box, &(fmpq){blend[j], 1});
    }
    _fmpq_vec_clear(vertex, 3);
}

/* det(u, v, w) for probabilities, which is the share of the simplex that they span. */
static void determinant(fmpq_t res, const fmpq *u, const fmpq *v, const fmpq *w)
{
    const fmpq *rows[3] = {u, v, w};
    fmpq_zero(res);
    for (int j = 0; j < 3; j++) {
        fmpq_addmul(res, rows[j], rows[(j + 1) % 3] + 1);
        fmpq_submul(res, rows[j] + 1, rows[(j + 1) % 3]);
    }
}

static void get_vertices(fmpq *res, const alice_map_t map, slong cell)
{
    for (slong j = 0; j < 3; j++)
        alice_map_vertex(res + 3 * j, map, cell, j);
}

static void check_areas(const alice_map_t map, slong parts)
{
    slong regions = alice_map_regions(map), flat = 0;
    fmpq *sums = _fmpq_vec_init(regions + 1), *v = _fmpq_vec_init(9), *x = _fmpq_vec_init(3);
    fmpq *area = x, *upper = x + 1, *total = x + 2;
    for (slong cell = 0; cell < alice_map_cells(map); cell++) {
        get_vertices(v, map, cell);
        determinant(area, v, v + 3, v + 6);
        flat += fmpq_sgn(area) <= 0;
        fmpq_mul_ui(area, area, alice_map_is_full(map) ? 1 : 6);
        fmpq *sum = sums + alice_map_region(map, cell) + 1;
        fmpq_add(sum, sum, area);
        fmpq_add(total, total, area);
    }
    ck_assert_int_eq(flat, 0);
    ck_assert(fmpq_is_one(total));
    alice_map_undecided(area, map);
    ck_assert(fmpq_equal(area, sums) && fmpq_cmp(area, &(fmpq){1, parts}) < 0);
    for (slong i = 0; i < regions; i++) {
        alice_map_area(area, upper, map, i);
        ck_assert(fmpq_equal(area, sums + i + 1));
        fmpq_sub(upper, upper, area);
        ck_assert(fmpq_sgn(upper) >= 0 && fmpq_cmp(upper, sums) <= 0);
    }
    _fmpq_vec_clear(sums, regions + 1);
    _fmpq_vec_clear(v, 9);
    _fmpq_vec_clear(x, 3);
}

START_TEST(areas_sum_exactly_to_the_whole)
{
    for (slong counters = 0; counters <= 7; counters++) {
        alice_map_t map;
        init_map(map, counters, rules[_i], counters % 3 == 0, 30);
        check_areas(map, 30);
        alice_map_clear(map);
    }
}
END_TEST

START_TEST(a_random_point_lies_in_exactly_one_cell)
{
    alice_map_t map;
    init_map(map, 4, ALICE_COMMON, true, 10);
    fmpq *v = _fmpq_vec_init(9), *p = _fmpq_vec_init(3), *side = p + 2;
    for (slong round = 0; round < repeats(20); round++) {
        slong prime = 1000003, x = random_between(1, prime - 2), holders = 0;
        fmpq_set_si(p, x, prime);
        fmpq_set_si(p + 1, random_between(1, prime - 1 - x), prime + 30);
        for (slong cell = 0; cell < alice_map_cells(map); cell++) {
            get_vertices(v, map, cell);
            bool inside = true;
            for (slong j = 0; j < 3 && inside; j++) {
                determinant(side, p, v + 3 * j, v + 3 * ((j + 1) % 3));
                inside = fmpq_sgn(side) > 0;
            }
            holders += inside;
        }
        ck_assert_int_eq(holders, 1);
    }
    _fmpq_vec_clear(v, 9);
    _fmpq_vec_clear(p, 3);
    alice_map_clear(map);
}
END_TEST

static void init_game_at(alice_game_t res, const fmpq *weights, alice_rule rule)
{
    alice_probs_t p;
    alice_probs_init(p);
    alice_game_init(res);
    assert_ok(alice_probs_set_weights(p, weights, 3, test_ctx));
    assert_ok(alice_game_set(res, p, NULL, rule, test_ctx));
    alice_probs_clear(p);
}

/* The advantage of a over b by the paper's recursion, with 2^200 for an infinite mean. */
static void true_advantage(fmpq_t res, const alice_game_t game, const alice_alloc_t a,
                           const alice_alloc_t b)
{
    fmpq *x = _fmpq_vec_init(2);
    if (alice_game_rule(game) != ALICE_EXPECTATION) {
        oracle_payoff(res, x, game, a, b);
    } else {
        if (!oracle_expect(res, x + 1, alice_game_probs(game, 0), b))
            fmpq_mul_2exp(res, &(fmpq){1, 1}, 200);
        if (!oracle_expect(x, x + 1, alice_game_probs(game, 0), a))
            fmpq_mul_2exp(x, &(fmpq){1, 1}, 200);
    }
    fmpq_sub(res, res, x);
    _fmpq_vec_clear(x, 2);
}

static bool is_unbeaten(const alice_alloc_t a, const alice_game_t game,
                        const alice_alloc_struct *all, slong length)
{
    alice_value_t advantage;
    alice_value_init(advantage);
    int sign = 0;
    for (slong i = 0; i < length && sign >= 0; i++) {
        alice_status status = alice_advantage(advantage, game, a, all + i, ALICE_EXACT, test_ctx);
        if (status == ALICE_UNDEFINED) {
            fmpq_t exact;
            fmpq_init(exact);
            true_advantage(exact, game, a, all + i);
            sign = fmpq_sgn(exact);
            fmpq_clear(exact);
        } else if (status != ALICE_OK ||
                   alice_value_cmp_fmpq(&sign, advantage, &(fmpq){0, 1}, test_ctx) != ALICE_OK) {
            ck_abort_msg("%s", alice_ctx_message(test_ctx));
        }
    }
    alice_value_clear(advantage);
    return sign >= 0;
}

/* Checks a decided cell's label at one point, exactly and against every allocation. */
static void check_label(const alice_map_t map, slong cell, const slong *blend)
{
    fmpq *weights = _fmpq_vec_init(3);
    cell_point(weights, map, cell, blend);
    alice_game_t game;
    init_game_at(game, weights, alice_map_rule(map));
    alice_alloc_struct *all;
    slong length;
    assert_ok(alice_alloc_list(&all, &length, alice_game_probs(game, 0), alice_map_counters(map),
                               false, 1000, test_ctx));
    const alice_alloc_struct *label = alice_map_allocation(map, alice_map_region(map, cell));
    ck_assert_int_eq(alice_map_status(map, cell), label ? ALICE_CELL_PURE : ALICE_CELL_MIXED);
    bool right = !label || is_unbeaten(label, game, all, length);
    for (slong i = 0; i < length && !label && right; i++)
        right = !is_unbeaten(all + i, game, all, length);
    ck_assert_msg(right, "cell %ld is mislabelled", (long)cell);
    alice_alloc_vec_clear(all, length);
    alice_game_clear(game);
    _fmpq_vec_clear(weights, 3);
}

/* How many of these hold at a vertex: a probability is 0, or two are equal. */
static int sides_touched(const alice_map_t map, slong cell, int vertex)
{
    fmpq *p = _fmpq_vec_init(3);
    alice_map_vertex(p, map, cell, vertex);
    int sides = 0;
    for (int box = 0; box < 3; box++)
        sides += fmpq_is_zero(p + box) + fmpq_equal(p + box, p + (box + 1) % 3);
    _fmpq_vec_clear(p, 3);
    return sides;
}

/* Checks the labels at a random vertex, or a random point, of random cells. Most cells border
 * an undecided strip, so their vertices are the hardest points. */
static void check_sample(const alice_map_t map, alice_cell_status status, int sides, slong count)
{
    for (slong tries = 0; count > 0; tries++) {
        slong cell = random_between(0, alice_map_cells(map) - 1), blend[3] = {0};
        int vertex = random_between(0, 2);
        if (tries > 1000000)
            ck_abort_msg("the map lacks such cells");
        if (alice_map_status(map, cell) != status || sides_touched(map, cell, vertex) < sides)
            continue;
        for (int j = 0; j < 3 && sides == 0 && count % 2; j++)
            blend[j] = random_between(0, 9);
        blend[vertex]++;
        check_label(map, cell, blend);
        count--;
    }
}

static void check_corners(const alice_map_t map)
{
    slong seen = 0;
    for (slong cell = 0; cell < alice_map_cells(map); cell++) {
        for (int j = 0; j < 3; j++) {
            if (alice_map_region(map, cell) < 0 || sides_touched(map, cell, j) < 2)
                continue;
            check_label(map, cell, (slong[]){j == 0, j == 1, j == 2});
            seen++;
        }
    }
    ck_assert_int_ge(seen, 2);
}

START_TEST(labels_agree_with_exact_play)
{
    static const slong counters[] = {1, 2, 3, 4, 7};
    for (int i = 0; i < 5; i++) {
        alice_map_t map;
        init_map(map, counters[i], rules[_i], counters[i] == 4, 100);
        check_corners(map);
        check_sample(map, ALICE_CELL_PURE, 0, repeats(12));
        check_sample(map, ALICE_CELL_PURE, 1, repeats(8));
        if (counters[i] == 7 && rules[_i] == ALICE_COMMON) {
            check_sample(map, ALICE_CELL_MIXED, 0, repeats(20));
            check_sample(map, ALICE_CELL_MIXED, 1, repeats(5));
        }
        alice_map_clear(map);
    }
}
END_TEST

/* The status of the first cell that holds these probabilities. */
static alice_cell_status status_at(const alice_map_t map, const fmpq *p)
{
    fmpq *v = _fmpq_vec_init(10), *side = v + 9;
    slong cell = -1;
    for (bool inside = false; !inside;) {
        get_vertices(v, map, ++cell);
        inside = true;
        for (slong j = 0; j < 3 && inside; j++) {
            determinant(side, p, v + 3 * j, v + 3 * ((j + 1) % 3));
            inside = fmpq_sgn(side) >= 0;
        }
    }
    _fmpq_vec_clear(v, 10);
    return alice_map_status(map, cell);
}

/* At 2:2:1, <4,3,2> beats every sorted allocation of 9 counters but loses to <3,5,1>. */
START_TEST(unsorted_opponents_count)
{
    alice_map_t map;
    init_map(map, 9, ALICE_COMMON, false, 100);
    ck_assert_int_eq(status_at(map, (fmpq[]){{2, 5}, {2, 5}, {1, 5}}), ALICE_CELL_MIXED);
    alice_map_clear(map);
}
END_TEST

static alice_triple random_triple(slong counters)
{
    slong first = random_between(0, counters), second = random_between(0, counters - first);
    return (alice_triple){{first, second, counters - first - second}};
}

static alice_pair random_pair(slong counters)
{
    alice_triple a = random_triple(counters);
    return (alice_pair){a, random_triple(counters)};
}

/* Within the sorted triangle. With `on_side` it hugs the side p3 = 0. */
static alice_triangle random_cell(slong level, bool on_side)
{
    alice_triangle cell = alice_triangle_sorted();
    for (slong k = 0; k < level; k++)
        cell = alice_triangle_quarter(&cell, random_between(0, on_side ? 1 : 3));
    return cell;
}

static void init_game_at_point(alice_game_t res, const alice_point *point, alice_rule rule)
{
    fmpq *weights = _fmpq_vec_init(3);
    for (int box = 0; box < 3; box++)
        fmpz_set_d(fmpq_numref(weights + box), point->weight[box]);
    init_game_at(res, weights, rule);
    _fmpq_vec_clear(weights, 3);
}

static alice_alloc_struct as_alloc(slong *counts, alice_triple a)
{
    for (int box = 0; box < 3; box++)
        counts[box] = a.count[box];
    return (alice_alloc_struct){counts, 3};
}

static void pair_advantage(fmpq_t res, const alice_pair *pair, const alice_point *point,
                           alice_rule rule)
{
    slong counts[2][3];
    alice_alloc_struct a = as_alloc(counts[0], pair->candidate);
    alice_alloc_struct b = as_alloc(counts[1], pair->opponent);
    alice_game_t game;
    init_game_at_point(game, point, rule);
    true_advantage(res, game, &a, &b);
    alice_game_clear(game);
}

/* x - y, rounded only after the subtraction. */
static double difference(const fmpq_t x, double y)
{
    arf_t binary;
    fmpq_t exact;
    arf_init(binary);
    fmpq_init(exact);
    arf_set_d(binary, y);
    arf_get_fmpq(exact, binary);
    fmpq_sub(exact, x, exact);
    double rounded = fmpq_get_d(exact);
    arf_clear(binary);
    fmpq_clear(exact);
    return rounded;
}

/* A bound that is positive at a point must be below the true lead. Returns how far below, or 0. */
static double check_bounds(const alice_pair *pair, const alice_triangle *cell, const double *blend,
                           alice_rule rule)
{
    alice_bound bound;
    alice_map_bounds(&bound, pair, 1, rule, cell);
    alice_point point = alice_triangle_point(cell, blend);
    fmpq_t lead;
    fmpq_init(lead);
    pair_advantage(lead, pair, &point, rule);
    double gap = 0;
    for (int side = 0; side < 2; side++) {
        const double *affine = side ? bound.behind : bound.ahead;
        double least = blend[0] * affine[0] + blend[1] * affine[1] + blend[2] * affine[2];
        if (least > 0)
            gap = difference(lead, least);
        ck_assert_msg(gap >= 0, "a bound of %.17g is too high by %g", least, -gap);
        fmpq_neg(lead, lead);
    }
    fmpq_clear(lead);
    return gap;
}

/* Small cells test the allowance for truncation, and large ones that for curvature. */
START_TEST(bounds_hold_and_are_tight)
{
    slong useful = 0, rounds = repeats(150);
    for (slong round = 0; round < rounds; round++) {
        slong level = round % 3 ? random_between(2, 7) : 40;
        alice_triangle cell = random_cell(level, round % 2 == 0);
        alice_pair pair = random_pair(random_between(1, 4));
        double blend[3] = {random_between(0, 4) / 8.0, random_between(0, 4) / 8.0};
        blend[2] = 1 - blend[0] - blend[1];
        double gap = check_bounds(&pair, &cell, blend, rules[_i]);
        useful += gap > 0;
        if (level == 40 && cell.vertex[0].weight[2] > ALICE_MAP_TOTAL / 50)
            ck_assert_double_lt(gap, 1e-6);
    }
    ck_assert_int_gt(useful, rounds / 4);
}
END_TEST

/* A cell that is one point has no allowance for curvature, which would hide that for rounding. */
START_TEST(bounds_allow_for_rounding)
{
    slong useful = 0, rounds = repeats(30);
    for (slong round = 0; round < rounds; round++) {
        alice_point point = random_cell(20, false).vertex[0];
        alice_pair pair = random_pair(3);
        double room = check_bounds(&pair, &(alice_triangle){{point, point, point}},
                                   (double[]){1, 0, 0}, rules[_i]);
        /* Some is kept for the caller's own rounding. */
        ck_assert(room == 0 || room > 8 * ALICE_LATTICE_ERROR);
        useful += room > 0;
    }
    ck_assert_int_gt(useful, rounds / 2);
}
END_TEST

/* The candidate leads for as many throws as are followed, but is the likelier to lose. */
START_TEST(bounds_allow_for_a_race_cut_short)
{
    const alice_point point = {{ALICE_MAP_TOTAL - 0x5p29, 0x4p29, 0x1p29}};
    const alice_pair pair = {{{1, 0, 1}}, {{0, 2, 0}}};
    double gap = check_bounds(&pair, &(alice_triangle){{point, point, point}}, (double[]){1, 0, 0},
                              ALICE_SEPARATE);
    ck_assert_double_eq(gap, 0);
}
END_TEST

/* The payoff is near (p2 - p3) / (p2 + p3). At p2 = 2 p3 it bends by 8/27 of what is allowed with
 * common throws, and by half of that with separate throws. Random pairs bend far less. */
START_TEST(bounds_allow_for_a_sharp_bend)
{
    const alice_point from = {{ALICE_MAP_TOTAL - 0x2fp40, 0x20p40, 0xfp40}};
    const alice_point to = {{ALICE_MAP_TOTAL - 0x31p40, 0x20p40, 0x11p40}};
    const alice_pair pair = {{{0, 1, 0}}, {{0, 0, 1}}};
    double gap =
        check_bounds(&pair, &(alice_triangle){{from, to, to}}, (double[]){0.5, 0.5, 0}, rules[_i]);
    ck_assert(gap > 0 && gap < 0.01);
}
END_TEST

static double entropy_at(const alice_point *point)
{
    double sum = 0;
    for (int box = 0; box < 3; box++) {
        double p = point->weight[box] / ALICE_MAP_TOTAL;
        sum += p > 0 ? p * log(p) : 0;
    }
    return sum;
}

/* On a short segment the bound is nearly attained: at the middle, or 1/e of the way from a side. */
START_TEST(the_entropy_gap_holds_and_is_tight)
{
    for (slong round = 0; round < repeats(20); round++) {
        bool on_side = round % 2;
        alice_point from = random_cell(10, false).vertex[0];
        from.weight[0] += on_side ? from.weight[2] : -0x1p40;
        from.weight[2] += on_side ? -from.weight[2] : 0x1p40;
        alice_point to = {{from.weight[0] - 0x1p33, from.weight[1], from.weight[2] + 0x1p33}};
        alice_triangle segment = {{from, to, to}};
        double share = on_side ? 0.375 : 0.5, bound = alice_triangle_entropy_gap(&segment);
        alice_point point = alice_triangle_point(&segment, (double[]){1 - share, share, 0});
        double gap = (1 - share) * entropy_at(&from) + share * entropy_at(&to) - entropy_at(&point);
        ck_assert(gap < bound + 1e-15 && gap > 0.99 * bound);
    }
}
END_TEST

/* With no slack a race is followed until it underflows, so that all its error is rounding. */
START_TEST(an_estimate_is_within_its_error)
{
    alice_lattice lattice = alice_lattice_make((alice_triple){{3, 3, 3}}, 3);
    fmpq_t payoff;
    fmpq_init(payoff);
    for (slong round = 0; round < repeats(30); round++) {
        alice_point point = random_cell(20, false).vertex[0];
        alice_pair pair = random_pair(3);
        alice_race_estimate race = {.pair = &pair, .slack = round % 2 ? 0.5 : 0};
        alice_estimate_races(&race, 1, rules[_i], &lattice, &point);
        pair_advantage(payoff, &pair, &point, rules[_i]);
        ck_assert_double_le(fabs(difference(payoff, race.payoff)), race.error);
        ck_assert_double_lt(race.error, race.slack / 16 + 1e-4);
    }
    fmpq_clear(payoff);
}
END_TEST

/* The longest paths that a map can take, where the most roundings add up. */
START_TEST(the_largest_lattice_is_within_its_error)
{
    const alice_triple most = {{40, 40, 40}};
    alice_lattice lattice = alice_lattice_make(most, 2L * ALICE_MAP_MAX_COUNTERS);
    slong index = alice_lattice_index(&lattice, most), counts[3] = {40, 40, 40};
    double *table = flint_calloc(3 * lattice.size, sizeof *table);
    const alice_point point = {{0x7p44, 0x11p44, 0x18p44}};
    alice_game_t game;
    alice_value_t value;
    fmpq_t exact;
    init_game_at_point(game, &point, ALICE_COMMON);
    alice_value_init(value);
    fmpq_init(exact);

    alice_alloc_struct all = {counts, 3};
    alice_lattice_means(table, &lattice, &point);
    assert_ok(
        alice_expect(NULL, value, NULL, alice_game_probs(game, 0), &all, ALICE_EXACT, test_ctx));
    assert_ok(alice_value_get_fmpq(exact, value, test_ctx));
    ck_assert_double_le(fabs(difference(exact, table[index])), ALICE_LATTICE_ERROR * table[index]);

    /* One counter fewer wins just when its box is the last. */
    alice_alloc_struct fewer = {(slong[]){39, 40, 40}, 3};
    alice_lattice_last_box(table, &lattice, &point);
    assert_ok(alice_advantage(value, game, &fewer, &all, ALICE_EXACT, test_ctx));
    assert_ok(alice_value_get_fmpq(exact, value, test_ctx));
    ck_assert_double_le(fabs(difference(exact, table[3 * index])), ALICE_LATTICE_ERROR);

    flint_free(table);
    alice_game_clear(game);
    alice_value_clear(value);
    fmpq_clear(exact);
}
END_TEST

/* With two counters, <2,0,0> has the lesser mean where p2/p1 is below the golden ratio's inverse
 * r. That is the share 6r^2 / ((1+r)(1+2r)) of the triangle. */
START_TEST(an_area_encloses_its_closed_form)
{
    alice_map_t map;
    init_map(map, 2, ALICE_EXPECTATION, false, 1000000);
    double r = (sqrt(5) - 1) / 2, truth = 6 * r * r / ((1 + r) * (1 + 2 * r));
    fmpq *bounds = _fmpq_vec_init(2);
    alice_map_area(bounds, bounds + 1, map, 0);
    ck_assert_int_eq(alice_map_regions(map), 2);
    ck_assert(fmpq_get_d(bounds) < truth && truth < fmpq_get_d(bounds + 1));
    _fmpq_vec_clear(bounds, 2);
    alice_map_clear(map);
}
END_TEST

/* The upper bound of the region with this play, which is NULL if mixed. */
static void area_at_most(fmpq_t res, const alice_map_t map, const alice_alloc_struct *play)
{
    fmpq_t lower;
    fmpq_init(lower);
    fmpq_zero(res);
    for (slong i = 0; i < alice_map_regions(map); i++) {
        const alice_alloc_struct *own = alice_map_allocation(map, i);
        if (own && play ? alice_alloc_order(own, play) == 0 : own == play)
            alice_map_area(lower, res, map, i);
    }
    fmpq_clear(lower);
}

START_TEST(a_coarse_map_leaves_room_for_a_fine_one)
{
    alice_map_t coarse, fine;
    init_map(coarse, 7, ALICE_COMMON, false, 5);
    init_map(fine, 7, ALICE_COMMON, false, 500);
    fmpq *bounds = _fmpq_vec_init(2);
    for (slong i = 0; i < alice_map_regions(fine); i++) {
        alice_map_area(bounds, bounds + 1, fine, i);
        area_at_most(bounds + 1, coarse, alice_map_allocation(fine, i));
        ck_assert_int_le(fmpq_cmp(bounds, bounds + 1), 0);
    }
    _fmpq_vec_clear(bounds, 2);
    alice_map_clear(coarse);
    alice_map_clear(fine);
}
END_TEST

START_TEST(bad_requests_are_refused)
{
    alice_map_t map;
    alice_map_init(map);
    const fmpq share = {1, 100};
    assert_status(alice_map(map, -1, ALICE_COMMON, false, &share, test_ctx), ALICE_INVALID);
    assert_status(alice_map(map, 3, (alice_rule)7, false, &share, test_ctx), ALICE_INVALID);
    assert_status(alice_map(map, 3, ALICE_COMMON, false, &(fmpq){0, 1}, test_ctx), ALICE_INVALID);
    assert_status(alice_map(map, 3, ALICE_COMMON, false, &(fmpq){3, 2}, test_ctx), ALICE_INVALID);
    assert_status(alice_map(map, 61, ALICE_COMMON, false, &share, test_ctx), ALICE_LIMIT);
    assert_status(alice_map(map, 60, ALICE_SEPARATE, false, &share, test_ctx), ALICE_LIMIT);
    assert_status(alice_map(map, 7, ALICE_COMMON, false, &(fmpq){1, 1000000000}, test_ctx),
                  ALICE_LIMIT);
    alice_ctx_cancel(test_ctx);
    assert_status(alice_map(map, 7, ALICE_COMMON, false, &share, test_ctx), ALICE_CANCELLED);
    ck_assert_int_eq(alice_map_cells(map) + alice_map_regions(map), 0);
    alice_map_clear(map);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, areas_sum_exactly_to_the_whole, 0, 3);
    tcase_add_test(tests, a_random_point_lies_in_exactly_one_cell);
    tcase_add_loop_test(tests, labels_agree_with_exact_play, 0, 3);
    tcase_add_test(tests, unsorted_opponents_count);
    tcase_add_loop_test(tests, bounds_hold_and_are_tight, 0, 3);
    tcase_add_loop_test(tests, bounds_allow_for_rounding, 0, 3);
    tcase_add_test(tests, bounds_allow_for_a_race_cut_short);
    tcase_add_loop_test(tests, bounds_allow_for_a_sharp_bend, 1, 3);
    tcase_add_test(tests, the_entropy_gap_holds_and_is_tight);
    tcase_add_loop_test(tests, an_estimate_is_within_its_error, 1, 3);
    tcase_add_test(tests, the_largest_lattice_is_within_its_error);
    tcase_add_test(tests, an_area_encloses_its_closed_form);
    tcase_add_test(tests, a_coarse_map_leaves_room_for_a_fine_one);
    tcase_add_test(tests, bad_requests_are_refused);
}
