/* The options of every command. */
#ifndef CLI_SETTINGS_H
#define CLI_SETTINGS_H

#include "query/request.h"

extern const option option_format, option_field, option_output, option_quiet;
extern const option option_help, option_version, option_manual;

/* Ends with NULL. */
extern const option *const common_options[];

/* Whether the help, the versions or the manual page are wanted in place of an answer. */
bool asks_for_help(const request *asked);

/* Sets the request's format and precision from the options given. */
alice_status read_settings(request *asked);

typedef struct {
    slong threads;
    double effort, seconds, memory; /* the last two are 0 if there is no limit */
} limits;

alice_status read_limits(limits *res, request *asked);

#endif
