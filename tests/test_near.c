/* Values that lie very near 0 or a tie, against exact ones. */
#include "race/field/problem.h"
#include "race/methods/cdf.h"
#include "race/methods/tilt.h"
#include "race/problems.h"
#include "support/oracle.h"
#include "support/support.h"

static alice_probs_t p, q;
static alice_alloc_t a, b;

static void set_up(void)
{
    alice_probs_init(p);
    alice_probs_init(q);
    alice_alloc_init(a);
    alice_alloc_init(b);
}

static void tear_down(void)
{
    alice_probs_clear(p);
    alice_probs_clear(q);
    alice_alloc_clear(a);
    alice_alloc_clear(b);
}

/* Each has more counters in one box, where `a` may have far more than its share. */
static void random_players(slong extra)
{
    slong boxes = random_between(2, 3);
    random_probs(p, boxes, 1, 5);
    random_probs(q, boxes, 1, 5);
    random_alloc(a, boxes, 6);
    random_alloc(b, boxes, 6);
    a->counts[0] += b->counts[0] + 1 + extra;
    a->counts[1]++;
    b->counts[1] += a->counts[1] + 1;
}

/* The offset holds the truth's distance from the anchor, with so many good bits of its own. */
static void assert_offset(const alice_value_t found, const alice_value_t truth, slong bits)
{
    const struct alice_value_impl *own = found->impl;
    if (own->kind == ALICE_RATIONAL) {
        assert_value_is(found, truth->impl->rational);
        return;
    }
    fmpq_t distance;
    fmpq_init(distance);
    fmpq_set(distance, truth->impl->rational);
    if (own->offset)
        fmpq_sub(distance, distance, own->rational);
    const arb_struct *offset = own->offset ? own->offset : own->ball;
    ck_assert(arb_contains_fmpq(own->ball, truth->impl->rational));
    ck_assert(arb_contains_fmpq(offset, distance));
    if (!fmpq_is_zero(distance))
        ck_assert_int_ge(arb_rel_accuracy_bits(offset), bits);
    fmpq_clear(distance);
}

static void assert_near_method(alice_problem problem, slong count)
{
    slong prec = random_between(30, 100);
    alice_value_struct *found = alice_value_vec_init(2 * count), *truth = found + count;
    assert_ok(alice_problem_attempt(truth, &problem, count, 0, test_ctx));
    for (slong i = 0; i < count; i++)
        alice_want(found + i);
    ck_assert(isfinite(problem.near->work(problem.boxes, count, prec, 1e12)));
    assert_ok(problem.near->run(found, problem.boxes, count, prec, test_ctx));
    for (slong i = 0; i < count; i++)
        assert_offset(found + i, truth + i, prec - 20);
    alice_value_vec_clear(found, 2 * count);
}

START_TEST(near_methods_hold_the_exact_values)
{
    for (slong i = 0; i < repeats(60); i++) {
        random_players(i % 3 ? random_between(0, 300) : 0);
        alice_occupied players[3];
        alice_occupied_init(players + i % 2, p, a, NULL);
        alice_occupied_init(players + 1 - i % 2, q, b, NULL);
        alice_occupied_init(players + 2, p, a, b);
        assert_near_method(alice_mean_problem(players + i % 2), ALICE_MEAN_OUTPUTS);
        assert_near_method(alice_separate_problem(players), ALICE_RACE_OUTPUTS);
        assert_near_method(alice_common_problem(players + 2), ALICE_RACE_OUTPUTS);
        for (int k = 0; k < 3; k++)
            alice_occupied_clear(players + k);
    }
}
END_TEST

/* With so few bits the series are cut short, and sure boxes are waived, by amounts that show. */
START_TEST(tilted_blocks_and_bounds_hold_the_chances)
{
    enum {
        UPTO = 80
    };
    fmpq *chances = _fmpq_vec_init(UPTO + 2), *rest = chances + UPTO + 1;
    arb_t bound;
    arb_init(bound);
    for (slong i = 0; i < repeats(40); i++) {
        random_players(0);
        alice_occupied boxes;
        alice_occupied_init(&boxes, p, a, NULL);
        oracle_pmf(chances, p, a, UPTO);
        slong middle = boxes.counters + random_between(0, UPTO), prec = random_between(1, 24);
        arb_ptr playing = _arb_vec_init(2 * UPTO + 2), cleared = playing + UPTO + 1;
        alice_tilt tilt;
        for (slong box = 0; box <= boxes.length; box++) {
            tilt = alice_tilt_at(&boxes, box, middle);
            assert_ok(alice_tilt_add_block(box < boxes.length ? playing : cleared, &tilt,
                                           boxes.counters, UPTO + 1, prec, test_ctx));
        }
        if (prec > 12)
            ck_assert_int_ge(arb_rel_accuracy_bits(cleared + middle - boxes.counters), prec - 12);
        for (slong r = 0; r <= UPTO; r++) {
            if (r > 0)
                fmpq_add(chances + r, chances + r, chances + r - 1);
            fmpq_one(rest);
            fmpq_sub(rest, rest, chances + r);
            ck_assert(arb_contains_fmpq(cleared + r, chances + r));
            ck_assert(arb_contains_fmpq(playing + r, rest));
            alice_tilt_bound(arb_radref(bound), &tilt, boxes.counters + r);
            ck_assert(arb_contains_fmpq(bound, chances + r));
        }
        _arb_vec_clear(playing, 2 * UPTO + 2);
        alice_occupied_clear(&boxes);
    }
    arb_clear(bound);
    _fmpq_vec_clear(chances, UPTO + 2);
}
END_TEST

