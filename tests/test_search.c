/* The searches against first-step analysis of every allocation. */
#include "search/list.h"
#include "search/solve.h"
#include "support/oracle.h"
#include "support/support.h"

/* Few distinct weights give ties. Some are then nudged in the 40th digit, or scaled by 10^9. */
static void awkward_probs(alice_probs_t res, slong boxes)
{
    fmpq *weights = _fmpq_vec_init(boxes);
    slong style = random_between(0, 4);
    fmpz_t scale;
    fmpz_init(scale);
    fmpz_ui_pow_ui(scale, 10, style == 0 ? 40 : style == 1 ? 9 : 0);
    for (slong i = 0; i < boxes; i++) {
        fmpz *weight = fmpq_numref(weights + i);
        fmpz_set_si(weight, random_between(i > 0 && style == 2 ? 0 : 1, style == 3 ? 12 : 3));
        if (style == 0 || random_between(0, 2) > 0)
            fmpz_mul(weight, weight, scale);
        fmpz_add_ui(weight, weight, style == 0 ? random_between(0, 2) : 0);
    }
    assert_ok(alice_probs_set_weights(res, weights, boxes, test_ctx));
    fmpz_clear(scale);
    _fmpq_vec_clear(weights, boxes);
}

static alice_list all_allocs(const alice_probs_t p, slong counters)
{
    alice_alloc_struct *allocs;
    slong length;
    alice_list all = {0};
    assert_ok(alice_alloc_list(&allocs, &length, p, counters, false, 100000, test_ctx));
    for (slong i = 0; i < length; i++)
        alice_list_push(&all, allocs + i);
    alice_alloc_vec_clear(allocs, length);
    return all;
}

static bool stands_for_its_class(const alice_alloc_t a, const fmpq *chances)
{
    for (slong i = 0; i < a->boxes; i++)
        for (slong j = i + 1; j < a->boxes; j++)
            if (fmpq_equal(chances + i, chances + j) && a->counts[i] < a->counts[j])
                return false;
    return true;
}

/* A game with misses has no certificate. */
static void assert_verifies(alice_status made, const alice_certificate_t certificate, bool misses)
{
    assert_status(made, misses ? ALICE_INVALID : ALICE_OK);
    if (misses)
        return;
    bool valid;
    assert_ok(alice_verify(&valid, certificate, test_ctx));
    ck_assert_msg(valid, "%s", alice_ctx_message(test_ctx));
}

static void check_ranking(const alice_probs_t p, slong counters, slong top)
{
    alice_list all = all_allocs(p, counters);
    slong boxes = alice_probs_boxes(p), classes = 0, count = 0, optimal = 0;
    fmpq *means = _fmpq_vec_init(all.length + 1), *chances = _fmpq_vec_init(boxes);
    slong *order = alice_array(all.length, sizeof *order);
    assert_ok(alice_probs_get_fmpq(chances, p, test_ctx));
    for (slong i = 0; i < all.length; i++) {
        if (!oracle_expect(means + i, means + all.length, p, all.at + i)) {
            fmpq_set_si(means + i, -1, 1);
        } else if (stands_for_its_class(all.at + i, chances)) {
            slong k = classes++;
            for (; k > 0 && fmpq_cmp(means + order[k - 1], means + i) > 0; k--)
                order[k] = order[k - 1];
            order[k] = i;
        }
    }
    for (slong i = 0; i < all.length; i++) {
        count += fmpq_equal(means + i, means + order[0]);
        optimal += i < classes && fmpq_equal(means + order[i], means + order[0]);
    }

    alice_ranking_t ranking;
    alice_certificate_t certificate;
    fmpz_t found;
    alice_ranking_init(ranking);
    alice_certificate_init(certificate);
    fmpz_init(found);
    assert_ok(alice_best(ranking, p, counters, top, test_ctx));
    alice_ranking_count(found, ranking);
    ck_assert(fmpz_equal_si(found, count));
    ck_assert_int_eq(alice_ranking_optimal(ranking), optimal);
    ck_assert_int_eq(alice_ranking_length(ranking), FLINT_MAX(optimal, FLINT_MIN(top, classes)));
    for (slong i = 0; i < alice_ranking_length(ranking); i++)
        ck_assert_int_eq(alice_list_find(&all, alice_ranking_allocs(ranking) + i), order[i]);
    assert_verifies(alice_ranking_certify(certificate, ranking, test_ctx), certificate,
                    alice_probs_has_misses(p));

    alice_ranking_clear(ranking);
    alice_certificate_clear(certificate);
    fmpz_clear(found);
    flint_free(order);
    _fmpq_vec_clear(means, all.length + 1);
    _fmpq_vec_clear(chances, boxes);
    alice_list_clear(&all);
}

