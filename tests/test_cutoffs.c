#include "poly/isolate.h"
#include "regions/cutoffs/equation.h"
#include "regions/cutoffs/methods.h"
#include "regions/cutoffs/rivals.h"
#include "support/oracle.h"
#include "support/support.h"

typedef struct {
    const char *family;
    alice_rule rule;
    slong counters;
} question;

static const question questions[] = {
    {"p", ALICE_EXPECTATION, 6},
    {"p", ALICE_COMMON, 5},
    {"p", ALICE_SEPARATE, 5},
    {"p1,p2", ALICE_SEPARATE, 2},
    {"1:x", ALICE_COMMON, 4},
    {"1:-x", ALICE_EXPECTATION, 3},
    {"x-1000:3003-3*x", ALICE_COMMON, 3},
    {"x:x+1", ALICE_COMMON, 3},
    {"1:x^2-2", ALICE_EXPECTATION, 3},
    {"1:x^2+1", ALICE_COMMON, 3},
    {"p,0,1-p", ALICE_COMMON, 3},
    {"p,(1-p)/2,(1-p)/2", ALICE_EXPECTATION, 5},
    {"p,(1-p)/2,(1-p)/2", ALICE_COMMON, 5},
    {"p,(1-p)/2,(1-p)/2", ALICE_SEPARATE, 3},
    {"1:x:x^2", ALICE_EXPECTATION, 4},
    {"1:x:x^2", ALICE_COMMON, 5},
    {"1:x:x^2", ALICE_SEPARATE, 3},
    {"p^2,2*p*(1-p),(1-p)^2", ALICE_COMMON, 4},
    {"1:x:1:x", ALICE_COMMON, 3},
    {"1:1:x:1", ALICE_COMMON, 4},
    {"1:x:x^2", ALICE_COMMON, 0},
    {"1:x:x^2", ALICE_SEPARATE, 1},
};

enum {
    QUESTIONS = sizeof questions / sizeof *questions,
    NEAR_BITS = 40
};

typedef struct {
    alice_game_t family, game;
    alice_cutoffs_t found;
    slong counters;
    fmpq *point;
} fixture;

static void fixture_init(fixture *f, const question *asked, slong digits)
{
    init_game(f->family, asked->family, NULL, asked->rule);
    alice_game_init(f->game);
    alice_cutoffs_init(f->found);
    f->counters = asked->counters;
    f->point = _fmpq_vec_init(2);
    assert_ok(alice_cutoffs(f->found, f->family, f->counters, digits, test_ctx));
}

static void fixture_clear(fixture *f)
{
    alice_game_clear(f->family);
    alice_game_clear(f->game);
    alice_cutoffs_clear(f->found);
    _fmpq_vec_clear(f->point, 2);
}

/* A rational that is about offset * 2^-NEAR_BITS above the value. */
static void set_near(fmpq_t res, const alice_value_t value, slong offset)
{
    arb_t ball;
    arb_init(ball);
    assert_ok(alice_value_get_arb(ball, value, 128, test_ctx));
    arb_mul_2exp_si(ball, ball, NEAR_BITS);
    arf_get_fmpz(fmpq_numref(res), arb_midref(ball), ARF_RND_NEAR);
    fmpz_add_si(fmpq_numref(res), fmpq_numref(res), offset);
    fmpz_one(fmpq_denref(res));
    fmpq_div_2exp(res, res, NEAR_BITS);
    arb_clear(ball);
}

/* Places 0 and 2 are just inside the ends of the piece, and place 1 is at random between. */
static void move_to(fixture *f, slong piece, int place)
{
    const alice_value_struct *end[] = {alice_cutoffs_from(f->found, piece),
                                       alice_cutoffs_to(f->found, piece)};
    fmpq *x = _fmpq_vec_init(2);
    for (int side = 0; side < 2; side++) {
        if (end[side])
            set_near(x + side, end[side], side ? -1 : 1);
        else
            fmpq_set_si(x + side, side ? 2000 : -2000, 1);
    }
    fmpq_set_si(f->point, place == 1 ? random_between(1, 15) : 8L * place, 16);
    fmpq_sub(x + 1, x + 1, x);
    fmpq_mul(f->point, f->point, x + 1);
    fmpq_add(f->point, f->point, x);
    _fmpq_vec_clear(x, 2);

    alice_probs_t p;
    alice_probs_init(p);
    assert_ok(alice_probs_evaluate(p, alice_game_probs(f->family, 0), f->point, test_ctx));
    assert_ok(alice_game_set(f->game, p, NULL, alice_game_rule(f->family), test_ctx));
    alice_probs_clear(p);
}

