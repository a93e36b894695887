/* Real roots and algebraic numbers, against Arb's complex root finder and known factors. */
#include "poly/charpoly.h"
#include "poly/fourier.h"
#include "poly/isolate.h"
#include "poly/norm.h"
#include "support/support.h"
#include "value/value.h"

#include ALICE_ARB_HEADER(acb.h)

static void random_poly(fmpz_poly_t res, slong degree, slong height)
{
    fmpz_poly_zero(res);
    for (slong i = 0; i <= degree; i++)
        fmpz_poly_set_coeff_si(res, i, random_between(i == degree ? 1 : -height, height));
}

/* Small factors repeat, and have roots at 0, at 1 and at the points of bisection. */
static void random_product(fmpz_poly_t res)
{
    fmpz_poly_t factor;
    fmpz_poly_init(factor);
    fmpz_poly_set_si(res, random_between(0, 1) ? -3 : 1);
    for (slong i = random_between(1, 5); i > 0; i--) {
        random_poly(factor, random_between(0, 1) ? 1 : random_between(2, 5), 4);
        fmpz_poly_pow(factor, factor, random_between(1, 3));
        fmpz_poly_mul(res, res, factor);
    }
    fmpz_poly_clear(factor);
}

/* Finds each real root of an irreducible factor in the list, and returns how many there were. */
static slong assert_listed(alice_roots *roots, const fmpz_poly_t factor, slong multiplicity,
                           bool unit_interval, bool minimal)
{
    slong degree = fmpz_poly_degree(factor), count = 0;
    acb_ptr expected = _acb_vec_init(degree);
    arb_t ball;
    arb_init(ball);
    arb_fmpz_poly_complex_roots(expected, factor, 0, 200);
    for (slong i = 0; i < degree && acb_is_real(expected + i); i++) {
        const arb_struct *x = acb_realref(expected + i);
        arb_sub_si(ball, x, 1, 200);
        if (unit_interval && !(arb_is_positive(x) && arb_is_negative(ball)))
            continue;
        slong matches = 0;
        for (alice_root *root = roots->root; root < roots->root + roots->length; root++) {
            assert_ok(alice_root_refine(root, 150, test_ctx));
            alice_root_get_arb(ball, root, 200);
            ck_assert_int_ge(arb_rel_accuracy_bits(ball), 148);
            if (!arb_overlaps(ball, x))
                continue;
            matches++;
            ck_assert_int_eq(root->multiplicity, multiplicity);
            ck_assert(!minimal || fmpz_poly_equal(root->poly, factor));
            ck_assert_int_eq(alice_poly_sign_at_root(factor, root), 0);
        }
        ck_assert_int_eq(matches, 1);
        count++;
    }
    arb_clear(ball);
    _acb_vec_clear(expected, degree);
    return count;
}

START_TEST(isolation_matches_complex_roots)
{
    fmpz_poly_t f;
    fmpq_t x;
    alice_root zero, one;
    alice_roots roots = {0};
    fmpz_poly_init(f);
    init_fmpq(x, "1");
    alice_root_init(&zero);
    alice_root_init(&one);
    alice_root_set_fmpq(&one, x);
    for (slong i = 0; i < repeats(400); i++) {
        bool unit = i % 2, minimal = i % 4 < 2;
        random_product(f);
        assert_ok(alice_roots_isolate(&roots, f, unit ? &zero : NULL, unit ? &one : NULL, minimal,
                                      test_ctx));
        for (slong j = 1; j < roots.length; j++) {
            alice_root_between(x, roots.root + j - 1, roots.root + j);
            ck_assert_int_eq(alice_root_cmp_fmpq(roots.root + j - 1, x), -1);
            ck_assert_int_eq(alice_root_cmp_fmpq(roots.root + j, x), 1);
        }
        fmpz_poly_factor_t factors;
        fmpz_poly_factor_init(factors);
        fmpz_poly_factor(factors, f);
        slong count = 0;
        for (slong j = 0; j < factors->num; j++)
            count += assert_listed(&roots, factors->p + j, factors->exp[j], unit, minimal);
        ck_assert_int_eq(roots.length, count);
        fmpz_poly_factor_clear(factors);
    }
    alice_roots_clear(&roots);
    alice_root_clear(&zero);
    alice_root_clear(&one);
    fmpq_clear(x);
    fmpz_poly_clear(f);
}
END_TEST

