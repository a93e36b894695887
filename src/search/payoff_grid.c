#include "search/payoff_grid.h"

#include "base/parallel.h"
#include "game/law.h"

enum {
    ERROR_BITS = 3, /* twice the quadrature's error, and the six truncations of search/common.c */
    GUARD_BITS = 32,
    MOST_NODES = 5000
};
static const double most_bytes = 2e8;

/* A row has F at each node, and then t f / F. */
typedef struct alice_grid_box {
    slong *counts; /* descending, and positive */
    arb_ptr *rows;
    slong length;
} grid_box;

static slong node_count(const alice_payoff_grid *grid)
{
    return grid->grid.last - grid->grid.first + 1;
}

/* The index of the first count that is at most this one. */
static slong position(const grid_box *box, slong count)
{
    slong i = 0;
    while (i < box->length && box->counts[i] > count)
        i++;
    return i;
}

static void add_counts(alice_payoff_grid *grid, const alice_list *allocs)
{
    for (slong j = 0; j < allocs->length; j++)
        for (slong d = 0; d < grid->boxes->live; d++) {
            grid_box *box = grid->box + grid->boxes->kind[d];
            slong count = allocs->at[j].counts[grid->boxes->box[d]], i = position(box, count);
            if (count == 0 || (i < box->length && box->counts[i] == count))
                continue;
            box->counts = alice_grow(box->counts, box->length, sizeof *box->counts);
            memmove(box->counts + i + 1, box->counts + i, (box->length++ - i) * sizeof(slong));
            box->counts[i] = count;
        }
}

/* F(c - 1) = F(c) + P(c - 1), from the largest count down, so that nothing is subtracted. */
static void fill_node(const alice_payoff_grid *grid, const grid_box *box, alice_law *law,
                      slong node)
{
    slong prec = law->prec, count = box->counts[0];
    arb_ptr mass = _arb_vec_init(3), clear = mass + 1, growth = mass + 2;
    alice_grid_time(mass, &grid->grid, grid->grid.first + node, prec);
    alice_law_set_time(law, mass);
    alice_law_mass(mass, law, count);
    alice_law_tail(clear, law, count, mass);
    for (slong i = 0; i < box->length; i++) {
        for (; count > box->counts[i]; count--) {
            alice_law_growth(growth, law, count - 1);
            arb_mul_si(mass, mass, count, prec);
            arb_div(mass, mass, growth, prec);
            arb_add(clear, clear, mass, prec);
        }
        arb_ptr slope = box->rows[i] + node_count(grid) + node;
        arb_set(box->rows[i] + node, clear);
        arb_mul_si(slope, mass, count, prec);
        arb_div(slope, slope, clear, prec);
    }
    _arb_vec_clear(mass, 3);
}

static alice_status fill_box(void *data, slong place, alice_ctx_t ctx)
{
    const alice_payoff_grid *grid = data;
    const fmpq *concentration = grid->boxes->concentration;
    grid_box *box = grid->box + place;
    if (box->length == 0)
        return ALICE_OK;
    box->rows = alice_array(box->length, sizeof(arb_ptr));
    for (slong i = 0; i < box->length; i++)
        box->rows[i] = _arb_vec_init(2 * node_count(grid));
    alice_law law;
    slong prec = grid->prec + GUARD_BITS + (slong)FLINT_BIT_COUNT(box->counts[0]);
    alice_law_init(&law, grid->boxes->chance + place, concentration,
                   alice_law_prec(concentration, prec));
    alice_status status = ALICE_OK;
    for (slong node = 0; status == ALICE_OK && node < node_count(grid); node++) {
        fill_node(grid, box, &law, node);
        status = alice_poll(ctx);
    }
    alice_law_clear(&law);
    return status;
}

/* The horizon is that of the largest count of each kind, and so of every pair that is served. */
alice_status alice_payoff_grid_set(alice_payoff_grid *res, const alice_boxes *boxes,
                                   const alice_list *rows, const alice_list *columns, slong prec,
                                   alice_ctx_t ctx)
{
    alice_payoff_grid_clear(res);
    slong bits = prec + ERROR_BITS;
    double horizon = fmax(alice_log_horizon(boxes, rows->at, rows->length, bits),
                          alice_log_horizon(boxes, columns->at, columns->length, bits));
    *res = (alice_payoff_grid){boxes,
                               alice_grid_for_race(boxes, alice_alloc_total(rows->at),
                                                   alice_alloc_total(columns->at), horizon, bits,
                                                   bits),
                               prec, alice_array(boxes->live, sizeof *res->box)};
    add_counts(res, rows);
    add_counts(res, columns);
    double balls = 0;
    for (slong d = 0; d < boxes->live; d++)
        balls += 2 * (double)res->box[d].length * (double)node_count(res);
    bool fits = node_count(res) <= MOST_NODES && balls * (80 + (double)prec / 8) <= most_bytes;
    alice_status status =
        fits ? alice_parallel_for(fill_box, res, boxes->live, "settling near ties", ctx) : ALICE_OK;
    if (!fits || status != ALICE_OK)
        alice_payoff_grid_clear(res);
    return status;
}

void alice_payoff_grid_clear(alice_payoff_grid *grid)
{
    for (slong d = 0; grid->box && d < grid->boxes->live; d++) {
        grid_box *box = grid->box + d;
        for (slong i = 0; box->rows && i < box->length; i++)
            _arb_vec_clear(box->rows[i], 2 * node_count(grid));
        flint_free(box->rows);
        flint_free(box->counts);
    }
    flint_free(grid->box);
    *grid = (alice_payoff_grid){0};
}

/* NULL if the grid lacks the count. */
static arb_srcptr row_of(const alice_payoff_grid *grid, slong place, slong count)
{
    const grid_box *box = grid->box + grid->boxes->kind[place];
    slong i = position(box, count);
    return i < box->length && box->counts[i] == count ? box->rows[i] : NULL;
}

/* h sum_k prod_i F_i sum_i sign(b_i - a_i) t f_i / F_i, under max(a, b). */
bool alice_payoff_grid_get(arb_t res, const alice_payoff_grid *grid, const alice_alloc_t a,
                           const alice_alloc_t b, slong prec)
{
    if (!grid->box || grid->prec < prec)
        return false;
    slong nodes = node_count(grid), working = grid->prec + GUARD_BITS;
    arb_ptr clear = _arb_vec_init(2 * nodes), slope = clear + nodes;
    bool served = true, begun = false;
    for (slong d = 0; served && d < grid->boxes->live; d++) {
        slong own = a->counts[grid->boxes->box[d]], theirs = b->counts[grid->boxes->box[d]];
        if (own == 0 && theirs == 0)
            continue;
        arb_srcptr row = row_of(grid, d, FLINT_MAX(own, theirs));
        served = row != NULL;
        for (slong k = 0; served && k < nodes; k++) {
            if (begun)
                arb_mul(clear + k, clear + k, row + k, working);
            else
                arb_set(clear + k, row + k);
            if (own != theirs)
                (own < theirs ? arb_add : arb_sub)(slope + k, slope + k, row + nodes + k, working);
        }
        begun = true;
    }
    arb_dot(res, NULL, 0, clear, 1, slope, 1, nodes, working);
    arb_set_d(clear, grid->grid.step);
    arb_mul(res, res, clear, working);
    arb_add_error_2exp_si(res, -grid->prec);
    _arb_vec_clear(clear, 2 * nodes);
    return served;
}
