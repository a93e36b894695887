#include "search/walk.h"

#include <stdatomic.h>

#include <alice/certificate.h>

#include "base/parallel.h"

enum {
    CROWD = 20000,  /* entries beyond those asked for */
    BRANCHES = 512, /* enough to share between threads */
    WAVES = 8,      /* the floor is passed on only between waves, to be the same in every run */
    MAX_TOKENS = 10000000,
    POLL_WORK = 100000
};
static const double serial_work = 5e6;

typedef struct {
    slong count;
    double bound;
} child;

/* A branch left for later: `counts` is right for the places before `place`. */
typedef struct {
    slong *counts;
    slong place, left, index;
    double bound;
} branch;

typedef struct {
    const alice_tree *tree;
    alice_shortlist *list;
    alice_alloc_t alloc; /* 0 at the places not yet fixed */
    double *states, *scratch;
    double work, unreported;
    atomic_llong *spent;
    bool stopped;
    slong stop_place; /* branches that reach it are put aside */
    branch *aside;
    slong aside_count;
    slong *tokens, token_count;
    alice_ctx_struct *ctx;
} walker;

void alice_shortlist_clear(alice_shortlist *list)
{
    for (slong i = 0; i < list->length; i++)
        alice_alloc_clear(list->at[i].alloc);
    flint_free(list->at);
    list->at = NULL;
    list->length = 0;
}

static void raise_floor(alice_shortlist *list, double floor)
{
    if (floor <= list->floor)
        return;
    list->floor = floor;
    slong kept = 0;
    for (slong i = 0; i < list->length; i++)
        if (list->at[i].upper >= floor)
            list->at[kept++] = list->at[i];
        else
            alice_alloc_clear(list->at[i].alloc);
    list->length = kept;
}

static void offer(alice_shortlist *list, const alice_alloc_t a, double lower, double upper)
{
    if (upper < list->floor)
        return;
    list->at = alice_grow(list->at, list->length, sizeof *list->at);
    slong i = list->length++;
    for (; i > 0 && list->at[i - 1].lower < lower; i--)
        list->at[i] = list->at[i - 1];
    list->at[i] = (alice_entry){.lower = lower, .upper = upper};
    alice_alloc_init(list->at[i].alloc);
    alice_alloc_set_counts(list->at[i].alloc, a->counts, a->boxes);

    if (list->keep > 0) {
        if (list->length >= list->keep)
            raise_floor(list, list->at[list->keep - 1].lower);
    } else if (lower > list->high || upper < list->low) {
        list->beaten |= lower > list->high;
        raise_floor(list, lower);
    }
    list->crowded |= list->length > list->keep + CROWD / (1 + a->boxes / 500);
}

static void walker_init(walker *w, const alice_tree *tree, alice_shortlist *list,
                        atomic_llong *spent, alice_ctx_t ctx)
{
    *w = (walker){.tree = tree, .list = list, .spent = spent, .stop_place = -1, .ctx = ctx};
    w->alloc->boxes = tree->boxes->length;
    w->alloc->counts = alice_array(tree->boxes->length, sizeof(slong));
    w->states = flint_malloc((tree->depth + 1) * tree->width * sizeof(double));
    w->scratch = w->states + tree->depth * tree->width;
    memcpy(w->states, tree->root, tree->width * sizeof(double));
}

static void walker_clear(walker *w)
{
    atomic_fetch_add(w->spent, (long long)w->unreported);
    for (slong i = 0; i < w->aside_count; i++)
        flint_free(w->aside[i].counts);
    flint_free(w->aside);
    flint_free(w->alloc->counts);
    flint_free(w->states);
}

alice_status alice_check_spent(double spent, alice_ctx_t ctx)
{
    if (spent > alice_work_limit(ctx))
        return alice_fail(ctx, ALICE_LIMIT, "the search has used up the work allowed");
    return alice_progress(ctx, "searching", -1);
}

static alice_status charge(walker *w, double work)
{
    w->work += work;
    w->unreported += work;
    w->stopped |= w->list->patience > 0 && w->work > w->list->patience;
    if (w->unreported < POLL_WORK)
        return ALICE_OK;
    long long more = (long long)w->unreported;
    w->unreported = 0;
    return alice_check_spent((double)(atomic_fetch_add(w->spent, more) + more), w->ctx);
}

static slong *count_at(const walker *w, slong place)
{
    return w->alloc->counts + w->tree->boxes->box[place];
}

static void descend(walker *w, slong place, slong count)
{
    double *state = w->states + place * w->tree->width;
    *count_at(w, place) = count;
    alice_tree_advance(state + w->tree->width, state, w->tree, place, count);
}

