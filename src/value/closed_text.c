#include "value/closed_text.h"

#include "value/shorten.h"
#include "value/sum_text.h"

enum {
    WORTH_FACTORING = 100000, /* the bits in a numerator, for the short form */
    FEW_TERMS = 64,
    CHARACTERS_IN_TERM = 32, /* with its coefficient */
    ONE_LINE = 50
};

static double factor_work(const alice_fraction *f, const alice_symbols *symbols)
{
    return alice_factor_work(f->num, symbols->ring);
}

static alice_status fraction_str(char **res, const alice_closed_form *form, alice_style style,
                                 alice_ctx_t ctx)
{
    const alice_symbols *symbols = &form->symbols;
    alice_fraction whole;
    alice_fraction_init(&whole, symbols->ring);
    alice_status status = alice_closed_form_expand(&whole, form, ctx);
    if (status == ALICE_OK && style != ALICE_EXPANDED)
        status = alice_afford(ctx, factor_work(&whole, symbols), ALICE_LIMIT,
                              "factoring the closed form");
    if (status == ALICE_OK)
        status = alice_progress(ctx, style == ALICE_EXPANDED ? "multiplying out" : "factoring", -1);
    if (status == ALICE_OK && style == ALICE_STABLE)
        status = alice_fraction_stable_str(res, &whole, symbols, ctx);
    else if (status == ALICE_OK)
        *res = alice_fraction_str(&whole, style == ALICE_FACTORED, symbols);
    alice_fraction_clear(&whole, symbols->ring);
    return status;
}

static alice_status sum_str(char **res, const alice_closed_form *form, alice_style style,
                            alice_ctx_t ctx)
{
    const alice_sum *sum;
    alice_status status = alice_source_sum(&sum, form->source, form->index, ctx);
    if (status != ALICE_OK)
        return status;
    return style == ALICE_STABLE
               ? alice_sum_stable_str(res, sum, form->negated, ctx)
               : alice_sum_short_str(res, sum, form->negated, style == ALICE_SUMMED, ctx);
}

static char *short_fraction(const alice_fraction *f, const alice_closed_form *form,
                            const alice_ctx_t ctx)
{
    const alice_symbols *symbols = &form->symbols;
    fmpq *near_zero = _fmpq_vec_init(symbols->count);
    alice_symbols_near_zero(near_zero, symbols);
    bool may_factor = f->num->length * (alice_mpoly_bits(f->num) + 20) <= WORTH_FACTORING &&
                      factor_work(f, symbols) <= alice_work_limit(ctx);
    char *text = alice_fraction_short_str(
        f, may_factor, form->source ? alice_source_question(form->source)->inside : near_zero,
        symbols);
    _fmpq_vec_clear(near_zero, symbols->count);
    return text;
}

/* In one symbol the fraction reads better, and in several the sum, unless the other is clearly
 * shorter. */
static alice_status short_of_both(char **res, const alice_closed_form *form, alice_style style,
                                  alice_ctx_t ctx)
{
    bool lone = alice_symbols_free(&form->symbols) == 1;
    double size = (double)form->whole.num->length;
    double terms = form->source ? alice_source_question(form->source)->terms : INFINITY;
    char *fraction = lone ? short_fraction(&form->whole, form, ctx) : NULL, *sum = NULL;
    alice_status status = ALICE_OK;
    double length = lone ? (double)strlen(fraction) : 0;
    if (terms <= (!lone               ? FEW_TERMS + CHARACTERS_IN_TERM * size
                  : length > ONE_LINE ? fmax(FEW_TERMS, length / CHARACTERS_IN_TERM)
                                      : 2))
        status = sum_str(&sum, form, style, ctx);
    if (status != ALICE_OK && status != ALICE_LIMIT) {
        flint_free(fraction);
        return status;
    }
    /* A numerator with more terms than the sum has characters to spare is not tried. */
    if (!fraction && (!sum || size < (double)strlen(sum) / 6))
        fraction = short_fraction(&form->whole, form, ctx);
    bool as_sum = !fraction || (sum && (lone ? 4 * strlen(sum) < 3 * strlen(fraction)
                                             : 3 * strlen(sum) <= 4 * strlen(fraction)));
    flint_free(as_sum ? fraction : sum);
    *res = as_sum ? sum : fraction;
    return ALICE_OK;
}

static alice_status short_str(char **res, const alice_closed_form *form, alice_style style,
                              alice_ctx_t ctx)
{
    if (form->has_whole)
        return short_of_both(res, form, style, ctx);
    const alice_sum *sum;
    alice_status status = alice_source_sum(&sum, form->source, form->index, ctx);
    if (status != ALICE_OK)
        return status;
    /* In one symbol, a sum that swells when it is distributed is longer than the fraction. */
    double terms = alice_sum_terms(sum, true);
    if (alice_sum_work(terms) > alice_work_limit(ctx) ||
        (alice_symbols_free(&form->symbols) == 1 && terms > 4 * alice_sum_terms(sum, false))) {
        alice_fraction whole;
        alice_fraction_init(&whole, form->symbols.ring);
        status = alice_closed_form_expand(&whole, form, ctx);
        if (status == ALICE_OK)
            *res = short_fraction(&whole, form, ctx);
        alice_fraction_clear(&whole, form->symbols.ring);
        if (status != ALICE_LIMIT)
            return status;
    }
    return sum_str(res, form, style, ctx);
}

alice_status alice_closed_form_str(char **res, const alice_closed_form *form, alice_style style,
                                   alice_ctx_t ctx)
{
    if (style == ALICE_SHORT || style == ALICE_SUMMED)
        return short_str(res, form, style, ctx);
    return style == ALICE_STABLE && form->source ? sum_str(res, form, style, ctx)
                                                 : fraction_str(res, form, style, ctx);
}
