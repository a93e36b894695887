#include "value/algebraic.h"

#include <stdatomic.h>

#include "base/memory.h"
#include "poly/norm.h"
#include "value/precision.h"

/* Its users may be in different threads. The polynomial is set once, and never changes. */
struct alice_minpoly_memo {
    atomic_long users;
    _Atomic(fmpz_poly_struct *) poly;
};

static void free_poly(fmpz_poly_struct *poly)
{
    if (poly)
        fmpz_poly_clear(poly);
    flint_free(poly);
}

static void leave_memo(alice_algebraic *x)
{
    if (atomic_fetch_sub(&x->memo->users, 1) > 1)
        return;
    free_poly(atomic_load(&x->memo->poly));
    flint_free(x->memo);
}

static void join_memo(alice_algebraic *x, const alice_algebraic *other)
{
    atomic_fetch_add(&other->memo->users, 1);
    leave_memo(x);
    x->memo = other->memo;
}

alice_algebraic *alice_algebraic_new(const fmpz_poly_q_t map, const alice_root *root,
                                     const char *symbol)
{
    alice_algebraic *x = alice_array(1, sizeof *x);
    alice_root_init(&x->root);
    alice_root_set(&x->root, root);
    fmpz_poly_q_init(x->map);
    if (map)
        fmpz_poly_q_set(x->map, map);
    else
        fmpz_poly_set_coeff_si(x->map->num, 1, 1);
    snprintf(x->symbol, sizeof x->symbol, "%s", symbol);
    x->memo = alice_array(1, sizeof *x->memo);
    atomic_init(&x->memo->users, 1);
    atomic_init(&x->memo->poly, NULL);
    return x;
}

alice_algebraic *alice_algebraic_copy(const alice_algebraic *x)
{
    alice_algebraic *copy = alice_algebraic_new(x->map, &x->root, x->symbol);
    join_memo(copy, x);
    return copy;
}

void alice_algebraic_share_minpoly(alice_algebraic *x, const alice_algebraic *other)
{
    if (x->root.minimal && fmpz_poly_equal(x->root.poly, other->root.poly) &&
        fmpz_poly_q_equal(x->map, other->map))
        join_memo(x, other);
}

void alice_algebraic_free(alice_algebraic *x)
{
    alice_root_clear(&x->root);
    fmpz_poly_q_clear(x->map);
    leave_memo(x);
    flint_free(x);
}

bool alice_algebraic_is_root(const alice_algebraic *x)
{
    return fmpz_poly_is_gen(x->map->num) && fmpz_poly_is_one(x->map->den);
}

/* map(root) = c when numerator and denominator leave remainders in the ratio c. */
bool alice_algebraic_get_fmpq(fmpq_t res, const alice_algebraic *x)
{
    if (!x->root.minimal)
        return false;
    fmpq_poly_t num, den, modulus;
    fmpq_poly_init(num);
    fmpq_poly_init(den);
    fmpq_poly_init(modulus);
    fmpq_poly_set_fmpz_poly(num, x->map->num);
    fmpq_poly_set_fmpz_poly(den, x->map->den);
    fmpq_poly_set_fmpz_poly(modulus, x->root.poly);
    fmpq_poly_rem(num, num, modulus);
    fmpq_poly_rem(den, den, modulus);
    bool rational = fmpq_poly_degree(num) <= fmpq_poly_degree(den);
    if (rational) {
        fmpq_poly_divrem(modulus, num, num, den);
        fmpq_poly_get_coeff_fmpq(res, modulus, 0);
        rational = fmpq_poly_is_zero(num);
    }
    fmpq_poly_clear(num);
    fmpq_poly_clear(den);
    fmpq_poly_clear(modulus);
    return rational;
}

alice_status alice_algebraic_get_arb(arb_t res, const alice_algebraic *x, slong prec,
                                     alice_ctx_t ctx)
{
    alice_root root;
    arb_t point, den;
    alice_root_init(&root);
    alice_root_set(&root, &x->root);
    arb_init(point);
    arb_init(den);
    alice_status status = ALICE_UNDECIDED;
    alice_precision working = {.bits = prec + 32, .fixed = prec};
    while (alice_precision_next(&working, &status, ctx)) {
        status = alice_root_refine(&root, working.bits, ctx);
        alice_root_get_arb(point, &root, working.bits);
        arb_fmpz_poly_evaluate_arb(res, x->map->num, point, working.bits);
        arb_fmpz_poly_evaluate_arb(den, x->map->den, point, working.bits);
        if (working.round == 3 && arb_contains_zero(res) &&
            alice_poly_vanishes_at_root(x->map->num, &root)) {
            arb_zero(res);
            break;
        }
        arb_div(res, res, den, working.bits);
        if (status == ALICE_OK && arb_rel_accuracy_bits(res) < prec)
            status = ALICE_UNDECIDED;
    }
    alice_root_clear(&root);
    arb_clear(point);
    arb_clear(den);
    return status;
}

int alice_algebraic_cmp_fmpq(const alice_algebraic *x, const fmpq_t y)
{
    if (alice_algebraic_is_root(x))
        return alice_root_cmp_fmpq(&x->root, y);
    alice_root root;
    fmpz_poly_t difference;
    alice_root_init(&root);
    alice_root_set(&root, &x->root);
    fmpz_poly_init(difference);
    fmpz_poly_scalar_mul_fmpz(difference, x->map->num, fmpq_denref(y));
    fmpz_poly_scalar_submul_fmpz(difference, x->map->den, fmpq_numref(y));
    int sign = alice_poly_sign_at_root(difference, &root);
    sign *= alice_poly_sign_at_root(x->map->den, &root);
    alice_root_clear(&root);
    fmpz_poly_clear(difference);
    return sign;
}

static alice_status find_minpoly(fmpz_poly_t res, const alice_algebraic *x, alice_ctx_t ctx)
{
    alice_status status = ALICE_OK;
    if (!x->root.minimal)
        status = alice_afford(ctx, alice_poly_factor_work(x->root.poly), ALICE_EXACT_LIMIT,
                              "finding a minimal polynomial");
    if (status != ALICE_OK)
        return status;
    alice_root root;
    alice_root_init(&root);
    alice_root_set(&root, &x->root);
    alice_root_minimise(&root);
    if (alice_algebraic_is_root(x))
        fmpz_poly_set(res, root.poly);
    else
        status = alice_image_minpoly(res, x->map, root.poly, ctx);
    alice_root_clear(&root);
    return status;
}

alice_status alice_algebraic_minpoly(fmpz_poly_t res, const alice_algebraic *x, alice_ctx_t ctx)
{
    fmpz_poly_struct *known = atomic_load(&x->memo->poly);
    if (known) {
        fmpz_poly_set(res, known);
        return ALICE_OK;
    }
    alice_status status = find_minpoly(res, x, ctx);
    if (status == ALICE_OK) {
        fmpz_poly_struct *found = alice_array(1, sizeof *found);
        fmpz_poly_init(found);
        fmpz_poly_set(found, res);
        if (!atomic_compare_exchange_strong(&x->memo->poly, &known, found))
            free_poly(found);
    }
    return status;
}
