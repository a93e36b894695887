#include "search/shortlist.h"

enum {
    CROWD = 20000,   /* entries beyond those asked for, */
    LONG_ALLOC = 500 /* shared out if they have more boxes than this */
};

void alice_shortlist_clear(alice_shortlist *list)
{
    for (slong i = 0; i < list->length; i++)
        alice_alloc_clear(list->at[i].alloc);
    flint_free(list->at);
    list->at = NULL;
    list->length = 0;
}

alice_shortlist alice_shortlist_like(const alice_shortlist *list)
{
    return (alice_shortlist){
        .floor = list->floor, .keep = list->keep, .low = list->low, .high = list->high};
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

void alice_shortlist_offer(alice_shortlist *list, const alice_alloc_t a, double lower, double upper)
{
    if (upper < list->floor)
        return;
    list->at = alice_grow(list->at, list->length, sizeof *list->at);
    slong i = list->length++;
    for (; i > 0 && list->at[i - 1].lower < lower; i--)
        list->at[i] = list->at[i - 1];
    list->at[i] = (alice_entry){.lower = lower, .upper = upper};
    alice_alloc_init(list->at[i].alloc);
    alice_alloc_copy(list->at[i].alloc, a);

    if (list->keep > 0) {
        if (list->length >= list->keep)
            raise_floor(list, list->at[list->keep - 1].lower);
    } else if (lower > list->high || upper < list->low) {
        list->beaten |= lower > list->high;
        raise_floor(list, lower);
    }
    list->crowded |= list->length > list->keep + CROWD / (1 + a->boxes / LONG_ALLOC);
}
