#include "special/beta.h"
#include "special/beta_large.h"
#include "special/connection.h"
#include "special/gamma.h"
#include "special/hyp2f1_methods.h"
#include "special/logit.h"
#include "special/series.h"
#include "support/support.h"

#include ALICE_ARB_HEADER(acb.h)
#include ALICE_ARB_HEADER(acb_hypgeom.h)
#include ALICE_ARB_HEADER(arb_hypgeom.h)

static void random_fraction(fmpq_t res, slong least, slong most, slong denominator)
{
    slong below = random_between(1, denominator);
    fmpq_set_si(res, random_between(least * below, most * below), below);
}

static void random_inside(fmpq_t res)
{
    fmpq_set_si(res, random_between(1, 999), 1000);
}

static void random_parameters(alice_gauss *g)
{
    random_fraction(g->a, -12, 12, 4);
    random_fraction(g->b, -12, 12, 4);
    do
        random_fraction(g->c, -12, 12, 4);
    while (alice_fmpq_is_pole(g->c));
}

/* Arb's own 2F1. Unflagged thirds would give it no accuracy, so the flags are set. */
static void reference(arb_t res, const alice_gauss *g)
{
    acb_ptr x = _acb_vec_init(5);
    fmpq_t difference;
    fmpq_init(difference);
    const fmpq *arguments[] = {g->a, g->b, g->c, g->z};
    for (int i = 0; i < 4; i++)
        acb_set_fmpq(x + i, arguments[i], 600);
    fmpq_sub(difference, g->a, g->b);
    int flags = alice_fmpq_is_whole(difference) ? ACB_HYPGEOM_2F1_AB : 0;
    alice_gauss_excess(difference, g);
    flags |= alice_fmpq_is_whole(difference) ? ACB_HYPGEOM_2F1_ABC : 0;
    acb_hypgeom_2f1(x + 4, x, x + 1, x + 2, x + 3, flags, 600);
    arb_set(res, acb_realref(x + 4));
    _acb_vec_clear(x, 5);
    fmpq_clear(difference);
}

/* Returns false if the reference is too poor to judge by. */
static bool check_against_reference(const arb_t ball, const alice_gauss *g, slong bits)
{
    arb_t truth;
    arb_init(truth);
    reference(truth, g);
    bool judged = arb_rel_accuracy_bits(truth) > 300;
    if (judged) {
        ck_assert(arb_overlaps(ball, truth));
        ck_assert_int_ge(arb_rel_accuracy_bits(ball), bits);
    }
    arb_clear(truth);
    return judged;
}

START_TEST(tail_bounds_hold_wherever_a_series_is_cut)
{
    alice_gauss g;
    arb_ptr balls = _arb_vec_init(4);
    alice_gauss_init(&g);
    slong finite = 0;
    for (slong i = 0; i < repeats(400); i++) {
        random_parameters(&g);
        fmpq_set_si(g.z, random_between(-90, 90), 100);
        bool slope = !alice_gauss_terminates(&g);
        slong enough = (slong)alice_gauss_sum_terms(&g, 200, slope);
        slong few = FLINT_MIN(enough, 1 + i % 40);
        assert_ok(alice_gauss_sum_arb(balls, slope ? balls + 1 : NULL, &g, enough, 250, test_ctx));
        assert_ok(alice_gauss_sum_arb(balls + 2, slope ? balls + 3 : NULL, &g, few, 250, test_ctx));
        check_against_reference(balls, &g, 50);
        ck_assert(arb_overlaps(balls, balls + 2));
        ck_assert(!slope || (arb_is_finite(balls + 1) && arb_overlaps(balls + 1, balls + 3)));
        finite += arb_is_finite(balls + 2);
    }
    ck_assert_int_gt(finite, repeats(100));
    alice_gauss_clear(&g);
    _arb_vec_clear(balls, 4);
}
END_TEST

