/* A command line with {column} in places, parsed once and then filled in from each row. Cells go
 * into words that are already parsed, so none can become an option or a second word. */
#ifndef CLI_TABLES_TEMPLATE_H
#define CLI_TABLES_TEMPLATE_H

#include "cli/boxes/probs_file.h"
#include "cli/tables/table.h"
#include "query/check/pattern.h"

typedef struct {
    char **tokens;
    slong token_count;
    request parsed;
    loaded_files files;
    pattern *parts; /* the words, then the options' arguments */
    slong part_count;
    wanted_column *columns;
    slong column_count;
    bool as_doubles;
} row_template;

/* Clear it whatever the status. */
alice_status template_init(row_template *res, const char *text, bool as_doubles, request *asked);
void template_clear(row_template *template);

/* Adds a column for the caller's own use, and returns its index among a row's fields. */
slong template_want(row_template *template, const char *name, size_t length, cell_role role);

/* The request for one row. Its strings belong to `owner`. Clear it whatever the status. */
alice_status template_fill(request *res, answer *owner, const row_template *template,
                           char *const *fields, alice_ctx_t ctx);

#endif
