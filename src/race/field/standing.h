/* With common throws, who can still be the first to finish once some boxes have been looked at.
 *
 * A standing is two sets of players, each of `words` words. The leaders would finish on this very
 * throw, and the spoilers would have finished before it, if their other boxes are clear. */
#ifndef ALICE_RACE_FIELD_STANDING_H
#define ALICE_RACE_FIELD_STANDING_H

#include "game/alloc.h"

static inline slong alice_set_words(slong players)
{
    return (players + FLINT_BITS - 1) / FLINT_BITS;
}

static inline bool alice_set_has(const ulong *set, slong player)
{
    return set[player / FLINT_BITS] >> player % FLINT_BITS & 1;
}

slong alice_set_size(const ulong *set, slong words);

/* The counts at which one box tells the players apart. A segment runs from a cut to the next. */
typedef struct {
    slong box, length;
    slong *cut;     /* ascending from 0 */
    slong *segment; /* by player: that which begins at her count */
    ulong *clear;   /* by segment: the set whose counts that many hits remove */
} alice_cuts;

void alice_cuts_init(alice_cuts *cuts, const alice_alloc_struct *allocs, slong players, slong box);
void alice_cuts_clear(alice_cuts *cuts);

/* For each d from 0 to `length` and each player, the set of those who have at least her counts in
 * all of boxes[d...]. Release it with flint_free. */
ulong *alice_slower_sets(const alice_cuts *boxes, slong length, slong players);

/* Whoever is slower than a spoiler in the boxes to come becomes a spoiler too, so that standings
 * with the same future are equal. Returns whether a leader is left. */
bool alice_standing_settle(ulong *standing, const ulong *slower, slong words);

/* Distinct standings, numbered as they come. It begins as {.words = ...}. */
typedef struct {
    slong words, length, slot_count;
    ulong *standings;
    slong *slots; /* a hash table of the numbers plus 1 */
} alice_standings;

void alice_standings_clear(alice_standings *table);

/* The number of a standing, which is added if it is new. */
slong alice_standings_find(alice_standings *table, const ulong *standing);

/* The leaders, followed by the spoilers. */
static inline const ulong *alice_standings_at(const alice_standings *table, slong index)
{
    return table->standings + 2 * table->words * index;
}

#endif
