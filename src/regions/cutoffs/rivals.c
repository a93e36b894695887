#include "regions/cutoffs/rivals.h"

#include "base/memory.h"

enum {
    SAG_BITS = 2, /* a cell's sag times the counters is below 2^-this, which leaves few rivals */
    CELL_WORK = 100000
};
static const double ample_work = 5e7;

static void list_marked(alice_rivals *rivals, const bool *marked)
{
    const alice_payoff_table *table = rivals->table;
    for (slong i = 0; i < table->length; i++)
        if (!rivals->listed[table->leader[i]] && (!marked || marked[table->leader[i]]))
            rivals->at[rivals->length++] = i;
    for (slong i = 0; i < rivals->length; i++)
        rivals->listed[rivals->at[i]] = true;
}

/* An allocation that the table lacks is unsorted, and need not be beaten. If the search for them
 * was too hard, all are listed. */
static alice_status list_near(alice_rivals *rivals, const alice_list *near, bool is_whole,
                              alice_status search)
{
    const alice_payoff_table *table = rivals->table;
    if (search != ALICE_OK && !alice_is_too_hard(search))
        return search;
    bool *marked = alice_array(table->length, sizeof *marked);
    for (slong i = 0; i < near->length; i++) {
        const alice_alloc_struct *found = bsearch(near->at + i, table->alloc, table->length,
                                                  sizeof *found, alice_alloc_descending);
        if (found)
            marked[table->leader[found - table->alloc]] = true;
    }
    list_marked(rivals, search == ALICE_OK && is_whole ? marked : NULL);
    flint_free(marked);
    return ALICE_OK;
}

static bool has_all(const alice_rivals *rivals)
{
    return rivals->length == rivals->table->length;
}

alice_status alice_rivals_init(alice_rivals *rivals, const alice_payoff_table *table,
                               const fmpq_t point, alice_ctx_t ctx)
{
    *rivals = (alice_rivals){.at = alice_array(table->length, sizeof(slong)),
                             .listed = alice_array(table->length, sizeof(bool)),
                             .table = table};
    alice_status status = ALICE_OK;
    if (table->contest) {
        table->contest->family.spent = 0;
        status = alice_station_new(&rivals->origin, table->contest, point, ctx);
    }
    for (int side = 0; side < 2; side++) {
        fmpq_init(rivals->reached + side);
        fmpq_set(rivals->reached + side, point);
        rivals->stride[side] = fmpq_is_zero(point) ? 0 : alice_fmpq_magnitude(point);
        rivals->front[side] = rivals->origin;
    }
    return list_near(rivals, &(alice_list){0}, rivals->origin != NULL, status);
}

static void move_front(alice_rivals *rivals, int side, alice_station *to)
{
    if (rivals->front[side] != rivals->origin)
        alice_station_free(rivals->front[side]);
    rivals->front[side] = to;
}

void alice_rivals_clear(alice_rivals *rivals)
{
    for (int side = 0; side < 2; side++) {
        move_front(rivals, side, NULL);
        fmpq_clear(rivals->reached + side);
    }
    alice_station_free(rivals->origin);
    flint_free(rivals->at);
    flint_free(rivals->listed);
}

/* What screening may cost for one allocation. Cells never reach a point where a probability is 0,
 * so that must be given up in good time. */
static double budget_of(const alice_payoff_table *table)
{
    return fmin(2 * table->row_work, ample_work + table->row_work / 10);
}

alice_status alice_rivals_add_near(alice_rivals *rivals, slong leader, alice_ctx_t ctx)
{
    const alice_alloc_struct *a = rivals->table->alloc + leader;
    if (has_all(rivals) || alice_station_work(rivals->origin, a) > budget_of(rivals->table)) {
        list_marked(rivals, NULL);
        return ALICE_OK;
    }
    alice_list near = {0};
    mag_t zero;
    mag_init(zero);
    bool crowded = false;
    alice_list_push(&near, a);
    alice_status status = alice_station_rivals(&near, &crowded, rivals->origin, a, zero, ctx);
    status = list_near(rivals, &near, !crowded, status);
    alice_list_clear(&near);
    mag_clear(zero);
    return status;
}

/* Shortens the stride until the cell is flat enough and has a station at its far end. It has none
 * if the work passes `budget` first. */
static alice_status set_cell(alice_cell *cell, alice_rivals *rivals, int side, double budget,
                             alice_ctx_t ctx)
{
    alice_contest *contest = cell->contest;
    slong flat = -SAG_BITS - (slong)FLINT_BIT_COUNT(contest->counters);
    cell->station[!side] = rivals->front[side];
    fmpq_set(cell->end + !side, rivals->reached + side);
    alice_status status = ALICE_OK;
    while (status == ALICE_OK && !cell->station[side] && contest->family.spent < budget) {
        alice_fmpq_step_2exp(cell->end + side, cell->end + !side, 2 * side - 1,
                             rivals->stride[side]--);
        alice_cell_set_sag(cell);
        status = alice_family_spend(&contest->family, CELL_WORK, ctx);
        if (status == ALICE_OK && mag_cmp_2exp_si(cell->sag, flat) <= 0)
            status = alice_station_new(cell->station + side, contest, cell->end + side, ctx);
    }
    rivals->stride[side] += 2;
    return status;
}

alice_status alice_rivals_advance(alice_rivals *rivals, int side, const slong *leaders, slong count,
                                  alice_ctx_t ctx)
{
    const alice_payoff_table *table = rivals->table;
    if (has_all(rivals))
        return ALICE_OK;
    alice_list support = {0}, near = {0};
    for (slong i = 0; i < count; i++)
        alice_list_push(&support, table->alloc + leaders[i]);
    alice_cell cell = {.contest = table->contest};
    fmpq_init(cell.end);
    fmpq_init(cell.end + 1);
    mag_init(cell.sag);
    alice_status status = set_cell(&cell, rivals, side, (double)count * budget_of(table), ctx);
    bool gives_up = status != ALICE_OK || !cell.station[side];
    for (slong k = 0; k < 2 * count && !gives_up; k++)
        gives_up = alice_station_work(cell.station[k % 2], support.at + k / 2) > budget_of(table);
    if (!gives_up)
        status = alice_cell_rivals(&near, &gives_up, &cell, &support, ctx);
    status = list_near(rivals, &near, !gives_up, status);
    move_front(rivals, side, cell.station[side]);
    fmpq_swap(rivals->reached + side, cell.end + side);
    fmpq_clear(cell.end);
    fmpq_clear(cell.end + 1);
    mag_clear(cell.sag);
    alice_list_clear(&support);
    alice_list_clear(&near);
    return status;
}

bool alice_rivals_reach(const alice_rivals *rivals, alice_span *span, int side)
{
    const alice_root *end = alice_span_end(span, side);
    return has_all(rivals) ||
           (end && (2 * side - 1) * alice_root_cmp_fmpq(end, rivals->reached + side) <= 0);
}
