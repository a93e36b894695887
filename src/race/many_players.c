/* The public calls about many players. Those who finish at a known time, or never, are settled
 * here, and the others make a field. */
#include "race/many_players.h"

#include <alice/race.h>

#include "base/memory.h"
#include "race/field/problem.h"

typedef struct {
    const alice_probs_struct *p;
    alice_throws throws;
    const alice_alloc_struct *allocs;
    slong players, digits;
    slong wanted; /* the outputs are for this many of the players, from the first */
    alice_value_struct *parts[ALICE_FIELD_TIMES], *length, *last;
} question;

static alice_value_struct *output_of(const question *self, alice_field_part part, slong player)
{
    return self->parts[part] && player < self->wanted ? self->parts[part] + player : NULL;
}

static void set_fraction(alice_value_struct *res, slong num, slong den)
{
    fmpq_t x;
    fmpq_init(x);
    fmpq_set_si(x, num, den);
    if (res)
        alice_value_set_fmpq(res, x);
    fmpq_clear(x);
}

/* The player is one of so many who are sure to be first. */
static void set_winner(const question *self, slong player, slong winners)
{
    set_fraction(output_of(self, ALICE_FIELD_SHARE, player), 1, winners);
    set_fraction(output_of(self, winners == 1 ? ALICE_FIELD_WIN : ALICE_FIELD_TIE, player), 1, 1);
}

static bool is_sure(const question *self, slong player)
{
    alice_occupied boxes;
    alice_occupied_init(&boxes, self->p, self->allocs + player, NULL);
    bool sure = alice_occupied_is_sure(&boxes);
    alice_occupied_clear(&boxes);
    return sure;
}

/* Of the players who can finish, the one with the fewest counters is sure of her time. Then she is
 * empty or all are sure, so the race goes to those with that many. */
static void settle_sure(const question *self, const slong *live, slong size, slong fewest)
{
    slong winners = 0;
    for (slong k = 0; k < size; k++)
        winners += alice_alloc_total(self->allocs + live[k]) == fewest;
    winners = self->throws == ALICE_THROWS_TURNS ? 1 : winners;
    for (slong k = 0, found = 0; found < winners; k++)
        if (alice_alloc_total(self->allocs + live[k]) == fewest) {
            set_winner(self, live[k], winners);
            found++;
        }
    set_fraction(self->length, fewest, 1);
}

/* Common throws need the graph of endings, unless the methods for two players can do it all. */
static alice_status solve_common(alice_value_struct **outputs, alice_field *field,
                                 const question *self, const slong *live, alice_goal goal,
                                 alice_ctx_t ctx)
{
    alice_problem problem = alice_field_problem(field);
    slong chances = alice_field_length_index(field), symbols = alice_probs_symbols(self->p);
    alice_endings graph;
    alice_status status = alice_endings_init(&graph, self->p, field->allocs, field->size, ctx);
    field->graph = &graph;
    if (status == ALICE_OK && graph.winners.length == 1) {
        const ulong *winners = alice_standings_at(&graph.winners, 0);
        for (slong k = 0; k < field->size; k++)
            if (alice_set_has(winners, k))
                set_winner(self, live[k], alice_set_size(winners, graph.winners.words));
        memset(outputs, 0, chances * sizeof(alice_value_struct *));
    }
    if (status == ALICE_OK)
        status = alice_problem_solve(outputs, chances + 1, &problem, goal, symbols, ctx);
    field->graph = NULL;
    alice_endings_clear(&graph);
    return status;
}

static alice_status solve_field(const question *self, const slong *live, slong size,
                                alice_goal goal, alice_ctx_t ctx)
{
    alice_alloc_struct *allocs = alice_array(size, sizeof *allocs);
    for (slong k = 0; k < size; k++)
        allocs[k] = self->allocs[live[k]];
    alice_field field;
    alice_field_init(&field, self->p, self->throws, allocs, size);
    alice_problem problem = alice_field_problem(&field);
    slong chances = alice_field_length_index(&field), symbols = alice_probs_symbols(self->p);
    alice_value_struct **outputs = alice_array(chances + 2, sizeof(alice_value_struct *));
    /* In turns the wins are the shares, and are copied from them. */
    bool turns = self->throws == ALICE_THROWS_TURNS;
    for (slong i = 0; i < (turns ? size : chances); i++)
        outputs[i] = output_of(self, (alice_field_part)(i / size), live[i % size]);
    outputs[chances] = self->length;
    outputs[chances + 1] = self->last;

    alice_status status = ALICE_OK;
    if (size == 2)
        status = alice_problem_solve(outputs, chances, &problem, goal, symbols, ctx);
    if (status == ALICE_OK && self->throws != ALICE_THROWS_COMMON)
        status = alice_problem_solve(outputs, chances + 2, &problem, goal, symbols, ctx);
    else if (status == ALICE_OK && (size > 2 || self->length))
        status = solve_common(outputs, &field, self, live, goal, ctx);
    flint_free(outputs);
    alice_field_clear(&field);
    flint_free(allocs);
    return status;
}

