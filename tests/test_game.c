/* Reading probabilities and allocations, and listing allocations. */
#include "base/memory.h"
#include "support/support.h"

static void assert_same_probs(const char *text, const char *weights)
{
    alice_probs_t got, expected;
    init_probs(got, text);
    init_probs(expected, weights);
    slong boxes = alice_probs_boxes(expected);
    ck_assert_int_eq(alice_probs_boxes(got), boxes);
    fmpq *p = _fmpq_vec_init(2 * boxes);
    assert_ok(alice_probs_get_fmpq(p, got, test_ctx));
    assert_ok(alice_probs_get_fmpq(p + boxes, expected, test_ctx));
    for (slong i = 0; i < boxes; i++)
        ck_assert_msg(fmpq_equal(p + i, p + boxes + i), "%s is not %s", text, weights);
    _fmpq_vec_clear(p, 2 * boxes);
    alice_probs_clear(got);
    alice_probs_clear(expected);
}

START_TEST(every_form_of_probabilities)
{
    static const char *const cases[][2] = {{"0.7,0.2,0.1", "7:2:1"},
                                           {"3/4,1/8,1/8", "6:1:1"},
                                           {"70%,20 %,10%", "7:2:1"},
                                           {"1e-3,0.999", "1:999"},
                                           {"1E\u22121,.9", "1:9"},
                                           {"0.4", "2:3"},
                                           {"1", "5:0"},
                                           {"(0.5, 0.25, 0.25)", "2:1:1"},
                                           {"\u27e80.5 0.25\u00a00.25\u27e9", "2:1:1"},
                                           {"(1/2)^2,1-2^-2", "1:3"},
                                           {"(1/2),(1/2)", "1:1"},
                                           {"2d6", "1:2:3:4:5:6:5:4:3:2:1"},
                                           {"3d2", "1:3:3:1"},
                                           {"d3", "1:1:1"},
                                           {"2D6", "1:2:3:4:5:6:5:4:3:2:1"},
                                           {"d2 + d4", "1:2:2:2:1"},
                                           {"d2-d3+7", "1:2:2:1"},
                                           {"Zipf: 3", "6:3:2"},
                                           {"1/8x4,1/2", "1:1:1:1:4"},
                                           {"2x3:1", "2:2:2:1"},
                                           {"(1-0.4)x1,20%x2", "3:1:1"},
                                           {"weights:14,4,2", "7:2:1"},
                                           {"c(0.7, 0.2, 0.1)", "7:2:1"},
                                           {"[0.7 0.2 0.1]", "7:2:1"},
                                           {"0.3333333x3", "1:1:1"},
                                           {"33.33333%,33.33333%,33.33333%", "1:1:1"},
                                           {"0.5,0.1666667x3", "5000000:1666667x3"},
                                           {"3.333333333333333148e-01x3", "1:1:1"},
                                           {"uniform:2", "1:1"},
                                           {"zipf:4", "12:6:4:3"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_same_probs(cases[i][0], cases[i][1]);
}
END_TEST

/* The probabilities, a miss last, and the labels. */
static void assert_stated(const char *text, unsigned flags, const char *expected)
{
    alice_probs_t p;
    alice_value_t chance;
    alice_probs_init(p);
    alice_value_init(chance);
    assert_ok(alice_probs_read(p, text, flags, test_ctx));
    alice_text got = {0};
    for (slong i = 0; i < alice_probs_boxes(p) + alice_probs_has_misses(p); i++) {
        char *shown;
        assert_ok(alice_probs_get_value(chance, p, i, test_ctx));
        assert_ok(alice_value_get_str(&shown, chance, ALICE_EXPANDED, test_ctx));
        alice_text_add(&got, i == alice_probs_boxes(p) ? " miss " : i ? " " : "");
        alice_text_add(&got, alice_probs_label(p, i) ? alice_probs_label(p, i) : "");
        alice_text_add(&got, alice_probs_label(p, i) ? "=" : "");
        alice_text_add(&got, shown);
        flint_free(shown);
    }
    ck_assert_str_eq(got.chars, expected);
    flint_free(got.chars);
    alice_value_clear(chance);
    alice_probs_clear(p);
}

START_TEST(symbols_labels_and_misses)
{
    assert_stated("2p,1-2p", 0, "2*p 1-2*p");
    assert_stated("3p**2:1", 0, "3*p^2/(3*p^2+1) 1/(3*p^2+1)");
    assert_stated("2\u03b1\u00b2", 0, "2*alpha^2 1-2*alpha^2");
    assert_stated("\u0398\u2081\u2082", 0, "Theta12 1-Theta12");
    assert_stated("d1,d2", 0, "d1 d2");
    assert_stated("theta:2", 0, "theta/(theta+2) 2/(theta+2)");
    assert_stated("odds:1", 0, "odds/(odds+1) 1/(odds+1)");
    assert_stated("d2-d2", 0, "-1=1/4 0=1/2 1=1/4");
    assert_stated("2d2+1", 0, "3=1/4 4=1/2 5=1/4");
    assert_stated("3%", ALICE_READ_MISSES, "3/100 miss 97/100");
    assert_stated("0", ALICE_READ_MISSES, "0 miss 1");
    assert_stated("a,b", ALICE_READ_MISSES, "a b miss 1-b-a");
    assert_stated("0.3333333x2", ALICE_READ_MISSES,
                  "3333333/10000000 3333333/10000000 miss 1666667/5000000");
    assert_stated("0.5000001,0.5", ALICE_READ_MISSES, "5000001/10000001 5000000/10000001");
    assert_stated("3:1", ALICE_READ_MISSES, "3/4 1/4");
    alice_probs_t p;
    alice_probs_init(p);
    static const char *const impossible[] = {"0.7,0.4", "p,1", "0.1:0.2", "-0.1", "x,y,1+x"};
    for (size_t i = 0; i < sizeof impossible / sizeof *impossible; i++)
        ck_assert_int_eq(alice_probs_read(p, impossible[i], ALICE_READ_MISSES, test_ctx),
                         ALICE_INVALID);
    alice_probs_clear(p);
}
END_TEST

START_TEST(counts_by_repeat_arithmetic_and_label)
{
    /* What is typed, and the counts or the cause of its refusal. */
    static const char *const cases[][2] = {{"2x2,0", "2 2 0"},
                                           {"0x3", "0 0 0"},
                                           {"3,10-3,1e+01", "3 7 10"},
                                           {"10 - 3 1 (2-1)x1", "7 1 1"},
                                           {"b=1,a=2", "2 1 0"},
                                           {"c(a,b=4, a = 1)", "1 0 4"},
                                           {"3 -1 2", "box 2 needs"},
                                           {"10-3x3", "box 1 needs"},
                                           {"1x0,1", "box 1 needs"},
                                           {"1,1.5", "box 2 needs"},
                                           {"1x10001", "10000"},
                                           {"1e9x2", "limit"},
                                           {"c=1", "labels are a, b, a,b"},
                                           {"a=1,a=2", "twice"},
                                           {"a=1,2", "no label"},
                                           {"a=", "whole number"},
                                           {"a=1e9,b=1", "limit"}};
    alice_probs_t p;
    alice_alloc_t a;
    init_probs(p, "d3");
    alice_alloc_init(a);
    ck_assert_int_eq(alice_probs_set_labels(p, (const char *[]){"a", "b", "a"}, 3, test_ctx),
                     ALICE_INVALID);
    ck_assert_int_eq(alice_probs_set_labels(p, (const char *[]){"a", "b", " "}, 3, test_ctx),
                     ALICE_INVALID);
    ck_assert_int_eq(alice_probs_set_labels(p, (const char *[]){"a", "b"}, 2, test_ctx),
                     ALICE_INVALID);
    assert_ok(alice_probs_set_labels(p, (const char *[]){"a", "b", "a,b"}, 3, test_ctx));
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        char got[64] = "";
        bool is_read = alice_alloc_read(a, cases[i][0], p, test_ctx) == ALICE_OK;
        if (is_read && a->boxes == 3)
            snprintf(got, sizeof got, "%ld %ld %ld", (long)a->counts[0], (long)a->counts[1],
                     (long)a->counts[2]);
        ck_assert_msg(strstr(is_read ? got : alice_ctx_message(test_ctx), cases[i][1]), "%s",
                      cases[i][0]);
    }
    alice_alloc_clear(a);
    alice_probs_clear(p);
}
END_TEST

typedef struct {
    const char *text;
    alice_status status;
    const char *cause;
} refusal;

static void assert_refusal(alice_status status, refusal expected)
{
    const char *message = alice_ctx_message(test_ctx);
    ck_assert_msg(status == expected.status && strstr(message, expected.cause), "%s: %d, %s",
                  expected.text, status, message);
}

START_TEST(bad_probabilities_name_their_cause)
{
    static const refusal cases[] = {{"0.33,0.33,0.33", ALICE_INVALID, "99/100"},
                                    {"p,p", ALICE_INVALID, "2*p"},
                                    {"1/0,1", ALICE_INVALID, "division by zero"},
                                    {"0^-1", ALICE_INVALID, "division by zero"},
                                    {"1.5,-0.5", ALICE_INVALID, "negative"},
                                    {"-1:-2", ALICE_INVALID, "negative"},
                                    {"1.5", ALICE_INVALID, "from 0 to 1"},
                                    {"0:0", ALICE_INVALID, "sum to 0"},
                                    {"NaN", ALICE_INVALID, "not a finite number"},
                                    {"1/2p", ALICE_INVALID, "needs its *"},
                                    {"p(1-p)", ALICE_INVALID, "needs its *"},
                                    {"14kg:4kg", ALICE_INVALID, "needs its *"},
                                    {"1.5d0:1", ALICE_INVALID, "needs its *"},
                                    {"\u03b1p", ALICE_INVALID, "expected a number"},
                                    {"0.7 -0.2 0.5", ALICE_INVALID, "two readings"},
                                    {"1/512x4", ALICE_INVALID, "--misses"},
                                    {"1/512x4", ALICE_INVALID, "weights"},
                                    {"1-2x1,2x1", ALICE_INVALID, "repeat"},
                                    {"1x0", ALICE_INVALID, "repeat"},
                                    {"1/4x4y", ALICE_INVALID, "repeat"},
                                    {"0x10001", ALICE_LIMIT, "10000"},
                                    {"0.333333x3", ALICE_INVALID, "999999/1000000"},
                                    {"0.3333332x3", ALICE_INVALID, "sum to"},
                                    {"0.5,0.5000002", ALICE_INVALID, "sum to"},
                                    {"1/3,1/3,3333333/10000000", ALICE_INVALID, "sum to"},
                                    {"binomial:4", ALICE_INVALID, "no such family"},
                                    {"Geometric:0.5", ALICE_INVALID, "no such family"},
                                    {"unifrom:6", ALICE_INVALID, "no such family"},
                                    {"zipf4", ALICE_INVALID, "zipf:4"},
                                    {"nbinom:3:0.5", ALICE_INVALID, "no such family"},
                                    {"power_law:4", ALICE_INVALID, "no such family"},
                                    {"coin", ALICE_INVALID, "no such family"},
                                    {"uniform", ALICE_INVALID, "uniform:4"},
                                    {"d6*d6", ALICE_INVALID, "added and subtracted"},
                                    {"max(d6,d6)", ALICE_INVALID, "added and subtracted"},
                                    {"4d6kh3", ALICE_INVALID, "added and subtracted"},
                                    {"d6+", ALICE_INVALID, "added and subtracted"},
                                    {"d6+9999999999", ALICE_LIMIT, "outcome"},
                                    {"1,2:3", ALICE_INVALID, "commas"},
                                    {"0.5,,0.5", ALICE_INVALID, "expected a number"},
                                    {"", ALICE_INVALID, "missing"},
                                    {"(p", ALICE_INVALID, "bracket"},
                                    {"0.1.2", ALICE_INVALID, "stray point"},
                                    {"p^(1/2)", ALICE_INVALID, "whole number"},
                                    {"p,-p,1", ALICE_INVALID, "no value of p"},
                                    {"1+p^2", ALICE_INVALID, "no value of p"},
                                    {"x:y:-x", ALICE_INVALID, "no values"},
                                    {"x:y:0:z-x-y:-z:w", ALICE_INVALID, "no values"},
                                    {"x*y:x:-2*x*y", ALICE_INVALID, "no values"},
                                    {"1+x^2+y^2", ALICE_INVALID, "no values"},
                                    {"x-1,y-1,1-x-y,2", ALICE_INVALID, "no values"},
                                    {"0d6", ALICE_INVALID, "die"},
                                    {"zipf:x", ALICE_INVALID, "whole number"},
                                    {"uniform:99999999999999999999", ALICE_LIMIT, "10000"},
                                    {"9999d9999", ALICE_LIMIT, "10000"},
                                    {"1e-999999999999", ALICE_LIMIT, "exponent"},
                                    {"9^9^9^9", ALICE_LIMIT, "exponent"},
                                    {"(9^9999)^9999", ALICE_LIMIT, "digits"},
                                    {"p^201", ALICE_LIMIT, "degree"},
                                    {"(a+b+c+d+e)^100", ALICE_LIMIT, "terms"}};
    alice_probs_t p;
    init_probs(p, "2d6");
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_refusal(alice_probs_set_str(p, cases[i].text, test_ctx), cases[i]);
    char nested[1000] = {0};
    memset(nested, '(', sizeof nested - 1);
    assert_refusal(alice_probs_set_str(p, nested, test_ctx), (refusal){"((", ALICE_LIMIT, "nest"});
    ck_assert_int_eq(alice_probs_boxes(p), 11);
    alice_probs_clear(p);
}
END_TEST

START_TEST(the_brackets_around_a_list_count_towards_the_limit)
{
    alice_probs_t p, seen;
    alice_alloc_t a;
    alice_probs_init(p);
    init_probs(seen, "observed:3,1");
    alice_alloc_init(a);
    for (size_t depth = 100; depth <= 104; depth++) {
        char text[256] = {0};
        memset(text, '(', depth);
        text[depth] = '1';
        memset(text + depth + 1, ')', depth);
        alice_status expected = depth > 100 ? ALICE_LIMIT : ALICE_OK;
        ck_assert_int_eq(alice_probs_set_str(p, text, test_ctx), expected);
        ck_assert_int_eq(alice_probs_read_prior(seen, text, test_ctx), expected);
        ck_assert_int_eq(alice_alloc_set_str(a, text, test_ctx), expected);
    }
    alice_probs_clear(p);
    alice_probs_clear(seen);
    alice_alloc_clear(a);
}
END_TEST

/* Random weights, shifted to have one sign at a random point. Their opposite sum spoils that. */
START_TEST(weights_are_refused_only_if_never_of_one_sign)
{
    alice_probs_t p;
    alice_probs_init(p);
    for (slong trial = 0; trial < repeats(200); trial++) {
        long x = random_between(-3, 3), y = random_between(-3, 3), sum[4] = {0};
        char text[400] = "0";
        for (slong i = random_between(2, 6); i > 0; i--) {
            long c[4] = {2 * random_between(-3, 2) + 1, random_between(-5, 5),
                         trial % 4 < 2 ? 0 : random_between(-5, 5)};
            c[3] = (trial % 2 ? 1 : -1) * random_between(1, 2) - c[0] * x - c[1] * y - c[2] * x * x;
            size_t used = strlen(text);
            snprintf(text + used, sizeof text - used, ":%ld*x%+ld*y%+ld*x^2%+ld", c[0], c[1], c[2],
                     c[3]);
            for (int k = 0; k < 4; k++)
                sum[k] -= 2 * c[k];
        }
        assert_ok(alice_probs_set_str(p, text, test_ctx));
        size_t used = strlen(text);
        snprintf(text + used, sizeof text - used, ":%ld*x%+ld*y%+ld*x^2%+ld", sum[0], sum[1],
                 sum[2], sum[3]);
        assert_status(alice_probs_set_str(p, text, test_ctx), ALICE_INVALID);
    }
    alice_probs_clear(p);
}
END_TEST

START_TEST(allocations_as_people_write_them)
{
    static const char *const good[] = {"2,1,0",         "<2,1,0>",
                                       " ( 2, 1 ,0 ) ", "\u27e82 1 0\u27e9",
                                       "2.0,1,00",      "$\\left<2,1,0\\right>$"};
    static const refusal bad[] = {{"1.5,1", ALICE_INVALID, "box 1"},
                                  {"1,-1", ALICE_INVALID, "box 2"},
                                  {"1,", ALICE_INVALID, "'1,'"},
                                  {"1.01", ALICE_INVALID, "whole"},
                                  {"<>", ALICE_INVALID, "whole"},
                                  {"<1,2", ALICE_INVALID, "whole"},
                                  {"99999999999999999999999", ALICE_LIMIT, "1000000000"},
                                  {"1000000000,1", ALICE_LIMIT, "1000000000"}};
    alice_alloc_t a;
    alice_alloc_init(a);
    for (size_t i = 0; i < sizeof good / sizeof *good; i++) {
        assert_ok(alice_alloc_set_str(a, good[i], test_ctx));
        ck_assert(a->boxes == 3 && a->counts[0] == 2 && a->counts[1] == 1 && a->counts[2] == 0);
    }
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++)
        assert_refusal(alice_alloc_set_str(a, bad[i].text, test_ctx), bad[i]);
    alice_alloc_clear(a);
}
END_TEST

