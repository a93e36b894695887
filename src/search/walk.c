#include "search/walk.h"

#include "base/parallel.h"
#include "search/cursor.h"

enum {
    BRANCHES = 512, /* enough to share between threads */
    FIRST_BATCH = 8
};
/* A walk that is longer than this begins again: with anchors, and then in batches. */
static const double serial_work = 5e6;

/* A branch left for later: `counts` is right for the places before `place`. */
typedef struct {
    slong *counts;
    slong place, left, index;
    double bound;
} branch;

typedef struct {
    alice_cursor cursor; /* its counts are 0 at the places not yet fixed */
    alice_shortlist *list;
    double patience;
    slong stop_place; /* branches that reach it are put aside */
    branch *aside;
    slong aside_count;
} walker;

/* What the walkers of one search share. */
typedef struct {
    const alice_tree *tree;
    const alice_anchors *anchors;
    atomic_llong *spent;
} ground;

static void walker_init(walker *w, const ground *on, alice_shortlist *list, alice_ctx_t ctx)
{
    *w = (walker){.list = list, .patience = INFINITY, .stop_place = -1};
    alice_cursor_init(&w->cursor, on->tree, on->spent, ctx);
    w->cursor.anchors = on->anchors;
}

static void walker_clear(walker *w)
{
    for (slong i = 0; i < w->aside_count; i++)
        flint_free(w->aside[i].counts);
    flint_free(w->aside);
    alice_cursor_clear(&w->cursor);
}

static bool has_stopped(const walker *w)
{
    return alice_shortlist_is_closed(w->list) || w->cursor.work > w->patience;
}

static int by_bound(const void *x, const void *y)
{
    const alice_child *a = x, *b = y;
    if (a->bound != b->bound)
        return a->bound > b->bound ? -1 : 1;
    return (a->count < b->count) - (a->count > b->count);
}

static void put_aside(walker *w, slong place, slong left, double bound)
{
    slong *counts = alice_array(place, sizeof *counts);
    for (slong d = 0; d < place; d++)
        counts[d] = *alice_cursor_count(&w->cursor, d);
    w->aside = alice_grow(w->aside, w->aside_count, sizeof *w->aside);
    w->aside[w->aside_count] = (branch){counts, place, left, w->aside_count, bound};
    w->aside_count++;
}

static void visit_leaf(walker *w, slong place, slong left, double score)
{
    const alice_cursor *cursor = &w->cursor;
    *alice_cursor_count(cursor, place) = left;
    alice_shortlist_offer(w->list, cursor->alloc,
                          alice_tree_lower(cursor->tree, score, cursor->alloc),
                          alice_tree_upper(cursor->tree, score));
    *alice_cursor_count(cursor, place) = 0;
}

static alice_status visit(walker *w, slong place, slong left);

/* Visits the children whose upper bounds are from `least` to just under `ceiling`. */
static alice_status visit_between(walker *w, slong place, slong left, double least, double ceiling)
{
    alice_cursor *cursor = &w->cursor;
    alice_child *children;
    slong length;
    alice_status status = alice_cursor_expand(&children, &length, cursor, place, left, least);
    qsort(children, length, sizeof *children, by_bound);
    for (slong i = 0; status == ALICE_OK && !has_stopped(w) && i < length; i++) {
        alice_child next = children[i];
        double upper = alice_tree_upper(cursor->tree, next.bound);
        if (upper < w->list->floor)
            break;
        if (upper >= ceiling)
            continue;
        *alice_cursor_count(cursor, place) = next.count;
        if (alice_is_leaf(cursor->tree, place + 1, left - next.count)) {
            visit_leaf(w, place + 1, left - next.count, next.bound);
        } else if (place + 1 == w->stop_place) {
            put_aside(w, place + 1, left - next.count, next.bound);
        } else {
            alice_cursor_descend(cursor, place, next.count);
            status = visit(w, place + 1, left - next.count);
        }
    }
    *alice_cursor_count(cursor, place) = 0;
    flint_free(children);
    return status;
}

/* There may be a child of bound 0 for every count, so those are listed only if they still matter.
 */
static alice_status visit(walker *w, slong place, slong left)
{
    double idle = alice_tree_upper(w->cursor.tree, 0), busy = nextafter(idle, INFINITY);
    alice_status status = visit_between(w, place, left, fmax(w->list->floor, busy), INFINITY);
    if (status == ALICE_OK && !has_stopped(w) && w->list->floor <= idle)
        status = visit_between(w, place, left, w->list->floor, busy);
    return status;
}

/* Branches that are walked side by side, each with its own list. The floor is passed on only
 * between batches, so that it is the same in every run. */
typedef struct {
    ground on;
    const branch *branches;
    alice_shortlist *lists;
} batch;

static alice_status visit_branch(void *data, slong index, alice_ctx_t ctx)
{
    const batch *job = data;
    const branch *start = job->branches + index;
    if (alice_tree_upper(job->on.tree, start->bound) < job->lists[index].floor)
        return ALICE_OK;
    walker w;
    walker_init(&w, &job->on, job->lists + index, ctx);
    for (slong d = 0; d < start->place; d++)
        alice_cursor_descend(&w.cursor, d, start->counts[d]);
    alice_status status = visit(&w, start->place, start->left);
    walker_clear(&w);
    return status;
}

