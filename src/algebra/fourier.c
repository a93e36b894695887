#include "algebra/fourier.h"

#include "base/memory.h"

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

void alice_fourier_init(alice_fourier *plan, ulong prime, slong length)
{
    nmod_init(&plan->mod, prime);
    plan->length = length;
    plan->roots = alice_array(length + 2, sizeof *plan->roots);
    plan->quotients = plan->roots + length / 2 + 1;
    ulong nonresidue = 2;
    while (n_jacobi((slong)nonresidue, prime) != -1)
        nonresidue++;
    ulong root = nmod_pow_ui(nonresidue, (prime - 1) / length, plan->mod), power = 1;
    for (slong i = 0; i < length / 2; i++, power = nmod_mul(power, root, plan->mod)) {
        plan->roots[i] = power;
        plan->quotients[i] = n_mulmod_precomp_shoup(power, prime);
    }
}

void alice_fourier_clear(alice_fourier *plan)
{
    flint_free(plan->roots);
}

/* For x below twice the prime. Random residues would defeat a branch. */
static inline ulong reduced(ulong x, ulong prime)
{
    return FLINT_MIN(x, x - prime);
}

/* Shoup's product by a fixed factor, for any word x. */
static inline ulong times(ulong x, ulong factor, ulong quotient, ulong prime)
{
    ulong high, low;
    umul_ppmm(high, low, x, quotient);
    (void)low;
    return reduced(x * factor - high * prime, prime);
}

void alice_fourier_evaluate(ulong *f, const alice_fourier *plan)
{
    const ulong prime = plan->mod.n, *roots = plan->roots, *quotients = plan->quotients;
    slong length = plan->length;
    for (slong half = length / 2, stride = 1; half > 0; half /= 2, stride *= 2)
        for (ulong *block = f; block < f + length; block += 2 * half)
            for (slong i = 0, k = 0; i < half; i++, k += stride) {
                ulong left = block[i], right = block[half + i];
                block[i] = reduced(left + right, prime);
                block[half + i] = times(left - right + prime, roots[k], quotients[k], prime);
            }
}

void alice_fourier_interpolate(ulong *f, const alice_fourier *plan)
{
    const ulong prime = plan->mod.n, *roots = plan->roots, *quotients = plan->quotients;
    slong length = plan->length;
    for (slong half = 1, stride = length / 2; half < length; half *= 2, stride /= 2)
        for (ulong *block = f; block < f + length; block += 2 * half)
            for (slong i = 0, k = 0; i < half; i++, k += stride) {
                ulong left = block[i];
                ulong right = times(block[half + i], roots[k], quotients[k], prime);
                block[i] = reduced(left + right, prime);
                block[half + i] = reduced(left - right + prime, prime);
            }
    /* The same root served both ways, which reverses the coefficients after the first. */
    for (slong i = 1, j = length - 1; i < j; i++, j--) {
        ulong held = f[i];
        f[i] = f[j];
        f[j] = held;
    }
}

void alice_fourier_prepare(ulong *f, const alice_fourier *plan)
{
    for (slong i = 0; i < plan->length; i++)
        f[plan->length + i] = n_mulmod_precomp_shoup(f[i], plan->mod.n);
}

void alice_fourier_addmul(ulong *res, const ulong *f, const ulong *prepared,
                          const alice_fourier *plan)
{
    const ulong prime = plan->mod.n;
    for (slong i = 0, length = plan->length; i < length; i++)
        res[i] = reduced(res[i] + times(f[i], prepared[i], prepared[length + i], prime), prime);
}