/* In each case one part of the bound is nearly attained, or one of its conditions just fails. */
START_TEST(tail_bounds_hold_where_they_are_sharp)
{
    static const char *const cases[][4] = {
        {"1", "1", "1", "0.99"},          {"1/1000", "1", "1", "0.9"},
        {"1000", "1000", "1", "9e-7"},    {"1/1000", "1/1000", "1000", "0.9"},
        {"1000", "-1/2", "1/2", "-9e-4"}, {"1", "1", "-2.999", "-1/2"}};
    alice_gauss g;
    arb_ptr balls = _arb_vec_init(4);
    alice_gauss_init(&g);
    fmpq *arguments[] = {g.a, g.b, g.c, g.z};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        for (int k = 0; k < 4; k++)
            assert_ok(alice_fmpq_set_str(arguments[k], cases[i][k], test_ctx));
        assert_ok(alice_gauss_sum_arb(balls, balls + 1, &g, 5000, 100, test_ctx));
        ck_assert(arb_is_finite(balls) && arb_is_finite(balls + 1));
        for (slong terms = 1; terms < 6; terms++) {
            assert_ok(alice_gauss_sum_arb(balls + 2, balls + 3, &g, terms, 100, test_ctx));
            ck_assert(arb_overlaps(balls, balls + 2) && arb_overlaps(balls + 1, balls + 3));
            assert_ok(alice_gauss_sum_arb(balls + 2, NULL, &g, terms, 100, test_ctx));
            ck_assert(arb_overlaps(balls, balls + 2));
        }
    }
    alice_gauss_clear(&g);
    _arb_vec_clear(balls, 4);
}
END_TEST

/* Every later ratio, and not just the next, must leave the gap. */
START_TEST(the_gap_is_left_by_every_later_ratio)
{
    alice_gauss g;
    mag_t gap;
    alice_gauss_init(&g);
    mag_init(gap);
    for (slong i = 0; i < repeats(2000); i++) {
        random_parameters(&g);
        fmpq_set_si(g.z, random_between(1, 99), i % 3 ? 100 : 1000);
        if (i % 4 == 1)
            fmpq_neg(g.z, g.z);
        slong n = random_between(0, 14);
        alice_tail_gap(gap, &g, n, i % 2);
        double a = fmpq_get_d(g.a), b = fmpq_get_d(g.b), c = fmpq_get_d(g.c), most = 0;
        if (mag_is_zero(gap))
            continue;
        ck_assert(i % 2 == 0 || fmin(fmin(a, b), c) + n >= 1);
        for (slong k = n; k < n + 100; k++)
            most = fmax(most, fabs((a + k) * (b + k) / ((c + k) * (1 + k))));
        ck_assert(most * fabs(fmpq_get_d(g.z)) <= 1 - mag_get_d(gap) + 1e-8);
    }
    alice_gauss_clear(&g);
    mag_clear(gap);
}
END_TEST

START_TEST(a_divergent_series_envelops_the_function)
{
    alice_gauss g;
    arb_t ball;
    alice_gauss_init(&g);
    arb_init(ball);
    slong judged = 0;
    for (slong i = 0; i < repeats(200); i++) {
        random_parameters(&g);
        fmpq_add_si(g.c, g.c, 100);
        random_fraction(g.z, -3, -1, 5);
        slong terms = (slong)fmin(alice_gauss_length(&g), 1 + i % 30);
        assert_ok(alice_gauss_sum_arb(ball, NULL, &g, terms, 250, test_ctx));
        judged += arb_is_finite(ball) && check_against_reference(ball, &g, -1000);
    }
    ck_assert_int_gt(judged, repeats(80));
    alice_gauss_clear(&g);
    arb_clear(ball);
}
END_TEST

START_TEST(the_digamma_theorem_agrees_with_stirlings_series)
{
    fmpq_t at;
    arb_ptr balls = _arb_vec_init(2);
    fmpq_init(at);
    for (slong i = 0; i < repeats(100); i++) {
        random_fraction(at, -20, 20, 12);
        if (alice_fmpq_is_pole(at))
            continue;
        alice_digamma(balls, at, 4000);
        arb_set_fmpq(balls + 1, at, 300);
        arb_digamma(balls + 1, balls + 1, 300);
        ck_assert(arb_is_finite(balls + 1) && arb_overlaps(balls, balls + 1));
        ck_assert_int_gt(arb_rel_accuracy_bits(balls), 3950);
    }
    fmpq_clear(at);
    _arb_vec_clear(balls, 2);
}
END_TEST

START_TEST(the_expansion_about_one_agrees_with_arb)
{
    alice_gauss g;
    arb_t ball;
    alice_gauss_init(&g);
    arb_init(ball);
    slong judged = 0;
    for (slong i = 0; i < repeats(300); i++) {
        random_parameters(&g);
        if (i % 2) {
            fmpq_add(g.c, g.a, g.b);
            fmpq_add_si(g.c, g.c, random_between(-5, 5));
        }
        fmpq_set_si(g.z, random_between(500, 999), 1000);
        if (alice_fmpq_is_pole(g.c) || isinf(alice_connection_work(&g, 250)))
            continue;
        assert_ok(alice_connection_arb(ball, &g, 250, test_ctx));
        judged += check_against_reference(ball, &g, 100);
    }
    ck_assert_int_gt(judged, repeats(150));
    alice_gauss_clear(&g);
    arb_clear(ball);
}
END_TEST