START_TEST(best_ranks_as_exhaustion_does)
{
    alice_probs_t p;
    alice_probs_init(p);
    for (slong trial = 0; trial < repeats(40); trial++) {
        awkward_probs(p, random_between(1, 4));
        check_ranking(p, random_between(0, 6), trial % 2 ? 1 : random_between(2, 30));
    }
    alice_probs_clear(p);
}
END_TEST

/* What a strategy gets against a reply, less the value. */
static void surplus(fmpq_t res, const alice_game_t game, int player,
                    const alice_alloc_struct *allocs, const alice_value_struct *chances,
                    slong length, const alice_alloc_t reply, const fmpq_t value)
{
    fmpq_t win, loss, chance;
    fmpq_init(win);
    fmpq_init(loss);
    fmpq_init(chance);
    fmpq_neg(res, value);
    for (slong i = 0; i < length; i++) {
        oracle_payoff(win, loss, game, player ? reply : allocs + i, player ? allocs + i : reply);
        fmpq_sub(win, win, loss);
        fmpq_one(chance);
        if (chances)
            assert_ok(alice_value_get_fmpq(chance, chances + i, test_ctx));
        fmpq_addmul(res, win, chance);
    }
    fmpq_mul_si(res, res, player ? -1 : 1);
    fmpq_clear(win);
    fmpq_clear(loss);
    fmpq_clear(chance);
}

static slong count_pure_optima(const alice_game_t game, int player, const alice_list *all,
                               const fmpq_t value)
{
    const alice_list *replies = all + 1 - player;
    slong count = 0, next = 0;
    fmpq_t amount;
    fmpq_init(amount);
    for (slong i = 0; i < all[player].length; i++) {
        fmpq_zero(amount);
        /* The reply that beat the last allocation often beats this one. */
        for (slong tried = 0; fmpq_sgn(amount) >= 0 && tried < replies->length; tried++) {
            surplus(amount, game, player, all[player].at + i, NULL, 1, replies->at + next, value);
            if (fmpq_sgn(amount) >= 0)
                next = (next + 1) % replies->length;
        }
        count += fmpq_sgn(amount) >= 0;
    }
    fmpq_clear(amount);
    return count;
}

static void assert_same_digits(const alice_value_t found, const fmpq_t truth, slong digits)
{
    alice_value_t exact;
    char *expected;
    alice_value_init(exact);
    alice_value_set_fmpq(exact, truth);
    assert_ok(alice_value_get_decimal(&expected, exact, digits, test_ctx));
    assert_value_decimal(found, digits, expected);
    flint_free(expected);
    alice_value_clear(exact);
}

static void check_strategy(const alice_solution_t solution, const alice_game_t game, int player,
                           const alice_list *all, const fmpq_t value)
{
    slong length = alice_solution_length(solution, player);
    const alice_alloc_struct *rival = alice_solution_rival(solution, player);
    const alice_value_struct *margin = alice_solution_margin(solution, player);
    const alice_alloc_struct *nearest = NULL;
    fmpq_t amount, least;
    fmpq_init(amount);
    fmpq_init(least);
    for (slong j = 0; j < all[1 - player].length; j++) {
        const alice_alloc_struct *reply = all[1 - player].at + j;
        surplus(amount, game, player, alice_solution_allocs(solution, player),
                alice_solution_probabilities(solution, player), length, reply, value);
        ck_assert_int_ge(fmpq_sgn(amount), 0);
        if (!fmpq_is_zero(amount) && (fmpq_is_zero(least) || fmpq_cmp(amount, least) < 0) &&
            !alice_alloc_is_stuck(reply, alice_game_probs(game, 1 - player))) {
            fmpq_set(least, amount);
            nearest = reply;
        }
    }
    ck_assert(rival || !nearest || fmpq_is_pm1(value));
    if (rival) {
        ck_assert_int_eq(alice_alloc_order(rival, nearest), 0);
        assert_same_digits(margin, least, ALICE_MARGIN_DIGITS);
    }
    slong pure = count_pure_optima(game, player, all, value);
    ck_assert_int_eq(length == 1, pure > 0);
    if (pure > 1)
        ck_assert_int_eq(alice_solution_unique(solution, player), ALICE_NO);
    fmpq_clear(amount);
    fmpq_clear(least);
}

