#include "race/methods/tilt.h"

#include "race/methods/cost.h"

#include ALICE_ARB_HEADER(arb_poly.h)

enum {
    BOUND_PREC = 96,
    BISECTIONS = 60
};

/* The throws that a box may have had. */
typedef struct {
    slong least, most;
} range;

static const range any_count = {0, WORD_MAX};

static slong cut_boxes(const alice_tilt *tilt)
{
    return FLINT_MIN(tilt->unclear + 1, tilt->boxes->length);
}

static range range_of(const alice_tilt *tilt, slong index)
{
    slong count = tilt->boxes->box[index].count;
    return index < tilt->unclear ? (range){count, WORD_MAX} : (range){0, count - 1};
}

static void get_uncut_weight(fmpz_t res, const alice_tilt *tilt)
{
    fmpz_set(res, alice_occupied_total(tilt->boxes));
    for (slong i = 0; i < cut_boxes(tilt); i++)
        fmpz_sub(res, res, alice_occupied_weight(tilt->boxes, i));
}

static void get_mean(arb_t res, const alice_tilt *tilt, const fmpz_t weight, slong prec)
{
    arb_set_d(res, tilt->log_tilt);
    arb_exp(res, res, prec);
    arb_mul_fmpz(res, res, weight, prec);
    arb_div_fmpz(res, res, alice_occupied_total(tilt->boxes), prec);
}

/* The likeliest counts, each its box's mean moved into its range, should add up to the throws. */
alice_tilt alice_tilt_at(const alice_occupied *boxes, slong unclear, slong throws)
{
    alice_tilt res = {boxes, unclear, 0};
    fmpz_t uncut;
    fmpz_init(uncut);
    get_uncut_weight(uncut, &res);
    double log_total = fmpz_dlog(alice_occupied_total(boxes));
    double log_uncut = fmpz_is_zero(uncut) ? -INFINITY : fmpz_dlog(uncut) - log_total;
    fmpz_clear(uncut);
    slong least = 0;
    for (slong i = 0; i < unclear; i++)
        least += boxes->box[i].count;
    double wanted = (double)FLINT_MAX(throws, least) + 0.5;
    double low = -1, high = log(wanted) + log_total;
    for (int k = 0; k < BISECTIONS; k++) {
        res.log_tilt = (low + high) / 2;
        double sum = exp(res.log_tilt + log_uncut);
        for (slong i = 0; i < cut_boxes(&res); i++) {
            range allowed = range_of(&res, i);
            double mean = exp(res.log_tilt + alice_occupied_log_probability(boxes, i));
            sum += fmin(fmax(mean, (double)allowed.least), (double)allowed.most);
        }
        *(sum < wanted ? &low : &high) = res.log_tilt;
    }
    return res;
}

/* The sum of mean^k / k! over the range is at most e^mean, and at most (e mean / m)^m if the range
 * ends at m, on the side towards a mean outside it. */
static void bound_log_sum(arb_t res, const arb_t mean, range allowed)
{
    arb_set_si(res, allowed.least);
    bool below = arb_lt(mean, res);
    arb_set_si(res, allowed.most);
    bool above = allowed.most < WORD_MAX && arb_gt(mean, res);
    slong end = below ? allowed.least : allowed.most;
    if (!below && !above) {
        arb_set(res, mean);
    } else if (end > 0) {
        arb_div_si(res, mean, end, BOUND_PREC);
        arb_log(res, res, BOUND_PREC);
        arb_add_ui(res, res, 1, BOUND_PREC);
        arb_mul_si(res, res, end, BOUND_PREC);
    }
}

/* Adds log(t! / L^t). */
static void add_log_scale(arb_t sum, const alice_tilt *tilt, slong throws, slong prec)
{
    arb_t term;
    arb_init(term);
    arb_set_si(term, throws + 1);
    arb_lgamma(term, term, prec);
    arb_add(sum, sum, term, prec);
    arb_set_d(term, tilt->log_tilt);
    arb_submul_si(sum, term, throws, prec);
    arb_clear(term);
}

void alice_tilt_bound(mag_t res, const alice_tilt *tilt, slong throws)
{
    arb_ptr sum = _arb_vec_init(3), mean = sum + 1, term = sum + 2;
    fmpz_t uncut;
    fmpz_init(uncut);
    get_uncut_weight(uncut, tilt);
    get_mean(sum, tilt, uncut, BOUND_PREC);
    for (slong i = 0; i < cut_boxes(tilt); i++) {
        get_mean(mean, tilt, alice_occupied_weight(tilt->boxes, i), BOUND_PREC);
        bound_log_sum(term, mean, range_of(tilt, i));
        arb_add(sum, sum, term, BOUND_PREC);
    }
    add_log_scale(sum, tilt, throws, BOUND_PREC);
    arb_exp(sum, sum, BOUND_PREC);
    arb_get_mag(res, sum);
    fmpz_clear(uncut);
    _arb_vec_clear(sum, 3);
}

/* exp(log_scale) x^offset poly(x). The factors' errors, as shares of their sums, add up to `lost`.
 */
typedef struct {
    arb_poly_t poly;
    arb_t log_scale;
    slong offset, bits, prec;
    mag_t lost;
} product;

/* Appends the terms beyond k, whose own is 1, going one way. Their ratios keep falling, so those
 * left out are bounded by a geometric series. */