/* With no choice left, the bound is the score of the one allocation. */
static bool is_leaf(const alice_tree *tree, slong place, slong left)
{
    return left == 0 || place == tree->depth - 1;
}

static void count_range(slong *low, slong *high, const walker *w, slong place, slong left)
{
    slong places = w->tree->depth - place, above = w->tree->place[place].above;
    *low = w->tree->sorted ? (left + places - 1) / places : 0;
    *high = above < 0 ? left : FLINT_MIN(left, *count_at(w, above));
}

/* The children whose bounds reach the floor, by descending count. */
static alice_status expand(child **res, slong *length, walker *w, slong place, slong left)
{
    const alice_tree *tree = w->tree;
    const alice_place *at = tree->place + place;
    slong low, high;
    count_range(&low, &high, w, place, left);
    slong first = FLINT_MAX(low, left - at[1].most_left);
    slong last = FLINT_MIN(FLINT_MIN(high, at->most), left - at[1].least_left);
    slong bounded = FLINT_MAX(last - first + 1, 0);
    double *bounds = flint_malloc((bounded + 1) * sizeof *bounds);
    if (bounded > 0)
        tree->kernel->bound(bounds, w->scratch, w->states + place * tree->width, tree, place, left,
                            first, last);
    /* The other children have the bound 0, and a few of them are enough to crowd the list. */
    if (alice_tree_upper(tree, 0) < w->list->floor) {
        low = first;
        high = last;
    }
    *res = flint_malloc((FLINT_MAX(high - low, 0) + 1) * sizeof **res);
    *length = 0;
    for (slong c = high; c >= low; c--) {
        double bound = first <= c && c <= last ? bounds[c - first] : 0;
        if (alice_tree_upper(tree, bound) >= w->list->floor)
            (*res)[(*length)++] = (child){c, bound};
    }
    flint_free(bounds);
    return charge(w, 100 + 2 * at->work + 0.25 * (double)(bounded + 2) * (double)tree->width);
}

static int by_bound(const void *x, const void *y)
{
    const child *a = x, *b = y;
    if (a->bound != b->bound)
        return a->bound > b->bound ? -1 : 1;
    return (a->count < b->count) - (a->count > b->count);
}

static void put_aside(walker *w, slong place, slong left, double bound)
{
    slong *counts = alice_array(place, sizeof *counts);
    for (slong d = 0; d < place; d++)
        counts[d] = *count_at(w, d);
    w->aside = alice_grow(w->aside, w->aside_count, sizeof *w->aside);
    w->aside[w->aside_count] = (branch){counts, place, left, w->aside_count, bound};
    w->aside_count++;
}

static void visit_leaf(walker *w, slong place, slong left, double score)
{
    *count_at(w, place) = left;
    offer(w->list, w->alloc, alice_tree_lower(w->tree, score, w->alloc),
          alice_tree_upper(w->tree, score));
    *count_at(w, place) = 0;
    w->stopped |= w->list->crowded || w->list->beaten;
}

static alice_status visit(walker *w, slong place, slong left)
{
    child *children;
    slong length;
    alice_status status = expand(&children, &length, w, place, left);
    qsort(children, length, sizeof *children, by_bound);
    for (slong i = 0; status == ALICE_OK && !w->stopped && i < length; i++) {
        child next = children[i];
        if (alice_tree_upper(w->tree, next.bound) < w->list->floor)
            break;
        *count_at(w, place) = next.count;
        if (is_leaf(w->tree, place + 1, left - next.count)) {
            visit_leaf(w, place + 1, left - next.count, next.bound);
        } else if (place + 1 == w->stop_place) {
            put_aside(w, place + 1, left - next.count, next.bound);
        } else {
            descend(w, place, next.count);
            status = visit(w, place + 1, left - next.count);
        }
    }
    *count_at(w, place) = 0;
    flint_free(children);
    return status;
}

typedef struct {
    const alice_tree *tree;
    const branch *branches;
    alice_shortlist *lists;
    atomic_llong *spent;
} wave;

static alice_status visit_branch(void *data, slong index, alice_ctx_t ctx)
{
    const wave *job = data;
    const branch *start = job->branches + index;
    if (alice_tree_upper(job->tree, start->bound) < job->lists[index].floor)
        return ALICE_OK;
    walker w;
    walker_init(&w, job->tree, job->lists + index, job->spent, ctx);
    for (slong d = 0; d < start->place; d++)
        descend(&w, d, start->counts[d]);
    alice_status status = visit(&w, start->place, start->left);
    walker_clear(&w);
    return status;
}

