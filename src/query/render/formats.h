/* The formats. Each appends to a text, which may hold part of the answer after a failure. */
#ifndef QUERY_RENDER_FORMATS_H
#define QUERY_RENDER_FORMATS_H

#include <jansson.h>

#include "query/render/forms.h"

alice_status render_text(alice_text *out, const answer *result, request *asked);
alice_status render_json(alice_text *out, const answer *result, request *asked);
alice_status render_csv(alice_text *out, const answer *result, request *asked);
alice_status render_latex(alice_text *out, const answer *result, request *asked);
alice_status render_expr(alice_text *out, const answer *result, request *asked);
alice_status render_nfg(alice_text *out, const answer *result, request *asked);
alice_status render_lrs(alice_text *out, const answer *result, request *asked);
alice_status render_code(alice_text *out, const answer *result, request *asked);
alice_status render_dialect(alice_text *out, const answer *result, request *asked);

/* The last two for one member of the answer. */
alice_status write_code(alice_text *out, const answer *result, const node *only, request *asked);
alice_status write_dialect(alice_text *out, const answer *result, const node *item, request *asked);

/* As cell_text, but an expression that a spreadsheet would run gets brackets, which unlike the
 * guard on other text leave it fit to paste. */
alice_status csv_cell_text(char **res, const node *cell, form wanted, request *asked);

/* A node alone on a line: for an algebra system, and as LaTeX mathematics without delimiters. */
alice_status write_expr_line(alice_text *out, const node *item, form wanted, request *asked);
alice_status write_latex_line(alice_text *out, const node *item, form wanted, request *asked);

/* A new reference, even on failure. */
alice_status node_to_json(json_t **res, const node *from, request *asked);

/* Text that is not UTF-8, such as a message cut within a character, is reduced to ASCII. */
json_t *string_to_json(const char *text);

/* One CSV field, quoted if need be, and guarded so that no spreadsheet runs it as a formula. */
void add_csv_field(alice_text *out, const char *text);

#endif
