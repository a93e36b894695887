#include "value/power_sum.h"

#include "base/memory.h"

enum {
    FEW_PRIMES = 16
};

typedef struct {
    ulong prime, exponent;
} prime_power;

/* The primes descend. */
typedef struct {
    fmpz_t num;
    prime_power *den;
    slong length;
} fraction;

static int by_prime(const void *left, const void *right)
{
    const prime_power *x = left, *y = right;
    return (x->prime < y->prime) - (x->prime > y->prime);
}

/* Fractions that share their largest primes adjoin, so that most primes stay out of most sums. */
static int by_largest_primes(const void *left, const void *right)
{
    const fraction *x = left, *y = right;
    for (slong i = 0; i < x->length && i < y->length; i++)
        if (x->den[i].prime != y->den[i].prime)
            return by_prime(x->den + i, y->den + i);
    return (x->length > y->length) - (x->length < y->length);
}

static void expand(fmpz_t res, const prime_power *powers, slong length)
{
    if (length <= 1) {
        fmpz_set_ui(res, length ? powers->prime : 1);
        fmpz_pow_ui(res, res, length ? powers->exponent : 0);
        return;
    }
    fmpz_t rest;
    fmpz_init(rest);
    expand(res, powers, length / 2);
    expand(rest, powers + length / 2, length - length / 2);
    fmpz_mul(res, res, rest);
    fmpz_clear(rest);
}

/* f += g, leaving g as 0. */
static void absorb(fraction *f, fraction *g)
{
    slong most = f->length + g->length, length = 0, f_count = 0, g_count = 0;
    prime_power *common = alice_array(most, sizeof *common);
    prime_power *f_lacks = alice_array(2 * most, sizeof *f_lacks), *g_lacks = f_lacks + most;
    for (slong i = 0, j = 0; i < f->length || j < g->length;) {
        ulong f_prime = i < f->length ? f->den[i].prime : 0;
        ulong g_prime = j < g->length ? g->den[j].prime : 0, prime = FLINT_MAX(f_prime, g_prime);
        ulong in_f = f_prime == prime ? f->den[i++].exponent : 0;
        ulong in_g = g_prime == prime ? g->den[j++].exponent : 0;
        common[length++] = (prime_power){prime, FLINT_MAX(in_f, in_g)};
        if (in_f < in_g)
            f_lacks[f_count++] = (prime_power){prime, in_g - in_f};
        else if (in_g < in_f)
            g_lacks[g_count++] = (prime_power){prime, in_f - in_g};
    }
    fmpz_t scale;
    fmpz_init(scale);
    expand(scale, f_lacks, f_count);
    fmpz_mul(f->num, f->num, scale);
    expand(scale, g_lacks, g_count);
    fmpz_addmul(f->num, g->num, scale);
    fmpz_clear(scale);
    flint_free(f_lacks);
    flint_free(f->den);
    f->den = common;
    f->length = length;
    fmpz_zero(g->num);
}

static void cancel(fmpz_t num, prime_power *den)
{
    fmpz_t prime;
    fmpz_init_set_ui(prime, den->prime);
    ulong removed = fmpz_is_zero(num) ? den->exponent : (ulong)fmpz_remove(num, num, prime);
    if (removed > den->exponent) {
        fmpz_pow_ui(prime, prime, removed - den->exponent);
        fmpz_mul(num, num, prime);
    }
    den->exponent -= FLINT_MIN(removed, den->exponent);
    fmpz_clear(prime);
}

/* `residue` is the numerator modulo these primes. It is cut down for each half of them in turn. */
static void cancel_all(fmpz_t num, const fmpz_t residue, prime_power *den, slong length)
{
    if (length <= FEW_PRIMES) {
        for (slong i = 0; i < length; i++)
            if (fmpz_fdiv_ui(residue, den[i].prime) == 0)
                cancel(num, den + i);
        return;
    }
    const slong ends[] = {0, length / 2, length};
    prime_power *primes = alice_array(length, sizeof *primes);
    for (slong i = 0; i < length; i++)
        primes[i] = (prime_power){den[i].prime, 1};
    fmpz_t shorter;
    fmpz_init(shorter);
    for (int half = 0; half < 2; half++) {
        expand(shorter, primes + ends[half], ends[half + 1] - ends[half]);
        fmpz_mod(shorter, residue, shorter);
        cancel_all(num, shorter, den + ends[half], ends[half + 1] - ends[half]);
    }
    fmpz_clear(shorter);
    flint_free(primes);
}

static void fraction_init(fraction *f, const fmpz_t num, alice_pole den)
{
    n_factor_t factors;
    n_factor_init(&factors);
    if (den.base > 1)
        n_factor(&factors, den.base, 1);
    fmpz_init_set(f->num, num);
    f->length = factors.num;
    f->den = alice_array(f->length, sizeof *f->den);
    for (slong i = 0; i < f->length; i++)
        f->den[i] = (prime_power){factors.p[i], factors.exp[i] * den.exponent};
    qsort(f->den, f->length, sizeof *f->den, by_prime);
    cancel_all(f->num, num, f->den, f->length);
}

static void set_reduced(alice_value_t res, fraction *f)
{
    fmpq_t sum;
    fmpq_init(sum);
    fmpz_set(fmpq_numref(sum), f->num);
    cancel_all(fmpq_numref(sum), f->num, f->den, f->length);
    expand(fmpq_denref(sum), f->den, f->length);
    alice_value_set_fmpq(res, sum);
    fmpq_clear(sum);
}

alice_status alice_power_sum(alice_value_t res, const fmpz *nums, const alice_pole *dens,
                             slong length, alice_ctx_t ctx)
{
    fraction *sums = alice_array(length, sizeof *sums);
    for (slong i = 0; i < length; i++)
        fraction_init(sums + i, nums + i, dens[i]);
    qsort(sums, length, sizeof *sums, by_largest_primes);
    alice_status status = ALICE_OK;
    for (slong gap = 1; gap < length; gap *= 2)
        for (slong i = 0; i + gap < length && status == ALICE_OK; i += 2 * gap) {
            absorb(sums + i, sums + i + gap);
            status = alice_progress(ctx, "adding fractions", -1);
        }
    if (status == ALICE_OK)
        set_reduced(res, sums);
    for (slong i = 0; i < length; i++) {
        fmpz_clear(sums[i].num);
        flint_free(sums[i].den);
    }
    flint_free(sums);
    return status;
}
