#include "value/shorten.h"

#include "base/memory.h"
#include "value/print.h"

enum {
    MAX_REWRITTEN_TERMS = 500, /* a longer polynomial is no use in print however it is written */
    MAX_SHIFTED_TERMS = 60,
    MAX_SHIFT = 2,
    ONE_LINE = 70
};

static size_t printed_length(const fmpz_mpoly_t f, const alice_symbols *symbols)
{
    char *text = alice_print_mpoly(f, symbols);
    size_t length = strlen(text);
    flint_free(text);
    return length;
}

static void eliminate(fmpz_mpoly_t res, const fmpz_mpoly_t f, slong symbol,
                      const alice_symbols *symbols)
{
    fmpz_mpoly_struct *images = alice_mpoly_vec_init(symbols->count, symbols->ring);
    for (slong i = 0; i < symbols->count; i++)
        fmpz_mpoly_gen(images + i, i, symbols->ring);
    alice_symbols_complement(images + symbol, symbols, symbol);
    alice_mpoly_compose(res, f, images, symbols->ring, symbols->ring);
    alice_mpoly_vec_clear(images, symbols->count, symbols->ring);
}

static slong degree_in_group(const fmpz_mpoly_t f, slong term, int group,
                             const alice_symbols *symbols)
{
    slong exponents[ALICE_MAX_SYMBOLS], degree = 0;
    fmpz_mpoly_get_term_exp_si(exponents, f, term, symbols->ring);
    for (slong i = 0; i < symbols->count; i++)
        degree += symbols->group[i] == group ? exponents[i] : 0;
    return degree;
}

/* Raises every term to the same degree in the group of `last`, by powers of the group's sum. */
static void homogenise(fmpz_mpoly_t res, const fmpz_mpoly_t f, slong last,
                       const alice_symbols *symbols)
{
    const fmpz_mpoly_ctx_struct *ring = symbols->ring;
    fmpz_mpoly_t sum, term;
    fmpz_mpoly_init(sum, ring);
    fmpz_mpoly_init(term, ring);
    alice_symbols_complement(term, symbols, last);
    fmpz_mpoly_gen(sum, last, ring);
    fmpz_mpoly_sub(sum, sum, term, ring);
    fmpz_mpoly_add_ui(sum, sum, 1, ring);
    fmpz_mpoly_zero(res, ring);
    for (slong degree = 0, left = f->length; left > 0; degree++) {
        fmpz_mpoly_mul(res, res, sum, ring);
        for (slong i = 0; i < f->length; i++)
            if (degree_in_group(f, i, symbols->group[last], symbols) == degree) {
                fmpz_mpoly_get_term(term, f, i, ring);
                fmpz_mpoly_add(res, res, term, ring);
                left--;
            }
    }
    fmpz_mpoly_clear(sum, ring);
    fmpz_mpoly_clear(term, ring);
}

/* Rewriting may fill in every monomial of the degree. */
static bool can_rewrite(const fmpz_mpoly_t f, const alice_symbols *symbols)
{
    double monomials = 1, degree = (double)fmpz_mpoly_total_degree_si(f, symbols->ring);
    for (slong i = alice_symbols_free(symbols); i > 0; i--)
        monomials *= (degree + (double)i) / (double)i;
    return f->length <= MAX_REWRITTEN_TERMS && monomials <= 200 * MAX_REWRITTEN_TERMS;
}

/* Replaces f by the shortest polynomial found that equals it where each group sums to 1. */
static void shorten(fmpz_mpoly_t f, const alice_symbols *symbols)
{
    const fmpz_mpoly_ctx_struct *ring = symbols->ring;
    fmpz_mpoly_t start, candidate;
    fmpz_mpoly_init(start, ring);
    fmpz_mpoly_init(candidate, ring);
    for (slong last = 0; last < symbols->count; last++) {
        if (!alice_symbols_is_eliminated(symbols, last) || !can_rewrite(f, symbols))
            continue;
        fmpz_mpoly_set(start, f, ring);
        size_t shortest = printed_length(f, symbols);
        for (slong i = last; i >= 0; i--) {
            if (symbols->group[i] != symbols->group[last])
                continue;
            (i == last ? homogenise : eliminate)(candidate, start, i, symbols);
            size_t length = printed_length(candidate, symbols);
            if (length < shortest) {
                shortest = length;
                fmpz_mpoly_swap(f, candidate, ring);
            }
        }
    }
    fmpz_mpoly_clear(start, ring);
    fmpz_mpoly_clear(candidate, ring);
}

