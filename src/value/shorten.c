#include "value/shorten.h"

#include "base/memory.h"
#include "value/print.h"

enum {
    MAX_REWRITTEN_TERMS = 500, /* a longer polynomial is no use in print however it is written */
    MAX_SHIFTED_TERMS = 60,
    FEW_TERMS = 6,
    MAX_SHIFT = 2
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

/* Whether it has the form x - c, which reads better as c - x when x is a probability. */
static bool is_complement(const fmpz_mpoly_t f, const fmpz_mpoly_ctx_t ring)
{
    return f->length == 2 && fmpz_mpoly_total_degree_si(f, ring) == 1 && fmpz_is_one(f->coeffs) &&
           fmpz_equal_si(f->coeffs + 1, -1) && alice_mpoly_lone_variable(f, ring) >= 0;
}

static void sort_factors(alice_factored_t product, const fmpz_mpoly_ctx_t ring)
{
    for (slong i = 1; i < product->num; i++)
        for (slong j = i;
             j > 0 && alice_print_order(product->poly + j, product->poly + j - 1, ring) < 0; j--) {
            fmpz_mpoly_swap(product->poly + j, product->poly + j - 1, ring);
            fmpz_swap(product->exp + j, product->exp + j - 1);
        }
}

/* Shortens each factor, gives it a positive first term, and puts the simplest first. */
static void tidy(alice_factored_t product, bool factored, const alice_symbols *symbols)
{
    const fmpz_mpoly_ctx_struct *ring = symbols->ring;
    for (slong i = 0; i < product->num; i++) {
        shorten(product->poly + i, symbols);
        if (alice_mpoly_sign(product->poly + i) < 0)
            alice_negate_factor(product, i, ring);
    }
    sort_factors(product, ring);
    for (slong i = 0; factored && i < product->num; i++)
        if (is_complement(product->poly + i, ring))
            alice_negate_factor(product, i, ring);
}

static void as_one_factor(alice_factored_t res, const fmpz_mpoly_t f, const fmpz_mpoly_ctx_t ring)
{
    alice_factored_one(res);
    if (fmpz_mpoly_is_fmpz(f, ring))
        fmpz_mpoly_get_fmpz(res->constant, f, ring);
    else
        alice_factored_append(res, f, 1, ring);
}

char *alice_fraction_str(const alice_fraction *f, bool factored, const alice_symbols *symbols)
{
    const fmpz_mpoly_ctx_struct *ring = symbols->ring;
    alice_factored_t parts[2];
    alice_factored_init(parts[0]);
    alice_factored_init(parts[1]);
    if (factored) {
        alice_factor(parts[0], f->num, ring);
        alice_factored_set(parts[1], f->den, ring);
    } else {
        fmpz_mpoly_t den;
        fmpz_mpoly_init(den, ring);
        alice_expand(den, f->den, ring);
        as_one_factor(parts[0], f->num, ring);
        as_one_factor(parts[1], den, ring);
        fmpz_mpoly_clear(den, ring);
    }
    tidy(parts[0], factored, symbols);
    tidy(parts[1], factored, symbols);
    char *text = alice_print_quotient(parts[0], parts[1], false, symbols);
    alice_factored_clear(parts[0], ring);
    alice_factored_clear(parts[1], ring);
    return text;
}

/* Makes f homogeneous if its coefficients then have one sign, and says whether they have. */
static bool give_one_sign(fmpz_mpoly_t f, const alice_symbols *symbols)
{
    fmpz_mpoly_t even, next;
    fmpz_mpoly_init(even, symbols->ring);
    fmpz_mpoly_init(next, symbols->ring);
    fmpz_mpoly_set(even, f, symbols->ring);
    for (slong last = 0; last < symbols->count && !alice_mpoly_has_one_sign(even); last++)
        if (alice_symbols_is_eliminated(symbols, last)) {
            homogenise(next, even, last, symbols);
            fmpz_mpoly_swap(even, next, symbols->ring);
        }
    bool done = alice_mpoly_has_one_sign(even);
    if (done)
        fmpz_mpoly_swap(f, even, symbols->ring);
    fmpz_mpoly_clear(even, symbols->ring);
    fmpz_mpoly_clear(next, symbols->ring);
    return done;
}

/* A linear factor becomes p1+p2 rather than 1-p3, as in the sums. */
static void prefer_sums(alice_factored_t product, const alice_symbols *symbols)
{
    for (slong i = 0; i < product->num; i++) {
        fmpz_mpoly_struct *f = product->poly + i;
        if (fmpz_mpoly_total_degree_si(f, symbols->ring) != 1 || !give_one_sign(f, symbols))
            shorten(f, symbols);
        if (alice_mpoly_sign(f) < 0)
            alice_negate_factor(product, i, symbols->ring);
    }
    sort_factors(product, symbols->ring);
}

static char *plain_str(const alice_fraction *f, bool factored, const fmpq *inside,
                       const alice_symbols *symbols)
{
    const fmpz_mpoly_ctx_struct *ring = symbols->ring;
    alice_factored_t num, den;
    alice_factored_init(num);
    alice_factored_init(den);
    (factored ? alice_factor : as_one_factor)(num, f->num, ring);
    alice_factored_set(den, f->den, ring);
    prefer_sums(num, symbols);
    prefer_sums(den, symbols);
    alice_orient(den, inside, symbols);
    for (slong i = 0; i < num->num; i++)
        if (is_complement(num->poly + i, ring))
            alice_negate_factor(num, i, ring);
    for (slong i = num->num - 1; i >= 0 && fmpz_sgn(num->constant) != fmpz_sgn(den->constant); i--)
        if (fmpz_is_odd(num->exp + i) && alice_mpoly_sign(num->poly + i) > 0 &&
            fmpz_sgn(num->poly[i].coeffs + num->poly[i].length - 1) < 0)
            alice_negate_factor(num, i, ring);
    char *text = alice_print_quotient(num, den, true, symbols);
    alice_factored_clear(num, ring);
    alice_factored_clear(den, ring);
    return text;
}

/* Whether it vanishes where a symbol is 0 or all are 1, as a power of p or of 1-p does. */
static bool looks_like_power(const fmpz_mpoly_t f, const alice_symbols *symbols)
{
    fmpz_t sum;
    fmpz_mpoly_t common;
    fmpz_init(sum);
    fmpz_mpoly_init(common, symbols->ring);
    _fmpz_vec_sum(sum, f->coeffs, f->length);
    fmpz_mpoly_term_content(common, f, symbols->ring);
    bool vanishes = fmpz_is_zero(sum) || !fmpz_mpoly_is_fmpz(common, symbols->ring);
    fmpz_clear(sum);
    fmpz_mpoly_clear(common, symbols->ring);
    return vanishes;
}

/* f less an integer, and the integer; or NULL if that does not promise to be shorter. */
static char *shifted_str(const alice_fraction *f, slong shift, const fmpq *inside,
                         const alice_symbols *symbols)
{
    alice_fraction rest;
    alice_fraction_init(&rest, symbols->ring);
    fmpz_mpoly_set_si(rest.num, -shift, symbols->ring);
    alice_fraction_add(&rest, f, symbols->ring);
    alice_fraction_reduce(&rest, symbols->ring);
    alice_text text = {0};
    if (looks_like_power(rest.num, symbols) || (f->den->num > 0 && f->num->length <= FEW_TERMS)) {
        char *fraction = plain_str(&rest, true, inside, symbols);
        if (*fraction == '-' && shift > 0)
            alice_text_printf(&text, "%ld%s", (long)shift, fraction);
        else
            alice_text_printf(&text, "%s%+ld", fraction, (long)shift);
        flint_free(fraction);
    }
    alice_fraction_clear(&rest, symbols->ring);
    return text.chars;
}

char *alice_fraction_short_str(const alice_fraction *f, bool may_factor, const fmpq *inside,
                               const alice_symbols *symbols)
{
    char *text = plain_str(f, may_factor, inside, symbols);
    if (!may_factor || f->num->length > MAX_SHIFTED_TERMS)
        return text;
    size_t length = strlen(text);
    /* A product reads better than a sum, unless the sum is clearly shorter. */
    for (slong shift = -MAX_SHIFT; shift <= MAX_SHIFT; shift++) {
        char *other =
            shift ? shifted_str(f, shift, inside, symbols) : plain_str(f, false, inside, symbols);
        if (other && 4 * strlen(other) < 3 * length)
            text = alice_shorter(text, other);
        else
            flint_free(other);
    }
    return text;
}

alice_status alice_fraction_stable_str(char **res, const alice_fraction *f,
                                       const alice_symbols *symbols, alice_ctx_t ctx)
{
    /* A lone symbol gets its complement as a second. */
    alice_symbols paired;
    alice_symbols_init(&paired);
    alice_symbols_set(&paired, symbols);
    char complement[2 * ALICE_MAX_SYMBOL_LENGTH];
    if (symbols->count == 1 && snprintf(complement, sizeof complement, "(1-%s)", *symbols->name) <=
                                   ALICE_MAX_SYMBOL_LENGTH) {
        alice_symbols_add(&paired, complement);
        paired.group[0] = paired.group[1] = 1;
    }
    slong images[ALICE_MAX_SYMBOLS], bits = 0;
    for (slong i = 0; i < symbols->count; i++)
        images[i] = i;
    alice_factored_t num, parts[2];
    fmpz_mpoly_t moved;
    fmpz_mpoly_init(moved, paired.ring);
    alice_factored_init(num);
    alice_factor(num, f->num, symbols->ring);
    bool stable = true;
    for (int side = 0; side < 2; side++) {
        const alice_factored_struct *from = side ? f->den : num;
        alice_factored_init(parts[side]);
        fmpz_set(parts[side]->constant, from->constant);
        slong size = (slong)fmpz_bits(from->constant);
        for (slong i = 0; i < from->num && stable; i++) {
            fmpz_mpoly_compose_fmpz_mpoly_gen(moved, from->poly + i, images, symbols->ring,
                                              paired.ring);
            slong degree = fmpz_mpoly_total_degree_si(moved, paired.ring);
            stable = give_one_sign(moved, &paired) || degree == 1;
            alice_factored_append(parts[side], moved, fmpz_get_ui(from->exp + i), paired.ring);
            if (alice_mpoly_sign(moved) < 0)
                alice_negate_factor(parts[side], i, paired.ring);
            size += FLINT_MAX(alice_mpoly_bits(moved), degree) * fmpz_get_si(from->exp + i);
        }
        bits = FLINT_MAX(bits, size);
    }
    alice_status status =
        stable ? alice_check_fits_doubles(bits, ctx)
               : alice_fail(ctx, ALICE_LIMIT, "no stable form is known for this closed form");
    if (status == ALICE_OK)
        *res = alice_print_quotient(parts[0], parts[1], true, &paired);
    alice_factored_clear(parts[0], paired.ring);
    alice_factored_clear(parts[1], paired.ring);
    alice_factored_clear(num, symbols->ring);
    fmpz_mpoly_clear(moved, paired.ring);
    alice_symbols_clear(&paired);
    return status;
}
