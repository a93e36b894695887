/* The degree of a factor over the integers is, modulo each prime that keeps the degree, a sum of
 * the degrees of some irreducible factors. A few primes usually leave no degree possible. */
#include "poly/irreducible.h"

#include <stdint.h>

#include "base/memory.h"
#include "base/vectorised.h"

#include <flint/nmod.h>
#include <flint/nmod_poly.h>

enum {
    MAX_PRIMES = 24,
    /* The primes stay below 512, so a sum of this many products of residues fits 31 bits. */
    MAX_DEGREE = 8192,
    LATEST_START = 331,
    BLOCK = 16, /* residues in a vector register */
    DEGREES_IN_A_GCD = 16
};

typedef int16_t residue;

/* Arithmetic modulo a small prime and a polynomial of degree n. Vectors and matrices are padded
 * with zeros to `width` each way. */
typedef struct {
    slong n, width;
    nmod_poly_t modulus; /* monic */
    residue *overflow;   /* column j is x^(n + j) */
    residue *frobenius;  /* column j is x^(p j) */
    residue *reversed;   /* scratch, with room for a product either side of the middle */
    residue *product;    /* scratch, of twice the width */
    int32_t *sums;
} quotient_ring;

static slong whole_blocks(slong length)
{
    return (length + BLOCK - 1) / BLOCK * BLOCK;
}

/* Row i begins at entries + i stride. */
typedef struct {
    const residue *entries;
    slong stride, rows, columns;
} matrix;

/* Four rows at a time share their loads of x. */
ALICE_INLINE void add_product_inline(residue *res, matrix m, const residue *x,
                                     const quotient_ring *ring)
{
    int32_t *sums = ring->sums, prime = (int32_t)ring->modulus->mod.n;
    slong stride = m.stride, rows = m.rows, columns = whole_blocks(m.columns);
    for (slong i = 0; i < rows; i += 4) {
        const residue *row = m.entries + i * stride;
        int32_t first = 0, second = 0, third = 0, fourth = 0;
        for (slong j = 0; j < columns; j++) {
            first += row[j] * x[j];
            second += row[stride + j] * x[j];
            third += row[2 * stride + j] * x[j];
            fourth += row[3 * stride + j] * x[j];
        }
        sums[i] = first;
        sums[i + 1] = second;
        sums[i + 2] = third;
        sums[i + 3] = fourth;
    }
    /* The half keeps each quotient 2^-10 from an integer, and its rounding error is under 2^-20. */
    double inverse = 1.0 / prime;
    for (slong i = 0; i < rows; i++) {
        int32_t sum = sums[i] + res[i];
        res[i] = (residue)(sum - prime * (int32_t)((sum + 0.5) * inverse));
    }
}

ALICE_WIDE static void add_product_widely(residue *res, matrix m, const residue *x,
                                          const quotient_ring *ring)
{
    add_product_inline(res, m, x, ring);
}

/* res += m x. */
static void add_product(residue *res, matrix m, const residue *x, const quotient_ring *ring)
{
    if (alice_has_avx2())
        add_product_widely(res, m, x, ring);
    else
        add_product_inline(res, m, x, ring);
}

/* Sets f to ring->product, which has n + excess terms, modulo the polynomial. */
static void reduce_product(residue *f, slong excess, const quotient_ring *ring)
{
    memcpy(f, ring->product, ring->n * sizeof *f);
    add_product(f, (matrix){ring->overflow, ring->width, ring->n, excess}, ring->product + ring->n,
                ring);
    memset(ring->product, 0, (ring->n + excess) * sizeof *f);
}

/* f *= x^steps, for steps up to n. */
static void shift(residue *f, slong steps, const quotient_ring *ring)
{
    memcpy(ring->product + steps, f, ring->n * sizeof *f);
    reduce_product(f, steps, ring);
}

/* f *= g, by a matrix whose rows are g reversed, each a step further along. */
static void multiply(residue *f, const residue *g, const quotient_ring *ring)
{
    residue *middle = ring->reversed + 2 * ring->width;
    for (slong i = 0; i < ring->n; i++)
        middle[-i] = g[i];
    add_product(ring->product, (matrix){middle, -1, 2 * ring->n - 1, ring->n}, f, ring);
    reduce_product(f, ring->n - 1, ring);
}

static residue *vectors(slong count, const quotient_ring *ring)
{
    return alice_array(count * ring->width, sizeof(residue));
}

static void set_column(residue *entries, slong j, const residue *f, const quotient_ring *ring)
{
    for (slong i = 0; i < ring->n; i++)
        entries[i * ring->width + j] = f[i];
}

