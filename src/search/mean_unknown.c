/* The tree for the mean with unknown probabilities. Its tail is too long to subtract from a whole,
 * so with S = 1 - F and the nodes t_k = exp(k h),
 *     1 / score = mean of tau = sum_k h t_k sum_i S_i(t_k) prod_{j < i} F_j(t_k)
 * up to the errors of unknown:mean. The state has each node's product of the F so far, and the sum
 * so far. At each node `rest` has the least inner sum of the later boxes. */
#include "base/parallel.h"
#include "game/law.h"
#include "search/kernel.h"

enum {
    PREC = 192,
    DROPPED_BITS = 100, /* smaller entries are 0 */
    FEW_COUNTS = 64
};
/* After the nodes a vector has the sum so far, and its reciprocal. In `rest` that is 1, or 0 if no
 * allocation has that many counters left. */
enum {
    SUM,
    SCORE
};
static const double entry_work = 700;

/* Rows over the nodes, for the counts 0..most. A larger count is no quicker than `most`. */
typedef struct {
    slong most;
    double *clear;   /* F(t) */
    double *waiting; /* h t S(t); the last node has the least that it and all later ones can give */
    double *beyond;  /* by count, the most that they can give */
} box_rows;

typedef struct {
    const alice_tree *tree;
    slong nodes, depth;
    box_rows *box; /* by place; only the first of equally likely boxes has rows */
} mean_tables;

typedef struct {
    const double *clear, *waiting;
} factor;

ALICE_INLINE factor factor_at(const alice_tree *tree, slong place, slong count)
{
    const mean_tables *tables = tree->tables;
    const box_rows *box = tables->box + tree->boxes->kind[place];
    slong row = FLINT_MIN(count, box->most) * tables->nodes;
    return (factor){box->clear + row, box->waiting + row};
}

ALICE_INLINE void advance(double *res, const double *state, const alice_tree *tree, slong place,
                          slong count)
{
    slong nodes = tree->width - ALICE_SIMD_LENGTH;
    factor f = factor_at(tree, place, count);
    double sum = state[nodes + SUM] + alice_dot(state, f.waiting, nodes);
    for (slong k = 0; k < nodes; k += ALICE_SIMD_LENGTH)
        simd_put(res + k) = simd_at(state + k) * simd_at(f.clear + k);
    simd_put(res + nodes) = (alice_simd){sum, 1 / sum};
}

ALICE_INLINE void bound(double *res, double *scratch, const double *state, const alice_tree *tree,
                        slong place, slong left, slong low, slong high)
{
    (void)scratch;
    slong nodes = tree->width - ALICE_SIMD_LENGTH;
    for (slong c = low; c <= high; c++) {
        const double *rest = alice_tree_rest(tree, place + 1, left - c);
        factor f = factor_at(tree, place, c);
        alice_simd sum = {0};
        for (slong k = 0; k < nodes; k += ALICE_SIMD_LENGTH)
            sum += simd_at(state + k) *
                   (simd_at(f.waiting + k) + simd_at(f.clear + k) * simd_at(rest + k));
        res[c - low] = rest[nodes + SCORE] / (state[nodes + SUM] + simd_sum(sum));
    }
}

ALICE_INLINE void raise_rest(double *scratch, const alice_tree *tree, slong place, slong later,
                             slong low, slong high)
{
    (void)scratch;
    slong nodes = tree->width - ALICE_SIMD_LENGTH;
    const double *rest = alice_tree_rest(tree, place + 1, later);
    for (slong c = low; c <= high && rest[nodes + SCORE] > 0; c++) {
        double *target = alice_tree_rest(tree, place, later + c);
        factor f = factor_at(tree, place, c);
        for (slong k = 0; k < nodes && target[nodes + SCORE] == 0; k++)
            target[k] = INFINITY;
        target[nodes + SCORE] = 1;
        for (slong k = 0; k < nodes; k += ALICE_SIMD_LENGTH) {
            alice_simd sum = simd_at(f.waiting + k) + simd_at(f.clear + k) * simd_at(rest + k);
            simd_lower(target + k, sum);
        }
    }
}

