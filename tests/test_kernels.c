/* The tuned kernels of the algebra layer against FLINT's general routines. */
#include "base/memory.h"
#include "poly/dense.h"
#include "poly/factor.h"
#include "poly/fourier.h"
#include "poly/irreducible.h"
#include "support/support.h"
#include "value/poles.h"
#include "value/power_sum.h"

#include <flint/nmod_poly.h>

/* A third of them are 0 or at the extremes, where carries and widths go wrong. */
static void random_integer(fmpz_t res, slong bits)
{
    fmpz_zero(res);
    for (slong i = 0; i < bits; i += 16) {
        fmpz_mul_2exp(res, res, 16);
        fmpz_add_ui(res, res, random_between(0, 0xffff));
    }
    slong kind = random_between(0, 5);
    if (kind < 2)
        fmpz_set_si(res, -kind);
    fmpz_fdiv_r_2exp(res, res, bits);
    if (random_between(0, 1))
        fmpz_neg(res, res);
}

static void random_poly(fmpz_poly_t res, slong length, slong bits)
{
    fmpz_t c;
    fmpz_init(c);
    fmpz_poly_zero(res);
    for (slong i = 0; i < length; i++) {
        random_integer(c, bits);
        fmpz_poly_set_coeff_fmpz(res, i, c);
    }
    fmpz_clear(c);
}

static void random_poly_of_degree(fmpz_poly_t res, slong degree, slong bits)
{
    random_poly(res, degree, bits);
    fmpz_poly_set_coeff_si(res, degree, random_between(1, 60));
}

static fmpz_poly_struct *polys_init(slong count)
{
    fmpz_poly_struct *f = alice_array(count, sizeof *f);
    for (slong i = 0; i < count; i++)
        fmpz_poly_init(f + i);
    return f;
}

static void polys_clear(fmpz_poly_struct *f, slong count)
{
    for (slong i = 0; i < count; i++)
        fmpz_poly_clear(f + i);
    flint_free(f);
}

static void random_residues(ulong *res, slong length, ulong prime)
{
    for (slong i = 0; i < length; i++)
        res[i] =
            random_between(0, 2) ? (ulong)random_between(0, 1 << 28) * (prime >> 29) : prime - 1;
}

START_TEST(transforms_multiply_and_integrate)
{
    enum {
        POINTS = 128
    };
    ulong primes[4];
    alice_fourier_primes(primes, 4, POINTS);
    for (slong i = 0; i < repeats(100); i++) {
        alice_fourier plan;
        alice_fourier_init(&plan, primes[i % 4], POINTS);
        const nmod_t mod = plan.mod;
        ulong f[POINTS] = {0}, g[POINTS] = {0}, product[POINTS] = {0}, expected[POINTS];
        alice_multiplier prepared[POINTS];
        slong f_length = random_between(1, 1 << i % 7), g_length = random_between(1, f_length);
        slong length = f_length + g_length - 1, points = alice_fourier_length(length);
        random_residues(f, f_length, mod.n);
        random_residues(g, g_length, mod.n);
        _nmod_poly_mul(expected, f, f_length, g, g_length, mod);
        alice_fourier_evaluate(f, &plan);
        alice_fourier_evaluate(g, &plan);
        alice_fourier_prepare(prepared, g, &plan);
        alice_fourier_addmul(product, f, prepared, points, &plan);
        alice_fourier_interpolate(product, points, &plan);

        int power = (int)(i % 2);
        ulong integral = 0, rate = mod.n - 1 - i;
        for (slong j = 0; j < length; j++) {
            ck_assert_uint_eq(product[j], nmod_mul(expected[j], points, mod));
            ulong factorial = n_factorial_mod2_preinv(j + power, mod.n, mod.ninv);
            integral =
                nmod_add(nmod_mul(integral, rate, mod), nmod_mul(expected[j], factorial, mod), mod);
        }
        ck_assert_uint_eq(alice_fourier_integral(expected, length, power, rate, &plan), integral);
        alice_fourier_clear(&plan);
    }
}
END_TEST

