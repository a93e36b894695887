/* The tree of replies under separate throws. Entry u of the state weighs the event that the boxes
 * so far are clear when the opponent finishes, and that u throws have gone to the later boxes.
 * Proposition search:separate has the errors. */
#include <alice/race.h>

#include "search/lanes.h"
#include "search/poisson.h"

enum {
    GUARD_BITS = 50
};

/* For j throws into a box and u = first, first + 1, ... into the later ones, the binomial chance
 * of that split of j + u throws. It is padded with zeros to a whole number of lanes. */
typedef struct {
    slong first, length;
    double *chance;
} split;

typedef struct {
    split *by_throws;
    slong length;
} splits;

typedef struct {
    splits *place;
    slong depth;
} separate_tables;

static const splits *splits_at(const alice_tree *tree, slong place)
{
    const separate_tables *tables = tree->tables;
    return tables->place + place;
}

/* Adds to `sum` the products of a split with `source`, each at its own offset from u. */
static inline void add_split(double *sum, const double *source, const split *row)
{
    const double *chance = row->chance;
    sum += row->first;
    source += row->first;
    for (slong k = 0, length = row->length; k < length; k += ALICE_LANES)
        lanes_put(sum + k) += lanes_at(source + k) * lanes_at(chance + k);
}

ALICE_VECTORISED static void advance(double *res, const double *state, const alice_tree *tree,
                                     slong place, slong count)
{
    const splits *rows = splits_at(tree, place);
    memset(res, 0, tree->width * sizeof *res);
    for (slong j = rows->length - 1; j >= count; j--)
        add_split(res, state + j, rows->by_throws + j);
}

/* A smaller count allows one more number of throws, so all counts share one running sum. */
ALICE_VECTORISED static void bound(double *res, double *scratch, const double *state,
                                   const alice_tree *tree, slong place, slong left, slong low,
                                   slong high)
{
    const splits *rows = splits_at(tree, place);
    memset(scratch, 0, tree->width * sizeof *scratch);
    for (slong j = rows->length - 1; j >= low; j--) {
        add_split(scratch, state + j, rows->by_throws + j);
        if (j <= high)
            res[j - low] =
                alice_dot(scratch, alice_tree_rest(tree, place + 1, left - j), tree->width);
    }
}

ALICE_VECTORISED static void raise_rest(double *scratch, const alice_tree *tree, slong place,
                                        slong later, slong low, slong high)
{
    const splits *rows = splits_at(tree, place);
    const double *rest = alice_tree_rest(tree, place + 1, later);
    memset(scratch, 0, tree->width * sizeof *scratch);
    for (slong j = rows->length - 1; j >= low; j--) {
        add_split(scratch + j, rest, rows->by_throws + j);
        if (j > high)
            continue;
        double *target = alice_tree_rest(tree, place, later + j);
        for (slong k = 0, width = tree->width; k < width; k += ALICE_LANES) {
            alice_lanes sum = lanes_at(scratch + k);
            lanes_raise(target + k, sum);
        }
    }
}

static void clear(void *data)
{
    separate_tables *tables = data;
    for (slong d = 0; d < tables->depth; d++) {
        for (slong j = 0; j < tables->place[d].length; j++)
            flint_free(tables->place[d].by_throws[j].chance);
        flint_free(tables->place[d].by_throws);
    }
    flint_free(tables->place);
    flint_free(tables);
}

static const alice_kernel kernel = {advance, bound, raise_rest, NULL, clear};

/* Pascal's rule, in place: `row` goes from j - 1 throws to j, and is 0 outside first..*end.
 * Chances below `least` are dropped. */
static void next_split(double *row, slong *first, slong *end, slong limit, double hit, double miss,
                       double least)
{
    slong old_end = *end, u = *first;
    for (double previous = 0; u <= limit && (u < old_end || previous > 0); u++) {
        double chance = hit * row[u] + miss * previous;
        previous = row[u] = chance >= least ? chance : 0;
    }
    for (*end = u; *end > *first && row[*end - 1] == 0;)
        --*end;
    while (*first < *end && row[*first] == 0)
        ++*first;
}

