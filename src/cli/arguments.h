/* From a command line to a request. */
#ifndef CLI_ARGUMENTS_H
#define CLI_ARGUMENTS_H

#include "query/request.h"

/* Reads the name of one of the commands, and what follows it; the strings must outlive the request.
 * A word that looks like a negative number, and every word after "--", is not an option. */
alice_status parse_arguments(request *asked, const command *const *commands, slong count,
                             const char *const *arguments);

#endif
