/* Formulas in general counts, with integers put in from their least values up, against first-step
 * analysis. */
#include "base/memory.h"
#include "base/syntax.h"
#include "support/oracle.h"
#include "support/support.h"

enum {
    MOST_BOXES = 4,
    MOST_SYMBOLS = 12,
    POINTS = 3,
    UPTO = 3
};

/* Each family has a probability for each box, and its symbols may take the values of `point`. */
static const struct {
    const char *text;
    unsigned flags;
    const char *point[4];
} families[] = {{"p", 0, {"3/7"}},
                {"p1,p2,p3", 0, {"1/7", "2/5", "16/35"}},
                {"1:x:x^2", 0, {"2/3"}},
                {"u,v", ALICE_READ_MISSES, {"1/3", "1/5"}},
                {"p", ALICE_READ_MISSES, {"2/7"}},
                {"p^2,2*p*(1-p),(1-p)^2", 0, {"5/8"}},
                {"2*p-1,1-p,1-p", 0, {"4/5"}},
                {"p1,p2,p3,p4", 0, {"1/6", "1/4", "1/3", "1/4"}}};

typedef struct {
    alice_probs_t family, p;
    alice_counts_t counts;
    fmpq *point; /* the family's symbols, and then those of the counts */
    slong boxes, holds_from[MOST_SYMBOLS];
    alice_alloc_t numbers[3];
} trial;

/* Half have numbers, some of them with a box that is never hit. */
static void trial_init(trial *t)
{
    alice_probs_init(t->family);
    alice_probs_init(t->p);
    alice_counts_init(t->counts);
    t->point = _fmpq_vec_init(MOST_SYMBOLS);
    for (int k = 0; k < 3; k++)
        alice_alloc_init(t->numbers[k]);
    if (random_between(0, 1)) {
        random_probs(t->family, random_between(1, MOST_BOXES), random_between(0, 5) > 0, 3);
        alice_probs_set(t->p, t->family);
    } else {
        slong k = random_between(0, sizeof families / sizeof *families - 1);
        assert_ok(alice_probs_read(t->family, families[k].text, families[k].flags, test_ctx));
        for (slong i = 0; i < alice_probs_symbols(t->family); i++)
            assert_ok(alice_fmpq_set_str(t->point + i, families[k].point[i], test_ctx));
        assert_ok(alice_probs_evaluate(t->p, t->family, t->point, test_ctx));
    }
    t->boxes = alice_probs_boxes(t->p);
}

static void trial_clear(trial *t)
{
    alice_probs_clear(t->family);
    alice_probs_clear(t->p);
    alice_counts_clear(t->counts);
    _fmpq_vec_clear(t->point, MOST_SYMBOLS);
    for (int k = 0; k < 3; k++)
        alice_alloc_clear(t->numbers[k]);
}

/* A box gets its entry of `names` plus a small integer, or a number if that is NULL. Now and then
 * the number is large enough that ratios are sealed. */
static void append(trial *t, const char *const *names)
{
    alice_text text = {0};
    for (slong i = 0; i < t->boxes; i++) {
        slong most = t->boxes <= 3 && i == 0 && random_between(0, 2) == 0 ? 9 : 3 - t->boxes / 4;
        alice_text_printf(&text, "%s%s%+ld", i ? "," : "", names[i] ? names[i] : "0",
                          (long)(names[i] ? random_between(-2, 1) : random_between(0, most)));
    }
    assert_ok(alice_counts_append(t->counts, text.chars, NULL, test_ctx));
    flint_free(text.chars);
}

static void name_boxes(const char **res, slong boxes, slong count)
{
    static const char *const names[] = {"a", "b", "a+b", "2*a"};
    for (slong i = 0; i < MOST_BOXES; i++)
        res[i] = NULL;
    for (slong k = 0; k < count; k++)
        res[random_between(0, boxes - 1)] = names[random_between(0, 3)];
}

