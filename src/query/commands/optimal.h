/* What best and solve share. */
#ifndef QUERY_COMMANDS_OPTIMAL_H
#define QUERY_COMMANDS_OPTIMAL_H

#include "query/answer.h"
#include "query/request.h"

extern const option option_certificate;

/* Builds the answer, and fills in the certificate unless that is NULL. */
typedef alice_status prover(answer *res, alice_certificate_struct *certificate, request *asked);

/* Calls `prove`, and attaches the certificate if one is asked for. */
alice_status build_with_certificate(answer *res, request *asked, prover *prove);

/* The number of allocations as an expression, since it may exceed any integer type. */
node *node_alloc_count(answer *owner, slong boxes, slong counters);

/* Puts {"allocation", "margin"} under `key`, or null if `rival` is NULL. Sets `said` to "<2,1,0>,
 * by 0.0123", or NULL. */
alice_status put_rival(const char **said, answer *res, const char *key,
                       const alice_alloc_struct *rival, const alice_value_t margin, request *asked);

/* Puts `optimal`, and as the main value what they all attain, with a table of both. It moves the
 * value. */
void put_optimal(answer *res, const alice_alloc_struct *optimal, slong length, const char *key,
                 alice_value_t value);

#endif