START_TEST(balls_and_exact_values_agree_with_arb)
{
    static const char *const points[] = {"-1", "1/2", "3/4", "-3", "-8", "8/9", "-1e6", "0.9999"};
    alice_gauss g;
    arb_t ball;
    fmpq_t exact;
    alice_gauss_init(&g);
    arb_init(ball);
    fmpq_init(exact);
    slong judged = 0, rational = 0;
    for (slong i = 0; i < repeats(800); i++) {
        random_parameters(&g);
        assert_ok(alice_fmpq_set_str(g.z, points[i % 8], test_ctx));
        double budget = 1e10;
        assert_ok(alice_hyp2f1_arb(ball, &g, 120, &budget, test_ctx));
        judged += check_against_reference(ball, &g, 120);
        if (alice_hyp2f1_fmpq(exact, &g, 1e8, test_ctx) == ALICE_OK) {
            ck_assert(arb_is_finite(ball) && arb_contains_fmpq(ball, exact));
            rational++;
        }
    }
    ck_assert_int_gt(judged, repeats(700));
    ck_assert_int_gt(rational, repeats(200));
    alice_gauss_clear(&g);
    arb_clear(ball);
    fmpq_clear(exact);
}
END_TEST

static void binomial_tail(fmpq_t res, slong a, slong b, const fmpq_t x)
{
    fmpq_t term, power;
    fmpq_init(term);
    fmpq_init(power);
    fmpq_zero(res);
    for (slong k = a; k < a + b; k++) {
        fmpq_one(term);
        fmpz_bin_uiui(fmpq_numref(term), a + b - 1, k);
        fmpq_pow_si(power, x, k);
        fmpq_mul(term, term, power);
        alice_fmpq_complement(power, x);
        fmpq_pow_si(power, power, a + b - 1 - k);
        fmpq_addmul(res, term, power);
    }
    fmpq_clear(term);
    fmpq_clear(power);
}

START_TEST(whole_beta_parameters_give_the_binomial_tail_and_back)
{
    fmpq *x = _fmpq_vec_init(4), *a = x + 1, *b = x + 2, *truth = x + 3;
    alice_value_t value;
    arb_t ball;
    alice_value_init(value);
    arb_init(ball);
    for (slong i = 0; i < repeats(60); i++) {
        slong m = random_between(1, 70), n = random_between(1, 70);
        fmpq_set_si(a, m, 1);
        fmpq_set_si(b, n, 1);
        random_inside(x);
        binomial_tail(truth, m, n, x);
        assert_ok(alice_betainc(value, a, b, x, ALICE_EXACT, test_ctx));
        assert_value_is(value, truth);
        double budget = 1e10;
        assert_ok(alice_betainc_arb(ball, &(alice_beta_point){a, b, x}, 100, &budget, test_ctx));
        ck_assert(arb_contains_fmpq(ball, truth) && arb_rel_accuracy_bits(ball) >= 100);
        assert_ok(alice_betaincinv(value, a, b, truth, ALICE_EXACT, test_ctx));
        assert_value_is(value, x);
    }
    _fmpq_vec_clear(x, 4);
    alice_value_clear(value);
    arb_clear(ball);
}
END_TEST

/* A loose goal makes what is left out far larger than the rounding. */
START_TEST(a_binomial_tail_cut_early_is_enclosed)
{
    fmpq *x = _fmpq_vec_init(3), *truth = x + 1, *first = x + 2;
    arb_t odds, sum;
    arb_init(odds);
    arb_init(sum);
    for (slong i = 0; i < repeats(20); i++) {
        slong a = random_between(100, 200), b = random_between(100, 200);
        fmpq_set_si(x, a - random_between(0, 60), a + b);
        binomial_tail(truth, a, b, x);
        binomial_tail(first, a + 1, b - 1, x);
        fmpq_sub(first, truth, first);
        fmpq_div(truth, truth, first);
        alice_fmpq_complement(first, x);
        fmpq_div(x, x, first);
        arb_set_fmpq(odds, x, 100);
        assert_ok(alice_beta_sum_ratios(sum, odds, a, b, i % 10, 100, test_ctx));
        assert_ball(sum, truth, i % 10 - 1);
    }
    _fmpq_vec_clear(x, 3);
    arb_clear(odds);
    arb_clear(sum);
}
END_TEST