/* An entry with the values of the symbols put in. */
static slong substitute(const trial *t, const char *entry)
{
    alice_text text = {0};
    for (; *entry; entry++) {
        slong i = 0;
        while (alice_counts_symbol(t->counts, i) && *alice_counts_symbol(t->counts, i) != *entry)
            i++;
        if (alice_counts_symbol(t->counts, i))
            alice_text_add_fmpz(&text, fmpq_numref(t->point + alice_probs_symbols(t->family) + i));
        else
            alice_text_add_char(&text, *entry);
    }
    fmpq_t value;
    init_fmpq(value, text.chars);
    slong count = fmpz_get_si(fmpq_numref(value));
    fmpq_clear(value);
    flint_free(text.chars);
    return count;
}

/* The first point is the least that is claimed. */
static void move_to(trial *t, slong step)
{
    for (slong i = 0; i < alice_counts_symbols(t->counts); i++)
        fmpq_set_si(t->point + alice_probs_symbols(t->family) + i,
                    t->holds_from[i] + random_between(0, step), 1);
    for (slong k = 0; k < 3; k++) {
        slong counts[MOST_BOXES], boxes = 0;
        for (char *entry; (entry = alice_counts_entry(t->counts, k, boxes)); flint_free(entry))
            counts[boxes++] = substitute(t, entry);
        alice_alloc_set_counts(t->numbers[k], counts, boxes);
    }
}

static void assert_at(const trial *t, const alice_value_t value, const fmpq_t expected)
{
    fmpq_t got;
    fmpq_init(got);
    assert_ok(alice_value_evaluate(got, value, t->point, test_ctx));
    char *text;
    assert_ok(alice_value_get_str(&text, value, ALICE_SHORT, test_ctx));
    ck_assert_msg(fmpq_equal(got, expected), "%.300s is %g, not %g", text, fmpq_get_d(got),
                  fmpq_get_d(expected));
    flint_free(text);
    fmpq_clear(got);
}

START_TEST(means_and_variances)
{
    alice_value_struct *values = alice_value_vec_init(3);
    fmpq *truth = _fmpq_vec_init(2);
    for (slong round = 0; round < repeats(150); round++) {
        trial t;
        const char *names[MOST_BOXES];
        trial_init(&t);
        name_boxes(names, t.boxes, random_between(0, 2));
        append(&t, names);
        assert_ok(alice_general_expect(values, values + 1, values + 2, t.holds_from, t.family,
                                       t.counts, 0, test_ctx));
        for (slong step = 0; step < POINTS; step++) {
            move_to(&t, step);
            if (!oracle_expect(truth, truth + 1, t.p, t.numbers[0])) {
                for (int k = 0; k < 3; k++)
                    ck_assert_int_eq(alice_value_kind(values + k), ALICE_INFINITE);
                continue;
            }
            assert_at(&t, values + 1, truth);
            assert_at(&t, values + 2, truth + 1);
            for (slong i = 0; i < t.boxes; i++)
                fmpq_sub_si(truth, truth, t.numbers[0]->counts[i]);
            assert_at(&t, values, truth);
        }
        trial_clear(&t);
    }
    _fmpq_vec_clear(truth, 2);
    alice_value_vec_clear(values, 3);
}
END_TEST

/* The values are those of the excesses from `from` to `upto`. */
static void assert_distribution(const trial *t, const alice_value_struct *pmf,
                                const alice_value_struct *cdf, slong from, slong upto)
{
    fmpq *truth = _fmpq_vec_init(upto + 2), *sum = truth + upto + 1;
    oracle_pmf(truth, t->p, t->numbers[0], upto);
    for (slong r = 0; r <= upto; r++) {
        fmpq_add(sum, sum, truth + r);
        if (r >= from) {
            assert_at(t, pmf + r - from, truth + r);
            assert_at(t, cdf + r - from, sum);
        }
    }
    _fmpq_vec_clear(truth, upto + 2);
}

