/* Reading values as FLINT's types. */
#include "value/value.h"

#include "base/memory.h"

alice_status alice_value_refuse(const alice_value_t value, const char *wanted, alice_ctx_t ctx)
{
    static const char *const kinds[] = {"a rational", "an infinite value", "a closed form",
                                        "an algebraic number", "a value known only by a ball"};
    return alice_fail(
        ctx, ALICE_INVALID, "%s cannot be read as %s",
        value->impl->general ? "a formula in general counts" : kinds[value->impl->kind], wanted);
}

alice_kind alice_value_kind(const alice_value_t value)
{
    return value->impl->kind;
}

static const alice_symbols *symbols_of(const struct alice_value_impl *value)
{
    return value->form ? &value->form->symbols : value->general ? &value->general->symbols : NULL;
}

slong alice_value_symbols(const alice_value_t value)
{
    return symbols_of(value->impl) ? symbols_of(value->impl)->count : 0;
}

const char *alice_value_symbol(const alice_value_t value, slong index)
{
    bool exists = index >= 0 && index < alice_value_symbols(value);
    return exists ? symbols_of(value->impl)->name[index] : NULL;
}

alice_status alice_value_get_fmpq(fmpq_t res, const alice_value_t value, alice_ctx_t ctx)
{
    if (value->impl->kind != ALICE_RATIONAL)
        return alice_value_refuse(value, "a rational", ctx);
    fmpq_set(res, value->impl->rational);
    return ALICE_OK;
}

alice_status alice_value_get_arb(arb_t res, const alice_value_t value, slong prec, alice_ctx_t ctx)
{
    if (prec < 2 || prec > WORD(1) << 28)
        return alice_fail(ctx, ALICE_INVALID, "a precision must be from 2 to 2^28 bits");
    switch (value->impl->kind) {
    case ALICE_RATIONAL:
        arb_set_fmpq(res, value->impl->rational, prec);
        return ALICE_OK;
    case ALICE_INFINITE:
        arb_pos_inf(res);
        return ALICE_OK;
    case ALICE_ENCLOSED:
        arb_set(res, value->impl->ball);
        return ALICE_OK;
    case ALICE_ALGEBRAIC:
        return alice_algebraic_get_arb(res, value->impl->algebraic, prec, ctx);
    default:
        return alice_value_refuse(value, "a ball", ctx);
    }
}

/* The closed form as two polynomials of its own ring. */
static alice_status expand(alice_ratfun_t res, const alice_closed_form *form, alice_ctx_t ctx)
{
    const fmpz_mpoly_ctx_struct *ring = form->symbols.ring;
    alice_fraction whole;
    alice_fraction_init(&whole, ring);
    alice_status status = alice_closed_form_expand(&whole, form, ctx);
    fmpz_mpoly_swap(res->num, whole.num, ring);
    alice_expand(res->den, whole.den, ring);
    alice_fraction_clear(&whole, ring);
    return status;
}

alice_status alice_value_expand_all(const alice_value_struct *const *values, slong length,
                                    alice_ctx_t ctx)
{
    alice_source **sources = alice_array(FLINT_MAX(length, 0), sizeof(alice_source *));
    slong count = 0;
    for (slong i = 0; i < length; i++)
        if (values[i]->impl->form && !values[i]->impl->form->has_whole)
            sources[count++] = values[i]->impl->form->source;
    alice_status status = alice_sources_expand(sources, count, ctx);
    flint_free(sources);
    return status;
}

alice_status alice_value_get_fmpz_poly_q(fmpz_poly_q_t res, const alice_value_t value,
                                         alice_ctx_t ctx)
{
    const alice_closed_form *form = value->impl->form;
    if (value->impl->kind == ALICE_RATIONAL) {
        fmpz_poly_set_fmpz(res->num, fmpq_numref(value->impl->rational));
        fmpz_poly_set_fmpz(res->den, fmpq_denref(value->impl->rational));
        return ALICE_OK;
    }
    if (!form)
        return alice_value_refuse(value, "a rational function", ctx);
    const fmpz_mpoly_ctx_struct *ring = form->symbols.ring;
    alice_ratfun_t whole;
    alice_ratfun_init(whole, ring);
    alice_status status = expand(whole, form, ctx);
    const fmpz_mpoly_struct *num = whole->num, *den = whole->den;
    slong var = alice_mpoly_lone_variable(fmpz_mpoly_is_fmpz(num, ring) ? den : num, ring);
    bool lone =
        var >= 0 && (fmpz_mpoly_is_fmpz(den, ring) || alice_mpoly_lone_variable(den, ring) == var);
    if (status == ALICE_OK && !lone)
        status = alice_fail(ctx, ALICE_INVALID, "the closed form depends on several symbols");
    if (status == ALICE_OK) {
        fmpz_mpoly_get_fmpz_poly(res->num, num, var, ring);
        fmpz_mpoly_get_fmpz_poly(res->den, den, var, ring);
    }
    alice_ratfun_clear(whole, ring);
    return status;
}

