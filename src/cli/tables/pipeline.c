/* sweep_run. Each worker reads a chunk of rows, answers them, and parks the chunk in a ring; the
 * one that completes the oldest chunk prints all that are ready. The calling thread only watches
 * for a reason to stop. */
#include <errno.h>
#include <pthread.h>
#include <time.h>

#include "cli/exit.h"
#include "cli/failure.h"
#include "cli/runtime.h"
#include "cli/tables/sweep.h"
#include "query/strings.h"

enum {
    CHUNKS_PER_THREAD = 16,
    MOST_ROWS_IN_CHUNK = 128
};
/* Chunks grow until they take about this long, so that quick rows share the cost of the locks and
 * slow rows spread over the threads. The output does not depend on their size. */
static const double chunk_seconds = 0.002;

typedef struct {
    row_job *jobs; /* NULL in an empty place of the ring */
    slong count;
} chunk;

typedef struct {
    sweep *all;
    pthread_mutex_t reading; /* guards the table and `started` */
    slong started;
    pthread_mutex_t lock; /* guards the rest, and the output */
    pthread_cond_t has_room, has_ended;
    chunk *ring;
    slong ring_size, printed, rows_printed, running;
    bool stopped;
    int write_error;
    slong noted, first_noted; /* how many rows have a note, and the line of the one that is shown */
    char *first_note;
} pipeline;

typedef struct {
    pipeline *line;
    pthread_t thread;
    alice_ctx_t ctx;
} worker;

static void chunk_clear(chunk *rows)
{
    for (slong i = 0; i < rows->count; i++) {
        table_row_clear(&rows->jobs[i].row);
        flint_free(rows->jobs[i].text);
        flint_free(rows->jobs[i].note);
    }
    flint_free(rows->jobs);
    *rows = (chunk){0};
}

/* Returns the chunk's place in the order. It waits for input only while the chunk is empty. */
static slong take_chunk(chunk *res, pipeline *line, slong most)
{
    pthread_mutex_lock(&line->reading);
    slong ticket = line->started++;
    pthread_mutex_lock(&line->lock);
    while (!line->stopped && ticket - line->printed >= line->ring_size)
        pthread_cond_wait(&line->has_room, &line->lock);
    bool stopped = line->stopped;
    pthread_mutex_unlock(&line->lock);

    table_reader *table = &line->all->table;
    *res = (chunk){alice_array(most, sizeof(row_job)), 0};
    while (!stopped && res->count < most && (res->count == 0 || lines_ready(table->in)) &&
           table_next(&res->jobs[res->count].row, table))
        res->count++;
    line->started -= res->count == 0;
    pthread_mutex_unlock(&line->reading);
    return ticket;
}

static void answer_row(row_job *job, const sweep *all, alice_ctx_t ctx)
{
    if (job->row.problem) {
        job->status = ALICE_INVALID;
        return;
    }
    answer strings;
    answer_create(&strings);
    request asked;
    job->status = template_fill(&asked, &strings, &all->template, job->row.fields, ctx);
    if (job->status == ALICE_OK)
        job->status = all->work(job, &asked, all);
    if (job->status != ALICE_OK) {
        const char *advice = way_out(&asked, job->status);
        job->row.problem = alice_copy_string(answer_format(
            &strings, "%s%s%s", request_message(&asked), *advice ? ". " : "", advice));
        make_printable(job->row.problem);
    }
    if (asked.notes.length > 0)
        job->note = copy_part(asked.notes.chars, strcspn(asked.notes.chars, "\n"));
    request_clear(&asked);
    answer_destroy(&strings);
}

static void print_chunk(pipeline *line, const chunk *rows)
{
    sweep *all = line->all;
    for (slong i = 0; i < rows->count && !line->stopped; i++) {
        int outcome = exit_status_of(rows->jobs[i].status);
        all->invalid += outcome == EXIT_BAD_INPUT;
        all->unanswered += outcome == EXIT_PAST_LIMIT;
        if (rows->jobs[i].note && line->noted++ == 0) {
            line->first_note = alice_copy_string(rows->jobs[i].note);
            line->first_noted = rows->jobs[i].row.text.line;
        }
        all->emit(&rows->jobs[i], all);
        line->rows_printed++;
    }
    if (!line->stopped && (fflush(all->out.stream) != 0 || ferror(all->out.stream))) {
        line->write_error = errno ? errno : EIO;
        line->stopped = true;
    }
}

