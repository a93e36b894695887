/* Newton's identities give the polynomial from the traces of e^0..e^d, where d is the degree of m.
 * Those come from baby steps b and giant steps g: with t the power sums of m, Tr(g b) is the sum
 * of b_i g_j t_(i+j). Every product has one fixed factor, which is transformed once. That
 * is 2 times as quick as FLINT 2.9's products modulo m at degree 300, and 4 times at 900. */
#include "poly/charpoly.h"

#include <flint/nmod_mat.h>
#include <flint/nmod_vec.h>

#include "base/memory.h"
#include "poly/fourier.h"

typedef struct {
    alice_fourier plan;
    const nmod_poly_struct *m;
    slong degree;
    alice_multiplier *minus_m, *sums;  /* the second is t_(2d-2)..t_0 */
    alice_multiplier *step, *quotient; /* some b, and b x^d / m rounded down */
    ulong *values;                     /* of the current element */
    ulong *product, *scratch;
} stepper;

slong alice_charpoly_length(slong degree)
{
    return alice_fourier_length(2 * degree);
}

static void evaluate(ulong *res, const ulong *coeffs, slong count, const stepper *self)
{
    _nmod_vec_set(res, coeffs, count);
    _nmod_vec_zero(res + count, self->plan.length - count);
    alice_fourier_evaluate(res, &self->plan);
}

/* Divides by the length, which interpolation puts back. */
static void prepare(alice_multiplier *res, const ulong *coeffs, slong count, const stepper *self)
{
    const alice_fourier *plan = &self->plan;
    evaluate(self->scratch, coeffs, count, self);
    _nmod_vec_scalar_mul_nmod(self->scratch, self->scratch, plan->length,
                              alice_fourier_inverse(plan->length, plan), plan->mod);
    alice_fourier_prepare(res, self->scratch, plan);
}

static void stepper_init(stepper *self, const nmod_poly_t m)
{
    slong d = nmod_poly_degree(m), length = alice_charpoly_length(d);
    self->m = m;
    self->degree = d;
    alice_fourier_init(&self->plan, m->mod.n, length);
    self->minus_m = alice_array(4 * length, sizeof *self->minus_m);
    self->sums = self->minus_m + length;
    self->step = self->sums + length;
    self->quotient = self->step + length;
    self->values = alice_array(3 * length, sizeof *self->values);
    self->product = self->values + length;
    self->scratch = self->product + length;

    nmod_poly_t f;
    nmod_poly_init_mod(f, m->mod);
    nmod_poly_neg(f, m);
    prepare(self->minus_m, f->coeffs, f->length, self);
    nmod_poly_power_sums(f, m, 2 * d - 1);
    nmod_poly_reverse(f, f, 2 * d - 1);
    prepare(self->sums, f->coeffs, f->length, self);
    nmod_poly_clear(f);
}

static void stepper_clear(stepper *self)
{
    alice_fourier_clear(&self->plan);
    flint_free(self->minus_m);
    flint_free(self->values);
}

static void set_step(stepper *self, const ulong *coeffs, slong count)
{
    nmod_poly_t f;
    nmod_poly_init_mod(f, self->m->mod);
    for (slong i = count - 1; i >= 0; i--)
        nmod_poly_set_coeff_ui(f, self->degree + i, coeffs[i]);
    nmod_poly_div(f, f, self->m);
    prepare(self->step, coeffs, count, self);
    prepare(self->quotient, f->coeffs, f->length, self);
    nmod_poly_clear(f);
}

/* Sets `product` to the current element times a prepared factor, modulo x^length - 1. */
static void convolve(stepper *self, const alice_multiplier *prepared)
{
    _nmod_vec_zero(self->product, self->plan.length);
    alice_fourier_addmul(self->product, self->values, prepared, self->plan.length, &self->plan);
    alice_fourier_interpolate(self->product, self->plan.length, &self->plan);
}

/* Multiplies the current element by the step, and leaves its coefficients in `product`. The
 * quotient by m is the upper half of its product with `quotient`. */
static void advance(stepper *self)
{
    ulong *quotient = self->scratch;
    convolve(self, self->quotient);
    evaluate(quotient, self->product + self->degree, self->degree - 1, self);
    _nmod_vec_zero(self->product, self->plan.length);
    alice_fourier_addmul(self->product, self->values, self->step, self->plan.length, &self->plan);
    alice_fourier_addmul(self->product, quotient, self->minus_m, self->plan.length, &self->plan);
    alice_fourier_interpolate(self->product, self->plan.length, &self->plan);
    evaluate(self->values, self->product, self->degree, self);
}

/* Column k of `babies` becomes e^k, and row k of `giants` the traces of x^i e^(k stride). */
static void take_steps(nmod_mat_t babies, nmod_mat_t giants, const nmod_poly_t e, stepper *self)
{
    const ulong one = 1;
    slong d = self->degree, stride = nmod_mat_ncols(babies);
    set_step(self, e->coeffs, e->length);
    evaluate(self->values, &one, 1, self);
    nmod_mat_entry(babies, 0, 0) = 1;
    for (slong k = 1; k <= stride; k++) {
        advance(self);
        for (slong i = 0; i < d && k < stride; i++)
            nmod_mat_entry(babies, i, k) = self->product[i];
    }
    set_step(self, self->product, d);
    evaluate(self->values, &one, 1, self);
    for (slong k = 0; k < nmod_mat_nrows(giants); k++) {
        if (k > 0)
            advance(self);
        /* What wraps around lands below the coefficients wanted. */
        convolve(self, self->sums);
        for (slong i = 0; i < d; i++)
            nmod_mat_entry(giants, k, i) = self->product[2 * d - 2 - i];
    }
}

void alice_charpoly(nmod_poly_t res, const nmod_poly_t e, const nmod_poly_t m)
{
    slong d = nmod_poly_degree(m), stride = (slong)n_sqrt(d) + 1, strides = d / stride + 1;
    stepper self;
    nmod_mat_t babies, giants, traces;
    nmod_poly_t sums;
    stepper_init(&self, m);
    nmod_mat_init(babies, d, stride, m->mod.n);
    nmod_mat_init(giants, strides, d, m->mod.n);
    nmod_mat_init(traces, strides, stride, m->mod.n);
    nmod_poly_init_mod(sums, m->mod);
    take_steps(babies, giants, e, &self);
    nmod_mat_mul(traces, giants, babies);
    for (slong k = d; k >= 0; k--)
        nmod_poly_set_coeff_ui(sums, k, nmod_mat_entry(traces, k / stride, k % stride));
    nmod_poly_power_sums_to_poly(res, sums);
    stepper_clear(&self);
    nmod_mat_clear(babies);
    nmod_mat_clear(giants);
    nmod_mat_clear(traces);
    nmod_poly_clear(sums);
}
