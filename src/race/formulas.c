/* The paper's formulas in 2F1 and the beta function, with the corrections of
 * docs/special-functions.md. */
#include <alice/special.h>

#include "game/alloc.h"
#include "special/betainc.h"
#include "special/gamma.h"
#include "special/hyp2f1.h"
#include "special/settle.h"

enum {
    MOST_BOXES = 3,
    MOST_TERMS = 6,
    GUARD_BITS = 16
};

/* sign * multinomial(count) * prod p^power * 2F1(gauss). */
typedef struct {
    int sign;
    fmpq count[MOST_BOXES], power[MOST_BOXES];
    alice_gauss gauss;
} term;

typedef struct {
    slong boxes, length;
    fmpq p[MOST_BOXES];
    term terms[MOST_TERMS];
} formula;

static void formula_init(formula *f, slong boxes)
{
    f->boxes = boxes;
    f->length = 0;
    for (slong i = 0; i < boxes; i++)
        fmpq_init(f->p + i);
}

static void formula_clear(formula *f)
{
    for (slong i = 0; i < f->boxes; i++) {
        fmpq_clear(f->p + i);
        for (slong k = 0; k < f->length; k++) {
            fmpq_clear(f->terms[k].count + i);
            fmpq_clear(f->terms[k].power + i);
        }
    }
    for (slong k = 0; k < f->length; k++)
        alice_gauss_clear(&f->terms[k].gauss);
}

static alice_status read_probabilities(formula *f, const alice_probs_t p, const alice_alloc_t a,
                                       alice_ctx_t ctx)
{
    if (alice_probs_boxes(p) != f->boxes)
        return alice_fail(ctx, ALICE_INVALID, "this formula is for %ld boxes", (long)f->boxes);
    alice_status status = alice_alloc_check(a, p, ctx);
    if (status == ALICE_OK)
        status = alice_probs_get_fmpq(f->p, p, ctx);
    for (slong i = 0; i < f->boxes && status == ALICE_OK; i++)
        if (fmpq_is_zero(f->p + i))
            status = alice_fail(ctx, ALICE_INVALID, "this formula needs positive probabilities");
    return status;
}

/* The counts and powers begin at box `first` and wrap around. */
static void add_term(formula *f, int sign, slong first, const slong *count, const slong *power,
                     const slong *parameters, const fmpq_t z)
{
    term *t = &f->terms[f->length++];
    t->sign = sign;
    for (slong i = 0; i < f->boxes; i++) {
        slong box = (first + i) % f->boxes;
        fmpq_init(t->count + box);
        fmpq_init(t->power + box);
        fmpq_set_si(t->count + box, count[i], 1);
        fmpq_set_si(t->power + box, power[i], 1);
    }
    alice_gauss_init(&t->gauss);
    fmpq_set_si(t->gauss.a, parameters[0], 1);
    fmpq_set_si(t->gauss.b, parameters[1], 1);
    fmpq_set_si(t->gauss.c, parameters[2], 1);
    fmpq_set(t->gauss.z, z);
}

static alice_status term_fmpq(fmpq_t res, const formula *f, const term *t, double budget,
                              alice_ctx_t ctx)
{
    alice_status status = alice_hyp2f1_fmpq(res, &t->gauss, budget, ctx);
    fmpz_t binomial;
    fmpz_init(binomial);
    ulong total = 0;
    for (slong i = 0; i < f->boxes && status == ALICE_OK; i++) {
        ulong count = fmpz_get_ui(fmpq_numref(t->count + i));
        total += count;
        if (alice_exact_work(2.0 * total) > budget ||
            !alice_fmpq_mul_power(res, f->p + i, t->power + i, budget)) {
            status = ALICE_EXACT_LIMIT;
        } else {
            fmpz_bin_uiui(binomial, total, count);
            fmpq_mul_fmpz(res, res, binomial);
        }
    }
    fmpq_mul_si(res, res, t->sign);
    fmpz_clear(binomial);
    return status;
}

static alice_status formula_fmpq(fmpq_t res, const void *data, double budget, alice_ctx_t ctx)
{
    const formula *f = data;
    alice_status status = ALICE_OK;
    fmpq_t part;
    fmpq_init(part);
    fmpq_zero(res);
    for (slong k = 0; k < f->length && status == ALICE_OK; k++) {
        status = term_fmpq(part, f, &f->terms[k], budget, ctx);
        fmpq_add(res, res, part);
    }
    fmpq_clear(part);
    return status;
}

