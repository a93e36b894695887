/* The public calls about two players. */
#include "base/parallel.h"
#include "race/enclose.h"
#include "race/problems.h"
#include "race/symbolic.h"

static double difference_work(const alice_occupied *players, slong count, slong prec, double enough)
{
    double work = 0;
    (void)count;
    for (int i = 0; i < 2; i++) {
        alice_problem mean = alice_mean_problem(players + i);
        work += players[i].length > 0 ? alice_problem_work(&mean, 1, prec, enough) : 0;
    }
    return work;
}

/* By the excesses, which cancel less than the means. */
static alice_status by_difference(alice_value_struct *res, const alice_occupied *players,
                                  slong count, slong prec, alice_ctx_t ctx)
{
    alice_value_t first;
    alice_value_init(first);
    alice_status status = ALICE_OK;
    for (int i = 0; i < 2 && status == ALICE_OK; i++) {
        alice_problem mean = alice_mean_problem(players + i);
        if (players[i].length > 0)
            status = alice_problem_attempt(i == 0 ? first : res, &mean, count, prec, ctx);
    }
    alice_value_sub(res, first, prec + 8);
    alice_value_add_si(res, players[1].counters - players[0].counters, prec + 8);
    alice_value_clear(first);
    return status;
}

/* Two allocations, with what can be said of them before any arithmetic. */
typedef struct {
    alice_occupied players[2];
    alice_problem problem;
    const alice_sum_method *sums;
    alice_outcome certain; /* ALICE_OUTCOMES if none is */
    bool fair;             /* the advantage is 0 by symmetry */
} pairing;

/* Whether the boxes that decide for each player are alike. */
static bool is_mirrored(const alice_occupied *boxes)
{
    for (slong i = 0, balance = 0; i < boxes->length; i++) {
        const alice_box *box = boxes->box + i;
        balance += (box->outcome == ALICE_WIN) - (box->outcome == ALICE_LOSS);
        if (balance != 0 && (i + 1 == boxes->length || !alice_box_alike(box, box + 1)))
            return false;
    }
    return true;
}

static void study_common(pairing *self)
{
    const alice_occupied *boxes = self->players;
    self->problem = alice_common_problem(boxes);
    self->sums = &alice_common_sums;
    self->fair = is_mirrored(boxes);
    self->certain = boxes->length > 0 ? boxes->box->outcome : ALICE_DRAW;
    for (slong i = 1; i < boxes->length; i++)
        if (boxes->box[i].outcome != boxes->box->outcome)
            self->certain = ALICE_OUTCOMES;
}

static void study_separate(pairing *self)
{
    const alice_occupied *players = self->players;
    slong lead = players[1].counters - players[0].counters;
    self->problem = alice_separate_problem(players);
    self->sums = &alice_separate_sums;
    if (lead != 0 && alice_occupied_is_sure(players + (lead < 0)))
        self->certain = lead > 0 ? ALICE_WIN : ALICE_LOSS;
    else if (lead == 0 && alice_occupied_is_sure(players) && alice_occupied_is_sure(players + 1))
        self->certain = ALICE_DRAW;
}

/* The allocations have been checked, and under ALICE_EXPECTATION neither is stuck. */
static void pairing_init(pairing *self, const alice_game_t game, const alice_alloc_t a,
                         const alice_alloc_t b)
{
    static const alice_method of_means[] = {{difference_work, by_difference}, {0}};
    const struct alice_game_impl *own = game->impl;
    alice_occupied_init(self->players, own->player[0], a, own->rule == ALICE_COMMON ? b : NULL);
    alice_occupied_init(self->players + 1, own->player[1], b, NULL);
    self->problem = (alice_problem){of_means, self->players, "difference of means", NULL};
    self->sums = &alice_difference_sums;
    self->certain = ALICE_OUTCOMES;
    self->fair = alice_occupied_alike(self->players, self->players + 1);
    bool a_stuck = alice_alloc_is_stuck(a, own->player[0]);
    bool b_stuck = alice_alloc_is_stuck(b, own->player[1]);
    if (a_stuck || b_stuck)
        self->certain = a_stuck == b_stuck ? ALICE_DRAW : a_stuck ? ALICE_LOSS : ALICE_WIN;
    else if (own->rule == ALICE_COMMON)
        study_common(self);
    else if (own->rule == ALICE_SEPARATE)
        study_separate(self);
}

static void pairing_clear(pairing *self)
{
    alice_occupied_clear(self->players);
    alice_occupied_clear(self->players + 1);
}

static alice_status check_player(const alice_game_t game, int player, const alice_alloc_t a,
                                 alice_ctx_t ctx)
{
    const alice_probs_struct *p = game->impl->player[player];
    alice_status status = alice_alloc_check_fit(a, p, ctx);
    if (status == ALICE_OK && game->impl->rule == ALICE_EXPECTATION &&
        !alice_alloc_has_moment(a, p, 1))
        return alice_fail(ctx, ALICE_UNDEFINED, "a counter in a box of %s makes a mean infinite",
                          alice_probs_get_dirichlet(NULL, p) ? "Dirichlet parameter 1 or less"
                                                             : "probability 0");
    return status;
}

static slong symbols_of(const alice_game_t game)
{
    return alice_probs_symbols(game->impl->player[0]);
}

