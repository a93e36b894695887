#include "poly/fourier.h"

#include "base/memory.h"

slong alice_fourier_length(slong terms)
{
    return WORD(1) << FLINT_BIT_COUNT(terms - 1);
}

ulong alice_fourier_prime_after(ulong last, slong length)
{
    ulong candidate = last ? last + 2 * length : (UWORD(1) << ALICE_FOURIER_PRIME_BITS) + 1;
    while (!n_is_prime(candidate))
        candidate += 2 * length;
    return candidate;
}

void alice_fourier_primes(ulong *res, slong count, slong length)
{
    for (slong i = 0; i < count; i++)
        res[i] = alice_fourier_prime_after(i > 0 ? res[i - 1] : 0, length);
}

/* The quotient is value 2^FLINT_BITS / prime, rounded down. */
static inline alice_multiplier multiplier(ulong value, nmod_t mod)
{
    ulong quotient, remainder;
    udiv_qrnnd_preinv(quotient, remainder, value << mod.norm, UWORD(0), mod.n << mod.norm,
                      mod.ninv);
    (void)remainder;
    return (alice_multiplier){value, quotient};
}

/* For x below twice the modulus. Random residues would defeat a branch. */
static inline ulong reduced(ulong x, ulong modulus)
{
    return FLINT_MIN(x, x - modulus);
}

/* Shoup's product, for any word x. It is below twice the prime. */
static inline ulong times(ulong x, alice_multiplier factor, ulong prime)
{
    ulong high, low;
    umul_ppmm(high, low, x, factor.quotient);
    (void)low;
    return x * factor.value - high * prime;
}

static void set_roots(alice_fourier *plan)
{
    const nmod_t mod = plan->mod;
    slong half = plan->length / 2;
    ulong nonresidue = 2;
    while (n_jacobi((slong)nonresidue, mod.n) != -1)
        nonresidue++;
    ulong root = nmod_pow_ui(nonresidue, (mod.n - 1) / plan->length, mod), power = 1;
    for (slong i = 0; i < half; i++, power = nmod_mul(power, root, mod))
        plan->roots[half + i] = multiplier(power, mod);
    for (slong i = half - 1; i > 0; i--)
        plan->roots[i] = plan->roots[2 * i];
}

void alice_fourier_init(alice_fourier *plan, ulong prime, slong length)
{
    nmod_init(&plan->mod, prime);
    plan->length = length;
    plan->roots = alice_array(2 * length + 1, sizeof *plan->roots);
    plan->factorials = plan->roots + length;
    plan->inverse_factorials = alice_array(length + 1, sizeof *plan->inverse_factorials);
    set_roots(plan);
    ulong factorial = 1, *inverses = plan->inverse_factorials;
    for (slong j = 0; j <= length; j++, factorial = nmod_mul(factorial, j, plan->mod))
        plan->factorials[j] = multiplier(factorial, plan->mod);
    inverses[length] = nmod_inv(plan->factorials[length].value, plan->mod);
    for (slong j = length; j > 0; j--)
        inverses[j - 1] = nmod_mul(inverses[j], j, plan->mod);
}

void alice_fourier_clear(alice_fourier *plan)
{
    flint_free(plan->roots);
    flint_free(plan->inverse_factorials);
}

/* Between the passes a value is below twice the prime. */
void alice_fourier_evaluate(ulong *f, const alice_fourier *plan)
{
    const ulong prime = plan->mod.n, twice = 2 * prime;
    const slong length = plan->length;
    for (slong half = length / 2; half > 0; half /= 2) {
        const alice_multiplier *roots = plan->roots + half;
        for (ulong *block = f; block < f + length; block += 2 * half)
            for (slong i = 0; i < half; i++) {
                ulong left = block[i], right = block[half + i];
                block[i] = reduced(left + right, twice);
                block[half + i] = times(left - right + twice, roots[i], prime);
            }
    }
    for (slong i = 0; i < length; i++)
        f[i] = reduced(f[i], prime);
}

/* The two passes that join four neighbours need only one product. */
static void interpolate_fours(ulong *f, slong length, const alice_fourier *plan)
{
    const ulong prime = plan->mod.n, twice = 2 * prime;
    const alice_multiplier root = plan->roots[3];
    for (ulong *x = f; x < f + length; x += 4) {
        ulong even = x[0] + x[1], odd = x[0] - x[1] + prime;
        ulong right_even = x[2] + x[3], right_odd = times(x[2] - x[3] + prime, root, prime);
        x[0] = even + right_even;
        x[1] = odd + right_odd;
        x[2] = even - right_even + twice;
        x[3] = odd - right_odd + twice;
    }
}

/* Between the passes a value is below four times the prime. */
void alice_fourier_interpolate(ulong *f, slong length, const alice_fourier *plan)
{
    const ulong prime = plan->mod.n, twice = 2 * prime;
    if (length >= 4)
        interpolate_fours(f, length, plan);
    for (slong half = length >= 4 ? 4 : 1; half < length; half *= 2) {
        const alice_multiplier *roots = plan->roots + half;
        for (ulong *block = f; block < f + length; block += 2 * half)
            for (slong i = 0; i < half; i++) {
                ulong left = reduced(block[i], twice);
                ulong right = times(block[half + i], roots[i], prime);
                block[i] = left + right;
                block[half + i] = left - right + twice;
            }
    }
    /* The same root served both ways, which reverses the coefficients after the first. */
    f[0] = reduced(reduced(f[0], twice), prime);
    for (slong i = 1, j = length - 1; i <= j; i++, j--) {
        ulong held = f[i];
        f[i] = reduced(reduced(f[j], twice), prime);
        f[j] = reduced(reduced(held, twice), prime);
    }
}

void alice_fourier_prepare(alice_multiplier *res, const ulong *f, const alice_fourier *plan)
{
    const nmod_t mod = plan->mod;
    for (slong i = 0, length = plan->length; i < length; i++)
        res[i] = multiplier(f[i], mod);
}

void alice_fourier_addmul(ulong *res, const ulong *f, const alice_multiplier *g, slong length,
                          const alice_fourier *plan)
{
    const ulong prime = plan->mod.n;
    for (slong i = 0; i < length; i++)
        res[i] = reduced(res[i] + reduced(times(f[i], g[i], prime), prime), prime);
}

ulong alice_fourier_integral(const ulong *f, slong length, int power, ulong rate,
                             const alice_fourier *plan)
{
    const ulong prime = plan->mod.n;
    const alice_multiplier step = multiplier(rate, plan->mod);
    ulong sum = 0;
    for (slong j = 0; j < length; j++)
        sum = times(sum, step, prime) + times(f[j], plan->factorials[j + power], prime);
    return reduced(reduced(sum, 2 * prime), prime);
}

void alice_combine_residues(fmpz *res, slong count, const ulong *residues, const ulong *primes,
                            slong prime_count)
{
    fmpz_comb_t comb;
    fmpz_comb_temp_t scratch;
    fmpz_comb_init(comb, primes, prime_count);
    fmpz_comb_temp_init(scratch, comb);
    for (slong i = 0; i < count; i++)
        fmpz_multi_CRT_ui(res + i, residues + i * prime_count, comb, scratch, 1);
    fmpz_comb_temp_clear(scratch);
    fmpz_comb_clear(comb);
}
