#include "value/print.h"

#include "base/memory.h"

enum {
    /* A term that underflows, with a coefficient of this size, is still below 2^-120. */
    MAX_BITS_IN_DOUBLES = 900
};

static void add_exponent(alice_text *text, slong exponent)
{
    if (exponent > 1) {
        alice_text_add(text, "^");
        alice_text_add_si(text, exponent);
    }
}

static void add_term(alice_text *text, const fmpz_mpoly_t f, slong index, bool first,
                     const alice_symbols *symbols)
{
    slong exponents[ALICE_MAX_SYMBOLS];
    const fmpz *coefficient = f->coeffs + index;
    fmpz_mpoly_get_term_exp_si(exponents, f, index, symbols->ring);
    if (fmpz_sgn(coefficient) > 0 && !first)
        alice_text_add(text, "+");
    bool started = !fmpz_is_pm1(coefficient);
    if (started)
        alice_text_add_fmpz(text, coefficient);
    else if (fmpz_sgn(coefficient) < 0)
        alice_text_add(text, "-");
    for (slong v = 0; v < symbols->count; v++)
        if (exponents[v] > 0) {
            alice_text_add(text, started ? "*" : "");
            alice_text_add(text, symbols->name[v]);
            add_exponent(text, exponents[v]);
            started = true;
        }
    if (!started)
        alice_text_add(text, "1");
}

static slong degree_of_term(const fmpz_mpoly_t f, slong index, const alice_symbols *symbols)
{
    slong exponents[ALICE_MAX_SYMBOLS], degree = 0;
    fmpz_mpoly_get_term_exp_si(exponents, f, index, symbols->ring);
    for (slong v = 0; v < symbols->count; v++)
        degree += exponents[v];
    return degree;
}

/* Degrees ascend, and the symbols keep their order within each. */
static void add_by_degree(alice_text *text, const fmpz_mpoly_t f, const alice_symbols *symbols)
{
    for (slong end = f->length, start; end > 0; end = start) {
        slong degree = degree_of_term(f, end - 1, symbols);
        for (start = end - 1; start > 0 && degree_of_term(f, start - 1, symbols) == degree;)
            start--;
        for (slong i = start; i < end; i++)
            add_term(text, f, i, end == f->length && i == start, symbols);
    }
}

static void add_mpoly(alice_text *text, const fmpz_mpoly_t f, bool plainly,
                      const alice_symbols *symbols)
{
    bool ends_positive = f->length > 0 && fmpz_sgn(f->coeffs + f->length - 1) > 0;
    bool ascending = ends_positive && alice_mpoly_sign(f) < 0;
    if (plainly && (ascending || (ends_positive && degree_of_term(f, 0, symbols) == 1))) {
        add_by_degree(text, f, symbols);
        return;
    }
    if (f->length == 0)
        alice_text_add(text, "0");
    for (slong i = 0; i < f->length; i++)
        add_term(text, f, ascending ? f->length - 1 - i : i, i == 0, symbols);
}

static char *mpoly_str(const fmpz_mpoly_t f, bool plainly, const alice_symbols *symbols)
{
    alice_text text = {0};
    add_mpoly(&text, f, plainly, symbols);
    return alice_text_take(&text);
}

char *alice_print_mpoly(const fmpz_mpoly_t f, const alice_symbols *symbols)
{
    return mpoly_str(f, false, symbols);
}

char *alice_print_plainly(const fmpz_mpoly_t f, const alice_symbols *symbols)
{
    return mpoly_str(f, true, symbols);
}

char *alice_print_poly(const fmpz_poly_t f, const char *symbol)
{
    alice_symbols symbols;
    fmpz_mpoly_t sparse;
    alice_symbols_init(&symbols);
    alice_symbols_add(&symbols, symbol);
    fmpz_mpoly_init(sparse, symbols.ring);
    fmpz_mpoly_set_fmpz_poly(sparse, f, 0, symbols.ring);
    char *text = alice_print_mpoly(sparse, &symbols);
    fmpz_mpoly_clear(sparse, symbols.ring);
    alice_symbols_clear(&symbols);
    return text;
}

