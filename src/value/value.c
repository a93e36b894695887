/* Making values, and arithmetic on them. */
#include "value/value.h"

#include "base/memory.h"

void alice_ratfun_init(alice_ratfun_t f, const fmpz_mpoly_ctx_t ring)
{
    fmpz_mpoly_init(f->num, ring);
    fmpz_mpoly_init(f->den, ring);
    fmpz_mpoly_one(f->den, ring);
}

void alice_ratfun_clear(alice_ratfun_t f, const fmpz_mpoly_ctx_t ring)
{
    fmpz_mpoly_clear(f->num, ring);
    fmpz_mpoly_clear(f->den, ring);
}

void alice_value_init(alice_value_t value)
{
    value->impl = alice_array(1, sizeof *value->impl);
    value->impl->kind = ALICE_RATIONAL;
    fmpq_init(value->impl->rational);
    arb_init(value->impl->ball);
}

static struct alice_value_impl *become(alice_value_t value, alice_kind kind)
{
    struct alice_value_impl *own = value->impl;
    if (own->form)
        alice_closed_form_free(own->form);
    if (own->algebraic)
        alice_algebraic_free(own->algebraic);
    if (own->general)
        alice_general_form_free(own->general);
    if (own->offset)
        _arb_vec_clear(own->offset, 1);
    own->offset = NULL;
    own->form = NULL;
    own->general = NULL;
    own->algebraic = NULL;
    own->kind = kind;
    return own;
}

void alice_value_clear(alice_value_t value)
{
    become(value, ALICE_RATIONAL);
    fmpq_clear(value->impl->rational);
    arb_clear(value->impl->ball);
    flint_free(value->impl);
}

alice_value_struct *alice_value_vec_init(slong length)
{
    alice_value_struct *values = alice_array(length, sizeof *values);
    for (slong i = 0; i < length; i++)
        alice_value_init(values + i);
    return values;
}

void alice_value_vec_clear(alice_value_struct *values, slong length)
{
    for (slong i = 0; i < length; i++)
        alice_value_clear(values + i);
    flint_free(values);
}

void alice_value_set(alice_value_t res, const alice_value_t value)
{
    const struct alice_value_impl *from = value->impl;
    if (res->impl == from)
        return;
    struct alice_value_impl *to = become(res, from->kind);
    fmpq_set(to->rational, from->rational);
    arb_set(to->ball, from->ball);
    if (from->offset) {
        to->offset = _arb_vec_init(1);
        arb_set(to->offset, from->offset);
    }
    if (from->form)
        to->form = alice_closed_form_copy(from->form);
    if (from->general)
        to->general = alice_general_form_copy(from->general);
    if (from->algebraic)
        to->algebraic = alice_algebraic_copy(from->algebraic);
}

void alice_value_swap(alice_value_t x, alice_value_t y)
{
    struct alice_value_impl *held = x->impl;
    x->impl = y->impl;
    y->impl = held;
}

void alice_value_set_fmpq(alice_value_t res, const fmpq_t x)
{
    fmpq_set(res->impl->rational, x);
    become(res, ALICE_RATIONAL);
}

void alice_value_set_si(alice_value_t res, slong n)
{
    fmpq_set_si(become(res, ALICE_RATIONAL)->rational, n, 1);
}

void alice_value_set_infinite(alice_value_t res)
{
    become(res, ALICE_INFINITE);
}

void alice_value_set_arb(alice_value_t res, const arb_t ball)
{
    arb_set(become(res, ALICE_ENCLOSED)->ball, ball);
}

void alice_value_set_near(alice_value_t res, const fmpq_t anchor, const arb_t offset, slong prec)
{
    alice_value_set_fmpq(res, anchor);
    if (arb_is_zero(offset))
        return;
    struct alice_value_impl *own = become(res, ALICE_ENCLOSED);
    own->offset = _arb_vec_init(1);
    arb_set(own->offset, offset);
    arb_set_fmpq(own->ball, anchor, prec);
    arb_add(own->ball, own->ball, offset, prec);
}

void alice_value_set_general(alice_value_t res, const alice_general_form *form)
{
    become(res, ALICE_CLOSED_FORM)->general = alice_general_form_copy(form);
}

void alice_value_set_image(alice_value_t res, const fmpz_poly_q_t map, const alice_root *root,
                           const char *symbol)
{
    alice_algebraic *x = alice_algebraic_new(map, root, symbol);
    struct alice_value_impl *own = become(res, ALICE_ALGEBRAIC);
    own->algebraic = x;
    if (alice_algebraic_get_fmpq(own->rational, x))
        become(res, ALICE_RATIONAL);
}

void alice_value_set_root(alice_value_t res, const alice_root *root, const char *symbol)
{
    alice_value_set_image(res, NULL, root, symbol);
}

static void recognise_constant(alice_value_t x)
{
    if (alice_closed_form_get_fmpq(x->impl->rational, x->impl->form))
        become(x, ALICE_RATIONAL);
}

void alice_value_take_form(alice_value_t res, alice_closed_form *form)
{
    become(res, ALICE_CLOSED_FORM)->form = form;
    recognise_constant(res);
}

void alice_value_set_ratio(alice_value_t res, const fmpz_t num, const fmpz_t base, slong exponent)
{
    fmpq *x = become(res, ALICE_RATIONAL)->rational;
    fmpz_set(fmpq_numref(x), num);
    fmpz_pow_ui(fmpq_denref(x), base, exponent);
    fmpq_canonicalise(x);
}