/* `coefficients` is in FLINT's format. */
static void isolate(alice_roots *res, const char *coefficients, bool minimal)
{
    fmpz_poly_t f;
    fmpz_poly_init(f);
    ck_assert_int_eq(fmpz_poly_set_str(f, coefficients), 0);
    assert_ok(alice_roots_isolate(res, f, NULL, NULL, minimal, test_ctx));
    fmpz_poly_clear(f);
}

START_TEST(equal_and_nearly_equal_roots)
{
    alice_roots plain = {0}, mixed = {0}, close = {0};
    isolate(&plain, "3  -2 0 1", true);
    isolate(&mixed, "5  6 0 -5 0 1", false);
    isolate(&close,
            "3  -2000000000000000000000000000000000000000000000000000000000001 0 "
            "1000000000000000000000000000000000000000000000000000000000000",
            true);
    ck_assert_int_eq(alice_root_cmp(plain.root + 1, mixed.root + 2), 0);
    ck_assert_int_eq(alice_root_cmp(mixed.root + 3, plain.root + 1), 1);
    ck_assert_int_eq(alice_root_cmp(plain.root + 1, close.root + 1), -1);
    ck_assert_int_eq(alice_poly_sign_at_root(plain.root->poly, close.root), 1);
    alice_roots_clear(&plain);
    alice_roots_clear(&mixed);
    alice_roots_clear(&close);
}
END_TEST

/* (x^2 - 2)^power + shift / 3^2000, with its denominator cleared. */
static void nearly_two(fmpz_poly_t res, ulong power, slong shift)
{
    fmpz_t scale;
    fmpz_init_set_ui(scale, 3);
    fmpz_pow_ui(scale, scale, 2000);
    fmpz_poly_set_str(res, "3  -2 0 1");
    fmpz_poly_pow(res, res, power);
    fmpz_poly_scalar_mul_fmpz(res, res, scale);
    fmpz_add_si(res->coeffs, res->coeffs, shift);
    fmpz_clear(scale);
}

START_TEST(signs_survive_any_cancellation)
{
    alice_roots roots = {0};
    fmpz_poly_t f;
    fmpz_poly_init(f);
    for (slong shift = -1; shift <= 1; shift += 2)
        for (ulong power = 5; power < 12; power += 2) {
            isolate(&roots, "3  -2 0 1", true);
            alice_root *root = roots.root + 1;
            assert_ok(alice_root_refine(root, 100, test_ctx));
            nearly_two(f, power, 0);
            ck_assert_int_eq(alice_poly_sign_at(f, shift < 0 ? root->lower : root->upper), shift);
            nearly_two(f, power, shift);
            isolate(&roots, "3  -2 0 1", true);
            ck_assert_int_eq(alice_poly_sign_at_root(f, roots.root + 1), shift);
        }
    alice_roots_clear(&roots);
    fmpz_poly_clear(f);
}
END_TEST

START_TEST(close_roots_between_fractions_get_separate_bounds)
{
    const fmpq far = {1, 2}, left = {7, 5}, right = {3, 2};
    alice_roots roots = {0};
    alice_value_t value;
    fmpz_poly_t f;
    fmpq *bounds = _fmpq_vec_init(4);
    alice_value_init(value);
    fmpz_poly_init(f);
    nearly_two(f, 2, -3);
    assert_ok(alice_roots_isolate_fmpq(&roots, f, &far, &right, false, test_ctx));
    ck_assert_int_eq(roots.length, 2);
    assert_ok(alice_roots_isolate_fmpq(&roots, f, &left, &right, false, test_ctx));
    ck_assert_int_eq(roots.length, 2);
    for (slong i = 0; i < 2; i++) {
        char *text[2];
        alice_value_set_root(value, roots.root + i, "x");
        assert_ok(alice_value_get_bounds(text, text + 1, value, 1, test_ctx));
        for (slong side = 0; side < 2; side++) {
            assert_ok(alice_fmpq_set_str(bounds + 2 * i + side, text[side], test_ctx));
            flint_free(text[side]);
        }
    }
    ck_assert_int_le(fmpq_cmp(bounds + 1, bounds + 2), 0);
    alice_roots_clear(&roots);
    alice_value_clear(value);
    fmpz_poly_clear(f);
    _fmpq_vec_clear(bounds, 4);
}
END_TEST