static void ring_init(quotient_ring *ring, const fmpz_poly_t f, ulong prime)
{
    slong n = ring->n = f->length - 1, width = ring->width = whole_blocks(n) + BLOCK;
    nmod_poly_init(ring->modulus, prime);
    fmpz_poly_get_nmod_poly(ring->modulus, f);
    nmod_poly_make_monic(ring->modulus, ring->modulus);
    ring->overflow = vectors(2 * width + 5, ring);
    ring->frobenius = ring->overflow + width * width;
    ring->reversed = ring->frobenius + width * width;
    ring->product = ring->reversed + 3 * width;
    ring->sums = alice_array(2 * width, sizeof *ring->sums);

    residue *power = vectors(1, ring);
    for (slong i = 0; i < n; i++)
        power[i] = (residue)nmod_neg(ring->modulus->coeffs[i], ring->modulus->mod);
    for (slong j = 0; j < n; j++) {
        set_column(ring->overflow, j, power, ring);
        shift(power, 1, ring);
    }
    memset(power, 0, width * sizeof *power);
    power[0] = 1;
    for (slong j = 0; j < n; j++) {
        set_column(ring->frobenius, j, power, ring);
        for (slong steps = (slong)prime; steps > 0; steps -= n)
            shift(power, FLINT_MIN(steps, n), ring);
    }
    flint_free(power);
}

static void ring_clear(quotient_ring *ring)
{
    nmod_poly_clear(ring->modulus);
    flint_free(ring->overflow);
    flint_free(ring->sums);
}

/* Takes from `rest` every irreducible factor of it that divides f, with its multiplicity, and sets
 * `taken` to their product. */
static void take_common(nmod_poly_t taken, nmod_poly_t rest, const residue *f,
                        const quotient_ring *ring)
{
    nmod_poly_t common;
    nmod_poly_init(common, ring->modulus->mod.n);
    for (slong i = ring->n - 1; i >= 0; i--)
        nmod_poly_set_coeff_ui(common, i, f[i]);
    nmod_poly_zero(taken);
    nmod_poly_set_coeff_ui(taken, 0, 1);
    for (nmod_poly_gcd(common, common, rest); common->length > 1;
         nmod_poly_gcd(common, common, rest)) {
        nmod_poly_mul(taken, taken, common);
        nmod_poly_div(rest, rest, common);
    }
    nmod_poly_clear(common);
}

static void add_degree(bool *sums, slong most, slong degree)
{
    for (slong sum = most; sum >= degree; sum--)
        sums[sum] = sums[sum] || sums[sum - degree];
}

/* Marks the sums of the factors' degrees up to `most`. The factors of degree d are those that
 * divide x^(p^d) - x and no earlier such polynomial. */
static void find_sums(bool *sums, slong most, const quotient_ring *ring)
{
    slong width = ring->width, degree = 0;
    residue *power = vectors(DEGREES_IN_A_GCD + 2, ring), *product = power + width;
    residue *differences = product + width;
    nmod_poly_t rest, found, alike;
    nmod_poly_init(rest, ring->modulus->mod.n);
    nmod_poly_init(found, ring->modulus->mod.n);
    nmod_poly_init(alike, ring->modulus->mod.n);
    nmod_poly_set(rest, ring->modulus);
    power[1] = 1;
    sums[0] = true;
    while (degree < most && 2 * (degree + 1) < rest->length) {
        slong count = FLINT_MIN(DEGREES_IN_A_GCD, most - degree);
        memset(product, 0, width * sizeof *product);
        product[0] = 1;
        for (residue *next = differences; next < differences + count * width; next += width) {
            memset(next, 0, width * sizeof *next);
            add_product(next, (matrix){ring->frobenius, width, ring->n, ring->n}, power, ring);
            memcpy(power, next, width * sizeof *power);
            next[1] = (residue)nmod_sub(next[1], 1, ring->modulus->mod);
            multiply(product, next, ring);
        }
        take_common(found, rest, product, ring);
        for (slong i = 0; i < count && found->length > 1; i++) {
            take_common(alike, found, differences + i * width, ring);
            for (slong left = alike->length - 1; left > 0; left -= degree + i + 1)
                add_degree(sums, most, degree + i + 1);
        }
        degree += count;
    }
    /* What remains is irreducible, or has only factors of too high a degree to matter. */
    if (rest->length > 1)
        add_degree(sums, most, rest->length - 1);
    nmod_poly_clear(rest);
    nmod_poly_clear(found);
    nmod_poly_clear(alike);
    flint_free(power);
}

bool alice_poly_proves_irreducible(const fmpz_poly_t f)
{
    slong most = (f->length - 1) / 2;
    if (f->length > MAX_DEGREE)
        return false;
    bool *excluded = alice_array(2 * (most + 1), sizeof *excluded), *sums = excluded + most + 1;
    /* Smaller primes would be quicker, but they divide the binomials in a race's coefficients. */
    ulong p = FLINT_MIN(f->length / 3, LATEST_START);
    for (int tries = 0; tries < MAX_PRIMES && most > 0; tries++) {
        p = n_nextprime(p, 1);
        if (fmpz_fdiv_ui(fmpz_poly_lead(f), p) == 0)
            continue;
        quotient_ring ring;
        ring_init(&ring, f, p);
        memset(sums, 0, (most + 1) * sizeof *sums);
        find_sums(sums, most, &ring);
        ring_clear(&ring);
        for (slong degree = 1; degree <= most; degree++)
            excluded[degree] = excluded[degree] || !sums[degree];
        while (most > 0 && excluded[most])
            most--;
    }
    flint_free(excluded);
    return most == 0;
}
