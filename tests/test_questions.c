/* Distributions, races of many players and best replies, against first-step analysis. */
#include "race/field/methods.h"
#include "race/field/problem.h"
#include "race/methods/cdf.h"
#include "search/chances.h"
#include "support/oracle.h"
#include "support/support.h"

enum {
    MOST_PLAYERS = 5,
    OUTPUTS = 3 * MOST_PLAYERS + 2,
    MOST_METHODS = 8,
    BITS = 60
};

static alice_probs_t p;
static alice_alloc_struct *allocs;
static alice_value_struct *got;
static fmpq *truth;

static void set_up(void)
{
    alice_probs_init(p);
    allocs = alice_alloc_vec_init(MOST_PLAYERS);
    got = alice_value_vec_init(OUTPUTS);
    truth = _fmpq_vec_init(OUTPUTS);
}

static void tear_down(void)
{
    alice_probs_clear(p);
    alice_alloc_vec_clear(allocs, MOST_PLAYERS);
    alice_value_vec_clear(got, OUTPUTS);
    _fmpq_vec_clear(truth, OUTPUTS);
}

/* A third of the games have misses. */
static void random_boxes(slong boxes, slong least_weight)
{
    char text[100] = "";
    for (slong i = 0; i < boxes; i++)
        snprintf(text + strlen(text), sizeof text - strlen(text), "%s%ld/%ld", i ? "," : "",
                 (long)random_between(i ? least_weight : 1, 3), (long)(3 * boxes + 1));
    if (random_between(0, 2) == 0)
        assert_ok(alice_probs_read(p, text, ALICE_READ_MISSES, test_ctx));
    else
        random_probs(p, boxes, least_weight, 4);
}

/* Few enough states for the oracle. Unless `may_be_empty`, each player has a counter. */
static slong random_players(slong boxes, alice_throws throws, bool may_be_empty)
{
    for (;;) {
        slong players = random_between(2, throws == ALICE_THROWS_COMMON ? MOST_PLAYERS : 4);
        slong work = 1;
        bool suits = true;
        for (slong j = 0; j < players; j++) {
            random_alloc(allocs + j, boxes, random_between(1, 3));
            for (slong i = 0; i < boxes; i++)
                work *= allocs[j].counts[i] + 1;
            work *= throws == ALICE_THROWS_COMMON ? 1 : boxes;
            suits &= may_be_empty || alice_alloc_total(allocs + j) > 0;
        }
        if (suits && work <= (throws == ALICE_THROWS_COMMON ? 1000 : 2000))
            return players;
    }
}

static void assert_holds(const alice_value_t value, const fmpq_t expected, slong bits)
{
    if (fmpq_sgn(expected) < 0)
        ck_assert_int_eq(alice_value_kind(value), ALICE_INFINITE);
    else if (alice_value_kind(value) == ALICE_ENCLOSED)
        assert_ball(value->impl->ball, expected, bits);
    else
        assert_value_is(value, expected);
}

/* Runs each method that applies, exactly and in balls, and counts its runs. */
static void check_methods(slong *runs, alice_problem problem, slong count)
{
    for (int k = 0; problem.methods[k].run; k++)
        for (slong prec = 0; prec <= BITS; prec += BITS) {
            if (isinf(problem.methods[k].work(problem.boxes, count, prec, INFINITY)))
                continue;
            alice_value_struct *found = alice_value_vec_init(count);
            assert_ok(problem.methods[k].run(found, problem.boxes, count, prec, test_ctx));
            for (slong i = 0; i < count; i++)
                assert_holds(found + i, truth + i, BITS - 6);
            alice_value_vec_clear(found, count);
            runs[k]++;
        }
}

static void assert_all_ran(const slong *runs, alice_problem problem)
{
    for (int k = 0; problem.methods[k].run; k++)
        ck_assert_msg(runs[k] > 0, "method %d for the %s never ran", k, problem.name);
}

