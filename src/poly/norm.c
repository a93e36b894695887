/* Let m have degree d and leading coefficient c, and let D be the degree of the map N/Q. Over the
 * roots x of m, R(y) = c^D prod (Q(x) y - N(x)) is a resultant, so it has integer coefficients,
 * and is a constant times a power of the polynomial wanted. It is found modulo enough primes. */
#include "poly/norm.h"

#include "base/memory.h"
#include "base/parallel.h"
#include "poly/charpoly.h"
#include "poly/fourier.h"
#include "poly/root.h"

typedef struct {
    const fmpz_poly_q_struct *map;
    const fmpz_poly_struct *minpoly;
    slong prime_count;
    ulong *primes;
    ulong *residues; /* coefficient by coefficient */
} norm_job;

static slong map_degree(const fmpz_poly_q_t map)
{
    return FLINT_MAX(map->num->length, map->den->length) - 1;
}

/* The Euclidean norm of the coefficients of f(x + shift). */
static void shifted_norm(mag_t res, const fmpz_poly_t f, double shift)
{
    slong prec = FLINT_ABS(fmpz_poly_max_bits(f)) + 2 * f->length + MAG_BITS;
    arb_poly_t shifted;
    arb_t x;
    arb_poly_init(shifted);
    arb_init(x);
    arb_set_d(x, shift);
    arb_poly_set_fmpz_poly(shifted, f, prec);
    arb_poly_taylor_shift(shifted, shifted, x, prec);
    arb_dot(x, NULL, 0, shifted->coeffs, 1, shifted->coeffs, 1, shifted->length, MAG_BITS);
    arb_get_mag(res, x);
    mag_sqrt(res, res);
    arb_poly_clear(shifted);
    arb_clear(x);
}

/* On |y| = 1, Hadamard's inequality for Sylvester's matrix gives |R| <= |m|^D (|N| + |Q|)^d, and
 * by Cauchy's that bounds the coefficients. A shift of x changes the norms but not R. */
static slong shifted_bits(const fmpz_poly_q_t map, const fmpz_poly_t minpoly, double shift)
{
    mag_t bound, other;
    mag_init(bound);
    mag_init(other);
    shifted_norm(bound, map->num, shift);
    shifted_norm(other, map->den, shift);
    mag_add(bound, bound, other);
    mag_pow_ui(bound, bound, fmpz_poly_degree(minpoly));
    shifted_norm(other, minpoly, shift);
    mag_pow_ui(other, other, map_degree(map));
    mag_mul(bound, bound, other);
    slong bits = fmpz_get_si(MAG_EXPREF(bound));
    mag_clear(bound);
    mag_clear(other);
    return bits;
}

/* Polynomials in a probability are much smaller about 1/2. */
slong alice_norm_bits(const fmpz_poly_q_t map, const fmpz_poly_t minpoly)
{
    slong plain = shifted_bits(map, minpoly, 0), centred = shifted_bits(map, minpoly, 0.5);
    return FLINT_MIN(plain, centred);
}

/* Leaves the residues 0 if the prime lowers the degree of m or of R. */
static alice_status find_residues(void *data, slong index, alice_ctx_t ctx)
{
    norm_job *job = data;
    ulong prime = job->primes[index];
    nmod_poly_t m, num, den;
    nmod_poly_init(m, prime);
    nmod_poly_init(num, prime);
    nmod_poly_init(den, prime);
    fmpz_poly_get_nmod_poly(m, job->minpoly);
    fmpz_poly_get_nmod_poly(num, job->map->num);
    fmpz_poly_get_nmod_poly(den, job->map->den);
    ulong lead = 0;
    if (m->length == job->minpoly->length) {
        lead = nmod_pow_ui(m->coeffs[m->length - 1], map_degree(job->map), m->mod);
        nmod_poly_make_monic(m, m);
        nmod_poly_rem(num, num, m);
        nmod_poly_rem(den, den, m);
        lead = nmod_mul(lead, nmod_poly_resultant(m, den), m->mod);
    }
    if (lead != 0) {
        nmod_poly_invmod(den, den, m);
        nmod_poly_mulmod(num, num, den, m);
        alice_charpoly(den, num, m);
        for (slong i = 0; i < m->length; i++)
            job->residues[i * job->prime_count + index] =
                nmod_mul(nmod_poly_get_coeff_ui(den, i), lead, m->mod);
    }
    nmod_poly_clear(m);
    nmod_poly_clear(num);
    nmod_poly_clear(den);
    return alice_poll(ctx);
}

/* Finds the residues modulo primes at which R keeps its degree. */
static alice_status find_all_residues(norm_job *job, alice_ctx_t ctx)
{
    slong count = job->prime_count, d = fmpz_poly_degree(job->minpoly);
    slong length = alice_charpoly_length(d);
    alice_fourier_primes(job->primes, count, length);
    alice_status status =
        alice_parallel_for(find_residues, job, count, "a minimal polynomial", ctx);
    ulong last = job->primes[count - 1];
    for (slong i = 0; i < count; i++)
        while (status == ALICE_OK && job->residues[d * count + i] == 0) {
            job->primes[i] = last = alice_fourier_prime_after(last, length);
            status = find_residues(job, i, ctx);
        }
    return status;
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
        fmpq_t x;
        fmpq_init(x);
        fmpq_set_fmpz_frac(x, minpoly->coeffs, minpoly->coeffs + 1);
        fmpq_neg(x, x);
        alice_poly_q_evaluate(x, map, x);
        alice_rational_minpoly(res, x);
        fmpq_clear(x);
        return ALICE_OK;
    }
    norm_job job = {.map = map, .minpoly = minpoly};
    /* One more bit is for the sign. */
    job.prime_count = (alice_norm_bits(map, minpoly) + 1) / ALICE_FOURIER_PRIME_BITS + 1;
    double work = (double)job.prime_count * (60 * pow((double)d, 2) + 2e4);
    alice_status status = alice_afford(ctx, work, ALICE_EXACT_LIMIT, "a minimal polynomial");
    if (status != ALICE_OK)
        return status;
    job.primes = alice_array(job.prime_count, sizeof *job.primes);
    job.residues = alice_array(job.prime_count * (d + 1), sizeof *job.residues);
    status = find_all_residues(&job, ctx);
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
