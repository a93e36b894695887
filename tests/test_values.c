/* Rounding, and the ways of reading a value. */
#include "support/support.h"
#include "value/decimal.h"
#include "value/value.h"

START_TEST(decimals_are_written_plainly)
{
    static const struct {
        const char *number;
        slong digits;
        const char *decimal;
    } cases[] = {{"1/8", 2, "0.12"},
                 {"3/8", 2, "0.38"},
                 {"-1/8", 2, "-0.12"},
                 {"0.99951", 3, "1.00"},
                 {"999.5", 3, "1.00e3"},
                 {"1200", 4, "1200"},
                 {"0", 9, "0"},
                 {"25", 1, "2e1"},
                 {"1/3e4", 2, "0.000033"},
                 {"-1/3e9", 2, "-3.3e-10"},
                 {"30/7", 5, "4.2857"},
                 {"1e-90000", 2, "1.0e-90000"}};
    alice_value_t value;
    alice_value_init(value);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        fmpq_t x;
        init_fmpq(x, cases[i].number);
        alice_value_set_fmpq(value, x);
        assert_value_decimal(value, cases[i].digits, cases[i].decimal);
        fmpq_clear(x);
    }
    alice_value_clear(value);
}
END_TEST

/* Short dyadic numbers are often ties, and the largest exponents take the other route. */
START_TEST(rounding_matches_mpfr)
{
    mpfr_t x;
    arb_t ball;
    alice_decimal lower, upper;
    mpfr_init2(x, 64);
    arb_init(ball);
    alice_decimal_init(&lower);
    alice_decimal_init(&upper);
    for (slong i = 0; i < repeats(3000); i++) {
        slong digits = random_between(2, 8), scale = i % 10 == 0 ? 100000000 : 8;
        bool outward = i % 3 == 0;
        mpfr_set_si_2exp(x, 2 * random_between(-999, 999) + 1, random_between(-scale, scale),
                         MPFR_RNDN);
        arf_set_mpfr(arb_midref(ball), x);
        alice_decimal_set_arb(&lower, &upper, ball, digits, outward);
        for (int side = 0; side < 2; side++) {
            const alice_decimal *got = side ? &upper : &lower;
            mpfr_exp_t exponent;
            char expected[16];
            mpfr_get_str(expected, &exponent, 10, digits, x,
                         !outward ? MPFR_RNDN
                         : side   ? MPFR_RNDU
                                  : MPFR_RNDD);
            ck_assert_int_eq(fmpz_get_si(got->mantissa), strtol(expected, NULL, 10));
            ck_assert_int_eq(fmpz_get_si(got->exponent), exponent - digits);
        }
    }
    mpfr_clear(x);
    mpfr_free_cache();
    arb_clear(ball);
    alice_decimal_clear(&lower);
    alice_decimal_clear(&upper);
}
END_TEST

START_TEST(a_wide_ball_is_undecided)
{
    arb_t ball;
    alice_value_t value;
    fmpq_t x;
    char *lower, *upper;
    int sign;
    arb_init(ball);
    alice_value_init(value);
    init_fmpq(x, "1/8");
    arb_set_str(ball, "0.12499 +/- 4e-5", 64);
    alice_value_set_arb(value, ball);
    assert_value_decimal(value, 3, "0.125");
    ck_assert(!alice_arb_can_round(ball, 2));
    assert_status(alice_value_get_decimal(&lower, value, 2, test_ctx), ALICE_UNDECIDED);
    assert_status(alice_value_cmp_fmpq(&sign, value, x, test_ctx), ALICE_UNDECIDED);
    assert_status(alice_value_get_fmpq(x, value, test_ctx), ALICE_INVALID);
    fmpq_set_si(x, 1, 7);
    assert_ok(alice_value_cmp_fmpq(&sign, value, x, test_ctx));
    ck_assert_int_eq(sign, -1);
    assert_ok(alice_value_get_bounds(&lower, &upper, value, 1, test_ctx));
    ck_assert_str_eq(lower, "1249/10000");
    ck_assert_str_eq(upper, "1251/10000");
    flint_free(lower);
    flint_free(upper);
    assert_ok(alice_fmpq_set_str(x, "1/3e2000", test_ctx));
    alice_value_set_fmpq(value, x);
    assert_ok(alice_value_get_bounds(&lower, &upper, value, 1, test_ctx));
    ck_assert_str_eq(upper, "3334e-2004");
    flint_free(lower);
    flint_free(upper);
    arb_clear(ball);
    alice_value_clear(value);
    fmpq_clear(x);
}
END_TEST