START_TEST(refining_reaches_the_width_asked_for)
{
    alice_roots roots = {0};
    fmpz_poly_t f;
    fmpq_t width;
    fmpz_poly_init(f);
    fmpq_init(width);
    for (slong i = 0; i < repeats(50); i++) {
        random_poly(f, 3, 100);
        fmpz_set_si(f->coeffs, -random_between(1, 100));
        assert_ok(alice_roots_isolate(&roots, f, NULL, NULL, false, test_ctx));
        alice_root *root = roots.root + roots.length - 1;
        for (slong bits = 1; bits < 20; bits++) {
            assert_ok(alice_root_refine(root, bits, test_ctx));
            fmpq_sub(width, root->upper, root->lower);
            fmpq_mul_2exp(width, width, bits);
            ck_assert_int_le(fmpq_cmp(width, root->lower), 0);
        }
    }
    alice_roots_clear(&roots);
    fmpz_poly_clear(f);
    fmpq_clear(width);
}
END_TEST

/* 3/20 and 1/4 are ties at one digit, hidden in (20x - 3)(x^2 - 2) and in 1 / (2x^2). */
START_TEST(hidden_rationals_round_to_even)
{
    alice_roots roots = {0};
    alice_value_t value;
    fmpz_poly_q_t map;
    alice_value_init(value);
    fmpz_poly_q_init(map);
    isolate(&roots, "4  6 -40 -3 20", false);
    alice_value_set_root(value, roots.root + 1, "x");
    assert_value_decimal(value, 1, "0.2");
    assert_value_str(value, ALICE_POLYNOMIAL, "20*x-3");
    fmpz_poly_one(map->num);
    fmpz_poly_set_str(map->den, "3  0 0 2");
    alice_value_set_image(value, map, roots.root + 2, "x");
    assert_value_decimal(value, 1, "0.2");
    fmpz_poly_set_str(map->num, "3  -2 0 1");
    alice_value_set_image(value, map, roots.root + 2, "x");
    assert_value_decimal(value, 5, "0");
    alice_roots_clear(&roots);
    alice_value_clear(value);
    fmpz_poly_q_clear(map);
}
END_TEST

START_TEST(images_have_irreducible_polynomials_that_vanish)
{
    fmpz_poly_t f;
    fmpz_poly_q_t map;
    alice_roots roots = {0};
    alice_value_t image;
    arb_t ball;
    fmpz_poly_init(f);
    fmpz_poly_q_init(map);
    alice_value_init(image);
    arb_init(ball);
    for (slong i = 0; i < repeats(100); i++) {
        random_poly(f, random_between(1, 6), 9);
        random_poly(map->num, random_between(0, 5), 9);
        random_poly(map->den, random_between(0, 5), 9);
        /* Even polynomials give images of lower degree than the root. */
        for (int j = 0; j < 3 && i % 3 == 0; j++) {
            fmpz_poly_struct *part = j == 0 ? f : j == 1 ? map->num : map->den;
            fmpz_poly_inflate(part, part, 2);
        }
        fmpz_poly_q_canonicalise(map);
        assert_ok(alice_roots_isolate(&roots, f, NULL, NULL, i % 2, test_ctx));
        if (roots.length == 0 || alice_poly_vanishes_at_root(map->den, roots.root))
            continue;
        alice_value_set_image(image, map, roots.root, "x");
        assert_ok(alice_value_get_minpoly(f, image, test_ctx));
        assert_ok(alice_value_get_arb(ball, image, 2000, test_ctx));
        arb_fmpz_poly_evaluate_arb(ball, f, ball, 2000);
        ck_assert(arb_contains_zero(ball) && mag_cmp_2exp_si(arb_radref(ball), -1000) < 0);
        fmpz_poly_factor_t factors;
        fmpz_poly_factor_init(factors);
        fmpz_poly_factor(factors, f);
        ck_assert(factors->num == 1 && fmpz_poly_equal(factors->p, f));
        fmpz_poly_factor_clear(factors);
    }
    fmpz_poly_clear(f);
    fmpz_poly_q_clear(map);
    alice_roots_clear(&roots);
    alice_value_clear(image);
    arb_clear(ball);
}
END_TEST

