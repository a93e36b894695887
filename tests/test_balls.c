/* Critical points and cutoffs in ball arithmetic, against exact algebra; and each error bound,
 * against a case that nearly attains it. */
#include "regions/approach.h"
#include "regions/balls/advantage.h"
#include "regions/cutoffs/cell.h"
#include "support/support.h"

enum {
    DIGITS = 20,
    PREC = 256
};

typedef struct {
    const char *p;
    bool misses;
    const char *from, *to; /* or NULL */
} family;

static const family families[] = {
    {"p,1-p", false, NULL, NULL},       {"1:x^2-1", false, NULL, NULL},
    {"p*(1-p):1/5", false, NULL, NULL}, {"p/2,(1-p)/3", true, NULL, NULL},
    {"p,1-p", false, "1/2", "3"},       {"1:x:x^2", false, "1/4", "9/10"},
    {"1:x:2", false, "1", "3"},         {"p,(1-p)/2,(1-p)/2", false, "1/10", "9/10"},
    {"1:x:1:2", false, "1/2", "4"},     {"p,1/4,1/8", true, "1/20", "3/5"},
    {"3:2:x+1", false, "-1/2", "2"},
};

typedef struct {
    alice_game_t game;
    fmpq *from, *to;
} question;

static void question_init(question *res, const family *f, alice_rule rule)
{
    alice_probs_t p;
    alice_probs_init(p);
    alice_game_init(res->game);
    assert_ok(alice_probs_read(p, f->p, f->misses ? ALICE_READ_MISSES : 0, test_ctx));
    assert_ok(alice_game_set(res->game, p, NULL, rule, test_ctx));
    alice_probs_clear(p);
    res->from = f->from ? _fmpq_vec_init(2) : NULL;
    res->to = f->from ? res->from + 1 : NULL;
    if (f->from) {
        assert_ok(alice_fmpq_set_str(res->from, f->from, test_ctx));
        assert_ok(alice_fmpq_set_str(res->to, f->to, test_ctx));
    }
}

static void question_clear(question *q)
{
    alice_game_clear(q->game);
    if (q->from)
        _fmpq_vec_clear(q->from, 2);
}

/* Both are infinite, or the first holds the second and rounds as it does. */
static void assert_same_point(const alice_value_struct *found, const alice_value_struct *exact)
{
    ck_assert(!found == !exact);
    if (!found)
        return;
    char *digits;
    assert_ok(alice_value_get_decimal(&digits, exact, DIGITS, test_ctx));
    assert_value_decimal(found, DIGITS, digits);
    flint_free(digits);
    arb_ptr balls = _arb_vec_init(2);
    assert_ok(alice_value_get_arb(balls, found, WORD(4) * PREC, test_ctx));
    assert_ok(alice_value_get_arb(balls + 1, exact, WORD(4) * PREC, test_ctx));
    ck_assert(arb_overlaps(balls, balls + 1));
    _arb_vec_clear(balls, 2);
}

static bool has_only_simple_zeros(const alice_critical_t points)
{
    for (slong i = 0; i < alice_critical_zeros(points); i++)
        if (alice_critical_multiplicity(points, i) > 1)
            return false;
    return !alice_critical_is_identically_zero(points);
}

static void compare_critical(const question *q, const alice_alloc_t a, const alice_alloc_t b)
{
    alice_critical_t exact, found;
    alice_critical_init(exact);
    alice_critical_init(found);
    assert_ok(alice_critical_by(exact, q->game, a, b, q->from, q->to, DIGITS, ALICE_BY_ALGEBRA,
                                test_ctx));
    if (has_only_simple_zeros(exact)) {
        assert_ok(alice_critical_by(found, q->game, a, b, q->from, q->to, DIGITS, ALICE_BY_BALLS,
                                    test_ctx));
        ck_assert(!alice_critical_advantage(found) && !alice_critical_is_identically_zero(found));
        ck_assert_int_eq(alice_critical_zeros(found), alice_critical_zeros(exact));
        ck_assert_int_eq(alice_critical_intervals(found), alice_critical_intervals(exact));
    }
    for (slong i = 0; i < alice_critical_zeros(found); i++)
        assert_same_point(alice_critical_zero(found, i), alice_critical_zero(exact, i));
    for (slong i = 0; i < alice_critical_intervals(found); i++) {
        assert_same_point(alice_critical_from(found, i), alice_critical_from(exact, i));
        assert_same_point(alice_critical_to(found, i), alice_critical_to(exact, i));
        ck_assert_int_eq(alice_critical_sign(found, i), alice_critical_sign(exact, i));
    }
    alice_critical_clear(exact);
    alice_critical_clear(found);
}

