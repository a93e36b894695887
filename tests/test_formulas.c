/* The special-function forms of the game, against first-step analysis and the exact engine. */
#include "race/methods/two_box.h"
#include "special/beta.h"
#include "special/betainc.h"
#include "support/oracle.h"
#include "support/support.h"

enum {
    DIGITS = 25,
    BITS = 100
};

static void assert_relative(const arb_t ball, const fmpq_t truth)
{
    ck_assert(arb_contains_fmpq(ball, truth));
    ck_assert_int_ge(arb_rel_accuracy_bits(ball), BITS - 4);
}

static void assert_same_digits(const alice_value_t value, const alice_value_t truth)
{
    char *expected;
    assert_ok(alice_value_get_decimal(&expected, truth, DIGITS, test_ctx));
    assert_value_decimal(value, DIGITS, expected);
    flint_free(expected);
}

static void random_occupied(alice_alloc_t res, slong most)
{
    alice_alloc_set_counts(res, (slong[]){random_between(1, most), random_between(1, most)}, 2);
}

START_TEST(binomial_tails_enclose_the_exact_ones)
{
    fmpq *x = _fmpq_vec_init(4), *a = x + 1, *b = x + 2, *truth = x + 3;
    arb_ptr balls = _arb_vec_init(3);
    for (slong i = 0; i < repeats(200); i++) {
        slong most = i % 10 ? 40 : 3000, m = random_between(1, most), n = random_between(1, most);
        fmpq_set_si(a, m, 1);
        fmpq_set_si(b, n, 1);
        fmpq_set_si(x, i % 3 ? random_between(1, m + n - 1) : m, m + n);
        fmpq_div_2exp(x, x, i % 7 ? 0 : 70);
        if (i % 4 == 0)
            alice_fmpq_complement(x, x);
        assert_ok(alice_beta_tails_fmpq(balls, balls + 1, NULL, x, m, n, BITS, test_ctx));
        assert_ok(alice_betainc_fmpq(truth, &(alice_beta_point){a, b, x}, 1e10, test_ctx));
        assert_relative(balls, truth);
        alice_fmpq_complement(truth, truth);
        assert_relative(balls + 1, truth);
    }
    _fmpq_vec_clear(x, 4);
    _arb_vec_clear(balls, 3);
}
END_TEST

START_TEST(two_box_means_match_first_step_analysis)
{
    alice_probs_t p;
    alice_alloc_t a;
    alice_value_t value;
    fmpq *x = _fmpq_vec_init(4), *mean = x + 2;
    arb_t ball;
    alice_probs_init(p);
    alice_alloc_init(a);
    alice_value_init(value);
    arb_init(ball);
    for (slong i = 0; i < repeats(100); i++) {
        random_probs(p, 2, 1, i % 2 ? 5 : 100000);
        random_occupied(a, 12);
        ck_assert(oracle_expect(mean, x + 3, p, a));
        fmpq_sub_si(mean, mean, a->counts[0] + a->counts[1]);
        assert_ok(alice_two_box_excess_hyp2f1(value, p, a, ALICE_EXACT, test_ctx));
        assert_value_is(value, mean);
        assert_ok(alice_probs_get_fmpq(x, p, test_ctx));
        assert_ok(alice_two_box_excess_arb(ball, x, a->counts[0], a->counts[1], BITS, test_ctx));
        assert_relative(ball, mean);
    }
    alice_probs_clear(p);
    alice_alloc_clear(a);
    alice_value_clear(value);
    _fmpq_vec_clear(x, 4);
    arb_clear(ball);
}
END_TEST

START_TEST(large_two_box_means_agree_by_both_routes)
{
    static const char *const games[][2] = {{"0.4", "400000,600000"},
                                           {"0.4", "500000,500000"},
                                           {"1e-9", "3,1000000"},
                                           {"0.7", "2100,900"}};
    alice_probs_t p;
    alice_alloc_t a;
    alice_value_struct *values = alice_value_vec_init(2);
    init_probs(p, games[_i][0]);
    init_alloc(a, games[_i][1]);
    assert_ok(alice_two_box_excess_hyp2f1(values, p, a, DIGITS, test_ctx));
    assert_ok(alice_expect(values + 1, NULL, NULL, p, a, DIGITS, test_ctx));
    assert_same_digits(values, values + 1);
    alice_probs_clear(p);
    alice_alloc_clear(a);
    alice_value_vec_clear(values, 2);
}
END_TEST

