/* One member of an answer, named by its path in the JSON. */
#ifndef CLI_FIELD_H
#define CLI_FIELD_H

#include "cli/answer.h"
#include "cli/request.h"

/* Finds a member of an answer, or of its only row, by a path such as "win" or "zeros.0". */
alice_status find_field(const node **res, const answer *result, const char *path, request *asked);

/* Prints that member alone, on one line. After a value the path may name one of its forms. */
alice_status render_field(FILE *out, const answer *result, const char *path, request *asked);

#endif