static alice_status run_wave(walker *w, const branch *branches, slong count)
{
    alice_shortlist *list = w->list;
    wave job = {w->tree, branches, alice_array(count, sizeof *list), w->spent};
    for (slong i = 0; i < count; i++)
        job.lists[i] = (alice_shortlist){
            .floor = list->floor, .keep = list->keep, .low = list->low, .high = list->high};
    alice_status status = alice_parallel_for(visit_branch, &job, count, "searching", w->ctx);
    for (slong i = 0; i < count; i++) {
        const alice_shortlist *found = job.lists + i;
        for (slong k = 0; k < found->length && !list->crowded; k++)
            offer(list, found->at[k].alloc, found->at[k].lower, found->at[k].upper);
        list->crowded |= found->crowded;
        alice_shortlist_clear(job.lists + i);
    }
    flint_free(job.lists);
    w->stopped = list->crowded || list->beaten;
    return status;
}

static int by_promise(const void *x, const void *y)
{
    const branch *a = x, *b = y;
    if (a->bound != b->bound)
        return a->bound > b->bound ? -1 : 1;
    return (a->index > b->index) - (a->index < b->index);
}

/* Walks again from the root with the floor found so far, and shares out the branches at the
 * first depth that has enough of them. Entries are found again, so each try empties the list. */
static alice_status walk_in_waves(alice_shortlist *list, atomic_llong *spent,
                                  const alice_tree *tree, alice_ctx_t ctx)
{
    alice_status status = ALICE_OK;
    for (slong stop = 1, done = false; !done; stop += 1 + stop / 8) {
        alice_shortlist found = {
            .floor = list->floor, .keep = list->keep, .low = list->low, .high = list->high};
        walker w;
        walker_init(&w, tree, &found, spent, ctx);
        w.stop_place = stop;
        status = visit(&w, 0, tree->counters);
        done = status != ALICE_OK || w.stopped || w.aside_count == 0 || w.aside_count >= BRANCHES;
        if (done && w.aside_count > 0)
            qsort(w.aside, w.aside_count, sizeof *w.aside, by_promise);
        /* The early waves are short, because they raise the floor most. */
        for (slong i = 0, size = WAVES;
             done && status == ALICE_OK && !w.stopped && i < w.aside_count; i += size, size *= 2)
            status = run_wave(&w, w.aside + i, FLINT_MIN(size, w.aside_count - i));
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
                        alice_ctx_t ctx)
{
    atomic_llong total = (long long)(*spent + tree->work);
    bool thorough = list->patience <= 0;
    if (thorough)
        list->patience = serial_work;
    walker w;
    walker_init(&w, tree, list, &total, ctx);
    alice_status status = ALICE_OK;
    if (is_leaf(tree, 0, tree->counters)) {
        double lower, upper;
        *count_at(&w, 0) = tree->counters;
        alice_tree_score(&lower, &upper, tree, w.alloc);
        offer(list, w.alloc, lower, upper);
    } else {
        status = visit(&w, 0, tree->counters);
    }
    walker_clear(&w);
    if (status == ALICE_OK && thorough && w.stopped && !list->crowded && !list->beaten)
        status = walk_in_waves(list, &total, tree, ctx);
    *spent = (double)total;
    return status == ALICE_OK ? alice_check_spent(*spent, ctx) : status;
}

static void emit(walker *w, slong token)
{
    w->tokens = alice_grow(w->tokens, w->token_count, sizeof *w->tokens);
    w->tokens[w->token_count++] = token;
}

static alice_status outline(walker *w, slong place, slong left)
{
    if (w->token_count > MAX_TOKENS)
        return alice_fail(w->ctx, ALICE_LIMIT, "the certificate would have over %d entries",
                          MAX_TOKENS);
    alice_status status = ALICE_OK;
    emit(w, ALICE_TREE_OPEN);
    if (!is_leaf(w->tree, place, left)) {
        child *children;
        slong length, low, high;
        count_range(&low, &high, w, place, left);
        status = expand(&children, &length, w, place, left);
        for (slong i = 0; status == ALICE_OK && i < length; i++) {
            slong count = children[i].count;
            if (count < high)
                emit(w, high - count);
            high = count - 1;
            descend(w, place, count);
            status = outline(w, place + 1, left - count);
        }
        if (low <= high)
            emit(w, high - low + 1);
        flint_free(children);
    }
    emit(w, ALICE_TREE_CLOSE);
    return status;
}

alice_status alice_outline(slong **tokens, slong *length, const alice_tree *tree, double floor,
                           alice_ctx_t ctx)
{
    atomic_llong spent = 0;
    alice_shortlist list = {.floor = floor};
    walker w;
    walker_init(&w, tree, &list, &spent, ctx);
    alice_status status = outline(&w, 0, tree->counters);
    *tokens = w.tokens;
    *length = w.token_count;
    walker_clear(&w);
    return status;
}