/* The sum lacks at most the gap between the two bounds on the late nodes. */
static double tail_error(const alice_tree *tree, const alice_alloc_t a, double score)
{
    const mean_tables *tables = tree->tables;
    double finished = 1, least = 0, most = 0;
    for (slong d = 0; d < tree->depth; d++) {
        const box_rows *box = tables->box + tree->boxes->kind[d];
        slong count = a->counts[tree->boxes->box[d]];
        if (count > box->most || isinf(box->beyond[count]))
            return INFINITY;
        factor f = factor_at(tree, d, count);
        least += finished * f.waiting[tables->nodes - 1];
        finished *= f.clear[tables->nodes - 1];
        most += box->beyond[count];
    }
    return 2 * fmax(most * (1 + tree->relative) - least, 0) * score * score;
}

ALICE_DEFINE_LOOPS(plain, );
ALICE_DEFINE_LOOPS(wide, ALICE_WIDE);

static void clear(void *data)
{
    mean_tables *tables = data;
    for (slong d = 0; d < tables->depth; d++)
        flint_free(tables->box[d].clear);
    flint_free(tables->box);
    flint_free(tables);
}

static const alice_kernel kernel = {
    .plain = &plain, .wide = &wide, .tail_error = tail_error, .clear = clear};

static double entry_of(const arb_t x)
{
    double entry = arf_get_d(arb_midref(x), ARF_RND_NEAR);
    return entry < ldexp(1, -DROPPED_BITS) ? 0 : entry;
}

static double upper_end(const arb_t x)
{
    arf_t end;
    arf_init(end);
    arb_get_ubound_arf(end, x, DBL_MANT_DIG);
    double res = arf_get_d(end, ARF_RND_CEIL);
    arf_clear(end);
    return res;
}

/* Multiplies x by the sum over k >= 0 of exp(-k step (rate - 1)), which spoils the rate. */
static void add_later_nodes(arb_t x, arb_t rate, double step, slong prec)
{
    arb_t h;
    arb_init(h);
    arb_set_d(h, -step);
    arb_sub_si(rate, rate, 1, prec);
    if (!arb_is_positive(rate))
        arb_indeterminate(rate);
    arb_mul(rate, rate, h, prec);
    arb_expm1(rate, rate, prec);
    arb_neg(rate, rate);
    arb_div(x, x, rate, prec);
    arb_clear(h);
}

/* Past the last node, S falls in log t at a rate between its box's parameter and the present rate
 * of t f (unknown:late). */
static void fill_column(const mean_tables *tables, const box_rows *box, alice_law *law, slong node)
{
    const alice_grid *grid = &tables->tree->grid;
    slong prec = law->prec;
    arb_ptr weight = _arb_vec_init(5), mass = weight + 1, waiting = weight + 2;
    arb_ptr x = weight + 3, rate = weight + 4;
    alice_grid_time(weight, grid, grid->first + node, prec);
    alice_law_set_time(law, weight);
    arb_set_d(x, grid->step);
    arb_mul(weight, weight, x, prec);
    alice_law_mass(mass, law, 0);
    box->clear[node] = 1;
    for (slong c = 1; c <= box->most; c++) {
        arb_add(waiting, waiting, mass, prec);
        arb_sub_si(x, waiting, 1, prec);
        arb_neg(x, x);
        box->clear[c * tables->nodes + node] = entry_of(x);
        arb_mul(x, waiting, weight, prec);
        if (node == tables->nodes - 1) {
            alice_law_growth(rate, law, c);
            arb_sub_si(rate, rate, c, prec);
            add_later_nodes(x, rate, grid->step, prec);
            box->beyond[c] = arb_is_finite(x) ? upper_end(x) : INFINITY;
            arb_mul(x, waiting, weight, prec);
            arb_set(rate, law->shape);
            add_later_nodes(x, rate, grid->step, prec);
        }
        box->waiting[c * tables->nodes + node] = entry_of(x);
        alice_law_growth(rate, law, c - 1);
        arb_mul(mass, mass, rate, prec);
        arb_div_si(mass, mass, c, prec);
    }
    _arb_vec_clear(weight, 5);
}

