/* If the number of throws N is Poisson, the boxes' counts are independent, and
 * P(N = t) P(T <= t) is a coefficient of the product of their generating functions, each cut off
 * below its counters. The product is taken in fixed point, which is accurate near the mean of N. */
#include "race/methods/cdf_block.h"

#include "base/memory.h"
#include "race/methods/cost.h"
#include "special/poisson.h"

/* x^offset poly(x) / 2^bits stands for a series with non-negative coefficients that sum to at
 * most 1. The errors of all the coefficients sum to at most `error` units. */
typedef struct {
    fmpz_poly_t poly;
    slong offset;
    fmpz_t error;
} series;

/* A block reaches this far either side of the mean, where P(N = t) is about 2^-prec. */
static double reach(double throws, slong prec)
{
    return sqrt(2 * log(2) * (double)prec * throws);
}

static slong mean_for(slong first, slong prec)
{
    return first + 1 + (slong)reach((double)first, prec);
}

slong alice_cdf_block_length(slong first, slong prec)
{
    slong mean = mean_for(first, prec);
    return mean + (slong)reach((double)mean, prec) - first;
}

/* Dividing by P(N = t) loses about `prec` bits, which doubles the bits needed. */
static slong fixed_bits(double first, slong prec)
{
    return 2 * prec + 2 * (slong)log2(first + 2) + 24;
}

double alice_cdf_block_work(const alice_occupied *boxes, double first, slong prec)
{
    double bits = (double)fixed_bits(first, prec), widths = 0, runs = 0;
    for (slong i = 0, copies; i < boxes->length; i += copies, runs++) {
        copies = alice_occupied_copies(boxes, i);
        double p = exp(alice_occupied_log_probability(boxes, i));
        widths += (2 * reach(first * p, 2 * prec) + bits / 8) *
                  fmin((double)copies, 3 * sqrt((double)copies));
    }
    double whole = 2 * reach(first, 2 * prec) + bits / 4;
    return (widths + whole) * (150 + bits / 8 + (double)fmpz_bits(alice_occupied_total(boxes))) +
           2 * alice_mul_work((widths + whole) * bits) + whole * 3 * alice_mul_work(bits) +
           runs * 1e4 + alice_memory_work(4 * (widths + whole) * bits);
}

static void drop_below(series *f, slong index)
{
    while (index < f->poly->length && fmpz_is_zero(f->poly->coeffs + index))
        index++;
    fmpz_poly_shift_right(f->poly, f->poly, index);
    f->offset += index;
}

/* Each mass is rounded down, so the error is exactly what they lack of summing to 1. */
static void set_poisson(series *f, const fmpq_t mean, slong bits)
{
    fmpz_t mass, at_mode, divisor;
    arb_t ball;
    fmpz_init(mass);
    fmpz_init(at_mode);
    fmpz_init(divisor);
    arb_init(ball);
    fmpz_fdiv_q(mass, fmpq_numref(mean), fmpq_denref(mean));
    slong mode = fmpz_get_si(mass), k = mode;
    alice_poisson_mass_fmpq(ball, mode, mean, bits);
    arb_mul_2exp_si(ball, ball, bits);
    arb_get_lbound_arf(arb_midref(ball), ball, bits);
    arf_get_fmpz(at_mode, arb_midref(ball), ARF_RND_FLOOR);

    fmpz_poly_zero(f->poly);
    for (fmpz_set(mass, at_mode); k >= 0 && fmpz_sgn(mass) > 0; k--) {
        fmpz_poly_set_coeff_fmpz(f->poly, mode - k, mass);
        fmpz_mul_si(divisor, fmpq_denref(mean), k);
        fmpz_mul(mass, mass, divisor);
        fmpz_fdiv_q(mass, mass, fmpq_numref(mean));
    }
    f->offset = k + 1;
    fmpz_poly_reverse(f->poly, f->poly, f->poly->length);
    for (fmpz_set(mass, at_mode), k = mode + 1; fmpz_sgn(mass) > 0; k++) {
        fmpz_mul_si(divisor, fmpq_denref(mean), k);
        fmpz_mul(mass, mass, fmpq_numref(mean));
        fmpz_fdiv_q(mass, mass, divisor);
        fmpz_poly_set_coeff_fmpz(f->poly, k - f->offset, mass);
    }
    fmpz_one_2exp(f->error, bits);
    for (slong i = 0; i < f->poly->length; i++)
        fmpz_sub(f->error, f->error, f->poly->coeffs + i);
    fmpz_clear(mass);
    fmpz_clear(at_mode);
    fmpz_clear(divisor);
    arb_clear(ball);
}

