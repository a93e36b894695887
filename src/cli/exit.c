#include "cli/exit.h"

#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

#include "cli/output.h"

static atomic_bool progress_shown;

static void write_error(const char *text)
{
    if (write(STDERR_FILENO, text, strlen(text)) < 0)
        return; /* there is nowhere left to report it */
}

void write_progress(const char *stage, double seconds, const char *share)
{
    progress_shown = true;
    fprintf(stderr, "\r%.60s: %.0f s%s\033[K", stage, seconds, share);
}

void wipe_progress(void)
{
    if (atomic_exchange(&progress_shown, false))
        write_error("\r\033[K");
}

void give_up(const char *message)
{
    static atomic_flag leaving = ATOMIC_FLAG_INIT;
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, NULL);
    while (atomic_flag_test_and_set(&leaving))
        pause(); /* another thread is already ending the process */
    output_abandon_all();
    wipe_progress();
    write_error(message);
    _exit(EXIT_PAST_LIMIT);
}

void die_by(int number)
{
    output_abandon_all();
    wipe_progress();
    signal(number, SIG_DFL);
    raise(number);
}