START_TEST(sums_over_powers_are_reduced)
{
    alice_value_t sum;
    fmpq_t part, expected;
    alice_value_init(sum);
    fmpq_init(part);
    fmpq_init(expected);
    for (slong i = 0; i < repeats(300); i++) {
        slong length = random_between(1, 12);
        alice_pole dens[12];
        fmpz *nums = _fmpz_vec_init(length);
        fmpq_zero(expected);
        for (alice_pole *term = dens; term < dens + length; term++) {
            fmpz *num = nums + (term - dens);
            term->base = random_between(1, i % 2 ? 12 : 100000);
            term->exponent = random_between(0, 40);
            fmpz_set_ui(fmpq_denref(part), term->base);
            fmpz_pow_ui(fmpq_numref(part), fmpq_denref(part), random_between(0, 45));
            fmpz_pow_ui(fmpq_denref(part), fmpq_denref(part), term->exponent);
            random_integer(num, 70);
            fmpz_mul(num, num, fmpq_numref(part));
            fmpz_set(fmpq_numref(part), num);
            fmpq_canonicalise(part);
            fmpq_add(expected, expected, part);
        }
        assert_ok(alice_power_sum(sum, nums, dens, length, test_ctx));
        assert_value_is(sum, expected);
        _fmpz_vec_clear(nums, length);
    }
    alice_value_clear(sum);
    fmpq_clear(part);
    fmpq_clear(expected);
}
END_TEST

/* The fraction is as large as its bound allows, and its numerator takes every length in turn. */
START_TEST(poles_have_primes_enough_for_the_largest_numerator)
{
    alice_value_t sum;
    fmpq_t expected;
    alice_value_init(sum);
    fmpq_init(expected);
    for (slong bits = 0; bits < 10 * (slong)FLINT_BITS; bits++) {
        const alice_pole pole = {random_between(2, 255), random_between(1, 9)};
        alice_poles poles;
        alice_poles_init(&poles, &pole, 1, 1, bits, 2);
        fmpq_set_si(expected, bits % 2 ? 1 : -1, 1);
        fmpq_mul_2exp(expected, expected, bits);
        for (slong i = 0; i < poles.prime_count; i++) {
            nmod_t mod;
            nmod_init(&mod, poles.primes[i]);
            alice_poles_add(&poles, 0, 0, fmpz_fdiv_ui(fmpq_numref(expected), mod.n), 0, i, mod);
        }
        assert_ok(alice_poles_sum(sum, &poles, false, test_ctx));
        assert_value_is(sum, expected);
        alice_poles_clear(&poles);
    }
    alice_value_clear(sum);
    fmpq_clear(expected);
}
END_TEST

START_TEST(products_skip_powers_of_the_variable)
{
    fmpz_poly_struct *f = polys_init(4), *g = f + 1, *sum = f + 2, *expected = f + 3;
    for (slong i = 0; i < repeats(300); i++) {
        for (int k = 0; k < 3; k++) {
            random_poly(f + k, random_between(0, 12), random_between(1, 150));
            fmpz_poly_shift_left(f + k, f + k, random_between(0, 1) * random_between(0, 9));
        }
        fmpz_poly_mul(expected, f, g);
        fmpz_poly_add(expected, expected, sum);
        alice_poly_addmul(sum, f, g);
        ck_assert(fmpz_poly_equal(sum, expected));
        fmpz_poly_mul(expected, f, g);
        alice_poly_mul(f + i % 2, f, g);
        ck_assert(fmpz_poly_equal(f + i % 2, expected));
    }
    polys_clear(f, 4);
}
END_TEST

