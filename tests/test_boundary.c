#include "support/support.h"

#include <alice/boundary.h>

#include "regions/boundary/bernstein.h"
#include "regions/boundary/chord.h"
#include "support/oracle.h"
#include "value/value.h"

static const alice_rule rules[] = {ALICE_EXPECTATION, ALICE_COMMON, ALICE_SEPARATE};

typedef struct {
    alice_rule rule;
    alice_alloc_t a, b;
    alice_boundary_t tie;
} tie_set;

static void find_boundary(tie_set *d)
{
    alice_game_t game;
    init_game(game, "p1,p2,p3", NULL, d->rule);
    alice_boundary_init(d->tie);
    assert_ok(alice_boundary(d->tie, game, d->a, d->b, test_ctx));
    alice_game_clear(game);
}

static void init_tie_set(tie_set *d, alice_rule rule, const char *a, const char *b)
{
    d->rule = rule;
    init_alloc(d->a, a);
    init_alloc(d->b, b);
    find_boundary(d);
    assert_ok(alice_boundary_measure(d->tie, 15, test_ctx));
}

static void clear_tie_set(tie_set *d)
{
    alice_alloc_clear(d->a);
    alice_alloc_clear(d->b);
    alice_boundary_clear(d->tie);
}

/* The sign of a's advantage at positive weights, by the paper's recursion. */
static int true_sign(const tie_set *d, const fmpq *weights)
{
    alice_probs_t p;
    alice_game_t game;
    alice_probs_init(p);
    alice_game_init(game);
    if (alice_probs_set_weights(p, weights, 3, test_ctx) != ALICE_OK ||
        alice_game_set(game, p, NULL, d->rule, test_ctx) != ALICE_OK)
        ck_abort_msg("%s", alice_ctx_message(test_ctx));
    fmpq *x = _fmpq_vec_init(3);
    if (d->rule == ALICE_EXPECTATION) {
        oracle_expect(x, x + 2, p, d->b);
        oracle_expect(x + 1, x + 2, p, d->a);
    } else {
        oracle_payoff(x, x + 1, game, d->a, d->b);
    }
    fmpq_sub(x, x, x + 1);
    int sign = fmpq_sgn(x);
    _fmpq_vec_clear(x, 3);
    alice_probs_clear(p);
    alice_game_clear(game);
    return sign;
}

static void check_polynomial_at_random(const tie_set *d)
{
    slong w[3] = {random_between(1, 9), random_between(1, 9), random_between(1, 9)};
    fmpq *p = _fmpq_vec_init(5), *whole = p + 3, *factor = p + 4;
    for (int box = 0; box < 3; box++)
        fmpq_set_si(p + box, w[box], w[0] + w[1] + w[2]);
    assert_ok(alice_value_evaluate(whole, alice_boundary_polynomial(d->tie), p, test_ctx));
    ck_assert_int_eq(fmpq_sgn(whole), true_sign(d, p));
    for (slong i = 0; i < alice_boundary_factors(d->tie) && !fmpq_is_zero(whole); i++) {
        assert_ok(alice_value_evaluate(factor, alice_boundary_factor(d->tie, i), p, test_ctx));
        fmpq_pow_si(factor, factor, alice_boundary_multiplicity(d->tie, i));
        fmpq_div(whole, whole, factor);
    }
    ck_assert(fmpq_is_zero(whole) || fmpq_is_pm1(whole));
    _fmpq_vec_clear(p, 5);
}

START_TEST(the_polynomial_has_the_sign_of_the_advantage)
{
    for (slong round = 0; round < repeats(12); round++) {
        tie_set d = {.rule = rules[_i]};
        alice_alloc_init(d.a);
        alice_alloc_init(d.b);
        random_alloc(d.a, 3, d.rule == ALICE_SEPARATE ? 1 : 3);
        random_alloc(d.b, 3, d.rule == ALICE_SEPARATE ? 1 : 3);
        find_boundary(&d);
        for (int i = 0; i < 4; i++)
            check_polynomial_at_random(&d);
        clear_tie_set(&d);
    }
}
END_TEST

