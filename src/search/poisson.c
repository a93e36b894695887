/* With P(j) the mass at j of the law of game/law.h, a box of c counters has
 *     F(t) = 1 - P(0) - ... - P(c - 1),      t f(t) = c P(c).
 * An entry leaves out at most `counters` masses and two tails, each below 2^-bits. */
#include "search/poisson.h"

#include "base/parallel.h"
#include "game/law.h"

enum {
    GUARD_BITS = 50 /* table entries this far below the truncation error are dropped */
};
static const double entry_work = 250;

typedef struct {
    alice_poisson *tables;
    const alice_tree *tree;
    slong counters, bits;
} filling;

/* Up to `low`, F is taken to be 1, and after `high` to be 0. */
static void count_range(slong *low, slong *high, const filling *job, slong place, slong node)
{
    const alice_tree *tree = job->tree;
    alice_grid_counts(low, high, &tree->grid, tree->grid.first + node, tree->boxes, place,
                      job->counters, job->bits);
}

/* Each ball has radius far below 2^-bits: a row has at most 2^30 steps, and the first term is
 * an exponential of size at most 2^40. */
static void fill_column(const filling *job, alice_law *law, slong place, slong node)
{
    const alice_poisson *tables = job->tables;
    const alice_poisson_box *box = tables->box + place;
    const alice_grid *grid = &job->tree->grid;
    slong low, high, prec = law->prec;
    count_range(&low, &high, job, place, node);
    for (slong c = box->least; c <= FLINT_MIN(low, box->most); c++)
        box->clear[alice_poisson_row(tables, place, c) + node] = 1;
    if (low > job->counters)
        return;

    arb_t growth, term, tail;
    arb_init(growth);
    arb_init(term);
    arb_init(tail);
    alice_grid_time(term, grid, grid->first + node, prec);
    alice_law_set_time(law, term);
    alice_law_mass(term, law, low);
    arb_one(tail);
    for (slong c = low + 1; c <= FLINT_MIN(high, box->most); c++) {
        slong at = alice_poisson_row(tables, place, c) + node;
        arb_sub(tail, tail, term, prec);
        alice_law_growth(growth, law, c - 1);
        arb_mul(term, term, growth, prec);
        box->clear[at] = fmax(0, arf_get_d(arb_midref(tail), ARF_RND_NEAR));
        if (box->density)
            box->density[at] = grid->step * arf_get_d(arb_midref(term), ARF_RND_NEAR);
        arb_div_ui(term, term, c, prec);
    }
    arb_clear(growth);
    arb_clear(term);
    arb_clear(tail);
}

static alice_status fill_box(void *data, slong place, alice_ctx_t ctx)
{
    const filling *job = data;
    if (job->tables->kind[place] < place)
        return ALICE_OK;
    const alice_boxes *boxes = job->tree->boxes;
    alice_law law;
    alice_law_init(&law, boxes->chance + place, boxes->concentration, job->bits + 96);
    alice_status status = ALICE_OK;
    for (slong node = 0; status == ALICE_OK && node < job->tables->nodes; node++) {
        fill_column(job, &law, place, node);
        status = alice_poll(ctx);
    }
    alice_law_clear(&law);
    return status;
}

alice_status alice_poisson_init(alice_poisson *tables, alice_tree *tree, slong counters,
                                bool densities, slong bits, alice_ctx_t ctx)
{
    filling job = {tables, tree, counters, bits + GUARD_BITS};
    slong nodes = tree->grid.last - tree->grid.first + 1;
    *tables = (alice_poisson){.nodes = nodes,
                              .depth = tree->depth,
                              .kind = tree->boxes->kind,
                              .box = alice_array(tree->depth, sizeof(alice_poisson_box)),
                              .error = ldexp((double)counters + 2, -(int)job.bits)};
    double entries = 0;
    for (slong d = 0, unused; d < tree->depth; d++) {
        alice_poisson_box *box = tables->box + d;
        count_range(&box->least, &unused, &job, d, 0);
        count_range(&unused, &box->most, &job, d, nodes - 1);
        box->most = FLINT_MIN(box->most, counters);
        box->least = FLINT_MIN(box->least, box->most);
        tree->place[d].most = box->most;
        if (tables->kind[d] == d)
            entries += (double)(box->most - box->least + 1) * (double)nodes;
    }
    tree->work += entry_work * entries;
    alice_status status = alice_tree_reserve(tree, densities ? 2 * entries : entries, ctx);
    if (status == ALICE_OK)
        status = alice_afford(ctx, tree->work, ALICE_LIMIT, "preparing the search");
    if (status != ALICE_OK)
        return status;
    for (slong d = 0; d < tree->depth; d++) {
        alice_poisson_box *box = tables->box + d;
        slong length = (box->most - box->least + 1) * nodes;
        if (tables->kind[d] < d) {
            *box = tables->box[tables->kind[d]];
            continue;
        }
        box->clear = alice_array(length, sizeof(double));
        box->density = densities ? alice_array(length, sizeof(double)) : NULL;
    }
    return alice_parallel_for(fill_box, &job, tree->depth, "preparing the search", ctx);
}

void alice_poisson_clear(alice_poisson *tables)
{
    for (slong d = 0; d < tables->depth; d++)
        if (tables->kind[d] == d) {
            flint_free(tables->box[d].clear);
            flint_free(tables->box[d].density);
        }
    flint_free(tables->box);
}
