/* Critical points, against first-step analysis on a grid. */
#include "support/oracle.h"
#include "support/support.h"

static void true_advantage(fmpq_t res, const alice_game_t family, const fmpq_t x,
                           const alice_alloc_t a, const alice_alloc_t b)
{
    alice_probs_t p;
    alice_game_t game;
    fmpq_t other, variance;
    alice_probs_init(p);
    alice_game_init(game);
    fmpq_init(other);
    fmpq_init(variance);
    assert_ok(alice_probs_evaluate(p, alice_game_probs(family, 0), x, test_ctx));
    assert_ok(alice_game_set(game, p, NULL, alice_game_rule(family), test_ctx));
    if (alice_game_rule(game) == ALICE_EXPECTATION)
        ck_assert(oracle_expect(res, variance, p, b) && oracle_expect(other, variance, p, a));
    else
        oracle_payoff(res, other, game, a, b);
    fmpq_sub(res, res, other);
    alice_probs_clear(p);
    alice_game_clear(game);
    fmpq_clear(other);
    fmpq_clear(variance);
}

static int compare(const alice_value_t value, const fmpq_t x)
{
    int sign;
    assert_ok(alice_value_cmp_fmpq(&sign, value, x, test_ctx));
    return sign;
}

static int claimed_sign(const alice_critical_t points, const fmpq_t x)
{
    for (slong i = 0; i < alice_critical_intervals(points); i++) {
        const alice_value_struct *from = alice_critical_from(points, i);
        const alice_value_struct *to = alice_critical_to(points, i);
        if ((!from || compare(from, x) < 0) && (!to || compare(to, x) > 0))
            return alice_critical_sign(points, i);
    }
    return 0;
}

static slong extrema_before(const alice_critical_t points, const fmpq_t x)
{
    slong count = 0;
    while (count < alice_critical_extrema(points) &&
           compare(alice_critical_at(points, count), x) < 0)
        count++;
    return count;
}

/* Between two points with no extremum between them, the advantage heads for the next extremum. */
static void assert_grid(const alice_critical_t points, const alice_game_t game,
                        const alice_alloc_t a, const alice_alloc_t b)
{
    fmpq *x = _fmpq_vec_init(3), *value = x + 1, *previous = x + 2;
    for (slong k = 1, passed = -1; k < 12; k++) {
        fmpq_set_si(x, k, 12);
        true_advantage(value, game, x, a, b);
        ck_assert_int_eq(claimed_sign(points, x), fmpq_sgn(value));
        slong next = extrema_before(points, x), count = alice_critical_extrema(points);
        if (next == passed && next < count) {
            slong direction = alice_critical_is_maximum(points, next) ? 1 : -1;
            ck_assert_int_gt(direction * fmpq_cmp(value, previous), 0);
            ck_assert_int_ge(direction * compare(alice_critical_value(points, next), value), 0);
        } else if (next == passed && count > 0) {
            ck_assert_int_eq(fmpq_cmp(value, previous) < 0,
                             alice_critical_is_maximum(points, count - 1));
        }
        passed = next;
        fmpq_swap(previous, value);
    }
    _fmpq_vec_clear(x, 3);
}

START_TEST(signs_and_slopes_match_the_oracle)
{
    static const char *const families[] = {"p", "p,(1-p)/2,(1-p)/2", "1:x:x^2",
                                           "p^2,2*p*(1-p),(1-p)^2"};
    alice_alloc_t a, b;
    alice_critical_t points;
    alice_alloc_init(a);
    alice_alloc_init(b);
    alice_critical_init(points);
    for (slong i = 0; i < repeats(72); i++) {
        alice_game_t game;
        init_game(game, families[i % 4], NULL, (alice_rule)(i % 3));
        slong boxes = alice_probs_boxes(alice_game_probs(game, 0));
        random_alloc(a, boxes, 8 - 2 * boxes);
        random_alloc(b, boxes, 8 - 2 * boxes);
        assert_ok(alice_critical(points, game, a, b, i % 5 ? ALICE_EXACT : 10, test_ctx));
        assert_grid(points, game, a, b);
        alice_game_clear(game);
    }
    alice_alloc_clear(a);
    alice_alloc_clear(b);
    alice_critical_clear(points);
}
END_TEST

