/* Classes of allocations under swapping equally likely boxes. A class is named by its leader, in
 * which no box holds more than an earlier one that is as likely. */
#ifndef ALICE_SEARCH_CLASSES_H
#define ALICE_SEARCH_CLASSES_H

#include "base/context.h"
#include "search/boxes.h"

enum {
    ALICE_MAX_MEMBERS = 100000 /* the most that are listed */
};

/* Appends the members of the class of the leader `a`, but of those that differ only by swapping
 * boxes which the leader `against` fills alike, only the first. If `against` is NULL it appends
 * all. ALICE_LIMIT if the list would be too long. */
alice_status alice_class_members(alice_list *res, const alice_boxes *boxes, const alice_alloc_t a,
                                 const alice_alloc_struct *against, alice_ctx_t ctx);

/* How many members one of those stands for. */
void alice_class_copies(fmpz_t res, const alice_boxes *boxes, const alice_alloc_t member,
                        const alice_alloc_t against);

#endif
