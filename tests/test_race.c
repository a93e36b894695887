/* Every method of the engine against first-step analysis. */
#include "race/enclose.h"
#include "race/problems.h"
#include "support/oracle.h"
#include "support/support.h"

enum {
    UPTO = 7,
    PMF_OUTPUTS = 2 * (UPTO + 1),
    MOST_LISTS = 4,
    MOST_METHODS = 8
};

static alice_probs_t p, q;
static alice_game_t game;
static alice_alloc_t a, b;
static alice_value_struct *got;
static fmpq *truth;

/* How often each method of each list that the present test has met has run. */
static struct tally {
    alice_problem problem;
    slong runs[MOST_METHODS];
} tallies[MOST_LISTS];

static slong *runs_of(alice_problem problem)
{
    struct tally *at = tallies;
    while (at->problem.methods && at->problem.methods != problem.methods)
        ck_assert(++at < tallies + MOST_LISTS);
    at->problem = problem;
    return at->runs;
}

static void assert_every_method_ran(void)
{
    ck_assert(tallies->problem.methods);
    for (struct tally *at = tallies; at < tallies + MOST_LISTS && at->problem.methods; at++)
        for (int k = 0; at->problem.methods[k].run; k++)
            ck_assert_msg(at->runs[k] > 0, "method %d for the %s never ran", k, at->problem.name);
}

static void set_up(void)
{
    memset(tallies, 0, sizeof tallies);
    alice_probs_init(p);
    alice_probs_init(q);
    alice_game_init(game);
    alice_alloc_init(a);
    alice_alloc_init(b);
    got = alice_value_vec_init(PMF_OUTPUTS);
    truth = _fmpq_vec_init(PMF_OUTPUTS);
}

static void tear_down(void)
{
    alice_probs_clear(p);
    alice_probs_clear(q);
    alice_game_clear(game);
    alice_alloc_clear(a);
    alice_alloc_clear(b);
    alice_value_vec_clear(got, PMF_OUTPUTS);
    _fmpq_vec_clear(truth, PMF_OUTPUTS);
}

/* Probabilities that sum to less than 1. */
static void random_misses(alice_probs_t res, slong boxes, slong least_weight)
{
    char text[100] = "";
    slong total = 6 * boxes + random_between(1, 9);
    for (slong i = 0; i < boxes; i++)
        snprintf(text + strlen(text), sizeof text - strlen(text), "%s%ld/%ld", i ? "," : "",
                 (long)random_between(i ? least_weight : 1, 6), (long)total);
    assert_ok(alice_probs_read(res, text, ALICE_READ_MISSES, test_ctx));
    ck_assert(alice_probs_has_misses(res));
}

static void random_game(slong least_weight, alice_rule rule)
{
    slong boxes = random_between(1, 4), most = boxes > 2 ? 2 : 5;
    random_probs(p, boxes, least_weight, random_between(0, 3) ? 6 : 40);
    random_probs(q, boxes, least_weight, 6);
    if (random_between(0, 2) == 0)
        random_misses(p, boxes, least_weight);
    if (random_between(0, 2) == 0)
        random_misses(q, boxes, least_weight);
    random_alloc(a, boxes, most);
    random_alloc(b, boxes, most);
    bool own = rule == ALICE_SEPARATE && random_between(0, 1);
    assert_ok(alice_game_set(game, p, own ? q : NULL, rule, test_ctx));
}

/* These write the truth in the order of a problem's outputs. */

static bool true_mean(const alice_probs_t probs, const alice_alloc_t alloc)
{
    bool finite = oracle_expect(truth + ALICE_OUT_THROWS, truth + ALICE_OUT_VARIANCE, probs, alloc);
    fmpq_sub_si(truth + ALICE_OUT_EXCESS, truth + ALICE_OUT_THROWS, alice_alloc_total(alloc));
    return finite;
}

static void true_pmf(const alice_probs_t probs)
{
    oracle_pmf(truth, probs, a, UPTO);
    for (slong r = UPTO; r >= 0; r--)
        fmpq_set(truth + 2 * r, truth + r);
    fmpq_set(truth + 1, truth);
    for (slong r = 1; r <= UPTO; r++)
        fmpq_add(truth + 2 * r + 1, truth + 2 * r - 1, truth + 2 * r);
}