static void hand_in(pipeline *line, chunk rows, slong ticket)
{
    pthread_mutex_lock(&line->lock);
    if (line->stopped)
        chunk_clear(&rows);
    else
        line->ring[ticket % line->ring_size] = rows;
    for (chunk *next; (next = &line->ring[line->printed % line->ring_size])->jobs;
         line->printed++) {
        wipe_progress();
        print_chunk(line, next);
        chunk_clear(next);
    }
    pthread_cond_broadcast(&line->has_room);
    pthread_mutex_unlock(&line->lock);
}

static void *run_worker(void *data)
{
    worker *self = data;
    pipeline *line = self->line;
    chunk rows;
    for (slong size = 1;;) {
        slong ticket = take_chunk(&rows, line, size);
        if (rows.count == 0)
            break;
        double began = runtime_seconds();
        for (slong i = 0; i < rows.count; i++)
            answer_row(&rows.jobs[i], line->all, self->ctx);
        size = runtime_seconds() - began < chunk_seconds ? FLINT_MIN(2 * size, MOST_ROWS_IN_CHUNK)
                                                         : (size + 1) / 2;
        hand_in(line, rows, ticket);
    }
    chunk_clear(&rows);
    flint_cleanup();
    pthread_mutex_lock(&line->lock);
    line->running--;
    pthread_cond_signal(&line->has_ended);
    pthread_mutex_unlock(&line->lock);
    return NULL;
}

/* Called with the lock held. */
static alice_status watch(pipeline *line, worker *workers, slong count)
{
    alice_status status = ALICE_OK;
    while (line->running > 0 && !line->stopped) {
        struct timespec until;
        clock_gettime(CLOCK_REALTIME, &until);
        until.tv_nsec += 50000000;
        until.tv_sec += until.tv_nsec / 1000000000;
        until.tv_nsec %= 1000000000;
        pthread_cond_timedwait(&line->has_ended, &line->lock, &until);
        char stage[48];
        snprintf(stage, sizeof stage, "%ld rows", (long)line->rows_printed);
        if (line->running > 0 && (status = runtime_poll(line->all->asked, stage)) != ALICE_OK)
            line->stopped = true;
    }
    for (slong i = 0; i < count; i++)
        alice_ctx_cancel(workers[i].ctx);
    pthread_cond_broadcast(&line->has_room);
    return status;
}

alice_status sweep_run(sweep *all)
{
    request *asked = all->asked;
    pipeline line = {.all = all,
                     .reading = PTHREAD_MUTEX_INITIALIZER,
                     .lock = PTHREAD_MUTEX_INITIALIZER,
                     .has_room = PTHREAD_COND_INITIALIZER,
                     .has_ended = PTHREAD_COND_INITIALIZER,
                     .ring_size = CHUNKS_PER_THREAD * runtime_limits()->threads};
    line.ring = alice_array(line.ring_size, sizeof *line.ring);
    worker *workers = alice_array(runtime_limits()->threads, sizeof *workers);

    pthread_mutex_lock(&line.lock);
    slong count = 0;
    for (; count < runtime_limits()->threads; count++) {
        worker *each = &workers[count];
        each->line = &line;
        alice_ctx_init(each->ctx);
        alice_ctx_set_effort(each->ctx, alice_ctx_effort(asked->ctx));
        if (pthread_create(&each->thread, NULL, run_worker, each) != 0) {
            alice_ctx_clear(each->ctx);
            break;
        }
    }
    line.running = count;
    alice_status status = count > 0 ? watch(&line, workers, count)
                                    : request_fail(asked, ALICE_LIMIT, "cannot start a thread");
    pthread_mutex_unlock(&line.lock);

    for (slong i = 0; i < count; i++) {
        pthread_join(workers[i].thread, NULL);
        alice_ctx_clear(workers[i].ctx);
    }
    for (slong i = 0; i < line.ring_size; i++)
        chunk_clear(&line.ring[i]);
    flint_free(line.ring);
    flint_free(workers);
    runtime_finish();
    if (line.noted > 1)
        request_note(asked, "line %ld, like %ld more: %s", (long)line.first_noted,
                     (long)line.noted - 1, line.first_note);
    else if (line.noted)
        request_note(asked, "line %ld: %s", (long)line.first_noted, line.first_note);
    flint_free(line.first_note);
    if (line.write_error)
        return output_fail(&all->out, line.write_error, ALICE_LIMIT, asked);
    if (status != ALICE_OK)
        return request_fail(asked, status, "%s, after %ld rows", request_message(asked),
                            (long)line.rows_printed);
    return lines_status(all->table.in, asked);
}