static void true_cdf(fmpq_t res, const alice_alloc_t a, slong throws)
{
    slong upto = throws - alice_alloc_total(a);
    fmpq_zero(res);
    if (upto < 0)
        return;
    fmpq *pmf = _fmpq_vec_init(upto + 1);
    oracle_pmf(pmf, p, a, upto);
    for (slong r = 0; r <= upto; r++)
        fmpq_add(res, res, pmf + r);
    _fmpq_vec_clear(pmf, upto + 1);
}

static void true_rows(const slong *throws, slong length)
{
    for (slong i = 0; i < length; i++) {
        true_cdf(truth + 2 * i, allocs, throws[i]);
        fmpq_one(truth + 2 * i + 1);
        fmpq_sub(truth + 2 * i + 1, truth + 2 * i + 1, truth + 2 * i);
    }
}

START_TEST(every_method_for_the_cdf)
{
    slong runs[MOST_METHODS] = {0}, throws[2];
    alice_deadlines question = {.throws = throws};
    for (slong round = 0; round < repeats(30); round++) {
        slong boxes = random_between(2, 3);
        random_boxes(boxes, 1);
        random_alloc(allocs, boxes, 2);
        allocs->counts[0]++;
        throws[0] = alice_alloc_total(allocs) + random_between(0, 9);
        throws[1] = throws[0] + random_between(0, 60);
        true_rows(throws, 2);
        alice_occupied_init(&question.boxes, p, allocs, NULL);
        check_methods(runs, alice_cdf_problem(&question), random_between(1, 4));
        alice_occupied_clear(&question.boxes);
    }
    assert_all_ran(runs, alice_cdf_problem(&question));
}
END_TEST

/* At early times the boxes' tails overlap, and the ball must be wide enough to show it. */
START_TEST(the_sum_of_the_tails_has_an_honest_error)
{
    assert_ok(alice_probs_set_str(p, "1:1:1:7", test_ctx));
    assert_ok(alice_alloc_set_str(allocs, "1,2,1,0", test_ctx));
    for (slong throws = 4; throws < 200; throws += 15) {
        alice_deadlines question = {.throws = &throws};
        alice_occupied_init(&question.boxes, p, allocs, NULL);
        true_rows(&throws, 1);
        assert_ok(
            alice_cdf_problem(&question).methods->run(got, &question.boxes, 2, BITS, test_ctx));
        ck_assert(arb_contains_fmpq(got[1].impl->ball, truth + 1));
        ck_assert(throws < 100 || arb_rel_accuracy_bits(got[1].impl->ball) > 8);
        alice_occupied_clear(&question.boxes);
    }
}
END_TEST

START_TEST(quantiles_at_and_beside_values_of_the_cdf)
{
    fmpq_t nudge;
    init_fmpq(nudge, "1e-200");
    for (slong round = 0; round < repeats(25); round++) {
        slong boxes = random_between(2, 3), found[3];
        random_boxes(boxes, 1);
        random_alloc(allocs, boxes, 3);
        allocs->counts[0]++;
        slong throws = alice_alloc_total(allocs) + random_between(0, 40);
        true_cdf(truth, allocs, throws);
        fmpq_add(truth + 1, truth, nudge);
        fmpq_sub(truth + 2, truth, nudge);
        assert_ok(alice_quantile(found, p, allocs, truth, 3, test_ctx));
        for (int k = 0; k < 3; k++)
            ck_assert_int_eq(found[k], throws + (k == 1));
    }
    fmpq_clear(nudge);
}
END_TEST

static alice_throws throws_of(slong round)
{
    return (alice_throws)(ALICE_THROWS_COMMON + round % 3);
}

