/* The tree of replies b under separate throws, against an opponent who finishes at the throw U:
 *     score = 1 + V = sum_t (P(U = t) + P(U = t + 1)) P(T(b) <= t),
 * cut off at the horizon (search:separate). Entry u of the state weighs the event that the boxes so
 * far are clear, and that u of the t throws have gone to later boxes or to none. */
#include "search/chances.h"
#include "search/kernel.h"

enum {
    GUARD_BITS = 64 /* chances this far below the truncation error are dropped */
};

/* For j throws into a box and u = first, first + 1, ... into the later ones, the binomial chance
 * of that split of j + u throws. It is padded with zeros to a whole number of SIMD vectors. */
typedef struct {
    slong first, length;
    double *chance;
} split;

typedef struct {
    split *by_throws;
    slong length;
    slong most_throws; /* that the splits of the earlier places can leave for j + u */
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
ALICE_INLINE void add_split(double *sum, const double *source, const split *row)
{
    const double *chance = row->chance;
    sum += row->first;
    source += row->first;
    for (slong k = 0, length = row->length; k < length; k += ALICE_SIMD_LENGTH)
        simd_put(sum + k) += simd_at(source + k) * simd_at(chance + k);
}

ALICE_INLINE void advance(double *res, const double *state, const alice_tree *tree, slong place,
                          slong count)
{
    const splits *rows = splits_at(tree, place);
    memset(res, 0, tree->width * sizeof *res);
    for (slong j = rows->length - 1; j >= count; j--)
        add_split(res, state + j, rows->by_throws + j);
}

/* A smaller count allows one more number of throws, so all counts share one running sum. */
ALICE_INLINE void bound(double *res, double *scratch, const double *state, const alice_tree *tree,
                        slong place, slong left, slong low, slong high)
{
    const splits *rows = splits_at(tree, place);
    slong width = alice_simd_pad(rows->most_throws + 1);
    memset(scratch, 0, tree->width * sizeof *scratch);
    for (slong j = rows->length - 1; j >= low; j--) {
        add_split(scratch, state + j, rows->by_throws + j);
        if (j <= high)
            res[j - low] = alice_dot(scratch, alice_tree_rest(tree, place + 1, left - j), width);
    }
}

ALICE_INLINE void raise_rest(double *scratch, const alice_tree *tree, slong place, slong later,
                             slong low, slong high)
{
    const splits *rows = splits_at(tree, place);
    const double *rest = alice_tree_rest(tree, place + 1, later);
    slong most_throws = rows->most_throws;
    memset(scratch, 0, tree->width * sizeof *scratch);
    for (slong j = rows->length - 1; j >= low; j--) {
        add_split(scratch + j, rest, rows->by_throws + j);
        if (j > high)
            continue;
        double *target = alice_tree_rest(tree, place, later + j);
        /* Fewer throws than counters clear nothing. */
        for (slong k = (later + j) / ALICE_SIMD_LENGTH * ALICE_SIMD_LENGTH; k <= most_throws;
             k += ALICE_SIMD_LENGTH) {
            alice_simd sum = simd_at(scratch + k);
            simd_raise(target + k, sum);
        }
    }
}

ALICE_DEFINE_LOOPS(plain, );
ALICE_DEFINE_LOOPS(wide, ALICE_WIDE);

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

static double least_kept(const alice_tree *tree)
{
    return ldexp(1, -(int)tree->bits - GUARD_BITS);
}

/* The chances that a throw hits this box and a later one; or if they are unknown, the Dirichlet
 * parameters, which grow as in a Polya urn. */
typedef struct {
    double hit, miss;
    bool grows;
} urn;

/* The chance of the split (j, u), from those of (j - 1, u) and (j, u - 1). */
static double next_chance(const urn *odds, slong j, slong u, double before_hit, double before_miss)
{
    if (j == 0 && u == 0)
        return 1;
    if (!odds->grows)
        return odds->hit * before_hit + odds->miss * before_miss;
    double total = odds->hit + odds->miss + (double)(j + u - 1);
    return (odds->hit + (double)(j - 1)) / total * before_hit +
           (odds->miss + (double)(u - 1)) / total * before_miss;
}

/* Pascal's rule, in place: `row` goes from j - 1 throws to j, and is 0 outside first..*end.
 * Chances below `least` are dropped. */
static void next_split(double *row, slong *first, slong *end, slong limit, const urn *odds, slong j,
                       double least)
{
    slong old_end = *end, u = *first;
    for (double previous = 0; u <= limit && (u < old_end || previous > 0); u++) {
        double chance = next_chance(odds, j, u, row[u], previous);
        previous = row[u] = chance >= least ? chance : 0;
    }
    for (*end = u; *end > *first && row[*end - 1] == 0;)
        --*end;
    while (*first < *end && row[*first] == 0)
        ++*first;
}

/* `throws` is the most that come to this place, and becomes the most that pass it. */
static alice_status fill_splits(splits *rows, slong *throws, alice_tree *tree, const urn *odds,
                                alice_ctx_t ctx)
{
    double least = least_kept(tree);
    rows->most_throws = *throws;
    *throws = 0;
    double *row = alice_array(rows->most_throws + 1, sizeof *row);
    slong first = 0, end = 1;
    row[0] = 1;
    alice_status status = ALICE_OK;
    for (slong j = 0; status == ALICE_OK; j++) {
        next_split(row, &first, &end, rows->most_throws - j, odds, j, least);
        if (first == end)
            break;
        *throws = FLINT_MAX(*throws, end - 1);
        split kept = {first, alice_simd_pad(end - first), NULL};
        kept.chance = alice_array(kept.length, sizeof(double));
        memcpy(kept.chance, row + first, (end - first) * sizeof *row);
        rows->by_throws = alice_grow(rows->by_throws, rows->length, sizeof kept);
        rows->by_throws[rows->length++] = kept;
        status = alice_tree_reserve(tree, (double)kept.length, ctx);
    }
    flint_free(row);
    return status;
}

/* Release them with `clear`, whatever the status. */
static alice_status make_tables(separate_tables **res, alice_tree *tree, const alice_boxes *boxes,
                                alice_ctx_t ctx)
{
    *res = alice_array(1, sizeof **res);
    **res = (separate_tables){alice_array(boxes->live, sizeof(splits)), boxes->live};
    alice_status status = ALICE_OK;
    fmpq *remaining = _fmpq_vec_init(4), *scale = remaining + 1, *hit = scale + 1, *miss = hit + 1;
    fmpq_one(remaining);
    for (slong d = 0, throws = tree->grid.last; status == ALICE_OK && d < boxes->live; d++) {
        if (boxes->concentration)
            fmpq_set(scale, boxes->concentration);
        else
            fmpq_inv(scale, remaining);
        fmpq_sub(remaining, remaining, boxes->chance + d);
        fmpq_mul(hit, boxes->chance + d, scale);
        fmpq_mul(miss, remaining, scale);
        urn odds = {fmpq_get_d(hit), fmpq_get_d(miss), boxes->concentration != NULL};
        status = fill_splits((*res)->place + d, &throws, tree, &odds, ctx);
    }
    _fmpq_vec_clear(remaining, 4);
    return status;
}

/* Being clear by time t earns a point if the opponent finishes at t, and another if at t + 1.
 * From the last box back, `done` is the chance that t throws clear the boxes, and `vital` the mean
 * number of those throws that could not be spared. The last is one with a chance of vital / t. */
static void add_opponent(alice_tree *tree, const separate_tables *tables,
                         const alice_mixture *against, slong index)
{
    slong width = tree->width;
    double *buffers = alice_array(4 * width, sizeof *buffers), *done = buffers;
    for (slong t = 0; t < width; t++)
        done[t] = 1;
    for (slong d = tables->depth - 1; d >= 0; d--) {
        const splits *rows = tables->place + d;
        slong count = against->allocs->at[index].counts[against->boxes->box[d]];
        const double *later = done;
        done = later == buffers ? buffers + 2 * width : buffers;
        double *vital = done + width;
        memset(done, 0, 2 * width * sizeof *done);
        if (count < rows->length)
            add_split(done + count, later, rows->by_throws + count);
        for (slong t = 0; t < width; t++)
            vital[t] = done[t] * (double)count;
        for (slong j = count; j < rows->length; j++) {
            if (j > count)
                add_split(done + j, later, rows->by_throws + j);
            add_split(vital + j, later + width, rows->by_throws + j);
        }
    }
    for (slong t = 1; t <= tree->grid.last; t++) {
        double weight = against->weights[index] * done[width + t] / (double)t;
        tree->root[t] += weight;
        tree->root[t - 1] += weight;
    }
    flint_free(buffers);
}

/* Only `root` depends on the opponent, so a filled tree stays filled. */
static alice_status set_opponent(alice_tree *tree, const alice_mixture *against, alice_ctx_t ctx)
{
    separate_tables *theirs = NULL;
    double own_doubles = tree->doubles;
    alice_status status =
        against->boxes == tree->boxes ? ALICE_OK : make_tables(&theirs, tree, against->boxes, ctx);
    memset(tree->root, 0, tree->width * sizeof *tree->root);
    for (slong j = 0; status == ALICE_OK && j < against->allocs->length; j++) {
        add_opponent(tree, theirs ? theirs : tree->tables, against, j);
        status = alice_progress(ctx, "preparing the search", -1);
    }
    if (theirs)
        clear(theirs);
    tree->doubles = own_doubles;

    slong places = tree->depth + against->boxes->live;
    /* Roundings: for each box of either player and each throw, three in Pascal's rule, a product
     * and a sum; the last sum; and two for each allocation in `root`. Truncation: 2 points on the
     * late throws. Tables: a box drops at most width^2 chances, for each of `width` times and 2
     * points. */
    alice_errors errors = {
        .roundings = (5 * places + 1) * tree->width + 2 * against->allocs->length,
        .truncation = ldexp(2, -(int)tree->bits),
        .tables = 2 * (double)places * pow((double)tree->width, 3) * least_kept(tree)};
    alice_tree_set_errors(tree, errors);
    return status;
}

static const alice_kernel kernel = {
    .plain = &plain, .wide = &wide, .set_opponent = set_opponent, .clear = clear, .anchored = true};

static alice_status follow_throws(alice_tree *tree, slong last, alice_ctx_t ctx)
{
    tree->grid = (alice_grid){.step = 1, .last = last};
    /* The last SIMD vector of a split may begin at the last throw. */
    alice_tree_set_width(tree, alice_simd_pad(tree->grid.last + ALICE_SIMD_LENGTH));
    /* Any number of throws may pass the last box: they are the misses. */
    for (slong u = 0; u < tree->width; u++)
        tree->end[u] = 1;

    separate_tables *own;
    alice_status status = make_tables(&own, tree, tree->boxes, ctx);
    tree->tables = own;
    for (slong d = 0; d < tree->depth; d++) {
        tree->place[d].most = own->place[d].length - 1;
        for (slong j = 0; j < own->place[d].length; j++)
            tree->place[d].work += 0.4 * (double)own->place[d].by_throws[j].length + 5;
    }
    return status;
}

alice_status alice_tree_init_separate(alice_tree *tree, const alice_boxes *boxes, slong counters,
                                      const alice_mixture *against, slong bits, alice_ctx_t ctx)
{
    alice_tree_init(tree, boxes, counters, true, &kernel, bits);
    tree->log_horizon =
        alice_log_horizon(against->boxes, against->allocs->at, against->allocs->length, bits);
    if (tree->log_horizon >= log(ALICE_TREE_MAX_THROWS))
        return alice_fail(ctx, ALICE_LIMIT, "the search would follow a race for over %d throws",
                          ALICE_TREE_MAX_THROWS);
    alice_status status = follow_throws(tree, (slong)ceil(exp(tree->log_horizon)), ctx);
    return status == ALICE_OK ? set_opponent(tree, against, ctx) : status;
}

alice_status alice_tree_init_throws(alice_tree *tree, const alice_boxes *boxes, slong counters,
                                    const double *weights, slong length, double error, slong bits,
                                    alice_ctx_t ctx)
{
    alice_tree_init(tree, boxes, counters, true, &kernel, bits);
    alice_status status = follow_throws(tree, length - 1, ctx);
    memcpy(tree->root, weights, length * sizeof *weights);
    /* As against an opponent, but for one player's boxes. An urn takes five more roundings. */
    alice_errors errors = {
        .roundings = ((boxes->concentration ? 10 : 5) * tree->depth + 1) * tree->width,
        .truncation = error,
        .tables = 2 * (double)tree->depth * pow((double)tree->width, 3) * least_kept(tree)};
    alice_tree_set_errors(tree, errors);
    return status;
}
