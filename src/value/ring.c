#include "value/ring.h"

#include "base/memory.h"
#include "poly/dense.h"

alice_ring alice_ring_for(const alice_symbols *symbols, slong prec)
{
    alice_ring ring = {ALICE_RING_SYMBOLS, symbols, prec};
    if (prec > 0)
        ring.kind = ALICE_RING_BALLS;
    else if (symbols->count == 0)
        ring.kind = ALICE_RING_INTEGERS;
    else if (alice_symbols_free(symbols) == 1)
        ring.kind = ALICE_RING_ONE_SYMBOL;
    return ring;
}

/* Runs the one of four statements that belongs to the ring. */
#define IN_RING(ring, integers, one_symbol, symbols, balls)                                        \
    switch ((ring)->kind) {                                                                        \
    case ALICE_RING_INTEGERS:                                                                      \
        (integers);                                                                                \
        break;                                                                                     \
    case ALICE_RING_ONE_SYMBOL:                                                                    \
        (one_symbol);                                                                              \
        break;                                                                                     \
    case ALICE_RING_SYMBOLS:                                                                       \
        (symbols);                                                                                 \
        break;                                                                                     \
    case ALICE_RING_BALLS:                                                                         \
        (balls);                                                                                   \
        break;                                                                                     \
    }

alice_elem *alice_elems_init(slong length, const alice_ring *ring)
{
    alice_elem *x = alice_array(length, sizeof *x);
    for (slong i = 0; i < length; i++)
        IN_RING(ring, fmpz_init(x[i].integer), fmpz_poly_init(x[i].poly),
                fmpz_mpoly_init(x[i].mpoly, ring->symbols->ring), arb_init(x[i].ball))
    return x;
}

void alice_elems_clear(alice_elem *x, slong length, const alice_ring *ring)
{
    for (slong i = 0; i < length; i++)
        IN_RING(ring, fmpz_clear(x[i].integer), fmpz_poly_clear(x[i].poly),
                fmpz_mpoly_clear(x[i].mpoly, ring->symbols->ring), arb_clear(x[i].ball))
    flint_free(x);
}

static void set_fmpz(alice_elem *res, const fmpz_t n, const alice_ring *ring)
{
    IN_RING(ring, fmpz_set(res->integer, n), fmpz_poly_set_fmpz(res->poly, n),
            fmpz_mpoly_set_fmpz(res->mpoly, n, ring->symbols->ring),
            arb_set_round_fmpz(res->ball, n, ring->prec))
}

void alice_elem_set_mpoly(alice_elem *res, const fmpz_mpoly_t f, const alice_ring *ring)
{
    const fmpz zero = 0;
    if (ring->kind == ALICE_RING_ONE_SYMBOL)
        fmpz_mpoly_get_fmpz_poly(res->poly, f, 0, ring->symbols->ring);
    else if (ring->kind == ALICE_RING_SYMBOLS)
        fmpz_mpoly_set(res->mpoly, f, ring->symbols->ring);
    else
        set_fmpz(res, f->length > 0 ? f->coeffs : &zero, ring);
}

void alice_elem_set_factorial(alice_elem *res, slong n, const alice_ring *ring)
{
    if (ring->kind == ALICE_RING_BALLS) {
        arb_fac_ui(res->ball, n, ring->prec);
        return;
    }
    fmpz_t factorial;
    fmpz_init(factorial);
    fmpz_fac_ui(factorial, n);
    set_fmpz(res, factorial, ring);
    fmpz_clear(factorial);
}

void alice_elem_one(alice_elem *res, const alice_ring *ring)
{
    const fmpz one = 1;
    set_fmpz(res, &one, ring);
}

void alice_elem_swap(alice_elem *x, alice_elem *y)
{
    alice_elem held = *x;
    *x = *y;
    *y = held;
}

static bool is_zero(const alice_elem *x, const alice_ring *ring)
{
    bool zero = false;
    IN_RING(ring, zero = fmpz_is_zero(x->integer), zero = x->poly->length == 0,
            zero = x->mpoly->length == 0, zero = arb_is_zero(x->ball))
    return zero;
}

