#include "search/cursor.h"

static const double poll_work = 1e5;

void alice_cursor_init(alice_cursor *cursor, const alice_tree *tree, atomic_llong *spent,
                       alice_ctx_t ctx)
{
    *cursor = (alice_cursor){.tree = tree, .spent = spent, .ctx = ctx};
    cursor->alloc->boxes = tree->boxes->length;
    cursor->alloc->counts = alice_array(tree->boxes->length, sizeof(slong));
    cursor->states = flint_malloc((tree->depth + 1) * tree->width * sizeof(double));
    cursor->scratch = cursor->states + tree->depth * tree->width;
    memcpy(cursor->states, tree->root, tree->width * sizeof(double));
}

void alice_cursor_clear(alice_cursor *cursor)
{
    atomic_fetch_add(cursor->spent, (long long)cursor->unreported);
    alice_alloc_clear(cursor->alloc);
    flint_free(cursor->states);
}

alice_status alice_check_spent(double spent, alice_ctx_t ctx)
{
    alice_status status = alice_afford_spent(ctx, spent, "the search");
    return status == ALICE_OK ? alice_progress(ctx, "searching", -1) : status;
}

static alice_status charge(alice_cursor *cursor, double work)
{
    cursor->work += work;
    cursor->unreported += work;
    if (cursor->unreported < poll_work)
        return ALICE_OK;
    long long more = (long long)cursor->unreported;
    cursor->unreported = 0;
    return alice_check_spent((double)(atomic_fetch_add(cursor->spent, more) + more), cursor->ctx);
}

void alice_cursor_descend(alice_cursor *cursor, slong place, slong count)
{
    double *state = cursor->states + place * cursor->tree->width;
    *alice_cursor_count(cursor, place) = count;
    alice_tree_advance(state + cursor->tree->width, state, cursor->tree, place, count);
}

void alice_cursor_range(slong *low, slong *high, const alice_cursor *cursor, slong place,
                        slong left)
{
    const alice_place *at = cursor->tree->place + place;
    slong places = cursor->tree->depth - place;
    *low = place >= cursor->tree->descending ? (left + places - 1) / places : at->least;
    *high = left - at[1].reserved;
    if (at->above >= 0)
        *high = FLINT_MIN(*high, *alice_cursor_count(cursor, at->above));
}

alice_status alice_cursor_expand(alice_child **res, slong *length, alice_cursor *cursor,
                                 slong place, slong left, double floor)
{
    const alice_tree *tree = cursor->tree;
    const alice_place *at = tree->place + place;
    const double *state = cursor->states + place * tree->width;
    slong low, high, first, last;
    alice_cursor_range(&low, &high, cursor, place, left);
    alice_tree_counts(&first, &last, tree, place, left);
    first = FLINT_MAX(first, low);
    last = FLINT_MIN(last, high);
    slong bounded = FLINT_MAX(last - first + 1, 0);
    double *bounds = flint_malloc((bounded + 1) * sizeof *bounds);
    if (bounded > 0)
        tree->loops->bound(bounds, cursor->scratch, state, tree, place, left, first, last);
    /* The other children have the bound 0. */
    if (alice_tree_upper(tree, 0) < floor) {
        low = first;
        high = last;
    }
    *res = flint_malloc((FLINT_MAX(high - low, 0) + 1) * sizeof **res);
    *length = 0;
    double work = 100 + 2 * at->work + 0.25 * (double)(bounded + 2) * (double)at->width;
    for (slong c = high; c >= low; c--) {
        double bound = first <= c && c <= last ? bounds[c - first] : 0;
        if (cursor->anchors && bound > 0 && alice_tree_upper(tree, bound) >= floor) {
            bound = alice_anchors_sharpen(bound, cursor->scratch, cursor->anchors, state, place,
                                          left, c);
            work += alice_anchors_work(tree, place);
        }
        if (alice_tree_upper(tree, bound) >= floor)
            (*res)[(*length)++] = (alice_child){c, bound};
    }
    flint_free(bounds);
    return charge(cursor, work);
}
