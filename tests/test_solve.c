/* The steps of the double oracle, one at a time. */
#include "lp/float_lp.h"
#include "lp/lp.h"
#include "search/classes.h"
#include "search/heuristic.h"
#include "search/restricted.h"
#include "search/two_boxes.h"
#include "support/scores.h"

/* Entries from a small set make many of the games degenerate. */
START_TEST(the_heuristic_solves_matrix_games_as_the_exact_method_does)
{
    enum {
        MOST = 30
    };
    double entries[MOST][MOST], *rows[MOST], own[MOST], theirs[MOST], value;
    fmpq *chances = _fmpq_vec_init(2 * MOST + 1), *exact = chances + MOST + MOST;
    for (slong trial = 0; trial < repeats(30); trial++) {
        slong size[2] = {random_between(1, MOST), random_between(1, MOST)};
        slong scale = trial % 2 ? 2 : 1 << 20;
        fmpq_mat_t payoff;
        fmpq_mat_init(payoff, size[0], size[1]);
        for (slong i = 0; i < size[0]; i++) {
            rows[i] = entries[i];
            for (slong j = 0; j < size[1]; j++) {
                fmpq_set_si(fmpq_mat_entry(payoff, i, j), random_between(-scale, scale), scale);
                rows[i][j] = fmpq_get_d(fmpq_mat_entry(payoff, i, j));
            }
        }
        bool solved;
        assert_ok(alice_float_lp(&solved, &value, (double *[]){own, theirs}, rows, size, test_ctx));
        assert_ok(alice_lp_solve(exact, chances, chances + MOST, payoff, test_ctx));
        ck_assert(solved);
        ck_assert_double_eq_tol(value, fmpq_get_d(exact), 1e-9);
        for (slong i = 0; scale > 2 && i < size[0]; i++)
            ck_assert_double_eq_tol(own[i], fmpq_get_d(chances + i), 1e-7);
        fmpq_mat_clear(payoff);
    }
    _fmpq_vec_clear(chances, 2 * MOST + 1);
}
END_TEST

/* The exact simplex method reports its progress, and the floating one does not. */
static bool forbid_exact_pivots(void *data, const char *stage, double fraction)
{
    (void)fraction;
    const alice_heuristic *heuristic = data;
    return heuristic->pool->length > ALICE_SMALL_POOL &&
           strcmp(stage, "solving a matrix game") == 0;
}

/* The support is that found with exact pivots throughout. */
START_TEST(a_large_pool_is_solved_in_floating_point)
{
    alice_game_t game;
    alice_solver solver;
    alice_heuristic heuristic = {0};
    alice_list support[2] = {{0}, {0}};
    init_game(game, "6:3:1", NULL, ALICE_COMMON);
    assert_ok(alice_solver_init(&solver, game, (slong[]){300, 300}, test_ctx));
    alice_ctx_set_progress(test_ctx, forbid_exact_pivots, &heuristic);
    assert_ok(alice_heuristic_add(&heuristic, &solver, 0,
                                  &(alice_alloc_struct){(slong[]){180, 90, 30}, 3}));
    assert_ok(alice_heuristic_run(support, &heuristic, &solver));
    ck_assert_int_gt(heuristic.pool->length, ALICE_SMALL_POOL);
    ck_assert_int_eq(support->length, 15);
    alice_list_clear(support);
    alice_heuristic_clear(&heuristic);
    alice_solver_clear(&solver);

    alice_solution_t solution;
    alice_solution_init(solution);
    alice_ctx_set_progress(test_ctx, NULL, NULL);
    assert_ok(alice_solve(solution, game, 300, 300, 15, test_ctx));
    ck_assert_int_eq(alice_solution_unique(solution, 0), ALICE_YES);
    assert_value_decimal(alice_solution_probabilities(solution, 0), 15, "0.131838051925953");
    alice_solution_clear(solution);
    alice_game_clear(game);
}
END_TEST

/* Three counters each and common throws into 3:2. The list has <3,0>, <2,1> and <1,2>. The
 * second beats the first by 1 - 2 (3/5)^3 = 0.568, and the last by 2 (3/5)^2 (9/5) - 1 = 0.296. */
typedef struct {
    alice_game_t game;
    alice_solver solver;
    alice_list allocs;
} fixture;

static void fixture_init(fixture *x)
{
    init_game(x->game, "3:2", NULL, ALICE_COMMON);
    assert_ok(alice_solver_init(&x->solver, x->game, (slong[]){3, 3}, test_ctx));
    x->allocs = (alice_list){0};
    for (slong moved = 0; moved < 3; moved++)
        alice_list_push(&x->allocs, &(alice_alloc_struct){(slong[]){3 - moved, moved}, 2});
}