static void true_payoff(const alice_game_t of)
{
    oracle_payoff(truth + ALICE_OUT_WIN, truth + ALICE_OUT_LOSS, of, a, b);
    fmpq_sub(truth + ALICE_OUT_VALUE, truth + ALICE_OUT_WIN, truth + ALICE_OUT_LOSS);
    fmpq_one(truth + ALICE_OUT_DRAW);
    fmpq_sub(truth + ALICE_OUT_DRAW, truth + ALICE_OUT_DRAW, truth + ALICE_OUT_WIN);
    fmpq_sub(truth + ALICE_OUT_DRAW, truth + ALICE_OUT_DRAW, truth + ALICE_OUT_LOSS);
}

static void assert_each_method(alice_problem problem, slong outputs)
{
    arb_t ball;
    arb_init(ball);
    slong runs = 0;
    for (const alice_method *method = problem.methods; method->run; method++)
        for (int exact = 0; exact < 2; exact++) {
            slong prec = exact ? 0 : random_between(20, 130);
            slong count = random_between(0, 1) ? outputs : random_between(1, outputs);
            if (isinf(method->work(problem.boxes, count, prec, 1e12)))
                continue;
            alice_value_struct *found = alice_value_vec_init(count);
            assert_ok(method->run(found, problem.boxes, count, prec, test_ctx));
            for (slong i = 0; i < count; i++) {
                assert_ok(alice_value_get_arb(ball, found + i, 200, test_ctx));
                if (exact)
                    assert_value_is(found + i, truth + i);
                else
                    assert_ball(ball, truth + i, prec - 10);
            }
            alice_value_vec_clear(found, count);
            runs++;
            ck_assert_int_lt(method - problem.methods, MOST_METHODS);
            runs_of(problem)[method - problem.methods]++;
        }
    ck_assert_int_ge(runs, 3);
    arb_clear(ball);
}

START_TEST(each_method_for_one_player)
{
    for (slong i = 0; i < repeats(150); i++) {
        random_game(1, ALICE_COMMON);
        alice_occupied boxes;
        alice_occupied_init(&boxes, p, a, NULL);
        if (boxes.length > 0) {
            true_mean(p, a);
            assert_each_method(alice_mean_problem(&boxes), ALICE_MEAN_OUTPUTS);
            true_pmf(p);
            assert_each_method(alice_pmf_problem(&boxes), PMF_OUTPUTS);
        }
        alice_occupied_clear(&boxes);
    }
    assert_every_method_ran();
}
END_TEST

START_TEST(each_method_for_common_throws)
{
    for (slong i = 0; i < repeats(200); i++) {
        random_game(1, ALICE_COMMON);
        alice_occupied boxes;
        alice_occupied_init(&boxes, p, a, b);
        if (boxes.length > 1 && boxes.box[0].outcome != boxes.box[1].outcome) {
            true_payoff(game);
            assert_each_method(alice_common_problem(&boxes), ALICE_RACE_OUTPUTS);
        }
        alice_occupied_clear(&boxes);
    }
    assert_every_method_ran();
}
END_TEST

static void assert_each_separate_method(void)
{
    alice_occupied players[2];
    alice_occupied_init(players, alice_game_probs(game, 0), a, NULL);
    alice_occupied_init(players + 1, alice_game_probs(game, 1), b, NULL);
    if (players[0].length > 0 && players[1].length > 0) {
        true_payoff(game);
        assert_each_method(alice_separate_problem(players), ALICE_RACE_OUTPUTS);
    }
    alice_occupied_clear(players);
    alice_occupied_clear(players + 1);
}

START_TEST(each_method_for_separate_throws)
{
    for (slong i = 0; i < repeats(100); i++) {
        random_game(1, ALICE_SEPARATE);
        assert_each_separate_method();
    }
    assert_every_method_ran();
}
END_TEST

/* Every box is occupied, so each allocation has a term that ends. It is brief for one, both or
 * neither.
 */
START_TEST(each_method_for_unequal_separate_players)
{
    for (slong i = 0; i < repeats(40); i++) {
        random_probs(p, 2, 1, i % 4 ? 5 : 100000);
        random_probs(q, 2, 1, 5);
        assert_ok(alice_game_set(game, p, q, ALICE_SEPARATE, test_ctx));
        alice_alloc_set_counts(a, (slong[]){random_between(1, 7), random_between(1, 2)}, 2);
        alice_alloc_set_counts(b, (slong[]){random_between(1, 2), random_between(1, 7)}, 2);
        assert_each_separate_method();
    }
}
END_TEST

