/* The files that -p and -q name. */
#ifndef CLI_BOXES_PROBS_FILE_H
#define CLI_BOXES_PROBS_FILE_H

#include "query/request.h"

/* The strings that a request borrows: each player's probabilities and labels. It begins as {0}. */
typedef struct {
    char *probabilities[2], *labels[2];
} loaded_files;

/* Whether the argument of -p is @FILE, @FILE:COLUMN, or either after a prefix such as "weights:".
 */
bool names_probs_file(const char *argument);

/* Replaces such arguments by the lists that the files hold, and gives the request their labels.
 * Clear `res` whatever the status, once the request has been answered. */
alice_status load_probs_files(loaded_files *res, request *asked);
void loaded_files_clear(loaded_files *files);

#endif
