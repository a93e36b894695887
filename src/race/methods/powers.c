#include "race/methods/powers.h"

#include "race/methods/cost.h"

void alice_powers_init(alice_powers *f, const alice_occupied *boxes)
{
    fmpq_mpoly_ctx_init(f->ring, 1, ORD_LEX);
    fmpq_mpoly_init(f->sum, f->ring);
    fmpq_mpoly_one(f->sum, f->ring);
    fmpz_init(f->scale);
    fmpz_init(f->unit);
    alice_occupied_urn(f->scale, f->unit, boxes);
}

void alice_powers_clear(alice_powers *f)
{
    fmpq_mpoly_clear(f->sum, f->ring);
    fmpq_mpoly_ctx_clear(f->ring);
    fmpz_clear(f->scale);
    fmpz_clear(f->unit);
}

/* Each term of F is the one before it times -(c - j) (a + j - 1) / (j (a + j)). */
alice_status alice_powers_times_box(alice_powers *f, const alice_box *box, alice_ctx_t ctx)
{
    fmpq_mpoly_t clear;
    fmpq_t coefficient;
    fmpz *power = _fmpz_vec_init(2), *next = power + 1;
    fmpq_mpoly_init(clear, f->ring);
    fmpq_init(coefficient);
    fmpq_mpoly_one(clear, f->ring);
    fmpz_mul(power, box->weight->coeffs, f->scale);
    fmpq_set_si(coefficient, -1, 1);
    fmpz_set(next, power);
    alice_status status = ALICE_OK;
    for (slong j = 1; j < box->count && status == ALICE_OK; j++) {
        fmpz_add(next, next, f->unit);
        fmpq_mul_fmpz(coefficient, coefficient, next);
        fmpq_div_fmpz(coefficient, coefficient, f->unit);
        fmpq_div_fmpz(coefficient, coefficient, &(fmpz){j});
        status = alice_poll(ctx);
    }
    for (slong j = 1; j <= box->count && status == ALICE_OK; j++) {
        fmpq_mpoly_push_term_fmpq_fmpz(clear, coefficient, &power, f->ring);
        fmpq_mul_si(coefficient, coefficient, j - box->count);
        fmpq_div_fmpz(coefficient, coefficient, &(fmpz){j});
        fmpq_mul_fmpz(coefficient, coefficient, power);
        fmpz_add(power, power, f->unit);
        fmpq_div_fmpz(coefficient, coefficient, power);
        status = alice_poll(ctx);
    }
    fmpq_mpoly_sort_terms(clear, f->ring);
    fmpq_mpoly_combine_like_terms(clear, f->ring);
    if (status == ALICE_OK)
        fmpq_mpoly_mul(f->sum, f->sum, clear, f->ring);
    fmpq_mpoly_clear(clear, f->ring);
    fmpq_clear(coefficient);
    _fmpz_vec_clear(power, 2);
    return status;
}

alice_status alice_powers_times_boxes(alice_powers *f, const alice_occupied *boxes, alice_ctx_t ctx)
{
    alice_status status = ALICE_OK;
    for (slong i = 0; i < boxes->length && status == ALICE_OK; i++)
        status = alice_powers_times_box(f, boxes->box + i, ctx);
    return status;
}

void alice_powers_term(fmpq_t coefficient, fmpq_t power, const alice_powers *f, slong index)
{
    fmpz *exponent = fmpq_numref(power);
    fmpq_mpoly_get_term_coeff_fmpq(coefficient, f->sum, index, f->ring);
    fmpq_mpoly_get_term_exp_fmpz(&exponent, f->sum, index, f->ring);
    fmpq_set_fmpz_frac(power, exponent, f->unit);
}

/* The sum over the terms first..end-1 of coefficient / (power - shift), but for the content. */
static alice_status sum_terms(fmpq_t res, const alice_powers *f, slong first, slong end,
                              slong shift, alice_ctx_t ctx)
{
    if (end - first == 1) {
        fmpz *divisor = fmpq_denref(res);
        fmpq_mpoly_get_term_exp_fmpz(&divisor, f->sum, first, f->ring);
        fmpz_submul_ui(divisor, f->unit, shift);
        fmpz_mul(fmpq_numref(res), f->sum->zpoly->coeffs + first, f->unit);
        fmpq_canonicalise(res);
        return ALICE_OK;
    }
    fmpq_t later;
    fmpq_init(later);
    slong middle = first + (end - first) / 2;
    alice_status status = sum_terms(res, f, first, middle, shift, ctx);
    if (status == ALICE_OK)
        status = sum_terms(later, f, middle, end, shift, ctx);
    if (status == ALICE_OK)
        fmpq_add(res, res, later);
    fmpq_clear(later);
    return status == ALICE_OK ? alice_poll(ctx) : status;
}

