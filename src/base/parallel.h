/* Independent tasks on the context's threads. */
#ifndef ALICE_BASE_PARALLEL_H
#define ALICE_BASE_PARALLEL_H

#include "base/context.h"

/* alice_parallel_for if `worthwhile`; otherwise the tasks are too small for threads, and run in
 * turn. */
alice_status alice_parallel_if(bool worthwhile, alice_task_fn task, void *data, slong count,
                               const char *stage, alice_ctx_t ctx);

#endif
