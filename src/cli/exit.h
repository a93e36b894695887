/* Ending the process early, with no temporary file or line of progress left behind. */
#ifndef CLI_EXIT_H
#define CLI_EXIT_H

void write_progress(const char *stage, double seconds, const char *share);

/* Call it before printing while the work goes on. */
void wipe_progress(void);

/* Both are safe on any thread and in a signal handler. The first exits with EXIT_PAST_LIMIT. */
_Noreturn void give_up(const char *message);
void die_by(int number);

#endif
