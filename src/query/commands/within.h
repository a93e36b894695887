/* best --within. */
#ifndef QUERY_COMMANDS_WITHIN_H
#define QUERY_COMMANDS_WITHIN_H

#include "query/answer.h"

extern const option option_within;

/* The probabilities have been read. */
alice_status build_best_within(answer *res, request *asked, slong counters);

#endif