static void check_listing(const alice_game_t game, slong counters, slong opponent_counters,
                          slong most_listed)
{
    alice_list all[2] = {all_allocs(alice_game_probs(game, 0), counters),
                         all_allocs(alice_game_probs(game, 1), opponent_counters)};
    alice_solution_t solution;
    alice_certificate_t certificate;
    fmpq_t value;
    alice_solution_init(solution);
    alice_certificate_init(certificate);
    fmpq_init(value);
    assert_ok(alice_solve_listing(solution, game, counters, opponent_counters, most_listed,
                                  ALICE_EXACT, test_ctx));
    assert_ok(alice_value_get_fmpq(value, alice_solution_value(solution), test_ctx));
    check_strategy(solution, game, 0, all, value);
    if (alice_solution_allocs(solution, 1) != alice_solution_allocs(solution, 0))
        check_strategy(solution, game, 1, all, value);
    else
        ck_assert(game->impl->symmetric && counters == opponent_counters);
    assert_verifies(alice_solution_certify(certificate, solution, test_ctx), certificate,
                    alice_probs_has_misses(alice_game_probs(game, 0)));

    slong length = alice_solution_length(solution, 0);
    fmpq *exact = _fmpq_vec_init(length);
    for (slong i = 0; i < length; i++)
        assert_ok(alice_value_get_fmpq(exact + i, alice_solution_probabilities(solution, 0) + i,
                                       test_ctx));
    alice_verdict unique = alice_solution_unique(solution, 0);
    alice_list rivals = {0};
    for (int player = 0; player < 2; player++)
        if (alice_solution_rival(solution, player) &&
            alice_solution_unique(solution, player) == ALICE_YES)
            alice_list_push(&rivals, alice_solution_rival(solution, player));
    assert_ok(alice_solve_listing(solution, game, counters, opponent_counters, most_listed, 20,
                                  test_ctx));
    assert_same_digits(alice_solution_value(solution), value, 20);
    ck_assert_int_eq(alice_solution_unique(solution, 0), unique);
    for (slong i = 0; unique == ALICE_YES && i < length; i++)
        assert_same_digits(alice_solution_probabilities(solution, 0) + i, exact + i, 20);
    _fmpq_vec_clear(exact, length);
    slong named = 0;
    for (int player = 0; player < 2; player++)
        if (alice_solution_rival(solution, player) &&
            alice_solution_unique(solution, player) == ALICE_YES)
            ck_assert_int_eq(
                alice_alloc_order(alice_solution_rival(solution, player), rivals.at + named++), 0);
    ck_assert_int_eq(named, rivals.length);
    alice_list_clear(&rivals);

    alice_solution_clear(solution);
    alice_certificate_clear(certificate);
    fmpq_clear(value);
    alice_list_clear(all);
    alice_list_clear(all + 1);
}

static void check_solution(const alice_game_t game, slong counters, slong opponent_counters)
{
    check_listing(game, counters, opponent_counters, WORD_MAX);
}

static void random_game(alice_game_t res, slong boxes, alice_rule rule)
{
    alice_probs_t p, q;
    alice_probs_init(p);
    alice_probs_init(q);
    awkward_probs(p, boxes);
    awkward_probs(q, boxes);
    bool differ = rule == ALICE_SEPARATE && random_between(0, 1);
    assert_ok(alice_game_set(res, p, differ ? q : NULL, rule, test_ctx));
    alice_probs_clear(p);
    alice_probs_clear(q);
}

START_TEST(solve_secures_its_value_against_everything)
{
    alice_game_t game;
    alice_game_init(game);
    for (slong trial = 0; trial < repeats(40); trial++) {
        slong boxes = trial % 10 == 0 ? 1 : random_between(2, 4);
        slong most = trial % 3 ? 10 - boxes : 7 - boxes, counters = random_between(0, most);
        random_game(game, boxes, trial % 3 ? ALICE_COMMON : ALICE_SEPARATE);
        check_solution(game, counters, random_between(0, 1) ? counters : random_between(0, most));
    }
    alice_game_clear(game);
}
END_TEST

