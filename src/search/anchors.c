#include "search/anchors.h"

#include "search/kernel.h"

enum {
    REACH = 64 /* the anchors of a place leave at most this many more or fewer than its best */
};
/* An entry of an anchor that gives less than this share of its gain does not limit the multiple. */
static const double slight = 1.0 / 16;

typedef struct {
    double *state; /* NULL if there is no anchor */
    double plain, bound;
    slong left_before; /* that of the anchor which it comes from */
} anchor;

typedef struct alice_anchor_row {
    slong least_left, length;
    anchor at[2 * REACH + 1];
} row;

static anchor *anchor_at(const alice_anchors *anchors, slong place, slong left)
{
    row *own = anchors->rows + place;
    slong index = left - own->least_left;
    return 0 <= index && index < own->length ? own->at + index : NULL;
}

/* Any multiple up to 1 is sound. This is the largest that leaves no remainder below 0 where it
 * would matter. */
static double multiple_of(const anchor *base, const double *state, const double *rest, slong width)
{
    double multiple = 1, least = slight * (base->plain - base->bound);
    for (slong k = 0; k < width; k++)
        if (state[k] < multiple * base->state[k] && base->state[k] * rest[k] > least)
            multiple = state[k] / base->state[k];
    return multiple;
}

/* state <= m anchor + max(state - m anchor, 0), and the best score is monotone, subadditive and
 * homogeneous in the state. The last factor covers the roundings that the tree does not count. */
double alice_anchors_sharpen(double bound, double *scratch, const alice_anchors *anchors,
                             const double *state, slong place, slong left, slong count)
{
    const alice_tree *tree = anchors->tree;
    const anchor *base = anchor_at(anchors, place + 1, left - count);
    if (!base || !base->state || base->bound >= base->plain)
        return bound;
    const double *rest = alice_tree_rest(tree, place + 1, left - count);
    slong width = tree->width;
    alice_tree_advance(scratch, state, tree, place, count);
    double multiple = multiple_of(base, scratch, rest, width);
    for (slong k = 0; k < width; k++) {
        double remainder = scratch[k] - multiple * base->state[k];
        scratch[k] = remainder > 0 ? remainder : 0;
    }
    double sum = multiple * base->bound + alice_dot(scratch, rest, width);
    return fmin(bound, sum * (1 + 8 * DBL_EPSILON));
}

typedef struct {
    alice_anchors *anchors;
    double *bounds, *scratch;
    slong low, high; /* the counts that `bounds` has */
    double work;
} builder;

static void bound_children(builder *b, const anchor *parent, slong place, slong left)
{
    const alice_tree *tree = b->anchors->tree;
    alice_tree_counts(&b->low, &b->high, tree, place, left);
    if (b->low > b->high)
        return;
    tree->loops->bound(b->bounds, b->scratch, parent->state, tree, place, left, b->low, b->high);
    b->work += tree->place[place].work + 0.25 * (double)((b->high - b->low + 1) * tree->width);
}

static slong best_count(const builder *b)
{
    slong best = b->low;
    for (slong c = b->low; c <= b->high; c++)
        if (b->bounds[c - b->low] > b->bounds[best - b->low])
            best = c;
    return best;
}

/* For each number left, the child of an anchor that has the highest bound becomes an anchor. The
 * row is centred on the best child of the best. */
static void extend(builder *b, slong place)
{
    const alice_tree *tree = b->anchors->tree;
    row *own = b->anchors->rows + place, *next = own + 1;
    slong best = 0;
    for (slong i = 0; i < own->length; i++)
        if (own->at[i].plain > own->at[best].plain)
            best = i;
    if (!own->at[best].state)
        return;
    bound_children(b, own->at + best, place, own->least_left + best);
    next->least_left = own->least_left + best - best_count(b) - REACH;
    next->length = 2 * REACH + 1;

    for (slong i = 0, left = own->least_left; i < own->length; i++, left++) {
        if (!own->at[i].state)
            continue;
        bound_children(b, own->at + i, place, left);
        for (slong c = b->low; c <= b->high; c++) {
            anchor *child = anchor_at(b->anchors, place + 1, left - c);
            double bound = b->bounds[c - b->low];
            if (child && c < left && bound > child->plain)
                *child = (anchor){.plain = bound, .bound = bound, .left_before = left};
        }
    }
    for (slong i = 0; i < next->length; i++) {
        anchor *child = next->at + i;
        if (child->plain == 0)
            continue;
        child->state = alice_array(tree->width, sizeof(double));
        alice_tree_advance(child->state, anchor_at(b->anchors, place, child->left_before)->state,
                           tree, place, child->left_before - next->least_left - i);
        b->work += alice_anchors_work(tree, place);
    }
}

/* The highest bound of the anchor's children, once those of the next place are sharp. */
static void tighten(builder *b, anchor *parent, slong place, slong left)
{
    bound_children(b, parent, place, left);
    double most = 0;
    while (b->low <= b->high) {
        slong count = best_count(b);
        double *bound = b->bounds + count - b->low;
        if (*bound <= most)
            break;
        most = fmax(most, alice_anchors_sharpen(*bound, b->scratch, b->anchors, parent->state,
                                                place, left, count));
        *bound = 0;
        b->work += alice_anchors_work(b->anchors->tree, place) + (double)(b->high - b->low);
    }
    parent->bound = most;
}

alice_status alice_anchors_init(alice_anchors *anchors, const alice_tree *tree, double *spent,
                                alice_ctx_t ctx)
{
    *anchors = (alice_anchors){tree, alice_array(tree->depth, sizeof(row))};
    slong longest = 1;
    for (const alice_place *at = tree->place; at <= tree->place + tree->depth; at++)
        longest = FLINT_MAX(longest, at->most_left - at->least_left + 1);
    builder b = {.anchors = anchors,
                 .bounds = alice_array(longest, sizeof(double)),
                 .scratch = alice_array(tree->width, sizeof(double))};
    row *first = anchors->rows;
    first->least_left = tree->counters;
    first->length = 1;
    first->at->state = alice_array(tree->width, sizeof(double));
    memcpy(first->at->state, tree->root, tree->width * sizeof(double));

    /* At the last place the tree's own bound is the score. */
    alice_status status = ALICE_OK;
    for (slong d = 0; status == ALICE_OK && d + 2 < tree->depth; d++) {
        extend(&b, d);
        status = alice_progress(ctx, "bounding the search", -1);
    }
    for (slong d = tree->depth - 2; d > 0; d--) {
        row *own = anchors->rows + d;
        for (slong i = 0; status == ALICE_OK && i < own->length; i++)
            if (own->at[i].state) {
                tighten(&b, own->at + i, d, own->least_left + i);
                status = alice_poll(ctx);
            }
    }
    *spent += b.work;
    flint_free(b.bounds);
    flint_free(b.scratch);
    return status;
}

void alice_anchors_clear(alice_anchors *anchors)
{
    for (slong d = 0; d < anchors->tree->depth; d++)
        for (slong i = 0; i < anchors->rows[d].length; i++)
            flint_free(anchors->rows[d].at[i].state);
    flint_free(anchors->rows);
}