/* Some of these players are empty, equal, dominated, sure or stuck. */
START_TEST(races_of_any_players)
{
    for (slong round = 0; round < repeats(150); round++) {
        slong boxes = random_between(1, 3);
        random_boxes(boxes, round % 2);
        slong m = random_players(boxes, throws_of(round), true);
        oracle_race(truth, p, throws_of(round), allocs, m);
        for (slong digits = 0; digits <= 20; digits += 20) {
            assert_ok(alice_race(got + m, got + 2 * m, got, got + 3 * m, got + 3 * m + 1, p,
                                 throws_of(round), allocs, m, digits, test_ctx));
            for (slong i = 0; i < 3 * m + 2; i++)
                assert_holds(got + i, truth + i, BITS);
        }
    }
}
END_TEST

static void field_init(alice_field *field, alice_endings *graph, alice_throws throws, slong players)
{
    oracle_race(truth, p, throws, allocs, players);
    alice_field_init(field, p, throws, allocs, players);
    assert_ok(alice_endings_init(graph, p, allocs, players, test_ctx));
    field->graph = graph;
}

START_TEST(every_method_for_a_field)
{
    slong runs[2][MOST_METHODS] = {{0}};
    alice_problem problems[2];
    for (slong round = 0; round < repeats(90); round++) {
        slong boxes = random_between(2, 3);
        bool common = throws_of(round) == ALICE_THROWS_COMMON;
        random_boxes(boxes, 1);
        slong m = round < 3 ? 2 : random_players(boxes, throws_of(round), false);
        if (round < 3)
            random_players(boxes, throws_of(round), false);
        alice_field field;
        alice_endings graph;
        field_init(&field, &graph, throws_of(round), m);
        problems[common] = alice_field_problem(&field);
        const slong counts[] = {3 * m, 1, 3 * m + 1, 3 * m + 2 - common};
        check_methods(runs[common], problems[common], counts[round / 3 % 4]);
        alice_endings_clear(&graph);
        alice_field_clear(&field);
    }
    for (int k = 0; k < 2; k++)
        assert_all_ran(runs[k], problems[k]);
}
END_TEST

/* With one source of error at a time made large, the midpoints are wrong and the balls right. */
START_TEST(coarse_sums_have_honest_errors)
{
    slong wrong[2][2] = {{0}};
    for (slong round = 0; round < repeats(48); round++) {
        bool common = throws_of(round) == ALICE_THROWS_COMMON, cut_short = round % 2;
        random_boxes(2, 1);
        slong m = random_players(2, throws_of(round), false), count = 3 * m + 2 - common;
        alice_field field;
        alice_endings graph;
        field_init(&field, &graph, throws_of(round), m);
        alice_value_struct *found = alice_value_vec_init(count);
        slong tail = cut_short ? 8 : BITS;
        assert_ok(common ? alice_endings_quadrature_at(found, &field, count, cut_short ? BITS : 6,
                                                       tail, BITS, test_ctx)
                         : alice_rounds_series_from(found, &field, count, cut_short ? 0 : 2, tail,
                                                    BITS, test_ctx));
        for (slong i = 0; i < count; i++) {
            arb_struct *ball = found[i].impl->ball;
            if (alice_value_kind(found + i) != ALICE_ENCLOSED)
                continue;
            ck_assert(arb_is_finite(ball) && arb_contains_fmpq(ball, truth + i));
            mag_set_ui_2exp_si(arb_radref(ball), 1, -30);
            wrong[common][cut_short] += !arb_contains_fmpq(ball, truth + i);
        }
        alice_value_vec_clear(found, count);
        alice_endings_clear(&graph);
        alice_field_clear(&field);
    }
    for (int k = 0; k < 4; k++)
        ck_assert_int_gt(wrong[k / 2][k % 2], 0);
}
END_TEST

