/* The tree for the mean, the integral of 1 - prod_i F_i(t). On the nodes t_k = exp(k h),
 *     score = 1 - mean / W = sum_k (h t_k / W) prod_i F_i(t_k),    W = h t_last / (1 - exp(-h)),
 * up to the errors of search:mean. The state has each node's term for the boxes so far. */
#include "search/kernel.h"
#include "search/poisson.h"

static const double *clear_row(const alice_tree *tree, slong place, slong count)
{
    const alice_poisson *tables = tree->tables;
    return tables->box[place].clear + alice_poisson_row(tables, place, count);
}

ALICE_INLINE void advance(double *res, const double *state, const alice_tree *tree, slong place,
                          slong count)
{
    const double *clear = clear_row(tree, place, count);
    for (slong k = 0, width = tree->width; k < width; k += ALICE_SIMD_LENGTH)
        simd_put(res + k) = simd_at(state + k) * simd_at(clear + k);
}

ALICE_INLINE void bound(double *res, double *scratch, const double *state, const alice_tree *tree,
                        slong place, slong left, slong low, slong high)
{
    (void)scratch;
    for (slong c = low; c <= high; c++) {
        const double *clear = clear_row(tree, place, c);
        const double *rest = alice_tree_rest(tree, place + 1, left - c);
        alice_simd sum = {0};
        for (slong k = 0; k < tree->width; k += ALICE_SIMD_LENGTH)
            sum += simd_at(state + k) * simd_at(clear + k) * simd_at(rest + k);
        res[c - low] = simd_sum(sum);
    }
}

ALICE_INLINE void raise_rest(double *scratch, const alice_tree *tree, slong place, slong later,
                             slong low, slong high)
{
    (void)scratch;
    const double *rest = alice_tree_rest(tree, place + 1, later);
    for (slong c = low; c <= high; c++) {
        const double *clear = clear_row(tree, place, c);
        double *target = alice_tree_rest(tree, place, later + c);
        for (slong k = 0, width = tree->width; k < width; k += ALICE_SIMD_LENGTH) {
            alice_simd product = simd_at(clear + k) * simd_at(rest + k);
            simd_raise(target + k, product);
        }
    }
}

/* The nodes beyond the last matter in proportion to the chance of not having finished by it. */
static double tail_error(const alice_tree *tree, const alice_alloc_t a, double score)
{
    (void)score;
    double finished = 1;
    for (slong d = 0; d < tree->depth; d++) {
        slong count = a->counts[tree->boxes->box[d]];
        finished *= count <= tree->place[d].most ? clear_row(tree, d, count)[tree->width - 1] : 0;
    }
    double unfinished = 1 - finished + tree->relative;
    return unfinished <= 0.25 ? 3 * unfinished : INFINITY;
}

ALICE_DEFINE_LOOPS(plain, );
ALICE_DEFINE_LOOPS(wide, ALICE_WIDE);

static void clear(void *tables)
{
    alice_poisson_clear(tables);
    flint_free(tables);
}

static const alice_kernel kernel = {
    .plain = &plain, .wide = &wide, .tail_error = tail_error, .clear = clear, .anchored = true};

/* The weight of a node `back` before the last, as a share of all the weights up to the last. */
static void weight_share(arb_t res, double step, slong back, slong prec)
{
    arb_t decay;
    arb_init(decay);
    arb_set_d(res, -step);
    arb_mul_si(decay, res, back, prec);
    arb_exp(decay, decay, prec);
    arb_expm1(res, res, prec);
    arb_neg(res, res);
    arb_mul(res, res, decay, prec);
    arb_clear(decay);
}

void alice_tree_mean_unit(arb_t res, const alice_tree *tree, slong prec)
{
    arb_t step;
    arb_init(step);
    arb_set_d(step, tree->grid.step);
    weight_share(res, tree->grid.step, tree->grid.last, prec);
    arb_div(res, step, res, prec);
    arb_clear(step);
}

alice_status alice_tree_init_mean(alice_tree *tree, const alice_boxes *boxes,
                                  const alice_alloc_t covered, alice_ctx_t ctx)
{
    slong counters = alice_alloc_total(covered), bits = ALICE_TREE_BITS;
    alice_tree_init(tree, boxes, counters, true, &kernel, bits);
    tree->log_horizon = alice_log_horizon(boxes, covered, 1, bits);
    tree->grid = alice_grid_choose(boxes, counters, counters, tree->log_horizon, bits);
    alice_poisson *tables = tree->tables = alice_array(1, sizeof *tables);
    alice_status status = alice_poisson_init(tables, tree, counters, false, bits, ctx);
    if (status != ALICE_OK)
        return status;

    alice_tree_set_width(tree, tables->nodes);
    arb_t share;
    arb_init(share);
    for (slong k = 0; k < tree->width; k++) {
        weight_share(share, tree->grid.step, tree->width - 1 - k, 128);
        tree->root[k] = arf_get_d(arb_midref(share), ARF_RND_NEAR);
        tree->end[k] = 1;
    }
    arb_clear(share);
    /* Roundings: an entry and a product for each box, and the last sum. Truncation: the early nodes
     * once and the quadrature twice, with one to spare. Tables: once in the score, and three times
     * in its tail error. */
    alice_tree_set_errors(tree, (alice_errors){.roundings = 2 * tree->depth + tree->width,
                                               .truncation = ldexp(4, -(int)bits),
                                               .tables = 4 * (double)tree->depth * tables->error});
    return ALICE_OK;
}
