#include "game/probs.h"

#include "base/memory.h"
#include "value/value.h"

void alice_probs_init(alice_probs_t p)
{
    struct alice_probs_impl *own = p->impl = alice_array(1, sizeof *own);
    alice_symbols_init(&own->symbols);
    own->boxes = 1;
    own->weight = alice_mpoly_vec_init(2, own->symbols.ring);
    fmpq_init(own->typed_sum);
    fmpq_one(own->typed_sum);
    fmpq_init(own->concentration);
    fmpz_mpoly_init(own->total, own->symbols.ring);
    fmpz_mpoly_one(own->weight, own->symbols.ring);
    fmpz_mpoly_one(own->total, own->symbols.ring);
}

static void clear_weights(struct alice_probs_impl *own)
{
    alice_mpoly_vec_clear(own->weight, own->boxes + 1, own->symbols.ring);
    fmpz_mpoly_clear(own->total, own->symbols.ring);
    fmpq_zero(own->concentration);
    if (own->observed)
        _fmpq_vec_clear(own->observed, own->boxes);
    own->observed = NULL;
}

void alice_probs_clear(alice_probs_t p)
{
    alice_probs_copy_labels(p, NULL);
    clear_weights(p->impl);
    fmpq_clear(p->impl->typed_sum);
    fmpq_clear(p->impl->concentration);
    alice_symbols_clear(&p->impl->symbols);
    flint_free(p->impl);
}

void alice_probs_reset(alice_probs_t p, const alice_symbols *symbols, slong boxes)
{
    struct alice_probs_impl *own = p->impl;
    alice_probs_copy_labels(p, NULL);
    clear_weights(own);
    alice_symbols_set(&own->symbols, symbols);
    own->boxes = boxes;
    own->weight = alice_mpoly_vec_init(boxes + 1, own->symbols.ring);
    fmpz_mpoly_init(own->total, own->symbols.ring);
}

void alice_probs_copy_labels(alice_probs_t res, const alice_probs_struct *p)
{
    struct alice_probs_impl *own = res->impl;
    for (slong i = 0; own->labels && i < own->boxes; i++)
        flint_free(own->labels[i]);
    flint_free(own->labels);
    own->labels = p && p->impl->labels ? alice_array(own->boxes, sizeof(char *)) : NULL;
    for (slong i = 0; own->labels && i < own->boxes; i++)
        own->labels[i] = alice_copy_string(p->impl->labels[i]);
}

void alice_probs_copy_law(alice_probs_t res, const alice_probs_t p)
{
    struct alice_probs_impl *own = res->impl;
    fmpq_set(own->concentration, p->impl->concentration);
    own->observed = p->impl->observed ? _fmpq_vec_init(own->boxes) : NULL;
    for (slong i = 0; own->observed && i < own->boxes; i++)
        fmpq_set(own->observed + i, p->impl->observed + i);
}

void alice_probs_set(alice_probs_t res, const alice_probs_t p)
{
    const struct alice_probs_impl *from = p->impl;
    if (res->impl == from)
        return;
    alice_probs_reset(res, &from->symbols, from->boxes);
    for (slong i = 0; i <= from->boxes; i++)
        fmpz_mpoly_set(res->impl->weight + i, from->weight + i, from->symbols.ring);
    fmpz_mpoly_set(res->impl->total, from->total, from->symbols.ring);
    fmpq_set(res->impl->typed_sum, from->typed_sum);
    alice_probs_copy_labels(res, p);
    alice_probs_copy_law(res, p);
}

void alice_probs_swap(alice_probs_t p, alice_probs_t q)
{
    struct alice_probs_impl *held = p->impl;
    p->impl = q->impl;
    q->impl = held;
}

alice_status alice_check_boxes(slong boxes, alice_ctx_t ctx)
{
    if (boxes < 1)
        return alice_fail(ctx, ALICE_INVALID, "there must be at least one box");
    if (boxes > ALICE_MAX_BOXES)
        return alice_fail(ctx, ALICE_LIMIT, "there are more boxes than the limit of %d",
                          ALICE_MAX_BOXES);
    return ALICE_OK;
}

/* Whether weight / total is a negative constant. */
static bool is_negative(const fmpz_mpoly_t weight, const fmpz_mpoly_t total,
                        const fmpz_mpoly_ctx_t ring)
{
    if (alice_mpoly_sign(weight) >= 0 || weight->length != total->length)
        return false;
    fmpz_mpoly_t left, right;
    fmpz_mpoly_init(left, ring);
    fmpz_mpoly_init(right, ring);
    fmpz_mpoly_scalar_mul_fmpz(left, weight, total->coeffs, ring);
    fmpz_mpoly_scalar_mul_fmpz(right, total, weight->coeffs, ring);
    bool proportional = fmpz_mpoly_equal(left, right, ring);
    fmpz_mpoly_clear(left, ring);
    fmpz_mpoly_clear(right, ring);
    return proportional;
}

