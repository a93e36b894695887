#include "game/alloc.h"

#include "base/memory.h"
#include "game/dirichlet.h"
#include "game/text.h"

void alice_alloc_init(alice_alloc_t a)
{
    a->counts = NULL;
    a->boxes = 0;
}

void alice_alloc_clear(alice_alloc_t a)
{
    flint_free(a->counts);
}

alice_alloc_struct *alice_alloc_vec_init(slong length)
{
    return alice_array(length, sizeof(alice_alloc_struct));
}

void alice_alloc_vec_clear(alice_alloc_struct *allocs, slong length)
{
    for (slong i = 0; i < length; i++)
        alice_alloc_clear(allocs + i);
    flint_free(allocs);
}

void alice_alloc_set_counts(alice_alloc_t a, const slong *counts, slong boxes)
{
    slong *copy = alice_array(boxes, sizeof *copy);
    for (slong i = 0; i < boxes; i++)
        copy[i] = counts[i];
    flint_free(a->counts);
    a->counts = copy;
    a->boxes = FLINT_MAX(boxes, 0);
}

alice_status alice_check_counters(slong counters, alice_ctx_t ctx)
{
    if (counters < 0)
        return alice_fail(ctx, ALICE_INVALID, "a number of counters cannot be negative");
    if (counters > ALICE_MAX_COUNTERS)
        return alice_fail(ctx, ALICE_LIMIT, "there are more counters than the limit of %d",
                          ALICE_MAX_COUNTERS);
    return ALICE_OK;
}

static alice_status refuse_length(const alice_alloc_t a, slong boxes, alice_ctx_t ctx)
{
    alice_text text = {0};
    for (slong i = 0; i < a->boxes; i++) {
        alice_text_add(&text, i > 0 ? "," : "");
        alice_text_add_si(&text, a->counts[i]);
    }
    char *typed = alice_text_take(&text);
    alice_ctx_set_message(ctx, "allocation '%s' has %ld %s, but the probabilities have %ld",
                          alice_quote(typed).chars, (long)a->boxes, a->boxes == 1 ? "box" : "boxes",
                          (long)boxes);
    flint_free(typed);
    return ALICE_INVALID;
}

alice_status alice_alloc_check_fit(const alice_alloc_t a, const alice_probs_t p, alice_ctx_t ctx)
{
    if (a->boxes != p->impl->boxes)
        return refuse_length(a, p->impl->boxes, ctx);
    alice_status status = ALICE_OK;
    for (slong i = 0, total = 0; i < a->boxes && status == ALICE_OK; i++) {
        status = alice_check_counters(a->counts[i], ctx);
        if (status == ALICE_OK) {
            total += a->counts[i];
            status = alice_check_counters(total, ctx);
        }
    }
    return status;
}

alice_status alice_alloc_check(const alice_alloc_t a, const alice_probs_t p, alice_ctx_t ctx)
{
    alice_status status = alice_probs_check_known(p, ctx);
    return status == ALICE_OK ? alice_alloc_check_fit(a, p, ctx) : status;
}

slong alice_alloc_total(const alice_alloc_t a)
{
    slong total = 0;
    for (slong i = 0; i < a->boxes; i++)
        total += a->counts[i];
    return total;
}

bool alice_alloc_is_stuck(const alice_alloc_t a, const alice_probs_t p)
{
    for (slong i = 0; i < a->boxes; i++)
        if (a->counts[i] > 0 && p->impl->weight[i].length == 0)
            return true;
    return false;
}

bool alice_alloc_has_moment(const alice_alloc_t a, const alice_probs_t p, int order)
{
    for (slong i = 0; i < a->boxes; i++)
        if (a->counts[i] > 0 && !alice_box_has_moment(p, i, order))
            return false;
    return true;
}

int alice_alloc_order(const alice_alloc_t a, const alice_alloc_t b)
{
    for (slong i = 0; i < a->boxes; i++)
        if (a->counts[i] != b->counts[i])
            return a->counts[i] > b->counts[i] ? -1 : 1;
    return 0;
}

int alice_alloc_descending(const void *left, const void *right)
{
    return alice_alloc_order(left, right);
}
