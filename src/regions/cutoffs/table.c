#include "regions/cutoffs/table.h"

#include <alice/race.h>

#include "base/memory.h"
#include "base/parallel.h"
#include "regions/approach.h"
#include "regions/cutoffs/twins.h"

enum {
    MOST_ALLOCATIONS = 200000
};

fmpz_poly_q_struct *alice_poly_q_vec_init(slong length)
{
    fmpz_poly_q_struct *vec = alice_array(length, sizeof *vec);
    for (slong i = 0; i < length; i++)
        fmpz_poly_q_init(vec + i);
    return vec;
}

void alice_poly_q_vec_clear(fmpz_poly_q_struct *vec, slong length)
{
    for (slong i = 0; vec && i < length; i++)
        fmpz_poly_q_clear(vec + i);
    flint_free(vec);
}

static void find_classes(alice_payoff_table *table)
{
    slong *twins = alice_twins_find(alice_game_probs(table->game, 0));
    alice_alloc_t a;
    alice_alloc_init(a);
    for (slong i = 0; i < table->length; i++) {
        alice_alloc_set_counts(a, table->alloc[i].counts, table->alloc[i].boxes);
        alice_twins_make_leader(a, twins);
        const alice_alloc_struct *leader =
            bsearch(a, table->alloc, table->length, sizeof *a, alice_alloc_descending);
        table->leader[i] = leader - table->alloc;
        table->members[table->leader[i]]++;
    }
    alice_alloc_clear(a);
    flint_free(twins);
}

/* The allocation that is most nearly in these proportions, or even if `chance` is NULL. */
static slong find_nearest(const alice_payoff_table *table, const fmpq *chance, slong counters)
{
    slong nearest = 0;
    double least = INFINITY;
    for (slong i = 0; i < table->length; i++) {
        const alice_alloc_struct *a = table->alloc + i;
        double distance = 0;
        for (slong box = 0; box < a->boxes; box++)
            distance += pow(a->counts[box] - (chance ? counters * fmpq_get_d(chance + box) : 0), 2);
        if (distance < least) {
            least = distance;
            nearest = i;
        }
    }
    return nearest;
}

/* The advantage of one allocation over another; under the mean, the first's mean alone. */
static alice_status ask_engine(fmpz_poly_q_t res, const alice_payoff_table *table, slong row,
                               slong column, alice_ctx_t ctx)
{
    alice_value_t value;
    alice_value_init(value);
    const alice_alloc_struct *a = table->alloc + row, *b = table->alloc + column;
    alice_status status =
        alice_game_rule(table->game) == ALICE_EXPECTATION
            ? alice_expect(NULL, value, NULL, alice_game_probs(table->game, 0), a, ALICE_EXACT, ctx)
            : alice_advantage(value, table->game, a, b, ALICE_EXACT, ctx);
    if (status == ALICE_OK)
        status = alice_value_get_fmpz_poly_q(res, value, ctx);
    alice_value_clear(value);
    /* Asking for decimals would not help. */
    return status == ALICE_EXACT_LIMIT ? ALICE_LIMIT : status;
}

static alice_status compute_mean(void *data, slong index, alice_ctx_t ctx)
{
    const alice_payoff_table *table = data;
    return ask_engine(table->mean + index, table, index, index, ctx);
}

/* The whole sweep, if a typical payoff has this degree and coefficients of so many bits. */
static alice_status afford_sweep(const alice_payoff_table *table, slong counters, double degree,
                                 double bits, alice_ctx_t ctx)
{
    /* The rows weighed against each rival, which mixed stretches make many more. */
    double rows = 3 * (counters + 1.0);
    if (alice_game_rule(table->game) == ALICE_COMMON)
        rows *= table->alloc->boxes > 2 ? 1 + counters / 3.0 : 4;
    double work = rows * table->length * (1e5 + 40 * alice_mul_work(degree * bits));
    return alice_afford(ctx, work, ALICE_LIMIT, "proving every interval against every rival");
}

/* Refuses at once by a degree that nearly all games exceed, then by a low guess at the degree of
 * one large payoff, and then by that payoff. */
static alice_status afford_table(const alice_payoff_table *table, slong counters,
                                 const fmpq_t point, alice_ctx_t ctx)
{
    fmpz_poly_q_t probe;
    fmpz_poly_q_init(probe);
    slong even = find_nearest(table, NULL, counters);
    slong neighbour = even > 0 ? even - 1 : FLINT_MIN(1, table->length - 1);
    alice_status status = afford_sweep(table, counters, counters, counters, ctx);
    double degree = 0;
    if (status == ALICE_OK && alice_game_rule(table->game) != ALICE_EXPECTATION)
        status = alice_guess_degree(&degree, table->game, table->alloc + even,
                                    table->alloc + neighbour, point, ctx);
    if (status == ALICE_OK)
        status = afford_sweep(table, counters, degree, degree / 4, ctx);
    if (status == ALICE_OK)
        status = ask_engine(probe, table, even, neighbour, ctx);
    if (status == ALICE_OK)
        status = afford_sweep(table, counters, probe->num->length,
                              FLINT_ABS(fmpz_poly_max_bits(probe->num)), ctx);
    fmpz_poly_q_clear(probe);
    return status;
}

