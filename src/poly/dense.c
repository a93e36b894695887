#include "poly/dense.h"

#include "base/memory.h"

enum {
    /* A factor this short is taken term by term, with no temporary. */
    SHORT_LENGTH = 4
};

static slong valuation(const fmpz_poly_t f)
{
    slong low = 0;
    while (fmpz_is_zero(f->coeffs + low))
        low++;
    return low;
}

void alice_poly_addmul(fmpz_poly_t res, const fmpz_poly_t x, const fmpz_poly_t y)
{
    if (x->length == 0 || y->length == 0)
        return;
    slong x_low = valuation(x), x_length = x->length - x_low;
    slong y_low = valuation(y), y_length = y->length - y_low;
    if (x_length < y_length) {
        alice_poly_addmul(res, y, x);
        return;
    }
    slong length = FLINT_MAX(res->length, x->length + y->length - 1);
    fmpz_poly_fit_length(res, length);
    _fmpz_vec_zero(res->coeffs + res->length, length - res->length);
    fmpz *sum = res->coeffs + x_low + y_low;
    if (y_length <= SHORT_LENGTH) {
        for (slong i = 0; i < y_length; i++)
            _fmpz_vec_scalar_addmul_fmpz(sum + i, x->coeffs + x_low, x_length,
                                         y->coeffs + y_low + i);
    } else if (res->length == 0) {
        _fmpz_poly_mul(sum, x->coeffs + x_low, x_length, y->coeffs + y_low, y_length);
    } else {
        slong terms = x_length + y_length - 1;
        fmpz *product = _fmpz_vec_init(terms);
        _fmpz_poly_mul(product, x->coeffs + x_low, x_length, y->coeffs + y_low, y_length);
        _fmpz_vec_add(sum, sum, product, terms);
        _fmpz_vec_clear(product, terms);
    }
    _fmpz_poly_set_length(res, length);
    _fmpz_poly_normalise(res);
}

void alice_poly_mul(fmpz_poly_t res, const fmpz_poly_t x, const fmpz_poly_t y)
{
    if (y->length == 1 && res != y) {
        fmpz_poly_scalar_mul_fmpz(res, x, y->coeffs);
        return;
    }
    fmpz_poly_t product;
    fmpz_poly_init(product);
    alice_poly_addmul(product, x, y);
    fmpz_poly_swap(res, product);
    fmpz_poly_clear(product);
}

/* A polynomial is held as its value at 2^(FLINT_BITS width), in two's complement. Sums may wrap
 * around, since only the results have to fit. */
typedef struct {
    slong terms, width;
} packing;

/* No coefficient of a result exceeds sum_j height(f[j]) (1 + |shift|)^j, where |shift| is the sum
 * of the sizes of its coefficients. */
static packing packing_for(const fmpz_poly_struct *f, slong length, const fmpz_poly_t shift)
{
    fmpz_t growth, bound, size;
    fmpz_init_set_ui(growth, 1);
    fmpz_init(bound);
    fmpz_init(size);
    for (slong k = 0; k < shift->length; k++) {
        fmpz_abs(size, shift->coeffs + k);
        fmpz_add(growth, growth, size);
    }
    slong terms = 1;
    for (slong j = length - 1; j >= 0; j--) {
        fmpz_poly_height(size, f + j);
        fmpz_mul(bound, bound, growth);
        fmpz_add(bound, bound, size);
        terms = FLINT_MAX(terms, f[j].length + j * (shift->length - 1));
    }
    packing form = {terms, (slong)fmpz_bits(bound) / FLINT_BITS + 1};
    fmpz_clear(growth);
    fmpz_clear(bound);
    fmpz_clear(size);
    return form;
}

static void add_multiple(ulong *res, const ulong *x, const fmpz_poly_t factor, packing form)
{
    for (slong k = 0; k < factor->length && k < form.terms; k++) {
        slong c = fmpz_get_si(factor->coeffs + k), limbs = (form.terms - k) * form.width;
        ulong *sum = res + k * form.width;
        if (c == 1 || c == -1)
            (c > 0 ? mpn_add_n : mpn_sub_n)(sum, sum, x, limbs);
        else if (c != 0)
            (c > 0 ? mpn_addmul_1 : mpn_submul_1)(sum, x, limbs, c > 0 ? (ulong)c : -(ulong)c);
    }
}

alice_status alice_polys_taylor_shift(fmpz_poly_struct *f, slong length, slong wanted,
                                      const fmpz_poly_t shift, alice_ctx_t ctx)
{
    packing form = packing_for(f, length, shift);
    slong limbs = form.terms * form.width;
    ulong *rows = alice_array(length * limbs, sizeof *rows);
    fmpz_t value;
    fmpz_init(value);
    for (slong j = 0; j < length; j++) {
        fmpz_poly_bit_pack(value, f + j, FLINT_BITS * form.width);
        fmpz_get_signed_ui_array(rows + j * limbs, limbs, value);
    }
    alice_status status = ALICE_OK;
    for (slong i = 0; i < FLINT_MIN(wanted, length) && status == ALICE_OK; i++) {
        for (slong j = length - 2; j >= i; j--)
            add_multiple(rows + j * limbs, rows + (j + 1) * limbs, shift, form);
        fmpz_set_signed_ui_array(value, rows + i * limbs, limbs);
        fmpz_poly_bit_unpack(f + i, value, FLINT_BITS * form.width);
        status = alice_poll(ctx);
    }
    fmpz_clear(value);
    flint_free(rows);
    return status;
}