/* The integral of -f v^(-1 - shift) over 0 < v < 1. Every power is above the shift. */
static alice_status integrate(fmpq_t res, const alice_powers *f, slong shift, alice_ctx_t ctx)
{
    slong length = fmpq_mpoly_length(f->sum, f->ring);
    fmpq_zero(res);
    alice_status status = length > 0 ? sum_terms(res, f, 0, length, shift, ctx) : ALICE_OK;
    fmpq_mul(res, res, f->sum->content);
    fmpq_neg(res, res);
    return status;
}

/* For one box they are A^k (c)_k / ((a - 1) ... (a - k)). */
static void lone_moments(fmpq *res, slong count, const alice_powers *f, const alice_box *box)
{
    fmpz_t divisor;
    fmpz_init(divisor);
    fmpz_mul(divisor, box->weight->coeffs, f->scale);
    for (slong k = 0; k < count; k++) {
        fmpz_sub(divisor, divisor, f->unit);
        fmpq_set_fmpz_frac(res + k, f->unit, divisor);
        fmpq_mul_si(res + k, res + k, box->count + k);
        if (k > 0)
            fmpq_mul(res + k, res + k, res);
    }
    fmpz_clear(divisor);
}

/* With t = A (1 - v) / v, they are the integrals of 1 - P times A / v^2 and 2 A^2 (1 - v) / v^3. */
alice_status alice_powers_moments(alice_value_struct *res, slong count, const alice_occupied *boxes,
                                  alice_ctx_t ctx)
{
    alice_powers f;
    alice_powers_init(&f, boxes);
    fmpq *moments = _fmpq_vec_init(2);
    alice_status status = ALICE_OK;
    if (boxes->length == 1) {
        lone_moments(moments, count, &f, boxes->box);
    } else {
        status = alice_powers_times_boxes(&f, boxes, ctx);
        fmpq_mpoly_sub_ui(f.sum, f.sum, 1, f.ring);
        for (slong k = 0; k < count && status == ALICE_OK; k++)
            status = integrate(moments + k, &f, k + 1, ctx);
        fmpq_sub(moments + 1, moments + 1, moments);
        fmpq_mul_2exp(moments + 1, moments + 1, 1);
    }
    for (slong k = 0; k < count; k++) {
        for (slong j = 0; j <= k; j++)
            fmpq_mul(moments + k, moments + k, boxes->probs->concentration);
        alice_value_set_fmpq(res + k, moments + k);
    }
    _fmpq_vec_clear(moments, 2);
    alice_powers_clear(&f);
    return status;
}

void alice_powers_differentiate(alice_powers *f)
{
    fmpq_mpoly_t variable;
    fmpq_mpoly_init(variable, f->ring);
    fmpq_mpoly_gen(variable, 0, f->ring);
    fmpq_mpoly_derivative(f->sum, f->sum, 0, f->ring);
    fmpq_mpoly_mul(f->sum, f->sum, variable, f->ring);
    fmpq_mpoly_scalar_div_fmpz(f->sum, f->sum, f->unit, f->ring);
    fmpq_mpoly_clear(variable, f->ring);
}

alice_status alice_powers_total(alice_value_t res, const alice_powers *f, alice_ctx_t ctx)
{
    fmpq_t total;
    fmpq_init(total);
    alice_status status = integrate(total, f, 0, ctx);
    alice_value_set_fmpq(res, total);
    fmpq_clear(total);
    return status;
}

