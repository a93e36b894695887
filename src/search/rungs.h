/* How hard the searches try to compare two numbers. */
#ifndef ALICE_SEARCH_RUNGS_H
#define ALICE_SEARCH_RUNGS_H

#include <alice/value.h>

/* The precisions to try, in turn. The last two serve where exact values are too large. */
static const slong alice_rungs[] = {96, 384, ALICE_EXACT, 1536, 6144};

enum {
    ALICE_RUNGS = sizeof alice_rungs / sizeof *alice_rungs
};

#endif