static void init_advantage(alice_value_t res, const char *p, alice_rule rule, const char *first,
                           const char *second)
{
    matchup pair;
    matchup_init(&pair, p, rule, first, second);
    alice_value_init(res);
    assert_ok(alice_advantage(res, pair.game, pair.a, pair.b, ALICE_EXACT, test_ctx));
    matchup_clear(&pair);
}

START_TEST(closed_forms_are_tidy)
{
    static const struct {
        const char *p;
        alice_rule rule;
        alice_style style;
        const char *a, *b, *text;
    } cases[] = {
        {"p", ALICE_SEPARATE, ALICE_EXPANDED, "1,0", "0,1", "(2*p-1)/(p^2-p+1)"},
        {"p", ALICE_SEPARATE, ALICE_EXPANDED, "0,1", "1,0", "-(2*p-1)/(p^2-p+1)"},
        {"p", ALICE_SEPARATE, ALICE_FACTORED, "2,0", "0,1", "(3*p^3-3*p^2+2*p-1)/(p^2-p+1)^2"},
        {"p", ALICE_SEPARATE, ALICE_EXPANDED, "2,0", "1,0", "1/(p-2)"},
        {"p", ALICE_EXPECTATION, ALICE_FACTORED, "1,0", "0,1", "(2*p-1)/(p*(1-p))"},
        {"p", ALICE_COMMON, ALICE_EXPANDED, "0,1", "1,0", "1-2*p"},
        {"p/2", ALICE_EXPECTATION, ALICE_EXPANDED, "0,0", "3,0", "6/p"},
        {"2*p", ALICE_EXPECTATION, ALICE_EXPANDED, "0,0", "3,0", "3/(2*p)"},
        {"p*q", ALICE_EXPECTATION, ALICE_EXPANDED, "0,0", "1,0", "1/(p*q)"},
        {"p1,p2,p3", ALICE_EXPECTATION, ALICE_EXPANDED, "0,0,0", "0,0,2", "2/p3"},
        {"p1,p2,p3", ALICE_COMMON, ALICE_SHORTEST, "3,0,0", "2,1,0", "2*p1^3/(p1+p2)^3-1"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        alice_value_t value;
        init_advantage(value, cases[i].p, cases[i].rule, cases[i].a, cases[i].b);
        assert_value_str(value, cases[i].style, cases[i].text);
        alice_value_clear(value);
    }
}
END_TEST

START_TEST(a_form_too_costly_to_factor_is_shortest_as_it_stands)
{
    alice_value_t value;
    char *text;
    init_advantage(value, "p", ALICE_EXPECTATION, "1,0", "0,1");
    alice_ctx_set_effort(test_ctx, 1e-15);
    assert_status(alice_value_get_str(&text, value, ALICE_FACTORED, test_ctx), ALICE_LIMIT);
    assert_value_str(value, ALICE_SHORTEST, "(2*p-1)/(p*(1-p))");
    alice_value_clear(value);
}
END_TEST

START_TEST(closed_forms_convert_to_flint_types)
{
    const char *names[] = {"p1", "p2"};
    alice_value_t value;
    fmpz_mpoly_ctx_t ring;
    alice_ratfun_t f;
    fmpz_poly_q_t dense;
    fmpq *point = _fmpq_vec_init(4);
    fmpz_mpoly_ctx_init(ring, 2, ORD_LEX);
    alice_ratfun_init(f, ring);
    fmpz_poly_q_init(dense);
    init_advantage(value, "p1,p2,p3", ALICE_COMMON, "1,0,0", "0,1,0");
    assert_ok(alice_value_get_ratfun(f, value, ring, test_ctx));
    for (int part = 0; part < 2; part++) {
        char *text = fmpz_mpoly_get_str_pretty(part ? f->den : f->num, names, ring);
        ck_assert_str_eq(text, part ? "p1+p2" : "p1-p2");
        flint_free(text);
    }
    assert_status(alice_value_get_fmpz_poly_q(dense, value, test_ctx), ALICE_INVALID);
    assert_status(alice_value_evaluate(point + 3, value, point, test_ctx), ALICE_UNDEFINED);
    _fmpq_vec_clear(point, 4);
    fmpz_poly_q_clear(dense);
    alice_ratfun_clear(f, ring);
    fmpz_mpoly_ctx_clear(ring);
    alice_value_clear(value);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, decimals_are_written_plainly);
    tcase_add_test(tests, rounding_matches_mpfr);
    tcase_add_test(tests, a_wide_ball_is_undecided);
    tcase_add_test(tests, closed_forms_are_tidy);
    tcase_add_test(tests, a_form_too_costly_to_factor_is_shortest_as_it_stands);
    tcase_add_test(tests, closed_forms_convert_to_flint_types);
}
