/* What `check` and `batch` share: a query asked of each row of a table, on several threads, with
 * the answers coming out in order. Memory does not grow with the rows. */
#ifndef CLI_TABLES_SWEEP_H
#define CLI_TABLES_SWEEP_H

#include "cli/output.h"
#include "cli/tables/header.h"
#include "cli/tables/template.h"
#include "query/check/trial.h"
#include "query/field.h"

extern const option option_query, option_decimal_mark;
extern const command check_command, batch_command;

typedef struct {
    table_row row; /* a failure's message becomes its problem */
    alice_status status;
    char *text; /* the answer as it is printed, from FLINT's allocator */
    char *note; /* the first that the row's request took, or NULL */
    verdict judged;
} row_job;

typedef struct sweep {
    request *asked;
    row_template template;
    const char *fields[MAX_OPTIONS]; /* none if the command has no main value and none is chosen */
    slong field_count;
    table_reader table;
    output out;

    /* The rows that had no answer: bad input, and those past a limit or undecided. */
    slong invalid, unanswered;

    /* Runs on any thread, for each row that could be read, with the row's own request. */
    alice_status (*work)(row_job *job, request *row_asked, const struct sweep *all);
    /* Runs for every row, in order, one at a time. */
    void (*emit)(const row_job *job, struct sweep *all);
    void *data;
} sweep;

/* Reads the options and the query. Clear the sweep whatever the status. */
alice_status sweep_init(sweep *res, request *asked);
void sweep_clear(sweep *all);

/* Opens the table and the output. Close the sweep only if this succeeds. */
alice_status sweep_open(sweep *all);
alice_status sweep_close(sweep *all, alice_status status);

/* Fails only if it has to stop early; a row's own failure goes to `emit`. */
alice_status sweep_run(sweep *all);

void write_csv_field(FILE *out, const char *text);

/* The exit status that the rows without an answer call for. */
int sweep_exit_status(const sweep *all);

/* Builds a row's answer, and finds each field in it. Only the fields are wanted unless `whole`, and
 * then the main one's member may be NULL. */
alice_status sweep_ask(field_match *chosen, answer *res, request *row_asked, const sweep *all,
                       bool whole);

#endif
