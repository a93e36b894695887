/* What the program makes of a failure. */
#ifndef CLI_FAILURE_H
#define CLI_FAILURE_H

#include "query/request.h"

/* What the user can do about this status, to follow the message; it may be "". */
const char *way_out(const request *asked, alice_status status);

int exit_status_of(alice_status status);

#endif
