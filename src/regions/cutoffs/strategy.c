#include "regions/cutoffs/strategy.h"

#include <stdatomic.h>

#include "base/memory.h"
#include "base/parallel.h"
#include "lp/equalise.h"
#include "lp/lp.h"
#include "regions/cutoffs/rivals.h"

void alice_class_mix_clear(alice_class_mix *mix)
{
    for (slong i = 0; i < mix->length; i++)
        fmpz_poly_clear(mix->weight + i);
    flint_free(mix->leader);
    flint_free(mix->weight);
    *mix = (alice_class_mix){0};
}

/* The game at one point, restricted to a pool of classes, and its solution. */
typedef struct {
    slong *leader;
    alice_rivals rivals;
    fmpq **row; /* against every class; 0 unless it is among the rivals */
    slong size;
    fmpq *share;  /* for each class in the pool */
    fmpq *margin; /* against every class */
} pool;

typedef struct {
    fmpq *res;
    const alice_payoff_table *table;
    slong leader;
    const slong *columns;
    const fmpq *point;
} row_task;

static alice_status evaluate_entry(void *data, slong index, alice_ctx_t ctx)
{
    const row_task *task = data;
    slong column = task->columns[index];
    if (task->table->members[column] > 0)
        alice_poly_q_evaluate(task->res + column,
                              alice_payoff_table_entry(task->table, task->leader, column, true),
                              task->point);
    return alice_poll(ctx);
}

static alice_status pool_add(pool *game, slong leader, alice_payoff_table *table,
                             const fmpq_t point, alice_ctx_t ctx)
{
    game->leader = alice_grow(game->leader, game->size, sizeof *game->leader);
    game->row = alice_grow(game->row, game->size, sizeof(fmpq *));
    game->leader[game->size] = leader;
    game->row[game->size++] = _fmpq_vec_init(table->length);
    slong known = game->rivals.length;
    alice_status status = alice_rivals_add_near(&game->rivals, leader, ctx);
    for (slong i = 0; i < game->size && status == ALICE_OK; i++) {
        slong first = i + 1 < game->size ? known : 0, count = game->rivals.length - first;
        row_task task = {game->row[i], table, game->leader[i], game->rivals.at + first, point};
        status = alice_payoff_table_fill(table, task.leader, task.columns, count, ctx);
        if (status == ALICE_OK)
            status = alice_parallel_if(alice_payoff_table_is_heavy(table, count / 4),
                                       evaluate_entry, &task, count, "weighing rivals", ctx);
    }
    return status;
}

/* Sets `reply` to the class that most beats the solution, or to -1 if none does. */
static alice_status pool_solve(slong *reply, pool *game, slong columns, alice_ctx_t ctx)
{
    fmpq_mat_t payoff;
    fmpq_t value;
    fmpq_mat_init(payoff, game->size, game->size);
    fmpq_init(value);
    fmpq *opponent = _fmpq_vec_init(game->size);
    for (slong i = 0; i < game->size; i++)
        for (slong j = 0; j < game->size; j++)
            fmpq_set(fmpq_mat_entry(payoff, i, j), game->row[i] + game->leader[j]);
    alice_status status = alice_lp_solve(value, game->share, opponent, payoff, ctx);

    *reply = -1;
    for (slong j = 0; j < columns && status == ALICE_OK; j++) {
        fmpq_zero(game->margin + j);
        for (slong i = 0; i < game->size; i++)
            fmpq_addmul(game->margin + j, game->share + i, game->row[i] + j);
        if (fmpq_cmp(game->margin + j, *reply < 0 ? value : game->margin + *reply) < 0)
            *reply = j;
    }
    _fmpq_vec_clear(opponent, game->size);
    fmpq_mat_clear(payoff);
    fmpq_clear(value);
    return status;
}

/* Finds weights for which the rivals that tie at the point tie everywhere, if there are any. The
 * solution at the point is a vertex, so those ties leave at most one. */
