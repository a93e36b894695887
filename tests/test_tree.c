/* The error bounds of the searches. Their total has so much slack that no answer shows the loss of
 * one term, so each is also held to what its proof asks. */
#include "search/kernel.h"
#include "search/poisson.h"
#include "search/strategy.h"
#include "support/scores.h"

enum {
    PREC = 256
};

/* A random game, and the tree of allocations that compete with `a`. */
typedef struct {
    alice_game_t game;
    alice_solver solver;
    alice_alloc_t a;
    alice_tree *tree;
} fixture;

static void aim_at_random(fixture *x, double target)
{
    random_split(x->a, x->solver.boxes->length, x->solver.counters[0]);
    if (alice_game_rule(x->game) == ALICE_EXPECTATION) {
        x->tree = x->solver.tree;
        alice_tree_clear(x->tree);
        assert_ok(alice_tree_init_mean(x->tree, x->solver.boxes, x->a, test_ctx));
    } else {
        alice_mixture against = {.allocs = &(alice_list){x->a, 1}, .weights = &(double){1}};
        assert_ok(alice_solver_tree(&x->tree, &x->solver, 0, against, target));
    }
}

static void fixture_init(fixture *x, alice_rule rule)
{
    alice_probs_t p, q;
    alice_probs_init(p);
    alice_probs_init(q);
    slong boxes = random_between(1, 4), most = rule == ALICE_SEPARATE ? 16 : 80;
    slong counters[2] = {random_between(1, most), random_between(1, most)};
    if (rule == ALICE_EXPECTATION)
        counters[1] = counters[0];
    random_probs(p, boxes, 1, 6);
    random_probs(q, boxes, 1, 6);
    bool differ = rule == ALICE_SEPARATE && random_between(0, 1);
    alice_game_init(x->game);
    assert_ok(alice_game_set(x->game, p, differ ? q : NULL, rule, test_ctx));
    assert_ok(alice_solver_init(&x->solver, x->game, counters, test_ctx));
    alice_alloc_init(x->a);
    aim_at_random(x, 1);
    alice_probs_clear(p);
    alice_probs_clear(q);
}

static void fixture_clear(fixture *x)
{
    alice_alloc_clear(x->a);
    alice_solver_clear(&x->solver);
    alice_game_clear(x->game);
}

static void assert_between(double lower, const arb_t x, double upper)
{
    arb_t end;
    arb_init(end);
    arb_set_d(end, lower);
    ck_assert(arb_le(end, x));
    arb_set_d(end, upper);
    ck_assert(arb_le(x, end));
    arb_clear(end);
}

/* Returns the width of the enclosure. */
static double check_score(const fixture *x, const alice_alloc_t b)
{
    bool by_mean = alice_game_rule(x->game) == ALICE_EXPECTATION;
    alice_alloc_t empty;
    fmpq_t loss;
    arb_t score, unit;
    alice_alloc_init(empty);
    fmpq_init(loss);
    arb_init(score);
    arb_init(unit);
    random_alloc(empty, b->boxes, 0);
    true_advantage(loss, x->game, by_mean ? empty : x->a, b);
    arb_one(unit);
    if (by_mean)
        alice_tree_mean_unit(unit, x->tree, PREC);
    arb_set_fmpq(score, loss, PREC);
    arb_sub(score, unit, score, PREC);
    arb_div(score, score, unit, PREC);
    double lower, upper;
    alice_tree_score(&lower, &upper, x->tree, b);
    assert_between(lower, score, upper);
    alice_alloc_clear(empty);
    fmpq_clear(loss);
    arb_clear(score);
    arb_clear(unit);
    return upper - lower;
}

/* The tree of a race is used again where it reaches far enough. That of the mean is sharp only for
 * the allocation that it covers. */
START_TEST(scores_enclose_the_truth_tightly)
{
    alice_alloc_t b;
    alice_alloc_init(b);
    for (slong trial = 0; trial < repeats(30); trial++) {
        fixture x;
        fixture_init(&x, (alice_rule)(trial % 3));
        for (int turn = 0; turn < 3; turn++) {
            random_split(b, x.a->boxes, x.solver.counters[1]);
            double width = check_score(&x, b);
            if (alice_game_rule(x.game) == ALICE_EXPECTATION)
                width = check_score(&x, x.a);
            ck_assert_double_le(width, 1e-10);
            aim_at_random(&x, 1);
        }
        fixture_clear(&x);
    }
    alice_alloc_clear(b);
}
END_TEST

