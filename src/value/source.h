/* The question that some closed forms answer. It gives each as a sum, or all as single fractions,
 * when first asked, and remembers them. Threads may share it. */
#ifndef ALICE_VALUE_SOURCE_H
#define ALICE_VALUE_SOURCE_H

#include "value/fraction.h"
#include "value/sum.h"

typedef struct {
    void *data;
    const alice_symbols *symbols; /* these two last as long as the data */
    const fmpq *inside;
    slong count;  /* of outputs */
    double terms; /* about how many the largest sum has */
    /* Sets the root of a new sum, having afforded the work. */
    alice_status (*write)(alice_sum *res, const void *data, slong index, alice_ctx_t ctx);
    /* Sets every output, reduced, having afforded the work. */
    alice_status (*expand)(alice_fraction *res, const void *data, alice_ctx_t ctx);
    double (*expand_work)(const void *data, double enough);
    void (*release)(void *data);
} alice_question;

typedef struct alice_source alice_source;

/* It takes over the data, and lasts until each holder has released it. */
alice_source *alice_source_new(const alice_question *question);
alice_source *alice_source_hold(alice_source *source);
void alice_source_release(alice_source *source);

const alice_question *alice_source_question(const alice_source *source);

/* What these give belongs to the source. */
alice_status alice_source_sum(const alice_sum **res, alice_source *source, slong index,
                              alice_ctx_t ctx);
alice_status alice_source_fractions(const alice_fraction **res, alice_source *source,
                                    alice_ctx_t ctx);

/* Finds the fractions of all on the context's threads, unless that is too much work in total. It
 * reorders the list, in which a source may recur. */
alice_status alice_sources_expand(alice_source **sources, slong length, alice_ctx_t ctx);

#endif
