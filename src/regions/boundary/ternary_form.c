#include "regions/boundary/ternary_form.h"

static slong size_of(const alice_ternary *form)
{
    return (form->degree + 1) * (form->degree + 1);
}

void alice_ternary_init(alice_ternary *form, slong degree)
{
    form->degree = degree;
    form->coeffs = _fmpz_vec_init(size_of(form));
}

void alice_ternary_init_set(alice_ternary *res, const alice_ternary *form)
{
    alice_ternary_init(res, form->degree);
    _fmpz_vec_set(res->coeffs, form->coeffs, size_of(form));
}

void alice_ternary_clear(alice_ternary *form)
{
    _fmpz_vec_clear(form->coeffs, size_of(form));
}

fmpz *alice_ternary_coeff(const alice_ternary *form, int var, slong i, slong j)
{
    slong power[3];
    power[var] = i;
    power[(var + 1) % 3] = j;
    power[(var + 2) % 3] = form->degree - i - j;
    return form->coeffs + power[0] * (form->degree + 1) + power[1];
}

/* Exchanges a vector with the terms that have power k of the variable that is neither of these, in
 * ascending powers of `var`. */
static void swap_layer(fmpz *layer, alice_ternary *form, int var, int other, slong k)
{
    slong degree = form->degree - k;
    for (slong i = 0; i <= degree; i++)
        fmpz_swap(layer + i,
                  alice_ternary_coeff(form, var, i, other == (var + 1) % 3 ? degree - i : k));
}

void alice_ternary_shear(alice_ternary *form, int var, int other)
{
    const fmpz one = 1;
    fmpz *layer = _fmpz_vec_init(form->degree + 1);
    for (slong k = 0; k <= form->degree; k++) {
        swap_layer(layer, form, var, other, k);
        _fmpz_poly_taylor_shift(layer, &one, form->degree - k + 1);
        swap_layer(layer, form, var, other, k);
    }
    _fmpz_vec_clear(layer, form->degree + 1);
}

void alice_line_point(fmpz *res, const alice_line *line, const fmpq_t u)
{
    int pivot = line->pivot, first = (pivot + 1) % 3, second = (pivot + 2) % 3;
    fmpz_set(res + first, fmpq_numref(u));
    fmpz_sub(res + second, fmpq_denref(u), fmpq_numref(u));
    fmpz_fmma(res + pivot, line->coeffs + first, res + first, line->coeffs + second, res + second);
    fmpz_neg(res + pivot, res + pivot);
    fmpz_mul(res + first, res + first, line->coeffs + pivot);
    fmpz_mul(res + second, res + second, line->coeffs + pivot);
}

/* Horner's rule in the pivot gives a form in u and 1 - u. That takes a few products for each term,
 * where a general substitution would take a number that grows with the degree. */
void alice_ternary_restrict(fmpz_poly_t res, const alice_ternary *form, const alice_line *line)
{
    const fmpz *first = line->coeffs + (line->pivot + 1) % 3;
    const fmpz *second = line->coeffs + (line->pivot + 2) % 3;
    const fmpz minus_one = -1;
    slong d = form->degree;
    fmpz *sum = _fmpz_vec_init(d + 1); /* by powers of 1 - u */
    fmpz_t scale;
    fmpz_init_set_si(scale, d % 2 ? -1 : 1);
    for (slong k = 0; k <= d; k++) {
        for (slong j = k; j >= 0; j--) {
            fmpz_mul(sum + j, sum + j, first);
            if (j > 0)
                fmpz_addmul(sum + j, sum + j - 1, second);
            fmpz_addmul(sum + j, scale, alice_ternary_coeff(form, line->pivot, d - k, k - j));
        }
        fmpz_mul(scale, scale, line->coeffs + line->pivot);
        fmpz_neg(scale, scale);
    }
    /* The form is u^d sum(1/u - 1). */
    _fmpz_poly_taylor_shift(sum, &minus_one, d + 1);
    fmpz_poly_zero(res);
    for (slong j = 0; j <= d; j++)
        fmpz_poly_set_coeff_fmpz(res, d - j, sum + j);
    _fmpz_vec_clear(sum, d + 1);
    fmpz_clear(scale);
}
