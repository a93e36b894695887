#include "search/tree.h"

#include "search/simd.h"

enum {
    SPARE_ROUNDINGS = 16 /* for the weights in `root`, and for applying the error itself */
};
static const double underflow = 0x1p-900;
/* Tables may take 800 MB at the default effort, and more in proportion to it. */
static const double default_doubles = 1e8, most_doubles = 1e14;

void alice_tree_init(alice_tree *tree, const alice_boxes *boxes, slong counters, bool sorted,
                     const alice_kernel *kernel, slong bits)
{
    *tree = (alice_tree){.boxes = boxes,
                         .depth = boxes->live,
                         .counters = counters,
                         .sorted = sorted,
                         .descending = sorted ? 0 : boxes->live,
                         .place = alice_array(boxes->live + 1, sizeof(alice_place)),
                         .bits = bits,
                         .kernel = kernel,
                         .loops = alice_has_avx2() ? kernel->wide : kernel->plain};
    for (slong d = 0; d < tree->depth; d++)
        tree->place[d].above = sorted ? d - 1 : -1;
}

static void discard_vectors(alice_tree *tree)
{
    for (slong d = 0; tree->place && d <= tree->depth; d++) {
        flint_free(tree->place[d].rest);
        tree->place[d].rest = NULL;
    }
    tree->filled = false;
    flint_free(tree->root);
    flint_free(tree->end);
}

void alice_tree_clear(alice_tree *tree)
{
    if (tree->tables)
        tree->kernel->clear(tree->tables);
    discard_vectors(tree);
    flint_free(tree->place);
    *tree = (alice_tree){0};
}

bool alice_tree_serves(const alice_tree *tree, const alice_mixture *against, slong bits)
{
    const alice_list *allocs = against->allocs;
    return tree->bits >= bits && alice_log_horizon(against->boxes, allocs->at, allocs->length,
                                                   tree->bits) <= tree->log_horizon;
}

alice_status alice_tree_reserve(alice_tree *tree, double doubles, alice_ctx_t ctx)
{
    double allowed = fmin(default_doubles * fmax(1, alice_ctx_effort(ctx)), most_doubles);
    tree->doubles += doubles;
    if (tree->doubles <= allowed)
        return alice_poll(ctx);
    return alice_refuse_work(ctx, ALICE_LIMIT,
                             "the tables of the search would pass the %.0f MB allowed",
                             allowed * sizeof(double) / 1e6);
}

void alice_tree_set_width(alice_tree *tree, slong width)
{
    discard_vectors(tree);
    tree->width = width;
    for (slong d = 0; d <= tree->depth; d++)
        tree->place[d].width = width;
    tree->root = alice_array(width, sizeof(double));
    tree->end = alice_array(width, sizeof(double));
}

/* Nothing is subtracted, so L roundings change a score by a share of at most 2 L DBL_EPSILON, in
 * any rounding mode (search:rounding). The other errors are doubled to cover their own rounding. */
void alice_tree_set_errors(alice_tree *tree, alice_errors errors)
{
    errors.roundings += SPARE_ROUNDINGS;
    tree->errors = errors;
    tree->relative = 2 * (errors.quadrature + (double)errors.roundings * DBL_EPSILON);
    tree->absolute = 2 * (errors.truncation + errors.tables) + underflow;
}

double alice_tree_upper(const alice_tree *tree, double bound)
{
    return bound * (1 + tree->relative) + tree->absolute;
}

double alice_tree_lower(const alice_tree *tree, double score, const alice_alloc_t a)
{
    double tail_error = tree->kernel->tail_error ? tree->kernel->tail_error(tree, a, score) : 0;
    return score * (1 - tree->relative) - tree->absolute - tail_error;
}

void alice_tree_advance(double *res, const double *state, const alice_tree *tree, slong place,
                        slong count)
{
    if (count <= tree->place[place].most)
        tree->loops->advance(res, state, tree, place, count);
    else
        memset(res, 0, tree->width * sizeof *res);
}

void alice_tree_score(double *lower, double *upper, const alice_tree *tree, const alice_alloc_t a)
{
    double *buffers = alice_array(2 * tree->width, sizeof *buffers);
    const double *state = tree->root;
    for (slong d = 0; d < tree->depth; d++) {
        double *next = buffers + d % 2 * tree->width;
        alice_tree_advance(next, state, tree, d, a->counts[tree->boxes->box[d]]);
        state = next;
    }
    double score = alice_dot(state, tree->end, tree->place[tree->depth].width);
    *lower = alice_tree_lower(tree, score, a);
    *upper = alice_tree_upper(tree, score);
    flint_free(buffers);
}