static bool is_sorted(const slong *counts, const fmpq *p, slong boxes)
{
    for (slong i = 0; i < boxes; i++)
        for (slong j = i + 1; j < boxes; j++)
            if (fmpq_cmp(p + i, p + j) >= 0 ? counts[i] < counts[j] : counts[i] > counts[j])
                return false;
    return true;
}

START_TEST(lists_match_counting_down)
{
    alice_probs_t probs;
    fmpq *p = _fmpq_vec_init(4);
    alice_probs_init(probs);
    for (slong trial = 0; trial < repeats(100); trial++) {
        slong boxes = random_between(1, 4), n = random_between(0, 7), length, seen = 0;
        bool sorted = trial % 2;
        alice_alloc_struct *list;
        random_probs(probs, boxes, 0, 3);
        assert_ok(alice_probs_get_fmpq(p, probs, test_ctx));
        assert_ok(alice_alloc_list(&list, &length, probs, n, sorted, 1000, test_ctx));
        for (slong code = (slong)n_pow(n + 1, boxes) - 1; code >= 0; code--) {
            slong counts[4], total = 0;
            for (slong i = boxes - 1, rest = code; i >= 0; i--, rest /= n + 1)
                total += counts[i] = rest % (n + 1);
            if (total != n || (sorted && !is_sorted(counts, p, boxes)))
                continue;
            ck_assert_int_lt(seen, length);
            ck_assert(memcmp(list[seen].counts, counts, boxes * sizeof *counts) == 0);
            seen++;
        }
        ck_assert_int_eq(seen, length);
        alice_alloc_vec_clear(list, length);
        assert_status(alice_alloc_list(&list, &length, probs, n, sorted, seen - 1, test_ctx),
                      ALICE_LIMIT);
    }
    _fmpq_vec_clear(p, 4);
    alice_probs_clear(probs);
}
END_TEST

