#include "value/fraction.h"

void alice_fraction_init(alice_fraction *f, const fmpz_mpoly_ctx_t ring)
{
    fmpz_mpoly_init(f->num, ring);
    alice_factored_init(f->den);
}

void alice_fraction_clear(alice_fraction *f, const fmpz_mpoly_ctx_t ring)
{
    fmpz_mpoly_clear(f->num, ring);
    alice_factored_clear(f->den, ring);
}

void alice_fraction_set(alice_fraction *res, const alice_fraction *f, const fmpz_mpoly_ctx_t ring)
{
    fmpz_mpoly_set(res->num, f->num, ring);
    alice_factored_set(res->den, f->den, ring);
}

void alice_fraction_set_fmpq(alice_fraction *res, const fmpq_t x, const fmpz_mpoly_ctx_t ring)
{
    fmpz_mpoly_set_fmpz(res->num, fmpq_numref(x), ring);
    alice_factored_set_fmpz(res->den, fmpq_denref(x));
}

static slong find_factor(const alice_factored_t factors, const fmpz_mpoly_t base,
                         const fmpz_mpoly_ctx_t ring)
{
    for (slong i = 0; i < factors->num; i++)
        if (fmpz_mpoly_equal(factors->poly + i, base, ring))
            return i;
    return -1;
}

static slong exponent_in(const alice_factored_t factors, const fmpz_mpoly_t base,
                         const fmpz_mpoly_ctx_t ring)
{
    slong index = find_factor(factors, base, ring);
    return index < 0 ? 0 : fmpz_get_si(factors->exp + index);
}

/* res *= factors^exponent. */
static void merge(alice_factored_t res, const alice_factored_t factors, slong exponent,
                  const fmpz_mpoly_ctx_t ring)
{
    fmpz_t power;
    fmpz_init(power);
    fmpz_pow_ui(power, factors->constant, exponent);
    fmpz_mul(res->constant, res->constant, power);
    fmpz_clear(power);
    for (slong i = 0; i < factors->num && exponent > 0; i++) {
        slong more = exponent * fmpz_get_si(factors->exp + i);
        slong index = find_factor(res, factors->poly + i, ring);
        if (index < 0)
            alice_factored_append(res, factors->poly + i, more, ring);
        else
            fmpz_add_ui(res->exp + index, res->exp + index, more);
    }
}

void alice_fraction_divide(alice_fraction *f, const fmpz_mpoly_t base, slong exponent,
                           const fmpz_mpoly_ctx_t ring)
{
    alice_factored_t factors;
    alice_factored_init(factors);
    alice_factor(factors, base, ring);
    merge(f->den, factors, exponent, ring);
    alice_factored_clear(factors, ring);
    if (fmpz_sgn(f->den->constant) < 0) {
        fmpz_neg(f->den->constant, f->den->constant);
        fmpz_mpoly_neg(f->num, f->num, ring);
    }
}

/* lcm(have, want) / have. */
static void shortfall(alice_factored_t res, const alice_factored_t have,
                      const alice_factored_t want, const fmpz_mpoly_ctx_t ring)
{
    alice_factored_one(res);
    fmpz_gcd(res->constant, have->constant, want->constant);
    fmpz_divexact(res->constant, want->constant, res->constant);
    for (slong i = 0; i < want->num; i++) {
        slong lacking = fmpz_get_si(want->exp + i) - exponent_in(have, want->poly + i, ring);
        if (lacking > 0)
            alice_factored_append(res, want->poly + i, lacking, ring);
    }
}

void alice_fraction_add(alice_fraction *f, const alice_fraction *g, const fmpz_mpoly_ctx_t ring)
{
    alice_factored_t lacking;
    fmpz_mpoly_t other, scale;
    alice_factored_init(lacking);
    fmpz_mpoly_init(other, ring);
    fmpz_mpoly_init(scale, ring);
    shortfall(lacking, g->den, f->den, ring);
    alice_expand(scale, lacking, ring);
    fmpz_mpoly_mul(other, g->num, scale, ring);
    shortfall(lacking, f->den, g->den, ring);
    alice_expand(scale, lacking, ring);
    fmpz_mpoly_mul(f->num, f->num, scale, ring);
    fmpz_mpoly_add(f->num, f->num, other, ring);
    merge(f->den, lacking, 1, ring);
    alice_factored_clear(lacking, ring);
    fmpz_mpoly_clear(other, ring);
    fmpz_mpoly_clear(scale, ring);
}