START_TEST(common_throws_match_the_engine)
{
    alice_probs_t p;
    alice_game_t game;
    alice_alloc_t a, b;
    alice_value_struct *ours = alice_value_vec_init(8), *truth = ours + 4;
    fmpq_t exact;
    alice_probs_init(p);
    alice_game_init(game);
    alice_alloc_init(a);
    alice_alloc_init(b);
    fmpq_init(exact);
    for (slong i = 0; i < repeats(200); i++) {
        bool large = i % 40 == 0;
        random_probs(p, 2, 1, large ? 1000000000 : 4);
        random_alloc(a, 2, large ? 500 : 3);
        random_alloc(b, 2, large ? 500 : 3);
        assert_ok(alice_game_set(game, p, NULL, ALICE_COMMON, test_ctx));
        assert_ok(alice_payoff(truth, truth + 1, truth + 2, truth + 3, game, a, b, ALICE_EXACT,
                               test_ctx));
        assert_ok(alice_two_box_payoff_beta(ours, ours + 1, ours + 2, ours + 3, p, a, b,
                                            large ? DIGITS : ALICE_EXACT, test_ctx));
        for (int k = 0; k < 4; k++) {
            assert_same_digits(ours + k, truth + k);
            assert_ok(alice_value_get_fmpq(exact, truth + k, test_ctx));
            if (!large)
                assert_value_is(ours + k, exact);
        }
    }
    alice_probs_clear(p);
    alice_game_clear(game);
    alice_alloc_clear(a);
    alice_alloc_clear(b);
    alice_value_vec_clear(ours, 8);
    fmpq_clear(exact);
}
END_TEST

START_TEST(the_three_box_pmf_matches_first_step_analysis)
{
    alice_probs_t p;
    alice_alloc_t a;
    alice_value_t value;
    fmpq *truth = _fmpq_vec_init(7);
    alice_probs_init(p);
    alice_alloc_init(a);
    alice_value_init(value);
    for (slong i = 0; i < repeats(80); i++) {
        random_probs(p, 3, 1, 9);
        random_alloc(a, 3, 3);
        a->counts[i % 3]++;
        oracle_pmf(truth, p, a, 6);
        for (slong r = 0; r <= 6; r++) {
            assert_ok(alice_three_box_pmf_hyp2f1(value, p, a, r, ALICE_EXACT, test_ctx));
            assert_value_is(value, truth + r);
        }
    }
    alice_probs_clear(p);
    alice_alloc_clear(a);
    alice_value_clear(value);
    _fmpq_vec_clear(truth, 7);
}
END_TEST

START_TEST(three_box_decimals_survive_cancellation)
{
    alice_probs_t p;
    alice_alloc_t a;
    alice_value_struct *values = alice_value_vec_init(2);
    init_probs(p, "0.7,0.2,0.1");
    init_alloc(a, "900,1000,1100");
    assert_ok(alice_three_box_pmf_hyp2f1(values, p, a, 5, DIGITS, test_ctx));
    ck_assert_int_eq(alice_value_kind(values), ALICE_ENCLOSED);
    assert_ok(alice_three_box_pmf_hyp2f1(values + 1, p, a, 5, ALICE_EXACT, test_ctx));
    assert_same_digits(values, values + 1);
    alice_probs_clear(p);
    alice_alloc_clear(a);
    alice_value_vec_clear(values, 2);
}
END_TEST

START_TEST(games_that_do_not_suit_a_formula_are_refused)
{
    static const char *const games[][2] = {
        {"p", "1,1"}, {"1,0", "1,1"}, {"0.4", "1,0"}, {"1:1:1", "0,0,0"}, {"0.4", "1,1,1"}};
    alice_probs_t p;
    alice_alloc_t a;
    alice_value_t value;
    init_probs(p, games[_i][0]);
    init_alloc(a, games[_i][1]);
    alice_value_init(value);
    assert_status(alice_two_box_excess_hyp2f1(value, p, a, DIGITS, test_ctx), ALICE_INVALID);
    assert_status(alice_three_box_pmf_hyp2f1(value, p, a, 1, DIGITS, test_ctx), ALICE_INVALID);
    alice_probs_clear(p);
    alice_alloc_clear(a);
    alice_value_clear(value);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, binomial_tails_enclose_the_exact_ones);
    tcase_add_test(tests, two_box_means_match_first_step_analysis);
    tcase_add_loop_test(tests, large_two_box_means_agree_by_both_routes, 0, 4);
    tcase_add_test(tests, common_throws_match_the_engine);
    tcase_add_test(tests, the_three_box_pmf_matches_first_step_analysis);
    tcase_add_test(tests, three_box_decimals_survive_cancellation);
    tcase_add_loop_test(tests, games_that_do_not_suit_a_formula_are_refused, 0, 5);
}
