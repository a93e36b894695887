#include "value/poles.h"

#include "base/memory.h"
#include "base/parallel.h"

typedef struct alice_shared_pole {
    alice_pole den;
    slong primes;
    slong first; /* where its residues begin */
} shared_pole;

/* Their product is more than twice 2^bits times the denominator. Of the 2 bits added, one is for
 * that sign, and one for rounding the logarithm of the denominator up. */
static slong primes_for(alice_pole den, slong bits)
{
    /* A power of the base gives its logarithm from above, to a fraction of a bit. */
    const slong fineness = 64;
    fmpz_t power;
    fmpz_init_set_ui(power, den.base);
    fmpz_pow_ui(power, power, fineness);
    slong fine = (slong)fmpz_bits(power);
    fmpz_clear(power);
    bits += den.exponent * (fine / fineness) + den.exponent * (fine % fineness) / fineness + 2;
    return bits / ALICE_FOURIER_PRIME_BITS + 1;
}

static int by_base(const void *left, const void *right)
{
    const shared_pole *x = left, *y = right;
    return (x->den.base > y->den.base) - (x->den.base < y->den.base);
}

static void share_bases(alice_poles *self, const alice_pole *fractions, slong count)
{
    shared_pole *shared = self->shared, *last = NULL;
    for (slong i = 0; i < count; i++)
        shared[i] = (shared_pole){.den = fractions[i], .first = i};
    qsort(shared, count, sizeof *shared, by_base);
    for (slong i = 0; i < count; i++) {
        shared_pole next = shared[i];
        if (!last || last->den.base != next.den.base) {
            last = shared + self->shared_count++;
            *last = next;
        }
        last->den.exponent = FLINT_MAX(last->den.exponent, next.den.exponent);
        self->of_fraction[next.first] = self->shared_count - 1;
    }
}

void alice_poles_init(alice_poles *self, const alice_pole *fractions, slong count, slong sums,
                      slong bits, slong points)
{
    *self = (alice_poles){.shared = alice_array(count, sizeof *self->shared),
                          .of_fraction = alice_array(count, sizeof *self->of_fraction),
                          .sums = sums};
    share_bases(self, fractions, count);
    for (shared_pole *at = self->shared; at < self->shared + self->shared_count; at++) {
        at->primes = primes_for(at->den, bits);
        at->first = self->residues_per_sum;
        self->residues_per_sum += at->primes;
        self->prime_count = FLINT_MAX(self->prime_count, at->primes);
    }
    self->primes = alice_array(self->prime_count + sums * self->residues_per_sum, sizeof(ulong));
    self->residues = self->primes + self->prime_count;
    alice_fourier_primes(self->primes, self->prime_count, points);
}

void alice_poles_clear(alice_poles *self)
{
    flint_free(self->shared);
    flint_free(self->of_fraction);
    flint_free(self->primes);
}

bool alice_poles_wants(const alice_poles *self, slong fraction, slong prime_index)
{
    return prime_index < self->shared[self->of_fraction[fraction]].primes;
}

static ulong *residues_of(const alice_poles *self, slong sum, const shared_pole *at)
{
    return self->residues + sum * self->residues_per_sum + at->first;
}

void alice_poles_add(const alice_poles *self, slong sum, slong fraction, ulong numerator,
                     slong exponent, slong prime_index, nmod_t mod)
{
    const shared_pole *at = self->shared + self->of_fraction[fraction];
    ulong *residue = residues_of(self, sum, at) + prime_index;
    ulong scale = nmod_pow_ui(at->den.base, at->den.exponent - exponent, mod);
    *residue = nmod_add(*residue, nmod_mul(numerator, scale, mod), mod);
}

typedef struct {
    const alice_poles *poles;
    fmpz *nums; /* sum by sum */
} lifting;

/* The numerators that need equally many primes share the tables that lift them. */
static alice_status lift(void *data, slong index, alice_ctx_t ctx)
{
    const lifting *job = data;
    const alice_poles *self = job->poles;
    slong primes = index + 1, width = self->shared_count, count = 0;
    slong *chosen = alice_array(self->sums * width, sizeof *chosen);
    for (slong i = 0; i < self->sums * width; i++)
        if (self->shared[i % width].primes == primes)
            chosen[count++] = i;
    if (count > 0) {
        ulong *residues = alice_array(count * primes, sizeof *residues);
        fmpz *lifted = _fmpz_vec_init(count);
        for (slong k = 0; k < count; k++)
            memcpy(residues + k * primes,
                   residues_of(self, chosen[k] / width, self->shared + chosen[k] % width),
                   primes * sizeof *residues);
        alice_combine_residues(lifted, count, residues, self->primes, primes);
        for (slong k = 0; k < count; k++)
            fmpz_swap(job->nums + chosen[k], lifted + k);
        _fmpz_vec_clear(lifted, count);
        flint_free(residues);
    }
    flint_free(chosen);
    return alice_poll(ctx);
}

alice_status alice_poles_sum(alice_value_struct *res, const alice_poles *self, bool worth_threads,
                             alice_ctx_t ctx)
{
    slong width = self->shared_count;
    lifting job = {self, _fmpz_vec_init(self->sums * width)};
    alice_pole *dens = alice_array(width, sizeof *dens);
    for (slong i = 0; i < width; i++)
        dens[i] = self->shared[i].den;
    alice_status status =
        alice_parallel_if(worth_threads, lift, &job, self->prime_count, "lifting residues", ctx);
    for (slong i = 0; i < self->sums && status == ALICE_OK; i++)
        status = alice_power_sum(res + i, job.nums + i * width, dens, width, ctx);
    _fmpz_vec_clear(job.nums, self->sums * width);
    flint_free(dens);
    return status;
}