static void mul_coefficient(arb_t x, const formula *f, const term *t, slong prec)
{
    fmpq_t total, next;
    fmpq_init(total);
    fmpq_init(next);
    fmpq_one(total);
    for (slong i = 0; i < f->boxes; i++) {
        fmpq_add(total, total, t->count + i);
        fmpq_add_si(next, t->count + i, 1);
        alice_arb_div_gamma(x, next, prec);
        alice_arb_mul_power(x, f->p + i, t->power + i, prec);
    }
    alice_arb_mul_gamma(x, total, prec);
    arb_mul_si(x, x, t->sign, prec);
    fmpq_clear(total);
    fmpq_clear(next);
}

static alice_status sum_terms(arb_t res, const formula *f, slong prec, double *budget,
                              alice_ctx_t ctx)
{
    alice_status status = ALICE_OK;
    arb_t part;
    arb_init(part);
    arb_zero(res);
    for (slong k = 0; k < f->length && status == ALICE_OK; k++) {
        status = alice_hyp2f1_arb(part, &f->terms[k].gauss, prec, budget, ctx);
        if (status == ALICE_OK)
            mul_coefficient(part, f, &f->terms[k], prec);
        arb_add(res, res, part, prec);
    }
    arb_clear(part);
    return status;
}

/* The sums are positive, so more precision overcomes any cancellation. */
static alice_status formula_arb(arb_t res, const void *data, slong goal, double *budget,
                                alice_ctx_t ctx)
{
    for (slong prec = goal + GUARD_BITS;; prec *= 2) {
        alice_status status = sum_terms(res, data, prec, budget, ctx);
        if (status != ALICE_OK || arb_rel_accuracy_bits(res) >= goal)
            return status;
    }
}

static alice_status settle_formula(alice_value_t res, const formula *f, slong digits,
                                   alice_ctx_t ctx)
{
    const alice_real sum = {formula_fmpq, formula_arb, f, alice_fmpq_bits(f->p)};
    return alice_settle(res, &sum, digits, ctx);
}

alice_status alice_two_box_excess_hyp2f1(alice_value_t res, const alice_probs_t p,
                                         const alice_alloc_t a, slong digits, alice_ctx_t ctx)
{
    formula f;
    formula_init(&f, 2);
    alice_status status = read_probabilities(&f, p, a, ctx);
    if (status == ALICE_OK && (a->counts[0] == 0 || a->counts[1] == 0))
        status = alice_fail(ctx, ALICE_INVALID, "this formula needs a counter in each box");
    for (slong i = 0; i < 2 && status == ALICE_OK; i++) {
        slong own = a->counts[i], other = a->counts[!i];
        add_term(&f, 1, i, (slong[MOST_BOXES]){own + 1, other - 1},
                 (slong[MOST_BOXES]){own + 1, other}, (slong[]){own + other + 1, 2, own + 2},
                 f.p + i);
    }
    if (status == ALICE_OK)
        status = settle_formula(res, &f, digits, ctx);
    formula_clear(&f);
    return status;
}

/* Box `last` is cleared last, and the other two share the r spare throws. The first 2F1 lets the
 * second box take any number of them, and the other removes the cases with more than r. */
static void add_last_box(formula *f, const alice_alloc_t a, slong last, slong r)
{
    slong second = (last + 1) % 3, third = (last + 2) % 3;
    slong n1 = a->counts[last], n2 = a->counts[second], n3 = a->counts[third];
    fmpq_t z;
    fmpq_init(z);
    fmpq_div(z, f->p + second, f->p + third);
    fmpq_neg(z, z);
    add_term(f, 1, last, (slong[]){n1 - 1, n2, n3 + r}, (slong[]){n1, n2, n3 + r},
             (slong[]){1, -n3 - r, n2 + 1}, z);
    if (n3 > 0)
        add_term(f, -1, last, (slong[]){n1 - 1, n2 + r + 1, n3 - 1},
                 (slong[]){n1, n2 + r + 1, n3 - 1}, (slong[]){1, 1 - n3, n2 + r + 2}, z);
    fmpq_clear(z);
}