/* A term c v^e of P adds -c (A - 1) / (e - 1), or just -c if e = A (unknown:throws). */
alice_status alice_powers_mean_throws(alice_value_t res, alice_powers *f,
                                      const fmpq_t concentration, alice_ctx_t ctx)
{
    fmpq *mean = _fmpq_vec_init(3), *x = mean + 1, *y = mean + 2;
    fmpz *whole = fmpq_numref(x);
    fmpq_mul_fmpz(x, concentration, f->unit);
    fmpq_mpoly_get_coeff_fmpq_fmpz(mean, f->sum, &whole, f->ring);
    fmpq_mpoly_set_coeff_fmpq_fmpz(f->sum, y, &whole, f->ring);
    fmpq_div(mean, mean, concentration);
    fmpq_neg(mean, mean);
    slong length = fmpq_mpoly_length(f->sum, f->ring);
    if (length > 0)
        alice_powers_term(x, y, f, length - 1);
    alice_status status = ALICE_OK;
    if (length > 0 && fmpq_cmp_ui(y, 1) <= 0) {
        alice_value_set_infinite(res);
    } else {
        status = integrate(x, f, 1, ctx);
        if (status == ALICE_OK)
            status = integrate(y, f, 0, ctx);
        fmpq_sub(x, x, y);
        fmpq_sub_si(y, concentration, 1);
        fmpq_addmul(mean, x, y);
        alice_value_set_fmpq(res, mean);
    }
    _fmpq_vec_clear(mean, 3);
    return status;
}

/* The integral of Q dP, where P is the chance that the boxes of this outcome are clear, and Q that
 * the others are. */
alice_status alice_powers_chance(alice_value_t res, const alice_occupied *boxes,
                                 alice_outcome outcome, alice_ctx_t ctx)
{
    alice_powers f;
    alice_powers_init(&f, boxes);
    alice_status status = ALICE_OK;
    for (int others = 0; others < 2; others++) {
        if (others)
            alice_powers_differentiate(&f);
        for (slong i = 0; i < boxes->length && status == ALICE_OK; i++)
            if ((boxes->box[i].outcome != outcome) == others)
                status = alice_powers_times_box(&f, boxes->box + i, ctx);
    }
    if (status == ALICE_OK)
        status = alice_powers_total(res, &f, ctx);
    alice_powers_clear(&f);
    return status;
}

/* How many earlier boxes, among the nearest, have the same weight. */
static slong twins_of(const alice_occupied *boxes, slong index)
{
    slong twins = 0;
    for (slong i = index - 1; i >= 0 && (i >= index - 64 || twins == index - 1 - i); i--)
        twins += fmpz_equal(alice_occupied_weight(boxes, i), alice_occupied_weight(boxes, index));
    return twins;
}

/* A power is the sum of some parameters and a whole number up to the counters. */
alice_powers_size alice_powers_size_of(const alice_occupied *boxes)
{
    fmpz *scale = _fmpz_vec_init(2), *unit = scale + 1;
    alice_occupied_urn(scale, unit, boxes);
    double log_scale = fmpz_dlog(scale), log_unit = fmpz_dlog(unit);
    alice_powers_size size = {.terms = 1, .work = 2e4, .are_whole = fmpz_is_one(unit)};
    _fmpz_vec_clear(scale, 2);
    double sums = 1, weights = 1, counters = 1, degree = 1;
    for (slong i = 0; i < boxes->length; i++) {
        double count = (double)boxes->box[i].count, twins = (double)twins_of(boxes, i);
        double log_weight = fmpz_dlog(alice_occupied_weight(boxes, i));
        double shape = exp(log_weight + log_scale - log_unit);
        double bits = count * (log2(1 + shape / count) + 2.5 + 2 * log_unit / log(2));
        double pairs = size.terms * (count + 1);
        weights += exp(log_weight);
        sums = fmin(sums * (twins + 2) / (twins + 1), weights);
        counters += count - 1;
        degree += (shape + count) * exp(log_unit);
        size.terms = fmin(pairs, fmin(sums * counters, degree));
        size.coefficient_bits += bits;
        size.work += 3e3 + count * (1000 + bits) +
                     fmin(pairs * (25 + alice_mul_work(bits) * size.coefficient_bits / bits / 2),
                          2 * alice_mul_work(degree * size.coefficient_bits));
    }
    size.fresh = size.are_whole ? fmin(sums, degree / 64) : size.terms;
    size.power_bits = log2(degree + 1);
    size.work += alice_memory_work(3 * size.terms * (size.coefficient_bits + 256));
    if (isnan(size.work))
        size.work = INFINITY;
    return size;
}

double alice_powers_work(const alice_occupied *boxes, slong prec)
{
    if (prec > 0)
        return INFINITY;
    alice_powers_size size = alice_powers_size_of(boxes);
    /* The least common multiple of the numbers up to x has about 1.5 x bits. */
    double bits = fmin(size.terms * size.power_bits, 1.5 * exp2(size.power_bits));
    return size.work + size.terms * (600 + size.coefficient_bits / 4) +
           3 * log2(2 + bits) * alice_mul_work(bits);
}
