/* Counts that are sums of symbols and an integer. */
#ifndef ALICE_RACE_GENERAL_COUNTS_H
#define ALICE_RACE_GENERAL_COUNTS_H

#include <alice/general.h>

#include "base/memory.h"
#include "poly/symbols.h"

/* The offset, plus each symbol so many times. */
typedef struct {
    slong offset;
    slong times[ALICE_MAX_SYMBOLS];
} alice_count;

struct alice_counts_impl {
    alice_symbols symbols;
    struct alice_count_row {
        alice_count *entries;
        slong boxes;
    } * rows;
    slong length;
};

alice_count alice_count_of(slong n);
alice_count alice_count_plus(alice_count x, slong n);
alice_count alice_count_add(alice_count x, alice_count y);
alice_count alice_count_sub(alice_count x, alice_count y);

/* Whether some symbol is added, and whether some symbol is taken away. */
bool alice_count_rises(const alice_count *x);
bool alice_count_falls(const alice_count *x);

/* Whether an entry of an allocation is other than the number 0. */
bool alice_count_is_occupied(const alice_count *x);

/* No symbol may be taken away. Release the text with flint_free. */
char *alice_count_text(const alice_count *x, const alice_symbols *symbols);

#endif
