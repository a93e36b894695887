#include "certificate/verify/factors.h"

#include <alice/race.h>

#include "certificate/verify/waiting.h"

enum {
    PMF_DIGITS = 12
};

static mag_ptr row_of(const alice_factors *f, slong place, slong count)
{
    return f->rows + (place * f->counts + count) * f->row_length;
}

/* Sets P(0), and the numbers with which (c + 1) P(c + 1) = (base + c rise) P(c). For a mean m they
 * are exp(-m), m and 0; or with a parameter a and u = m / (a + m), they are (1 - u)^a, a u and u.
 */
static void start_masses(arb_t mass, arb_t base, arb_t rise, const alice_question *q, slong place,
                         slong node)
{
    const fmpq *chance = q->chance + q->box[place];
    alice_node_time(base, q, node);
    alice_mul_fmpq(base, base, chance);
    arb_set(mass, base);
    if (q->concentration) {
        arb_t parameter;
        arb_init(parameter);
        alice_parameter(parameter, q, chance);
        arb_div(mass, base, parameter, ALICE_VERIFY_PREC);
        arb_log1p(mass, mass, ALICE_VERIFY_PREC);
        arb_mul(mass, mass, parameter, ALICE_VERIFY_PREC);
        arb_add(rise, parameter, base, ALICE_VERIFY_PREC);
        arb_div(rise, base, rise, ALICE_VERIFY_PREC);
        arb_mul(base, parameter, rise, ALICE_VERIFY_PREC);
        arb_clear(parameter);
    }
    arb_neg(mass, mass);
    arb_exp(mass, mass, ALICE_VERIFY_PREC);
}

/* For each count c at one node: F, and for common throws also step * t * f = step * c * P(c). */
static void fill_node(alice_factors *f, slong place, slong node)
{
    const alice_question *q = f->question;
    arb_ptr mass = _arb_vec_init(6), growth = mass + 1, rise = mass + 2;
    arb_ptr clear = mass + 3, density = mass + 4, weight = mass + 5;
    start_masses(mass, growth, rise, q, place, q->proof->first + node);
    if (alice_is_unknown_mean(q))
        alice_waiting_weight(weight, q, place, q->proof->first + node);
    arb_one(clear);
    for (slong c = 0; c < f->counts; c++) {
        mag_ptr entry = row_of(f, place, c) + node * (f->row_length / f->nodes);
        if (alice_is_unknown_mean(q))
            alice_waiting_entries(entry, clear, weight);
        else
            arb_get_mag(entry, clear);
        if (q->rule == ALICE_COMMON) {
            arb_mul_si(density, mass, c, ALICE_VERIFY_PREC);
            alice_mul_fmpq(density, density, q->proof->step);
            arb_get_mag(entry + 1, density);
        }
        arb_sub(clear, clear, mass, ALICE_VERIFY_PREC);
        arb_mul(mass, mass, growth, ALICE_VERIFY_PREC);
        arb_div_si(mass, mass, c + 1, ALICE_VERIFY_PREC);
        if (q->concentration)
            arb_add(growth, growth, rise, ALICE_VERIFY_PREC);
    }
    _arb_vec_clear(mass, 6);
}

/* The terms p^j / j! of the exponential series. */
static void fill_series(alice_factors *f, slong place)
{
    const alice_question *q = f->question;
    arb_t term;
    arb_init(term);
    arb_one(term);
    for (slong j = 0; j < f->counts; j++) {
        arb_get_mag(row_of(f, place, j), term);
        alice_mul_fmpq(term, term, q->chance + q->box[place]);
        arb_div_si(term, term, j + 1, ALICE_VERIFY_PREC);
    }
    arb_clear(term);
}

/* Adds, at last - t, t! times the chance that allocation j is played and ends at t or t + 1. */
static alice_status add_endings(alice_factors *f, slong j, alice_ctx_t ctx)
{
    const alice_question *q = f->question;
    slong upto = q->proof->last - q->own_counters;
    alice_value_struct *pmf = alice_value_vec_init(upto + 1);
    alice_status status =
        alice_pmf(pmf, NULL, q->own_probs, q->proof->allocs + j, upto, PMF_DIGITS, ctx);
    arb_t chance, weight;
    mag_t bound;
    arb_init(chance);
    arb_init(weight);
    mag_init(bound);
    for (slong r = 0; status == ALICE_OK && r <= upto; r++) {
        status = alice_value_get_arb(chance, pmf + r, ALICE_VERIFY_PREC, ctx);
        alice_mul_fmpq(chance, chance, q->proof->probabilities + j);
        for (slong t = q->own_counters + r - 1; t <= q->own_counters + r; t++) {
            arb_fac_ui(weight, t, 64);
            arb_mul(weight, weight, chance, ALICE_VERIFY_PREC);
            arb_get_mag(bound, weight);
            mag_add(f->root + q->proof->last - t, f->root + q->proof->last - t, bound);
        }
    }
    arb_clear(chance);
    arb_clear(weight);
    mag_clear(bound);
    alice_value_vec_clear(pmf, upto + 1);
    return status;
}