static void add_terms(arb_poly_t terms, product *self, const arb_t mean, slong k, slong end)
{
    arb_ptr term = _arb_vec_init(2), ratio = term + 1;
    arb_one(term);
    for (slong step = end > k ? 1 : -1; k != end; k += step) {
        arb_set_si(ratio, step > 0 ? k + 1 : k);
        arb_div(ratio, step > 0 ? mean : ratio, step > 0 ? ratio : mean, self->prec);
        if (arf_cmpabs_2exp_si(arb_midref(term), -self->bits) < 0) {
            mag_ptr rest = _mag_vec_init(2), size = rest + 1;
            arb_get_mag(rest, ratio);
            mag_geom_series(rest, rest, 1);
            arb_get_mag(size, term);
            mag_addmul(self->lost, rest, size);
            _mag_vec_clear(rest, 2);
            break;
        }
        arb_mul(term, term, ratio, self->prec);
        arb_poly_set_coeff_arb(terms, terms->length, term);
    }
    _arb_vec_clear(term, 2);
}

/* By the sum of (mean x)^k / k! over the range, written as multiples of its largest term. */
static void multiply(product *self, const arb_t mean, range allowed)
{
    double near = floor(arf_get_d(arb_midref(mean), ARF_RND_DOWN));
    slong mode =
        near >= (double)allowed.most ? allowed.most : FLINT_MAX((slong)near, allowed.least);
    arb_poly_t terms;
    arb_t part;
    arb_poly_init(terms);
    arb_init(part);
    arb_poly_one(terms);
    add_terms(terms, self, mean, mode, allowed.least);
    self->offset += mode - (terms->length - 1);
    _arb_poly_reverse(terms->coeffs, terms->coeffs, terms->length, terms->length);
    add_terms(terms, self, mean, mode, allowed.most);
    arb_poly_mul(self->poly, self->poly, terms, self->prec);

    arb_log(part, mean, self->prec);
    arb_addmul_si(self->log_scale, part, mode, self->prec);
    arb_set_si(part, mode + 1);
    arb_lgamma(part, part, self->prec);
    arb_sub(self->log_scale, self->log_scale, part, self->prec);
    arb_poly_clear(terms);
    arb_clear(part);
}

/* Whether a box is so sure to be clear that its cut can be counted as an error instead. */
static bool waive_cut(product *self, const arb_t mean, range allowed)
{
    if (allowed.least == 0)
        return false;
    arb_t share;
    mag_t size;
    arb_init(share);
    mag_init(size);
    bound_log_sum(share, mean, (range){0, allowed.least - 1});
    arb_sub(share, share, mean, BOUND_PREC);
    arb_exp(share, share, BOUND_PREC);
    arb_get_mag(size, share);
    bool waived = mag_cmp_2exp_si(size, -self->bits) < 0;
    if (waived)
        mag_add(self->lost, self->lost, size);
    arb_clear(share);
    mag_clear(size);
    return waived;
}

/* The uncut boxes have one exponential series between them. */
static alice_status multiply_all(product *self, const alice_tilt *tilt, alice_ctx_t ctx)
{
    arb_t mean;
    fmpz_t uncut;
    arb_init(mean);
    fmpz_init(uncut);
    get_uncut_weight(uncut, tilt);
    alice_status status = ALICE_OK;
    for (slong i = 0; i < cut_boxes(tilt) && status == ALICE_OK; i++) {
        get_mean(mean, tilt, alice_occupied_weight(tilt->boxes, i), self->prec);
        if (waive_cut(self, mean, range_of(tilt, i)))
            fmpz_add(uncut, uncut, alice_occupied_weight(tilt->boxes, i));
        else
            multiply(self, mean, range_of(tilt, i));
        status = alice_poll(ctx);
    }
    get_mean(mean, tilt, uncut, self->prec);
    if (status == ALICE_OK && !fmpz_is_zero(uncut))
        multiply(self, mean, any_count);
    arb_clear(mean);
    fmpz_clear(uncut);
    return status;
}

alice_status alice_tilt_add_block(arb_ptr res, const alice_tilt *tilt, slong first, slong length,
                                  slong prec, alice_ctx_t ctx)
{
    product all = {.bits = prec, .prec = prec + 16 + (slong)FLINT_BIT_COUNT(first + length)};
    arb_ptr term = _arb_vec_init(3), scale = term + 1, unit = term + 2;
    arb_poly_init(all.poly);
    arb_init(all.log_scale);
    mag_init(all.lost);
    arb_poly_one(all.poly);
    alice_status status = multiply_all(&all, tilt, ctx);

    /* No coefficient is off by more than (e^lost - 1) times the sum of them all. */
    arb_one(unit);
    arb_poly_evaluate_horner(term, all.poly, unit, MAG_BITS);
    arb_get_mag(arb_radref(unit), term);
    mag_expm1(all.lost, all.lost);
    mag_mul(all.lost, all.lost, arb_radref(unit));

    add_log_scale(all.log_scale, tilt, first, all.prec);
    arb_exp(scale, all.log_scale, all.prec);
    arb_set_d(unit, -tilt->log_tilt);
    arb_exp(unit, unit, all.prec);
    for (slong i = 0; i < length && status == ALICE_OK; i++) {
        arb_zero(term);
        if (first + i >= all.offset)
            arb_poly_get_coeff_arb(term, all.poly, first + i - all.offset);
        arb_add_error_mag(term, all.lost);
        arb_addmul(res + i, term, scale, all.prec);
        arb_mul(scale, scale, unit, all.prec);
        arb_mul_si(scale, scale, first + i + 1, all.prec);
    }
    arb_poly_clear(all.poly);
    arb_clear(all.log_scale);
    mag_clear(all.lost);
    _arb_vec_clear(term, 3);
    return status;
}

double alice_tilt_work(slong factors, double throws, slong prec)
{
    double bits = (double)prec + 64, terms = sqrt(bits * throws) + bits;
    return pow((double)factors, 1.5) * terms * (300 + alice_mul_work(bits)) +
           alice_memory_work(8 * terms * (bits + 500));
}