/* The resultant in x of m and Q y - N, by FLINT's elimination. */
static void slow_norm(fmpz_poly_t res, const fmpz_poly_q_t map, const fmpz_poly_t m)
{
    fmpz_mpoly_ctx_t ring;
    fmpz_mpoly_ctx_init(ring, 2, ORD_LEX);
    fmpz_mpoly_struct *f = alice_mpoly_vec_init(3, ring);
    fmpz_mpoly_gen(f, 1, ring);
    fmpz_mpoly_set_fmpz_poly(f + 1, map->den, 0, ring);
    fmpz_mpoly_mul(f, f, f + 1, ring);
    fmpz_mpoly_set_fmpz_poly(f + 1, map->num, 0, ring);
    fmpz_mpoly_sub(f, f, f + 1, ring);
    fmpz_mpoly_set_fmpz_poly(f + 1, m, 0, ring);
    ck_assert(fmpz_mpoly_resultant(f + 2, f + 1, f, 0, ring));
    fmpz_mpoly_get_fmpz_poly(res, f + 2, 1, ring);
    alice_mpoly_vec_clear(f, 3, ring);
    fmpz_mpoly_ctx_clear(ring);
}

/* Eisenstein's criterion at 3 makes m irreducible. In some trials its leading coefficient is the
 * first prime, which must be passed over. In others one term dominates, so the bound is sharp. */
START_TEST(images_match_the_resultant_and_its_bound)
{
    fmpz_poly_t m, slow, fast;
    fmpz_poly_q_t map;
    fmpz_poly_init(m);
    fmpz_poly_init(slow);
    fmpz_poly_init(fast);
    fmpz_poly_q_init(map);
    for (slong i = 0; i < repeats(68); i++) {
        slong d = 2 + i % 17;
        random_poly(m, d, 1000);
        fmpz_poly_scalar_mul_si(m, m, 9);
        fmpz_set_si(m->coeffs, 3);
        fmpz_set_ui(m->coeffs + d,
                    i % 4 ? 2 : alice_fourier_prime_after(0, alice_charpoly_length(d)));
        do {
            random_poly(map->num, random_between(1, 4), 1 << 20);
            random_poly(map->den, random_between(0, 4), i % 3 ? 1 << 20 : 1);
            fmpz_poly_q_canonicalise(map);
            slow_norm(slow, map, m);
        } while (slow->length <= d || !fmpz_poly_is_squarefree(slow));
        ck_assert_int_le(FLINT_ABS(fmpz_poly_max_bits(slow)), alice_norm_bits(map, m));
        fmpz_poly_primitive_part(slow, slow);
        assert_ok(alice_image_minpoly(fast, map, m, test_ctx));
        ck_assert(fmpz_poly_equal(fast, slow));
    }
    fmpz_poly_clear(m);
    fmpz_poly_clear(slow);
    fmpz_poly_clear(fast);
    fmpz_poly_q_clear(map);
}
END_TEST

#if __FLINT_RELEASE < 30200 && defined __ELF__
/* These stand in for the two routines of FLINT that can abort on a wrong leading coefficient. */
ALICE_API void wang(void) __asm__("fmpz_mpoly_factor_irred_wang");
ALICE_API void zippel(void) __asm__("fmpz_mpoly_factor_irred_zippel")
    __attribute__((alias("fmpz_mpoly_factor_irred_wang")));

