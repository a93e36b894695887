/* Lists of allocations. */
#ifndef ALICE_SEARCH_LIST_H
#define ALICE_SEARCH_LIST_H

#include "base/memory.h"
#include "game/alloc.h"

static inline void alice_alloc_copy(alice_alloc_t res, const alice_alloc_t a)
{
    alice_alloc_set_counts(res, a->counts, a->boxes);
}

/* A growing list, which begins as {0}. */
typedef struct {
    alice_alloc_struct *at;
    slong length;
} alice_list;

void alice_list_clear(alice_list *list);

/* Appends a copy of `a`, which may be in the list already. */
void alice_list_push(alice_list *list, const alice_alloc_t a);

/* Appends a copy of each member of another list. */
void alice_list_extend(alice_list *list, const alice_list *more);

/* The index of `a`, or -1. */
slong alice_list_find(const alice_list *list, const alice_alloc_t a);

/* Appends `a` unless it is there, and says whether it was new. */
bool alice_list_add(alice_list *list, const alice_alloc_t a);

/* Into descending lexicographic order. */
void alice_list_sort(alice_list *list);

/* Appends "<2,1,0>", abridged if it is long. */
void alice_text_add_alloc(alice_text *text, const alice_alloc_t a);

#endif