START_TEST(zeros_match_exact_algebra)
{
    for (slong round = 0; round < repeats(3); round++) {
        question q;
        question_init(&q, families + _i, (alice_rule)(round % 3));
        slong boxes = alice_probs_boxes(alice_game_probs(q.game, 0));
        alice_alloc_struct *pair = alice_alloc_vec_init(2);
        slong first = random_between(0, boxes - 1);
        for (int k = 0; k < 2; k++)
            random_alloc(pair + k, boxes, boxes > 3 ? 1 : 6 - boxes);
        /* Neither is part of the other. */
        for (int k = 0; k < 2; k++) {
            slong box = (first + k) % boxes;
            pair[k].counts[box] = pair[!k].counts[box] + random_between(1, 2);
        }
        compare_critical(&q, pair, pair + 1);
        alice_alloc_vec_clear(pair, 2);
        question_clear(&q);
    }
}
END_TEST

static void compare_approach(const question *q, slong counters, alice_approach approach)
{
    alice_cutoffs_t exact, found;
    alice_cutoffs_init(exact);
    alice_cutoffs_init(found);
    assert_ok(alice_cutoffs_by(exact, q->game, counters, q->from, q->to, DIGITS, ALICE_BY_ALGEBRA,
                               test_ctx));
    assert_ok(
        alice_cutoffs_by(found, q->game, counters, q->from, q->to, DIGITS, approach, test_ctx));
    ck_assert_int_eq(alice_cutoffs_count(found), alice_cutoffs_count(exact));
    ck_assert_int_eq(alice_cutoffs_pieces(found), alice_cutoffs_pieces(exact));
    for (slong piece = 0; piece < alice_cutoffs_pieces(found); piece++) {
        assert_same_point(alice_cutoffs_from(found, piece), alice_cutoffs_from(exact, piece));
        assert_same_point(alice_cutoffs_to(found, piece), alice_cutoffs_to(exact, piece));
        slong i = alice_cutoffs_interval(found, piece);
        ck_assert_int_eq(i, alice_cutoffs_interval(exact, piece));
        ck_assert_int_eq(alice_cutoffs_support(found, i), alice_cutoffs_support(exact, i));
        for (slong k = 0; k < alice_cutoffs_support(found, i); k++) {
            ck_assert(alice_alloc_order(alice_cutoffs_allocation(found, i, k),
                                        alice_cutoffs_allocation(exact, i, k)) == 0);
            const alice_value_struct *chance = alice_cutoffs_probability(exact, i, k);
            bool varies = alice_value_kind(chance) != ALICE_RATIONAL;
            if (!varies || approach == ALICE_BY_BALLS)
                assert_same_point(alice_cutoffs_probability(found, i, k), varies ? NULL : chance);
        }
    }
    alice_cutoffs_clear(exact);
    alice_cutoffs_clear(found);
}

static void compare_cutoffs(const question *q, slong counters)
{
    compare_approach(q, counters, ALICE_BY_BALLS);
    compare_approach(q, counters, ALICE_BY_SCREENED_ALGEBRA);
}

START_TEST(cutoffs_match_exact_algebra)
{
    for (slong round = 0; round < repeats(3); round++) {
        question q;
        alice_rule rule = (alice_rule)(round % 3);
        question_init(&q, families + _i, rule);
        compare_cutoffs(&q, random_between(1, rule == ALICE_COMMON ? 8 : 4));
        question_clear(&q);
    }
}
END_TEST

START_TEST(the_papers_mixed_stretches_match)
{
    question q;
    question_init(&q, &(family){"p,(1-p)/2,(1-p)/2", false, "1/20", "9/10"}, ALICE_COMMON);
    compare_cutoffs(&q, 7);
    question_clear(&q);
}
END_TEST

/* The odds 4 x (1 - x) just reach 1, where one counter may as well go in either box. */
START_TEST(a_double_zero_is_undecided)
{
    matchup m;
    matchup_init(&m, "1:4*x*(1-x)", ALICE_COMMON, "1,0", "0,1");
    const fmpq from = {2, 5}, to = {3, 5};
    alice_critical_t points;
    alice_cutoffs_t cutoffs;
    alice_critical_init(points);
    alice_cutoffs_init(cutoffs);
    assert_status(
        alice_critical_by(points, m.game, m.a, m.b, &from, &to, DIGITS, ALICE_BY_BALLS, test_ctx),
        ALICE_UNDECIDED);
    assert_status(
        alice_cutoffs_by(cutoffs, m.game, 1, &from, &to, DIGITS, ALICE_BY_BALLS, test_ctx),
        ALICE_UNDECIDED);
    alice_critical_clear(points);
    alice_cutoffs_clear(cutoffs);
    matchup_clear(&m);
}
END_TEST

