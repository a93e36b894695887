/* Finding the name that a mistyped word was meant to be. */
#ifndef QUERY_SUGGEST_H
#define QUERY_SUGGEST_H

#include <stddef.h>

/* It begins as {.typed = word}. `best` stays NULL until a name is near enough. */
typedef struct {
    const char *typed, *best;
    size_t distance;
} suggestion;

void suggestion_consider(suggestion *res, const char *name);

#endif
