/* What belongs to the whole process: signals, the time limit, and progress on a terminal. */
#ifndef CLI_RUNTIME_H
#define CLI_RUNTIME_H

#include "query/request.h"

/* Applies the request's limits to the process and to its context. */
void runtime_start(request *asked);

/* Since runtime_start. */
double runtime_seconds(void);

/* For work outside the request's context: shows progress, and fails if the work must stop. */
alice_status runtime_poll(request *asked, const char *stage);

/* Call it before printing while the work goes on. */
void runtime_wipe_progress(void);

/* The work is over: wipes the progress line and stops watching the clock. It may be repeated. */
void runtime_finish(void);

/* If a signal cancelled the work, ends the process by that signal, as a shell expects. */
void runtime_pass_on_signal(void);

/* Removes temporary files, writes the message and exits with EXIT_PAST_LIMIT. It is safe on any
 * thread and in a signal handler. */
_Noreturn void runtime_give_up(const char *message);

#endif