/* The odds pass 1 on a stretch of length 1e-6. */
START_TEST(a_very_short_stretch_is_found)
{
    alice_alloc_t a, b;
    init_alloc(a, "1,0");
    init_alloc(b, "0,1");
    for (int rule = 0; rule < 3; rule++) {
        question q;
        question_init(&q, &(family){"1:(4+4/10^12)*x*(1-x)", false, "2/5", "7/10"},
                      (alice_rule)rule);
        compare_critical(&q, a, b);
        compare_cutoffs(&q, 1);
        question_clear(&q);
    }
    alice_alloc_clear(a);
    alice_alloc_clear(b);
}
END_TEST

typedef struct {
    matchup m;
    alice_pair pair;
    fmpz_poly_q_t exact;
} study;

static void study_init(study *res, const char *p, alice_rule rule, const char *a, const char *b)
{
    matchup_init(&res->m, p, rule, a, b);
    assert_ok(alice_pair_init(&res->pair, res->m.game, res->m.a, res->m.b, test_ctx));
    alice_value_t value;
    alice_value_init(value);
    fmpz_poly_q_init(res->exact);
    assert_ok(
        alice_advantage(value, res->pair.family.game, res->m.a, res->m.b, ALICE_EXACT, test_ctx));
    assert_ok(alice_value_get_fmpz_poly_q(res->exact, value, test_ctx));
    alice_value_clear(value);
}

static void study_clear(study *self)
{
    alice_pair_clear(&self->pair);
    fmpz_poly_q_clear(self->exact);
    matchup_clear(&self->m);
}

static double size_at(const fmpz_poly_q_t f, double real, double imaginary)
{
    acb_ptr z = _acb_vec_init(3);
    acb_set_d_d(z, real, imaginary);
    arb_fmpz_poly_evaluate_acb(z + 1, f->num, z, WORD(4) * PREC);
    arb_fmpz_poly_evaluate_acb(z + 2, f->den, z, WORD(4) * PREC);
    acb_div(z, z + 1, z + 2, PREC);
    double res = hypot(arf_get_d(arb_midref(acb_realref(z)), ARF_RND_NEAR),
                       arf_get_d(arb_midref(acb_imagref(z)), ARF_RND_NEAR));
    _acb_vec_clear(z, 3);
    return res;
}

/* The bound at one point, as a multiple of the truth. */
static double size_ratio(const char *p, alice_rule rule, const char *a, const char *b, double real,
                         double imaginary, double *bound)
{
    study s;
    study_init(&s, p, rule, a, b);
    acb_t z;
    mag_t size;
    acb_init(z);
    mag_init(size);
    acb_set_d_d(z, real, imaginary);
    alice_family_size(size, &s.pair.family, s.m.a, s.m.b, z);
    *bound = mag_is_finite(size) ? mag_get_d(size) : INFINITY;
    double ratio = *bound / size_at(s.exact, real, imaginary);
    acb_clear(z);
    mag_clear(size);
    study_clear(&s);
    return ratio;
}

START_TEST(sizes_bound_the_advantage_off_the_axis)
{
    static const char *const allocs[] = {"9,1,0", "3,3,1", "0,5,2", "1,0,4"};
    double bound;
    for (slong round = 0; round < repeats(18); round++) {
        slong first = random_between(0, 3), second = (first + random_between(1, 3)) % 4;
        ck_assert(size_ratio("2:x:1", (alice_rule)(round % 3), allocs[first], allocs[second],
                             (double)random_between(1, 40) / 8, (double)random_between(0, 40) / 16,
                             &bound) >= 1);
    }
    /* On the axis, a payoff near 1, and a mean near that of one box. */
    double ratio = size_ratio("p,1-p", ALICE_COMMON, "1,0", "0,9", 0.9, 0, &bound);
    ck_assert(ratio >= 1 && ratio < 1.001);
    ratio = size_ratio("p,1-p", ALICE_EXPECTATION, "1,0", "0,9", 0.99, 0, &bound);
    ck_assert(ratio >= 1 && ratio < 1.01);
    /* Off it, the growth is that of (|p| |q| / (Re p Re q))^counters, up to a power of those. */
    ratio = size_ratio("p,1-p", ALICE_COMMON, "40,0", "0,40", 0.5, 0.5, &bound);
    ck_assert(ratio >= 1 && ratio < 20 && bound > 1e12);
    /* No race comes near the bound for separate throws, so this is the lemma's formula. */
    size_ratio("p,1-p", ALICE_SEPARATE, "3,2", "4,0", 0.5, 0.125, &bound);
    double tangent = 1.0 / 16, loss = 2 * (2 * 0.5 * tangent / 2), c = 1 - loss;
    double formula = 2 * 4 * 2 * pow(sqrt(1 + tangent) / c, 9) * 4 / (0.5 * c);
    ck_assert(bound >= formula && bound < 1.1 * formula);
}
END_TEST

