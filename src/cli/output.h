/* A destination that is written whole or not at all. */
#ifndef CLI_OUTPUT_H
#define CLI_OUTPUT_H

#include "query/request.h"

typedef struct {
    FILE *stream;
    const char *name; /* as typed, or NULL for standard output */
    char *target, *temporary;
} output;

/* `path` is NULL or "-" for standard output. A regular file is written under a temporary name,
 * which is removed if the program has to stop; links to it stay. Anything else, and a file that is
 * already open such as /dev/stderr, is only added to. Call these from the main thread. */
alice_status output_open(output *res, const char *path, request *asked);

/* If `status` is ALICE_OK, checks that everything was written and puts the file in place;
 * otherwise discards it. It leaves a note if the name suggests another format. Returns the final
 * status. Call it after every output_open that succeeded. */
alice_status output_close(output *out, alice_status status, request *asked);

/* Whether two paths name one file, which need not exist yet. */
bool is_same_destination(const char *first, const char *second);

/* Records that a write failed with this error number. A full disk is always ALICE_LIMIT. */
alice_status output_fail(const output *out, int error, alice_status status, request *asked);

/* Removes the temporary files still open. It is safe in a signal handler. */
void output_abandon_all(void);

#endif
