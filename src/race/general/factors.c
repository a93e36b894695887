#include "race/general/factors.h"

#include "poly/factor.h"
#include "value/print.h"

enum {
    MAX_FACTORED_DEGREE = 40
};

static const alice_expr *from_text(alice_algebra *al, factor_kind kind, char *text)
{
    return alice_expr_of(al, alice_algebra_factor(al, kind, text, NULL));
}

const alice_expr *alice_expr_count(alice_algebra *al, alice_count n)
{
    return alice_count_rises(&n) ? from_text(al, FACTOR_COUNT, alice_count_text(&n, al->counts))
                                 : alice_expr_si(al, n.offset);
}

/* Appends a comma unless it is the first argument. */
static void add_argument(alice_text *call, char *argument)
{
    alice_text_add(call, call->chars[call->length - 1] == '(' ? "" : ",");
    alice_text_add(call, argument);
    flint_free(argument);
}

/* binomial(a,b), or betainc(a,b,x) if there is an x. */
static const alice_expr *call(alice_algebra *al, alice_count a, alice_count b, const alice_expr *x)
{
    alice_text text = {0};
    alice_text_add(&text, x ? "betainc(" : "binomial(");
    add_argument(&text, alice_count_text(&a, al->counts));
    add_argument(&text, alice_count_text(&b, al->counts));
    if (x)
        add_argument(&text, alice_expr_text(al, x));
    alice_text_add_char(&text, ')');
    return from_text(al, x ? FACTOR_BETA : FACTOR_BINOMIAL, alice_text_take(&text));
}

const alice_expr *alice_expr_choose(alice_algebra *al, slong n, slong k)
{
    if (k == 0 || k == n)
        return al->one;
    if (k > n || !alice_algebra_spend(al, (double)FLINT_MIN(k, n - k) * log2((double)n) / 8))
        return al->zero;
    alice_expr *made = alice_expr_new(al, 0);
    fmpz_bin_uiui(fmpq_numref(made->coefficient), n, k);
    return made;
}

const alice_expr *alice_expr_binomial(alice_algebra *al, alice_count n, alice_count k)
{
    if (!alice_count_rises(&n))
        return alice_expr_choose(al, n.offset, k.offset);
    alice_count rest = alice_count_sub(n, k);
    if (!alice_count_rises(&rest))
        k = rest;
    if (alice_count_rises(&k) || k.offset > 1)
        return call(al, n, k, NULL);
    return k.offset == 0 ? al->one : alice_expr_count(al, n);
}

const alice_expr *alice_expr_rising(alice_algebra *al, alice_count n, slong k)
{
    return alice_expr_binomial(al, alice_count_plus(n, k - 1), alice_count_of(k));
}

static bool is_one(const alice_expr *x)
{
    return x->length == 0 && fmpq_is_one(x->coefficient);
}

static bool is_one_factor(const alice_expr *x)
{
    return x->length == 1 && x->parts[0].exponent == 1 && fmpq_is_one(x->coefficient);
}

const alice_expr *alice_expr_power(alice_algebra *al, const alice_expr *x, alice_count n)
{
    if (!alice_count_rises(&n))
        return alice_expr_pow(al, x, n.offset);
    if (is_one(x) || alice_expr_is_zero(x))
        return x;
    char *base = alice_expr_text(al, x), *exponent = alice_count_text(&n, al->counts);
    alice_text text = {0};
    alice_text_printf(&text, strpbrk(base, "+-*/^") ? "(%s)" : "%s", base);
    alice_text_printf(&text, strpbrk(exponent, "+-*") ? "^(%s)" : "^%s", exponent);
    flint_free(base);
    flint_free(exponent);
    bool is_new;
    alice_expr_factor *power =
        alice_algebra_factor(al, FACTOR_POWER, alice_text_take(&text), &is_new);
    if (is_new && is_one_factor(x)) {
        power->base = x->parts[0].factor;
        power->exponent = memcpy(alice_array(1, sizeof n), &n, sizeof n);
    }
    return alice_expr_of(al, power);
}

const alice_expr *alice_expr_beta(alice_algebra *al, alice_count a, alice_count b,
                                  const alice_expr *x)
{
    return is_one(x) || alice_expr_is_zero(x) ? x : call(al, a, b, x);
}

const alice_expr *alice_expr_sealed(alice_algebra *al, const alice_expr *x)
{
    if (x->length == 0 || is_one_factor(x))
        return x;
    return from_text(al, FACTOR_SEALED, alice_expr_text(al, x));
}

static const alice_expr *polynomial_factor(alice_algebra *al, const fmpz_mpoly_t f, slong exponent)
{
    return alice_expr_pow(al, from_text(al, FACTOR_CHANCE, alice_print_plainly(f, al->chances)),
                          exponent);
}

/* Makes the lowest term of each factor positive, as in 1-p, unless that leaves a minus in front. */
static void choose_signs(alice_factored_t product, const fmpz_mpoly_ctx_t ring)
{
    for (int pass = 0; pass < 2; pass++)
        for (slong i = 0; i < product->num; i++) {
            fmpz_mpoly_struct *f = product->poly + i;
            bool is_odd = fmpz_is_odd(product->exp + i);
            if (pass == 0 ? fmpz_sgn(f->coeffs + f->length - 1) > 0
                          : fmpz_sgn(product->constant) > 0 || !is_odd || f->length == 1)
                continue;
            fmpz_mpoly_neg(f, f, ring);
            if (is_odd)
                fmpz_neg(product->constant, product->constant);
        }
}

/* In one symbol, factors cancel against each other and show the zeros at the ends of the range. In
 * several, only the content is taken out. */
static void split(alice_factored_t res, const fmpz_mpoly_t f, const fmpz_mpoly_ctx_t ring)
{
    slong degree = fmpz_mpoly_total_degree_si(f, ring);
    if (degree > 1 && degree <= MAX_FACTORED_DEGREE && alice_mpoly_bits(f) < FLINT_BITS &&
        alice_mpoly_lone_variable(f, ring) >= 0) {
        alice_factor(res, f, ring);
        return;
    }
    alice_factored_one(res);
    alice_factored_append(res, f, 1, ring);
    res->num = degree > 0;
    _fmpz_vec_content(res->constant, f->coeffs, f->length);
    if (degree == 0)
        fmpz_set(res->constant, f->coeffs);
    fmpz_mpoly_scalar_divexact_fmpz(res->poly, f, res->constant, ring);
}

const alice_expr *alice_expr_polynomial(alice_algebra *al, const fmpz_mpoly_t f)
{
    const fmpz_mpoly_ctx_struct *ring = al->chances->ring;
    if (f->length == 0 || al->status != ALICE_OK)
        return al->zero;
    alice_factored_t product;
    alice_factored_init(product);
    split(product, f, ring);
    choose_signs(product, ring);
    alice_expr *constant = alice_expr_new(al, 0);
    fmpz_set(fmpq_numref(constant->coefficient), product->constant);
    const alice_expr *made = constant;
    for (slong i = 0; i < product->num; i++)
        made = alice_expr_mul(
            al, made, polynomial_factor(al, product->poly + i, fmpz_get_si(product->exp + i)));
    alice_factored_clear(product, ring);
    return made;
}