static double to_double(const alice_value_t value)
{
    arb_t ball;
    arb_init(ball);
    assert_ok(alice_value_get_arb(ball, value, 64, test_ctx));
    double x = arf_get_d(arb_midref(ball), ARF_RND_NEAR);
    arb_clear(ball);
    return x;
}

typedef struct {
    double from[3], along[3], across[3]; /* `across` has length 1 */
} chord;

static int sign_at(const tie_set *d, const chord *c, double along, double across)
{
    fmpq weights[3];
    for (int box = 0; box < 3; box++) {
        double p = c->from[box] + along * c->along[box] + across * c->across[box];
        weights[box] = (fmpq){llround(0x1p29 * p), 1};
    }
    return true_sign(d, weights);
}

/* The distance from a point of the chord to the tie beside it, which is within `most`. */
static double height(const tie_set *d, const chord *c, double along, double most)
{
    double low = -most, high = most;
    int low_sign = sign_at(d, c, along, low);
    ck_assert_int_eq(sign_at(d, c, along, high), -low_sign);
    while (high - low > 1e-9) {
        double middle = (low + high) / 2;
        *(sign_at(d, c, along, middle) == low_sign ? &low : &high) = middle;
    }
    return fabs(low);
}

static double deviation_by_search(const tie_set *d, double most)
{
    chord c;
    double length = to_double(alice_boundary_chord(d->tie));
    for (int box = 0; box < 3; box++) {
        c.from[box] = to_double(alice_boundary_end(d->tie, 0, box));
        c.along[box] = to_double(alice_boundary_end(d->tie, 1, box)) - c.from[box];
    }
    for (int box = 0; box < 3; box++)
        c.across[box] = (c.along[(box + 1) % 3] - c.along[(box + 2) % 3]) / (length * sqrt(3));
    double best = 0.5, highest = height(d, &c, best, most);
    for (int halvings = 0; halvings < 10; halvings++) {
        double centre = best;
        for (int side = -1; side <= 1; side += 2) {
            double along = centre + side * ldexp(0.2, -halvings), h = height(d, &c, along, most);
            if (h > highest) {
                highest = h;
                best = along;
            }
        }
    }
    return highest;
}

static const struct {
    alice_rule rule;
    const char *a, *b;
} curves[] = {{ALICE_EXPECTATION, "2,1,0", "1,1,1"},
              {ALICE_EXPECTATION, "2,2,0", "2,1,1"},
              {ALICE_COMMON, "2,1,0", "1,1,1"},
              {ALICE_COMMON, "3,1,1", "2,2,1"},
              {ALICE_SEPARATE, "2,0,0", "1,1,0"}};

START_TEST(the_deviation_agrees_with_a_plain_search)
{
    tie_set d;
    init_tie_set(&d, curves[_i].rule, curves[_i].a, curves[_i].b);
    ck_assert_int_eq(alice_boundary_shape(d.tie), ALICE_SHAPE_CURVED);
    double deviation = to_double(alice_boundary_deviation(d.tie));
    ck_assert_double_eq_tol(deviation_by_search(&d, 2 * deviation), deviation, 2e-8);
    ck_assert_double_eq_tol(to_double(alice_boundary_relative_deviation(d.tie)),
                            deviation / to_double(alice_boundary_chord(d.tie)), 1e-15);
    clear_tie_set(&d);
}
END_TEST

/* p2/p1 is the real root of t^3 + 2t^2 + t - 1. */
START_TEST(a_line_of_irrational_slope_is_straight)
{
    tie_set d;
    init_tie_set(&d, ALICE_EXPECTATION, "3,0,0", "2,1,0");
    ck_assert_int_eq(alice_boundary_shape(d.tie), ALICE_SHAPE_STRAIGHT);
    ck_assert_int_eq(alice_boundary_degree(d.tie, alice_boundary_curve(d.tie)), 3);
    assert_value_is(alice_boundary_deviation(d.tie), &(fmpq){0, 1});
    for (int end = 0; end < 2; end++) {
        double t = to_double(alice_boundary_end(d.tie, end, 1)) /
                   to_double(alice_boundary_end(d.tie, end, 0));
        ck_assert_double_eq_tol(((t + 2) * t + 1) * t, 1, 1e-14);
    }
    clear_tie_set(&d);
}
END_TEST