/* Too large for the oracle, and large enough for the blocks and tails to be cut short. */
START_TEST(methods_agree_on_larger_games)
{
    for (slong i = 0; i < repeats(6); i++) {
        slong boxes = random_between(2, 4);
        random_probs(p, boxes, 1, 5);
        if (i % 3 == 2)
            random_misses(p, boxes, 3);
        random_alloc(a, boxes, 300 / (boxes * boxes) + (i % 2) * 100);
        alice_alloc_set_counts(b, a->counts, boxes);
        a->counts[0] += 3;
        b->counts[1] += 2;
        alice_occupied players[3];
        alice_occupied_init(players, p, a, NULL);
        alice_occupied_init(players + 1, p, b, NULL);
        alice_occupied_init(players + 2, p, a, b);
        const alice_problem problems[] = {alice_mean_problem(players), alice_pmf_problem(players),
                                          alice_common_problem(players + 2),
                                          alice_separate_problem(players)};
        for (int k = 0; k < 4; k++) {
            assert_ok(alice_problem_attempt(got, problems + k, 2, 0, test_ctx));
            for (int j = 0; j < 2; j++)
                assert_ok(alice_value_get_fmpq(truth + j, got + j, test_ctx));
            assert_each_method(problems[k], 2);
        }
        for (int k = 0; k < 3; k++)
            alice_occupied_clear(players + k);
    }
}
END_TEST

/* `point` is read only if the values are closed forms. */
static void assert_answers(slong count, slong digits, const fmpq *point)
{
    alice_value_t exact;
    alice_value_init(exact);
    for (slong i = 0; i < count; i++) {
        char *decimal;
        if (digits == ALICE_EXACT) {
            fmpq_t value;
            fmpq_init(value);
            assert_ok(alice_value_evaluate(value, got + i, point, test_ctx));
            alice_value_set_fmpq(exact, value);
            assert_value_is(exact, truth + i);
            fmpq_clear(value);
            continue;
        }
        alice_value_set_fmpq(exact, truth + i);
        assert_ok(alice_value_get_decimal(&decimal, exact, digits, test_ctx));
        assert_value_decimal(got + i, digits, decimal);
        flint_free(decimal);
    }
    alice_value_clear(exact);
}

static void assert_public_calls(const alice_game_t asked, const alice_game_t numeric, slong digits,
                                const fmpq *point)
{
    const alice_probs_struct *probs = alice_game_probs(asked, 0);
    assert_ok(alice_expect(got, got + 1, got + 2, probs, a, digits, test_ctx));
    if (true_mean(alice_game_probs(numeric, 0), a))
        assert_answers(ALICE_MEAN_OUTPUTS, digits, point);
    else
        ck_assert_int_eq(alice_value_kind(got + ALICE_OUT_VARIANCE), ALICE_INFINITE);

    alice_value_struct *columns = alice_value_vec_init(PMF_OUTPUTS);
    assert_ok(alice_pmf(columns, columns + UPTO + 1, probs, a, UPTO, digits, test_ctx));
    for (slong i = 0; i < PMF_OUTPUTS; i++)
        alice_value_swap(got + i, columns + i / 2 + i % 2 * (UPTO + 1));
    alice_value_vec_clear(columns, PMF_OUTPUTS);
    true_pmf(alice_game_probs(numeric, 0));
    assert_answers(PMF_OUTPUTS, digits, point);

    assert_ok(alice_payoff(got, got + 1, got + 3, got + 2, asked, a, b, digits, test_ctx));
    true_payoff(numeric);
    assert_answers(ALICE_RACE_OUTPUTS, digits, point);
    assert_ok(alice_advantage(got, asked, a, b, digits, test_ctx));
    assert_answers(1, digits, point);
}

/* Few digits make ties common. */
START_TEST(public_calls_with_zeros_and_ties)
{
    for (slong i = 0; i < repeats(400); i++) {
        random_game(0, i % 2 ? ALICE_COMMON : ALICE_SEPARATE);
        assert_public_calls(game, game, i % 3 == 0 ? ALICE_EXACT : random_between(1, 4), NULL);
    }
}
END_TEST