alice_status alice_value_get_ratfun(alice_ratfun_t res, const alice_value_t value,
                                    const fmpz_mpoly_ctx_t ring, alice_ctx_t ctx)
{
    const alice_closed_form *form = value->impl->form;
    if (value->impl->kind == ALICE_RATIONAL) {
        fmpz_mpoly_set_fmpz(res->num, fmpq_numref(value->impl->rational), ring);
        fmpz_mpoly_set_fmpz(res->den, fmpq_denref(value->impl->rational), ring);
        return ALICE_OK;
    }
    if (!form)
        return alice_value_refuse(value, "a rational function", ctx);
    slong variables = fmpz_mpoly_ctx_nvars(ring), images[ALICE_MAX_SYMBOLS];
    for (slong i = 0; i < form->symbols.count; i++) {
        images[i] = alice_symbols_is_eliminated(&form->symbols, i) ? -1 : i;
        if (images[i] >= variables)
            return alice_fail(ctx, ALICE_INVALID, "the ring has no variable for %s",
                              form->symbols.name[i]);
    }
    alice_ratfun_t whole;
    alice_ratfun_init(whole, form->symbols.ring);
    alice_status status = expand(whole, form, ctx);
    if (status == ALICE_OK) {
        fmpz_mpoly_compose_fmpz_mpoly_gen(res->num, whole->num, images, form->symbols.ring, ring);
        fmpz_mpoly_compose_fmpz_mpoly_gen(res->den, whole->den, images, form->symbols.ring, ring);
    }
    alice_ratfun_clear(whole, form->symbols.ring);
    if (alice_mpoly_sign(res->den) < 0) {
        fmpz_mpoly_neg(res->num, res->num, ring);
        fmpz_mpoly_neg(res->den, res->den, ring);
    }
    return status;
}

alice_status alice_value_get_minpoly(fmpz_poly_t res, const alice_value_t value, alice_ctx_t ctx)
{
    if (value->impl->algebraic)
        return alice_algebraic_minpoly(res, value->impl->algebraic, ctx);
    if (value->impl->kind != ALICE_RATIONAL)
        return alice_value_refuse(value, "an algebraic number", ctx);
    alice_rational_minpoly(res, value->impl->rational);
    return ALICE_OK;
}

alice_status alice_value_evaluate(fmpq_t res, const alice_value_t value, const fmpq *point,
                                  alice_ctx_t ctx)
{
    const alice_closed_form *form = value->impl->form;
    if (value->impl->general)
        return alice_general_form_evaluate(res, value->impl->general, point, ctx);
    return form ? alice_closed_form_evaluate(res, form, point, ctx)
                : alice_value_get_fmpq(res, value, ctx);
}

/* Compares den(x) * ball with num(x), where the product's midpoint is exact. */
static alice_status compare_ball(int *sign, const arb_t ball, const fmpq_t x, alice_ctx_t ctx)
{
    arb_t difference;
    arb_init(difference);
    arb_mul_fmpz(difference, ball, fmpq_denref(x), ARF_PREC_EXACT);
    arb_sub_fmpz(difference, difference, fmpq_numref(x), 64);
    bool decided = arb_is_zero(difference) || !arb_contains_zero(difference);
    *sign = arf_sgn(arb_midref(difference));
    arb_clear(difference);
    return decided ? ALICE_OK
                   : alice_fail(ctx, ALICE_UNDECIDED, "the value is too near to be compared");
}

static alice_status compare_enclosed(int *sign, const struct alice_value_impl *value,
                                     const fmpq_t x, alice_ctx_t ctx)
{
    if (!value->offset)
        return compare_ball(sign, value->ball, x, ctx);
    fmpq_t distance;
    fmpq_init(distance);
    fmpq_sub(distance, x, value->rational);
    alice_status status = compare_ball(sign, value->offset, distance, ctx);
    fmpq_clear(distance);
    return status;
}

alice_status alice_value_cmp_fmpq(int *sign, const alice_value_t value, const fmpq_t x,
                                  alice_ctx_t ctx)
{
    switch (value->impl->kind) {
    case ALICE_RATIONAL:
        *sign = fmpq_cmp(value->impl->rational, x);
        *sign = (*sign > 0) - (*sign < 0);
        return ALICE_OK;
    case ALICE_INFINITE:
        *sign = 1;
        return ALICE_OK;
    case ALICE_ALGEBRAIC:
        *sign = alice_algebraic_cmp_fmpq(value->impl->algebraic, x);
        return ALICE_OK;
    case ALICE_ENCLOSED:
        return compare_enclosed(sign, value->impl, x, ctx);
    default:
        return alice_value_refuse(value, "a number", ctx);
    }
}
