/* Independent tasks on the context's threads. */
#ifndef ALICE_BASE_PARALLEL_H
#define ALICE_BASE_PARALLEL_H

#include "base/context.h"

/* `ctx` belongs to the worker that runs the task. */
typedef alice_status (*alice_task_fn)(void *data, slong index, alice_ctx_t ctx);

/* Runs task(data, 0..count-1), starting them in order, and reports progress as `stage`. After a
 * failure no more are started, and the failure with the lowest index is returned, so that the
 * outcome does not depend on the number of threads. A lone task gets `ctx` itself. */
alice_status alice_parallel_for(alice_task_fn task, void *data, slong count, const char *stage,
                                alice_ctx_t ctx);

/* The same if `worthwhile`; otherwise the tasks are too small for threads, and run in turn. */
alice_status alice_parallel_if(bool worthwhile, alice_task_fn task, void *data, slong count,
                               const char *stage, alice_ctx_t ctx);

#endif