void alice_elem_add(alice_elem *res, const alice_elem *x, const alice_elem *y,
                    const alice_ring *ring)
{
    IN_RING(ring, fmpz_add(res->integer, x->integer, y->integer),
            fmpz_poly_add(res->poly, x->poly, y->poly),
            fmpz_mpoly_add(res->mpoly, x->mpoly, y->mpoly, ring->symbols->ring),
            arb_add(res->ball, x->ball, y->ball, ring->prec))
}

void alice_elem_sub(alice_elem *res, const alice_elem *x, const alice_elem *y,
                    const alice_ring *ring)
{
    IN_RING(ring, fmpz_sub(res->integer, x->integer, y->integer),
            fmpz_poly_sub(res->poly, x->poly, y->poly),
            fmpz_mpoly_sub(res->mpoly, x->mpoly, y->mpoly, ring->symbols->ring),
            arb_sub(res->ball, x->ball, y->ball, ring->prec))
}

void alice_elem_mul(alice_elem *res, const alice_elem *x, const alice_elem *y,
                    const alice_ring *ring)
{
    IN_RING(ring, fmpz_mul(res->integer, x->integer, y->integer),
            alice_poly_mul(res->poly, x->poly, y->poly),
            fmpz_mpoly_mul(res->mpoly, x->mpoly, y->mpoly, ring->symbols->ring),
            arb_mul(res->ball, x->ball, y->ball, ring->prec))
}

void alice_elem_mul_si(alice_elem *res, const alice_elem *x, slong n, const alice_ring *ring)
{
    IN_RING(ring, fmpz_mul_si(res->integer, x->integer, n),
            fmpz_poly_scalar_mul_si(res->poly, x->poly, n),
            fmpz_mpoly_scalar_mul_si(res->mpoly, x->mpoly, n, ring->symbols->ring),
            arb_mul_si(res->ball, x->ball, n, ring->prec))
}

void alice_elem_pow(alice_elem *res, const alice_elem *x, slong exponent, const alice_ring *ring)
{
    IN_RING(ring, fmpz_pow_ui(res->integer, x->integer, exponent),
            fmpz_poly_pow(res->poly, x->poly, exponent),
            fmpz_mpoly_pow_ui(res->mpoly, x->mpoly, exponent, ring->symbols->ring),
            arb_pow_ui(res->ball, x->ball, exponent, ring->prec))
}

static void mpoly_addmul(fmpz_mpoly_t res, const fmpz_mpoly_t x, const fmpz_mpoly_t y,
                         const fmpz_mpoly_ctx_t ring)
{
    fmpz_mpoly_t product;
    fmpz_mpoly_init(product, ring);
    fmpz_mpoly_mul(product, x, y, ring);
    fmpz_mpoly_add(res, res, product, ring);
    fmpz_mpoly_clear(product, ring);
}

void alice_elem_addmul(alice_elem *res, const alice_elem *x, const alice_elem *y,
                       const alice_ring *ring)
{
    IN_RING(ring, fmpz_addmul(res->integer, x->integer, y->integer),
            alice_poly_addmul(res->poly, x->poly, y->poly),
            mpoly_addmul(res->mpoly, x->mpoly, y->mpoly, ring->symbols->ring),
            arb_addmul(res->ball, x->ball, y->ball, ring->prec))
}

void alice_elem_divexact(alice_elem *x, const alice_elem *divisor, const alice_ring *ring)
{
    IN_RING(ring, fmpz_divexact(x->integer, x->integer, divisor->integer),
            fmpz_poly_scalar_divexact_fmpz(x->poly, x->poly, divisor->poly->coeffs),
            fmpz_mpoly_scalar_divexact_fmpz(x->mpoly, x->mpoly, divisor->mpoly->coeffs,
                                            ring->symbols->ring),
            arb_div(x->ball, x->ball, divisor->ball, ring->prec))
}

/* Shallow copies side by side, as FLINT's kernels want them. */
static void *gather(const alice_elem *x, slong length, size_t size)
{
    char *packed = alice_array(length, size);
    for (slong i = 0; i < length; i++)
        memcpy(packed + i * size, x + i, size);
    return packed;
}

static void scatter(alice_elem *x, void *packed, slong length, size_t size)
{
    for (slong i = 0; i < length; i++)
        memcpy(x + i, (char *)packed + i * size, size);
    flint_free(packed);
}