void alice_value_set_quotient(alice_value_t res, const fmpz_mpoly_t num, const fmpz_mpoly_t base,
                              slong exponent, const alice_symbols *symbols)
{
    if (num->length == 0) {
        alice_value_set_si(res, 0);
        return;
    }
    if (symbols->count == 0) {
        alice_value_set_ratio(res, num->coeffs, base->coeffs, exponent);
        return;
    }
    alice_fraction quotient;
    alice_fraction_init(&quotient, symbols->ring);
    fmpz_mpoly_set(quotient.num, num, symbols->ring);
    alice_fraction_divide(&quotient, base, exponent, symbols->ring);
    alice_closed_form *form = alice_closed_form_new(&quotient, symbols);
    alice_fraction_clear(&quotient, symbols->ring);
    alice_value_take_form(res, form);
}

void alice_value_neg(alice_value_t x)
{
    fmpq_neg(x->impl->rational, x->impl->rational);
    arb_neg(x->impl->ball, x->impl->ball);
    if (x->impl->offset)
        arb_neg(x->impl->offset, x->impl->offset);
    if (x->impl->form)
        alice_closed_form_neg(x->impl->form);
}

/* Turns a rational into the same kind as `model`. */
static void promote(alice_value_t x, const alice_value_t model, slong prec)
{
    struct alice_value_impl *own = x->impl;
    own->kind = model->impl->kind;
    if (own->kind == ALICE_ENCLOSED) {
        arb_set_fmpq(own->ball, own->rational, prec);
    } else if (own->kind == ALICE_CLOSED_FORM) {
        const alice_symbols *symbols = &model->impl->form->symbols;
        alice_fraction constant;
        alice_fraction_init(&constant, symbols->ring);
        alice_fraction_set_fmpq(&constant, own->rational, symbols->ring);
        own->form = alice_closed_form_new(&constant, symbols);
        alice_fraction_clear(&constant, symbols->ring);
    }
}

/* A rational is all anchor, and a plain ball all offset. The outputs begin as 0. */
static void split(fmpq_t anchor, arb_t offset, const struct alice_value_impl *x)
{
    if (x->offset || x->kind == ALICE_RATIONAL)
        fmpq_set(anchor, x->rational);
    if (x->kind == ALICE_ENCLOSED)
        arb_set(offset, x->offset ? x->offset : x->ball);
}

/* (r + e) (s + f) = r s + e (s + f) + r f. */
static void combine_near(alice_value_t x, const alice_value_t y, bool multiply, slong prec)
{
    fmpq *r = _fmpq_vec_init(2), *s = r + 1;
    arb_ptr e = _arb_vec_init(3), f = e + 1, factor = e + 2;
    split(r, e, x->impl);
    split(s, f, y->impl);
    if (multiply) {
        arb_set_fmpq(factor, s, prec);
        arb_add(factor, factor, f, prec);
        arb_mul(e, e, factor, prec);
        arb_set_fmpq(factor, r, prec);
        arb_mul(f, f, factor, prec);
    }
    arb_add(e, e, f, prec);
    (multiply ? fmpq_mul : fmpq_add)(r, r, s);
    alice_value_set_near(x, r, e, prec);
    _fmpq_vec_clear(r, 2);
    _arb_vec_clear(e, 3);
}

static void combine(alice_value_t x, const alice_value_t y, bool multiply, slong prec)
{
    struct alice_value_impl *left = x->impl;
    const struct alice_value_impl *right = y->impl;
    if (left->offset || right->offset) {
        combine_near(x, y, multiply, prec);
        return;
    }
    if (left->kind == ALICE_RATIONAL)
        promote(x, y, prec);
    if (right->kind != left->kind && right->kind == ALICE_RATIONAL) {
        alice_value_t promoted;
        alice_value_init(promoted);
        alice_value_set(promoted, y);
        promote(promoted, x, prec);
        combine(x, promoted, multiply, prec);
        alice_value_clear(promoted);
    } else if (left->kind == ALICE_RATIONAL) {
        (multiply ? fmpq_mul : fmpq_add)(left->rational, left->rational, right->rational);
    } else if (left->kind == ALICE_ENCLOSED) {
        (multiply ? arb_mul : arb_add)(left->ball, left->ball, right->ball, prec);
    } else if (left->kind == ALICE_CLOSED_FORM) {
        (multiply ? alice_closed_form_mul : alice_closed_form_add)(left->form, right->form);
        recognise_constant(x);
    }
}

void alice_value_add(alice_value_t x, const alice_value_t y, slong prec)
{
    combine(x, y, false, prec);
}

void alice_value_mul(alice_value_t x, const alice_value_t y, slong prec)
{
    combine(x, y, true, prec);
}

void alice_value_sub(alice_value_t x, const alice_value_t y, slong prec)
{
    alice_value_neg(x);
    alice_value_add(x, y, prec);
    alice_value_neg(x);
}

void alice_value_add_si(alice_value_t x, slong n, slong prec)
{
    alice_value_t constant;
    alice_value_init(constant);
    alice_value_set_si(constant, n);
    alice_value_add(x, constant, prec);
    alice_value_clear(constant);
}

alice_status alice_value_sum(alice_value_t res, alice_value_struct *terms, slong length, slong prec,
                             alice_ctx_t ctx)
{
    alice_value_set_si(res, 0);
    for (slong gap = 1; gap < length; gap *= 2)
        for (slong i = 0; i + gap < length; i += 2 * gap) {
            alice_status status = alice_progress(ctx, "adding fractions", -1);
            if (status != ALICE_OK)
                return status;
            alice_value_add(terms + i, terms + i + gap, prec);
            alice_value_clear(terms + i + gap);
            alice_value_init(terms + i + gap);
        }
    if (length > 0)
        alice_value_swap(res, terms);
    return ALICE_OK;
}