START_TEST(sides_dominance_and_equal_allocations)
{
    static const struct {
        const char *a, *b;
        alice_shape shape;
    } cases[] = {
        {"2,1,0", "1,2,0", ALICE_SHAPE_STRAIGHT},   {"1,2,0", "1,0,2", ALICE_SHAPE_STRAIGHT},
        {"2,1,0", "0,1,2", ALICE_SHAPE_NONE},       {"1,0,0", "1,1,0", ALICE_SHAPE_NONE},
        {"2,1,0", "2,1,0", ALICE_SHAPE_EVERYWHERE}, {"0,0,0", "1,0,0", ALICE_SHAPE_NONE}};
    for (int i = 0; i < 6; i++) {
        tie_set d;
        init_tie_set(&d, rules[_i], cases[i].a, cases[i].b);
        ck_assert_int_eq(alice_boundary_shape(d.tie), cases[i].shape);
        ck_assert_int_eq(alice_boundary_deviation(d.tie) != NULL,
                         cases[i].shape == ALICE_SHAPE_STRAIGHT);
        clear_tie_set(&d);
    }
}
END_TEST

static void init_polynomial(fmpz_mpoly_t res, fmpz_mpoly_ctx_t ring, const char *text)
{
    fmpz_mpoly_ctx_init(ring, 2, ORD_LEX);
    fmpz_mpoly_init(res, ring);
    ck_assert_int_eq(fmpz_mpoly_set_str_pretty(res, text, (const char *[]){"x", "y"}, ring), 0);
}

/* Traces a polynomial in x = p1 and y = p2, and measures it if `lengths` is given. */
static alice_status trace(alice_shape *shape, alice_value_struct *lengths, const char *text,
                          slong digits)
{
    fmpz_mpoly_ctx_t ring;
    fmpz_mpoly_t f;
    init_polynomial(f, ring, text);
    alice_curve curve;
    alice_border_point ends[2];
    alice_curve_init(&curve, f, ring);
    for (int i = 0; i < 4; i++)
        alice_root_init(ends[i / 2].at + i % 2);
    alice_status status = alice_curve_shape(shape, ends, &curve, test_ctx);
    if (status == ALICE_OK && lengths)
        status = alice_chord_measure(lengths, &curve, *shape, ends, digits, test_ctx);
    for (int i = 0; i < 4; i++)
        alice_root_clear(ends[i / 2].at + i % 2);
    alice_curve_clear(&curve);
    fmpz_mpoly_clear(f, ring);
    fmpz_mpoly_ctx_clear(ring);
    return status;
}

/* The circle of radius r about the centre is cut at 60 degrees by the triangle, so its chord is
 * r and its deviation r (1 - sqrt(3)/2). Here r^2 = 1/7. */
START_TEST(a_circle_has_its_known_deviation)
{
    alice_value_struct *lengths = alice_value_vec_init(ALICE_CHORD_VALUES);
    arb_t truth, r, ball;
    arb_init(truth);
    arb_init(r);
    arb_init(ball);
    arb_rsqrt_ui(r, 7, 2000);
    arb_sqrt_ui(truth, 3, 2000);
    arb_mul_2exp_si(truth, truth, -1);
    arb_mul(truth, truth, r, 2000);
    arb_sub(truth, r, truth, 2000);
    for (slong digits = 1; digits < 200; digits += 1 + digits / 3) {
        alice_shape shape;
        assert_ok(trace(&shape, lengths, "21*(x^2+y^2+(1-x-y)^2)-10", digits));
        assert_ok(alice_value_get_arb(ball, lengths + ALICE_CHORD_DEVIATION, 64, test_ctx));
        ck_assert(arb_contains(ball, truth) && arb_rel_accuracy_bits(ball) > 3.3 * digits);
        assert_ok(alice_value_get_arb(ball, lengths + ALICE_CHORD_LENGTH, 64, test_ctx));
        ck_assert(arb_contains(ball, r) && arb_rel_accuracy_bits(ball) > 3.3 * digits);
    }
    arb_clear(truth);
    arb_clear(r);
    arb_clear(ball);
    alice_value_vec_clear(lengths, ALICE_CHORD_VALUES);
}
END_TEST

