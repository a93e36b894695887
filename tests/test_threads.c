/* The library's contract for threads: const objects may be shared, each thread has a context of
 * its own, and the answers do not depend on how many threads work on them. */
#include <pthread.h>

#include "base/memory.h"
#include "base/parallel.h"
#include "support/support.h"

enum {
    CALLERS = 3,
    DIGITS = 30
};

typedef struct {
    alice_game_t dice, common_dice, symbolic;
    alice_alloc_t many[2], few[2];
    alice_critical_t points;
} shared_inputs;

/* Check's assertions belong to the main thread, so a caller only writes down what it gets. */
typedef struct {
    const shared_inputs *inputs;
    slong threads;
    alice_ctx_t ctx;
    alice_status status;
    alice_text transcript;
} caller;

static void note_status(caller *self, alice_status status)
{
    if (self->status == ALICE_OK)
        self->status = status;
}

static void note_value(caller *self, const alice_value_t value)
{
    char *text = NULL;
    if (self->status == ALICE_OK && alice_value_kind(value) == ALICE_CLOSED_FORM)
        self->status = alice_value_get_str(&text, value, ALICE_FACTORED, self->ctx);
    else if (self->status == ALICE_OK)
        self->status = alice_value_get_decimal(&text, value, DIGITS, self->ctx);
    alice_text_add(&self->transcript, text ? text : "");
    flint_free(text);
}

static void ask_about_races(caller *self)
{
    const shared_inputs *in = self->inputs;
    alice_value_t value;
    alice_value_init(value);
    for (slong digits = ALICE_EXACT; digits <= DIGITS; digits += DIGITS) {
        note_status(self,
                    alice_advantage(value, in->dice, in->many[0], in->many[1], digits, self->ctx));
        note_value(self, value);
        note_status(self, alice_expect(value, NULL, NULL, alice_game_probs(in->dice, 0),
                                       in->many[0], digits, self->ctx));
        note_value(self, value);
    }
    note_status(
        self, alice_advantage(value, in->symbolic, in->few[0], in->few[1], ALICE_EXACT, self->ctx));
    note_value(self, value);
    alice_value_clear(value);
}

static void ask_about_optimal_play(caller *self)
{
    alice_solution_t solution;
    alice_cutoffs_t cutoffs;
    alice_solution_init(solution);
    alice_cutoffs_init(cutoffs);
    note_status(self, alice_solve(solution, self->inputs->common_dice, 12, 12, DIGITS, self->ctx));
    for (slong i = 0; self->status == ALICE_OK && i < alice_solution_length(solution, 0); i++)
        note_value(self, alice_solution_probabilities(solution, 0) + i);
    note_status(self, alice_cutoffs(cutoffs, self->inputs->symbolic, 4, ALICE_EXACT, self->ctx));
    for (slong i = 0; self->status == ALICE_OK && i < alice_cutoffs_count(cutoffs); i++)
        note_value(self, alice_cutoffs_at(cutoffs, i));
    alice_solution_clear(solution);
    alice_cutoffs_clear(cutoffs);
}

static void *ask_everything(void *data)
{
    caller *self = data;
    alice_ctx_init(self->ctx);
    alice_ctx_set_threads(self->ctx, self->threads);
    note_value(self, alice_critical_advantage(self->inputs->points));
    note_value(self, alice_critical_zero(self->inputs->points, 0));
    note_value(self, alice_critical_value(self->inputs->points, 0));
    ask_about_races(self);
    ask_about_optimal_play(self);
    alice_ctx_clear(self->ctx);
    flint_cleanup();
    return NULL;
}

START_TEST(callers_share_inputs_and_agree)
{
    shared_inputs in;
    init_game(in.dice, "2d6", NULL, ALICE_SEPARATE);
    init_game(in.common_dice, "2d6", NULL, ALICE_COMMON);
    init_game(in.symbolic, "p", NULL, ALICE_SEPARATE);
    init_alloc(in.many[0], "0,2,6,8,12,16,12,8,6,2,0");
    init_alloc(in.many[1], "2,4,6,8,10,12,10,8,6,4,2");
    init_alloc(in.few[0], "7,3");
    init_alloc(in.few[1], "5,5");
    alice_critical_init(in.points);
    assert_ok(alice_critical(in.points, in.symbolic, in.few[0], in.few[1], ALICE_EXACT, test_ctx));

    caller callers[CALLERS];
    pthread_t threads[CALLERS];
    for (int i = 0; i < CALLERS; i++) {
        callers[i] = (caller){.inputs = &in, .threads = 1 + 2 * i};
        ck_assert_int_eq(pthread_create(threads + i, NULL, ask_everything, callers + i), 0);
    }
    for (int i = 0; i < CALLERS; i++)
        pthread_join(threads[i], NULL);
    for (int i = 0; i < CALLERS; i++) {
        assert_ok(callers[i].status);
        ck_assert_str_eq(callers[i].transcript.chars, callers[0].transcript.chars);
    }

    for (int i = 0; i < CALLERS; i++)
        flint_free(callers[i].transcript.chars);
    for (int i = 0; i < 2; i++) {
        alice_alloc_clear(in.many[i]);
        alice_alloc_clear(in.few[i]);
    }
    alice_critical_clear(in.points);
    alice_game_clear(in.dice);
    alice_game_clear(in.common_dice);
    alice_game_clear(in.symbolic);
}
END_TEST

static alice_status refuse_the_last(void *data, slong index, alice_ctx_t ctx)
{
    (void)data;
    return alice_afford(ctx, index == 7 ? INFINITY : 0, ALICE_LIMIT, "this");
}

START_TEST(a_cause_survives_threads_and_quotation)
{
    alice_ctx_set_threads(test_ctx, 3);
    assert_status(alice_parallel_for(refuse_the_last, NULL, 8, "", test_ctx), ALICE_LIMIT);
    ck_assert_int_eq(alice_ctx_cause(test_ctx), ALICE_CAUSE_WORK);
    alice_ctx_set_message(test_ctx, "row %d: %s", 3, alice_ctx_message(test_ctx));
    ck_assert_int_eq(alice_ctx_cause(test_ctx), ALICE_CAUSE_WORK);
    alice_ctx_set_message(test_ctx, "'%s' is no number", "work allowed");
    ck_assert_int_eq(alice_ctx_cause(test_ctx), ALICE_CAUSE_OTHER);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_cause_survives_threads_and_quotation);
    tcase_add_test(tests, callers_share_inputs_and_agree);
}
