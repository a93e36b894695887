/* The list of the commands. */
#ifndef QUERY_COMMANDS_H
#define QUERY_COMMANDS_H

#include "query/request.h"

/* Ends with NULL. */
const command *const *query_commands(void);

/* Refuses a name that is not in the list, and suggests the nearest. */
alice_status find_command(const command **res, const command *const *list, const char *name,
                          request *asked);

#endif
