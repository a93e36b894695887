/* The boxes in the order in which the searches fill them, and the classes of allocations. */
#ifndef ALICE_SEARCH_BOXES_H
#define ALICE_SEARCH_BOXES_H

#include <alice/search.h>

#include "search/list.h"

/* A place is a position in the order, likeliest first. Only live boxes, those of positive
 * probability, are searched, since a counter elsewhere is never removed (search:dead). */
typedef struct {
    slong length, live;
    slong *box;   /* by place */
    slong *kind;  /* by place: the first place that is as likely */
    fmpq *chance; /* by place */
    fmpq_t hit;   /* their sum */
    /* NULL, or the chances are the means of a Dirichlet distribution, whose parameters have this
     * sum. For the mean, a box is then live only if its parameter is over 1 (unknown:moments). */
    const fmpq *concentration;
} alice_boxes;

/* Clear it whatever the status. ALICE_INVALID if there are symbols, or no box is live. Misses scale
 * every mean alike and change no race with common throws, so except for separate throws the chances
 * are those given a hit. */
alice_status alice_boxes_init(alice_boxes *boxes, const alice_probs_t p, alice_rule rule,
                              alice_ctx_t ctx);

/* The same, for a search that also knows unknown probabilities, which the first refuses. The boxes
 * then borrow `p`, and none need be live. */
alice_status alice_boxes_init_any(alice_boxes *boxes, const alice_probs_t p, alice_rule rule,
                                  alice_ctx_t ctx);
void alice_boxes_clear(alice_boxes *boxes);

/* Whether all the live boxes are equally likely. */
static inline bool alice_boxes_are_equal(const alice_boxes *boxes)
{
    return boxes->kind[boxes->live - 1] == 0;
}

/* A sorted allocation roughly in proportion to the probabilities. */
void alice_boxes_proportional(alice_alloc_t res, const alice_boxes *boxes, slong counters);

/* Puts the counts of equally likely boxes in descending order. */
void alice_boxes_make_leader(alice_alloc_t a, const alice_boxes *boxes);

/* The number of allocations in the class of `a`, whose equally likely boxes are in order. */
void alice_boxes_class_size(fmpz_t res, const alice_boxes *boxes, const alice_alloc_t a);

/* Appends the classes that one swap makes worse than `a`: a larger count moves to a box of the
 * next lower probability. Every class that is not sorted arises so from a better one. */
void alice_list_demotions(alice_list *res, const alice_boxes *boxes, const alice_alloc_t a);

#endif
