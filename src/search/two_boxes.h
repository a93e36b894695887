/* The allocations of least mean when just two boxes are live. */
#ifndef ALICE_SEARCH_TWO_BOXES_H
#define ALICE_SEARCH_TWO_BOXES_H

#include "search/candidates.h"
#include "search/results.h"

/* Ranks the optimal classes, and others until there are `top`. */
alice_status alice_rank_two_boxes(struct alice_ranking_impl *res, const alice_boxes *boxes,
                                  slong top, const alice_measure *mean);

#endif