/* The series of positive terms is the truth. A short reach or a low goal leaves nearly all the
 * error to the far part or to the later terms. */
START_TEST(the_method_for_large_parameters_agrees_with_the_series)
{
    fmpq *a = _fmpq_vec_init(2), *b = a + 1;
    arb_ptr ball = _arb_vec_init(2), truth = ball + 1;
    alice_gauss g;
    alice_gauss_init(&g);
    for (slong i = 0; i < repeats(60); i++) {
        bool small_b = i % 5 == 0;
        slong reach = i % 3 == 1 ? 0 : 80, goal = i % 3 == 2 ? 0 : 80;
        random_fraction(a, 20000, 90000, 3);
        random_fraction(b, small_b ? 1 : 20000, small_b ? 3 : 90000, 3);
        fmpq_div_2exp(b, b, small_b);
        fmpq_one(g.a);
        fmpq_add(g.b, a, b);
        fmpq_add_si(g.c, a, 1);
        fmpq_sub_si(g.z, a, small_b ? 2000 : i % 2 * random_between(0, 3000));
        fmpq_div(g.z, g.z, g.b);
        slong terms = (slong)alice_gauss_sum_terms(&g, 200, false);
        assert_ok(alice_gauss_sum_arb(truth, NULL, &g, terms, 240, test_ctx));
        assert_ok(alice_beta_large(ball, a, b, g.z, reach, goal, test_ctx));
        ck_assert(arb_contains(ball, truth));
        ck_assert_int_ge(arb_rel_accuracy_bits(ball), FLINT_MIN(reach, goal) - 8);
    }
    alice_gauss_clear(&g);
    _arb_vec_clear(ball, 2);
    _fmpq_vec_clear(a, 2);
}
END_TEST

/* Here x is a wide ball, and the truth is summed term by term at each of its ends. */
START_TEST(a_long_binomial_tail_holds_the_error_of_its_argument)
{
    const slong a = 4000000, b = 6000000, prec = 100;
    arb_ptr x = _arb_vec_init(7), y = x + 1, tail = x + 2, mass = x + 3, odds = x + 4;
    arb_ptr truth = x + 5, ball = x + 6;
    arb_set_d(x, 0.4 - 1e-5);
    mag_set_d(arb_radref(x), 0x1p-50);
    arb_sub_ui(y, x, 1, prec);
    arb_neg(y, y);
    assert_ok(alice_beta_tails_arb(ball, NULL, NULL, x, y, a, b, 40, test_ctx));
    ck_assert_int_ge(arb_rel_accuracy_bits(ball), 20);
    for (int end = -1; end <= 1; end += 2) {
        arb_set_d(x, 0.4 - 1e-5 + end * 0x1p-50);
        arb_sub_ui(y, x, 1, prec);
        arb_neg(y, y);
        assert_ok(alice_beta_tails_arb(tail, NULL, mass, x, y, a, b, 60, test_ctx));
        arb_div(odds, x, y, prec);
        assert_ok(alice_beta_sum_ratios(truth, odds, a, b, prec, 2 * prec, test_ctx));
        arb_mul(truth, truth, mass, prec);
        arb_div(truth, truth, y, prec);
        arb_div_si(truth, truth, a, prec);
        ck_assert(arb_contains(ball, truth) && arb_overlaps(tail, truth));
        ck_assert(arb_rel_accuracy_bits(tail) >= 60 && arb_rel_accuracy_bits(truth) >= 60);
    }
    _arb_vec_clear(x, 7);
}
END_TEST

/* The second is the normal tail at 2. */
START_TEST(huge_beta_parameters_have_their_digits)
{
    static const char *const cases[][4] = {
        {"3.1622776601699636e16", "3.130654883566682e18", "0.010000000000005001",
         "0.499999989261325"},
        {"2e200", "2e200", "1/2-1e-100/2", "0.0227501319481792"},
        {"1e40", "1", "1/10", "1.00000000000000e-10000000000000000000000000000000000000000"}};
    alice_value_t value;
    alice_value_init(value);
    for (int i = 0; i < 3; i++) {
        fmpq x[3];
        for (int k = 0; k < 3; k++)
            init_fmpq(x + k, cases[i][k]);
        assert_ok(alice_betainc(value, x, x + 1, x + 2, 15, test_ctx));
        assert_value_decimal(value, 15, cases[i][3]);
        for (int k = 0; k < 3; k++)
            fmpq_clear(x + k);
    }
    alice_value_clear(value);
}
END_TEST

