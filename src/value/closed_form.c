#include "value/closed_form.h"

#include "base/memory.h"

alice_closed_form *alice_closed_form_new(const alice_fraction *whole, const alice_symbols *symbols)
{
    alice_closed_form *form = alice_array(1, sizeof *form);
    alice_symbols_init(&form->symbols);
    alice_symbols_set(&form->symbols, symbols);
    alice_fraction_init(&form->whole, symbols->ring);
    form->has_whole = whole != NULL;
    if (whole) {
        alice_fraction_set(&form->whole, whole, symbols->ring);
        alice_fraction_reduce(&form->whole, symbols->ring);
    }
    return form;
}

alice_closed_form *alice_closed_form_copy(const alice_closed_form *form)
{
    alice_closed_form *copy = alice_closed_form_new(NULL, &form->symbols);
    alice_fraction_set(&copy->whole, &form->whole, form->symbols.ring);
    alice_closed_form_set_source(copy, form->source, form->index);
    copy->has_whole = form->has_whole;
    copy->negated = form->negated;
    return copy;
}

void alice_closed_form_free(alice_closed_form *form)
{
    alice_closed_form_set_source(form, NULL, 0);
    alice_fraction_clear(&form->whole, form->symbols.ring);
    alice_symbols_clear(&form->symbols);
    flint_free(form);
}

void alice_closed_form_set_source(alice_closed_form *form, alice_source *source, slong index)
{
    if (form->source)
        alice_source_release(form->source);
    form->source = source ? alice_source_hold(source) : NULL;
    form->index = index;
    form->negated = false;
}

alice_status alice_closed_form_expand(alice_fraction *res, const alice_closed_form *form,
                                      alice_ctx_t ctx)
{
    const fmpz_mpoly_ctx_struct *ring = form->symbols.ring;
    if (form->has_whole) {
        alice_fraction_set(res, &form->whole, ring);
        return ALICE_OK;
    }
    const alice_fraction *all;
    alice_status status = alice_source_fractions(&all, form->source, ctx);
    if (status == ALICE_OK)
        alice_fraction_set(res, all + form->index, ring);
    if (status == ALICE_OK && form->negated)
        fmpz_mpoly_neg(res->num, res->num, ring);
    return status;
}

static bool evaluate_fraction(fmpq_t res, const alice_fraction *f, const fmpq *point,
                              const alice_symbols *symbols)
{
    fmpq_t den, factor;
    fmpq_init(den);
    fmpq_init(factor);
    fmpz_set(fmpq_numref(den), f->den->constant);
    for (slong i = 0; i < f->den->num; i++) {
        alice_mpoly_evaluate(factor, f->den->poly + i, point, symbols);
        fmpq_pow_si(factor, factor, fmpz_get_si(f->den->exp + i));
        fmpq_mul(den, den, factor);
    }
    bool finite = !fmpq_is_zero(den);
    if (finite) {
        alice_mpoly_evaluate(factor, f->num, point, symbols);
        fmpq_div(res, factor, den);
    }
    fmpq_clear(den);
    fmpq_clear(factor);
    return finite;
}

alice_status alice_closed_form_evaluate(fmpq_t res, const alice_closed_form *form,
                                        const fmpq *point, alice_ctx_t ctx)
{
    const alice_fraction *fractions = &form->whole;
    bool finite = false;
    if (!form->has_whole) {
        const alice_sum *sum;
        alice_status status = alice_source_sum(&sum, form->source, form->index, ctx);
        finite = status == ALICE_OK && alice_sum_evaluate(res, sum, point);
        /* The poles of the terms may cancel. */
        if (status == ALICE_OK && !finite)
            status = alice_source_fractions(&fractions, form->source, ctx);
        if (status != ALICE_OK)
            return status;
    }
    if (!finite && !evaluate_fraction(res, fractions + (form->has_whole ? 0 : form->index), point,
                                      &form->symbols))
        return alice_fail(ctx, ALICE_UNDEFINED, "the closed form has a pole at this point");
    if (!form->has_whole && form->negated)
        fmpq_neg(res, res);
    return ALICE_OK;
}

void alice_closed_form_neg(alice_closed_form *x)
{
    fmpz_mpoly_neg(x->whole.num, x->whole.num, x->symbols.ring);
    x->negated = !x->negated;
}

static void make_whole(alice_closed_form *x)
{
    if (!x->has_whole) {
        alice_ctx_t unlimited;
        alice_ctx_init(unlimited);
        alice_ctx_set_effort(unlimited, 1e100);
        x->has_whole = alice_closed_form_expand(&x->whole, x, unlimited) == ALICE_OK;
        alice_ctx_clear(unlimited);
    }
    alice_closed_form_set_source(x, NULL, 0);
}

static void combine(alice_closed_form *x, const alice_closed_form *y, bool multiply)
{
    alice_closed_form *copy = y->has_whole ? NULL : alice_closed_form_copy(y);
    make_whole(x);
    if (copy)
        make_whole(copy);
    (multiply ? alice_fraction_mul : alice_fraction_add)(&x->whole, &(copy ? copy : y)->whole,
                                                         x->symbols.ring);
    alice_fraction_reduce(&x->whole, x->symbols.ring);
    if (copy)
        alice_closed_form_free(copy);
}

void alice_closed_form_add(alice_closed_form *x, const alice_closed_form *y)
{
    combine(x, y, false);
}

void alice_closed_form_mul(alice_closed_form *x, const alice_closed_form *y)
{
    combine(x, y, true);
}

bool alice_closed_form_get_fmpq(fmpq_t res, const alice_closed_form *form)
{
    if (!form->has_whole || form->whole.den->num > 0 ||
        !fmpz_mpoly_is_fmpz(form->whole.num, form->symbols.ring))
        return false;
    fmpz_mpoly_get_fmpz(fmpq_numref(res), form->whole.num, form->symbols.ring);
    fmpz_set(fmpq_denref(res), form->whole.den->constant);
    return true;
}