/* A parameter just over 1 loses these bits in the sum of its tail. */
static slong bits_lost(const alice_boxes *boxes)
{
    fmpq_t surplus;
    fmpq_init(surplus);
    fmpq_mul(surplus, boxes->chance + boxes->live - 1, boxes->concentration);
    fmpq_sub_si(surplus, surplus, 1);
    slong bits = (slong)fmpz_bits(fmpq_denref(surplus)) - (slong)fmpz_bits(fmpq_numref(surplus));
    fmpq_clear(surplus);
    return FLINT_MAX(bits, 0);
}

static alice_status fill_box(void *data, slong place, alice_ctx_t ctx)
{
    const mean_tables *tables = data;
    const alice_boxes *boxes = tables->tree->boxes;
    box_rows *box = tables->box + place;
    if (boxes->kind[place] < place)
        return ALICE_OK;
    slong entries = (box->most + 1) * tables->nodes;
    box->clear = alice_array(2 * entries + box->most + 1, sizeof(double));
    box->waiting = box->clear + entries;
    box->beyond = box->waiting + entries;
    alice_law law;
    alice_law_init(&law, boxes->chance + place, boxes->concentration, PREC + bits_lost(boxes));
    alice_status status = ALICE_OK;
    for (slong node = 0; status == ALICE_OK && node < tables->nodes; node++) {
        fill_column(tables, box, &law, node);
        status = alice_poll(ctx);
    }
    alice_law_clear(&law);
    return status;
}

/* Before the first node nothing is clear, and the nodes sum to h t / (exp(h) - 1). */
static double early_sum(const alice_grid *grid)
{
    arb_ptr sum = _arb_vec_init(2), step = sum + 1;
    alice_grid_time(sum, grid, grid->first, PREC);
    arb_set_d(step, grid->step);
    arb_mul(sum, sum, step, PREC);
    arb_expm1(step, step, PREC);
    arb_div(sum, sum, step, PREC);
    double res = arf_get_d(arb_midref(sum), ARF_RND_NEAR);
    _arb_vec_clear(sum, 2);
    return res;
}

alice_status alice_tree_init_unknown_mean(alice_tree *tree, const alice_boxes *boxes,
                                          const alice_alloc_t covered, alice_ctx_t ctx)
{
    slong counters = alice_alloc_total(covered), bits = ALICE_TREE_BITS;
    alice_tree_init(tree, boxes, counters, true, &kernel, bits);
    tree->log_horizon = alice_log_horizon(boxes, covered, 1, bits + bits_lost(boxes));
    tree->grid = alice_grid_choose(boxes, counters, counters, tree->log_horizon, bits);
    mean_tables *tables = tree->tables = alice_array(1, sizeof *tables);
    slong nodes = tree->grid.last - tree->grid.first + 1;
    *tables = (mean_tables){tree, nodes, tree->depth, alice_array(tree->depth, sizeof(box_rows))};
    double entries = 0;
    for (slong d = 0; d < tree->depth; d++) {
        tree->place[d].most = counters;
        /* A sorted allocation has at most half of this, which leaves room for the runners-up. */
        tables->box[d].most = FLINT_MIN(counters, FLINT_MAX(counters / (d + 1) * 2, FEW_COUNTS));
        if (boxes->kind[d] == d)
            entries += (double)(tables->box[d].most + 1) * (double)nodes;
    }
    tree->work += entry_work * entries;
    alice_status status = alice_tree_reserve(tree, 2 * entries, ctx);
    if (status == ALICE_OK)
        status = alice_afford(ctx, tree->work, ALICE_LIMIT, "preparing the search");
    if (status == ALICE_OK)
        status = alice_parallel_for(fill_box, tables, tree->depth, "preparing the search", ctx);
    if (status != ALICE_OK)
        return status;

    alice_tree_set_width(tree, nodes + ALICE_SIMD_LENGTH);
    for (slong k = 0; k < nodes; k++)
        tree->root[k] = 1;
    tree->root[nodes + SUM] = early_sum(&tree->grid);
    tree->end[nodes + SCORE] = 1;
    /* Roundings: for each box an entry, a product and two sums; then the last sum. As shares of the
     * score: the quadrature, the early nodes, and far less for the entries dropped. */
    alice_tree_set_errors(tree, (alice_errors){.roundings = 4 * tree->depth + tree->width,
                                               .quadrature = ldexp(3, -(int)bits)});
    return ALICE_OK;
}