/* The sign of I_x(a, b) - y at an end of the ball. */
static int side_of_target(const arb_t ball, bool upper, const fmpq_t a, const fmpq_t b,
                          const fmpq_t y)
{
    arf_t end;
    fmpq_t x;
    alice_value_t image;
    arf_init(end);
    fmpq_init(x);
    alice_value_init(image);
    (upper ? arb_get_ubound_arf : arb_get_lbound_arf)(end, ball, 200);
    arf_get_fmpq(x, end);
    int sign = 1;
    if (fmpq_cmp_ui(x, 1) < 0) {
        assert_ok(alice_betainc(image, a, b, x, 120, test_ctx));
        assert_ok(alice_value_cmp_fmpq(&sign, image, y, test_ctx));
    }
    arf_clear(end);
    fmpq_clear(x);
    alice_value_clear(image);
    return sign;
}

START_TEST(the_inverse_brackets_its_target)
{
    fmpq *y = _fmpq_vec_init(3), *a = y + 1, *b = y + 2;
    alice_value_t root;
    arb_t ball;
    alice_value_init(root);
    arb_init(ball);
    for (slong i = 0; i < repeats(150); i++) {
        fmpq_set_si(a, random_between(1, 400), random_between(1, i % 3 ? 7 : 3000));
        fmpq_set_si(b, random_between(1, 400), random_between(1, i % 4 ? 7 : 3000));
        fmpq_mul_2exp(a, a, i % 7 < 2 ? 90 : 0);
        fmpq_mul_2exp(b, b, i % 7 == 1 || i % 7 == 2 ? 80 : 0);
        random_inside(y);
        fmpq_div_2exp(y, y, i % 5 ? 0 : 100);
        if (i % 2)
            alice_fmpq_complement(y, y);
        assert_ok(alice_betaincinv(root, a, b, y, 20, test_ctx));
        assert_ok(alice_value_get_arb(ball, root, 100, test_ctx));
        ck_assert_int_ge(arb_rel_accuracy_bits(ball), 66);
        ck_assert_int_le(side_of_target(ball, false, a, b, y), 0);
        ck_assert_int_ge(side_of_target(ball, true, a, b, y), 0);
    }
    _fmpq_vec_clear(y, 3);
    alice_value_clear(root);
    arb_clear(ball);
}
END_TEST

static void logistic(arb_t res, const arb_t u)
{
    arb_neg(res, u);
    arb_exp(res, res, 400);
    arb_add_ui(res, res, 1, 400);
    arb_inv(res, res, 400);
}

/* I at the exact logit u, as a tight ball. */
static void betainc_at_logit(arb_t res, const fmpq_t a, const fmpq_t b, const arb_t u)
{
    arb_ptr x = _arb_vec_init(3);
    logistic(x, u);
    arb_set_fmpq(x + 1, a, 400);
    arb_set_fmpq(x + 2, b, 400);
    arb_hypgeom_beta_lower(res, x + 1, x + 2, x, 1, 400);
    ck_assert_int_gt(arb_rel_accuracy_bits(res), 150);
    _arb_vec_clear(x, 3);
}

static void random_shape(fmpq_t res, slong most)
{
    fmpq_set_si(res, random_between(1, 7 * most), 7);
}

/* These two work at sizes of error that the guard bits of a whole call would hide. */
START_TEST(the_left_end_is_as_near_as_it_claims)
{
    fmpq *y = _fmpq_vec_init(3), *a = y + 1, *b = y + 2;
    arb_ptr u = _arb_vec_init(3), image = u + 1, start = u + 2;
    mag_t error;
    mag_init(error);
    for (slong i = 0; i < repeats(60); i++) {
        random_shape(a, 3);
        random_shape(b, i % 2 ? 1 : 200);
        arb_set_si(u, -random_between(10, 30));
        betainc_at_logit(image, a, b, u);
        arf_get_fmpq(y, arb_midref(image));
        double budget = 1e10;
        assert_ok(alice_logit_left_end(start, error, &(alice_beta_point){a, b, y}, 100, &budget,
                                       test_ctx));
        ck_assert(mag_cmp_2exp_si(error, 0) < 0 && arb_lt(start, u));
        arb_add_error_mag(start, error);
        ck_assert(arb_contains(start, u));
        assert_ok(alice_betaincinv_arb(start, &(alice_beta_point){a, b, y}, 8, &budget, test_ctx));
        logistic(u, u);
        ck_assert(arb_contains(start, u) && arb_rel_accuracy_bits(start) >= 8);
    }
    _fmpq_vec_clear(y, 3);
    _arb_vec_clear(u, 3);
    mag_clear(error);
}
END_TEST