/* The errors of the factors add, and rounding down loses under one unit in each coefficient. */
static void multiply(series *f, const series *g, slong bits)
{
    fmpz_poly_mul(f->poly, f->poly, g->poly);
    fmpz_add(f->error, f->error, g->error);
    fmpz_add_ui(f->error, f->error, f->poly->length);
    fmpz_poly_scalar_fdiv_2exp(f->poly, f->poly, bits);
    f->offset += g->offset;
    drop_below(f, 0);
}

static void raise_to(series *f, slong exponent, slong bits)
{
    series base = {.offset = f->offset};
    fmpz_poly_init(base.poly);
    fmpz_poly_set(base.poly, f->poly);
    fmpz_init_set(base.error, f->error);
    for (slong bit = (slong)FLINT_BIT_COUNT(exponent) - 2; bit >= 0; bit--) {
        multiply(f, f, bits);
        if (exponent >> bit & 1)
            multiply(f, &base, bits);
    }
    fmpz_poly_clear(base.poly);
    fmpz_clear(base.error);
}

/* Writes a series for each run of like boxes that may not be clear, and one for all the others
 * together, whose Poisson counts add. Returns how many. */
static slong set_factors(series *factors, const alice_occupied *boxes, slong throws, slong bits)
{
    fmpq_t mean, others;
    fmpz_t neglected;
    fmpq_init(mean);
    fmpq_init(others);
    fmpz_init(neglected);
    fmpq_set_si(others, throws, 1);
    slong count = 0;
    for (slong i = 0, copies; i < boxes->length; i += copies) {
        series *f = factors + count;
        copies = alice_occupied_copies(boxes, i);
        fmpq_set_fmpz_frac(mean, alice_occupied_weight(boxes, i), alice_occupied_total(boxes));
        fmpq_mul_si(mean, mean, throws);
        set_poisson(f, mean, bits);
        if (f->offset >= boxes->box[i].count) {
            /* What the cut would remove is among the masses that were too small to keep. */
            fmpz_addmul_ui(neglected, f->error, copies);
        } else {
            drop_below(f, boxes->box[i].count - f->offset);
            raise_to(f, copies, bits);
            fmpq_mul_si(mean, mean, copies);
            fmpq_sub(others, others, mean);
            count++;
        }
    }
    if (!fmpq_is_zero(others))
        set_poisson(factors + count++, others, bits);
    fmpz_add(factors->error, factors->error, neglected);
    fmpq_clear(mean);
    fmpq_clear(others);
    fmpz_clear(neglected);
    return count;
}

static void divide_by_masses(arb_ptr res, const series *f, slong first, slong prec, slong bits)
{
    slong throws = mean_for(first, prec), length = alice_cdf_block_length(first, prec);
    slong wide = prec + 16 + (slong)FLINT_BIT_COUNT(length);
    fmpq_t mean;
    arb_t inverse;
    fmpq_init(mean);
    arb_init(inverse);
    fmpq_set_si(mean, throws, 1);
    alice_poisson_mass_fmpq(inverse, first, mean, wide);
    arb_inv(inverse, inverse, wide);
    arb_mul_2exp_si(inverse, inverse, -bits);
    for (slong i = 0; i < length; i++) {
        slong index = first + i - f->offset;
        arb_zero(res + i);
        if (index >= 0 && index < f->poly->length)
            arb_set_fmpz(res + i, f->poly->coeffs + index);
        mag_set_fmpz(arb_radref(res + i), f->error);
        arb_mul(res + i, res + i, inverse, wide);
        arb_mul_si(inverse, inverse, first + i + 1, wide);
        arb_div_si(inverse, inverse, throws, wide);
    }
    fmpq_clear(mean);
    arb_clear(inverse);
}

alice_status alice_cdf_block(arb_ptr res, const alice_occupied *boxes, slong first, slong prec,
                             alice_ctx_t ctx)
{
    slong bits = fixed_bits((double)first, prec);
    series *factors = alice_array(boxes->length + 1, sizeof *factors);
    for (slong i = 0; i <= boxes->length; i++) {
        fmpz_poly_init(factors[i].poly);
        fmpz_init(factors[i].error);
    }
    slong count = set_factors(factors, boxes, mean_for(first, prec), bits);
    alice_status status = ALICE_OK;
    for (slong gap = 1; gap < count; gap *= 2)
        for (slong i = 0; i + gap < count && status == ALICE_OK; i += 2 * gap) {
            multiply(factors + i, factors + i + gap, bits);
            status = alice_poll(ctx);
        }
    if (status == ALICE_OK)
        divide_by_masses(res, factors, first, prec, bits);
    for (slong i = 0; i <= boxes->length; i++) {
        fmpz_poly_clear(factors[i].poly);
        fmpz_clear(factors[i].error);
    }
    flint_free(factors);
    return status;
}
