#include "regions/saddle/points.h"
#include "regions/saddle/reply.h"
#include "regions/saddle/solve.h"
#include "support/oracle.h"
#include "support/support.h"

enum {
    GRID = 8
};

static void init_surface(alice_surface *s, const char *payoff)
{
    fmpz_mpoly_ctx_t ring;
    fmpz_mpoly_t num, den;
    fmpz_mpoly_ctx_init(ring, 2, ORD_DEGLEX);
    fmpz_mpoly_init(num, ring);
    fmpz_mpoly_init(den, ring);
    ck_assert_int_eq(fmpz_mpoly_set_str_pretty(num, payoff, (const char *[]){"p", "q"}, ring), 0);
    fmpz_mpoly_one(den, ring);
    alice_surface_init(s, num, den, (slong[]){0, 1}, ring);
    fmpz_mpoly_clear(num, ring);
    fmpz_mpoly_clear(den, ring);
    fmpz_mpoly_ctx_clear(ring);
}

/* Payoffs whose saddle points can be read off. The last of each player's choices is given. */
static const struct {
    const char *payoff;
    slong counts[2];
    const char *last[2], *value;
} solved[] = {
    {"(p-q)^2", {0, 0}, {NULL, NULL}, NULL},
    {"(2*q-1)^2-(3*p-1)^2+1", {1, 1}, {"0.333333", "0.500000"}, "1.00000"},
    {"(2*p-1)^2-(2*q-1)^2+q", {2, 1}, {"1.00000", "0"}, "0"},
    {"p+(2*q^2-1)^2", {1, 1}, {"1.00000", "0.707107"}, "1.00000"},
    {"(3*q^2-1)^2-(2*p^2-1)^2+(2*p^2-1)*(3*q^2-1)+2", {1, 1}, {"0.707107", "0.577350"}, "2.00000"},
    /* A local saddle at the centre, from which p does better at either end. */
    {"(2*q-1)^2+4*(2*p-1)*(2*q-1)+2*(2*p-1)^4*3-(2*p-1)^2", {0, 0}, {NULL, NULL}, NULL},
};

START_TEST(known_surfaces_are_solved)
{
    alice_surface s;
    alice_saddle_set set;
    init_surface(&s, solved[_i].payoff);
    alice_saddle_set_init(&set, "p", "q");
    assert_ok(alice_saddle_solve(&set, &s, 6, true, test_ctx));
    for (int player = 0; player < 2; player++) {
        ck_assert_int_eq(set.count[player], solved[_i].counts[player]);
        if (set.count[player] > 0)
            assert_value_decimal(set.optimal[player] + set.count[player] - 1, 6,
                                 solved[_i].last[player]);
    }
    if (solved[_i].value)
        assert_value_decimal(set.value, 6, solved[_i].value);
    alice_saddle_set_clear(&set);
    alice_surface_clear(&s);
}
END_TEST

START_TEST(each_proof_rejects_a_false_claim)
{
    const fmpq centre[] = {{1, 2}, {1, 2}}, level = {1, 1};
    alice_surface local, global;
    alice_saddle_set set;
    init_surface(&local, solved[5].payoff);
    init_surface(&global, solved[1].payoff);
    alice_saddle_set_init(&set, "p", "q");
    assert_status(alice_saddle_inside(&set, &local, centre, 6, false, test_ctx), ALICE_UNDECIDED);
    assert_status(alice_saddle_on_line(&set, &local, 0, centre, test_ctx), ALICE_UNDECIDED);
    assert_status(alice_saddle_refute(&global, &level, test_ctx), ALICE_UNDECIDED);
    assert_status(alice_saddle_refute(&global, centre, test_ctx), ALICE_UNDECIDED);
    alice_saddle_set_clear(&set);
    alice_surface_clear(&local);
    alice_surface_clear(&global);
}
END_TEST

/* The value is 0, and player 0 passes the level only within about 10^-15 of sqrt(1/2). */
START_TEST(a_refutation_skips_no_narrow_stretch)
{
    alice_surface s;
    fmpq_t level;
    init_surface(&s, "(2*p^2-1)*(2*q-1)");
    init_fmpq(level, "-1/1000000000000000");
    assert_status(alice_saddle_refute(&s, level, test_ctx), ALICE_UNDECIDED);
    alice_surface_clear(&s);
    fmpq_clear(level);
}
END_TEST