static void oracle_advantage(fmpq_t res, const alice_game_t game, const alice_alloc_t a,
                             const alice_alloc_t b)
{
    fmpq *other = _fmpq_vec_init(2);
    if (alice_game_rule(game) == ALICE_EXPECTATION) {
        ck_assert(oracle_expect(other, other + 1, alice_game_probs(game, 0), a));
        ck_assert(oracle_expect(res, other + 1, alice_game_probs(game, 0), b));
    } else {
        oracle_payoff(res, other, game, a, b);
    }
    fmpq_sub(res, res, other);
    _fmpq_vec_clear(other, 2);
}

/* Whether the label is a strategy at the point, and first-step analysis finds nothing that beats
 * it. */
static bool is_optimal(const fixture *f, slong interval)
{
    slong support = alice_cutoffs_support(f->found, interval), length;
    fmpq *chance = _fmpq_vec_init(support + 2), *sum = chance + support, *payoff = sum + 1;
    bool optimal = true;
    for (slong k = 0; k < support; k++) {
        const alice_value_struct *form = alice_cutoffs_probability(f->found, interval, k);
        if (alice_value_kind(form) == ALICE_RATIONAL)
            assert_ok(alice_value_get_fmpq(chance + k, form, test_ctx));
        else
            assert_ok(alice_value_evaluate(chance + k, form, f->point, test_ctx));
        optimal = optimal && fmpq_sgn(chance + k) >= 0;
        fmpq_add(sum, sum, chance + k);
    }
    ck_assert(fmpq_is_one(sum));

    alice_alloc_struct *rivals;
    assert_ok(alice_alloc_list(&rivals, &length, alice_game_probs(f->game, 0), f->counters, false,
                               1000, test_ctx));
    for (slong j = 0; j < length && optimal; j++) {
        fmpq_zero(sum);
        for (slong k = 0; k < support; k++) {
            oracle_advantage(payoff, f->game, alice_cutoffs_allocation(f->found, interval, k),
                             rivals + j);
            fmpq_addmul(sum, chance + k, payoff);
        }
        optimal = fmpq_sgn(sum) >= 0;
    }
    alice_alloc_vec_clear(rivals, length);
    _fmpq_vec_clear(chance, support + 2);
    return optimal;
}

static bool pieces_touch(const fixture *f, slong lower)
{
    fmpq *x = _fmpq_vec_init(2);
    set_near(x, alice_cutoffs_to(f->found, lower), 0);
    set_near(x + 1, alice_cutoffs_from(f->found, lower + 1), 0);
    bool touch = fmpq_equal(x, x + 1);
    ck_assert_int_le(fmpq_cmp(x, x + 1), 0);
    _fmpq_vec_clear(x, 2);
    return touch;
}

START_TEST(labels_hold_up_to_each_cutoff_and_no_further)
{
    fixture f;
    fixture_init(&f, questions + _i, ALICE_EXACT);
    slong pieces = alice_cutoffs_pieces(f.found);
    ck_assert_int_eq(alice_cutoffs_interval(f.found, pieces - 1), alice_cutoffs_count(f.found));
    for (slong piece = 0; piece < pieces; piece++) {
        slong interval = alice_cutoffs_interval(f.found, piece);
        for (int place = 0; place < 3; place++) {
            move_to(&f, piece, place);
            ck_assert_msg(is_optimal(&f, interval), "piece %ld, place %d", (long)piece, place);
            slong next = piece + place - 1;
            if (next >= 0 && next < pieces && alice_cutoffs_interval(f.found, next) != interval &&
                pieces_touch(&f, FLINT_MIN(piece, next)))
                ck_assert(!is_optimal(&f, alice_cutoffs_interval(f.found, next)));
        }
    }
    fixture_clear(&f);
}
END_TEST