/* The least that Section search:section asks of each cause. */
static alice_errors errors_proved(const fixture *x)
{
    const alice_tree *tree = x->tree;
    const alice_probs_struct *p = alice_game_probs(x->game, 0);
    const alice_grid *grid = &tree->grid;
    slong own = x->solver.counters[0], both = own + tree->counters, boxes = tree->depth;
    slong larger = FLINT_MAX(own, tree->counters), nodes = grid->last - grid->first + 1;
    if (alice_game_rule(x->game) == ALICE_SEPARATE)
        return (alice_errors){.roundings = (10 * boxes + 1) * tree->width + 1,
                              .truncation = 2 * unfinished_bound(p, x->a, (double)grid->last),
                              .tables = ldexp(4 * (double)boxes * pow((double)tree->width, 3),
                                              -(int)tree->bits - 64)};
    double start = exp(grid->step * (double)grid->first), early = chernoff_bound(start, larger);
    double entry = ldexp((double)larger + 2, -(int)tree->bits - 50);
    if (alice_game_rule(x->game) == ALICE_EXPECTATION)
        return (alice_errors){.roundings = 2 * boxes + tree->width + 1,
                              .truncation = early + 2 * trapezoid_error(grid->step, own),
                              .tables = (double)boxes * entry};
    double late = unfinished_bound(p, x->a, exp(grid->step * (double)grid->last));
    return (alice_errors){.roundings = 8 * boxes + tree->width,
                          .quadrature = trapezoid_error(grid->step, both),
                          .truncation =
                              2 * (double)both * early / ((double)larger - start) + 2 * late,
                          .tables = (double)(2 * nodes * boxes * (1 + both)) * entry};
}

START_TEST(each_error_is_what_its_proof_asks)
{
    for (slong trial = 0; trial < repeats(30); trial++) {
        fixture x;
        fixture_init(&x, (alice_rule)(trial % 3));
        for (int turn = 0; turn < 4; turn++) {
            double target = turn == 2 && alice_game_rule(x.game) != ALICE_EXPECTATION ? 1e-20 : 1;
            aim_at_random(&x, target);
            alice_errors proved = errors_proved(&x);
            ck_assert_int_ge(x.tree->errors.roundings, proved.roundings);
            ck_assert_double_ge(x.tree->errors.quadrature, proved.quadrature);
            ck_assert_double_ge(x.tree->errors.truncation, proved.truncation);
            ck_assert_double_ge(x.tree->errors.tables, proved.tables);
            ck_assert_double_le(x.tree->absolute, 1e-11 * target);
        }
        fixture_clear(&x);
    }
}
END_TEST

START_TEST(each_error_widens_a_score)
{
    static const double size = 0x1p-30;
    const alice_errors causes[] = {{.roundings = (slong)(size / DBL_EPSILON)},
                                   {.quadrature = size},
                                   {.truncation = size},
                                   {.tables = size}};
    alice_tree tree = {.kernel = &(alice_kernel){0}};
    for (size_t i = 0; i < sizeof causes / sizeof *causes; i++) {
        alice_tree_set_errors(&tree, causes[i]);
        ck_assert_double_ge(alice_tree_upper(&tree, 1), 1 + 2 * size);
        ck_assert_double_le(alice_tree_lower(&tree, 1, NULL), 1 - size);
    }
    alice_tree_set_errors(&tree, (alice_errors){0});
    ck_assert_double_ge(alice_tree_upper(&tree, 1), 1 + 8 * DBL_EPSILON);
    ck_assert_double_ge(alice_tree_upper(&tree, 0), 0x1p-900);
    ck_assert_double_le(alice_tree_lower(&tree, 0, NULL), -0x1p-900);
}
END_TEST

/* Proposition search:mean takes off 3 S, and says nothing if S is over 1/4. */
START_TEST(a_mean_beyond_the_grid_is_doubted)
{
    alice_probs_t p;
    alice_boxes boxes;
    alice_alloc_t a;
    alice_tree tree;
    arb_t finished, density;
    init_probs(p, "9:1");
    init_alloc(a, "100,0");
    arb_init(finished);
    arb_init(density);
    assert_ok(alice_boxes_init(&boxes, p, ALICE_EXPECTATION, test_ctx));
    assert_ok(alice_tree_init_mean(&tree, &boxes, a, test_ctx));
    for (; a->counts[1] < 50; a->counts[0]--, a->counts[1]++) {
        poisson_entries(finished, density, boxes.chance + 1, a->counts[1], tree.grid.step,
                        tree.grid.last);
        double unfinished = 1 - arf_get_d(arb_midref(finished), ARF_RND_NEAR);
        ck_assert(alice_tree_lower(&tree, 0, a) <=
                  (unfinished > 0.25 ? -INFINITY : -3 * unfinished));
    }
    ck_assert(alice_tree_lower(&tree, 0, a) == -INFINITY);
    alice_tree_clear(&tree);
    alice_boxes_clear(&boxes);
    alice_alloc_clear(a);
    alice_probs_clear(p);
    arb_clear(finished);
    arb_clear(density);
}
END_TEST