void alice_fraction_mul(alice_fraction *f, const alice_fraction *g, const fmpz_mpoly_ctx_t ring)
{
    fmpz_mpoly_mul(f->num, f->num, g->num, ring);
    merge(f->den, g->den, 1, ring);
}

/* The value at a fixed integer point. A divisor's value divides it, which rules out nearly every
 * factor without a polynomial division. The coordinates are too small to need clearing. */
static void fingerprint(fmpz_t res, const fmpz_mpoly_t f, const fmpz_mpoly_ctx_t ring)
{
    fmpz coordinates[ALICE_MAX_SYMBOLS], *point[ALICE_MAX_SYMBOLS];
    for (slong i = 0; i < fmpz_mpoly_ctx_nvars(ring); i++) {
        fmpz_init_set_ui(coordinates + i, 1009 + 210 * i * i);
        point[i] = coordinates + i;
    }
    fmpz_mpoly_evaluate_all_fmpz(res, f, point, ring);
}

/* Divides `num` by the factor as often as it can, up to `most` times, and says how often. `whole`
 * is a multiple of the fingerprint of any factor of `num`. */
static slong cancel(fmpz_mpoly_t num, fmpz_t whole, const fmpz_mpoly_t factor, slong most,
                    const fmpz_mpoly_ctx_t ring)
{
    fmpz_t part;
    fmpz_mpoly_t power, quotient;
    fmpz_init(part);
    fmpz_mpoly_init(power, ring);
    fmpz_mpoly_init(quotient, ring);
    fingerprint(part, factor, ring);
    if (fmpz_is_zero(part))
        fmpz_one(part);
    slong times = 0;
    for (; times < most && fmpz_divisible(whole, part); times++)
        fmpz_divexact(whole, whole, part);
    for (; times > 0; times--, fmpz_mul(whole, whole, part)) {
        fmpz_mpoly_pow_ui(power, factor, times, ring);
        if (fmpz_mpoly_divides(quotient, num, power, ring)) {
            fmpz_mpoly_swap(num, quotient, ring);
            break;
        }
    }
    fmpz_clear(part);
    fmpz_mpoly_clear(power, ring);
    fmpz_mpoly_clear(quotient, ring);
    return times;
}

void alice_fraction_reduce(alice_fraction *f, const fmpz_mpoly_ctx_t ring)
{
    if (fmpz_mpoly_is_zero(f->num, ring)) {
        alice_factored_one(f->den);
        return;
    }
    fmpz_t whole, part;
    fmpz_init(whole);
    fmpz_init(part);
    if (f->den->num > 0)
        fingerprint(whole, f->num, ring);
    slong kept = 0;
    for (slong i = 0; i < f->den->num; i++) {
        fmpz *exponent = f->den->exp + i;
        fmpz_sub_ui(exponent, exponent,
                    cancel(f->num, whole, f->den->poly + i, fmpz_get_si(exponent), ring));
        if (!fmpz_is_zero(exponent)) {
            fmpz_mpoly_swap(f->den->poly + kept, f->den->poly + i, ring);
            fmpz_swap(f->den->exp + kept++, exponent);
        }
    }
    f->den->num = kept;

    fmpz_set(part, f->den->constant);
    for (slong i = 0; i < f->num->length && !fmpz_is_one(part); i++)
        fmpz_gcd(part, part, f->num->coeffs + i);
    fmpz_mpoly_scalar_divexact_fmpz(f->num, f->num, part, ring);
    fmpz_divexact(f->den->constant, f->den->constant, part);
    fmpz_clear(whole);
    fmpz_clear(part);
}

bool alice_fraction_same_poles(const alice_fraction *f, const alice_fraction *g,
                               const fmpz_mpoly_ctx_t ring)
{
    for (slong i = 0; i < f->den->num; i++)
        if (find_factor(g->den, f->den->poly + i, ring) < 0)
            return false;
    return f->den->num == g->den->num;
}