START_TEST(closed_forms_at_random_points)
{
    static const char *const families[][2] = {
        {"p", NULL},        {"p", "q"},
        {"1/3", "q"},       {"p,(1-p)/2,(1-p)/2", NULL},
        {"1:x:x^2", NULL},  {"p^2,2*p*(1-p),(1-p)^2", "p,0,1-p"},
        {"p1,p2,p3", NULL}, {"p1,p2,p3", "p3,p1,p2"},
        {"a:b:1", NULL},    {"1/(1+t),t/(1+t)", NULL}};
    fmpq *point = _fmpq_vec_init(3);
    for (slong i = 0; i < repeats(80); i++) {
        const char *const *family = families[i % 10];
        alice_rule rule = family[1] || random_between(0, 1) ? ALICE_SEPARATE : ALICE_COMMON;
        alice_game_t symbolic;
        init_game(symbolic, family[0], family[1], rule);
        for (int j = 0; j < 3; j++)
            fmpq_set_si(point + j, random_between(1, 9), random_between(19, 30));
        assert_ok(alice_probs_evaluate(p, alice_game_probs(symbolic, 0), point, test_ctx));
        assert_ok(alice_probs_evaluate(q, alice_game_probs(symbolic, 1), point, test_ctx));
        assert_ok(alice_game_set(game, p, family[1] ? q : NULL, rule, test_ctx));
        slong boxes = alice_probs_boxes(p);
        random_alloc(a, boxes, boxes == 2 && i % 20 == 0 ? 9 : 7 - 2 * boxes);
        random_alloc(b, boxes, boxes == 2 && i % 20 == 0 ? 9 : 8 - 2 * boxes);
        assert_public_calls(symbolic, game, ALICE_EXACT, point);
        alice_game_clear(symbolic);
    }
    _fmpq_vec_clear(point, 3);
}
END_TEST

START_TEST(closed_forms_with_misses)
{
    static const char *const families[] = {"p",     "p,q",    "p,p", "p,1/4", "p^2,2*p*(1-p)",
                                           "a,b,c", "1/(2+t)"};
    fmpq *point = _fmpq_vec_init(3);
    alice_game_t symbolic;
    alice_game_init(symbolic);
    for (slong i = 0; i < repeats(42); i++) {
        alice_rule rule = i % 2 ? ALICE_SEPARATE : ALICE_COMMON;
        assert_ok(alice_probs_read(q, families[i % 7], ALICE_READ_MISSES, test_ctx));
        assert_ok(alice_game_set(symbolic, q, NULL, rule, test_ctx));
        for (int j = 0; j < 3; j++)
            fmpq_set_si(point + j, random_between(1, 9), random_between(28, 40));
        assert_ok(alice_probs_evaluate(p, q, point, test_ctx));
        ck_assert(alice_probs_has_misses(p));
        assert_ok(alice_game_set(game, p, NULL, rule, test_ctx));
        slong boxes = alice_probs_boxes(p);
        random_alloc(a, boxes, 7 - 2 * boxes);
        random_alloc(b, boxes, 7 - 2 * boxes);
        assert_public_calls(symbolic, game, ALICE_EXACT, point);
    }
    assert_ok(alice_probs_read(p, "1/2,1/3", ALICE_READ_MISSES, test_ctx));
    assert_ok(alice_alloc_set_str(a, "2,1", test_ctx));
    assert_status(alice_two_box_excess_hyp2f1(got, p, a, 10, test_ctx), ALICE_INVALID);
    alice_game_clear(symbolic);
    _fmpq_vec_clear(point, 3);
}
END_TEST

/* Seven symbols are past the reach of one fraction, and four are within it but start as sums. */
START_TEST(sums_evaluate_and_expand_on_demand)
{
    static const char *const cases[][3] = {{"a,b,c,d,e,f,g", "2,1,1,1,1,1,0", "1,1,1,1,1,1,1"},
                                           {"a,b,c,d", "2,1,1,0", "1,1,1,1"}};
    fmpq *point = _fmpq_vec_init(7);
    for (int i = 0; i < 2; i++) {
        alice_game_t symbolic;
        init_game(symbolic, cases[i][0], NULL, ALICE_COMMON);
        for (int j = 0; j < 7; j++)
            fmpq_set_si(point + j, random_between(1, 9), 61);
        assert_ok(alice_probs_evaluate(p, alice_game_probs(symbolic, 0), point, test_ctx));
        assert_ok(alice_game_set(game, p, NULL, ALICE_COMMON, test_ctx));
        assert_ok(alice_alloc_set_str(a, cases[i][1], test_ctx));
        assert_ok(alice_alloc_set_str(b, cases[i][2], test_ctx));
        if (i == 0)
            assert_public_calls(symbolic, game, ALICE_EXACT, point);
        assert_ok(alice_advantage(got, symbolic, a, b, ALICE_EXACT, test_ctx));
        alice_game_clear(symbolic);
        ck_assert(!got->impl->form->has_whole);
        const alice_value_struct *wanted = got;
        assert_status(alice_value_expand_all(&wanted, 1, test_ctx), i ? ALICE_OK : ALICE_LIMIT);
    }
    /* Arithmetic reads the fraction, and must keep the sign. */
    true_payoff(game);
    alice_value_neg(got);
    alice_value_add_si(got, 1, 0);
    fmpq_neg(truth, truth);
    fmpq_add_si(truth, truth, 1);
    assert_answers(1, ALICE_EXACT, point);
    _fmpq_vec_clear(point, 7);
}
END_TEST