START_TEST(grids_lose_no_more_than_they_say)
{
    alice_probs_t p;
    alice_boxes boxes;
    alice_alloc_t a;
    init_probs(p, "uniform:40");
    assert_ok(alice_boxes_init(&boxes, p, ALICE_EXPECTATION, test_ctx));
    alice_alloc_init(a);
    for (slong n = 1; n <= ALICE_MAX_COUNTERS; n *= 10)
        for (int bits = ALICE_TREE_BITS; bits <= ALICE_TREE_MAX_BITS; bits += 279) {
            alice_boxes_proportional(a, &boxes, n);
            double horizon = alice_log_horizon(&boxes, a, 1, bits);
            alice_grid grid = alice_grid_choose(&boxes, n, n, horizon, bits);
            double start = exp(grid.step * (double)grid.first);
            ck_assert(0 < start && start < (double)n && grid.step <= 0.3);
            ck_assert_double_le(chernoff_bound(start, n), ldexp(1, -bits));
            ck_assert_double_le(trapezoid_error(grid.step, n), ldexp(1, -ALICE_TREE_BITS));
            ck_assert_double_le(unfinished_bound(p, a, exp(horizon)), ldexp(1, -bits));
            ck_assert_double_ge(grid.step * (double)grid.last, horizon);
        }
    alice_alloc_clear(a);
    alice_boxes_clear(&boxes);
    alice_probs_clear(p);
}
END_TEST

static void assert_entry(double entry, const arb_t truth, double error)
{
    assert_between(entry * (1 - 2 * DBL_EPSILON) - error, truth,
                   entry * (1 + 2 * DBL_EPSILON) + error);
}

/* With few bits the tails that are left out are large enough to see. */
START_TEST(poisson_tables_are_within_their_error)
{
    arb_t clear, density;
    arb_init(clear);
    arb_init(density);
    for (slong trial = 0; trial < repeats(10); trial++) {
        fixture x;
        alice_poisson tables;
        fixture_init(&x, ALICE_EXPECTATION);
        slong counters = 4 * x.tree->counters, bits = trial % 2 ? ALICE_TREE_BITS : -30;
        assert_ok(alice_poisson_init(&tables, x.tree, counters, true, bits, test_ctx));
        for (int sample = 0; sample < 200; sample++) {
            slong d = random_between(0, tables.depth - 1), count = random_between(0, counters);
            slong node = random_between(0, tables.nodes - 1);
            slong at = alice_poisson_row(&tables, d, count) + node;
            const alice_poisson_box *box = tables.box + d;
            poisson_entries(clear, density, x.tree->boxes->chance + d, count, x.tree->grid.step,
                            x.tree->grid.first + node);
            assert_entry(count <= box->most ? box->clear[at] : 0, clear, tables.error);
            assert_entry(count <= box->most ? box->density[at] : 0, density, tables.error);
        }
        alice_poisson_clear(&tables);
        fixture_clear(&x);
    }
    arb_clear(clear);
    arb_clear(density);
}
END_TEST

START_TEST(the_score_to_attain_is_rounded_outwards)
{
    fixture x;
    alice_strategy pure = {0};
    alice_value_t value;
    fmpq_t exact;
    arb_t score;
    fixture_init(&x, ALICE_COMMON);
    alice_strategy_set_pure(&pure, x.a);
    alice_value_init(value);
    fmpq_init(exact);
    arb_init(score);
    for (slong k = -6; k <= 6; k++) {
        double low, high;
        fmpq_set_si(exact, k, 7);
        alice_value_set_fmpq(value, exact);
        assert_ok(alice_guarantee_tree(&x.tree, &low, &high,
                                       &(alice_guarantee){&x.solver, 0, &pure, value}, true));
        fmpq_set_si(exact, 7 - k, 7);
        arb_set_fmpq(score, exact, PREC);
        assert_between(low, score, high);
        ck_assert_double_le(high - low, 2 * DBL_EPSILON);
    }
    alice_strategy_clear(&pure);
    alice_value_clear(value);
    fmpq_clear(exact);
    arb_clear(score);
    fixture_clear(&x);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, scores_enclose_the_truth_tightly);
    tcase_add_test(tests, each_error_is_what_its_proof_asks);
    tcase_add_test(tests, each_error_widens_a_score);
    tcase_add_test(tests, a_mean_beyond_the_grid_is_doubted);
    tcase_add_test(tests, grids_lose_no_more_than_they_say);
    tcase_add_test(tests, poisson_tables_are_within_their_error);
    tcase_add_test(tests, the_score_to_attain_is_rounded_outwards);
}
