/* What is lost by taking frequencies for the true probabilities. */
#ifndef QUERY_COMMANDS_TRUSTING_H
#define QUERY_COMMANDS_TRUSTING_H

#include "query/answer.h"
#include "query/request.h"

/* If the probabilities are unknown, notes which allocation has the least mean under the observed
 * frequencies, or else under the Dirichlet means, and how it compares with the `best` one. */
alice_status note_trusting(answer *res, request *asked, const alice_alloc_t best, slong counters);

#endif