static bool continue_weights(alice_class_mix *mix, const pool *game,
                             const alice_payoff_table *table)
{
    const fmpz_poly_q_struct **payoff =
        alice_array(game->size * mix->length, sizeof(fmpz_poly_q_struct *));
    slong ties = 0;
    for (slong j = 0; j < game->size; j++) {
        if (!fmpq_is_zero(game->margin + game->leader[j]))
            continue;
        for (slong i = 0; i < mix->length; i++)
            payoff[ties * mix->length + i] =
                alice_payoff_table_entry(table, mix->leader[i], game->leader[j], true);
        ties++;
    }
    bool found = alice_equalise_poly(mix->weight, payoff, mix->length, ties);
    flint_free(payoff);
    return found;
}

static void take_support(alice_class_mix *mix, const pool *game)
{
    mix->leader = alice_array(game->size, sizeof *mix->leader);
    mix->weight = alice_array(game->size, sizeof *mix->weight);
    for (slong i = 0; i < game->size; i++) {
        if (fmpq_is_zero(game->share + i))
            continue;
        slong at = mix->length;
        for (; at > 0 && mix->leader[at - 1] > game->leader[i]; at--)
            mix->leader[at] = mix->leader[at - 1];
        mix->leader[at] = game->leader[i];
        fmpz_poly_init(mix->weight + mix->length++);
    }
}

alice_status alice_class_mix_guess(alice_class_mix *mix, bool *found, alice_payoff_table *table,
                                   const fmpq_t point, alice_ctx_t ctx)
{
    pool game = {.share = _fmpq_vec_init(table->length), .margin = _fmpq_vec_init(table->length)};
    alice_status status = alice_rivals_init(&game.rivals, table, point, ctx);
    for (slong i = 1; i < mix->length && status == ALICE_OK; i++)
        status = pool_add(&game, mix->leader[i], table, point, ctx);
    slong reply = mix->length > 0 ? mix->leader[0] : table->opening;
    while (reply >= 0 && status == ALICE_OK) {
        status = pool_add(&game, reply, table, point, ctx);
        if (status == ALICE_OK)
            status = pool_solve(&reply, &game, table->length, ctx);
    }

    *found = false;
    if (status == ALICE_OK) {
        alice_class_mix next = {0};
        take_support(&next, &game);
        *found = continue_weights(&next, &game, table);
        alice_class_mix_clear(*found ? mix : &next);
        if (*found)
            *mix = next;
    }

    for (slong i = 0; i < game.size; i++)
        _fmpq_vec_clear(game.row[i], table->length);
    _fmpq_vec_clear(game.share, table->length);
    _fmpq_vec_clear(game.margin, table->length);
    alice_rivals_clear(&game.rivals);
    flint_free(game.leader);
    flint_free(game.row);
    return status;
}

/* A function that must keep its sign, and its size at the point. */
typedef struct {
    fmpz_poly_t top; /* its numerator, over a denominator with no zero in the range */
    fmpq_t size;
} condition;

static int tightest_first(const void *first, const void *second)
{
    return fmpq_cmp(((const condition *)first)->size, ((const condition *)second)->size);
}

typedef struct {
    const alice_class_mix *mix;
    alice_payoff_table *table;
    const fmpq *point;
    bool spread;
    int sign;
    const slong *columns;
    condition *conditions;
    atomic_bool fails;
} proof;

/* The sum is left unreduced, which spares most of its greatest common divisors. */
static void weigh_payoffs(fmpz_poly_t num, fmpz_poly_t den, const proof *job, slong rival)
{
    fmpz_poly_t common, factor;
    fmpz_poly_init(common);
    fmpz_poly_init(factor);
    for (slong i = 0; i < job->mix->length; i++) {
        const fmpz_poly_q_struct *payoff =
            alice_payoff_table_entry(job->table, job->mix->leader[i], rival, job->spread);
        fmpz_poly_gcd(common, den, payoff->den);
        fmpz_poly_div(factor, payoff->den, common);
        fmpz_poly_div(common, den, common);
        fmpz_poly_mul(num, num, factor);
        fmpz_poly_mul(den, den, factor);
        fmpz_poly_mul(common, common, payoff->num);
        fmpz_poly_mul(common, common, job->mix->weight + i);
        fmpz_poly_add(num, num, common);
    }
    fmpz_poly_clear(common);
    fmpz_poly_clear(factor);
}