alice_status alice_probs_normalise(alice_probs_t p, alice_ctx_t ctx)
{
    struct alice_probs_impl *own = p->impl;
    const fmpz_mpoly_ctx_struct *ring = own->symbols.ring;
    fmpz_mpoly_zero(own->total, ring);
    for (slong i = 0; i <= own->boxes; i++)
        fmpz_mpoly_add(own->total, own->total, own->weight + i, ring);
    if (fmpz_mpoly_is_zero(own->total, ring))
        return alice_fail(ctx, ALICE_INVALID, "the weights sum to 0");

    fmpz_mpoly_t common;
    fmpz_mpoly_init(common, ring);
    for (slong i = 0; i <= own->boxes && !fmpz_mpoly_is_one(common, ring); i++)
        fmpz_mpoly_gcd(common, common, own->weight + i, ring);
    if (alice_mpoly_sign(own->total) < 0)
        fmpz_mpoly_neg(common, common, ring);
    if (!fmpz_mpoly_is_one(common, ring)) {
        fmpz_mpoly_divides(own->total, own->total, common, ring);
        for (slong i = 0; i <= own->boxes; i++)
            fmpz_mpoly_divides(own->weight + i, own->weight + i, common, ring);
    }
    fmpz_mpoly_clear(common, ring);

    for (slong i = 0; i < own->boxes; i++)
        if (is_negative(own->weight + i, own->total, ring))
            return alice_fail(ctx, ALICE_INVALID, "box %ld has a negative probability",
                              (long)i + 1);
    if (is_negative(own->weight + own->boxes, own->total, ring))
        return alice_fail(ctx, ALICE_INVALID, "the probabilities sum to more than 1");
    return ALICE_OK;
}

/* `length` is one more than `boxes` if the last weight is that of a miss. */
static alice_status set_numbers(alice_probs_t p, const fmpq *weights, slong boxes, slong length,
                                alice_ctx_t ctx)
{
    for (slong i = 0; i < length; i++)
        if (fmpz_sgn(fmpq_denref(weights + i)) <= 0)
            return alice_fail(ctx, ALICE_INVALID, "weight %ld is not canonical", (long)i + 1);
        else if (fmpq_sgn(weights + i) < 0 && i < boxes)
            return alice_fail(ctx, ALICE_INVALID, "box %ld has a negative weight", (long)i + 1);
    alice_probs_t made;
    fmpz_t common;
    fmpz *integers = _fmpz_vec_init(length);
    fmpz_init(common);
    alice_probs_init(made);
    alice_probs_reset(made, &made->impl->symbols, boxes);
    _fmpq_vec_get_fmpz_vec_fmpz(integers, common, weights, length);
    for (slong i = 0; i < length; i++)
        fmpz_mpoly_set_fmpz(made->impl->weight + i, integers + i, made->impl->symbols.ring);
    alice_status status = alice_probs_normalise(made, ctx);
    if (status == ALICE_OK)
        alice_probs_swap(p, made);
    alice_probs_clear(made);
    fmpz_clear(common);
    _fmpz_vec_clear(integers, length);
    return status;
}

alice_status alice_probs_set_weights(alice_probs_t p, const fmpq *weights, slong boxes,
                                     alice_ctx_t ctx)
{
    alice_status status = alice_check_boxes(boxes, ctx);
    return status == ALICE_OK ? set_numbers(p, weights, boxes, boxes, ctx) : status;
}

alice_status alice_probs_evaluate(alice_probs_t res, const alice_probs_t family, const fmpq *point,
                                  alice_ctx_t ctx)
{
    if (alice_probs_check_known(family, ctx) != ALICE_OK)
        return ALICE_INVALID;
    const struct alice_probs_impl *own = family->impl;
    slong boxes = own->boxes;
    fmpq *weights = _fmpq_vec_init(boxes + 2), *total = weights + boxes + 1;
    alice_mpoly_evaluate(total, own->total, point, &own->symbols);
    for (slong i = 0; i <= boxes; i++) {
        alice_mpoly_evaluate(weights + i, own->weight + i, point, &own->symbols);
        fmpq_mul_si(weights + i, weights + i, fmpq_sgn(total));
    }
    alice_probs_t made;
    alice_probs_init(made);
    alice_status status = set_numbers(made, weights, boxes, boxes + 1, ctx);
    if (status == ALICE_OK) {
        alice_probs_copy_labels(made, family);
        alice_probs_swap(res, made);
    }
    alice_probs_clear(made);
    _fmpq_vec_clear(weights, boxes + 2);
    return status;
}

