#include "verify/bounds.h"

#include <alice/race.h>

enum {
    PREC = 768,
    PMF_DIGITS = 12,
    MAX_NODE = 1 << 30
};
/* Rough nanoseconds for an entry of a table and for one operation; and the memory allowed for
 * each nanosecond that is, which comes to 1 GB by default. */
static const double entry_work = 300, operation_work = 8, bytes_per_work = 1e9 / 1.2e11;

static alice_rule rule_of(const alice_bounds *b)
{
    return b->claim->rule;
}

static mag_ptr factor_of(const alice_bounds *b, slong place, slong count)
{
    return b->factors + (place * b->counts + count) * b->factor_length;
}

static mag_ptr rest_of(const alice_bounds *b, slong place, slong left)
{
    return b->rest + (place * (b->counters + 1) + left) * b->width;
}

/* The mean has one entry for each node. Common throws have, for each of the proof's allocations
 * and each node, a pair (x, y) that multiplies as x + y e with e^2 = 0. Separate throws have the
 * coefficients of a power series, and a factor is the exponential series from the count on. */
void alice_bounds_multiply(mag_ptr res, mag_srcptr vector, const alice_bounds *b, slong place,
                           slong count, bool fresh)
{
    if (rule_of(b) == ALICE_EXPECTATION) {
        for (slong k = 0; k < b->width; k++)
            mag_mul(res + k, vector + k, factor_of(b, place, count) + k);
    } else if (rule_of(b) == ALICE_COMMON) {
        for (slong j = 0; j < b->proof->length; j++) {
            slong own = b->proof->allocs[j].counts[b->box[place]];
            mag_srcptr factor = factor_of(b, place, FLINT_MAX(own, count));
            for (slong k = 0; k < b->nodes; k++, res += 2, vector += 2, factor += 2) {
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
        for (slong k = 0; fresh && k < b->width; k++)
            mag_zero(res + k);
        for (slong j = fresh ? b->width - 1 : count; j >= count; j--)
            for (slong k = 0; j + k < b->width; k++)
                mag_addmul(res + j + k, vector + k, factor_of(b, place, j));
    }
}

bool alice_bounds_close(const alice_bounds *b, mag_srcptr state, slong place, slong left)
{
    mag_srcptr rest = rest_of(b, place, left);
    alice_rule rule = rule_of(b);
    mag_t score;
    mag_init(score);
    for (slong k = 0; k < b->width; k++) {
        slong partner = rule == ALICE_EXPECTATION ? k
                        : rule == ALICE_COMMON    ? k ^ 1
                                                  : b->width - 1 - k;
        mag_addmul(score, state + k, rest + partner);
    }
    bool closed = mag_cmp(score, b->enough) < 0;
    mag_clear(score);
    return closed;
}

slong alice_bounds_least_count(const alice_bounds *b, slong place, slong left)
{
    slong places = b->depth - place;
    return rule_of(b) != ALICE_COMMON || places == 1 ? (left + places - 1) / places : 0;
}

static slong most_left(const alice_bounds *b, slong place)
{
    if (rule_of(b) == ALICE_COMMON && place < b->depth)
        return b->counters;
    return (slong)((int64_t)b->counters * (b->depth - place) / b->depth);
}

static alice_status fill_rest(alice_bounds *b, alice_ctx_t ctx)
{
    slong stride = rule_of(b) == ALICE_EXPECTATION ? 1 : rule_of(b) == ALICE_COMMON ? 2 : b->width;
    for (slong k = 0; k < b->width; k += stride)
        mag_one(rest_of(b, b->depth, 0) + k);
    mag_ptr product = _mag_vec_init(b->width);
    alice_status status = ALICE_OK;
    for (slong place = b->depth - 1; place > 0; place--)
        for (slong later = 0; status == ALICE_OK && later <= most_left(b, place + 1); later++) {
            slong most = most_left(b, place) - later;
            for (slong c = most; c >= alice_bounds_least_count(b, place, later + c); c--) {
                alice_bounds_multiply(product, rest_of(b, place + 1, later), b, place, c,
                                      c == most);
                mag_ptr rest = rest_of(b, place, later + c);
                for (slong k = 0; k < b->width; k++)
                    mag_max(rest + k, rest + k, product + k);
                if (c == 0)
                    break;
            }
            status = alice_progress(ctx, "verifying", -1);
        }
    _mag_vec_clear(product, b->width);
    return status;
}

static void node_time(arb_t res, const alice_bounds *b, slong node)
{
    if (rule_of(b) == ALICE_SEPARATE) {
        arb_set_si(res, node);
        return;
    }
    arb_set_fmpq(res, b->proof->step, PREC);
    arb_mul_si(res, res, node, PREC);
    arb_exp(res, res, PREC);
}

static void mul_fmpq(arb_t res, const arb_t x, const fmpq_t y)
{
    arb_mul_fmpz(res, x, fmpq_numref(y), PREC);
    arb_div_fmpz(res, res, fmpq_denref(y), PREC);
}

/* For each count c at one node: F, and for common throws also step * t * f = step * c * P(c). */
static void fill_poisson(alice_bounds *b, slong place, slong node)
{
    arb_t mean, mass, clear, density;
    arb_init(mean);
    arb_init(mass);
    arb_init(clear);
    arb_init(density);
    node_time(mean, b, b->proof->first + node);
    mul_fmpq(mean, mean, b->chance + b->box[place]);
    arb_neg(mass, mean);
    arb_exp(mass, mass, PREC);
    arb_one(clear);
    for (slong c = 0; c < b->counts; c++) {
        mag_ptr entry = factor_of(b, place, c) + node * (b->factor_length / b->nodes);
        arb_get_mag(entry, clear);
        if (rule_of(b) == ALICE_COMMON) {
            arb_mul_si(density, mass, c, PREC);
            mul_fmpq(density, density, b->proof->step);
            arb_get_mag(entry + 1, density);
        }
        arb_sub(clear, clear, mass, PREC);
        arb_mul(mass, mass, mean, PREC);
        arb_div_si(mass, mass, c + 1, PREC);
    }
    arb_clear(mean);
    arb_clear(mass);
    arb_clear(clear);
    arb_clear(density);
}

/* The terms p^j / j! of the exponential series. */
static void fill_series(alice_bounds *b, slong place)
{
    arb_t term;
    arb_init(term);
    arb_one(term);
    for (slong j = 0; j < b->counts; j++) {
        arb_get_mag(factor_of(b, place, j), term);
        mul_fmpq(term, term, b->chance + b->box[place]);
        arb_div_si(term, term, j + 1, PREC);
    }
    arb_clear(term);
}

/* Adds t! times the chance that allocation j is played and ends at t or t + 1, at index last - t.
 */
static alice_status add_endings(alice_bounds *b, slong j, alice_ctx_t ctx)
{
    slong upto = b->proof->last - b->own_counters;
    alice_value_struct *pmf = alice_value_vec_init(upto + 1);
    alice_status status =
        alice_pmf(pmf, NULL, b->probs, b->proof->allocs + j, upto, PMF_DIGITS, ctx);
    arb_t chance, weight;
    mag_t bound;
    arb_init(chance);
    arb_init(weight);
    mag_init(bound);
    for (slong r = 0; status == ALICE_OK && r <= upto; r++) {
        status = alice_value_get_arb(chance, pmf + r, PREC, ctx);
        mul_fmpq(chance, chance, b->proof->probabilities + j);
        for (slong t = b->own_counters + r - 1; t <= b->own_counters + r; t++) {
            arb_fac_ui(weight, t, 64);
            arb_mul(weight, weight, chance, PREC);
            arb_get_mag(bound, weight);
            mag_add(b->root + b->proof->last - t, b->root + b->proof->last - t, bound);
        }
    }
    arb_clear(chance);
    arb_clear(weight);
    mag_clear(bound);
    alice_value_vec_clear(pmf, upto + 1);
    return status;
}

static alice_status fill_root(alice_bounds *b, alice_ctx_t ctx)
{
    alice_status status = ALICE_OK;
    arb_t weight;
    arb_init(weight);
    for (slong k = 0; rule_of(b) == ALICE_EXPECTATION && k < b->nodes; k++) {
        node_time(weight, b, b->proof->first + k);
        mul_fmpq(weight, weight, b->proof->step);
        arb_get_mag(b->root + k, weight);
    }
    for (slong k = 0; rule_of(b) == ALICE_COMMON && k < b->nodes * b->proof->length; k++) {
        arb_set_fmpq(weight, b->proof->probabilities + k / b->nodes, PREC);
        arb_get_mag(b->root + 2 * k, weight);
    }
    for (slong j = 0; rule_of(b) == ALICE_SEPARATE && status == ALICE_OK && j < b->proof->length;
         j++)
        status = add_endings(b, j, ctx);
    arb_clear(weight);
    return status;
}

/* Lemma search:chernoff, for a mean on the given side of the count; otherwise infinite. */
static void chernoff(arb_t res, const arb_t mean, slong count, int side)
{
    arb_t gap;
    arb_init(gap);
    arb_sub_si(gap, mean, count, PREC);
    arb_div_si(res, mean, count, PREC);
    arb_pow_ui(res, res, count, PREC);
    if (side > 0 ? !arb_is_positive(gap) : !arb_is_negative(gap))
        arb_indeterminate(res);
    arb_neg(gap, gap);
    arb_exp(gap, gap, PREC);
    arb_mul(res, res, gap, PREC);
    arb_clear(gap);
}

/* Lemma search:trapezoid, at the angle whose tangent is 2 pi / (step * (counters + 1)). */
static void quadrature_error(arb_t res, const fmpq_t step, slong counters)
{
    arb_t frequency, angle;
    arb_init(frequency);
    arb_init(angle);
    arb_const_pi(res, PREC);
    arb_mul_2exp_si(res, res, 1);
    arb_set_fmpq(frequency, step, PREC);
    arb_div(frequency, res, frequency, PREC);
    arb_div_si(angle, frequency, counters + 1, PREC);
    arb_atan(angle, angle, PREC);
    arb_sec(res, angle, PREC);
    arb_pow_ui(res, res, counters + 1, PREC);
    arb_mul_2exp_si(res, res, 1);
    arb_mul(angle, angle, frequency, PREC);
    arb_expm1(angle, angle, PREC);
    arb_div(res, res, angle, PREC);
    arb_clear(frequency);
    arb_clear(angle);
}

/* Proposition search:mean: a smaller score means a mean above `value`. */
static void enough_for_mean(arb_t res, const alice_bounds *b, const fmpq_t value)
{
    arb_t x, y;
    arb_init(x);
    arb_init(y);
    node_time(x, b, b->proof->first);
    chernoff(y, x, b->counters, -1);
    arb_sub_ui(y, y, 1, PREC);
    node_time(res, b, b->proof->last);
    mul_fmpq(res, res, b->proof->step);
    arb_mul(res, res, y, PREC);
    node_time(x, b, -1);
    arb_sub_ui(x, x, 1, PREC);
    arb_div(res, res, x, PREC);

    quadrature_error(x, b->proof->step, b->counters);
    arb_add_ui(x, x, 1, PREC);
    mul_fmpq(x, x, value);
    arb_sub(res, res, x, PREC);
    arb_clear(x);
    arb_clear(y);
}

/* Propositions search:common and search:separate: a smaller score concedes over `value`. */
static void enough_for_race(arb_t res, const alice_bounds *b, const fmpq_t value)
{
    arb_t time, x, y;
    arb_init(time);
    arb_init(x);
    arb_init(y);
    arb_set_fmpq(res, value, PREC);
    arb_sub_ui(res, res, 1, PREC);
    arb_neg(res, res);
    if (rule_of(b) == ALICE_COMMON) {
        slong both = b->counters + b->own_counters, larger = b->counts - 1;
        quadrature_error(x, b->proof->step, both);
        arb_submul(res, res, x, PREC);
        node_time(time, b, b->proof->first);
        chernoff(x, time, larger, -1);
        arb_sub_si(y, time, larger, PREC);
        arb_div(x, x, y, PREC);
        arb_addmul_si(res, x, 2 * both, PREC);
    }
    node_time(time, b, b->proof->last);
    for (slong j = 0; j < b->proof->length; j++)
        for (slong i = 0; i < b->claim->boxes; i++)
            if (b->proof->allocs[j].counts[i] > 0) {
                mul_fmpq(y, time, b->own_chance + i);
                chernoff(x, y, b->proof->allocs[j].counts[i], 1);
                mul_fmpq(x, x, b->proof->probabilities + j);
                arb_submul_si(res, x, 2, PREC);
            }
    arb_clear(time);
    arb_clear(x);
    arb_clear(y);
}

static alice_status set_sizes(alice_bounds *b, alice_ctx_t ctx)
{
    const alice_proof_struct *proof = b->proof;
    bool separate = rule_of(b) == ALICE_SEPARATE, common = rule_of(b) == ALICE_COMMON;
    if (proof->first < -MAX_NODE || proof->last >= MAX_NODE || proof->first > proof->last ||
        fmpq_sgn(proof->step) <= 0 || fmpq_cmp_ui(proof->step, 1) > 0 ||
        (separate &&
         (proof->first != 0 || !fmpq_is_one(proof->step) || proof->last < b->own_counters)))
        return alice_fail(ctx, ALICE_INVALID, "the grid is out of range");
    b->nodes = proof->last - proof->first + 1;
    b->counts = separate ? b->nodes : FLINT_MAX(b->counters, b->own_counters) + 1;
    b->factor_length = separate ? 1 : b->nodes;
    double width = (double)b->nodes * (common ? 2 * (double)proof->length : 1);
    double rows = (double)(b->depth + 1) * ((double)b->counters + 2);
    double entries = (double)b->depth * (double)b->counts * (double)b->factor_length;
    double products = rows * ((double)b->counters / 4 + (separate ? width / 4 : 0));
    double work = fmax(entry_work * entries + operation_work * products * width,
                       (2 * entries + rows * width) * sizeof(mag_struct) / bytes_per_work);
    alice_status status = alice_afford(ctx, work, ALICE_LIMIT, "verifying the certificate");
    if (status == ALICE_OK) {
        b->width = (slong)width;
        b->factor_length *= common ? 2 : 1;
    }
    return status;
}

alice_status alice_bounds_init(alice_bounds *b, const fmpq_t value, alice_ctx_t ctx)
{
    alice_status status = set_sizes(b, ctx);
    if (status != ALICE_OK)
        return status;
    b->root = _mag_vec_init(b->width);
    b->factors = _mag_vec_init(b->depth * b->counts * b->factor_length);
    b->rest = _mag_vec_init((b->depth + 1) * (b->counters + 1) * b->width);
    mag_init(b->enough);

    arb_t enough;
    arb_init(enough);
    (rule_of(b) == ALICE_EXPECTATION ? enough_for_mean : enough_for_race)(enough, b, value);
    if (arb_is_finite(enough) && arb_is_positive(enough))
        arb_get_mag_lower(b->enough, enough);
    arb_clear(enough);

    for (slong place = 0; place < b->depth; place++) {
        if (rule_of(b) == ALICE_SEPARATE)
            fill_series(b, place);
        for (slong k = 0; rule_of(b) != ALICE_SEPARATE && status == ALICE_OK && k < b->nodes; k++) {
            fill_poisson(b, place, k);
            status = alice_progress(ctx, "verifying", -1);
        }
    }
    if (status == ALICE_OK)
        status = fill_root(b, ctx);
    return status == ALICE_OK ? fill_rest(b, ctx) : status;
}

void alice_bounds_clear(alice_bounds *b)
{
    if (!b->root)
        return;
    _mag_vec_clear(b->root, b->width);
    _mag_vec_clear(b->factors, b->depth * b->counts * b->factor_length);
    _mag_vec_clear(b->rest, (b->depth + 1) * (b->counters + 1) * b->width);
    mag_clear(b->enough);
}
