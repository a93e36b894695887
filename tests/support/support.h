/* What every test program shares: its main function, seeded random games, and assertions. */
#ifndef TESTS_SUPPORT_H
#define TESTS_SUPPORT_H

#include <check.h>

#include <alice.h>

#include "base/flint_compat.h"

/* Each test program defines this, and adds its tests. */
void add_tests(TCase *tests);

/* A fresh context for each test. */
extern alice_ctx_t test_ctx;

#define assert_status(call, expected) assert_status_at(call, expected, #call, __FILE__, __LINE__)
#define assert_ok(call) assert_status(call, ALICE_OK)
void assert_status_at(alice_status got, alice_status expected, const char *call, const char *file,
                      int line);

/* `count` times ALICE_TEST_MULTIPLIER, which is 1 by default. */
slong repeats(slong count);

/* Uniform on least..most. The stream restarts in each test, from ALICE_TEST_SEED. */
slong random_between(slong least, slong most);

/* Integer weights in least..most, not all zero. */
void random_probs(alice_probs_t res, slong boxes, slong least, slong most);
void random_alloc(alice_alloc_t res, slong boxes, slong most_in_a_box);

/* These initialise their output, from text that must be valid. A game's `q` may be NULL. */
void init_probs(alice_probs_t res, const char *text);
void init_alloc(alice_alloc_t res, const char *text);
void init_game(alice_game_t res, const char *p, const char *q, alice_rule rule);
void init_fmpq(fmpq_t res, const char *text);

/* A game without `q`, and an allocation for each player. */
typedef struct {
    alice_game_t game;
    alice_alloc_t a, b;
} matchup;
void matchup_init(matchup *res, const char *p, alice_rule rule, const char *a, const char *b);
void matchup_clear(matchup *self);

void assert_value_is(const alice_value_t value, const fmpq_t expected);
void assert_value_str(const alice_value_t value, alice_style style, const char *expected);
void assert_value_decimal(const alice_value_t value, slong digits, const char *expected);

/* The ball contains the truth, and its radius is at most 2^-bits times the larger of 1 and the
 * truth's size. */
void assert_ball(const arb_t ball, const fmpq_t truth, slong bits);

#endif