alice_status alice_three_box_pmf_hyp2f1(alice_value_t res, const alice_probs_t p,
                                        const alice_alloc_t a, slong excess, slong digits,
                                        alice_ctx_t ctx)
{
    if (excess < 0 || excess > ALICE_MAX_COUNTERS)
        return alice_fail(ctx, ALICE_INVALID, "the excess must be from 0 to %d",
                          ALICE_MAX_COUNTERS);
    formula f;
    formula_init(&f, 3);
    alice_status status = read_probabilities(&f, p, a, ctx);
    if (status == ALICE_OK && alice_alloc_total(a) == 0)
        status = alice_fail(ctx, ALICE_INVALID, "this formula needs at least one counter");
    for (slong i = 0; i < 3 && status == ALICE_OK; i++)
        if (a->counts[i] > 0)
            add_last_box(&f, a, i, excess);
    if (status == ALICE_OK)
        status = settle_formula(res, &f, digits, ctx);
    formula_clear(&f);
    return status;
}

/* The sum over both boxes of weight times the chance that the box is the last to lose `most`. */
typedef struct {
    const fmpq *p, *most;
    slong weight[2];
} last_box_sum;

static alice_beta_point last_box_chance(const last_box_sum *sum, int box)
{
    return (alice_beta_point){sum->most + !box, sum->most + box, sum->p + !box};
}

static alice_status last_box_fmpq(fmpq_t res, const void *data, double budget, alice_ctx_t ctx)
{
    const last_box_sum *sum = data;
    alice_status status = ALICE_OK;
    const alice_beta_point second = last_box_chance(sum, 1);
    if (sum->weight[0] != sum->weight[1])
        status = alice_betainc_fmpq(res, &second, budget, ctx);
    fmpq_mul_si(res, res, sum->weight[1] - sum->weight[0]);
    fmpq_add_si(res, res, sum->weight[0]);
    return status;
}

static alice_status last_box_arb(arb_t res, const void *data, slong goal, double *budget,
                                 alice_ctx_t ctx)
{
    const last_box_sum *sum = data;
    int box = sum->weight[0] == 0;
    const alice_beta_point at = last_box_chance(sum, box);
    alice_status status = alice_betainc_arb(res, &at, goal + GUARD_BITS, budget, ctx);
    arb_mul_si(res, res, sum->weight[box] - sum->weight[!box], goal + GUARD_BITS);
    arb_add_si(res, res, sum->weight[!box], goal + GUARD_BITS);
    return status;
}

alice_status alice_two_box_payoff_beta(alice_value_t value, alice_value_t win, alice_value_t draw,
                                       alice_value_t loss, const alice_probs_t p,
                                       const alice_alloc_t a, const alice_alloc_t b, slong digits,
                                       alice_ctx_t ctx)
{
    formula f;
    formula_init(&f, 2);
    alice_status status = read_probabilities(&f, p, a, ctx);
    if (status == ALICE_OK)
        status = alice_alloc_check(b, p, ctx);
    fmpq *most = _fmpq_vec_init(2);
    int outcome[2] = {0, 0};
    for (int i = 0; i < 2 && status == ALICE_OK; i++) {
        fmpq_set_si(most + i, FLINT_MAX(a->counts[i], b->counts[i]), 1);
        outcome[i] = (a->counts[i] < b->counts[i]) - (a->counts[i] > b->counts[i]);
    }
    /* A box that both leave empty is never the last. */
    for (int i = 0; i < 2; i++)
        if (fmpq_is_zero(most + i))
            outcome[i] = outcome[!i];

    alice_value_struct *outputs[] = {loss, draw, win, value};
    for (int k = 0; k < 4 && status == ALICE_OK; k++) {
        last_box_sum sum = {f.p, most, {outcome[0], outcome[1]}};
        for (int i = 0; i < 2 && k < 3; i++)
            sum.weight[i] = outcome[i] == k - 1;
        const alice_real real = {last_box_fmpq, last_box_arb, &sum, alice_fmpq_bits(f.p)};
        if (outputs[k])
            status = alice_settle(outputs[k], &real, digits, ctx);
    }
    _fmpq_vec_clear(most, 2);
    formula_clear(&f);
    return status;
}
