/* What `check` prints, row by row and at the end. */
#ifndef CLI_TABLES_REPORT_H
#define CLI_TABLES_REPORT_H

#include "cli/tables/sweep.h"

/* The `data` of a sweep that checks. */
typedef struct {
    tolerance allowed;
    slong given_index; /* among a row's fields */
    bool lists_all;

    slong checked, wrong, right_as_printed, listed;
    slong worst_line;
    verdict worst;
} check_report;

/* Whether a row that has its verdict is printed. */
bool is_listed(const row_job *job, const sweep *all);

/* The true value in the format of the report. */
alice_status write_truth(char **res, const node *truth, request *row_asked, const sweep *all);

void report_row(const row_job *job, sweep *all);

/* If `status` is a failure, there is no verdict. */
void report_end(sweep *all, alice_status status);

#endif