/* Ends that are known only roughly must widen the ball, even if that hides the arc. For a circle
 * as above with r^2 = 2/49, the determinant is r^2 (1/sqrt(3) - 1/2). */
START_TEST(the_bulge_allows_for_rough_ends)
{
    fmpz_mpoly_ctx_t ring;
    fmpz_mpoly_t f;
    init_polynomial(f, ring, "147*(x^2+y^2+(1-x-y)^2)-55");
    alice_curve curve;
    alice_curve_init(&curve, f, ring);
    arb_ptr ends = _arb_vec_init(6);
    arb_t truth, ball, r3;
    arb_init(truth);
    arb_init(ball);
    arb_init(r3);
    arb_sqrt_ui(r3, 3, 300);
    arb_inv(truth, r3, 300);
    arb_mul_2exp_si(truth, truth, 1);
    arb_sub_ui(truth, truth, 1, 300);
    arb_div_ui(truth, truth, 49, 300);
    for (slong round = 0; round < repeats(300); round++) {
        slong prec = random_between(24, 80);
        double noise = round % 10 ? ldexp(random_between(10, 30), round % 10 == 1 ? -30 : -14) : 0;
        /* Each end is (1 + step sqrt(3) / 7) / 3. */
        static const slong steps[6] = {1, 1, -2, 2, -1, -1};
        for (int i = 0; i < 6; i++) {
            arb_mul_si(ends + i, r3, steps[i], 300);
            arb_add_ui(ends + i, ends + i, 7, 300);
            arb_div_ui(ends + i, ends + i, 21, 300);
            arb_set_d(ball, random_between(0, 1) ? noise : -noise);
            arb_add(ends + i, ends + i, ball, 300);
            arb_add_error(ends + i, ball);
        }
        assert_ok(alice_curve_deviation(ball, &curve, ends, ends + 3, prec, test_ctx));
        ck_assert(arb_contains(ball, truth));
        ck_assert_double_lt(mag_get_d(arb_radref(ball)), 10 * (noise + ldexp(1, (int)-prec)));
    }
    _arb_vec_clear(ends, 6);
    arb_clear(truth);
    arb_clear(ball);
    arb_clear(r3);
    alice_curve_clear(&curve);
    fmpz_mpoly_clear(f, ring);
    fmpz_mpoly_ctx_clear(ring);
}
END_TEST

/* Term by term. */
static void evaluate_form(fmpz_t res, const alice_ternary *form, const fmpz *point)
{
    fmpz_t term;
    fmpz_init(term);
    fmpz_zero(res);
    for (slong i = 0; i <= form->degree; i++) {
        for (slong j = 0; i + j <= form->degree; j++) {
            fmpz_set(term, alice_ternary_coeff(form, 0, i, j));
            for (slong k = 0; k < form->degree; k++)
                fmpz_mul(term, term, point + (k >= i) + (k >= i + j));
            fmpz_add(res, res, term);
        }
    }
    fmpz_clear(term);
}