static bool is_power_of_symbol(const fmpz_mpoly_t f, const fmpz_mpoly_ctx_t ring)
{
    return f->length == 1 && fmpz_is_one(f->coeffs) && alice_mpoly_lone_variable(f, ring) >= 0;
}

/* The product without its sign. */
static void add_product(alice_text *text, const alice_factored_t product, bool plainly,
                        const alice_symbols *symbols)
{
    bool started = !fmpz_is_pm1(product->constant) || product->num == 0;
    if (started) {
        fmpz_t size;
        fmpz_init(size);
        fmpz_abs(size, product->constant);
        alice_text_add_fmpz(text, size);
        fmpz_clear(size);
    }
    for (slong i = 0; i < product->num; i++, started = true) {
        const fmpz_mpoly_struct *factor = product->poly + i;
        slong exponent = fmpz_get_si(product->exp + i);
        bool bare = exponent == 1 ? factor->length == 1 && alice_mpoly_sign(factor) > 0
                                  : fmpz_mpoly_is_gen(factor, -1, symbols->ring);
        alice_text_add(text, started ? "*" : "");
        alice_text_add(text, bare ? "" : "(");
        add_mpoly(text, factor, plainly, symbols);
        alice_text_add(text, bare ? "" : ")");
        add_exponent(text, exponent);
    }
}

char *alice_print_quotient(const alice_factored_t num, const alice_factored_t den, bool plainly,
                           const alice_symbols *symbols)
{
    bool negative = fmpz_sgn(num->constant) * fmpz_sgn(den->constant) < 0;
    bool whole = den->num == 0 && fmpz_is_pm1(den->constant);
    if (whole && num->num == 1 && fmpz_is_pm1(num->constant) && fmpz_is_one(num->exp)) {
        fmpz_mpoly_t lone;
        fmpz_mpoly_init(lone, symbols->ring);
        fmpz_mpoly_scalar_mul_si(lone, num->poly, negative ? -1 : 1, symbols->ring);
        char *polynomial = mpoly_str(lone, plainly, symbols);
        fmpz_mpoly_clear(lone, symbols->ring);
        if (*polynomial != '-')
            return polynomial;
        flint_free(polynomial);
    }
    alice_text text = {0};
    alice_text_add(&text, negative ? "-" : "");
    add_product(&text, num, plainly, symbols);
    if (!whole) {
        bool single = den->num == 0 ||
                      (den->num == 1 && fmpz_is_pm1(den->constant) &&
                       (den->poly->length > 1 || is_power_of_symbol(den->poly, symbols->ring)));
        alice_text_add(&text, single ? "/" : "/(");
        add_product(&text, den, plainly, symbols);
        alice_text_add(&text, single ? "" : ")");
    }
    return alice_text_take(&text);
}

int alice_print_order(const fmpz_mpoly_t f, const fmpz_mpoly_t g, const fmpz_mpoly_ctx_t ring)
{
    slong higher = fmpz_mpoly_total_degree_si(f, ring) - fmpz_mpoly_total_degree_si(g, ring);
    if (higher != 0 || f->length != g->length)
        return (higher != 0 ? higher > 0 : f->length > g->length) ? 1 : -1;
    return fmpz_mpoly_cmp(g, f, ring);
}

char *alice_shorter(char *first, char *second)
{
    bool keep_first = strlen(first) <= strlen(second);
    flint_free(keep_first ? second : first);
    return keep_first ? first : second;
}

alice_status alice_check_fits_doubles(slong bits, alice_ctx_t ctx)
{
    return bits <= MAX_BITS_IN_DOUBLES
               ? ALICE_OK
               : alice_fail(ctx, ALICE_LIMIT,
                            "the stable form would have integers of %ld bits, and doubles allow %d",
                            (long)bits, MAX_BITS_IN_DOUBLES);
}