/* The numbers of counters that can be left at each place with a bound above 0. */
static void set_left_ranges(alice_tree *tree)
{
    slong n = tree->counters, room = 0;
    for (slong d = tree->depth - 1; d >= 0; d--) {
        room = FLINT_MIN(n, room + tree->place[d].most);
        tree->place[d].most_left =
            FLINT_MIN(room, n - tree->place->reserved + tree->place[d].reserved);
        /* The earlier places of a sorted allocation hold at least their share, and one each. */
        if (tree->sorted) {
            slong share = (slong)((int64_t)n * (tree->depth - d) / tree->depth);
            tree->place[d].most_left = FLINT_MIN(room, FLINT_MIN(share, FLINT_MAX(n - d, 0)));
        }
    }
    tree->place[0].least_left = n;
    for (slong d = 0; d < tree->depth; d++)
        tree->place[d + 1].least_left =
            FLINT_MAX(tree->place[d + 1].reserved, tree->place[d].least_left - tree->place[d].most);
}

/* The counts at place d that can come before `later` counters in the places after it. */
static void counts_before(slong *low, slong *high, const alice_tree *tree, slong d, slong later)
{
    const alice_place *at = tree->place + d;
    slong after = tree->depth - d - 1;
    *low = tree->sorted && after > 0 ? (later + after - 1) / after : at->least;
    *low = FLINT_MAX(*low, at->least_left - later);
    *high = FLINT_MIN(at->most, at->most_left - later);
}

void alice_tree_counts(slong *low, slong *high, const alice_tree *tree, slong place, slong left)
{
    const alice_place *at = tree->place + place;
    slong places = tree->depth - place;
    *low =
        FLINT_MAX(tree->sorted ? (left + places - 1) / places : at->least, left - at[1].most_left);
    *high = FLINT_MIN(at->most, left - at[1].least_left);
}

static slong left_range_length(const alice_place *at)
{
    return FLINT_MAX(0, at->most_left - at->least_left + 1);
}

static alice_status afford_fill(alice_tree *tree, alice_ctx_t ctx)
{
    double doubles = 0;
    for (slong d = 0; d <= tree->depth; d++)
        doubles += (double)left_range_length(tree->place + d) * (double)tree->place[d].width;
    alice_status status = alice_tree_reserve(tree, doubles, ctx);
    for (slong d = 0; status == ALICE_OK && d < tree->depth; d++) {
        const alice_place *next = tree->place + d + 1;
        for (slong later = next->least_left, low, high; later <= next->most_left; later++) {
            counts_before(&low, &high, tree, d, later);
            if (low <= high)
                tree->work += tree->place[d].work +
                              0.4 * (double)(high - low + 1) * (double)tree->place[d].width;
        }
    }
    return status == ALICE_OK ? alice_afford(ctx, tree->work, ALICE_LIMIT, "bounding the search")
                              : status;
}

alice_status alice_tree_fill(alice_tree *tree, double *spent, alice_ctx_t ctx)
{
    if (tree->filled)
        return ALICE_OK;
    set_left_ranges(tree);
    alice_status status = afford_fill(tree, ctx);
    if (status != ALICE_OK)
        return status;
    for (slong d = 0; d <= tree->depth; d++)
        tree->place[d].rest =
            alice_array(FLINT_MAX(left_range_length(tree->place + d), 1) * tree->place[d].width,
                        sizeof(double));
    memcpy(tree->place[tree->depth].rest, tree->end,
           tree->place[tree->depth].width * sizeof(double));

    double *scratch = alice_array(tree->width, sizeof *scratch);
    for (slong d = tree->depth - 1; status == ALICE_OK && d >= 0; d--) {
        const alice_place *next = tree->place + d + 1;
        double done = 1 - (double)(d + 1) / (double)tree->depth;
        for (slong later = next->least_left, low, high;
             status == ALICE_OK && later <= next->most_left; later++) {
            counts_before(&low, &high, tree, d, later);
            if (low <= high)
                tree->loops->raise(scratch, tree, d, later, low, high);
            status = alice_progress(ctx, "bounding the search", done);
        }
    }
    flint_free(scratch);
    tree->filled = status == ALICE_OK;
    *spent += tree->work;
    tree->work = 0;
    return status;
}
