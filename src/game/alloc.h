/* Checks and sums on allocations. */
#ifndef ALICE_GAME_ALLOC_H
#define ALICE_GAME_ALLOC_H

#include "game/probs.h"

/* Refuses an allocation that does not fit the boxes, or has a count out of range. */
alice_status alice_alloc_check_fit(const alice_alloc_t a, const alice_probs_t p, alice_ctx_t ctx);

/* The same, and refuses unknown probabilities: for every call that takes the weights as known. */
alice_status alice_alloc_check(const alice_alloc_t a, const alice_probs_t p, alice_ctx_t ctx);

/* The entries of an allocation that have names in them, as typed. It begins as {0}. */
typedef struct {
    char **texts;
    slong length;
} alice_named_counts;

/* As alice_alloc_read. But unless `named` is NULL, an entry with a name is added to it, and its
 * count is ~k for the text k. The caller releases the texts, even after a failure. */
alice_status alice_alloc_read_named(alice_alloc_t a, alice_named_counts *named, const char *text,
                                    const alice_probs_t p, alice_ctx_t ctx);

/* Refuses a total outside 0..ALICE_MAX_COUNTERS. */
alice_status alice_check_counters(slong counters, alice_ctx_t ctx);

slong alice_alloc_total(const alice_alloc_t a);

/* Whether it has a counter in a box of probability 0. */
bool alice_alloc_is_stuck(const alice_alloc_t a, const alice_probs_t p);

/* Whether its time has a finite mean, for the order 1, or variance, for 2. */
bool alice_alloc_has_moment(const alice_alloc_t a, const alice_probs_t p, int order);

/* Negative if `a` comes first in descending lexicographic order. */
int alice_alloc_order(const alice_alloc_t a, const alice_alloc_t b);

/* The same, for qsort and bsearch. */
int alice_alloc_descending(const void *left, const void *right);

#endif