/* Uniqueness is decided in quite another way when the allocations are listed one by one. */
START_TEST(the_game_between_classes_has_the_same_solution)
{
    alice_probs_t p;
    alice_game_t game;
    alice_solution_t listed, by_classes;
    alice_probs_init(p);
    alice_game_init(game);
    alice_solution_init(listed);
    alice_solution_init(by_classes);
    slong verdicts[2] = {0, 0};
    for (slong trial = 0; trial < repeats(40); trial++) {
        slong boxes = random_between(2, 5), most = 14 / boxes + 1, own = random_between(1, most);
        slong theirs = random_between(0, 1) ? own : random_between(1, most);
        random_probs(p, boxes, 1, random_between(1, 3));
        assert_ok(alice_game_set(game, p, NULL, ALICE_COMMON, test_ctx));
        check_listing(game, own, theirs, 0);
        assert_ok(alice_solve_listing(listed, game, own, theirs, WORD_MAX, ALICE_EXACT, test_ctx));
        assert_ok(alice_solve_listing(by_classes, game, own, theirs, 0, ALICE_EXACT, test_ctx));
        for (int player = 0; player < 2; player++) {
            alice_verdict unique = alice_solution_unique(listed, player);
            if (unique == ALICE_UNKNOWN)
                continue;
            ck_assert_int_eq(alice_solution_unique(by_classes, player), unique);
            verdicts[unique == ALICE_YES]++;
        }
    }
    ck_assert(verdicts[0] > 0 && verdicts[1] > 0);
    alice_solution_clear(listed);
    alice_solution_clear(by_classes);
    alice_game_clear(game);
    alice_probs_clear(p);
}
END_TEST

START_TEST(sorted_allocations_are_not_enough_with_common_throws)
{
    static const char *const weights[] = {"2:2:1", "1001:1000:500"};
    for (size_t i = 0; i < sizeof weights / sizeof *weights; i++) {
        alice_game_t game;
        init_game(game, weights[i], NULL, ALICE_COMMON);
        check_solution(game, 9, 9);
        alice_game_clear(game);
    }
}
END_TEST

/* Two rivals differ by 10^-16; a margin is 0.1075; and several replies fall equally short. */
START_TEST(the_rival_is_exactly_the_nearest)
{
    static const struct {
        const char *weights;
        slong counters[2];
    } cases[] = {{"10000000000000001:10000000000000000:5000000000000000", {3, 3}},
                 {"2:3:1", {4, 3}},
                 {"2:2:1:1", {6, 3}},
                 {"3:2:2", {9, 5}}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        alice_game_t game;
        init_game(game, cases[i].weights, NULL, ALICE_COMMON);
        check_solution(game, cases[i].counters[0], cases[i].counters[1]);
        alice_game_clear(game);
    }
}
END_TEST

/* The runners-up are worse by about 10^-10: doubles see that, but the verifier's 30 bits cannot. */
START_TEST(certificates_open_what_the_verifier_cannot_close)
{
    for (alice_rule rule = 0; rule < 3; rule++) {
        alice_game_t game;
        init_game(game, "10000000000:10000000003", NULL, rule);
        if (rule == ALICE_EXPECTATION)
            check_ranking(alice_game_probs(game, 0), 3, 1);
        else
            check_solution(game, 3, 3);
        alice_game_clear(game);
    }
}
END_TEST

/* Probabilities that sum to less than 1. */
static void probs_with_misses(alice_probs_t res, slong boxes)
{
    char text[100];
    slong total = 3 * boxes + random_between(1, 9);
    for (slong i = 0, at = 0; i < boxes; i++)
        at += snprintf(text + at, sizeof text - at, "%s%ld/%ld", i ? "," : "",
                       (long)random_between(i == 0, 3), (long)total);
    assert_ok(alice_probs_read(res, text, ALICE_READ_MISSES, test_ctx));
}

