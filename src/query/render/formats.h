/* Printing an answer in each format. */
#ifndef QUERY_RENDER_FORMATS_H
#define QUERY_RENDER_FORMATS_H

#include <jansson.h>

#include "query/answer.h"
#include "query/request.h"

/* Prints in the format asked for. On failure part of the answer may have been written. */
alice_status render(FILE *out, const answer *result, request *asked);

alice_status render_text(FILE *out, const answer *result, request *asked);
alice_status render_json(FILE *out, const answer *result, request *asked);
alice_status render_csv(FILE *out, const answer *result, request *asked);
alice_status render_latex(FILE *out, const answer *result, request *asked);
alice_status render_expr(FILE *out, const answer *result, request *asked);
alice_status render_nfg(FILE *out, const answer *result, request *asked);
alice_status render_lrs(FILE *out, const answer *result, request *asked);

/* A new reference, even on failure. */
alice_status node_to_json(json_t **res, const node *from, request *asked);

/* Text that is not UTF-8, such as a message cut within a character, is reduced to ASCII. */
json_t *string_to_json(const char *text);

/* One CSV field, quoted if need be, and guarded so that no spreadsheet runs it as a formula. */
void write_csv_field(FILE *out, const char *text, char separator);

#endif
