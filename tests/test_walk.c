/* The walk over a tree, and the loops that it runs on. */
#include "search/simd.h"
#include "search/solver.h"
#include "search/walk.h"
#include "support/support.h"

/* Large enough for the walk to be shared out in batches, yet small enough to score every reply. */
START_TEST(the_walk_misses_nothing_on_any_number_of_threads)
{
    alice_game_t game;
    alice_solver solver;
    alice_list spread = {0};
    alice_alloc_t a;
    double weights[8];
    init_game(game, "9:8:7:6:5:4:3:2", NULL, ALICE_COMMON);
    assert_ok(alice_solver_init(&solver, game, (slong[]){12, 12}, test_ctx));
    alice_alloc_init(a);
    for (slong j = 0; j < 8; j++) {
        alice_boxes_proportional(a, solver.boxes, 10);
        a->counts[j] += 2;
        alice_list_push(&spread, a);
        weights[j] = 0.125;
    }
    alice_tree *tree;
    assert_ok(alice_solver_tree(&tree, &solver, 0, &spread, weights, 1));
    assert_ok(alice_tree_fill(tree, &solver.spent, test_ctx));

    alice_shortlist lists[2] = {{.floor = -INFINITY, .keep = 9000},
                                {.floor = -INFINITY, .keep = 9000}};
    double spent[2] = {0, 0};
    for (int i = 0; i < 2; i++) {
        alice_ctx_set_threads(test_ctx, 1 + 3 * i);
        assert_ok(alice_walk(lists + i, spent + i, tree, INFINITY, test_ctx));
    }
    ck_assert(spent[0] == spent[1] && spent[0] > 1e7);
    ck_assert_int_eq(lists[0].length, lists[1].length);
    for (slong i = 0; i < lists->length; i++)
        ck_assert_int_eq(alice_alloc_order(lists[0].at[i].alloc, lists[1].at[i].alloc), 0);

    alice_list all;
    assert_ok(alice_alloc_list(&all.at, &all.length, alice_game_probs(game, 0), 12, false, 100000,
                               test_ctx));
    slong reaching = 0;
    for (slong i = 0; i < all.length; i++) {
        double lower, upper;
        alice_tree_score(&lower, &upper, tree, all.at + i);
        reaching += upper >= lists->floor;
    }
    ck_assert_int_eq(reaching, 9000);
    ck_assert_int_eq(lists->length, 9000);

    alice_alloc_vec_clear(all.at, all.length);
    alice_list_clear(&spread);
    alice_shortlist_clear(lists);
    alice_shortlist_clear(lists + 1);
    alice_alloc_clear(a);
    alice_solver_clear(&solver);
    alice_game_clear(game);
}
END_TEST

/* The best 50 allocations for two dice, by the loops for any processor or by those chosen. */
static void walk_two_dice(alice_shortlist *list, alice_rule rule, bool plain)
{
    alice_game_t game;
    alice_solver solver;
    alice_alloc_t a;
    alice_tree *tree = solver.tree;
    init_game(game, "2d6", NULL, rule);
    init_alloc(a, "0,1,1,2,2,3,2,2,1,0,0");
    assert_ok(alice_solver_init(&solver, game, (slong[]){14, 14}, test_ctx));
    if (rule == ALICE_EXPECTATION)
        assert_ok(alice_tree_init_mean(tree, solver.boxes, a, test_ctx));
    else
        assert_ok(alice_solver_tree(&tree, &solver, 0, &(alice_list){a, 1}, &(double){1}, 1));
    ck_assert(tree->loops == (alice_has_avx2() ? tree->kernel->wide : tree->kernel->plain));
    if (plain)
        tree->loops = tree->kernel->plain;
    *list = (alice_shortlist){.floor = -INFINITY, .keep = 50};
    assert_ok(alice_tree_fill(tree, &solver.spent, test_ctx));
    assert_ok(alice_walk(list, &solver.spent, tree, INFINITY, test_ctx));
    alice_alloc_clear(a);
    alice_solver_clear(&solver);
    alice_game_clear(game);
}

START_TEST(every_processor_gets_the_same_bits)
{
    for (alice_rule rule = 0; rule < 3; rule++) {
        alice_shortlist plain, chosen;
        walk_two_dice(&plain, rule, true);
        walk_two_dice(&chosen, rule, false);
        ck_assert_int_ge(plain.length, 50);
        ck_assert_int_eq(plain.length, chosen.length);
        for (slong i = 0; i < plain.length; i++) {
            ck_assert_int_eq(alice_alloc_order(plain.at[i].alloc, chosen.at[i].alloc), 0);
            ck_assert(plain.at[i].lower == chosen.at[i].lower);
            ck_assert(plain.at[i].upper == chosen.at[i].upper);
        }
        alice_shortlist_clear(&plain);
        alice_shortlist_clear(&chosen);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_walk_misses_nothing_on_any_number_of_threads);
    tcase_add_test(tests, every_processor_gets_the_same_bits);
}