static void init_critical(alice_critical_t res, const char *p, alice_rule rule, const char *first,
                          const char *second)
{
    matchup pair;
    matchup_init(&pair, p, rule, first, second);
    alice_critical_init(res);
    assert_ok(alice_critical(res, pair.game, pair.a, pair.b, ALICE_EXACT, test_ctx));
    matchup_clear(&pair);
}

START_TEST(the_quintic)
{
    alice_critical_t points;
    init_critical(points, "p", ALICE_SEPARATE, "2,0", "1,1");
    ck_assert(alice_critical_zeros(points) == 1 && alice_critical_extrema(points) == 1);
    assert_value_decimal(alice_critical_zero(points, 0), 21, "0.643387040153420820598");
    assert_value_str(alice_critical_zero(points, 0), ALICE_POLYNOMIAL, "p^5-4*p^3+3*p^2-2*p+1");
    assert_value_decimal(alice_critical_at(points, 0), 18, "0.225148328497609937");
    assert_value_decimal(alice_critical_value(points, 0), 18, "-0.542910311223902089");
    alice_critical_clear(points);
}
END_TEST

/* The two values share their polynomial, and a copy must outlive the result. */
START_TEST(conjugate_extrema_have_one_polynomial)
{
    alice_critical_t points;
    alice_value_t last;
    fmpz_poly_t first, second;
    arb_t ball;
    alice_value_init(last);
    fmpz_poly_init(first);
    fmpz_poly_init(second);
    arb_init(ball);
    init_critical(points, "p", ALICE_SEPARATE, "5,2", "4,3");
    ck_assert_int_eq(alice_critical_extrema(points), 2);
    assert_ok(alice_value_get_minpoly(first, alice_critical_value(points, 0), test_ctx));
    alice_value_set(last, alice_critical_value(points, 1));
    alice_critical_clear(points);
    assert_ok(alice_value_get_arb(ball, last, 4000, test_ctx));
    arb_fmpz_poly_evaluate_arb(ball, first, ball, 4000);
    ck_assert(arb_contains_zero(ball) && mag_cmp_2exp_si(arb_radref(ball), -1000) < 0);
    alice_ctx_set_effort(test_ctx, 1e-12);
    assert_ok(alice_value_get_minpoly(second, last, test_ctx));
    ck_assert(fmpz_poly_equal(first, second));
    alice_value_clear(last);
    fmpz_poly_clear(first);
    fmpz_poly_clear(second);
    arb_clear(ball);
}
END_TEST

START_TEST(degenerate_advantages)
{
    alice_critical_t points;
    init_critical(points, "2*p*(1-p)", ALICE_COMMON, "1,0", "0,1");
    ck_assert(alice_critical_zeros(points) == 1 && alice_critical_multiplicity(points, 0) == 2);
    assert_value_str(alice_critical_zero(points, 0), ALICE_EXPANDED, "1/2");
    assert_value_str(alice_critical_value(points, 0), ALICE_EXPANDED, "0");
    alice_critical_clear(points);

    init_critical(points, "1/2+p^3", ALICE_COMMON, "1,0", "0,1");
    ck_assert(alice_critical_multiplicity(points, 0) == 3 && alice_critical_extrema(points) == 0);
    assert_value_str(alice_critical_to(points, 1), ALICE_POLYNOMIAL, "2*p^3-1");
    alice_critical_clear(points);

    /* The set has two pieces, and the zero at their common end is not in it. */
    init_critical(points, "p^2:p^2*2:1", ALICE_SEPARATE, "1,0,0", "0,1,0");
    ck_assert(alice_critical_zeros(points) == 0 && alice_critical_intervals(points) == 2);
    ck_assert(!alice_critical_from(points, 0) && !alice_critical_to(points, 1));
    alice_critical_clear(points);

    init_critical(points, "p,(1-p)/2,(1-p)/2", ALICE_SEPARATE, "1,2,0", "1,0,2");
    ck_assert(alice_critical_is_identically_zero(points) && alice_critical_zeros(points) == 0);
    alice_critical_clear(points);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, signs_and_slopes_match_the_oracle);
    tcase_add_test(tests, the_quintic);
    tcase_add_test(tests, conjugate_extrema_have_one_polynomial);
    tcase_add_test(tests, degenerate_advantages);
}
