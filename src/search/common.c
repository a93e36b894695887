/* The tree of replies b to an allocation a under common throws. With F and f those of max(a, b),
 *     score = 1 + V(b, a) = sum_k h t_k sum_i (1 + sign(a_i - b_i)) f_i(t_k) prod_{j != i} F_j(t_k)
 * up to the errors of search:common. For each a the state has two rows over the nodes: the product
 * of the F so far, and the sum over i so far. The rows of `rest` come in the other order. */
#include "search/kernel.h"
#include "search/poisson.h"

typedef struct {
    alice_poisson poisson;
    double doubles; /* in the Poisson tables */
    slong opponents;
    slong *theirs; /* the opponent's counts, by place and then by allocation */
} common_tables;

typedef struct {
    const double *clear, *density;
    double points;
} factor;

ALICE_INLINE factor factor_at(const common_tables *tables, slong place, slong opponent, slong count)
{
    slong theirs = tables->theirs[place * tables->opponents + opponent];
    slong row = alice_poisson_row(&tables->poisson, place, FLINT_MAX(count, theirs));
    const alice_poisson_box *box = tables->poisson.box + place;
    return (factor){box->clear + row, box->density + row, (count < theirs) + (count <= theirs)};
}

ALICE_INLINE void advance(double *res, const double *state, const alice_tree *tree, slong place,
                          slong count)
{
    const common_tables *tables = tree->tables;
    slong nodes = tables->poisson.nodes;
    for (slong j = 0; j < tables->opponents; j++, state += 2 * nodes, res += 2 * nodes) {
        factor f = factor_at(tables, place, j, count);
        for (slong k = 0; k < nodes; k += ALICE_SIMD_LENGTH) {
            alice_simd clear = simd_at(f.clear + k), before = simd_at(state + k);
            simd_put(res + nodes + k) =
                simd_at(state + nodes + k) * clear + before * simd_at(f.density + k) * f.points;
            simd_put(res + k) = before * clear;
        }
    }
}

ALICE_INLINE void bound(double *res, double *scratch, const double *state, const alice_tree *tree,
                        slong place, slong left, slong low, slong high)
{
    (void)scratch;
    const common_tables *tables = tree->tables;
    slong nodes = tables->poisson.nodes;
    for (slong c = low; c <= high; c++) {
        const double *rest = alice_tree_rest(tree, place + 1, left - c), *own = state;
        alice_simd sum = {0};
        for (slong j = 0; j < tables->opponents; j++, own += 2 * nodes, rest += 2 * nodes) {
            factor f = factor_at(tables, place, j, c);
            alice_simd elsewhere = {0}, here = {0};
            for (slong k = 0; k < nodes; k += ALICE_SIMD_LENGTH) {
                alice_simd before = simd_at(own + k), after = simd_at(rest + nodes + k);
                elsewhere += simd_at(f.clear + k) *
                             (before * simd_at(rest + k) + simd_at(own + nodes + k) * after);
                if (f.points > 0)
                    here += before * after * simd_at(f.density + k);
            }
            sum += elsewhere + here * f.points;
        }
        res[c - low] = simd_sum(sum);
    }
}

ALICE_INLINE void raise_rest(double *scratch, const alice_tree *tree, slong place, slong later,
                             slong low, slong high)
{
    (void)scratch;
    const common_tables *tables = tree->tables;
    slong nodes = tables->poisson.nodes;
    for (slong c = low; c <= high; c++) {
        const double *rest = alice_tree_rest(tree, place + 1, later);
        double *target = alice_tree_rest(tree, place, later + c);
        for (slong j = 0; j < tables->opponents; j++, target += 2 * nodes, rest += 2 * nodes) {
            factor f = factor_at(tables, place, j, c);
            for (slong k = 0; k < nodes; k += ALICE_SIMD_LENGTH) {
                alice_simd clear = simd_at(f.clear + k), after = simd_at(rest + nodes + k);
                alice_simd density =
                    clear * simd_at(rest + k) + after * simd_at(f.density + k) * f.points;
                alice_simd product = clear * after;
                simd_raise(target + k, density);
                simd_raise(target + nodes + k, product);
            }
        }
    }
}