/* The regret at p = 1/2 is p - 1/2 times something positive, which proves nothing inside. */
START_TEST(a_choice_on_a_slope_is_no_best_reply)
{
    alice_surface s;
    alice_saddle_set set;
    init_surface(&s, "(2*q^2-1)^2-p");
    alice_saddle_set_init(&set, "p", "q");
    assert_status(alice_saddle_on_line(&set, &s, 0, &(fmpq){1, 2}, test_ctx), ALICE_UNDECIDED);
    alice_saddle_set_clear(&set);
    alice_surface_clear(&s);
}
END_TEST

/* Surfaces with one saddle point, near (0.7, 0.7), that the proof for inner points must pass up. */
static const struct {
    const char *payoff;
    slong digits;
} unproved[] = {
    /* Newton's method creeps towards a singular point, and its last step is a narrow ball. */
    {"(2*q^2-1)^2-(2*p^2-1)^4+1", 15},
    /* The value, 25, is a rounding tie, and the curve at that level is irreducible. */
    {"3*(2*q^2-1)^2-(2*p^2-1)^2+25", 1},
};

START_TEST(an_inner_point_needs_proved_digits)
{
    const fmpq guess[] = {{7, 10}, {7, 10}};
    alice_surface s;
    alice_saddle_set set;
    init_surface(&s, unproved[_i].payoff);
    alice_saddle_set_init(&set, "p", "q");
    assert_status(alice_saddle_inside(&set, &s, guess, unproved[_i].digits, false, test_ctx),
                  ALICE_UNDECIDED);
    alice_saddle_set_clear(&set);
    alice_surface_clear(&s);
}
END_TEST

/* The first value is a rounding tie, and the second is 10^-200 above one. */
START_TEST(a_tie_in_the_value_is_settled_where_two_level_curves_cross)
{
    const fmpq guess[] = {{7, 10}, {7, 10}};
    alice_surface s;
    alice_saddle_set set;
    init_surface(&s, _i ? "10^200*((2*q^2-1)^2-(2*p^2-1)^2+25)+1" : "(2*q^2-1)^2-(2*p^2-1)^2+25");
    alice_saddle_set_init(&set, "p", "q");
    assert_ok(alice_saddle_inside(&set, &s, guess, 1, true, test_ctx));
    assert_value_decimal(set.value, 1, _i ? "3e201" : "2e1");
    assert_value_decimal(set.optimal[1], 10, "0.7071067812");
    alice_saddle_set_clear(&set);
    alice_surface_clear(&s);
}
END_TEST

/* Newton's method lands on this point exactly, so its balls have no inside. */
START_TEST(an_exact_inner_point_is_identified)
{
    const fmpq point[] = {{1, 2}, {1, 4}};
    alice_surface s;
    alice_saddle_set set;
    init_surface(&s, "(4*q-1)^2-(2*p-1)^2+1");
    alice_saddle_set_init(&set, "p", "q");
    assert_ok(alice_saddle_inside(&set, &s, point, 6, true, test_ctx));
    for (int player = 0; player < 2; player++) {
        ck_assert_int_eq(alice_value_kind(set.optimal[player]), ALICE_RATIONAL);
        assert_value_is(set.optimal[player], point + player);
    }
    alice_saddle_set_clear(&set);
    alice_surface_clear(&s);
}
END_TEST

/* With x = 2p - 1, the payoff 3x^2 - x^4 - 4x^6 has two equal irrational peaks. */
START_TEST(close_replies_are_told_apart_or_left_undecided)
{
    static const struct {
        const char *tilt;
        int side; /* of 1/2, or 0 if undecided */
    } cases[] = {{"+p", 1}, {"-p", -1}, {"+0", 0}};
    const fmpq half = {1, 2};
    char text[100];
    snprintf(text, sizeof text, "10^60*(3*(2*p-1)^2-(2*p-1)^4-4*(2*p-1)^6)%s", cases[_i].tilt);
    alice_surface s;
    alice_roots replies = {0};
    init_surface(&s, text);
    assert_status(alice_best_replies(&replies, &s, 0, &half, test_ctx),
                  cases[_i].side ? ALICE_OK : ALICE_UNDECIDED);
    if (cases[_i].side) {
        ck_assert_int_eq(replies.length, 1);
        ck_assert_int_eq(alice_root_cmp_fmpq(replies.root, &half), cases[_i].side);
    }
    alice_roots_clear(&replies);
    alice_surface_clear(&s);
}
END_TEST