START_TEST(both_tails_of_the_distribution_have_good_bits)
{
    for (slong i = 0; i < repeats(30); i++) {
        random_players(random_between(0, 100));
        slong n = alice_alloc_total(a), throws[] = {n + random_between(0, 20), 6 * n + 100};
        alice_deadlines question = {.throws = throws};
        alice_occupied_init(&question.boxes, p, a, NULL);
        assert_near_method(alice_cdf_problem(&question), 4);
        alice_occupied_clear(&question.boxes);
    }
}
END_TEST

START_TEST(a_lopsided_pair_has_the_chances_of_a_payoff)
{
    for (slong i = 0; i < repeats(15); i++) {
        random_players(random_between(0, 100));
        const alice_alloc_struct allocs[] = {*a, *b};
        const alice_throws rules[] = {ALICE_THROWS_COMMON, ALICE_THROWS_SEPARATE,
                                      ALICE_THROWS_TURNS};
        alice_field field;
        alice_field_init(&field, p, rules[i % 3], allocs, 2);
        assert_near_method(alice_field_problem(&field), alice_field_length_index(&field));
        alice_field_clear(&field);
    }
}
END_TEST

START_TEST(the_sign_of_an_offset_settles_a_tie)
{
    static const struct {
        slong halves, offset;
        const char *rounded;
    } cases[] = {{5, 1, "3"},   {5, -1, "2"},   {7, 1, "4"},   {7, -1, "3"},
                 {-5, 1, "-2"}, {-5, -1, "-3"}, {-7, 1, "-3"}, {-7, -1, "-4"}};
    alice_value_t value;
    arb_t offset;
    alice_value_init(value);
    arb_init(offset);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        arb_set_si(offset, cases[i].offset);
        arb_mul_2exp_si(offset, offset, -1000);
        alice_value_set_near(value, &(fmpq){cases[i].halves, 2}, offset, 64);
        assert_value_decimal(value, 1, cases[i].rounded);
        arb_add_error(offset, offset);
        alice_value_set_near(value, &(fmpq){cases[i].halves, 2}, offset, 64);
        ck_assert(!alice_value_can_round(value, 1));
    }
    alice_value_clear(value);
    arb_clear(offset);
}
END_TEST

/* The mean is 2500002.5 and a little more, which rounding to even would lose. */
START_TEST(a_mean_beside_a_tie_rounds_up)
{
    alice_value_t throws;
    alice_value_init(throws);
    assert_ok(alice_probs_set_str(p, "0.4", test_ctx));
    assert_ok(alice_alloc_set_str(a, "1000001,1", test_ctx));
    assert_ok(alice_expect(NULL, throws, NULL, p, a, 7, test_ctx));
    assert_value_decimal(throws, 7, "2500003");
    alice_value_clear(throws);
}
END_TEST

/* Against one counter, the chances of a win and of a draw are both E 2^-T = 3^-100000. */
START_TEST(a_rare_upset_has_all_its_digits)
{
    matchup race;
    matchup_init(&race, "0.5", ALICE_SEPARATE, "100000,0", "1,0");
    alice_value_struct *got = alice_value_vec_init(4);
    assert_ok(alice_payoff(got, got + 1, got + 2, NULL, race.game, race.a, race.b, 15, test_ctx));
    fmpq_t truth;
    char *decimal;
    init_fmpq(truth, "1/3");
    fmpq_pow_si(truth, truth, 100000);
    alice_value_set_fmpq(got + 3, truth);
    assert_ok(alice_value_get_decimal(&decimal, got + 3, 15, test_ctx));
    assert_value_decimal(got, 15, "-1.00000000000000");
    assert_value_decimal(got + 1, 15, decimal);
    assert_value_decimal(got + 2, 15, decimal);
    flint_free(decimal);
    fmpq_clear(truth);
    alice_value_vec_clear(got, 4);
    matchup_clear(&race);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, near_methods_hold_the_exact_values);
    tcase_add_test(tests, tilted_blocks_and_bounds_hold_the_chances);
    tcase_add_test(tests, both_tails_of_the_distribution_have_good_bits);
    tcase_add_test(tests, a_lopsided_pair_has_the_chances_of_a_payoff);
    tcase_add_test(tests, the_sign_of_an_offset_settles_a_tie);
    tcase_add_test(tests, a_mean_beside_a_tie_rounds_up);
    tcase_add_test(tests, a_rare_upset_has_all_its_digits);
}