START_TEST(packed_shifts_match_horners_rule)
{
    for (slong i = 0; i < repeats(300); i++) {
        slong length = random_between(1, 14), wanted = random_between(1, length + 1);
        fmpz_poly_struct *f = polys_init(2 * length + 2), *slow = f + length;
        fmpz_poly_struct *shift = slow + length, *product = shift + 1;
        while (shift->length == 0)
            random_poly(shift, random_between(1, 3), i % 3 ? 2 : FLINT_BITS - 1);
        for (slong j = 0; j < length; j++) {
            random_poly(f + j, random_between(0, 6),
                        length == 1 ? FLINT_BITS : random_between(55, 70));
            fmpz_poly_set(slow + j, f + j);
        }
        assert_ok(alice_polys_taylor_shift(f, length, wanted, shift, test_ctx));
        for (slong k = 0; k < FLINT_MIN(wanted, length); k++) {
            for (slong j = length - 2; j >= k; j--) {
                fmpz_poly_mul(product, slow + j + 1, shift);
                fmpz_poly_add(slow + j, slow + j, product);
            }
            ck_assert(fmpz_poly_equal(f + k, slow + k));
        }
        polys_clear(f, 2 * length + 2);
    }
}
END_TEST

static void assert_factors_as_flint_does(const fmpz_poly_t f)
{
    fmpz_poly_factor_t ours, theirs;
    fmpz_poly_factor_init(ours);
    fmpz_poly_factor_init(theirs);
    alice_poly_factor(ours, f);
    fmpz_poly_factor(theirs, f);
    ck_assert(fmpz_equal(&ours->c, &theirs->c));
    ck_assert_int_eq(ours->num, theirs->num);
    for (slong i = 0; i < ours->num; i++) {
        slong j = 0;
        while (j < theirs->num && !fmpz_poly_equal(ours->p + i, theirs->p + j))
            j++;
        ck_assert_int_lt(j, theirs->num);
        ck_assert_int_eq(ours->exp[i], theirs->exp[j]);
    }
    fmpz_poly_factor_clear(ours);
    fmpz_poly_factor_clear(theirs);
}

/* Small coefficients make repeated factors modulo the primes common. */
START_TEST(no_product_is_proved_irreducible)
{
    fmpz_poly_struct *f = polys_init(2), *g = f + 1;
    for (slong i = 0; i < repeats(120); i++) {
        random_poly_of_degree(f, random_between(1, i % 4 ? 20 : 45), random_between(1, 9));
        random_poly_of_degree(g, i % 3 ? random_between(1, 30) : f->length - 1, 3);
        fmpz_poly_mul(f, f, i % 10 ? g : f);
        ck_assert(!alice_poly_proves_irreducible(f));
        random_poly_of_degree(g, 1, 1);
        fmpz_poly_set_coeff_si(g, 1, random_between(1, 2));
        fmpz_poly_pow(g, g, random_between(0, 5));
        fmpz_poly_mul(f, f, g);
        fmpz_poly_scalar_mul_si(f, f, i % 2 ? 6 : -1);
        assert_factors_as_flint_does(f);
    }
    polys_clear(f, 2);
}
END_TEST

/* They are irreducible by Eisenstein's criterion at 2. */
START_TEST(most_irreducibles_are_proved_so)
{
    fmpz_poly_t f;
    fmpz_poly_init(f);
    slong count = repeats(30), proved = 0;
    for (slong i = 0; i < count; i++) {
        slong degree = random_between(2, 90);
        random_poly(f, degree, 40);
        fmpz_poly_scalar_mul_si(f, f, 2);
        fmpz_poly_set_coeff_si(f, 0, 4 * random_between(-99, 99) + 2);
        fmpz_poly_set_coeff_si(f, degree, 2 * random_between(0, 99) + 1);
        proved += alice_poly_proves_irreducible(f);
        assert_factors_as_flint_does(f);
    }
    ck_assert_int_ge(10 * proved, 9 * count);
    fmpz_poly_clear(f);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, transforms_multiply_and_integrate);
    tcase_add_test(tests, sums_over_powers_are_reduced);
    tcase_add_test(tests, poles_have_primes_enough_for_the_largest_numerator);
    tcase_add_test(tests, products_skip_powers_of_the_variable);
    tcase_add_test(tests, packed_shifts_match_horners_rule);
    tcase_add_test(tests, no_product_is_proved_irreducible);
    tcase_add_test(tests, most_irreducibles_are_proved_so);
}
