/* The question of `cutoffs`, which `plot cutoffs` shares; `critical` shares its range. */
#ifndef QUERY_COMMANDS_CUTOFFS_H
#define QUERY_COMMANDS_CUTOFFS_H

#include "query/answer.h"
#include "query/request.h"

/* From -p, which is p,1-p unless given, and --by. Refuses any word. */
alice_status read_family(request *asked);

extern const option option_symbol_range;

/* Both ends are NULL if no range was given. */
typedef struct {
    fmpq *from, *to;
} symbol_range;

/* Reads LO..HI exactly. Clear the range whatever the status. */
alice_status read_symbol_range(symbol_range *res, request *asked, const option *which);
void symbol_range_clear(symbol_range *range);

/* Adds the field `range`, and returns " for 1/4 <= p <= 1/2"; or "" if there is no range. */
const char *add_symbol_range(answer *res, const symbol_range *range, const char *symbol);

#endif