static void fixture_clear(fixture *x)
{
    alice_list_clear(&x->allocs);
    alice_solver_clear(&x->solver);
    alice_game_clear(x->game);
}

START_TEST(equal_payoffs_with_a_negative_chance_are_no_solution)
{
    fixture x;
    alice_solution_t solution;
    fixture_init(&x);
    alice_solution_init(solution);
    assert_status(alice_restricted_balls(solution->impl, &x.solver, &x.allocs, 10),
                  ALICE_UNDECIDED);
    assert_ok(alice_restricted_exact(solution->impl, &x.solver, &x.allocs));
    ck_assert_int_eq(alice_solution_length(solution, 0), 1);
    ck_assert_int_eq(alice_list_find(&x.allocs, alice_solution_allocs(solution, 0)), 1);
    alice_solution_clear(solution);
    fixture_clear(&x);
}
END_TEST

START_TEST(the_rival_may_hide_in_a_wide_ball)
{
    fixture x;
    alice_strategy pure = {0};
    alice_replies replies;
    alice_value_t zero;
    fixture_init(&x);
    alice_strategy_set_pure(&pure, x.allocs.at + 1);
    alice_replies_init(&replies);
    alice_value_init(zero);
    replies.low = replies.high = 1;
    alice_candidates_add(&replies.near, x.allocs.at, 0.4319, 0.4321);
    alice_candidates_add(&replies.near, x.allocs.at + 2, -1, 1);
    assert_ok(
        alice_replies_name_rival(&replies, &(alice_guarantee){&x.solver, 0, &pure, zero}, true));
    ck_assert_int_eq(alice_list_find(&x.allocs, replies.rival), 2);
    assert_value_decimal(replies.margin, ALICE_MARGIN_DIGITS, "0.296");
    alice_strategy_clear(&pure);
    alice_replies_clear(&replies);
    alice_value_clear(zero);
    fixture_clear(&x);
}
END_TEST

/* Common throws into boxes that are often equally likely, and a leader for each player. */
static void fixture_init_random(fixture *x, slong most_boxes, slong most_counters)
{
    alice_probs_t p;
    alice_alloc_t a;
    alice_probs_init(p);
    alice_alloc_init(a);
    alice_game_init(x->game);
    slong counters[2] = {random_between(1, most_counters), random_between(1, most_counters)};
    random_probs(p, random_between(2, most_boxes), 1, 2);
    assert_ok(alice_game_set(x->game, p, NULL, ALICE_COMMON, test_ctx));
    assert_ok(alice_solver_init(&x->solver, x->game, counters, test_ctx));
    x->allocs = (alice_list){0};
    for (int player = 0; player < 2; player++) {
        random_split(a, alice_probs_boxes(p), counters[player]);
        alice_boxes_make_leader(a, x->solver.boxes);
        alice_list_push(&x->allocs, a);
    }
    alice_alloc_clear(a);
    alice_probs_clear(p);
}

START_TEST(payoffs_on_one_grid_hold_the_exact_ones)
{
    fmpq_t truth;
    arb_t ball;
    fmpq_init(truth);
    arb_init(ball);
    for (slong trial = 0; trial < repeats(30); trial++) {
        fixture x;
        fixture_init_random(&x, 4, 60);
        alice_alloc_struct *a = x.allocs.at, *b = a + 1;
        slong prec = random_between(4, 150);
        assert_ok(alice_payoff_grid_set(&x.solver.grid, x.solver.boxes, &(alice_list){a, 1},
                                        &(alice_list){b, 1}, prec, test_ctx));
        true_advantage(truth, x.game, a, b);
        ck_assert(alice_payoff_grid_get(ball, &x.solver.grid, a, b, prec));
        assert_ball(ball, truth, prec - 1);
        ck_assert(!alice_payoff_grid_get(ball, &x.solver.grid, a, b, prec + 1));
        a->counts[0] += 100;
        ck_assert(!alice_payoff_grid_get(ball, &x.solver.grid, a, b, prec));
        fixture_clear(&x);
    }
    arb_clear(ball);
    fmpq_clear(truth);
}
END_TEST