alice_status alice_elems_mullow(alice_elem *res, const alice_elem *x, slong x_length,
                                const alice_elem *y, slong y_length, slong length,
                                const alice_ring *ring, alice_ctx_t ctx)
{
    if (x_length < y_length)
        return alice_elems_mullow(res, y, y_length, x, x_length, length, ring, ctx);
    length = FLINT_MIN(length, x_length + y_length - 1);
    bool balls = ring->kind == ALICE_RING_BALLS;
    if (y_length > 8 && (balls || ring->kind == ALICE_RING_INTEGERS)) {
        size_t size = balls ? sizeof(arb_struct) : sizeof(fmpz);
        void *left = gather(x, x_length, size), *right = gather(y, y_length, size);
        void *product = gather(res, length, size);
        if (balls)
            _arb_poly_mullow(product, left, x_length, right, y_length, length, ring->prec);
        else
            _fmpz_poly_mullow(product, left, x_length, right, y_length, length);
        scatter(res, product, length, size);
        flint_free(left);
        flint_free(right);
        return alice_poll(ctx);
    }
    alice_status status = ALICE_OK;
    for (slong j = 0; j < y_length && status == ALICE_OK; j++) {
        for (slong i = 0; i < x_length && i + j < length; i++)
            alice_elem_addmul(res + i + j, x + i, y + j, ring);
        status = alice_poll(ctx);
    }
    return status;
}

alice_status alice_elems_taylor_shift(alice_elem *f, slong length, slong wanted,
                                      const alice_elem *shift, const alice_ring *ring,
                                      alice_ctx_t ctx)
{
    alice_status status = ALICE_OK;
    if (is_zero(shift, ring))
        return status;
    if (ring->kind == ALICE_RING_ONE_SYMBOL && FLINT_MIN(wanted, length) > 4 &&
        FLINT_ABS(fmpz_poly_max_bits(shift->poly)) < FLINT_BITS) {
        fmpz_poly_struct *polys = gather(f, length, sizeof *polys);
        status = alice_polys_taylor_shift(polys, length, wanted, shift->poly, ctx);
        scatter(f, polys, length, sizeof *polys);
        return status;
    }
    for (slong i = 0; i < FLINT_MIN(wanted, length) && status == ALICE_OK; i++) {
        for (slong j = length - 2; j >= i; j--)
            alice_elem_addmul(f + j, f + j + 1, shift, ring);
        if (i % 16 == 15)
            status = alice_poll(ctx);
    }
    return status;
}

alice_status alice_refuse_empty_domain(alice_ctx_t ctx)
{
    return alice_fail(ctx, ALICE_INVALID,
                      "no values of the symbols make every probability positive");
}

static void poly_quotient(alice_value_t res, const fmpz_poly_t num, const fmpz_poly_t base,
                          slong exponent, const alice_symbols *symbols)
{
    fmpz_mpoly_struct *sparse = alice_mpoly_vec_init(2, symbols->ring);
    fmpz_mpoly_set_fmpz_poly(sparse, num, 0, symbols->ring);
    fmpz_mpoly_set_fmpz_poly(sparse + 1, base, 0, symbols->ring);
    alice_value_set_quotient(res, sparse, sparse + 1, exponent, symbols);
    alice_mpoly_vec_clear(sparse, 2, symbols->ring);
}

static void ball_quotient(alice_value_t res, const arb_t num, const arb_t base, slong exponent,
                          slong prec)
{
    arb_t x;
    arb_init(x);
    arb_pow_ui(x, base, exponent, prec);
    arb_div(x, num, x, prec);
    alice_value_set_arb(res, x);
    arb_clear(x);
}

alice_status alice_elem_quotient(alice_value_t res, const alice_elem *num, const alice_elem *base,
                                 slong exponent, const alice_ring *ring, alice_ctx_t ctx)
{
    if (is_zero(base, ring))
        return alice_refuse_empty_domain(ctx);
    IN_RING(ring, alice_value_set_ratio(res, num->integer, base->integer, exponent),
            poly_quotient(res, num->poly, base->poly, exponent, ring->symbols),
            alice_value_set_quotient(res, num->mpoly, base->mpoly, exponent, ring->symbols),
            ball_quotient(res, num->ball, base->ball, exponent, ring->prec))
    return alice_poll(ctx);
}