START_TEST(distributions)
{
    alice_value_struct *pmf = alice_value_vec_init(2 * UPTO + 2), *cdf = pmf + UPTO + 1;
    slong with_any_excess = 0;
    for (slong round = 0; round < repeats(120); round++) {
        trial t;
        const char *names[MOST_BOXES];
        trial_init(&t);
        name_boxes(names, t.boxes, random_between(0, 4));
        append(&t, names);
        assert_ok(alice_general_pmf(pmf, cdf, t.holds_from, t.family, t.counts, 0, UPTO, test_ctx));
        for (slong step = 0; step < POINTS - 1; step++) {
            move_to(&t, step);
            assert_distribution(&t, pmf, cdf, 0, UPTO);
        }
        static const char *const excesses[] = {"r", "r-1", "a+r"};
        assert_ok(alice_counts_append(t.counts, excesses[round % 3], NULL, test_ctx));
        alice_status status =
            alice_general_pmf_at(pmf, cdf, t.holds_from, t.family, t.counts, 0, 1, test_ctx);
        bool must_answer = t.boxes + alice_probs_has_misses(t.p) <= 2;
        ck_assert(status == ALICE_OK || (status == ALICE_INVALID && !must_answer));
        for (slong step = 0; step < POINTS && status == ALICE_OK; step++, with_any_excess++) {
            move_to(&t, step);
            assert_distribution(&t, pmf, cdf, *t.numbers[1]->counts, *t.numbers[1]->counts);
        }
        trial_clear(&t);
    }
    ck_assert_int_gt(with_any_excess, 50);
    alice_value_vec_clear(pmf, 2 * UPTO + 2);
}
END_TEST

static void check_race(trial *t, alice_rule rule)
{
    alice_game_t family, game;
    alice_game_init(family);
    alice_game_init(game);
    alice_probs_t q;
    alice_probs_init(q);
    random_probs(q, t->boxes, random_between(0, 5) > 0, 4);
    bool has_q = rule == ALICE_SEPARATE && random_between(0, 2) == 0;
    assert_ok(alice_game_set(family, t->family, has_q ? q : NULL, rule, test_ctx));
    assert_ok(alice_game_set(game, t->p, has_q ? q : NULL, rule, test_ctx));
    alice_value_struct *values = alice_value_vec_init(7), *sides = values + 5;
    fmpq *truth = _fmpq_vec_init(4);
    slong a = random_between(0, 1), b = 1 - a;
    assert_ok(alice_general_advantage(values + 4, sides, sides + 1, NULL, family, t->counts, a, b,
                                      test_ctx));
    assert_ok(alice_general_payoff(values, values + 1, values + 2, values + 3, t->holds_from,
                                   family, t->counts, a, b, test_ctx));
    for (slong step = 0; step < POINTS - 1; step++) {
        move_to(t, step);
        oracle_payoff(truth + 1, truth + 3, game, t->numbers[a], t->numbers[b]);
        fmpq_sub(truth, truth + 1, truth + 3);
        fmpq_one(truth + 2);
        fmpq_sub(truth + 2, truth + 2, truth + 1);
        fmpq_sub(truth + 2, truth + 2, truth + 3);
        for (int k = 0; k < 5; k++)
            assert_at(t, values + k, truth + k % 4);
        for (int k = 0; k < 2; k++)
            assert_ok(alice_value_evaluate(truth + 1 + k, sides + k, t->point, test_ctx));
        ck_assert_int_eq(fmpq_equal(truth + 1, truth + 2), fmpq_is_zero(truth));
    }
    _fmpq_vec_clear(truth, 4);
    alice_value_vec_clear(values, 7);
    alice_probs_clear(q);
    alice_game_clear(family);
    alice_game_clear(game);
}

START_TEST(common_throws)
{
    for (slong round = 0; round < repeats(200); round++) {
        trial t;
        trial_init(&t);
        const char *names[2][MOST_BOXES] = {{NULL}, {NULL}};
        for (int k = 0; k < 2; k++) {
            slong box = random_between(0, t.boxes - 1), larger = random_between(0, 1);
            bool has_lead = random_between(0, 3) == 0;
            names[larger][box] = has_lead ? "a+n" : k ? "b" : "a";
            names[!larger][box] = has_lead ? "a" : random_between(0, 1) ? names[larger][box] : NULL;
        }
        append(&t, names[0]);
        append(&t, names[1]);
        check_race(&t, ALICE_COMMON);
        trial_clear(&t);
    }
}
END_TEST

