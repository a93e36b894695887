/* Each error bound of the engine, in a setting where no other is large enough to cover for it. */
#include "race/methods/cdf_block.h"
#include "race/methods/quadrature.h"
#include "race/methods/separate_sums.h"
#include "race/problems.h"
#include "special/poisson.h"
#include "support/oracle.h"
#include "support/support.h"

typedef struct {
    alice_probs_t p;
    alice_alloc_t a;
    alice_occupied boxes;
} player;

static void player_init(player *self, const char *p, const char *a)
{
    init_probs(self->p, p);
    init_alloc(self->a, a);
    alice_occupied_init(&self->boxes, self->p, self->a, NULL);
}

static void player_clear(player *self)
{
    alice_occupied_clear(&self->boxes);
    alice_probs_clear(self->p);
    alice_alloc_clear(self->a);
}

/* At low precision the first chances are too small for the fixed point, so only the error bound
 * keeps them in their balls. */
START_TEST(windows_hold_chances_that_they_round_away)
{
    enum {
        COUNTERS = 100,
        PREC = 10
    };
    player one;
    player_init(&one, "1:1", "100,0");
    slong length = alice_cdf_block_length(COUNTERS, PREC);
    arb_ptr cleared = _arb_vec_init(length);
    fmpq *masses = _fmpq_vec_init(length);
    assert_ok(alice_cdf_block(cleared, &one.boxes, COUNTERS, PREC, test_ctx));
    oracle_pmf(masses, one.p, one.a, length - 1);
    for (slong r = 0; r < length; r++) {
        if (r > 0)
            fmpq_add(masses + r, masses + r, masses + r - 1);
        assert_ball(cleared + r, masses + r, PREC);
    }
    _fmpq_vec_clear(masses, length);
    _arb_vec_clear(cleared, length);
    player_clear(&one);
}
END_TEST

/* Boxes that are all but certainly clear are merged, so both allocations have the same series. What
 * that leaves out is too small to push the truth from a ball, so this looks at the radii. */
START_TEST(windows_count_each_box_that_they_take_as_clear)
{
    enum {
        THROWS = 2000,
        PREC = 10
    };
    static const char *const allocations[] = {"1,0,0", "1,1,1"};
    slong length = alice_cdf_block_length(THROWS, PREC);
    arb_ptr cleared = _arb_vec_init(2 * length);
    for (int i = 0; i < 2; i++) {
        player one;
        player_init(&one, "1:1:1", allocations[i]);
        assert_ok(alice_cdf_block(cleared + i * length, &one.boxes, THROWS, PREC, test_ctx));
        player_clear(&one);
    }
    ck_assert(arf_equal(arb_midref(cleared), arb_midref(cleared + length)));
    ck_assert_int_lt(mag_cmp(arb_radref(cleared), arb_radref(cleared + length)), 0);
    _arb_vec_clear(cleared, 2 * length);
}
END_TEST

/* P(N >= 1) = 1 - exp(-100). No term is summed, so the whole of exp(-100) is the tail's bound. */
START_TEST(a_poisson_tail_holds_the_terms_that_it_skips)
{
    arb_ptr mean = _arb_vec_init(4), mass = mean + 1, tail = mean + 2, expected = mean + 3;
    fmpq_t exact_mean;
    init_fmpq(exact_mean, "100");
    arb_set_si(mean, 100);
    alice_poisson_mass_fmpq(mass, 1, exact_mean, 30);
    alice_poisson_tail(tail, 1, mean, mass, 30);
    arb_neg(expected, mean);
    arb_expm1(expected, expected, 400);
    arb_neg(expected, expected);
    ck_assert(arb_contains(tail, expected));
    ck_assert_int_ge(arb_rel_accuracy_bits(tail), 28);
    fmpq_clear(exact_mean);
    _arb_vec_clear(mean, 4);
}
END_TEST

/* With a fine step nearly all the error is in the tails. For one box both bounds are so tight that
 * neither can cover for the other. */
START_TEST(quadrature_holds_the_nodes_that_it_skips)
{
    static const char *const allocations[] = {"1,0", "4,0", "30,0", "3,2"};
    enum {
        FINE = 400
    };
    arb_t ball;
    fmpq *truth = _fmpq_vec_init(2);
    arb_init(ball);
    for (int i = 0; i < 8; i++) {
        player one;
        player_init(&one, "1:2", allocations[i / 2]);
        oracle_expect(truth, truth + 1, one.p, one.a);
        if (i % 2 == 0)
            fmpq_one(truth);
        const alice_integrand integrand = {NULL, i % 2};
        assert_ok(alice_quadrature(ball, &integrand, 1, &one.boxes, FINE, 12, test_ctx));
        assert_ball(ball, truth, 12);
        const alice_integrand weighted = {(slong[]){1000, 1000}, i % 2};
        assert_ok(alice_quadrature(ball, &weighted, 1, &one.boxes, FINE, 12, test_ctx));
        fmpq_mul_si(truth, truth, 1000);
        assert_ball(ball, truth, 12);
        player_clear(&one);
    }
    arb_clear(ball);
    _fmpq_vec_clear(truth, 2);
}
END_TEST

/* The series starts late, so the races that it misses are far from negligible. */
START_TEST(the_series_holds_the_races_that_end_before_it)
{
    player first, second;
    player_init(&first, "1:1", "6,0");
    player_init(&second, "1:1", "4,3");
    const alice_occupied players[] = {first.boxes, second.boxes};
    alice_game_t game;
    init_game(game, "1:1", NULL, ALICE_SEPARATE);
    fmpq *truth = _fmpq_vec_init(2);
    oracle_payoff(truth, truth + 1, game, first.a, second.a);
    alice_value_struct *found = alice_value_vec_init(ALICE_RACE_OUTPUTS);
    arb_t ball;
    arb_init(ball);
    assert_ok(alice_separate_series_from(found, players, ALICE_RACE_OUTPUTS, 6, 60, test_ctx));
    for (int i = 0; i < 2; i++) {
        assert_ok(alice_value_get_arb(ball, found + ALICE_OUT_WIN + i, 100, test_ctx));
        assert_ball(ball, truth + i, 5);
    }
    arb_clear(ball);
    alice_value_vec_clear(found, ALICE_RACE_OUTPUTS);
    _fmpq_vec_clear(truth, 2);
    alice_game_clear(game);
    player_clear(&first);
    player_clear(&second);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, windows_hold_chances_that_they_round_away);
    tcase_add_test(tests, windows_count_each_box_that_they_take_as_clear);
    tcase_add_test(tests, a_poisson_tail_holds_the_terms_that_it_skips);
    tcase_add_test(tests, quadrature_holds_the_nodes_that_it_skips);
    tcase_add_test(tests, the_series_holds_the_races_that_end_before_it);
}