static alice_status fill_root(alice_factors *f, alice_ctx_t ctx)
{
    const alice_question *q = f->question;
    alice_status status = ALICE_OK;
    arb_t weight;
    arb_init(weight);
    for (slong k = 0; q->rule == ALICE_EXPECTATION && k < f->nodes; k++) {
        alice_node_time(weight, q, q->proof->first + k);
        alice_mul_fmpq(weight, weight, q->proof->step);
        if (q->concentration)
            mag_one(f->root + k);
        else
            arb_get_mag(f->root + k, weight);
    }
    for (slong k = 0; q->rule == ALICE_COMMON && k < f->nodes * q->proof->length; k++) {
        arb_set_fmpq(weight, q->proof->probabilities + k / f->nodes, ALICE_VERIFY_PREC);
        arb_get_mag(f->root + 2 * k, weight);
    }
    for (slong j = 0; q->rule == ALICE_SEPARATE && status == ALICE_OK && j < q->proof->length; j++)
        status = add_endings(f, j, ctx);
    arb_clear(weight);
    return status;
}

alice_status alice_factors_init(alice_factors *f, const alice_question *q, alice_ctx_t ctx)
{
    slong nodes = q->proof->last - q->proof->first + 1;
    bool separate = q->rule == ALICE_SEPARATE, common = q->rule == ALICE_COMMON;
    *f = (alice_factors){.question = q,
                         .nodes = nodes,
                         .width = common ? 2 * nodes * q->proof->length
                                         : nodes + alice_is_unknown_mean(q),
                         .counts = separate ? nodes : FLINT_MAX(q->counters, q->own_counters) + 1,
                         .row_length = separate                     ? 1
                                       : common || q->concentration ? 2 * nodes
                                                                    : nodes};
    f->rows = _mag_vec_init(q->depth * f->counts * f->row_length);
    f->root = _mag_vec_init(f->width);
    alice_status status = ALICE_OK;
    for (slong place = 0; place < q->depth; place++) {
        if (separate)
            fill_series(f, place);
        for (slong k = 0; !separate && status == ALICE_OK && k < nodes; k++) {
            fill_node(f, place, k);
            status = alice_progress(ctx, "verifying", -1);
        }
    }
    return status == ALICE_OK ? fill_root(f, ctx) : status;
}

void alice_factors_clear(alice_factors *f)
{
    _mag_vec_clear(f->rows, f->question->depth * f->counts * f->row_length);
    _mag_vec_clear(f->root, f->width);
}

void alice_factors_begin_rest(mag_ptr rest, slong length, mag_ptr end, const alice_factors *f)
{
    if (alice_is_unknown_mean(f->question)) {
        for (slong k = 0; k < length; k++)
            mag_inf(rest + k);
        for (slong k = 0; k < f->width; k++)
            mag_zero(end + k);
        return;
    }
    alice_rule rule = f->question->rule;
    slong stride = rule == ALICE_EXPECTATION ? 1 : rule == ALICE_COMMON ? 2 : f->width;
    for (slong k = 0; k < f->width; k += stride)
        mag_one(end + k);
}

void alice_factors_multiply(mag_ptr res, mag_srcptr vector, const alice_factors *f, slong place,
                            slong count, bool fresh)
{
    const alice_question *q = f->question;
    if (alice_is_unknown_mean(q)) {
        alice_waiting_advance(res, vector, row_of(f, place, count), f->nodes);
    } else if (q->rule == ALICE_EXPECTATION) {
        for (slong k = 0; k < f->width; k++)
            mag_mul(res + k, vector + k, row_of(f, place, count) + k);
    } else if (q->rule == ALICE_COMMON) {
        for (slong j = 0; j < q->proof->length; j++) {
            slong own = q->proof->allocs[j].counts[q->box[place]];
            mag_srcptr factor = row_of(f, place, FLINT_MAX(own, count));
            for (slong k = 0; k < f->nodes; k++, res += 2, vector += 2, factor += 2) {
                if (count > own)
                    mag_zero(res + 1);
                else
                    mag_mul(res + 1, vector, factor + 1);
                if (count < own)
                    mag_mul_2exp_si(res + 1, res + 1, 1);
                mag_addmul(res + 1, vector + 1, factor);
                mag_mul(res, vector, factor);
            }
        }
    } else {
        for (slong k = 0; fresh && k < f->width; k++)
            mag_zero(res + k);
        for (slong j = fresh ? f->width - 1 : count; j >= count; j--)
            for (slong k = 0; j + k < f->width; k++)
                mag_addmul(res + j + k, vector + k, row_of(f, place, j));
    }
}

void alice_factors_improve(mag_ptr rest, mag_ptr product, mag_srcptr later, const alice_factors *f,
                           slong place, slong count, bool fresh)
{
    if (alice_is_unknown_mean(f->question)) {
        alice_waiting_lower(rest, later, row_of(f, place, count), f->nodes);
        return;
    }
    alice_factors_multiply(product, later, f, place, count, fresh);
    for (slong k = 0; k < f->width; k++)
        mag_max(rest + k, rest + k, product + k);
}

void alice_factors_pair(mag_t res, mag_srcptr state, mag_srcptr rest, const alice_factors *f)
{
    if (alice_is_unknown_mean(f->question)) {
        alice_waiting_score(res, state, rest, f->nodes);
        return;
    }
    alice_rule rule = f->question->rule;
    mag_zero(res);
    for (slong k = 0; k < f->width; k++) {
        slong partner = rule == ALICE_EXPECTATION ? k
                        : rule == ALICE_COMMON    ? k ^ 1
                                                  : f->width - 1 - k;
        mag_addmul(res, state + k, rest + partner);
    }
}