bool alice_probs_has_misses(const alice_probs_t p)
{
    return p->impl->weight[p->impl->boxes].length > 0;
}

bool alice_probs_was_rounded(fmpq_t sum, const alice_probs_t p)
{
    fmpq_set(sum, p->impl->typed_sum);
    return !fmpq_is_one(sum);
}

alice_status alice_probs_get_value(alice_value_t res, const alice_probs_t p, slong box,
                                   alice_ctx_t ctx)
{
    if (box < 0 || box > p->impl->boxes)
        return alice_fail(ctx, ALICE_INVALID, "there is no box %ld", (long)box);
    if (alice_probs_check_known(p, ctx) != ALICE_OK)
        return ALICE_INVALID;
    alice_value_set_quotient(res, p->impl->weight + box, p->impl->total, 1, &p->impl->symbols);
    return ALICE_OK;
}

slong alice_probs_boxes(const alice_probs_t p)
{
    return p->impl->boxes;
}

slong alice_probs_symbols(const alice_probs_t p)
{
    return p->impl->symbols.count;
}

const char *alice_probs_symbol(const alice_probs_t p, slong index)
{
    return index >= 0 && index < alice_probs_symbols(p) ? p->impl->symbols.name[index] : NULL;
}

alice_status alice_probs_check_known(const alice_probs_t p, alice_ctx_t ctx)
{
    if (fmpq_is_zero(p->impl->concentration))
        return ALICE_OK;
    return alice_fail(ctx, ALICE_INVALID,
                      "this question needs known probabilities, not dirichlet: or observed:");
}

alice_status alice_probs_check_own_throws(const alice_probs_t p, alice_ctx_t ctx)
{
    if (fmpq_is_zero(p->impl->concentration))
        return ALICE_OK;
    return alice_fail(ctx, ALICE_INVALID,
                      "unknown probabilities need common throws: with separate throws or turns the "
                      "players' times depend on each other through the one unseen draw");
}

alice_status alice_probs_check_no_symbols(const alice_probs_t p, alice_ctx_t ctx)
{
    if (alice_probs_symbols(p) == 0)
        return ALICE_OK;
    return alice_fail(ctx, ALICE_INVALID, "the probabilities must be numbers, but %s is a symbol",
                      alice_probs_symbol(p, 0));
}

alice_status alice_probs_check_numeric(const alice_probs_t p, alice_ctx_t ctx)
{
    alice_status status = alice_probs_check_known(p, ctx);
    return status == ALICE_OK ? alice_probs_check_no_symbols(p, ctx) : status;
}

alice_status alice_probs_get_fmpq(fmpq *res, const alice_probs_t p, alice_ctx_t ctx)
{
    alice_status status = alice_probs_check_known(p, ctx);
    return status == ALICE_OK ? alice_probs_get_means(res, p, ctx) : status;
}

alice_status alice_probs_get_means(fmpq *res, const alice_probs_t p, alice_ctx_t ctx)
{
    alice_status status = alice_probs_check_no_symbols(p, ctx);
    for (slong i = 0; i < p->impl->boxes && status == ALICE_OK; i++)
        if (p->impl->weight[i].length == 0)
            fmpq_zero(res + i);
        else
            fmpq_set_fmpz_frac(res + i, p->impl->weight[i].coeffs, p->impl->total->coeffs);
    return status;
}

static int likelier_first(const void *left, const void *right)
{
    const fmpz_mpoly_struct *x = *(const fmpz_mpoly_struct *const *)left;
    const fmpz_mpoly_struct *y = *(const fmpz_mpoly_struct *const *)right;
    int order = x->length && y->length ? fmpz_cmp(y->coeffs, x->coeffs) : y->length - x->length;
    return order != 0 ? order : (x > y) - (x < y);
}

void alice_probs_rank(slong *res, const alice_probs_t p)
{
    slong boxes = p->impl->boxes;
    const fmpz_mpoly_struct **order = alice_array(boxes, sizeof(fmpz_mpoly_struct *));
    for (slong i = 0; i < boxes; i++)
        order[i] = p->impl->weight + i;
    if (alice_probs_symbols(p) == 0)
        qsort(order, boxes, sizeof(fmpz_mpoly_struct *), likelier_first);
    for (slong i = 0; i < boxes; i++)
        res[i] = order[i] - p->impl->weight;
    flint_free(order);
}