static alice_status settle(alice_value_struct **outputs, const alice_game_t game,
                           const alice_alloc_t a, const alice_alloc_t b, alice_goal goal,
                           alice_ctx_t ctx)
{
    alice_status status = check_player(game, 0, a, ctx);
    if (status == ALICE_OK)
        status = check_player(game, 1, b, ctx);
    if (status != ALICE_OK)
        return status;
    pairing self;
    pairing_init(&self, game, a, b);
    bool win = self.certain == ALICE_WIN, loss = self.certain == ALICE_LOSS;
    slong known[] = {win - loss, win, loss, self.certain == ALICE_DRAW};
    slong known_count = self.certain != ALICE_OUTCOMES ? ALICE_RACE_OUTPUTS : self.fair;
    for (slong i = 0; i < known_count; i++) {
        if (outputs[i])
            alice_value_set_si(outputs[i], known[i]);
        outputs[i] = NULL;
    }
    status = alice_symbolic_solve(outputs, ALICE_RACE_OUTPUTS, &self.problem, self.sums, goal, ctx);
    pairing_clear(&self);
    return status;
}

alice_status alice_payoff(alice_value_t value, alice_value_t win, alice_value_t draw,
                          alice_value_t loss, const alice_game_t game, const alice_alloc_t a,
                          const alice_alloc_t b, slong digits, alice_ctx_t ctx)
{
    if (game->impl->rule == ALICE_EXPECTATION)
        return alice_fail(ctx, ALICE_INVALID, "a race needs common or separate throws");
    alice_value_struct *outputs[] = {value, win, loss, draw};
    alice_goal goal;
    alice_status status = alice_goal_set(&goal, digits, symbols_of(game), ctx);
    return status == ALICE_OK ? settle(outputs, game, a, b, goal, ctx) : status;
}

alice_status alice_advantage(alice_value_t res, const alice_game_t game, const alice_alloc_t a,
                             const alice_alloc_t b, slong digits, alice_ctx_t ctx)
{
    alice_value_struct *outputs[ALICE_RACE_OUTPUTS] = {res};
    alice_goal goal;
    alice_status status = alice_goal_set(&goal, digits, symbols_of(game), ctx);
    return status == ALICE_OK ? settle(outputs, game, a, b, goal, ctx) : status;
}

alice_status alice_advantage_arb(arb_t res, const alice_game_t game, const alice_alloc_t a,
                                 const alice_alloc_t b, slong prec, alice_ctx_t ctx)
{
    alice_value_t advantage;
    alice_value_init(advantage);
    alice_value_struct *outputs[ALICE_RACE_OUTPUTS] = {advantage};
    alice_status status = alice_probs_check_no_symbols(game->impl->player[0], ctx);
    if (status == ALICE_OK)
        status = settle(outputs, game, a, b, (alice_goal){.bits = prec}, ctx);
    if (status == ALICE_OK)
        status = alice_value_get_arb(res, advantage, prec + 2, ctx);
    alice_value_clear(advantage);
    return status;
}

typedef struct {
    alice_value_struct *entries;
    const alice_game_struct *game;
    const alice_alloc_struct *allocs;
    slong length;
    alice_goal goal;
} matrix;

/* In a symmetric game the entries below the diagonal follow from those above. */
static bool is_implied(const matrix *self, slong index)
{
    return self->game->impl->symmetric && index / self->length > index % self->length;
}

static alice_status fill_entry(void *data, slong index, alice_ctx_t ctx)
{
    const matrix *self = data;
    if (is_implied(self, index))
        return ALICE_OK;
    slong row = index / self->length, column = index % self->length;
    slong mirror = column * self->length + row;
    alice_value_struct *outputs[ALICE_RACE_OUTPUTS] = {self->entries + index};
    alice_status status =
        settle(outputs, self->game, self->allocs + row, self->allocs + column, self->goal, ctx);
    if (status == ALICE_OK && is_implied(self, mirror)) {
        alice_value_set(self->entries + mirror, self->entries + index);
        alice_value_neg(self->entries + mirror);
    }
    return status;
}

static double entry_work(const void *data, slong index, double enough)
{
    const matrix *self = data;
    pairing pair;
    pairing_init(&pair, self->game, self->allocs + index / self->length,
                 self->allocs + index % self->length);
    double work = 0;
    if (pair.certain == ALICE_OUTCOMES && !pair.fair)
        work =
            alice_symbolic_work(&pair.problem, pair.sums, 1, alice_goal_prec(self->goal), enough);
    pairing_clear(&pair);
    return self->game->impl->symmetric ? work / 2 : work;
}

alice_status alice_matrix(alice_value_struct *res, const alice_game_t game,
                          const alice_alloc_struct *allocs, slong length, slong digits,
                          alice_ctx_t ctx)
{
    matrix self = {.entries = res, .game = game, .allocs = allocs, .length = length};
    alice_status status = alice_goal_set(&self.goal, digits, symbols_of(game), ctx);
    for (slong i = 0; i < 2 * length && status == ALICE_OK; i++)
        status = check_player(game, i >= length, allocs + i % length, ctx);
    if (status != ALICE_OK || length <= 0)
        return status;
    status =
        alice_goal_afford(self.goal, alice_sampled_work(entry_work, &self, length * length, ctx),
                          "table of payoffs", symbols_of(game), ctx);
    if (status == ALICE_OK)
        status = alice_parallel_for(fill_entry, &self, length * length, "payoffs", ctx);
    return status;
}