static void negate_factor(fmpz_mpoly_factor_t product, slong index, const fmpz_mpoly_ctx_t ring)
{
    fmpz_mpoly_neg(product->poly + index, product->poly + index, ring);
    if (fmpz_is_odd(product->exp + index))
        fmpz_neg(product->constant, product->constant);
}

static bool prints_before(const fmpz_mpoly_t f, const fmpz_mpoly_t g, const fmpz_mpoly_ctx_t ring)
{
    slong lower = fmpz_mpoly_total_degree_si(g, ring) - fmpz_mpoly_total_degree_si(f, ring);
    if (lower != 0 || f->length != g->length)
        return lower != 0 ? lower > 0 : f->length < g->length;
    return fmpz_mpoly_cmp(f, g, ring) > 0;
}

/* Whether it has the form x - c, which reads better as c - x when x is a probability. */
static bool is_complement(const fmpz_mpoly_t f, const fmpz_mpoly_ctx_t ring)
{
    return f->length == 2 && fmpz_mpoly_total_degree_si(f, ring) == 1 && fmpz_is_one(f->coeffs) &&
           fmpz_equal_si(f->coeffs + 1, -1) && alice_mpoly_lone_variable(f, ring) >= 0;
}

/* Shortens each factor, gives it a positive first term, and puts the simplest first. */
static void tidy(fmpz_mpoly_factor_t product, const alice_symbols *symbols)
{
    const fmpz_mpoly_ctx_struct *ring = symbols->ring;
    for (slong i = 0; i < product->num; i++) {
        shorten(product->poly + i, symbols);
        if (alice_mpoly_sign(product->poly + i) < 0)
            negate_factor(product, i, ring);
    }
    for (slong i = 1; i < product->num; i++)
        for (slong j = i; j > 0 && prints_before(product->poly + j, product->poly + j - 1, ring);
             j--) {
            fmpz_mpoly_swap(product->poly + j, product->poly + j - 1, ring);
            fmpz_swap(product->exp + j, product->exp + j - 1);
        }
}

static void as_one_factor(fmpz_mpoly_factor_t res, const fmpz_mpoly_t f,
                          const fmpz_mpoly_ctx_t ring)
{
    fmpz_mpoly_factor_one(res, ring);
    if (fmpz_mpoly_is_fmpz(f, ring))
        fmpz_mpoly_get_fmpz(res->constant, f, ring);
    else
        fmpz_mpoly_factor_append_ui(res, f, 1, ring);
}

static char *fraction_str(const alice_fraction *f, bool factored, const alice_symbols *symbols)
{
    const fmpz_mpoly_ctx_struct *ring = symbols->ring;
    fmpz_mpoly_factor_t parts[2];
    fmpz_mpoly_factor_init(parts[0], ring);
    fmpz_mpoly_factor_init(parts[1], ring);
    if (factored) {
        alice_factor(parts[0], f->num, ring);
        fmpz_mpoly_factor_set(parts[1], f->den, ring);
    } else {
        fmpz_mpoly_t den;
        fmpz_mpoly_init(den, ring);
        alice_expand(den, f->den, ring);
        as_one_factor(parts[0], f->num, ring);
        as_one_factor(parts[1], den, ring);
        fmpz_mpoly_clear(den, ring);
    }
    for (int side = 0; side < 2; side++) {
        tidy(parts[side], symbols);
        for (slong i = 0; factored && i < parts[side]->num; i++)
            if (is_complement(parts[side]->poly + i, ring))
                negate_factor(parts[side], i, ring);
    }
    char *text = alice_print_quotient(parts[0], parts[1], symbols);
    fmpz_mpoly_factor_clear(parts[0], ring);
    fmpz_mpoly_factor_clear(parts[1], ring);
    return text;
}

/* Frees the longer, or the second if they tie. */
static char *shorter(char *first, char *second)
{
    bool keep_first = strlen(first) <= strlen(second);
    flint_free(keep_first ? second : first);
    return keep_first ? first : second;
}