/* Two equal irrational peaks come first, but both ends are higher. */
START_TEST(a_tie_below_the_best_reply_does_not_matter)
{
    alice_surface s;
    alice_roots replies = {0};
    init_surface(&s, "3*(2*p-1)^2-9*(2*p-1)^4+7*(2*p-1)^6");
    assert_ok(alice_best_replies(&replies, &s, 0, &(fmpq){1, 2}, test_ctx));
    ck_assert_int_eq(replies.length, 2);
    for (slong end = 0; end < 2; end++)
        ck_assert_int_eq(alice_root_cmp_fmpq(replies.root + end, &(fmpq){end, 1}), 0);
    alice_roots_clear(&replies);
    alice_surface_clear(&s);
}
END_TEST

/* The payoff peaks at p = 1/2. It is as high, but for `shortfall`, at 1/10 or at 9/10. */
START_TEST(the_only_best_reply_has_no_rival_peak)
{
    arb_ptr point = _arb_vec_init(2);
    arb_set_d(point, 0.5);
    for (int shortfall = -1; shortfall <= 1; shortfall++) {
        char text[100];
        snprintf(text, sizeof text, "-(2*p-1)^2*(10^12*(10*p-%d)^2+(%d))", _i ? 9 : 1, shortfall);
        alice_surface s;
        init_surface(&s, text);
        ck_assert_int_eq(alice_is_only_best_reply(&s, 0, point, 2, 128), shortfall > 0);
        /* Too few bits to tell. */
        ck_assert(!alice_is_only_best_reply(&s, 0, point, 2, 24));
        alice_surface_clear(&s);
    }
    _arb_vec_clear(point, 2);
}
END_TEST

START_TEST(the_only_best_reply_is_so_across_the_whole_ball)
{
    alice_surface s;
    init_surface(&s, "-(2*p-1)^2*(4*q-1)");
    arb_ptr point = _arb_vec_init(2);
    arb_set_d(point, 0.5);
    arb_set_d(point + 1, 0.5);
    ck_assert(alice_is_only_best_reply(&s, 0, point, 2, 64));
    mag_set_d(arb_radref(point + 1), 0.3);
    ck_assert(!alice_is_only_best_reply(&s, 0, point, 2, 64));
    _arb_vec_clear(point, 2);
    alice_surface_clear(&s);
}
END_TEST

/* Both slopes vanish at (1/2, 1/2), which a plain Newton step from the centre would miss. */
START_TEST(a_newton_image_holds_the_stationary_point)
{
    alice_surface s;
    init_surface(&s, "(4*q^2-1)^2-(8*p^3-1)^2+(2*p-1)*(2*q-1)");
    arb_ptr centre = _arb_vec_init(2), box = _arb_vec_init(2), image = _arb_vec_init(2);
    for (int i = 0; i < 2; i++) {
        arb_set_d(centre + i, i ? 0.501 : 0.499);
        arb_set(box + i, centre + i);
        mag_set_d(arb_radref(box + i), 0.002);
    }
    alice_surface_newton_image(image, &s, s.slope, centre, box, 64);
    for (int i = 0; i < 2; i++)
        assert_ball(image + i, &(fmpq){1, 2}, 12);
    _arb_vec_clear(centre, 2);
    _arb_vec_clear(box, 2);
    _arb_vec_clear(image, 2);
    alice_surface_clear(&s);
}
END_TEST

