#include "cli/heap.h"

#include <jansson.h>
#include <stdatomic.h>
#include <stdint.h>

#include "base/memory.h"
#include "cli/exit.h"

#if defined HAVE_MALLOC_MALLOC_H
#include <malloc/malloc.h>
#define malloc_usable_size malloc_size
#elif defined HAVE_MALLOC_H
#include <malloc.h>
#endif

enum {
    SMALL_BLOCK = 1024
};

static long long limit;
static atomic_llong in_use;
static char limit_message[160];

/* What a block costs, with the allocator's own word beside it. */
static long long cost_of(void *block)
{
    return block ? (long long)(malloc_usable_size(block) + sizeof(size_t)) : 0;
}

static void make_room(size_t size, void *old)
{
    if (!limit)
        return;
    if (old)
        in_use -= cost_of(old);
    if ((double)atomic_load(&in_use) + (double)size > (double)limit)
        give_up(limit_message);
}

static void *received(void *block)
{
    if (!block)
        give_up("alice: out of memory\nAsk a smaller question.\n");
    if (limit)
        in_use += cost_of(block);
    return block;
}

static void *allocate(size_t size)
{
    make_room(size, NULL);
    return received(malloc(size ? size : 1));
}

static void *allocate_zeros(size_t count, size_t size)
{
    size_t total;
    if (__builtin_mul_overflow(count, size, &total))
        return received(NULL);
    make_room(total, NULL);
    /* In glibc, calloc passes by the thread's cache of small blocks, and malloc does not. */
    if (total <= SMALL_BLOCK)
        return memset(received(malloc(total ? total : 1)), 0, total);
    return received(calloc(total, 1));
}

static void *reallocate(void *block, size_t size)
{
    make_room(size, block);
    return received(realloc(block, size ? size : 1));
}

static void release(void *block)
{
    if (limit)
        in_use -= cost_of(block);
    free(block);
}

static void *reallocate_for_gmp(void *block, size_t old_size, size_t size)
{
    (void)old_size;
    return reallocate(block, size);
}

static void release_for_gmp(void *block, size_t size)
{
    (void)size;
    release(block);
}

void heap_install(void)
{
    __flint_set_memory_functions(allocate, allocate_zeros, reallocate, release);
    mp_set_memory_functions(allocate, reallocate_for_gmp, release_for_gmp);
    json_set_alloc_funcs(allocate, release);
}

void heap_set_limit(double bytes)
{
    limit = (long long)fmin(bytes, 1e18);
    if (limit)
        snprintf(limit_message, sizeof limit_message,
                 "alice: the memory limit of %.4g MB is reached\n"
                 "Ask a smaller question, or raise --max-memory further.\n",
                 bytes / (1 << 20));
}