START_TEST(closed_forms_take_the_right_values)
{
    alice_probs_t family;
    fmpq_t point, value;
    init_probs(family, "x,1-2x,x");
    init_fmpq(point, "2/7");
    fmpq_init(value);
    assert_ok(alice_probs_evaluate(p, family, point, test_ctx));
    for (slong round = 0; round < repeats(9); round++) {
        slong m = random_players(3, throws_of(round), false);
        oracle_race(truth, p, throws_of(round), allocs, m);
        assert_ok(alice_race(got + m, got + 2 * m, got, got + 3 * m, got + 3 * m + 1, family,
                             throws_of(round), allocs, m, ALICE_EXACT, test_ctx));
        for (slong i = 0; i < 3 * m + 2; i++) {
            assert_ok(alice_value_evaluate(value, got + i, point, test_ctx));
            ck_assert(fmpq_equal(value, truth + i));
        }
    }
    alice_probs_clear(family);
    fmpq_clear(point);
    fmpq_clear(value);
}
END_TEST

/* Copies of a player split her share, however many words their sets take. */
START_TEST(more_players_than_a_word_has_bits)
{
    enum {
        COPIES = 50,
        ALL = 3 * COPIES
    };
    assert_ok(alice_probs_set_str(p, "uniform:3", test_ctx));
    alice_alloc_struct *many = alice_alloc_vec_init(ALL);
    alice_value_struct *shares = alice_value_vec_init(ALL);
    for (slong j = 0; j < ALL; j++)
        assert_ok(alice_alloc_set_str(
            many + j, (const char *[]){"1,0,0", "0,2,0", "0,0,2"}[j / COPIES], test_ctx));
    assert_ok(alice_race(NULL, NULL, shares, NULL, NULL, p, ALICE_THROWS_COMMON, many, ALL,
                         ALICE_EXACT, test_ctx));
    for (slong j = 0; j < ALL; j++) {
        fmpq_set_si(truth, j < COPIES ? 17 : 5, (ulong)27 * COPIES);
        assert_value_is(shares + j, truth);
    }
    alice_alloc_vec_clear(many, ALL);
    alice_value_vec_clear(shares, ALL);
}
END_TEST

/* Leaves the greatest value in truth[0], and the allocations that attain it in `res`. */
static void exhaust(alice_list *res, slong counters, void (*value)(const alice_alloc_t, slong),
                    slong argument)
{
    alice_list all;
    assert_ok(alice_alloc_list(&all.at, &all.length, p, counters, false, 1000, test_ctx));
    for (slong i = 0; i < all.length; i++) {
        value(all.at + i, argument);
        assert_ok(alice_value_get_fmpq(truth + 1, got, test_ctx));
        int order = i == 0 ? 1 : fmpq_cmp(truth + 1, truth);
        if (order > 0) {
            alice_list_clear(res);
            fmpq_set(truth, truth + 1);
        }
        if (order >= 0)
            alice_list_push(res, all.at + i);
    }
    alice_alloc_vec_clear(all.at, all.length);
}

static slong opponents_of(slong round)
{
    return 1 + round / 3 % (throws_of(round) == ALICE_THROWS_COMMON ? 4 : 2);
}

static void exact_share(const alice_alloc_t a, slong round)
{
    alice_alloc_copy(allocs, a);
    assert_ok(alice_race(NULL, NULL, got, NULL, NULL, p, throws_of(round), allocs,
                         opponents_of(round) + 1, ALICE_EXACT, test_ctx));
}