static alice_status run_batch(walker *w, const branch *branches, slong count)
{
    alice_shortlist *list = w->list;
    batch job = {{w->cursor.tree, w->cursor.anchors, w->cursor.spent},
                 branches,
                 alice_array(count, sizeof *list)};
    for (slong i = 0; i < count; i++)
        job.lists[i] = alice_shortlist_like(list);
    alice_status status = alice_parallel_for(visit_branch, &job, count, "searching", w->cursor.ctx);
    for (slong i = 0; i < count; i++) {
        const alice_shortlist *found = job.lists + i;
        for (slong k = 0; k < found->length && !list->crowded; k++)
            alice_shortlist_offer(list, found->at[k].alloc, found->at[k].lower, found->at[k].upper);
        list->crowded |= found->crowded;
        alice_shortlist_clear(job.lists + i);
    }
    flint_free(job.lists);
    return status;
}

static int by_bound_then_index(const void *x, const void *y)
{
    const branch *a = x, *b = y;
    if (a->bound != b->bound)
        return a->bound > b->bound ? -1 : 1;
    return (a->index > b->index) - (a->index < b->index);
}

/* The early batches are short and have the highest bounds, because they raise the floor most. */
static alice_status visit_aside(walker *w)
{
    alice_status status = ALICE_OK;
    qsort(w->aside, w->aside_count, sizeof *w->aside, by_bound_then_index);
    for (slong i = 0, size = FIRST_BATCH;
         status == ALICE_OK && !has_stopped(w) && i < w->aside_count; i += size, size *= 2)
        status = run_batch(w, w->aside + i, FLINT_MIN(size, w->aside_count - i));
    return status;
}

/* Walks again from the root with the floor found so far, and shares out the branches at the
 * first depth that has enough of them. Entries are found again, so each try has a new list. */
static alice_status walk_in_batches(alice_shortlist *list, const ground *on, alice_ctx_t ctx)
{
    alice_status status = ALICE_OK;
    bool done = false;
    for (slong stop = 1; !done; stop += 1 + stop / 8) {
        alice_shortlist found = alice_shortlist_like(list);
        walker w;
        walker_init(&w, on, &found, ctx);
        w.stop_place = stop;
        status = visit(&w, 0, on->tree->counters);
        done = status != ALICE_OK || has_stopped(&w) || w.aside_count == 0 ||
               w.aside_count >= BRANCHES;
        if (status == ALICE_OK && w.aside_count >= BRANCHES)
            status = visit_aside(&w);
        walker_clear(&w);
        if (done && (status == ALICE_OK || found.length > 0)) {
            alice_shortlist_clear(list);
            *list = found;
        } else {
            alice_shortlist_clear(&found);
        }
    }
    return status;
}

/* Walks on one thread from the floor found so far, and lists everything afresh. */
static alice_status walk_alone(bool *cut_short, alice_shortlist *list, const ground *on,
                               double patience, alice_ctx_t ctx)
{
    const alice_tree *tree = on->tree;
    alice_shortlist_clear(list);
    walker w;
    walker_init(&w, on, list, ctx);
    w.patience = patience;
    alice_status status = ALICE_OK;
    if (alice_is_leaf(tree, 0, tree->counters)) {
        double lower, upper;
        *alice_cursor_count(&w.cursor, 0) = tree->counters;
        alice_tree_score(&lower, &upper, tree, w.cursor.alloc);
        alice_shortlist_offer(list, w.cursor.alloc, lower, upper);
    } else {
        status = visit(&w, 0, tree->counters);
    }
    *cut_short = status == ALICE_OK && has_stopped(&w) && !alice_shortlist_is_closed(list);
    walker_clear(&w);
    return status;
}

static alice_status walk_anchored(alice_shortlist *list, ground on, alice_ctx_t ctx)
{
    alice_anchors anchors;
    double work = 0;
    bool cut_short = false;
    alice_status status = alice_anchors_init(&anchors, on.tree, &work, ctx);
    atomic_fetch_add(on.spent, (long long)work);
    on.anchors = &anchors;
    if (status == ALICE_OK)
        status = walk_alone(&cut_short, list, &on, fmax(serial_work, work), ctx);
    if (cut_short)
        status = walk_in_batches(list, &on, ctx);
    alice_anchors_clear(&anchors);
    return status;
}

alice_status alice_walk(alice_shortlist *list, double *spent, const alice_tree *tree,
                        double patience, alice_ctx_t ctx)
{
    bool thorough = isinf(patience), cut_short;
    atomic_llong total = (long long)*spent;
    ground on = {tree, NULL, &total};
    alice_status status = walk_alone(&cut_short, list, &on, thorough ? serial_work : patience, ctx);
    if (thorough && cut_short)
        status =
            tree->kernel->anchored ? walk_anchored(list, on, ctx) : walk_in_batches(list, &on, ctx);
    *spent = (double)total;
    return status == ALICE_OK ? alice_check_spent(*spent, ctx) : status;
}
