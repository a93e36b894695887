#include "search/classes.h"

enum {
    MOST_COUNTS = 100 * ALICE_MAX_MEMBERS /* in a list */
};

/* Whether the place's box can be swapped with the one before it, unseen by `against`. */
static bool continues_run(const alice_boxes *boxes, const alice_alloc_struct *against, slong place)
{
    return against && place < boxes->live && boxes->kind[place] < place &&
           against->counts[boxes->box[place]] == against->counts[boxes->box[place - 1]];
}

/* Moves to the arrangement of one kind's counts that is next in descending lexicographic order, of
 * those that descend along each run. After the last it goes back to the first, and says so. */
static bool next_arrangement(slong *counts, const bool *continues, slong length)
{
    /* The counts after place d are put in descending order, as d goes back. The count at d can give
     * way to the next smaller one if enough smaller ones follow to fill its run. */
    for (slong d = length - 1, run = 0; d >= 0; d--) {
        run = d + 1 < length && continues[d + 1] ? run + 1 : 1;
        slong own = counts[d], smaller = d + 1;
        for (; smaller < length && counts[smaller] >= own; smaller++)
            counts[smaller - 1] = counts[smaller];
        counts[smaller - 1] = own;
        if (length - smaller < run)
            continue;
        for (slong i = 0; i < run; i++) {
            slong taken = counts[smaller + i];
            memmove(counts + d + i + 1, counts + d + i, (smaller - d) * sizeof *counts);
            counts[d + i] = taken;
        }
        return true;
    }
    return false;
}

alice_status alice_class_members(alice_list *res, const alice_boxes *boxes, const alice_alloc_t a,
                                 const alice_alloc_struct *against, alice_ctx_t ctx)
{
    slong *counts = alice_array(boxes->live, sizeof *counts);
    bool *continues = alice_array(boxes->live, sizeof *continues), more = true;
    for (slong d = 0; d < boxes->live; d++) {
        counts[d] = a->counts[boxes->box[d]];
        continues[d] = continues_run(boxes, against, d);
    }
    while (more && res->length < FLINT_MIN(ALICE_MAX_MEMBERS, MOST_COUNTS / boxes->length)) {
        alice_list_push(res, a);
        for (slong d = 0; d < boxes->live; d++)
            res->at[res->length - 1].counts[boxes->box[d]] = counts[d];
        more = false;
        for (slong end = boxes->live, first; !more && end > 0; end = first) {
            first = boxes->kind[end - 1];
            more = next_arrangement(counts + first, continues + first, end - first);
        }
    }
    flint_free(counts);
    flint_free(continues);
    return more ? alice_fail(ctx, ALICE_LIMIT,
                             "equally likely boxes can be filled in too many orders to list")
                : alice_poll(ctx);
}

void alice_class_copies(fmpz_t res, const alice_boxes *boxes, const alice_alloc_t member,
                        const alice_alloc_t against)
{
    fmpz_one(res);
    for (slong d = 0, run = 0, alike = 0; d < boxes->live; d++) {
        run = continues_run(boxes, against, d) ? run + 1 : 1;
        alike = run > 1 && continues_run(boxes, member, d) ? alike + 1 : 1;
        fmpz_mul_ui(res, res, run);
        fmpz_divexact_ui(res, res, alike);
    }
}
