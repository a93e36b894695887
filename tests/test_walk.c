/* The walk over a tree, and the loops that it runs on. */
#include "search/cursor.h"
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
    assert_ok(alice_solver_tree(&tree, &solver, 0,
                                (alice_mixture){.allocs = &spread, .weights = weights}, 1));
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
        assert_ok(alice_solver_tree(
            &tree, &solver, 0,
            (alice_mixture){.allocs = &(alice_list){a, 1}, .weights = &(double){1}}, 1));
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

/* Returns the best score in the branch, found by trying everything, and holds each child's bound to
 * it. Counts the bounds that anchors have lowered. */
static double best_below(slong *sharpened, alice_cursor *cursor, const alice_anchors *anchors,
                         slong place, slong left)
{
    const alice_tree *tree = cursor->tree;
    double best = 0, unused;
    if (alice_is_leaf(tree, place, left)) {
        *alice_cursor_count(cursor, place) = left;
        alice_tree_score(&best, &unused, tree, cursor->alloc);
        *alice_cursor_count(cursor, place) = 0;
        return best;
    }
    alice_child *children;
    slong length;
    assert_ok(alice_cursor_expand(&children, &length, cursor, place, left, -INFINITY));
    for (const alice_child *c = children; c < children + length; c++) {
        double bound =
            alice_anchors_sharpen(c->bound, cursor->scratch, anchors,
                                  cursor->states + place * tree->width, place, left, c->count);
        alice_cursor_descend(cursor, place, c->count);
        double found = best_below(sharpened, cursor, anchors, place + 1, left - c->count);
        ck_assert_double_ge(alice_tree_upper(tree, bound), found);
        *sharpened += bound < c->bound - 1e-9;
        best = fmax(best, found);
    }
    *alice_cursor_count(cursor, place) = 0;
    flint_free(children);
    return best;
}

START_TEST(anchors_lower_bounds_but_never_below_a_score)
{
    slong sharpened = 0;
    for (slong trial = 0; trial < repeats(10); trial++) {
        alice_probs_t p;
        alice_boxes boxes;
        alice_alloc_t covered;
        alice_tree tree;
        alice_anchors anchors;
        alice_cursor cursor;
        atomic_llong spent = 0;
        alice_probs_init(p);
        alice_alloc_init(covered);
        random_probs(p, random_between(4, 7), 3, 12);
        assert_ok(alice_boxes_init_any(&boxes, p, ALICE_EXPECTATION, test_ctx));
        alice_boxes_proportional(covered, &boxes, random_between(10, 30));
        assert_ok(alice_tree_init_mean(&tree, &boxes, covered, test_ctx));
        assert_ok(alice_tree_fill(&tree, &(double){0}, test_ctx));
        assert_ok(alice_anchors_init(&anchors, &tree, &(double){0}, test_ctx));
        alice_cursor_init(&cursor, &tree, &spent, test_ctx);
        ck_assert_double_gt(best_below(&sharpened, &cursor, &anchors, 0, tree.counters), 0);
        alice_cursor_clear(&cursor);
        alice_anchors_clear(&anchors);
        alice_tree_clear(&tree);
        alice_alloc_clear(covered);
        alice_boxes_clear(&boxes);
        alice_probs_clear(p);
    }
    ck_assert_int_gt(sharpened, 100);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, anchors_lower_bounds_but_never_below_a_score);
    tcase_add_test(tests, the_walk_misses_nothing_on_any_number_of_threads);
    tcase_add_test(tests, every_processor_gets_the_same_bits);
}
