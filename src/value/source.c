#include "value/source.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdint.h>

#include "base/memory.h"
#include "base/parallel.h"

struct alice_source {
    alice_question question;
    atomic_long holders;
    pthread_mutex_t lock;
    alice_sum **sums;
    _Atomic(alice_fraction *) fractions;
};

alice_source *alice_source_new(const alice_question *question)
{
    alice_source *source = alice_array(1, sizeof *source);
    source->question = *question;
    atomic_init(&source->holders, 1);
    atomic_init(&source->fractions, NULL);
    pthread_mutex_init(&source->lock, NULL);
    source->sums = alice_array(question->count, sizeof(alice_sum *));
    return source;
}

alice_source *alice_source_hold(alice_source *source)
{
    atomic_fetch_add(&source->holders, 1);
    return source;
}

static void free_fractions(alice_fraction *fractions, const alice_question *question)
{
    for (slong i = 0; fractions && i < question->count; i++)
        alice_fraction_clear(fractions + i, question->symbols->ring);
    flint_free(fractions);
}

void alice_source_release(alice_source *source)
{
    if (atomic_fetch_sub(&source->holders, 1) > 1)
        return;
    for (slong i = 0; i < source->question.count; i++)
        if (source->sums[i])
            alice_sum_free(source->sums[i]);
    flint_free(source->sums);
    free_fractions(source->fractions, &source->question);
    source->question.release(source->question.data);
    pthread_mutex_destroy(&source->lock);
    flint_free(source);
}

const alice_question *alice_source_question(const alice_source *source)
{
    return &source->question;
}

alice_status alice_source_sum(const alice_sum **res, alice_source *source, slong index,
                              alice_ctx_t ctx)
{
    const alice_question *question = &source->question;
    alice_status status = ALICE_OK;
    pthread_mutex_lock(&source->lock);
    if (!source->sums[index]) {
        alice_sum *made = alice_sum_new(question->symbols, question->inside);
        status = question->write(made, question->data, index, ctx);
        if (status == ALICE_OK)
            source->sums[index] = made;
        else
            alice_sum_free(made);
    }
    *res = source->sums[index];
    pthread_mutex_unlock(&source->lock);
    return status;
}

alice_status alice_source_fractions(const alice_fraction **res, alice_source *source,
                                    alice_ctx_t ctx)
{
    const alice_question *question = &source->question;
    alice_status status = ALICE_OK;
    pthread_mutex_lock(&source->lock);
    if (!source->fractions) {
        alice_fraction *made = alice_array(question->count, sizeof *made);
        for (slong i = 0; i < question->count; i++)
            alice_fraction_init(made + i, question->symbols->ring);
        status = question->expand(made, question->data, ctx);
        if (status == ALICE_OK)
            source->fractions = made;
        else
            free_fractions(made, question);
    }
    *res = source->fractions;
    pthread_mutex_unlock(&source->lock);
    return status;
}

static int by_address(const void *left, const void *right)
{
    uintptr_t x = (uintptr_t)(*(alice_source *const *)left);
    uintptr_t y = (uintptr_t)(*(alice_source *const *)right);
    return (x > y) - (x < y);
}

static alice_status expand_one(void *sources, slong index, alice_ctx_t ctx)
{
    const alice_fraction *fractions;
    return alice_source_fractions(&fractions, ((alice_source **)sources)[index], ctx);
}

alice_status alice_sources_expand(alice_source **sources, slong length, alice_ctx_t ctx)
{
    qsort(sources, length, sizeof(alice_source *), by_address);
    slong kept = 0;
    for (slong i = 0; i < length; i++)
        if (!sources[i]->fractions && (kept == 0 || sources[i] != sources[kept - 1]))
            sources[kept++] = sources[i];
    /* Tables are judged elsewhere by a sample, which may fall short of their total. */
    double work = 0, slack = 2, enough = slack * alice_work_limit(ctx);
    for (slong i = 0; i < kept && kept > 1 && work <= enough; i++)
        work += sources[i]->question.expand_work(sources[i]->question.data, enough);
    alice_status status =
        alice_afford(ctx, work / slack, ALICE_LIMIT, "expanding all the closed forms");
    return status == ALICE_OK && kept > 0
               ? alice_parallel_for(expand_one, sources, kept, "expanding closed forms", ctx)
               : status;
}