START_TEST(games_refuse_clashing_players)
{
    alice_probs_t p, q;
    alice_game_t game;
    init_probs(p, "a,b,c");
    init_probs(q, "a,b");
    alice_game_init(game);
    assert_refusal(alice_game_set(game, p, q, ALICE_SEPARATE, test_ctx),
                   (refusal){"a,b", ALICE_INVALID, "overlap"});
    assert_refusal(alice_game_set(game, p, p, ALICE_COMMON, test_ctx),
                   (refusal){"a,b,c", ALICE_INVALID, "separate"});
    assert_ok(alice_probs_set_str(p, "a", test_ctx));
    assert_ok(alice_probs_set_str(q, "1+a", test_ctx));
    assert_refusal(alice_game_set(game, p, q, ALICE_SEPARATE, test_ctx),
                   (refusal){"1+a", ALICE_INVALID, "no value of a"});
    alice_game_clear(game);
    alice_probs_clear(p);
    alice_probs_clear(q);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, every_form_of_probabilities);
    tcase_add_test(tests, symbols_labels_and_misses);
    tcase_add_test(tests, counts_by_repeat_arithmetic_and_label);
    tcase_add_test(tests, bad_probabilities_name_their_cause);
    tcase_add_test(tests, the_brackets_around_a_list_count_towards_the_limit);
    tcase_add_test(tests, weights_are_refused_only_if_never_of_one_sign);
    tcase_add_test(tests, allocations_as_people_write_them);
    tcase_add_test(tests, lists_match_counting_down);
    tcase_add_test(tests, games_refuse_clashing_players);
}
