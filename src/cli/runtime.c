#include "cli/runtime.h"

#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

#include "base/memory.h"
#include "cli/exit.h"
#include "cli/failure.h"
#include "cli/heap.h"

/* The library looks at its context only between FLINT operations. It has this long to stop by
 * itself and say what it knows, before an alarm ends the process. */
enum {
    GRACE_SECONDS = 1
};
static const double progress_delay = 1, progress_interval = 0.1;

static _Atomic(alice_ctx_struct *) working;
static atomic_int caught_signal;
static limits allowed;
static char timeout_message[160];
static double started, next_progress = INFINITY;

static void on_alarm(int number)
{
    (void)number;
    if (caught_signal)
        die_by(caught_signal);
    else
        give_up(timeout_message);
}

static void on_interrupt(int number)
{
    alice_ctx_struct *ctx = working;
    if (atomic_exchange(&caught_signal, number) || !ctx) {
        die_by(number);
        return;
    }
    alice_ctx_cancel(ctx);
    alarm(GRACE_SECONDS);
}

/* The reader has all that it wants, so this is no occasion for a message. */
static void on_closed_pipe(int number)
{
    (void)number;
    give_up("");
}

static FLINT_NORETURN void on_flint_abort(void)
{
    give_up("alice: FLINT stopped with an internal error; please report this command\n");
}

static void handle(int number, void (*handler)(int))
{
    struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART}, before;
    sigemptyset(&action.sa_mask);
    /* Under nohup, or in the background of a script, these are meant to stay ignored. */
    if ((number == SIGHUP || number == SIGINT) && sigaction(number, NULL, &before) == 0 &&
        before.sa_handler == SIG_IGN)
        return;
    sigaction(number, &action, NULL);
}

static void set_alarm(double seconds)
{
    seconds = fmin(seconds, 1e8);
    struct itimerval timer = {.it_value = {(time_t)seconds, (suseconds_t)(fmod(seconds, 1) * 1e6)}};
    setitimer(ITIMER_REAL, &timer, NULL);
}

double runtime_seconds(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec - started;
}

/* The last report, which a thread repeats so that the clock runs during a long FLINT operation. */
static struct {
    pthread_mutex_t lock;
    pthread_cond_t stopped;
    pthread_t thread;
    bool is_running;
    char stage[64];
    double fraction;
} ticker = {.lock = PTHREAD_MUTEX_INITIALIZER,
            .stopped = PTHREAD_COND_INITIALIZER,
            .stage = "working",
            .fraction = -1};

/* The caller holds the lock. */
static void write_last_report(void)
{
    double elapsed = runtime_seconds();
    if (elapsed < next_progress)
        return;
    next_progress = elapsed + progress_interval;
    char share[16] = "";
    if (ticker.fraction >= 0)
        snprintf(share, sizeof share, ", %d%%", (int)(100 * fmin(ticker.fraction, 1)));
    write_progress(ticker.stage, floor(elapsed), share);
}

static bool show_progress(void *data, const char *stage, double fraction)
{
    (void)data;
    pthread_mutex_lock(&ticker.lock);
    strncpy(ticker.stage, stage, sizeof ticker.stage - 1);
    ticker.fraction = fraction;
    write_last_report();
    pthread_mutex_unlock(&ticker.lock);
    return false;
}

static void *tick(void *data)
{
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, NULL);
    pthread_mutex_lock(&ticker.lock);
    while (ticker.is_running) {
        write_last_report();
        struct timespec wake;
        clock_gettime(CLOCK_REALTIME, &wake);
        wake.tv_sec++;
        pthread_cond_timedwait(&ticker.stopped, &ticker.lock, &wake);
    }
    pthread_mutex_unlock(&ticker.lock);
    return data;
}

static void start_ticker(void)
{
    pthread_mutex_lock(&ticker.lock);
    ticker.is_running = pthread_create(&ticker.thread, NULL, tick, NULL) == 0;
    pthread_mutex_unlock(&ticker.lock);
}

static void stop_ticker(void)
{
    pthread_mutex_lock(&ticker.lock);
    bool was_running = ticker.is_running;
    ticker.is_running = false;
    pthread_cond_signal(&ticker.stopped);
    pthread_mutex_unlock(&ticker.lock);
    if (was_running)
        pthread_join(ticker.thread, NULL);
}

const limits *runtime_limits(void)
{
    return &allowed;
}

alice_status runtime_start(request *asked)
{
    alice_status status = read_limits(&allowed, asked);
    if (status != ALICE_OK)
        return status;
    started = runtime_seconds();
    working = asked->ctx;
    alice_ctx_set_threads(asked->ctx, allowed.threads);
    alice_ctx_set_effort(asked->ctx, allowed.effort);
    heap_set_limit(allowed.memory);
    flint_set_abort(on_flint_abort);

    handle(SIGINT, on_interrupt);
    handle(SIGTERM, on_interrupt);
    handle(SIGHUP, on_interrupt);
    handle(SIGALRM, on_alarm);
    handle(SIGPIPE, on_closed_pipe);
    handle(SIGXFSZ, SIG_IGN);

    if (allowed.seconds > 0) {
        snprintf(timeout_message, sizeof timeout_message,
                 "alice: the time limit of %g s has passed\n%s\n", allowed.seconds,
                 way_out(asked, ALICE_TIMEOUT));
        alice_ctx_set_time_limit(asked->ctx, allowed.seconds);
        set_alarm(allowed.seconds + GRACE_SECONDS);
    }
    if (!request_option(asked, &option_quiet) && isatty(STDERR_FILENO)) {
        next_progress = progress_delay;
        alice_ctx_set_progress(asked->ctx, show_progress, NULL);
        /* The other commands write as they go, and must not be interrupted. */
        if (asked->command->build)
            start_ticker();
    }
    return ALICE_OK;
}

alice_status runtime_poll(request *asked, const char *stage)
{
    if (caught_signal)
        return request_fail(asked, ALICE_CANCELLED, "the work was cancelled");
    if (allowed.seconds > 0 && runtime_seconds() > allowed.seconds)
        return request_fail(asked, ALICE_TIMEOUT, "the time limit of %g s has passed",
                            allowed.seconds);
    show_progress(NULL, stage, -1);
    return ALICE_OK;
}

void runtime_finish(void)
{
    if (atomic_exchange(&working, NULL))
        set_alarm(0);
    stop_ticker();
    wipe_progress();
}

void runtime_pass_on_signal(void)
{
    if (caught_signal)
        die_by(caught_signal);
}