START_TEST(throws_may_miss)
{
    alice_probs_t p, q;
    alice_game_t game;
    alice_probs_init(p);
    alice_probs_init(q);
    alice_game_init(game);
    for (slong trial = 0; trial < repeats(36); trial++) {
        slong boxes = random_between(1, 3), counters = random_between(0, 7 - boxes);
        probs_with_misses(p, boxes);
        check_ranking(p, counters, 1 + trial % 5);
        if (trial % 4 == 1)
            awkward_probs(q, boxes);
        else
            probs_with_misses(q, boxes);
        alice_rule rule = trial % 4 ? ALICE_SEPARATE : ALICE_COMMON;
        assert_ok(
            alice_game_set(game, p, trial % 4 == 1 || trial % 4 == 2 ? q : NULL, rule, test_ctx));
        check_solution(game, counters, trial % 3 ? random_between(0, 4) : counters);
    }
    assert_ok(alice_probs_read(p, "0,0", ALICE_READ_MISSES, test_ctx));
    alice_ranking_t ranking;
    alice_ranking_init(ranking);
    assert_status(alice_best(ranking, p, 2, 1, test_ctx), ALICE_INVALID);
    alice_ranking_clear(ranking);
    alice_probs_clear(p);
    alice_probs_clear(q);
    alice_game_clear(game);
}
END_TEST

static bool cancel_when_searching(void *data, const char *stage, double fraction)
{
    (void)data;
    (void)fraction;
    return strcmp(stage, "searching") == 0;
}

START_TEST(a_cancelled_search_says_what_it_knows)
{
    alice_game_t game;
    alice_solution_t solution;
    init_game(game, "2d6", NULL, ALICE_COMMON);
    alice_solution_init(solution);
    alice_ctx_set_progress(test_ctx, cancel_when_searching, NULL);
    assert_status(alice_solve(solution, game, 36, 36, ALICE_EXACT, test_ctx), ALICE_CANCELLED);
    ck_assert_ptr_nonnull(strstr(alice_ctx_message(test_ctx), "not proved optimal, uses <1,2,3,"));
    ck_assert_int_eq(alice_solution_length(solution, 0), 0);
    alice_solution_clear(solution);
    alice_game_clear(game);
}
END_TEST

static bool cancel_after(void *data, const char *stage, double fraction)
{
    (void)stage;
    (void)fraction;
    return --*(slong *)data < 0;
}

static alice_status find_and_verify(const alice_game_t game, alice_ctx_t ctx)
{
    alice_ranking_t ranking;
    alice_solution_t solution;
    alice_certificate_t certificate;
    alice_ranking_init(ranking);
    alice_solution_init(solution);
    alice_certificate_init(certificate);
    bool by_mean = alice_game_rule(game) == ALICE_EXPECTATION, valid = false;
    alice_status status = by_mean ? alice_best(ranking, alice_game_probs(game, 0), 4, 9, ctx)
                                  : alice_solve(solution, game, 2, 3, ALICE_EXACT, ctx);
    if (status == ALICE_OK)
        status = by_mean ? alice_ranking_certify(certificate, ranking, ctx)
                         : alice_solution_certify(certificate, solution, ctx);
    if (status == ALICE_OK)
        status = alice_verify(&valid, certificate, ctx);
    ck_assert(valid == (status == ALICE_OK));
    alice_ranking_clear(ranking);
    alice_solution_clear(solution);
    alice_certificate_clear(certificate);
    return status;
}

/* Under a sanitizer this also looks for leaks on the way out. */
START_TEST(every_stage_can_be_cancelled)
{
    for (alice_rule rule = 0; rule < 3; rule++) {
        alice_game_t game;
        init_game(game, "2:1:1", rule == ALICE_SEPARATE ? "3:2" : NULL, rule);
        for (slong calls = 0, left = -1; left < 0; calls += 1 + calls / 16) {
            alice_ctx_t ctx;
            alice_ctx_init(ctx);
            left = calls;
            alice_ctx_set_progress(ctx, cancel_after, &left);
            alice_status status = find_and_verify(game, ctx);
            ck_assert_int_eq(status, left < 0 ? ALICE_CANCELLED : ALICE_OK);
            alice_ctx_clear(ctx);
        }
        alice_game_clear(game);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, best_ranks_as_exhaustion_does);
    tcase_add_test(tests, solve_secures_its_value_against_everything);
    tcase_add_test(tests, the_game_between_classes_has_the_same_solution);
    tcase_add_test(tests, sorted_allocations_are_not_enough_with_common_throws);
    tcase_add_test(tests, the_rival_is_exactly_the_nearest);
    tcase_add_test(tests, certificates_open_what_the_verifier_cannot_close);
    tcase_add_test(tests, throws_may_miss);
    tcase_add_test(tests, a_cancelled_search_says_what_it_knows);
    tcase_add_test(tests, every_stage_can_be_cancelled);
}
