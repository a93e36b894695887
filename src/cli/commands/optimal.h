/* What best, solve and verify share. */
#ifndef CLI_COMMANDS_OPTIMAL_H
#define CLI_COMMANDS_OPTIMAL_H

#include "cli/answer.h"
#include "cli/output.h"

extern const option option_certificate;

/* The file of --certificate is opened before the search, so that a bad path fails at once.
 * `stream` is NULL if none is asked for. */
alice_status open_certificate(output *res, request *asked);

/* Writes the certificate if `status` is ALICE_OK, and returns the final status. */
alice_status close_certificate(output *file, const alice_certificate_t certificate,
                               alice_status status, request *asked);

/* The number of allocations as an expression, since it may exceed any integer type. */
node *node_alloc_count(answer *owner, slong boxes, slong counters);

/* "352,716" or "about 2.9e23", from all the digits. */
const char *readable_count(answer *owner, const char *digits);

/* "1 counter" or "2 counters". */
const char *counters_phrase(answer *owner, slong counters);

/* Puts {"allocation", "margin"} under `key`, or null if `rival` is NULL. Sets `said` to "<2,1,0>,
 * by 0.0123", or NULL. */
alice_status put_rival(const char **said, answer *res, const char *key,
                       const alice_alloc_struct *rival, const alice_value_t margin, request *asked);

#endif