static double oracle_value(const char *family, const fmpq *point, const alice_alloc_t a,
                           const alice_alloc_t b)
{
    alice_probs_t symbolic, p, q;
    alice_game_t game;
    fmpq *chances = _fmpq_vec_init(2);
    init_probs(symbolic, family);
    alice_probs_init(p);
    alice_probs_init(q);
    alice_game_init(game);
    assert_ok(alice_probs_evaluate(p, symbolic, point, test_ctx));
    assert_ok(alice_probs_evaluate(q, symbolic, point + 1, test_ctx));
    assert_ok(alice_game_set(game, p, q, ALICE_SEPARATE, test_ctx));
    oracle_payoff(chances, chances + 1, game, a, b);
    double value = fmpq_get_d(chances) - fmpq_get_d(chances + 1);
    alice_probs_clear(symbolic);
    alice_probs_clear(p);
    alice_probs_clear(q);
    alice_game_clear(game);
    _fmpq_vec_clear(chances, 2);
    return value;
}

static void approximate(fmpq_t res, const alice_value_t value)
{
    char *text;
    assert_ok(alice_value_get_decimal(&text, value, 15, test_ctx));
    assert_ok(alice_fmpq_set_str(res, text, test_ctx));
    flint_free(text);
}

static void assert_no_gain(const alice_saddle_t found, slong index, const char *family,
                           const alice_alloc_t a, const alice_alloc_t b)
{
    fmpq *point = _fmpq_vec_init(2);
    approximate(point, alice_saddle_value(found));
    double value = fmpq_get_d(point);
    for (int player = 0; player < 2; player++) {
        for (int i = 0; i < 2; i++)
            approximate(point + i, alice_saddle_at(found, index, i));
        ck_assert_double_eq_tol(oracle_value(family, point, a, b), value, 1e-12);
        for (slong k = 0; k <= GRID; k++) {
            fmpq_set_si(point + player, k, GRID);
            double gain = oracle_value(family, point, a, b) - value;
            ck_assert_double_le(player == 0 ? gain : -gain, 1e-12);
        }
    }
    _fmpq_vec_clear(point, 2);
}

START_TEST(nobody_gains_by_leaving_a_saddle_point)
{
    static const char *const families[][2] = {{"p", "q"}, {"1:p:p^2", "1:q:q^2"}};
    alice_game_t game;
    alice_alloc_t a, b;
    alice_saddle_t found;
    init_game(game, families[_i][0], families[_i][1], ALICE_SEPARATE);
    alice_alloc_init(a);
    alice_alloc_init(b);
    alice_saddle_init(found);
    for (slong i = 0; i < repeats(_i ? 6 : 40); i++) {
        random_alloc(a, 2 + _i, _i ? 1 : 3);
        random_alloc(b, 2 + _i, _i ? 1 : 3);
        assert_ok(alice_saddle(found, game, a, b, 15, i % 8 == 0, test_ctx));
        ck_assert_int_gt(alice_saddle_points(found), 0);
        for (slong k = 0; k < alice_saddle_points(found); k++)
            assert_no_gain(found, k, families[_i][0], a, b);
    }
    alice_game_clear(game);
    alice_alloc_clear(a);
    alice_alloc_clear(b);
    alice_saddle_clear(found);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, known_surfaces_are_solved, 0, sizeof solved / sizeof *solved);
    tcase_add_test(tests, each_proof_rejects_a_false_claim);
    tcase_add_test(tests, a_refutation_skips_no_narrow_stretch);
    tcase_add_test(tests, a_choice_on_a_slope_is_no_best_reply);
    tcase_add_loop_test(tests, an_inner_point_needs_proved_digits, 0, 2);
    tcase_add_loop_test(tests, a_tie_in_the_value_is_settled_where_two_level_curves_cross, 0, 2);
    tcase_add_test(tests, an_exact_inner_point_is_identified);
    tcase_add_loop_test(tests, close_replies_are_told_apart_or_left_undecided, 0, 3);
    tcase_add_test(tests, a_tie_below_the_best_reply_does_not_matter);
    tcase_add_loop_test(tests, the_only_best_reply_has_no_rival_peak, 0, 2);
    tcase_add_test(tests, the_only_best_reply_is_so_across_the_whole_ball);
    tcase_add_test(tests, a_newton_image_holds_the_stationary_point);
    tcase_add_loop_test(tests, nobody_gains_by_leaving_a_saddle_point, 0, 2);
}