/* The bound on [x, x + 2^-20] as a multiple of the second derivative at x: of a payoff, or of the
 * mean of `b` if `a` is empty. */
static double curvature_ratio(const char *p, alice_rule rule, const char *a, const char *b,
                              const fmpq_t x, double *bound)
{
    study s;
    study_init(&s, p, rule, a, b);
    const alice_alloc_struct *timed = rule == ALICE_EXPECTATION ? s.m.b : s.m.a;
    fmpq_t right;
    mag_t curvature;
    alice_game_t at;
    alice_value_t mean;
    fmpq_init(right);
    mag_init(curvature);
    alice_game_init(at);
    alice_value_init(mean);
    alice_fmpq_step_2exp(right, x, 1, -20);
    alice_family_curvature(curvature, &s.pair.family, alice_alloc_total(timed), x, right);
    assert_ok(alice_game_at(at, s.pair.family.game, x, test_ctx));
    assert_ok(
        alice_expect(NULL, mean, NULL, alice_game_probs(at, 0), timed, ALICE_EXACT, test_ctx));
    assert_ok(alice_value_get_fmpq(right, mean, test_ctx));
    for (int i = 0; i < 2; i++)
        fmpz_poly_q_derivative(s.exact, s.exact);
    *bound = mag_get_d(curvature);
    double ratio = *bound * fmpq_get_d(right) / size_at(s.exact, fmpq_get_d(x), 0);
    fmpq_clear(right);
    mag_clear(curvature);
    alice_game_clear(at);
    alice_value_clear(mean);
    study_clear(&s);
    return ratio;
}

START_TEST(curvatures_bound_second_derivatives)
{
    static const char *const allocs[] = {"4,1,1", "2,3,1", "1,1,4", "2,2,2"};
    double bound;
    fmpq_t x;
    fmpq_init(x);
    for (slong round = 0; round < repeats(18); round++) {
        slong first = random_between(0, 3), second = (first + random_between(1, 3)) % 4;
        fmpq_set_si(x, random_between(1, 40), 8);
        ck_assert(curvature_ratio("2:x:x^2", (alice_rule)(round % 3),
                                  round % 3 ? allocs[first] : "0,0,0", allocs[second], x,
                                  &bound) >= 1);
    }
    /* At p = 1/2 each |u'| is 2, and each u'' is -4. */
    fmpq_set_si(x, 1, 2);
    static const double formula[] = {8 + 6 * 4, 8, 16};
    for (int rule = 0; rule < 3; rule++) {
        double ratio =
            curvature_ratio("p,1-p", (alice_rule)rule, rule ? "4,2" : "0,0", "3,3", x, &bound);
        ck_assert(ratio >= 1 && bound >= formula[rule] && bound < 1.001 * formula[rule]);
    }
    fmpq_clear(x);
}
END_TEST

/* f(t) = t^points, whose values are all off by `noise` in the directions that hurt most at t = 1.
 */
typedef struct {
    slong points;
    double noise;
    slong *calls;
} power;

static alice_status power_ball(arb_t res, const void *data, const fmpq_t x, slong prec,
                               alice_ctx_t ctx)
{
    const power *f = data;
    arb_t noise;
    arb_init(noise);
    arb_set_fmpq(res, x, prec);
    arb_pow_ui(res, res, f->points, prec);
    arb_set_d(noise, (*f->calls)++ % 2 ? f->noise : -f->noise);
    arb_add(res, res, noise, prec);
    arb_add_error(res, noise);
    arb_clear(noise);
    return alice_poll(ctx);
}

static void power_size(mag_t res, const void *data, const acb_t rectangle)
{
    acb_get_mag(res, rectangle);
    mag_pow_ui(res, res, ((const power *)data)->points);
}

