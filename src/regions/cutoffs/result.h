/* The inside of a list of cutoffs, and how its makers fill it from left to right. */
#ifndef ALICE_REGIONS_CUTOFFS_RESULT_H
#define ALICE_REGIONS_CUTOFFS_RESULT_H

#include <alice/cutoffs.h>

#include "game/probs.h"
#include "regions/ends.h"

typedef struct {
    alice_alloc_t allocation;
    alice_value_t probability;
    bool known;
} alice_play;

struct alice_cutoffs_impl {
    char symbol[ALICE_MAX_SYMBOL_LENGTH + 1];
    struct alice_cutoffs_interval {
        alice_play *play;
        slong support, last_piece;
    } * interval;
    slong intervals;
    struct alice_cutoffs_piece {
        alice_value_t end[2];
        slong interval;
    } * piece;
    slong pieces;
};

/* Begins an interval, to which the next two functions add. */
void alice_cutoffs_add_interval(alice_cutoffs_t res);

void alice_cutoffs_add_piece(alice_cutoffs_t res, const alice_value_struct *from,
                             const alice_value_struct *to);

/* The probability is NULL if it is unknown. */
void alice_cutoffs_add_play(alice_cutoffs_t res, const alice_alloc_t allocation,
                            const alice_value_struct *probability);

/* Gives every allocation an empty box wherever `p` has one that is identically 0. */
void alice_cutoffs_restore_boxes(alice_cutoffs_t res, const alice_probs_t p);

#endif