void wang(void)
{
    ck_abort_msg("factoring reached a routine that can abort");
}
#endif

/* Each factor is a x + b for coprime a and b, and so is irreducible. Some lack a variable. */
START_TEST(factors_in_many_variables_need_no_guess)
{
    const char *names[] = {"w", "x", "y", "z"};
    fmpz_mpoly_ctx_t ring;
    fmpz_mpoly_ctx_init(ring, 4, ORD_DEGLEX);
    fmpz_mpoly_struct *f = alice_mpoly_vec_init(2, ring);
    alice_factored_t factors;
    alice_factored_init(factors);
    for (slong i = 0; i < repeats(60); i++) {
        slong count = random_between(1, 3), found = 0;
        fmpz_mpoly_set_si(f, -6, ring);
        for (slong k = 0; k < count; k++) {
            char text[80];
            slong x = random_between(0, 3);
            snprintf(text, sizeof text, "(%d*%s+1)*%s+%d*%s^2+%d*%s-1", (int)random_between(1, 3),
                     names[(x + 1) % 4], names[x], (int)random_between(1, 3), names[(x + 2) % 4],
                     (int)random_between(0, 2), names[(x + 3) % 4]);
            ck_assert_int_eq(fmpz_mpoly_set_str_pretty(f + 1, text, names, ring), 0);
            fmpz_mpoly_mul(f, f, f + 1, ring);
        }
        alice_factor(factors, f, ring);
        for (slong k = 0; k < factors->num; k++)
            found += fmpz_get_si(factors->exp + k);
        ck_assert_int_eq(found, count);
        alice_expand(f + 1, factors, ring);
        ck_assert(fmpz_mpoly_equal(f, f + 1, ring));
    }
    alice_factored_clear(factors, ring);
    alice_mpoly_vec_clear(f, 2, ring);
    fmpz_mpoly_ctx_clear(ring);
}
END_TEST

START_TEST(the_quick_test_excludes_no_root)
{
    fmpz_poly_t f;
    alice_root ends[2];
    alice_roots roots = {0};
    fmpq_t x;
    fmpz_poly_init(f);
    fmpq_init(x);
    alice_root_init(ends);
    alice_root_init(ends + 1);
    slong empty = 0, excluded = 0;
    for (slong trial = 0; trial < repeats(500); trial++) {
        random_product(f);
        slong at = random_between(-30, 30);
        for (int side = 0; side < 2; side++, at += random_between(1, 12)) {
            fmpq_set_si(x, at, 12);
            alice_root_set_fmpq(ends + side, x);
        }
        alice_root *left = trial % 5 ? ends : NULL, *right = trial % 7 ? ends + 1 : NULL;
        bool says_none = alice_roots_excluded(f, left, right);
        assert_ok(alice_roots_isolate(&roots, f, left, right, false, test_ctx));
        ck_assert(!says_none || roots.length == 0);
        empty += roots.length == 0;
        excluded += says_none;
    }
    ck_assert_int_gt(2 * excluded, empty);
    alice_roots_clear(&roots);
    alice_root_clear(ends);
    alice_root_clear(ends + 1);
    fmpq_clear(x);
    fmpz_poly_clear(f);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_quick_test_excludes_no_root);
    tcase_add_test(tests, factors_in_many_variables_need_no_guess);
    tcase_add_test(tests, isolation_matches_complex_roots);
    tcase_add_test(tests, equal_and_nearly_equal_roots);
    tcase_add_test(tests, signs_survive_any_cancellation);
    tcase_add_test(tests, close_roots_between_fractions_get_separate_bounds);
    tcase_add_test(tests, refining_reaches_the_width_asked_for);
    tcase_add_test(tests, hidden_rationals_round_to_even);
    tcase_add_test(tests, images_have_irreducible_polynomials_that_vanish);
    tcase_add_test(tests, images_match_the_resultant_and_its_bound);
}
