/* The allocator behind FLINT, GMP and Jansson, which ends the program cleanly when memory runs
 * out or passes --max-memory. */
#ifndef CLI_HEAP_H
#define CLI_HEAP_H

/* Call it before anything is allocated. */
void heap_install(void);

/* Counts what is allocated from now on, if `bytes` is not 0. Call it before threads start. */
void heap_set_limit(double bytes);

#endif
