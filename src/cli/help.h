/* The help, the version and the manual page, all from the commands' own declarations. */
#ifndef CLI_HELP_H
#define CLI_HELP_H

#include "query/request.h"

/* For the request's command, or for the program if it has none. */
void write_help(alice_text *out, const command *const *commands, const request *asked);
void write_version(alice_text *out);
void write_manual(alice_text *out, const command *const *commands);

#endif
