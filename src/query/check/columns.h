/* alice_check: the verdicts on a table that is held in memory. */
#ifndef QUERY_CHECK_COLUMNS_H
#define QUERY_CHECK_COLUMNS_H

#include "query/check/trial.h"

typedef struct {
    char *name;
    char **cells;
    slong length;
} named_column;

/* `asked` has the patterns and at most one field, and `judging` the options of trial.h. */
alice_status check_columns(answer *res, const named_column *columns, slong width, request *asked,
                           request *judging);

#endif