START_TEST(shearing_and_restricting_agree_with_evaluation)
{
    fmpz *point = _fmpz_vec_init(3), *values = _fmpz_vec_init(2);
    fmpz_poly_t along;
    fmpz_poly_init(along);
    for (slong round = 0; round < repeats(60); round++) {
        alice_ternary form;
        alice_ternary_init(&form, random_between(0, 9));
        for (slong i = 0; i <= form.degree; i++)
            for (slong j = 0; i + j <= form.degree; j++)
                fmpz_set_si(alice_ternary_coeff(&form, 0, i, j), random_between(-99, 99));

        alice_line line = {.pivot = random_between(0, 2)};
        for (int i = 0; i < 3; i++)
            line.coeffs[i] =
                i == line.pivot ? 2 * random_between(-9, 9) + 1 : random_between(-9, 9);
        const fmpq u = {random_between(-9, 9), 1};
        alice_line_point(point, &line, &u);
        _fmpz_vec_dot(values, line.coeffs, point, 3);
        ck_assert(fmpz_is_zero(values));
        alice_ternary_restrict(along, &form, &line);
        fmpz_poly_evaluate_fmpz(values, along, fmpq_numref(&u));
        evaluate_form(values + 1, &form, point);
        ck_assert(fmpz_equal(values, values + 1));

        int var = random_between(0, 2), other = (var + random_between(1, 2)) % 3;
        alice_ternary_shear(&form, var, other);
        fmpz_sub(point + var, point + var, point + other);
        evaluate_form(values + 1, &form, point);
        ck_assert(fmpz_equal(values, values + 1));
        alice_ternary_clear(&form);
    }
    _fmpz_vec_clear(point, 3);
    _fmpz_vec_clear(values, 2);
    fmpz_poly_clear(along);
}
END_TEST

/* The chord of this circle is exactly 1/4, which no ball can round to one digit. */
START_TEST(a_length_on_a_rounding_tie_is_undecided)
{
    alice_value_struct *lengths = alice_value_vec_init(ALICE_CHORD_VALUES);
    alice_shape shape;
    assert_status(trace(&shape, lengths, "48*(x^2+y^2+(1-x-y)^2)-19", 1), ALICE_UNDECIDED);
    assert_ok(trace(&shape, lengths, "48*(x^2+y^2+(1-x-y)^2)-19", 2));
    assert_value_decimal(lengths + ALICE_CHORD_LENGTH, 2, "0.25");
    alice_value_vec_clear(lengths, ALICE_CHORD_VALUES);
}
END_TEST

START_TEST(awkward_curves_get_no_wrong_shape)
{
    static const struct {
        const char *polynomial;
        alice_shape shape; /* unknown if it must be left undecided */
    } cases[] = {
        {"(10*x-6)^2+(10*y-3)^2+1", ALICE_SHAPE_NONE},
        {"(1000*x-610)^2+(1000*y-280)^2-3", ALICE_SHAPE_UNKNOWN},       /* a small oval */
        {"((100*x-61)^2+(100*y-28)^2)*(5*x-4)+1", ALICE_SHAPE_UNKNOWN}, /* and an arc too */
        {"(x-2*y)^2-(1-x-y)*(x+2*y-1)", ALICE_SHAPE_UNKNOWN},           /* it touches two sides */
        {"(10*x-6)^2-2", ALICE_SHAPE_SEVERAL},                          /* two parallel lines */
        {"(x+y)^2-2*(x-y)^2-2*(x+y)+1", ALICE_SHAPE_STRAIGHT},          /* the other is outside */
        {"10^30*((x+y-1)^2-2*(x-y)^2)+x^3", ALICE_SHAPE_CURVED},        /* bent by 10^-30 */
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        alice_shape shape;
        bool decidable = cases[i].shape != ALICE_SHAPE_UNKNOWN;
        assert_status(trace(&shape, NULL, cases[i].polynomial, 0),
                      decidable ? ALICE_OK : ALICE_UNDECIDED);
        ck_assert_msg(!decidable || shape == cases[i].shape, "%s", cases[i].polynomial);
    }
}
END_TEST

static bool is_proved_simple(const char *text, bool allow_arcs)
{
    fmpz_mpoly_ctx_t ring;
    fmpz_mpoly_t g;
    init_polynomial(g, ring, text);
    bool proved;
    assert_ok(alice_square_is_simple(&proved, g, allow_arcs, ring, test_ctx));
    fmpz_mpoly_clear(g, ring);
    fmpz_mpoly_ctx_clear(ring);
    return proved;
}