/* The members are picked out of all allocations by their leader. */
START_TEST(a_class_has_the_mean_payoff_of_its_members)
{
    fmpq *sum = _fmpq_vec_init(2), *term = sum + 1;
    alice_value_t found;
    alice_alloc_t leader;
    alice_value_init(found);
    alice_alloc_init(leader);
    for (slong trial = 0; trial < repeats(30); trial++) {
        fixture x;
        fixture_init_random(&x, 6, 7);
        const alice_alloc_struct *a = x.allocs.at, *b = a + 1;
        alice_list all, members = {0};
        assert_ok(alice_alloc_list(&all.at, &all.length, alice_game_probs(x.game, 0),
                                   alice_alloc_total(b), false, 100000, test_ctx));
        assert_ok(alice_class_members(&members, x.solver.boxes, b, NULL, test_ctx));
        slong size = 0;
        fmpq_zero(sum);
        for (slong i = 0; i < all.length; i++) {
            alice_alloc_copy(leader, all.at + i);
            alice_boxes_make_leader(leader, x.solver.boxes);
            if (alice_alloc_order(leader, b) != 0)
                continue;
            ck_assert_int_ge(alice_list_find(&members, all.at + i), 0);
            true_advantage(term, x.game, a, all.at + i);
            fmpq_add(sum, sum, term);
            size++;
        }
        ck_assert_int_eq(members.length, size);
        fmpq_set_si(term, 1, size);
        fmpq_mul(sum, sum, term);
        assert_ok(alice_solver_class_payoff(found, &x.solver, 0, a, b, ALICE_EXACT));
        assert_value_is(found, sum);
        alice_alloc_vec_clear(all.at, all.length);
        alice_list_clear(&members);
        fixture_clear(&x);
    }
    alice_alloc_clear(leader);
    alice_value_clear(found);
    _fmpq_vec_clear(sum, 2);
}
END_TEST

/* (2 k - vertex)^2, for k counters in the first box. */
static alice_status get_parabola(alice_value_t res, const void *vertex, const alice_alloc_t a,
                                 slong prec, alice_ctx_t ctx)
{
    (void)prec;
    slong distance = 2 * a->counts[0] - *(const slong *)vertex;
    alice_value_set_si(res, distance * distance);
    return alice_poll(ctx);
}

/* True means seldom tie, so a parabola stands in for them. */
START_TEST(two_boxes_keep_both_splits_of_a_tie)
{
    fixture x;
    fixture_init(&x);
    for (slong vertex = 0; vertex <= 18; vertex++) {
        struct alice_ranking_impl found = {.counters = 9};
        const alice_measure mean = {get_parabola, &vertex, test_ctx};
        assert_ok(alice_rank_two_boxes(&found, x.solver.boxes, 1, &mean));
        ck_assert_int_eq(found.optimal, 1 + vertex % 2);
        for (slong i = 0; i < found.optimal; i++)
            ck_assert_int_eq(found.ranked.at[i].counts[0], (vertex + 1) / 2 - i);
        alice_list_clear(&found.ranked);
    }
    fixture_clear(&x);
}
END_TEST

/* The allocations differ in their last box, so their paths share no edge. */
START_TEST(a_mixture_counts_a_rounding_for_each_edge)
{
    const slong boxes = 30, length = 4;
    alice_game_t game;
    alice_solver solver;
    alice_list allocs = {0};
    alice_alloc_t a;
    alice_tree *tree;
    init_game(game, "zipf:30", NULL, ALICE_COMMON);
    assert_ok(alice_solver_init(&solver, game, (slong[]){length, length}, test_ctx));
    alice_alloc_init(a);
    random_alloc(a, boxes, 0);
    for (slong j = 0; j < length; j++) {
        a->counts[0] = length - j;
        a->counts[boxes - 1] = j;
        alice_list_push(&allocs, a);
    }
    alice_mixture against = {.allocs = &allocs, .weights = (double[]){0.25, 0.25, 0.25, 0.25}};
    assert_ok(alice_solver_tree(&tree, &solver, 0, against, 1));
    ck_assert_int_ge(tree->errors.roundings, (7 + length) * boxes + tree->width);
    alice_list_clear(&allocs);
    alice_alloc_clear(a);
    alice_solver_clear(&solver);
    alice_game_clear(game);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, two_boxes_keep_both_splits_of_a_tie);
    tcase_add_test(tests, a_mixture_counts_a_rounding_for_each_edge);
    tcase_add_test(tests, payoffs_on_one_grid_hold_the_exact_ones);
    tcase_add_test(tests, a_class_has_the_mean_payoff_of_its_members);
    tcase_add_test(tests, the_heuristic_solves_matrix_games_as_the_exact_method_does);
    tcase_add_test(tests, a_large_pool_is_solved_in_floating_point);
    tcase_add_test(tests, equal_payoffs_with_a_negative_chance_are_no_solution);
    tcase_add_test(tests, the_rival_may_hide_in_a_wide_ball);
}
