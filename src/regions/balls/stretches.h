/* The closed stretches of a range that ball arithmetic must cover. With two boxes, lopsided odds
 * settle the rest. */
#ifndef ALICE_REGIONS_BALLS_STRETCHES_H
#define ALICE_REGIONS_BALLS_STRETCHES_H

#include "regions/balls/family.h"
#include "regions/range.h"

/* Box k decides the question wherever the other's weight is at most odds[k] times its own. The
 * product of the two odds is less than 1. */
typedef struct {
    slong box[2];
    fmpq odds[2];
} alice_lopsided;

/* Ascending, with rational ends: stretch i is from end[2 i] to end[2 i + 1]. It begins as {0}. */
typedef struct {
    alice_roots ends;
    int decider; /* if there is no stretch, k for the box that decides throughout */
} alice_stretches;

void alice_stretches_clear(alice_stretches *stretches);

/* The stretches of one interval; `lopsided` may be NULL. The ends of each are ends of the interval,
 * or points that a box decides. At all of them the boxes that `a` and `b` occupy, or if those are
 * NULL all the boxes and any miss, have positive chances; or else ALICE_LIMIT asks for a range. */
alice_status alice_stretches_find(alice_stretches *res, const alice_family *family,
                                  alice_interval within, const alice_lopsided *lopsided,
                                  const alice_alloc_struct *a, const alice_alloc_struct *b,
                                  alice_ctx_t ctx);

#endif