/* Every output is 0 to begin with, and `last` is NULL unless a field must find it. */
static alice_status settle(const question *self, alice_goal goal, alice_ctx_t ctx)
{
    slong *live = alice_array(self->players, sizeof *live), size = 0, leader = 0;
    slong fewest = WORD_MAX;
    for (slong j = 0; j < self->players; j++) {
        if (alice_alloc_is_stuck(self->allocs + j, self->p))
            continue;
        live[size++] = j;
        if (alice_alloc_total(self->allocs + j) < fewest)
            fewest = alice_alloc_total(self->allocs + (leader = j));
    }
    alice_status status = ALICE_OK;
    if (size == 0) {
        for (slong j = 0; j < self->players; j++)
            set_winner(self, j, self->players);
        if (self->length)
            alice_value_set_infinite(self->length);
    } else if (is_sure(self, leader)) {
        settle_sure(self, live, size, fewest);
    } else if (size == 1) {
        set_winner(self, leader, 1);
        status = alice_expect(NULL, self->length, NULL, self->p, self->allocs + leader,
                              self->digits, ctx);
    } else {
        status = solve_field(self, live, size, goal, ctx);
    }
    flint_free(live);
    return status;
}

/* If throws are common or times are known, or one player alone needs any time, all are clear when
 * the largest counts are. Otherwise the players who are not empty make a field for it. */
static alice_status find_last(question *self, alice_goal goal, alice_ctx_t ctx)
{
    slong *busy = alice_array(self->players, sizeof *busy), size = 0;
    for (slong j = 0; j < self->players; j++)
        if (alice_alloc_total(self->allocs + j) > 0)
            busy[size++] = j;
    alice_alloc_t largest;
    alice_alloc_init_largest(largest, self->allocs, self->players);
    alice_status status = ALICE_OK;
    bool is_mean = self->throws == ALICE_THROWS_COMMON || size < 2 || is_sure(self, *busy) ||
                   alice_alloc_is_stuck(largest, self->p);
    if (is_mean) {
        status = alice_expect(NULL, self->last, NULL, self->p, largest, self->digits, ctx);
    } else if (size < self->players) {
        question alone = *self;
        alone.wanted = 0;
        alone.length = NULL;
        status = solve_field(&alone, busy, size, goal, ctx);
    }
    if (is_mean || size < self->players)
        self->last = NULL;
    alice_alloc_clear(largest);
    flint_free(busy);
    return status;
}

alice_status alice_check_players(const alice_probs_t p, alice_throws throws,
                                 const alice_alloc_struct *allocs, slong players, alice_ctx_t ctx)
{
    if (throws < ALICE_THROWS_COMMON || throws > ALICE_THROWS_TURNS)
        return alice_fail(ctx, ALICE_INVALID, "throws must be common, separate or in turns");
    if (players < 1)
        return alice_fail(ctx, ALICE_INVALID, "there are no players");
    if (players > ALICE_MAX_PLAYERS)
        return alice_fail(ctx, ALICE_LIMIT, "%ld players are past the limit of %d", (long)players,
                          ALICE_MAX_PLAYERS);
    alice_status status =
        throws == ALICE_THROWS_COMMON ? ALICE_OK : alice_probs_check_own_throws(p, ctx);
    for (slong j = 0; j < players && status == ALICE_OK; j++)
        status = alice_alloc_check_fit(allocs + j, p, ctx);
    return status;
}

static alice_status answer(question *self, alice_ctx_t ctx)
{
    alice_goal goal;
    alice_status status = alice_goal_set(&goal, self->digits, alice_probs_symbols(self->p), ctx);
    if (status == ALICE_OK)
        status = alice_check_players(self->p, self->throws, self->allocs, self->players, ctx);
    if (status != ALICE_OK)
        return status;
    for (slong i = 0; i < ALICE_FIELD_TIMES * self->wanted; i++)
        set_fraction(output_of(self, (alice_field_part)(i / self->wanted), i % self->wanted), 0, 1);
    if (self->last)
        status = find_last(self, goal, ctx);
    return status == ALICE_OK ? settle(self, goal, ctx) : status;
}

alice_status alice_race(alice_value_struct *win, alice_value_struct *tie, alice_value_struct *share,
                        alice_value_t length, alice_value_t last, const alice_probs_t p,
                        alice_throws throws, const alice_alloc_struct *allocs, slong players,
                        slong digits, alice_ctx_t ctx)
{
    question self = {p, throws, allocs, players, digits, players, {share, win, tie}, length, last};
    bool copies = throws == ALICE_THROWS_TURNS && win, can_finish = false;
    if (copies && !share) {
        self.parts[ALICE_FIELD_SHARE] = win;
        self.parts[ALICE_FIELD_WIN] = NULL;
    }
    alice_status status = answer(&self, ctx);
    for (slong j = 0; j < players && status == ALICE_OK; j++)
        can_finish |= !alice_alloc_is_stuck(allocs + j, p);
    for (slong j = 0; copies && j < players && status == ALICE_OK; j++) {
        if (!can_finish)
            alice_value_set_si(win + j, players == 1);
        else if (share)
            alice_value_set(win + j, share + j);
    }
    return status;
}

alice_status alice_first_share(alice_value_t res, const alice_probs_t p, alice_throws throws,
                               const alice_alloc_struct *allocs, slong players, slong digits,
                               alice_ctx_t ctx)
{
    question self = {p, throws, allocs, players, digits, 1, {res}, NULL, NULL};
    return answer(&self, ctx);
}