/* A steep positive factor must neither hide an oval or a crossing of lines, nor spoil an arc. */
START_TEST(only_simple_arcs_are_proved_simple)
{
    for (slong round = 0; round < repeats(30); round++) {
        static const char *const middles[] = {"^2+(16*y-", "^2-2*(16*y-", "+(16*y-"};
        long s = random_between(2, 14), t = random_between(2, 14), steep = random_between(1, 9);
        char text[200];
        snprintf(text, sizeof text, "((16*x-%ld)%s%ld)^2-%d)*(1+%ld*x+x*y)^%ld", s,
                 middles[round % 3], t, round % 3 == 0, steep, (long)random_between(0, 12));
        ck_assert_msg(is_proved_simple(text, true) == (round % 3 == 2), "%s", text);
    }
}
END_TEST

/* No coefficient is negative on any quarter of the square. */
START_TEST(a_lone_zero_counts_only_inside_the_square)
{
    ck_assert(!is_proved_simple("(2*x-1)^2+(2*y-1)^2", _i));
    ck_assert(is_proved_simple("(2*x-1)^2+y^2", _i));
}
END_TEST

START_TEST(a_curve_of_high_degree_is_refused_before_it_is_traced)
{
    tie_set d;
    init_tie_set(&d, ALICE_SEPARATE, "2,1,0", "1,1,1");
    alice_ctx_set_effort(test_ctx, 4e-6);
    assert_status(alice_boundary_measure(d.tie, 15, test_ctx), ALICE_LIMIT);
    ck_assert_ptr_nonnull(strstr(alice_ctx_message(test_ctx), "tracing the curve"));
    ck_assert_int_eq(alice_boundary_shape(d.tie), ALICE_SHAPE_UNKNOWN);
    ck_assert_int_eq(alice_boundary_degree(d.tie, 1), 43);
    clear_tie_set(&d);
}
END_TEST

START_TEST(bad_requests_are_refused)
{
    static const char *const games[][2] = {{"p1,p2", NULL},         {"1:2:3", NULL},
                                           {"1:x:x^2", NULL},       {"a,b,c,d", NULL},
                                           {"x^2,y,1-x^2-y", NULL}, {"p1,p2,p3", "q1,q2,q3"}};
    alice_alloc_t a;
    alice_boundary_t tie;
    init_alloc(a, "2,1,0");
    alice_boundary_init(tie);
    for (int i = 0; i < 6; i++) {
        alice_game_t game;
        init_game(game, games[i][0], games[i][1], ALICE_SEPARATE);
        assert_status(alice_boundary(tie, game, a, a, test_ctx), ALICE_INVALID);
        assert_status(alice_boundary_measure(tie, 15, test_ctx), ALICE_INVALID);
        alice_game_clear(game);
    }
    alice_alloc_clear(a);
    alice_boundary_clear(tie);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_polynomial_has_the_sign_of_the_advantage, 0, 3);
    tcase_add_loop_test(tests, the_deviation_agrees_with_a_plain_search, 0, 5);
    tcase_add_test(tests, a_line_of_irrational_slope_is_straight);
    tcase_add_loop_test(tests, sides_dominance_and_equal_allocations, 0, 3);
    tcase_add_test(tests, a_circle_has_its_known_deviation);
    tcase_add_test(tests, the_bulge_allows_for_rough_ends);
    tcase_add_test(tests, shearing_and_restricting_agree_with_evaluation);
    tcase_add_test(tests, a_length_on_a_rounding_tie_is_undecided);
    tcase_add_test(tests, awkward_curves_get_no_wrong_shape);
    tcase_add_test(tests, only_simple_arcs_are_proved_simple);
    tcase_add_loop_test(tests, a_lone_zero_counts_only_inside_the_square, 0, 2);
    tcase_add_test(tests, a_curve_of_high_degree_is_refused_before_it_is_traced);
    tcase_add_test(tests, bad_requests_are_refused);
}
