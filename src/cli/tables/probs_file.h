/* Probabilities from a row or a column of a table. */
#ifndef CLI_TABLES_PROBS_FILE_H
#define CLI_TABLES_PROBS_FILE_H

#include "cli/request.h"

/* Whether the argument of -p is @FILE, @FILE:COLUMN, or either after "weights:". */
bool names_probs_file(const char *argument);

/* Reads that file into text for alice_probs_set_str. Release it with flint_free, whatever the
 * status. */
alice_status read_probs_file(char **res, const char *argument, request *asked);

#endif
