#include "race/field/standing.h"

#include <stdint.h>

#include "base/memory.h"

slong alice_set_size(const ulong *set, slong words)
{
    slong size = 0;
    for (slong w = 0; w < words; w++)
        size += __builtin_popcountll(set[w]);
    return size;
}

static int ascending(const void *left, const void *right)
{
    const slong *x = left, *y = right;
    return (*x > *y) - (*x < *y);
}

void alice_cuts_init(alice_cuts *cuts, const alice_alloc_struct *allocs, slong players, slong box)
{
    slong words = alice_set_words(players), *cut = alice_array(players + 1, sizeof *cut);
    for (slong j = 0; j < players; j++)
        cut[j + 1] = allocs[j].counts[box];
    qsort(cut, players + 1, sizeof *cut, ascending);
    slong length = 1;
    for (slong j = 1; j <= players; j++)
        if (cut[j] > cut[length - 1])
            cut[length++] = cut[j];
    *cuts = (alice_cuts){box, length, cut, alice_array(players, sizeof(slong)),
                         alice_array(length * words, sizeof(ulong))};
    for (slong j = 0; j < players; j++)
        for (slong s = length - 1; s >= 0 && cut[s] >= allocs[j].counts[box]; s--) {
            cuts->clear[s * words + j / FLINT_BITS] |= UWORD(1) << j % FLINT_BITS;
            cuts->segment[j] = s;
        }
}

void alice_cuts_clear(alice_cuts *cuts)
{
    flint_free(cuts->cut);
    flint_free(cuts->segment);
    flint_free(cuts->clear);
}

ulong *alice_slower_sets(const alice_cuts *boxes, slong length, slong players)
{
    slong words = alice_set_words(players), size = players * words;
    ulong *sets = alice_array((length + 1) * size, sizeof *sets);
    for (slong j = 0; j < players; j++)
        for (slong w = 0; w < words; w++)
            sets[length * size + j * words + w] =
                ~UWORD(0) >> FLINT_MAX((w + 1) * FLINT_BITS - players, 0);
    for (slong d = length - 1; d >= 0; d--)
        for (slong j = 0; j < players; j++) {
            ulong *set = sets + d * size + j * words;
            slong below = boxes[d].segment[j] - 1;
            for (slong w = 0; w < words; w++)
                set[w] = set[size + w] & ~(below < 0 ? 0 : boxes[d].clear[below * words + w]);
        }
    return sets;
}

bool alice_standing_settle(ulong *standing, const ulong *slower, slong words)
{
    ulong *spoilers = standing + words, leaders = 0;
    for (slong w = 0; w < words; w++)
        for (ulong left = spoilers[w]; left != 0;) {
            const ulong *behind = slower + (w * FLINT_BITS + __builtin_ctzll(left)) * words;
            for (slong v = 0; v < words; v++)
                spoilers[v] |= behind[v];
            left &= ~behind[w];
        }
    for (slong w = 0; w < words; w++)
        leaders |= standing[w] &= ~spoilers[w];
    return leaders != 0;
}

void alice_standings_clear(alice_standings *table)
{
    flint_free(table->standings);
    flint_free(table->slots);
    *table = (alice_standings){.words = table->words};
}

static slong *slot_of(const alice_standings *table, const ulong *standing)
{
    uint64_t hash = 0;
    for (slong w = 0; w < 2 * table->words; w++) {
        hash = (hash ^ standing[w]) * UINT64_C(0x9e3779b97f4a7c15);
        hash ^= hash >> 32;
    }
    for (;; hash++) {
        slong *slot = table->slots + (hash & (table->slot_count - 1));
        if (*slot == 0 || !memcmp(alice_standings_at(table, *slot - 1), standing,
                                  2 * table->words * sizeof(ulong)))
            return slot;
    }
}

slong alice_standings_find(alice_standings *table, const ulong *standing)
{
    size_t size = 2 * table->words * sizeof(ulong);
    if (2 * table->length == table->slot_count) {
        table->slot_count = FLINT_MAX(2 * table->slot_count, 8);
        table->standings = flint_realloc(table->standings, table->slot_count / 2 * size);
        flint_free(table->slots);
        table->slots = alice_array(table->slot_count, sizeof(slong));
        for (slong i = 0; i < table->length; i++)
            *slot_of(table, alice_standings_at(table, i)) = i + 1;
    }
    slong *slot = slot_of(table, standing);
    if (*slot == 0) {
        memcpy(table->standings + 2 * table->words * table->length, standing, size);
        *slot = ++table->length;
    }
    return *slot - 1;
}
