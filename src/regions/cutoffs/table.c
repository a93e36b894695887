#include "regions/cutoffs/table.h"

#include <alice/race.h>

#include "base/memory.h"
#include "base/parallel.h"
#include "regions/approach.h"
#include "regions/cutoffs/twins.h"

enum {
    MOST_ALLOCATIONS = 200000
};
static const double row_work_worth_screening = 5e6;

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

/* The whole sweep, if a typical payoff has this degree and coefficients of so many bits. */
static alice_status afford_sweep(alice_payoff_table *table, slong counters, double degree,
                                 double bits, alice_ctx_t ctx)
{
    /* The rows weighed against each rival, which mixed stretches make many more. */
    double rows = 3 * (counters + 1.0);
    if (alice_game_rule(table->game) == ALICE_COMMON)
        rows *= table->alloc->boxes > 2 ? 1 + counters / 3.0 : 4;
    table->row_work = table->length * (1e5 + 40 * alice_mul_work(degree * bits));
    return alice_afford(ctx, rows * table->row_work, ALICE_LIMIT,
                        "proving every interval against every rival");
}

/* Refuses at once by a degree that nearly all games exceed, then by a low guess at the degree of
 * one large payoff, and then by that payoff. */
static alice_status afford_table(alice_payoff_table *table, slong counters, const fmpq_t point,
                                 alice_ctx_t ctx)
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
                                     slong counters, const fmpq_t point, bool screened,
                                     alice_ctx_t ctx)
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
        table->filled = alice_array(table->length, sizeof(bool *));
        find_classes(table);
        status = alice_probs_get_fmpq(chance, p, ctx);
    }
    if (status == ALICE_OK) {
        table->opening = table->leader[find_nearest(table, chance, counters)];
        status = afford_table(table, counters, point, ctx);
    }
    if (status == ALICE_OK && alice_game_rule(game) == ALICE_EXPECTATION)
        table->mean = alice_poly_q_vec_init(table->length);
    if (screened)
        table->row_work = fmax(table->row_work, 4 * row_work_worth_screening);
    if (status == ALICE_OK && counters > 0 && table->row_work >= row_work_worth_screening) {
        table->contest = alice_array(1, sizeof *table->contest);
        status = alice_contest_init(table->contest, game, counters, ctx);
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
        flint_free(table->filled[i]);
    }
    if (table->contest)
        alice_contest_clear(table->contest);
    flint_free(table->contest);
    flint_free(table->filled);
    alice_poly_q_vec_clear(table->mean, table->length);
    alice_alloc_vec_clear(table->alloc, table->length);
    flint_free(table->leader);
    flint_free(table->members);
    flint_free(table->alone);
    flint_free(table->averaged);
}

typedef struct {
    const alice_payoff_table *table;
    slong row, *columns;
} row_task;

static alice_status compute_mean(const alice_payoff_table *table, slong index, alice_ctx_t ctx)
{
    return table->mean && fmpz_poly_q_is_zero(table->mean + index)
               ? ask_engine(table->mean + index, table, index, index, ctx)
               : ALICE_OK;
}

static alice_status compute_entry(void *data, slong index, alice_ctx_t ctx)
{
    const row_task *task = data;
    const alice_payoff_table *table = task->table;
    slong row = task->row, column = task->columns[index];
    fmpz_poly_q_struct *res = table->alone[row] + column;
    if (column == row)
        return ALICE_OK;
    alice_status status = compute_mean(table, column, ctx);
    if (table->filled[column] && table->filled[column][row])
        fmpz_poly_q_neg(res, table->alone[column] + row);
    else if (table->mean)
        fmpz_poly_q_sub(res, table->mean + column, table->mean + row);
    else
        status = ask_engine(res, table, row, column, ctx);
    return status;
}

alice_status alice_payoff_table_fill(alice_payoff_table *table, slong row, const slong *columns,
                                     slong count, alice_ctx_t ctx)
{
    if (!table->alone[row]) {
        table->alone[row] = alice_poly_q_vec_init(table->length);
        table->averaged[row] = alice_poly_q_vec_init(table->length);
        table->filled[row] = alice_array(table->length, sizeof(bool));
    }
    slong *missing = alice_array(count, sizeof *missing), length = 0;
    for (slong i = 0; i < count; i++)
        if (!table->filled[row][columns[i]])
            missing[length++] = columns[i];
    alice_status status = compute_mean(table, row, ctx);
    if (status == ALICE_OK)
        status = alice_parallel_if(length > 1, compute_entry, &(row_task){table, row, missing},
                                   length, "payoffs", ctx);
    fmpz_poly_q_struct *averaged = table->averaged[row];
    for (slong i = 0; i < length && status == ALICE_OK; i++) {
        slong leader = table->leader[missing[i]];
        if (table->members[leader] > 1)
            fmpz_poly_q_add(averaged + leader, averaged + leader, table->alone[row] + missing[i]);
        table->filled[row][missing[i]] = true;
        status = alice_poll(ctx);
    }
    for (const slong *j = missing; j < missing + length; j++)
        if (table->members[*j] > 1)
            fmpz_poly_q_scalar_div_si(averaged + *j, averaged + *j, table->members[*j]);
    flint_free(missing);
    return status;
}

const fmpz_poly_q_struct *alice_payoff_table_entry(const alice_payoff_table *table, slong row,
                                                   slong column, bool spread)
{
    return (spread && table->members[column] > 1 ? table->averaged : table->alone)[row] + column;
}