START_TEST(a_model_holds_its_function)
{
    for (slong k = 0; k < 6; k++) {
        slong calls = 0, d = 2 + k / 2;
        const power f = {d, k % 2 ? 1e6 : 0, &calls};
        const alice_analytic function = {{power_ball, NULL, &f}, power_size};
        alice_model model;
        mag_t size;
        arb_ptr one = _arb_vec_init(3), value = one + 1, slope = one + 2;
        alice_model_init(&model);
        mag_init(size);
        alice_model_place(&model, size, &function, &(fmpq){-1, 1}, &(fmpq){1, 1});
        ck_assert(mag_get_d(size) >= pow(3, (double)d));
        assert_ok(alice_model_fit(&model, &function, size, d, PREC, test_ctx));
        arb_one(one);
        arb_poly_evaluate2(value, slope, model.poly, one, PREC);
        double off = fabs(arf_get_d(arb_midref(value), ARF_RND_NEAR) - 1);
        double slope_off = fabs(arf_get_d(arb_midref(slope), ARF_RND_NEAR) - (double)d);
        /* The bound gives away a factor 2 on the nodes' product; and either Cauchy's estimate gives
         * away size / 2^d, or Markov's more than d / 2. */
        double given = 2 * (f.noise > 0 ? (double)d / 2 : mag_get_d(size) / pow(2, (double)d));
        ck_assert(mag_get_d(model.error) >= 0.999 * given * off);
        ck_assert(mag_get_d(model.error + 1) >= 0.999 * given * slope_off);
        ck_assert(mag_get_d(model.error) < 8 * given * off);
        alice_model_clear(&model);
        mag_clear(size);
        _arb_vec_clear(one, 3);
    }
}
END_TEST

static alice_course course(double left, double right, double sag)
{
    arb_ptr value = _arb_vec_init(2);
    mag_t bound;
    mag_init(bound);
    arb_set_d(value, left);
    arb_set_d(value + 1, right);
    mag_set_d(bound, sag);
    alice_course res = alice_course_of(value, bound);
    mag_clear(bound);
    _arb_vec_clear(value, 2);
    return res;
}

/* The parabolas 4 (t - c)^2 have a sag of 1, and touch 0. */
START_TEST(a_parabola_that_touches_is_unclear)
{
    for (int k = 1; k < 8; k++) {
        double c = k / 8.0, left = 4 * c * c, right = 4 * (1 - c) * (1 - c);
        ck_assert(course(left, right, 1) == ALICE_UNCLEAR);
        ck_assert(course(left, right, 0.999) == ALICE_STAYS_POSITIVE);
    }
    ck_assert(course(-1, 3, 1) == ALICE_UNCLEAR && course(-1, 3, 0.999) == ALICE_RISES);
    ck_assert(course(3, -1, 1) == ALICE_UNCLEAR && course(3, -1, 0.999) == ALICE_FALLS);
}
END_TEST

START_TEST(lopsided_odds_decide)
{
    for (slong round = 0; round < repeats(30); round++) {
        slong fewer[] = {random_between(0, 2) * 10, random_between(0, 2) * 10};
        char text[2][40];
        snprintf(text[0], sizeof text[0], "%ld,%ld", (long)(fewer[1] + random_between(1, 9)),
                 (long)fewer[0]);
        snprintf(text[1], sizeof text[1], "%ld,%ld", (long)fewer[1],
                 (long)(fewer[0] + random_between(1, 9)));
        matchup m;
        alice_pair pair;
        fmpq_t odds, advantage;
        fmpq_init(odds);
        fmpq_init(advantage);
        matchup_init(&m, "1:x", (alice_rule)(round % 3), text[0], text[1]);
        assert_ok(alice_pair_init(&pair, m.game, m.a, m.b, test_ctx));
        for (int k = 0; k < 2; k++) {
            (k ? fmpq_inv : fmpq_set)(odds, pair.lopsided.odds + k);
            assert_ok(
                alice_exact_advantage_at(advantage, pair.family.game, odds, m.a, m.b, test_ctx));
            ck_assert_int_eq(fmpq_sgn(advantage), 1 - 2 * k);
        }
        alice_pair_clear(&pair);
        matchup_clear(&m);
        fmpq_clear(odds);
        fmpq_clear(advantage);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    int count = sizeof families / sizeof *families;
    tcase_add_loop_test(tests, zeros_match_exact_algebra, 0, count);
    tcase_add_loop_test(tests, cutoffs_match_exact_algebra, 0, count);
    tcase_add_test(tests, the_papers_mixed_stretches_match);
    tcase_add_test(tests, a_double_zero_is_undecided);
    tcase_add_test(tests, a_very_short_stretch_is_found);
    tcase_add_test(tests, sizes_bound_the_advantage_off_the_axis);
    tcase_add_test(tests, curvatures_bound_second_derivatives);
    tcase_add_test(tests, a_model_holds_its_function);
    tcase_add_test(tests, a_parabola_that_touches_is_unclear);
    tcase_add_test(tests, lopsided_odds_decide);
}