static void add_integer(alice_fraction *f, slong n, const fmpz_mpoly_ctx_t ring)
{
    alice_fraction integer;
    alice_fraction_init(&integer, ring);
    fmpz_mpoly_set_si(integer.num, n, ring);
    alice_fraction_add(f, &integer, ring);
    alice_fraction_reduce(f, ring);
    alice_fraction_clear(&integer, ring);
}

/* Prints f less a small integer, which is chosen to make it short and added to `rest`. */
static char *shifted_str(alice_fraction *rest, const alice_fraction *f,
                         const alice_symbols *symbols)
{
    char *best = fraction_str(f, true, symbols);
    slong best_shift = 0;
    alice_fraction shifted;
    alice_fraction_init(&shifted, symbols->ring);
    for (slong shift = -MAX_SHIFT; shift <= MAX_SHIFT; shift++) {
        if (shift == 0)
            continue;
        alice_fraction_set(&shifted, f, symbols->ring);
        add_integer(&shifted, -shift, symbols->ring);
        char *text = fraction_str(&shifted, true, symbols);
        if (strlen(text) < strlen(best))
            best_shift = shift;
        best = shorter(best, text);
    }
    add_integer(rest, best_shift, symbols->ring);
    alice_fraction_clear(&shifted, symbols->ring);
    return best;
}

static char *polynomial_str(alice_fraction *f, const alice_symbols *symbols)
{
    char *factored = fraction_str(f, true, symbols);
    if (!fmpz_is_one(f->den->constant))
        return factored;
    shorten(f->num, symbols);
    return shorter(alice_print_mpoly(f->num, symbols), factored);
}

static int by_denominator(const void *left, const void *right)
{
    const char *x = *(char *const *)left, *y = *(char *const *)right;
    int order = strcmp(strrchr(x, '/'), strrchr(y, '/'));
    return order != 0 ? order : strcmp(x, y);
}

/* Positive terms come first. */
static char *sum_str(const alice_fraction *parts, slong count, const alice_symbols *symbols)
{
    char **terms = alice_array(count + 1, sizeof *terms);
    slong length = 0;
    alice_fraction polynomial;
    alice_fraction_init(&polynomial, symbols->ring);
    for (slong i = 0; i < count; i++)
        if (parts[i].den->num > 0)
            terms[length++] = shifted_str(&polynomial, parts + i, symbols);
        else
            alice_fraction_add(&polynomial, parts + i, symbols->ring);
    qsort(terms, length, sizeof *terms, by_denominator);
    alice_fraction_reduce(&polynomial, symbols->ring);
    if (polynomial.num->length > 0)
        terms[length++] = polynomial_str(&polynomial, symbols);
    alice_text text = {0};
    for (int negative = 0; negative < 2; negative++)
        for (slong i = 0; i < length; i++)
            if ((terms[i][0] == '-') == negative) {
                alice_text_add(&text, text.length > 0 && !negative ? "+" : "");
                alice_text_add(&text, terms[i]);
            }
    for (slong i = 0; i < length; i++)
        flint_free(terms[i]);
    flint_free(terms);
    alice_fraction_clear(&polynomial, symbols->ring);
    return alice_text_take(&text);
}

/* One fraction reads better than a sum, unless the sum is clearly shorter. */
static char *prefer_fraction(char *fraction, char *sum)
{
    if (4 * strlen(sum) < 3 * strlen(fraction))
        return shorter(fraction, sum);
    flint_free(sum);
    return fraction;
}

char *alice_closed_form_str(const alice_closed_form *form, alice_style style)
{
    const alice_symbols *symbols = &form->symbols;
    char *text = fraction_str(&form->whole, style != ALICE_EXPANDED, symbols);
    bool short_enough = symbols->count == 1 && strlen(text) <= ONE_LINE;
    if (style != ALICE_SHORTEST || form->part_count == 0 || short_enough)
        return text;
    char *sum = sum_str(form->parts, form->part_count, symbols);
    if (form->whole.num->length <= MAX_SHIFTED_TERMS) {
        text = shorter(text, fraction_str(&form->whole, false, symbols));
        sum = shorter(sum, sum_str(&form->whole, 1, symbols));
    }
    return prefer_fraction(text, sum);
}