START_TEST(advantages_and_matrices)
{
    arb_t ball;
    arb_init(ball);
    alice_ctx_set_threads(test_ctx, 3);
    for (slong i = 0; i < repeats(60); i++) {
        alice_rule rule = (alice_rule)(i % 3);
        random_game(1, rule);
        if (rule == ALICE_EXPECTATION) {
            true_mean(p, a);
            fmpq_set(truth + 4, truth + ALICE_OUT_THROWS);
            assert_ok(alice_throws_arb(ball, p, a, 150, test_ctx));
            assert_ball(ball, truth + 4, 150);
            true_mean(p, b);
            fmpq_sub(truth, truth + ALICE_OUT_THROWS, truth + 4);
        } else {
            true_payoff(game);
        }
        assert_ok(alice_advantage_arb(ball, game, a, b, 150, test_ctx));
        assert_ball(ball, truth, 150);
        const alice_alloc_struct both[] = {*b, *a};
        slong digits = i % 2 ? ALICE_EXACT : 20;
        assert_ok(alice_matrix(got, game, both, 2, digits, test_ctx));
        alice_value_swap(got, got + 2);
        assert_answers(1, digits, NULL);
    }
    arb_clear(ball);
}
END_TEST

static bool cancel_at_once(void *calls, const char *stage, double fraction)
{
    (void)stage;
    (void)fraction;
    ++*(int *)calls;
    return true;
}

START_TEST(limits_and_cancellation)
{
    assert_ok(alice_probs_set_str(p, "zipf:50", test_ctx));
    random_alloc(a, 50, 10);
    assert_status(alice_expect(got, NULL, NULL, p, a, ALICE_EXACT, test_ctx), ALICE_EXACT_LIMIT);
    assert_status(alice_expect(got, NULL, NULL, p, a, 100000, test_ctx), ALICE_LIMIT);
    assert_ok(alice_expect(got, NULL, NULL, p, a, 10, test_ctx));
    alice_ctx_set_time_limit(test_ctx, 1e-9);
    assert_status(alice_expect(got, NULL, NULL, p, a, 10, test_ctx), ALICE_TIMEOUT);
    alice_ctx_set_time_limit(test_ctx, 0);
    int calls = 0;
    alice_ctx_set_progress(test_ctx, cancel_at_once, &calls);
    assert_status(alice_expect(got, NULL, NULL, p, a, 10, test_ctx), ALICE_CANCELLED);
    ck_assert_int_eq(calls, 1);
}
END_TEST

/* Release 0.1.0 answered with this effort and no less, so later ones must answer too. */
START_TEST(a_mean_at_the_limit_is_still_accepted)
{
    assert_ok(alice_probs_set_str(p, "1:1:1:1", test_ctx));
    assert_ok(alice_alloc_set_str(a, "300,200,250,100", test_ctx));
    alice_ctx_set_effort(test_ctx, 4.05e-5);
    assert_ok(alice_expect(got, NULL, NULL, p, a, ALICE_EXACT, test_ctx));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, each_method_for_one_player);
    tcase_add_test(tests, each_method_for_common_throws);
    tcase_add_test(tests, each_method_for_separate_throws);
    tcase_add_test(tests, methods_agree_on_larger_games);
    tcase_add_test(tests, each_method_for_unequal_separate_players);
    tcase_add_test(tests, public_calls_with_zeros_and_ties);
    tcase_add_test(tests, closed_forms_at_random_points);
    tcase_add_test(tests, closed_forms_with_misses);
    tcase_add_test(tests, sums_evaluate_and_expand_on_demand);
    tcase_add_test(tests, advantages_and_matrices);
    tcase_add_test(tests, limits_and_cancellation);
    tcase_add_test(tests, a_mean_at_the_limit_is_still_accepted);
}