START_TEST(separate_throws)
{
    for (slong round = 0; round < repeats(80); round++) {
        trial t;
        const char *names[MOST_BOXES];
        trial_init(&t);
        for (int player = 0; player < 2; player++) {
            name_boxes(names, t.boxes, !player);
            append(&t, names);
        }
        check_race(&t, ALICE_SEPARATE);
        trial_clear(&t);
    }
}
END_TEST

START_TEST(a_formula_is_a_value)
{
    alice_probs_t p;
    init_probs(p, "p");
    alice_counts_t counts;
    alice_counts_init(counts);
    assert_status(alice_counts_append(counts, "k,m*m", p, test_ctx), ALICE_INVALID);
    ck_assert_int_eq(alice_counts_symbols(counts), 0);
    assert_ok(alice_counts_append(counts, "n-1,1", p, test_ctx));
    alice_value_struct *mean = alice_value_vec_init(2);
    assert_status(alice_general_expect(NULL, mean, NULL, NULL, p, counts, 1, test_ctx),
                  ALICE_INVALID);
    assert_ok(alice_general_expect(NULL, mean + 1, NULL, NULL, p, counts, 0, test_ctx));
    alice_counts_clear(counts);
    alice_probs_clear(p);
    alice_value_set(mean, mean + 1);
    ck_assert(alice_value_is_general(mean));
    ck_assert_str_eq(alice_value_symbol(mean, 1), "n");
    assert_value_str(mean, ALICE_SHORT, "(n-1)/p+p^(n-1)/(1-p)");
    char *text;
    assert_status(alice_value_get_str(&text, mean, ALICE_EXPANDED, test_ctx), ALICE_INVALID);

    static const struct {
        slong p[2], n[2];
        alice_status status;
    } points[] = {{{1, 2}, {2, 1}, ALICE_OK},
                  {{1, 2}, {1, 1}, ALICE_INVALID},
                  {{1, 2}, {5, 2}, ALICE_INVALID},
                  {{1, 1}, {2, 1}, ALICE_UNDEFINED},
                  {{1, 3}, {WORD_MAX, 1}, ALICE_LIMIT}};
    fmpq *point = _fmpq_vec_init(3);
    for (size_t i = 0; i < sizeof points / sizeof *points; i++) {
        fmpq_set_si(point, points[i].p[0], points[i].p[1]);
        fmpq_set_si(point + 1, points[i].n[0], points[i].n[1]);
        assert_status(alice_value_evaluate(point + 2, mean, point, test_ctx), points[i].status);
    }
    _fmpq_vec_clear(point, 3);
    alice_value_vec_clear(mean, 2);
}
END_TEST

START_TEST(only_expressions_are_parsed)
{
    static const char *const texts[] = {"", "1+", "(p", "p)", "p^2^3", "f(,)", "(a,b)", "p q"};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++)
        ck_assert_msg(!alice_syntax_parse(texts[i]), "'%s' was parsed", texts[i]);
    alice_syntax *tree = alice_syntax_parse("-p^2*1.5e-3");
    ck_assert(tree->kind == ALICE_SYNTAX_SUM && tree->first->sign == '-');
    ck_assert_int_eq(tree->first->first->kind, ALICE_SYNTAX_POWER);
    ck_assert_int_eq(tree->first->first->next->length, 6);
    alice_syntax_free(tree);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, means_and_variances);
    tcase_add_test(tests, distributions);
    tcase_add_test(tests, common_throws);
    tcase_add_test(tests, separate_throws);
    tcase_add_test(tests, a_formula_is_a_value);
    tcase_add_test(tests, only_expressions_are_parsed);
}
