#include "search/walk.h"

#include "base/parallel.h"
#include "search/cursor.h"

enum {
    BRANCHES = 512, /* enough to share between threads */
    FIRST_BATCH = 8
};
/* A walk that is longer than this begins again, in batches. */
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

static void walker_init(walker *w, const alice_tree *tree, alice_shortlist *list,
                        atomic_llong *spent, alice_ctx_t ctx)
{
    *w = (walker){.list = list, .patience = INFINITY, .stop_place = -1};
    alice_cursor_init(&w->cursor, tree, spent, ctx);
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

static alice_status visit(walker *w, slong place, slong left)
{
    alice_cursor *cursor = &w->cursor;
    alice_child *children;
    slong length;
    alice_status status =
        alice_cursor_expand(&children, &length, cursor, place, left, w->list->floor);
    qsort(children, length, sizeof *children, by_bound);
    for (slong i = 0; status == ALICE_OK && !has_stopped(w) && i < length; i++) {
        alice_child next = children[i];
        if (alice_tree_upper(cursor->tree, next.bound) < w->list->floor)
            break;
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

/* Branches that are walked side by side, each with its own list. The floor is passed on only
 * between batches, so that it is the same in every run. */
typedef struct {
    const alice_tree *tree;
    const branch *branches;
    alice_shortlist *lists;
    atomic_llong *spent;
} batch;

static alice_status visit_branch(void *data, slong index, alice_ctx_t ctx)
{
    const batch *job = data;
    const branch *start = job->branches + index;
    if (alice_tree_upper(job->tree, start->bound) < job->lists[index].floor)
        return ALICE_OK;
    walker w;
    walker_init(&w, job->tree, job->lists + index, job->spent, ctx);
    for (slong d = 0; d < start->place; d++)
        alice_cursor_descend(&w.cursor, d, start->counts[d]);
    alice_status status = visit(&w, start->place, start->left);
    walker_clear(&w);
    return status;
}

static alice_status run_batch(walker *w, const branch *branches, slong count)
{
    alice_shortlist *list = w->list;
    batch job = {w->cursor.tree, branches, alice_array(count, sizeof *list), w->cursor.spent};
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
static alice_status walk_in_batches(alice_shortlist *list, atomic_llong *spent,
                                    const alice_tree *tree, alice_ctx_t ctx)
{
    alice_status status = ALICE_OK;
    bool done = false;
    for (slong stop = 1; !done; stop += 1 + stop / 8) {
        alice_shortlist found = alice_shortlist_like(list);
        walker w;
        walker_init(&w, tree, &found, spent, ctx);
        w.stop_place = stop;
        status = visit(&w, 0, tree->counters);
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

alice_status alice_walk(alice_shortlist *list, double *spent, const alice_tree *tree,
                        double patience, alice_ctx_t ctx)
{
    bool thorough = isinf(patience);
    atomic_llong total = (long long)*spent;
    walker w;
    walker_init(&w, tree, list, &total, ctx);
    w.patience = thorough ? serial_work : patience;
    alice_status status = ALICE_OK;
    if (alice_is_leaf(tree, 0, tree->counters)) {
        double lower, upper;
        *alice_cursor_count(&w.cursor, 0) = tree->counters;
        alice_tree_score(&lower, &upper, tree, w.cursor.alloc);
        alice_shortlist_offer(list, w.cursor.alloc, lower, upper);
    } else {
        status = visit(&w, 0, tree->counters);
    }
    bool cut_short = has_stopped(&w) && !alice_shortlist_is_closed(list);
    walker_clear(&w);
    if (status == ALICE_OK && thorough && cut_short)
        status = walk_in_batches(list, &total, tree, ctx);
    *spent = (double)total;
    return status == ALICE_OK ? alice_check_spent(*spent, ctx) : status;
}