ALICE_DEFINE_LOOPS(plain, );
ALICE_DEFINE_LOOPS(wide, ALICE_WIDE);

static void clear(void *data)
{
    common_tables *tables = data;
    alice_poisson_clear(&tables->poisson);
    flint_free(tables->theirs);
    flint_free(tables);
}

/* Equally likely boxes that the opponent always fills alike can be taken in order. */
static slong twin_of(const alice_tree *tree, slong place)
{
    const common_tables *tables = tree->tables;
    slong opponents = tables->opponents;
    for (slong d = place - 1; d >= tree->boxes->kind[place]; d--)
        if (!memcmp(tables->theirs + place * opponents, tables->theirs + d * opponents,
                    opponents * sizeof(slong)))
            return d;
    return -1;
}

static alice_status set_opponent(alice_tree *tree, const alice_mixture *against, alice_ctx_t ctx)
{
    common_tables *tables = tree->tables;
    const alice_list *allocs = against->allocs;
    slong nodes = tables->poisson.nodes;
    /* Two rows an allocation in each of root, end, and the two states that make a score. */
    tree->doubles = tables->doubles;
    alice_status status = alice_tree_reserve(tree, 8 * (double)nodes * (double)allocs->length, ctx);
    if (status != ALICE_OK)
        return status;

    tables->opponents = allocs->length;
    tables->theirs = flint_realloc(tables->theirs, tree->depth * allocs->length * sizeof(slong));
    for (slong d = 0; d < tree->depth; d++) {
        for (slong j = 0; j < allocs->length; j++)
            tables->theirs[d * allocs->length + j] = allocs->at[j].counts[tree->boxes->box[d]];
        tree->place[d].above = twin_of(tree, d);
    }
    alice_tree_set_width(tree, 2 * nodes * allocs->length);
    for (slong j = 0; j < allocs->length; j++)
        for (slong k = 0; k < nodes; k++) {
            tree->root[2 * j * nodes + k] = against->weights[j];
            tree->end[(2 * j + 1) * nodes + k] = 1;
        }

    double depth = (double)tree->depth;
    double both = (double)(tree->counters + alice_alloc_total(allocs->at));
    /* Roundings: for each box two in the density, two products and a sum; then the last sum.
     * Truncation: twice the late nodes and four times the early ones. Tables: changing one box's
     * entries at one node moves the score by at most 2 (1 + both) times their error, which is
     * rounded up here.
     */
    alice_errors errors = {.roundings = 5 * tree->depth + tree->width,
                           .quadrature = ldexp(1, -ALICE_TREE_BITS),
                           .truncation = ldexp(6, -(int)tree->bits),
                           .tables =
                               4 * (double)nodes * depth * (depth + both) * tables->poisson.error};
    alice_tree_set_errors(tree, errors);
    return ALICE_OK;
}

static const alice_kernel kernel = {
    .plain = &plain, .wide = &wide, .set_opponent = set_opponent, .clear = clear};

alice_status alice_tree_init_common(alice_tree *tree, const alice_boxes *boxes, slong counters,
                                    const alice_mixture *against, slong bits, alice_ctx_t ctx)
{
    alice_tree_init(tree, boxes, counters, false, &kernel, bits);
    const alice_list *allocs = against->allocs;
    slong theirs = alice_alloc_total(allocs->at), larger = FLINT_MAX(counters, theirs);
    slong both = counters + theirs;
    /* A reply with many more counters needs nodes although the opponent has long finished. */
    double horizon =
        fmax(alice_log_horizon(boxes, allocs->at, allocs->length, bits), log((double)larger));
    tree->grid =
        alice_grid_choose(boxes, larger, both, horizon, bits + (slong)FLINT_BIT_COUNT(both));
    tree->log_horizon = tree->grid.step * (double)tree->grid.last;
    common_tables *tables = tree->tables = alice_array(1, sizeof *tables);
    alice_status status = alice_poisson_init(&tables->poisson, tree, larger, true, bits, ctx);
    tables->doubles = tree->doubles;
    return status == ALICE_OK ? set_opponent(tree, against, ctx) : status;
}