static bool plays(const alice_cutoffs_t found, slong interval, const alice_alloc_t a)
{
    for (slong k = 0; k < alice_cutoffs_support(found, interval); k++)
        if (memcmp(a->counts, alice_cutoffs_allocation(found, interval, k)->counts,
                   a->boxes * sizeof *a->counts) == 0)
            return true;
    return false;
}

static void assert_search_agrees(const fixture *f, slong interval)
{
    alice_ranking_t ranking;
    alice_solution_t solution;
    alice_ranking_init(ranking);
    alice_solution_init(solution);
    if (alice_game_rule(f->game) == ALICE_EXPECTATION) {
        assert_ok(alice_best(ranking, alice_game_probs(f->game, 0), f->counters, 1, test_ctx));
        ck_assert_int_eq(alice_ranking_optimal(ranking), 1);
        ck_assert_int_eq(alice_cutoffs_support(f->found, interval), 1);
        ck_assert(plays(f->found, interval, alice_ranking_allocs(ranking)));
    } else {
        assert_ok(alice_solve(solution, f->game, f->counters, f->counters, 15, test_ctx));
        slong length = alice_solution_length(solution, 0);
        ck_assert_int_eq(length, alice_cutoffs_support(f->found, interval));
        for (slong k = 0; k < length; k++)
            ck_assert(plays(f->found, interval, alice_solution_allocs(solution, 0) + k));
    }
    alice_ranking_clear(ranking);
    alice_solution_clear(solution);
}

/* In these the optimum is unique, or for the mean unique as a class. */
static const question larger[] = {
    {"p", ALICE_EXPECTATION, 40},      {"p", ALICE_COMMON, 25},
    {"p", ALICE_SEPARATE, 10},         {"p,(1-p)/2,(1-p)/2", ALICE_EXPECTATION, 9},
    {"1:x:x^2", ALICE_EXPECTATION, 7}, {"1:x:x^2", ALICE_COMMON, 7},
    {"1:x:x^2", ALICE_SEPARATE, 4},
};

START_TEST(labels_agree_with_best_and_solve)
{
    fixture f;
    fixture_init(&f, larger + _i, 30);
    slong last = alice_cutoffs_count(f.found);
    for (slong interval = 0; interval <= last; interval++) {
        for (int place = interval == 0; place < 3 - (interval == last); place++) {
            move_to(&f, interval, place);
            assert_search_agrees(&f, interval);
        }
    }
    fixture_clear(&f);
}
END_TEST

static void assert_same_cutoff(const alice_value_t x, const alice_value_t y, slong digits)
{
    char *text;
    assert_ok(alice_value_get_decimal(&text, x, digits, test_ctx));
    assert_value_decimal(y, digits, text);
    flint_free(text);
    if (alice_value_kind(y) != ALICE_ENCLOSED) {
        assert_ok(alice_value_get_str(&text, x, ALICE_POLYNOMIAL, test_ctx));
        assert_value_str(y, ALICE_POLYNOMIAL, text);
        flint_free(text);
    }
}

START_TEST(beta_function_agrees_with_the_sweep)
{
    static const char *const families[] = {"p", "1-p,p", "3:x", "2*x+1:5-7*x", "x-10^60:10^60+1-x"};
    for (slong round = 0; round < repeats(20); round++) {
        question asked = {families[round % 5], round % 2 ? ALICE_COMMON : ALICE_EXPECTATION,
                          random_between(0, 14)};
        slong digits = random_between(1, 90);
        fixture f;
        fixture_init(&f, &asked, round % 3 ? digits : ALICE_EXACT);
        ck_assert(alice_cutoffs_beta_applies(f.family));

        alice_domain domain = {0};
        alice_cutoffs_t swept;
        alice_cutoffs_init(swept);
        memcpy(swept->impl->symbol, f.found->impl->symbol, sizeof swept->impl->symbol);
        assert_ok(alice_domain_set(&domain, alice_game_probs(f.family, 0), NULL, test_ctx));
        assert_ok(alice_cutoffs_sweep(swept, f.family, &domain, f.counters, ALICE_EXACT,
                                      round % 3 == 0, test_ctx));
        ck_assert_int_eq(alice_cutoffs_count(swept), f.counters);
        ck_assert_int_eq(alice_cutoffs_count(f.found), f.counters);
        for (slong i = 0; i < f.counters; i++)
            assert_same_cutoff(alice_cutoffs_at(swept, i), alice_cutoffs_at(f.found, i), digits);
        for (slong i = 0; i <= f.counters; i++)
            ck_assert(plays(swept, i, alice_cutoffs_allocation(f.found, i, 0)));
        alice_cutoffs_clear(swept);
        alice_domain_clear(&domain);
        fixture_clear(&f);
    }
}
END_TEST

