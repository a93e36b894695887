#include "search/list.h"

enum {
    BOXES_SHOWN = 60
};

void alice_list_clear(alice_list *list)
{
    for (slong i = 0; i < list->length; i++)
        alice_alloc_clear(list->at + i);
    flint_free(list->at);
    *list = (alice_list){0};
}

void alice_list_push(alice_list *list, const alice_alloc_t a)
{
    alice_alloc_t copy;
    alice_alloc_init(copy);
    alice_alloc_copy(copy, a);
    list->at = alice_grow(list->at, list->length, sizeof *list->at);
    list->at[list->length++] = *copy;
}

void alice_list_extend(alice_list *list, const alice_list *more)
{
    for (slong i = 0; i < more->length; i++)
        alice_list_push(list, more->at + i);
}

void alice_list_sort(alice_list *list)
{
    if (list->length > 1)
        qsort(list->at, list->length, sizeof *list->at, alice_alloc_descending);
}

slong alice_list_find(const alice_list *list, const alice_alloc_t a)
{
    for (slong i = 0; i < list->length; i++)
        if (alice_alloc_order(list->at + i, a) == 0)
            return i;
    return -1;
}

bool alice_list_add(alice_list *list, const alice_alloc_t a)
{
    bool is_new = alice_list_find(list, a) < 0;
    if (is_new)
        alice_list_push(list, a);
    return is_new;
}

void alice_text_add_alloc(alice_text *text, const alice_alloc_t a)
{
    for (slong i = 0; i < FLINT_MIN(a->boxes, BOXES_SHOWN); i++) {
        alice_text_add(text, i == 0 ? "<" : ",");
        alice_text_add_si(text, a->counts[i]);
    }
    alice_text_add(text, a->boxes > BOXES_SHOWN ? ",...>" : ">");
}
