/* Let m have degree d and leading coefficient c, and let D be the degree of the map N/Q. Over the
 * roots x of m, R(y) = c^D prod (Q(x) y - N(x)) is a resultant, so it has integer coefficients,
 * and is a constant times a power of the polynomial wanted. Its coefficients are at most
 * |m|_2^D (|N|_1 + |Q|_1)^d, by Landau's inequality. It is found modulo enough primes. */
#include "algebra/norm.h"

#include <flint/nmod.h>
#include <flint/nmod_poly.h>

#include "algebra/residues.h"
#include "algebra/root.h"
#include "base/memory.h"
#include "base/parallel.h"

enum {
    PRIME_BITS = FLINT_BITS - 4
};

typedef struct {
    const fmpz_poly_q_struct *map;
    const fmpz_poly_struct *minpoly;
    slong map_degree, prime_count;
    ulong *primes;
    ulong *residues; /* coefficient by coefficient */
} norm_job;

/* The traces of e^0..e^d modulo m, by baby steps and giant steps. With t the power sums of m,
 * Tr(g b) is the sum of b_i g_j t_(i+j). */
static void traces_of_powers(nmod_poly_t res, const nmod_poly_t e, const nmod_poly_t m)
{
    slong d = nmod_poly_degree(m), stride = (slong)n_sqrt(d) + 1;
    nmod_poly_struct *baby = alice_array(stride + 1, sizeof *baby);
    nmod_poly_t inverse, sums, giant, form, traces;
    nmod_poly_struct *scratch[] = {inverse, sums, giant, form, traces};
    for (int i = 0; i < 5; i++)
        nmod_poly_init_mod(scratch[i], m->mod);
    nmod_poly_reverse(inverse, m, d + 1);
    nmod_poly_inv_series(inverse, inverse, d + 1);
    nmod_poly_power_sums(sums, m, 2 * d);
    for (slong i = 0; i <= stride; i++) {
        nmod_poly_init_mod(baby + i, m->mod);
        if (i == 0)
            nmod_poly_one(baby);
        else
            nmod_poly_mulmod_preinv(baby + i, baby + i - 1, e, m, inverse);
    }
    nmod_poly_one(giant);
    for (slong first = 0; first <= d; first += stride) {
        nmod_poly_reverse(form, giant, d);
        nmod_poly_mullow(form, form, sums, 2 * d - 1);
        nmod_poly_shift_right(form, form, d - 1);
        for (slong i = 0; i < stride && first + i <= d; i++) {
            ulong trace = 0;
            for (slong j = 0; j < FLINT_MIN(form->length, baby[i].length); j++)
                trace =
                    nmod_add(trace, nmod_mul(form->coeffs[j], baby[i].coeffs[j], m->mod), m->mod);
            nmod_poly_set_coeff_ui(traces, first + i, trace);
        }
        nmod_poly_mulmod_preinv(giant, giant, baby + stride, m, inverse);
    }
    nmod_poly_swap(res, traces);
    for (int i = 0; i < 5; i++)
        nmod_poly_clear(scratch[i]);
    for (slong i = 0; i <= stride; i++)
        nmod_poly_clear(baby + i);
    flint_free(baby);
}

/* Returns false if the prime lowers the degree of m or of R. */
static bool norm_modulo(norm_job *job, slong index, ulong prime)
{
    nmod_poly_t m, num, den;
    nmod_poly_init(m, prime);
    nmod_poly_init(num, prime);
    nmod_poly_init(den, prime);
    fmpz_poly_get_nmod_poly(m, job->minpoly);
    fmpz_poly_get_nmod_poly(num, job->map->num);
    fmpz_poly_get_nmod_poly(den, job->map->den);
    ulong lead = 0;
    if (m->length == job->minpoly->length) {
        lead = nmod_pow_ui(m->coeffs[m->length - 1], job->map_degree, m->mod);
        nmod_poly_make_monic(m, m);
        nmod_poly_rem(num, num, m);
        nmod_poly_rem(den, den, m);
        lead = nmod_mul(lead, nmod_poly_resultant(m, den), m->mod);
    }
    if (lead != 0) {
        nmod_poly_invmod(den, den, m);
        nmod_poly_mulmod(num, num, den, m);
        traces_of_powers(den, num, m);
        nmod_poly_power_sums_to_poly(num, den);
        for (slong i = 0; i < m->length; i++)
            job->residues[i * job->prime_count + index] =
                nmod_mul(nmod_poly_get_coeff_ui(num, i), lead, m->mod);
    }
    nmod_poly_clear(m);
    nmod_poly_clear(num);
    nmod_poly_clear(den);
    return lead != 0;
}

