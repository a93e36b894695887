#include "base/parallel.h"

#include <pthread.h>
#include <stdatomic.h>

typedef struct {
    alice_task_fn task;
    void *data;
    slong count;
    const char *stage;
    alice_ctx_struct *parent;
    atomic_long next, done;
    atomic_bool failed;
} job;

typedef struct {
    job *job;
    pthread_t thread;
    alice_ctx_t ctx;
    bool is_caller;
    alice_status status;
    slong index;
} worker;

/* Lets a long task on the calling thread keep the parent's callback alive. */
static bool report(void *data, const char *stage, double fraction)
{
    job *shared = data;
    (void)stage;
    (void)fraction;
    double done = (double)atomic_load(&shared->done) / (double)shared->count;
    return alice_progress(shared->parent, shared->stage, done) == ALICE_CANCELLED;
}

static void *work(void *data)
{
    worker *self = data;
    job *shared = self->job;
    while (self->status == ALICE_OK && !atomic_load(&shared->failed)) {
        self->index = atomic_fetch_add(&shared->next, 1);
        if (self->index >= shared->count)
            break;
        self->status = alice_progress(self->ctx, shared->stage, -1);
        if (self->status == ALICE_OK)
            self->status = shared->task(shared->data, self->index, self->ctx);
        if (self->status != ALICE_OK)
            atomic_store(&shared->failed, true);
        atomic_fetch_add(&shared->done, 1);
    }
    if (!self->is_caller)
        flint_cleanup();
    return NULL;
}

alice_status alice_parallel_for(alice_task_fn task, void *data, slong count, const char *stage,
                                alice_ctx_t ctx)
{
    if (count <= 1)
        return count == 1 ? task(data, 0, ctx) : ALICE_OK;
    job shared = {.task = task, .data = data, .count = count, .stage = stage, .parent = ctx};
    slong wanted = FLINT_MIN(alice_ctx_threads(ctx), count), started = 1;
    worker *workers = flint_calloc(wanted, sizeof *workers);
    for (slong i = 0; i < wanted; i++) {
        workers[i].job = &shared;
        alice_ctx_init_worker(workers[i].ctx, ctx);
    }
    workers[0].is_caller = true;
    alice_ctx_set_progress(workers[0].ctx, report, &shared);
    /* If the system has no thread to give, those already running do all the work. */
    while (started < wanted &&
           pthread_create(&workers[started].thread, NULL, work, workers + started) == 0)
        started++;
    work(workers);

    const worker *first_failure = NULL;
    for (slong i = 0; i < started; i++) {
        if (i > 0)
            pthread_join(workers[i].thread, NULL);
        if (workers[i].status != ALICE_OK &&
            (!first_failure || workers[i].index < first_failure->index))
            first_failure = workers + i;
    }
    alice_status status = ALICE_OK;
    if (first_failure) {
        status =
            alice_fail(ctx, first_failure->status, "%s", alice_ctx_message(first_failure->ctx));
        alice_set_cause(ctx, alice_ctx_cause(first_failure->ctx));
    }
    for (slong i = 0; i < wanted; i++)
        alice_ctx_clear(workers[i].ctx);
    flint_free(workers);
    return status;
}

alice_status alice_parallel_if(bool worthwhile, alice_task_fn task, void *data, slong count,
                               const char *stage, alice_ctx_t ctx)
{
    if (worthwhile)
        return alice_parallel_for(task, data, count, stage, ctx);
    alice_status status = ALICE_OK;
    for (slong i = 0; i < count && status == ALICE_OK; i++)
        status = task(data, i, ctx);
    return status;
}