static alice_status fill_splits(alice_tree *tree, slong place, const fmpq_t share, double least,
                                alice_ctx_t ctx)
{
    fmpq_t complement;
    fmpq_init(complement);
    fmpq_sub_si(complement, share, 1);
    double hit = fmpq_get_d(share), miss = -fmpq_get_d(complement);
    fmpq_clear(complement);

    splits *rows = ((separate_tables *)tree->tables)->place + place;
    double *row = alice_array(tree->grid.last + 1, sizeof *row);
    slong first = 0, end = 1;
    row[0] = 1;
    alice_status status = ALICE_OK;
    for (slong j = 0; status == ALICE_OK; j++) {
        next_split(row, &first, &end, tree->grid.last - j, j > 0 ? hit : 1, miss, least);
        if (first == end)
            break;
        split kept = {first, alice_whole_lanes(end - first), NULL};
        kept.chance = alice_array(kept.length, sizeof(double));
        memcpy(kept.chance, row + first, (end - first) * sizeof *row);
        rows->by_throws = alice_grow(rows->by_throws, rows->length, sizeof kept);
        rows->by_throws[rows->length++] = kept;
        tree->place[place].work += 0.4 * (double)kept.length + 5;
        status = alice_tree_reserve(tree, (double)kept.length, ctx);
    }
    tree->place[place].most = rows->length - 1;
    flint_free(row);
    return status;
}

/* Being clear by time t earns a point if the opponent finishes at t, and another if at t + 1. */
static alice_status add_opponent(alice_tree *tree, const alice_mixture *against, slong index,
                                 alice_ctx_t ctx)
{
    const alice_alloc_struct *a = against->allocs->at + index;
    slong total = alice_alloc_total(a), upto = tree->grid.last - total;
    alice_value_struct *pmf = alice_value_vec_init(upto + 1);
    alice_status status = alice_pmf(pmf, NULL, against->probs, a, upto, DBL_DIG + 3, ctx);
    arb_t chance;
    arb_init(chance);
    for (slong r = 0; status == ALICE_OK && r <= upto; r++) {
        status = alice_value_get_arb(chance, pmf + r, 64, ctx);
        double weight = against->weights[index] * arf_get_d(arb_midref(chance), ARF_RND_NEAR);
        tree->root[total + r] += weight;
        tree->root[total + r - 1] += weight;
    }
    arb_clear(chance);
    alice_value_vec_clear(pmf, upto + 1);
    return status;
}

alice_status alice_tree_init_separate(alice_tree *tree, const alice_boxes *boxes, slong counters,
                                      const alice_mixture *against, slong bits, alice_ctx_t ctx)
{
    alice_tree_init(tree, boxes, counters, true, &kernel);
    double horizon = 0;
    for (slong j = 0; j < against->allocs->length; j++)
        horizon = fmax(horizon, alice_log_horizon(against->boxes, against->allocs->at + j, bits));
    if (horizon >= log(ALICE_MAX_UPTO))
        return alice_fail(ctx, ALICE_LIMIT, "the search would follow a race for over %d throws",
                          ALICE_MAX_UPTO);
    slong last = (slong)ceil(exp(horizon));
    tree->grid = (alice_grid){.step = 1, .last = last};
    alice_tree_set_width(tree, alice_whole_lanes(last + ALICE_LANES));
    tree->end[0] = 1;
    separate_tables *tables = tree->tables = alice_array(1, sizeof *tables);
    *tables = (separate_tables){alice_array(tree->depth, sizeof(splits)), tree->depth};

    double least = ldexp(1, -(int)bits - GUARD_BITS);
    alice_status status = ALICE_OK;
    fmpq_t remaining, share;
    fmpq_init(remaining);
    fmpq_init(share);
    for (slong d = tree->depth - 1; status == ALICE_OK && d >= 0; d--) {
        fmpq_add(remaining, remaining, boxes->chance + d);
        fmpq_div(share, boxes->chance + d, remaining);
        status = fill_splits(tree, d, share, least, ctx);
    }
    fmpq_clear(remaining);
    fmpq_clear(share);
    for (slong j = 0; status == ALICE_OK && j < against->allocs->length; j++)
        status = add_opponent(tree, against, j, ctx);

    double dropped = 4 * (double)tree->depth * (double)tree->width * (double)tree->width * least;
    alice_tree_set_error(tree, (5 * tree->depth + 1) * tree->width + 2 * against->allocs->length, 0,
                         ldexp(2, -(int)bits) + dropped);
    return status;
}