static alice_status find_residue(void *data, slong index, alice_ctx_t ctx)
{
    norm_job *job = data;
    (void)ctx;
    /* Each task has its own stretch of primes. */
    ulong prime = (UWORD(1) << PRIME_BITS) + ((ulong)index << (FLINT_BITS / 2));
    do
        prime = n_nextprime(prime, 1);
    while (!norm_modulo(job, index, prime));
    job->primes[index] = prime;
    return ALICE_OK;
}

/* An upper bound on log2 |f|_1. */
static slong norm_bits(const fmpz_poly_t f)
{
    return FLINT_ABS(fmpz_poly_max_bits(f)) + (slong)FLINT_BIT_COUNT(f->length);
}

static void keep_squarefree_part(fmpz_poly_t f)
{
    fmpz_poly_t repeated;
    fmpz_poly_init(repeated);
    fmpz_poly_primitive_part(f, f);
    fmpz_poly_derivative(repeated, f);
    fmpz_poly_gcd(repeated, f, repeated);
    fmpz_poly_div(f, f, repeated);
    fmpz_poly_clear(repeated);
}

alice_status alice_image_minpoly(fmpz_poly_t res, const fmpz_poly_q_t map,
                                 const fmpz_poly_t minpoly, alice_ctx_t ctx)
{
    slong d = fmpz_poly_degree(minpoly);
    if (d == 1) {
        /* FLINT's modular inverse needs a modulus of degree 2 or more. */
        fmpq_t x, num, den;
        fmpq_init(x);
        fmpq_init(num);
        fmpq_init(den);
        fmpq_set_fmpz_frac(x, minpoly->coeffs, minpoly->coeffs + 1);
        fmpq_neg(x, x);
        fmpz_poly_evaluate_fmpq(num, map->num, x);
        fmpz_poly_evaluate_fmpq(den, map->den, x);
        fmpq_div(x, num, den);
        alice_rational_minpoly(res, x);
        fmpq_clear(x);
        fmpq_clear(num);
        fmpq_clear(den);
        return ALICE_OK;
    }
    norm_job job = {.map = map, .minpoly = minpoly};
    job.map_degree = FLINT_MAX(map->num->length, map->den->length) - 1;
    slong bits = job.map_degree * norm_bits(minpoly) +
                 d * (FLINT_MAX(norm_bits(map->num), norm_bits(map->den)) + 1) + 1;
    job.prime_count = bits / PRIME_BITS + 1;
    double work = (double)job.prime_count * (60 * pow((double)d, 2) + 2e4);
    alice_status status = alice_afford(ctx, work, ALICE_EXACT_LIMIT, "a minimal polynomial");
    if (status != ALICE_OK)
        return status;
    job.primes = alice_array(job.prime_count, sizeof *job.primes);
    job.residues = alice_array(job.prime_count * (d + 1), sizeof *job.residues);
    status = alice_parallel_for(find_residue, &job, job.prime_count, "a minimal polynomial", ctx);
    if (status == ALICE_OK) {
        fmpz_poly_fit_length(res, d + 1);
        alice_combine_residues(res->coeffs, d + 1, job.residues, job.primes, job.prime_count);
        _fmpz_poly_set_length(res, d + 1);
        keep_squarefree_part(res);
    }
    flint_free(job.primes);
    flint_free(job.residues);
    return status;
}