START_TEST(a_logit_is_enclosed_from_near_or_not_at_all)
{
    fmpq *a = _fmpq_vec_init(4), *b = a + 1, *x = a + 2, *y = a + 3;
    arb_ptr u = _arb_vec_init(5), root = u + 1, gap = u + 2, mass = u + 3, ball = u + 4;
    slong finite = 0;
    for (slong i = 0; i < repeats(300); i++) {
        random_shape(a, 4);
        random_shape(b, 4);
        arb_set_d(root, (double)random_between(-400, 400) / 64);
        arb_set_d(u, ldexp((double)(2 * random_between(-32, 31) + 1), (int)(-3 - i % 8)));
        arb_add(u, u, root, 100);
        if (i % 5 == 0)
            arb_set_si(root, -1000);
        betainc_at_logit(gap, a, b, root);
        betainc_at_logit(ball, a, b, u);
        arb_sub(gap, gap, ball, 200);
        double budget = 1e10;
        logistic(ball, u);
        arf_get_fmpq(x, arb_midref(ball));
        alice_fmpq_complement(y, x);
        assert_ok(alice_beta_reciprocal(mass, a, b, 200, &budget, test_ctx));
        alice_arb_mul_power(mass, x, a, 200);
        alice_arb_mul_power(mass, y, b, 200);
        alice_logit_shift(ball, &(alice_beta_point){a, b, x}, gap, mass, 200);
        arb_add(ball, ball, u, 200);
        ck_assert(arb_contains(ball, root));
        finite += arb_is_finite(ball);
    }
    ck_assert_int_gt(finite, repeats(80));
    _fmpq_vec_clear(a, 4);
    _arb_vec_clear(u, 5);
}
END_TEST

START_TEST(a_call_says_why_it_has_no_answer)
{
    fmpq_t third, half;
    alice_value_t value;
    init_fmpq(third, "1/3");
    init_fmpq(half, "1/2");
    alice_value_init(value);
    assert_status(alice_hyp2f1(value, third, third, half, half, ALICE_EXACT, test_ctx),
                  ALICE_EXACT_LIMIT);
    assert_status(alice_betainc(value, third, third, third, -1, test_ctx), ALICE_INVALID);
    alice_ctx_cancel(test_ctx);
    assert_status(alice_hyp2f1(value, third, third, half, half, 10, test_ctx), ALICE_CANCELLED);
    assert_status(alice_betaincinv(value, third, half, half, 10, test_ctx), ALICE_CANCELLED);
    fmpq_clear(third);
    fmpq_clear(half);
    alice_value_clear(value);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, tail_bounds_hold_wherever_a_series_is_cut);
    tcase_add_test(tests, tail_bounds_hold_where_they_are_sharp);
    tcase_add_test(tests, the_gap_is_left_by_every_later_ratio);
    tcase_add_test(tests, a_divergent_series_envelops_the_function);
    tcase_add_test(tests, the_digamma_theorem_agrees_with_stirlings_series);
    tcase_add_test(tests, the_expansion_about_one_agrees_with_arb);
    tcase_add_test(tests, balls_and_exact_values_agree_with_arb);
    tcase_add_test(tests, whole_beta_parameters_give_the_binomial_tail_and_back);
    tcase_add_test(tests, a_binomial_tail_cut_early_is_enclosed);
    tcase_add_test(tests, the_method_for_large_parameters_agrees_with_the_series);
    tcase_add_test(tests, a_long_binomial_tail_holds_the_error_of_its_argument);
    tcase_add_test(tests, huge_beta_parameters_have_their_digits);
    tcase_add_test(tests, the_inverse_brackets_its_target);
    tcase_add_test(tests, the_left_end_is_as_near_as_it_claims);
    tcase_add_test(tests, a_logit_is_enclosed_from_near_or_not_at_all);
    tcase_add_test(tests, a_call_says_why_it_has_no_answer);
}