START_TEST(replies_match_a_list_of_all)
{
    for (slong round = 0; round < repeats(300); round++) {
        slong boxes = random_between(1, throws_of(round) == ALICE_THROWS_COMMON ? 4 : 3);
        slong counters = random_between(0, 4), length;
        random_boxes(boxes, round % 5 > 0);
        for (slong j = 1; j <= opponents_of(round); j++)
            random_alloc(allocs + j, boxes, random_between(1, 3));
        /* A pile in every box leaves a reply little room, or none. */
        for (slong j = 1; j <= opponents_of(round) && round % 7 < 3; j++)
            for (slong i = 0; i < boxes && j <= boxes; i++)
                allocs[j].counts[i] = i == j - 1 ? random_between(1, 3) : 0;
        alice_list expected = {0};
        exhaust(&expected, counters, exact_share, round);
        alice_alloc_struct *optimal;
        assert_ok(alice_reply(&optimal, &length, got, p, throws_of(round), counters, allocs + 1,
                              opponents_of(round), ALICE_EXACT, test_ctx));
        assert_value_is(got, truth);
        ck_assert_int_eq(length, expected.length);
        for (slong i = 0; i < length; i++)
            ck_assert_int_eq(alice_alloc_order(optimal + i, expected.at + i), 0);
        alice_alloc_vec_clear(optimal, length);
        alice_list_clear(&expected);
    }
}
END_TEST

/* With few bits the truncations are large, and with many the scores are sharp. */
START_TEST(scores_against_a_crowd_enclose_the_shares)
{
    for (slong round = 0; round < repeats(40); round++) {
        slong boxes = random_between(2, 3), bits = round % 2 ? ALICE_TREE_BITS : 6;
        random_boxes(boxes, 1);
        slong m = random_players(boxes, ALICE_THROWS_COMMON, false);
        oracle_race(truth, p, ALICE_THROWS_COMMON, allocs, m);
        alice_boxes order;
        alice_tree tree;
        assert_ok(alice_boxes_init(&order, p, ALICE_COMMON, test_ctx));
        assert_ok(alice_tree_init_crowd(&tree, &order, alice_alloc_total(allocs),
                                        &(alice_list){allocs + 1, m - 1}, bits, test_ctx));
        double lower, upper, share = fmpq_get_d(truth);
        alice_tree_score(&lower, &upper, &tree, allocs);
        ck_assert(lower < share && share < upper && upper - lower < ldexp(256, -(int)bits));
        alice_tree_clear(&tree);
        alice_boxes_clear(&order);
    }
}
END_TEST

static void exact_cdf(const alice_alloc_t a, slong throws)
{
    assert_ok(alice_cdf(got, NULL, p, a, &throws, 1, ALICE_EXACT, test_ctx));
}

START_TEST(the_likeliest_in_time_match_a_list_of_all)
{
    fmpz_t count;
    fmpz_init(count);
    for (slong round = 0; round < repeats(80); round++) {
        slong counters = random_between(0, 7), length;
        slong throws = random_between(0, (slong[]){10, 30, 100, 1500}[round % 4]);
        random_boxes(random_between(1, 4), round % 5 > 0);
        alice_list expected = {0};
        exhaust(&expected, counters, exact_cdf, throws);
        alice_alloc_struct *optimal;
        assert_ok(alice_best_within(&optimal, &length, count, got, p, counters, throws, ALICE_EXACT,
                                    test_ctx));
        assert_value_is(got, truth);
        ck_assert(fmpz_equal_si(count, expected.length));
        for (slong i = 0; i < length; i++)
            ck_assert_int_ge(alice_list_find(&expected, optimal + i), 0);
        alice_alloc_vec_clear(optimal, length);
        alice_list_clear(&expected);
    }
    fmpz_clear(count);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, every_method_for_the_cdf);
    tcase_add_test(tests, the_sum_of_the_tails_has_an_honest_error);
    tcase_add_test(tests, quantiles_at_and_beside_values_of_the_cdf);
    tcase_add_test(tests, races_of_any_players);
    tcase_add_test(tests, every_method_for_a_field);
    tcase_add_test(tests, coarse_sums_have_honest_errors);
    tcase_add_test(tests, closed_forms_take_the_right_values);
    tcase_add_test(tests, more_players_than_a_word_has_bits);
    tcase_add_test(tests, replies_match_a_list_of_all);
    tcase_add_test(tests, scores_against_a_crowd_enclose_the_shares);
    tcase_add_test(tests, the_likeliest_in_time_match_a_list_of_all);
}