/* A rival that is left out loses to the strategy's allocation at every point passed. */
START_TEST(screening_leaves_out_only_beaten_rivals)
{
    static const char *const families[] = {"1:x:x^2", "1:2:x", "x:1:1"};
    fmpq *x = _fmpq_vec_init(2), *payoff = x + 1;
    slong left_out = 0;
    for (slong round = 0; round < repeats(18); round++) {
        alice_game_t game;
        alice_payoff_table table;
        alice_rivals rivals;
        alice_rule rule = (alice_rule)(round % 3);
        init_game(game, families[round / 3 % 3], NULL, rule);
        fmpq_set_si(x, 2 * random_between(3, 30) + 1, 16);
        assert_ok(alice_payoff_table_init(&table, game, random_between(3, 6), x, true, test_ctx));
        assert_ok(alice_rivals_init(&rivals, &table, x, test_ctx));
        for (slong step = random_between(1, 6); step > 0; step--)
            assert_ok(alice_rivals_advance(&rivals, (int)(round % 2), &table.opening, 1, test_ctx));
        for (int part = 0; part < 4; part++) {
            for (slong j = 0; j < table.length; j++) {
                if (rivals.listed[table.leader[j]])
                    continue;
                assert_ok(alice_exact_advantage_at(payoff, game, x, table.alloc + table.opening,
                                                   table.alloc + j, test_ctx));
                ck_assert_int_gt(fmpq_sgn(payoff), 0);
                left_out++;
            }
            fmpq_add(x, x, rivals.reached + round % 2);
            fmpq_div_2exp(x, x, 1);
        }
        alice_rivals_clear(&rivals);
        alice_payoff_table_clear(&table);
        alice_game_clear(game);
    }
    ck_assert_int_gt(left_out, 100);
    _fmpq_vec_clear(x, 2);
}
END_TEST

/* The sign of the minimal polynomial at an end of the ball. */
static int sign_at_end(const fmpz_poly_t f, const arb_t ball, int side)
{
    arf_t end;
    fmpq_t x;
    arf_init(end);
    fmpq_init(x);
    (side ? arb_get_ubound_arf : arb_get_lbound_arf)(end, ball, ARF_PREC_EXACT);
    arf_get_fmpq(x, end);
    int sign = alice_poly_sign_at(f, x);
    arf_clear(end);
    fmpq_clear(x);
    return sign;
}

START_TEST(a_widened_slope_holds_the_slope_nearby)
{
    arb_ptr balls = _arb_vec_init(4), p = balls, q = balls + 1, slope = balls + 2,
            ratio = balls + 3;
    mag_t reach;
    mag_init(reach);
    for (slong round = 0; round < repeats(500); round++) {
        slong n = random_between(2, 40);
        alice_equation h = {random_between(1, n / 2), n, false};
        double x = random_between(2, 254) / 256.0;
        double step = random_between(-63, 63) / 64.0 * fmin(x, 1 - x);
        arb_set_d(p, x);
        arb_set_d(q, 1 - x);
        mag_set_d(reach, step);
        arb_one(slope);
        alice_equation_widen_slope(slope, &h, p, q, reach, 64);
        arb_set_d(ratio, pow(1 + step / x, h.r - 1) * pow(1 - step / (1 - x), n - h.r));
        ck_assert(arb_is_finite(slope) && arb_contains(slope, ratio));
        mag_set_d(reach, fmin(x, 1 - x));
        alice_equation_widen_slope(slope, &h, p, q, reach, 64);
        ck_assert(!arb_is_finite(slope));
    }
    _arb_vec_clear(balls, 4);
    mag_clear(reach);
}
END_TEST

