/* Statuses, and the context that carries messages, limits, progress and cancellation. */
#ifndef ALICE_CONTEXT_H
#define ALICE_CONTEXT_H

#include <alice/types.h>

ALICE_BEGIN_DECLS

typedef enum {
    ALICE_OK = 0,
    ALICE_INVALID = 1,     /* the input is malformed, or does not suit the call */
    ALICE_UNDEFINED = 2,   /* the quantity asked for does not exist */
    ALICE_LIMIT = 3,       /* past a limit on size or work */
    ALICE_EXACT_LIMIT = 4, /* the exact answer is past a limit; decimals may not be */
    ALICE_UNDECIDED = 5,   /* no proof was found within the precision allowed */
    ALICE_TIMEOUT = 6,
    ALICE_CANCELLED = 7
} alice_status;

/* Why a call failed, where its status does not say. Later releases may add causes. */
typedef enum {
    ALICE_CAUSE_OTHER = 0,
    ALICE_CAUSE_WORK = 1 /* more is needed than the effort allows: see alice_ctx_set_effort */
} alice_cause;

/* Marks a public function whose status must be looked at. */
#define ALICE_CALL ALICE_API ALICE_MUST_CHECK alice_status

typedef struct {
    struct alice_ctx_impl *impl;
} alice_ctx_struct;
typedef alice_ctx_struct alice_ctx_t[1];

/* Called often during long work, on the thread that made the call. `fraction` is the share of
 * `stage` that is done, or negative if that is unknown. Returning true cancels the work. */
typedef bool (*alice_progress_fn)(void *data, const char *stage, double fraction);

/* The release of the library that is running, such as "0.1.0". */
ALICE_API const char *alice_version(void);

/* A new context has one thread, effort 1, no time limit and no progress callback. */
ALICE_API void alice_ctx_init(alice_ctx_t ctx);
ALICE_API void alice_ctx_clear(alice_ctx_t ctx);

/* Why the last failed call failed. The text lasts until the next call with this context. */
ALICE_API const char *alice_ctx_message(const alice_ctx_t ctx);
ALICE_API alice_cause alice_ctx_cause(const alice_ctx_t ctx);

/* For code that is built on the library. The cause becomes ALICE_CAUSE_OTHER, unless the old
 * message is among the arguments. */
ALICE_API void alice_ctx_set_message(alice_ctx_t ctx, const char *format, ...) ALICE_PRINTF(2, 3);

/* Answers do not depend on the number of threads. Values outside 1..256 are clamped. */
ALICE_API void alice_ctx_set_threads(alice_ctx_t ctx, slong threads);

/* Calls return ALICE_TIMEOUT once `seconds` have passed from now; 0 removes the limit. Limits
 * are looked at between FLINT operations, so a long factorisation can overrun them. */
ALICE_API void alice_ctx_set_time_limit(alice_ctx_t ctx, double seconds);

/* Work estimated at more than `effort` times the default allowance is refused before it
 * starts. The default allows about two minutes of one core. */
ALICE_API void alice_ctx_set_effort(alice_ctx_t ctx, double effort);
ALICE_API double alice_ctx_effort(const alice_ctx_t ctx);

/* `progress` may be NULL. */
ALICE_API void alice_ctx_set_progress(alice_ctx_t ctx, alice_progress_fn progress, void *data);

/* Makes the running call and all later ones return ALICE_CANCELLED. It is safe to call from
 * another thread or a signal handler. */
ALICE_API void alice_ctx_cancel(alice_ctx_t ctx);

/* `ctx` belongs to the thread that runs the task, and obeys the caller's limits. */
typedef alice_status (*alice_task_fn)(void *data, slong index, alice_ctx_t ctx);

/* Runs task(data, 0..count-1) on the context's threads, starting them in order, and reports
 * progress as `stage`. After a failure no more are started, and the failure with the lowest index
 * is returned, so that the outcome does not depend on the number of threads. A lone task gets
 * `ctx` itself. */
ALICE_API alice_status alice_parallel_for(alice_task_fn task, void *data, slong count,
                                          const char *stage, alice_ctx_t ctx);

ALICE_END_DECLS

#endif
