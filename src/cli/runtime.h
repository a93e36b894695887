/* What belongs to the whole process: signals, the time limit, and progress on a terminal. */
#ifndef CLI_RUNTIME_H
#define CLI_RUNTIME_H

#include "cli/settings.h"

/* Applies the request's limits to the process and to its context. */
alice_status runtime_start(request *asked);
const limits *runtime_limits(void);

/* Since runtime_start. */
double runtime_seconds(void);

/* For work outside the request's context: shows progress, and fails if the work must stop. */
alice_status runtime_poll(request *asked, const char *stage);

/* The work is over: wipes the progress line and stops watching the clock. It may be repeated. */
void runtime_finish(void);

/* If a signal cancelled the work, ends the process by that signal, as a shell expects. */
void runtime_pass_on_signal(void);

#endif