/* From a poor start the slope varies much over the step, which the usual good guess hides. */
START_TEST(a_proved_newton_step_holds_the_zero)
{
    slong rounds = repeats(600), successes = 0;
    fmpz_poly_t f;
    arb_t root;
    fmpz_poly_init(f);
    arb_init(root);
    for (slong round = 0; round < rounds; round++) {
        slong n = random_between(2, 20);
        alice_equation h = {random_between(1, n / 2), n, round % 2};
        double offset = ldexp(random_between(-99, 99) / 100.0, -(int)random_between(0, 8));
        arb_set_d(root, alice_equation_guess(&h) * (1 + offset));
        bool proved;
        assert_ok(alice_equation_newton_step(root, &proved, &h, 64, test_ctx));
        if (!proved)
            continue;
        alice_equation_minpoly(f, &h);
        ck_assert(arb_is_finite(root) && arb_is_positive(root));
        ck_assert_int_ne(sign_at_end(f, root, 0), sign_at_end(f, root, 1));
        successes++;
    }
    ck_assert(successes > rounds / 2 && successes < rounds);
    fmpz_poly_clear(f);
    arb_clear(root);
}
END_TEST

/* With two counters and common throws the first cutoff is p = 1 - sqrt(1/2). Here the symbol is
 * 10^40 p less its whole part, so the first precision that is tried gives it no good digit. */
START_TEST(a_cutoff_is_refined_until_it_rounds)
{
    static const question shifted = {"x+2928932188134524755991556378951509607151:"
                                     "7071067811865475244008443621048490392849-x",
                                     ALICE_COMMON, 2};
    fixture f;
    fixture_init(&f, &shifted, 6);
    assert_value_decimal(alice_cutoffs_at(f.found, 0), 6, "0.640623");
    fixture_clear(&f);
}
END_TEST

static void assert_refused(fixture *f, const char *p, const char *q, alice_rule rule,
                           slong counters, alice_status status)
{
    alice_game_t game;
    init_game(game, p, q, rule);
    alice_ctx_t ctx;
    alice_ctx_init(ctx);
    if (status == ALICE_CANCELLED)
        alice_ctx_cancel(ctx);
    ck_assert_int_eq(alice_cutoffs(f->found, game, counters, ALICE_EXACT, ctx), status);
    alice_ctx_clear(ctx);
    ck_assert_int_eq(alice_cutoffs_count(f->found), f->counters);
    alice_game_clear(game);
}

START_TEST(a_failure_leaves_the_result_as_it_was)
{
    fixture f;
    fixture_init(&f, questions, ALICE_EXACT);
    assert_refused(&f, "0.4", NULL, ALICE_COMMON, 3, ALICE_INVALID);
    assert_refused(&f, "p1,p2,p3", NULL, ALICE_COMMON, 3, ALICE_INVALID);
    assert_refused(&f, "p", "1-p,p", ALICE_SEPARATE, 3, ALICE_INVALID);
    assert_refused(&f, "p", NULL, ALICE_COMMON, -1, ALICE_INVALID);
    assert_refused(&f, "p", NULL, ALICE_COMMON, 5000, ALICE_EXACT_LIMIT);
    assert_refused(&f, "p", NULL, ALICE_COMMON, ALICE_MAX_COUNTERS, ALICE_LIMIT);
    assert_refused(&f, "p", NULL, ALICE_SEPARATE, 1000, ALICE_LIMIT);
    assert_refused(&f, "1:x:x^2", NULL, ALICE_COMMON, ALICE_MAX_COUNTERS, ALICE_LIMIT);
    assert_refused(&f, "p", NULL, ALICE_COMMON, 9, ALICE_CANCELLED);
    assert_refused(&f, "1:x:x^2", NULL, ALICE_COMMON, 4, ALICE_CANCELLED);
    fixture_clear(&f);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, labels_hold_up_to_each_cutoff_and_no_further, 0, QUESTIONS);
    tcase_add_loop_test(tests, labels_agree_with_best_and_solve, 0, sizeof larger / sizeof *larger);
    tcase_add_test(tests, beta_function_agrees_with_the_sweep);
    tcase_add_test(tests, screening_leaves_out_only_beaten_rivals);
    tcase_add_test(tests, a_widened_slope_holds_the_slope_nearby);
    tcase_add_test(tests, a_proved_newton_step_holds_the_zero);
    tcase_add_test(tests, a_cutoff_is_refined_until_it_rounds);
    tcase_add_test(tests, a_failure_leaves_the_result_as_it_was);
}
