#include "support.h"

#include <stdint.h>

alice_ctx_t test_ctx;
static uint64_t random_state;

static slong from_environment(const char *name, slong otherwise)
{
    const char *text = getenv(name);
    return text ? strtol(text, NULL, 10) : otherwise;
}

static void set_up(void)
{
    alice_ctx_init(test_ctx);
    random_state = from_environment("ALICE_TEST_SEED", 1);
}

static void tear_down(void)
{
    alice_ctx_clear(test_ctx);
    flint_cleanup_master();
}

void assert_status_at(alice_status got, alice_status expected, const char *call, const char *file,
                      int line)
{
    if (got != expected)
        ck_abort_msg("%s:%d: %s gave status %d, not %d: %s", file, line, call, got, expected,
                     alice_ctx_message(test_ctx));
}

slong repeats(slong count)
{
    return count * from_environment("ALICE_TEST_MULTIPLIER", 1);
}

/* The top bits of Knuth's linear congruence. FLINT's streams differ between its releases. */
slong random_between(slong least, slong most)
{
    uint64_t bits = 0;
    for (int half = 0; half < 2; half++) {
        random_state = random_state * 6364136223846793005U + 1442695040888963407U;
        bits = bits << 32 | random_state >> 32;
    }
    return least + (slong)(bits % (uint64_t)(most - least + 1));
}

void random_probs(alice_probs_t res, slong boxes, slong least, slong most)
{
    fmpq *weights = _fmpq_vec_init(boxes);
    for (bool positive = false; !positive;)
        for (slong i = 0; i < boxes; i++) {
            fmpq_set_si(weights + i, random_between(least, most), 1);
            positive = positive || !fmpq_is_zero(weights + i);
        }
    assert_ok(alice_probs_set_weights(res, weights, boxes, test_ctx));
    _fmpq_vec_clear(weights, boxes);
}

void random_alloc(alice_alloc_t res, slong boxes, slong most_in_a_box)
{
    slong *counts = flint_calloc(boxes, sizeof *counts);
    for (slong i = 0; i < boxes; i++)
        counts[i] = random_between(0, most_in_a_box);
    alice_alloc_set_counts(res, counts, boxes);
    flint_free(counts);
}

void init_probs(alice_probs_t res, const char *text)
{
    alice_probs_init(res);
    assert_ok(alice_probs_set_str(res, text, test_ctx));
}

void init_alloc(alice_alloc_t res, const char *text)
{
    alice_alloc_init(res);
    assert_ok(alice_alloc_set_str(res, text, test_ctx));
}

void init_game(alice_game_t res, const char *p, const char *q, alice_rule rule)
{
    alice_probs_t first, second;
    init_probs(first, p);
    init_probs(second, q ? q : p);
    alice_game_init(res);
    assert_ok(alice_game_set(res, first, q ? second : NULL, rule, test_ctx));
    alice_probs_clear(first);
    alice_probs_clear(second);
}

void init_fmpq(fmpq_t res, const char *text)
{
    fmpq_init(res);
    assert_ok(alice_fmpq_set_str(res, text, test_ctx));
}

void matchup_init(matchup *res, const char *p, alice_rule rule, const char *a, const char *b)
{
    init_game(res->game, p, NULL, rule);
    init_alloc(res->a, a);
    init_alloc(res->b, b);
}

void matchup_clear(matchup *self)
{
    alice_game_clear(self->game);
    alice_alloc_clear(self->a);
    alice_alloc_clear(self->b);
}

void assert_value_is(const alice_value_t value, const fmpq_t expected)
{
    fmpq_t got;
    fmpq_init(got);
    assert_ok(alice_value_get_fmpq(got, value, test_ctx));
    if (!fmpq_equal(got, expected))
        ck_abort_msg("got %.500s, not %.500s", fmpq_get_str(NULL, 10, got),
                     fmpq_get_str(NULL, 10, expected));
    fmpq_clear(got);
}

void assert_value_str(const alice_value_t value, alice_style style, const char *expected)
{
    char *got;
    assert_ok(alice_value_get_str(&got, value, style, test_ctx));
    ck_assert_str_eq(got, expected);
    flint_free(got);
}

void assert_value_decimal(const alice_value_t value, slong digits, const char *expected)
{
    char *got;
    assert_ok(alice_value_get_decimal(&got, value, digits, test_ctx));
    ck_assert_str_eq(got, expected);
    flint_free(got);
}

void assert_ball(const arb_t ball, const fmpq_t truth, slong bits)
{
    bool tight =
        mag_cmp_2exp_si(arb_radref(ball), -bits) <= 0 || arb_rel_accuracy_bits(ball) >= bits;
    if (!arb_is_finite(ball) || !tight || !arb_contains_fmpq(ball, truth))
        ck_abort_msg("%s does not hold %.500s to %ld bits", arb_get_str(ball, 50, ARB_STR_MORE),
                     fmpq_get_str(NULL, 10, truth), (long)bits);
}

int main(void)
{
    Suite *suite = suite_create("alice");
    TCase *tests = tcase_create("all");
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_set_timeout(tests, (double)repeats(600));
    add_tests(tests);
    suite_add_tcase(suite, tests);
    SRunner *runner = srunner_create(suite);
    printf("seed %ld\n", (long)from_environment("ALICE_TEST_SEED", 1));
    fflush(stdout);
    srunner_run_all(runner, CK_ENV);
    int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