static alice_status set_condition(void *data, slong index, alice_ctx_t ctx)
{
    proof *job = data;
    condition *res = job->conditions + index;
    slong rival = job->columns ? job->columns[index] : -1;
    if (job->fails || (rival >= 0 && job->spread && job->table->members[rival] == 0))
        return ALICE_OK;
    fmpz_poly_t den;
    fmpz_poly_init(den);
    fmpz_poly_one(den);
    if (rival < 0)
        fmpz_poly_set(res->top, job->mix->weight + index);
    else
        weigh_payoffs(res->top, den, job, rival);
    alice_poly_q_evaluate(res->size, &(fmpz_poly_q_struct){res->top, den}, job->point);
    if (fmpq_sgn(res->size) != job->sign && !fmpz_poly_is_zero(res->top))
        job->fails = true;
    fmpq_abs(res->size, res->size);
    fmpz_poly_clear(den);
    return alice_poll(ctx);
}

/* Narrows the span by the conditions of these rivals, or if they are NULL of the weights. */
static alice_status impose(alice_span *span, proof *job, const slong *columns, slong count,
                           alice_ctx_t ctx)
{
    condition *conditions = job->conditions = alice_array(count, sizeof *conditions);
    for (condition *c = conditions; c < conditions + count; c++) {
        fmpz_poly_init(c->top);
        fmpq_init(c->size);
    }
    job->columns = columns;
    alice_status status = ALICE_OK;
    for (slong i = 0; columns && i < job->mix->length && status == ALICE_OK; i++)
        status = alice_payoff_table_fill(job->table, job->mix->leader[i], columns, count, ctx);
    if (status == ALICE_OK)
        status = alice_parallel_if(alice_payoff_table_is_heavy(job->table, count), set_condition,
                                   job, count, "weighing rivals", ctx);

    qsort(conditions, count, sizeof *conditions, tightest_first);
    const fmpz_poly_struct **list = alice_array(count, sizeof(fmpz_poly_struct *));
    slong length = 0;
    for (const condition *c = conditions; c < conditions + count; c++)
        if (c->top->length > 1)
            list[length++] = c->top;
    if (!job->fails && status == ALICE_OK)
        status = alice_span_narrow(span, list, length, job->point, ctx);
    for (condition *c = conditions; c < conditions + count; c++) {
        fmpz_poly_clear(c->top);
        fmpq_clear(c->size);
    }
    flint_free(list);
    flint_free(conditions);
    return status;
}

/* The game is symmetric, so weights w_i are optimal wherever they, and the sum of w_i V(i, b) for
 * every rival b, are 0 or have one sign (cutoffs:span). */
alice_status alice_class_mix_prove(alice_span *span, bool *holds, const alice_class_mix *mix,
                                   bool spread, alice_payoff_table *table, const fmpq_t point,
                                   alice_ctx_t ctx)
{
    int sign = alice_poly_sign_at(mix->weight, point);
    proof job = {mix, table, point, spread, sign, .fails = sign == 0};
    alice_rivals rivals;
    alice_status status = alice_rivals_init(&rivals, table, point, ctx);
    if (status == ALICE_OK)
        status = impose(span, &job, NULL, mix->length, ctx);
    slong imposed = 0;
    for (int side = ALICE_RIGHT; side >= ALICE_LEFT; side--) {
        bool reached = false;
        while (!reached && !job.fails && status == ALICE_OK) {
            status = alice_rivals_advance(&rivals, side, mix->leader, mix->length, ctx);
            if (status == ALICE_OK)
                status = impose(span, &job, rivals.at + imposed, rivals.length - imposed, ctx);
            imposed = rivals.length;
            reached = alice_rivals_reach(&rivals, span, side);
        }
    }
    *holds = !job.fails;
    alice_rivals_clear(&rivals);
    return status;
}
