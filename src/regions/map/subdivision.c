#include "regions/map/subdivision.h"

#include "base/memory.h"
#include "base/parallel.h"

/* A piece takes about 300 bytes while the map is built. */
#define MAX_PIECES 3e6

void alice_subdivision_clear(alice_subdivision *parts)
{
    for (slong i = 0; i < parts->length; i++)
        alice_cell_clear(parts->cells + i);
    flint_free(parts->cells);
    *parts = (alice_subdivision){0};
}

static void push(alice_subdivision *parts, alice_cell cell)
{
    parts->cells = alice_grow(parts->cells, parts->length, sizeof cell);
    parts->cells[parts->length++] = cell;
}

void alice_cell_add_undecided(fmpz_t sum, const alice_cell *cell)
{
    for (slong i = 0; i < cell->piece_count; i++)
        if (cell->pieces[i].label.status == ALICE_CELL_UNDECIDED)
            alice_triangle_add_area(sum, &cell->pieces[i].triangle);
}

static void undecided_share(fmpq_t res, const alice_subdivision *open)
{
    alice_triangle whole = alice_triangle_sorted();
    fmpz_zero(fmpq_numref(res));
    fmpz_zero(fmpq_denref(res));
    for (slong i = 0; i < open->length; i++)
        alice_cell_add_undecided(fmpq_numref(res), open->cells + i);
    alice_triangle_add_area(fmpq_denref(res), &whole);
    fmpq_canonicalise(res);
}

typedef struct {
    const alice_cell *parents;
    alice_cell *quarters;
    slong level;
    alice_rule rule;
} refinement;

static alice_status study_quarter(void *data, slong index, alice_ctx_t ctx)
{
    const refinement *job = data;
    alice_cell_set_quarter(job->quarters + index, job->parents + index / 4, index % 4, job->level,
                           job->rule);
    return alice_poll(ctx);
}

/* Replaces the open cells by their quarters, and moves those that are decided to `done`. */
static alice_status refine(alice_subdivision *done, alice_subdivision *open, slong level,
                           alice_rule rule, const char *stage, alice_ctx_t ctx)
{
    slong count = 4 * open->length;
    refinement job = {open->cells, alice_array(count, sizeof(alice_cell)), level, rule};
    alice_status status = alice_parallel_for(study_quarter, &job, count, stage, ctx);
    alice_subdivision_clear(open);
    for (slong i = 0; i < count; i++)
        push(job.quarters[i].pair_count > 0 ? open : done, job.quarters[i]);
    flint_free(job.quarters);
    return status;
}

/* The undecided share falls as the square of the cells' size. The constants are fitted to runs;
 * the coarse levels, at which most pairs are open, cost about as much as reaching 1%. */
static alice_status afford(slong counters, alice_rule rule, const fmpq_t undecided, alice_ctx_t ctx)
{
    if (counters < 2)
        return ALICE_OK;
    static const double density[] = {4, 12, 18}, lattice_work[] = {0.5, 1.3, 7};
    double n = counters, pieces = density[rule] * n * n / sqrt(fmin(fmpq_get_d(undecided), 0.01));
    if (!(pieces <= MAX_PIECES))
        return alice_fail(ctx, ALICE_LIMIT,
                          "the map would have millions of cells; allow a larger undecided share");
    return alice_afford(ctx, pieces * (3000 + lattice_work[rule] * n * n * n), ALICE_LIMIT,
                        "this map");
}

alice_status alice_subdivision_build(alice_subdivision *res, slong counters, alice_rule rule,
                                     const fmpq_t undecided, alice_ctx_t ctx)
{
    alice_status status = afford(counters, rule, undecided, ctx);
    if (status != ALICE_OK)
        return status;
    alice_subdivision open = {0};
    push(&open, (alice_cell){0});
    alice_cell_set_root(open.cells, counters, rule);
    fmpq_t share;
    fmpq_init(share);
    for (slong level = 1; status == ALICE_OK; level++) {
        undecided_share(share, &open);
        if (fmpq_cmp(share, undecided) < 0)
            break;
        char stage[64];
        snprintf(stage, sizeof stage, "subdividing, level %d", (int)level);
        if (level > ALICE_MAP_MAX_LEVEL || res->length + 4 * open.length > MAX_PIECES)
            status = alice_fail(ctx, ALICE_UNDECIDED,
                                "the finest map leaves too much undecided; allow a larger share");
        else
            status = refine(res, &open, level, rule, stage, ctx);
    }
    for (slong i = 0; i < open.length; i++)
        push(res, open.cells[i]);
    flint_free(open.cells);
    fmpq_clear(share);
    return status;
}