alice_status alice_payoff_table_init(alice_payoff_table *table, const alice_game_t game,
                                     slong counters, const fmpq_t point, alice_ctx_t ctx)
{
    *table = (alice_payoff_table){.game = game};
    const alice_probs_struct *family = alice_game_probs(game, 0);
    fmpq *symbols = _fmpq_vec_init(alice_probs_symbols(family));
    fmpq *chance = _fmpq_vec_init(alice_probs_boxes(family));
    fmpq_set(symbols, point);
    alice_probs_t p;
    alice_probs_init(p);
    alice_status status = alice_probs_evaluate(p, family, symbols, ctx);
    if (status == ALICE_OK)
        status = alice_alloc_list(&table->alloc, &table->length, p, counters,
                                  alice_game_rule(game) != ALICE_COMMON, MOST_ALLOCATIONS, ctx);
    if (status == ALICE_LIMIT)
        alice_ctx_set_message(
            ctx, "exact cutoffs list every rival, and these %ld counters have more than %d",
            (long)counters, MOST_ALLOCATIONS);
    if (status == ALICE_OK) {
        table->leader = alice_array(table->length, sizeof *table->leader);
        table->members = alice_array(table->length, sizeof *table->members);
        table->alone = alice_array(table->length, sizeof(fmpz_poly_q_struct *));
        table->averaged = alice_array(table->length, sizeof(fmpz_poly_q_struct *));
        find_classes(table);
        status = alice_probs_get_fmpq(chance, p, ctx);
    }
    if (status == ALICE_OK) {
        table->opening = table->leader[find_nearest(table, chance, counters)];
        status = afford_table(table, counters, point, ctx);
    }
    if (status == ALICE_OK && alice_game_rule(game) == ALICE_EXPECTATION) {
        table->mean = alice_poly_q_vec_init(table->length);
        status = alice_parallel_for(compute_mean, table, table->length, "means", ctx);
    }
    alice_probs_clear(p);
    _fmpq_vec_clear(chance, alice_probs_boxes(family));
    _fmpq_vec_clear(symbols, alice_probs_symbols(family));
    return status;
}

void alice_payoff_table_clear(alice_payoff_table *table)
{
    if (!table->alone)
        return;
    for (slong i = 0; i < table->length; i++) {
        alice_poly_q_vec_clear(table->alone[i], table->length);
        alice_poly_q_vec_clear(table->averaged[i], table->length);
    }
    alice_poly_q_vec_clear(table->mean, table->length);
    alice_alloc_vec_clear(table->alloc, table->length);
    flint_free(table->leader);
    flint_free(table->members);
    flint_free(table->alone);
    flint_free(table->averaged);
}

typedef struct {
    const alice_payoff_table *table;
    slong row;
    fmpz_poly_q_struct *res;
} row_task;

static alice_status compute_entry(void *data, slong column, alice_ctx_t ctx)
{
    const row_task *task = data;
    const alice_payoff_table *table = task->table;
    fmpz_poly_q_struct *res = task->res + column;
    if (table->alone[column])
        fmpz_poly_q_neg(res, table->alone[column] + task->row);
    else if (table->mean)
        fmpz_poly_q_sub(res, table->mean + column, table->mean + task->row);
    else if (column != task->row)
        return ask_engine(res, table, task->row, column, ctx);
    return ALICE_OK;
}

alice_status alice_payoff_table_fill(alice_payoff_table *table, slong row, alice_ctx_t ctx)
{
    if (table->alone[row])
        return ALICE_OK;
    row_task task = {table, row, alice_poly_q_vec_init(table->length)};
    alice_status status = alice_parallel_for(compute_entry, &task, table->length, "payoffs", ctx);
    fmpz_poly_q_struct *averaged = alice_poly_q_vec_init(table->length);
    table->alone[row] = task.res;
    table->averaged[row] = averaged;
    for (slong i = 0; i < table->length && status == ALICE_OK; i++) {
        if (table->members[table->leader[i]] > 1)
            fmpz_poly_q_add(averaged + table->leader[i], averaged + table->leader[i], task.res + i);
        status = alice_poll(ctx);
    }
    for (slong i = 0; i < table->length; i++)
        if (table->members[i] > 1)
            fmpz_poly_q_scalar_div_si(averaged + i, averaged + i, table->members[i]);
    return status;
}

const fmpz_poly_q_struct *alice_payoff_table_entry(const alice_payoff_table *table, slong row,
                                                   slong column, bool spread)
{
    return (spread && table->members[column] > 1 ? table->averaged : table->alone)[row] + column;
}
