/* The library's side of a context: failing, polling, and refusing work in advance. */
#ifndef ALICE_BASE_CONTEXT_H
#define ALICE_BASE_CONTEXT_H

#include <alice/context.h>

#include "base/flint_compat.h"

void alice_set_cause(alice_ctx_t ctx, alice_cause cause);

/* Records a message and yields the status. */
#define alice_fail(ctx, status, ...) (alice_ctx_set_message(ctx, __VA_ARGS__), (status))

/* The same for any refusal that more effort would lift. */
#define alice_refuse_work(ctx, status, ...)                                                        \
    (alice_ctx_set_message(ctx, __VA_ARGS__), alice_set_cause(ctx, ALICE_CAUSE_WORK), (status))

/* ALICE_CANCELLED or ALICE_TIMEOUT if the work must stop. It costs about 30 ns. */
alice_status alice_poll(alice_ctx_t ctx);

/* Polls, and tells the callback. `fraction` is negative if unknown. */
alice_status alice_progress(alice_ctx_t ctx, const char *stage, double fraction);

/* Work is estimated in rough nanoseconds, by formula and never by the clock, so that the same
 * question is always accepted or refused alike. */
double alice_work_limit(const alice_ctx_t ctx);

/* Fails with `refusal` if `work` is past the limit. `what` is the subject of the message. */
alice_status alice_afford(alice_ctx_t ctx, double work, alice_status refusal, const char *what);

/* Fails with ALICE_LIMIT if the work already `spent` on an open-ended task is past the limit. */
alice_status alice_afford_spent(alice_ctx_t ctx, double spent, const char *what);

/* The work in one product of two integers of this many bits. */
double alice_mul_work(double bits);

slong alice_ctx_threads(const alice_ctx_t ctx);

/* A context for one worker: it obeys the parent's limits and cancellation, but has one thread,
 * its own message, and no callback. */
void alice_ctx_init_worker(alice_ctx_t worker, const alice_ctx_t parent);

#endif
