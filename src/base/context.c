#include "base/context.h"

#include <stdarg.h>
#include <stdatomic.h>
#include <time.h>

enum {
    MESSAGE_SIZE = 1024,
    MAX_THREADS = 256
};
static const double default_work_limit = 1.2e11;

struct alice_ctx_impl {
    const struct alice_ctx_impl *parent;
    atomic_bool cancelled;
    slong threads;
    double effort;
    double seconds, deadline;
    alice_progress_fn progress;
    void *progress_data;
    alice_cause cause;
    char message[MESSAGE_SIZE];
};

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

const char *alice_version(void)
{
    return PACKAGE_VERSION;
}

void alice_ctx_init(alice_ctx_t ctx)
{
    ctx->impl = flint_calloc(1, sizeof *ctx->impl);
    atomic_init(&ctx->impl->cancelled, false);
    ctx->impl->threads = 1;
    ctx->impl->effort = 1;
}

void alice_ctx_init_worker(alice_ctx_t worker, const alice_ctx_t parent)
{
    alice_ctx_init(worker);
    worker->impl->parent = parent->impl;
    worker->impl->effort = parent->impl->effort;
    worker->impl->seconds = parent->impl->seconds;
    worker->impl->deadline = parent->impl->deadline;
}

void alice_ctx_clear(alice_ctx_t ctx)
{
    flint_free(ctx->impl);
}

const char *alice_ctx_message(const alice_ctx_t ctx)
{
    return ctx->impl->message;
}

alice_cause alice_ctx_cause(const alice_ctx_t ctx)
{
    return ctx->impl->cause;
}

void alice_set_cause(alice_ctx_t ctx, alice_cause cause)
{
    ctx->impl->cause = cause;
}

void alice_ctx_set_threads(alice_ctx_t ctx, slong threads)
{
    ctx->impl->threads = FLINT_MAX(1, FLINT_MIN(threads, MAX_THREADS));
}

slong alice_ctx_threads(const alice_ctx_t ctx)
{
    return ctx->impl->threads;
}

void alice_ctx_set_time_limit(alice_ctx_t ctx, double seconds)
{
    ctx->impl->seconds = seconds;
    ctx->impl->deadline = now() + seconds;
}

void alice_ctx_set_effort(alice_ctx_t ctx, double effort)
{
    /* The cap keeps the limit finite, so that work marked as impossible stays refused. */
    ctx->impl->effort = effort > 0 ? fmin(effort, 1e6) : 1;
}

void alice_ctx_set_progress(alice_ctx_t ctx, alice_progress_fn progress, void *data)
{
    ctx->impl->progress = progress;
    ctx->impl->progress_data = data;
}

void alice_ctx_cancel(alice_ctx_t ctx)
{
    atomic_store(&ctx->impl->cancelled, true);
}

void alice_ctx_set_message(alice_ctx_t ctx, const char *format, ...)
{
    char message[MESSAGE_SIZE];
    va_list arguments, again;
    va_start(arguments, format);
    va_copy(again, arguments);
    int length = vsnprintf(message, sizeof message, format, arguments);
    /* The new message quotes the old one just if it is shorter with the old one erased. */
    ctx->impl->message[0] = '\0';
    if (vsnprintf(NULL, 0, format, again) == length)
        ctx->impl->cause = ALICE_CAUSE_OTHER;
    va_end(again);
    va_end(arguments);
    memcpy(ctx->impl->message, message, strlen(message) + 1);
}

alice_status alice_poll(alice_ctx_t ctx)
{
    const struct alice_ctx_impl *own = ctx->impl;
    if (own->seconds > 0 && now() > own->deadline)
        return alice_fail(ctx, ALICE_TIMEOUT, "the time limit of %g s has passed", own->seconds);
    for (const struct alice_ctx_impl *link = own; link; link = link->parent)
        if (atomic_load_explicit(&link->cancelled, memory_order_relaxed))
            return alice_fail(ctx, ALICE_CANCELLED, "the work was cancelled");
    return ALICE_OK;
}

alice_status alice_progress(alice_ctx_t ctx, const char *stage, double fraction)
{
    if (ctx->impl->progress && ctx->impl->progress(ctx->impl->progress_data, stage, fraction))
        alice_ctx_cancel(ctx);
    return alice_poll(ctx);
}

double alice_ctx_effort(const alice_ctx_t ctx)
{
    return ctx->impl->effort;
}

double alice_work_limit(const alice_ctx_t ctx)
{
    return default_work_limit * alice_ctx_effort(ctx);
}

alice_status alice_afford(alice_ctx_t ctx, double work, alice_status refusal, const char *what)
{
    double excess = work / alice_work_limit(ctx);
    if (excess <= 1)
        return alice_poll(ctx);
    if (excess < 1e4)
        return alice_refuse_work(ctx, refusal, "%s would take about %.0f times the work allowed",
                                 what, ceil(excess));
    return alice_refuse_work(ctx, refusal, "%s would take far more than the work allowed", what);
}

alice_status alice_afford_spent(alice_ctx_t ctx, double spent, const char *what)
{
    if (spent <= alice_work_limit(ctx))
        return alice_poll(ctx);
    return alice_refuse_work(ctx, ALICE_LIMIT, "%s has used up the work allowed", what);
}

double alice_mul_work(double bits)
{
    double limbs = bits / 64 + 1;
    return 15 + fmin(1.5 * pow(limbs, 1.6), 20 * limbs * log2(limbs + 1));
}
