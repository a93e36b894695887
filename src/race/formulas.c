/* The paper's formulas in 2F1 and the beta function. docs/special-functions.md states each, with
 * its corrections. The first two are sums of terms of the shape below. */
#include <alice/special.h>

#include "game/alloc.h"
#include "special/betainc.h"
#include "special/gamma.h"
#include "special/hyp2f1_methods.h"
#include "special/settle.h"
#include "value/precision.h"

enum {
    MOST_BOXES = 3,
    MOST_TERMS = 6,
    GUARD_BITS = 16
};

/* sign * multinomial(count) * prod p^power * 2F1(parameter; z). The counts and powers begin at box
 * `first` and wrap around. */
typedef struct {
    slong sign, first;
    slong count[MOST_BOXES], power[MOST_BOXES], parameter[3];
    const fmpq *z;
} term;

typedef struct {
    slong boxes, length;
    fmpq *p;
    term terms[MOST_TERMS];
} formula;

static void set_gauss(alice_gauss *g, const term *t)
{
    fmpq_set_si(g->a, t->parameter[0], 1);
    fmpq_set_si(g->b, t->parameter[1], 1);
    fmpq_set_si(g->c, t->parameter[2], 1);
    fmpq_set(g->z, t->z);
}

static alice_status read_probabilities(formula *f, const alice_probs_t p, const alice_alloc_t a,
                                       alice_ctx_t ctx)
{
    if (alice_probs_boxes(p) != f->boxes)
        return alice_fail(ctx, ALICE_INVALID, "this formula is for %ld boxes", (long)f->boxes);
    if (alice_probs_has_misses(p))
        return alice_fail(ctx, ALICE_INVALID, "this formula needs probabilities that sum to 1");
    alice_status status = alice_alloc_check(a, p, ctx);
    if (status == ALICE_OK)
        status = alice_probs_get_fmpq(f->p, p, ctx);
    for (slong i = 0; i < f->boxes && status == ALICE_OK; i++)
        if (fmpq_is_zero(f->p + i))
            status = alice_fail(ctx, ALICE_INVALID, "this formula needs positive probabilities");
    return status;
}

static alice_status term_fmpq(fmpq_t res, const formula *f, const term *t, double budget,
                              alice_ctx_t ctx)
{
    alice_gauss g;
    fmpq_t whole;
    alice_gauss_init(&g);
    fmpq_init(whole);
    set_gauss(&g, t);
    alice_status status = alice_hyp2f1_fmpq(res, &g, budget, ctx);
    ulong total = 0;
    for (slong i = 0; i < f->boxes && status == ALICE_OK; i++) {
        total += t->count[i];
        fmpq_set_si(whole, t->power[i], 1);
        if (alice_exact_work(2.0 * total) > budget ||
            !alice_fmpq_mul_power(res, f->p + (t->first + i) % f->boxes, whole, budget)) {
            status = ALICE_EXACT_LIMIT;
        } else {
            fmpz_bin_uiui(fmpq_numref(whole), total, t->count[i]);
            fmpq_mul(res, res, whole);
        }
    }
    fmpq_mul_si(res, res, t->sign);
    alice_gauss_clear(&g);
    fmpq_clear(whole);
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

static alice_status add_term_arb(arb_t sum, const formula *f, const term *t, slong prec,
                                 double *budget, alice_ctx_t ctx)
{
    alice_gauss g;
    fmpq_t whole;
    arb_t part;
    alice_gauss_init(&g);
    fmpq_init(whole);
    arb_init(part);
    set_gauss(&g, t);
    alice_status status = alice_hyp2f1_arb(part, &g, prec, budget, ctx);
    if (status == ALICE_OK) {
        for (slong i = 0; i < f->boxes; i++) {
            fmpq_set_si(whole, t->count[i] + 1, 1);
            alice_arb_div_gamma(part, whole, prec);
            fmpq_set_si(whole, t->power[i], 1);
            alice_arb_mul_power(part, f->p + (t->first + i) % f->boxes, whole, prec);
        }
        fmpq_set_si(whole, t->count[0] + t->count[1] + t->count[2] + 1, 1);
        alice_arb_mul_gamma(part, whole, prec);
        arb_addmul_si(sum, part, t->sign, prec);
    }
    alice_gauss_clear(&g);
    fmpq_clear(whole);
    arb_clear(part);
    return status;
}

/* The sums are positive, so more precision overcomes any cancellation. */
static alice_status formula_arb(arb_t res, const void *data, slong goal, double *budget,
                                alice_ctx_t ctx)
{
    const formula *f = data;
    alice_status status = ALICE_UNDECIDED;
    alice_precision prec = {.bits = goal + GUARD_BITS};
    while (alice_precision_next(&prec, &status, ctx)) {
        arb_zero(res);
        status = ALICE_OK;
        for (slong k = 0; k < f->length && status == ALICE_OK; k++)
            status = add_term_arb(res, f, f->terms + k, prec.bits, budget, ctx);
        if (status == ALICE_OK && arb_rel_accuracy_bits(res) < goal)
            status = ALICE_UNDECIDED;
    }
    return status;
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
    formula f = {.boxes = 2, .p = _fmpq_vec_init(2)};
    alice_status status = read_probabilities(&f, p, a, ctx);
    if (status == ALICE_OK && (a->counts[0] == 0 || a->counts[1] == 0))
        status = alice_fail(ctx, ALICE_INVALID, "this formula needs a counter in each box");
    for (slong i = 0; i < 2 && status == ALICE_OK; i++) {
        slong own = a->counts[i], other = a->counts[!i];
        f.terms[f.length++] = (term){
            1, i, {own + 1, other - 1}, {own + 1, other}, {own + other + 1, 2, own + 2}, f.p + i};
    }
    if (status == ALICE_OK)
        status = settle_formula(res, &f, digits, ctx);
    _fmpq_vec_clear(f.p, f.boxes);
    return status;
}

/* Box `last` is cleared last, and the other two share the r spare throws. The first 2F1 lets the
 * second box take any number of them, and the other removes the cases with more than r. */
static void add_last_box(formula *f, fmpq_t z, const alice_alloc_t a, slong last, slong r)
{
    slong second = (last + 1) % 3, third = (last + 2) % 3;
    slong n1 = a->counts[last], n2 = a->counts[second], n3 = a->counts[third];
    fmpq_div(z, f->p + second, f->p + third);
    fmpq_neg(z, z);
    f->terms[f->length++] =
        (term){1, last, {n1 - 1, n2, n3 + r}, {n1, n2, n3 + r}, {1, -n3 - r, n2 + 1}, z};
    if (n3 > 0)
        f->terms[f->length++] = (term){-1,
                                       last,
                                       {n1 - 1, n2 + r + 1, n3 - 1},
                                       {n1, n2 + r + 1, n3 - 1},
                                       {1, 1 - n3, n2 + r + 2},
                                       z};
}

alice_status alice_three_box_pmf_hyp2f1(alice_value_t res, const alice_probs_t p,
                                        const alice_alloc_t a, slong excess, slong digits,
                                        alice_ctx_t ctx)
{
    if (excess < 0 || excess > ALICE_MAX_COUNTERS)
        return alice_fail(ctx, ALICE_INVALID, "the excess must be from 0 to %d",
                          ALICE_MAX_COUNTERS);
    formula f = {.boxes = 3, .p = _fmpq_vec_init(3)};
    fmpq *arguments = _fmpq_vec_init(3);
    alice_status status = read_probabilities(&f, p, a, ctx);
    if (status == ALICE_OK && alice_alloc_total(a) == 0)
        status = alice_fail(ctx, ALICE_INVALID, "this formula needs at least one counter");
    for (slong i = 0; i < 3 && status == ALICE_OK; i++)
        if (a->counts[i] > 0)
            add_last_box(&f, arguments + i, a, i, excess);
    if (status == ALICE_OK)
        status = settle_formula(res, &f, digits, ctx);
    _fmpq_vec_clear(f.p, f.boxes);
    _fmpq_vec_clear(arguments, 3);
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
    formula f = {.boxes = 2, .p = _fmpq_vec_init(2)};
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
    _fmpq_vec_clear(f.p, f.boxes);
    return status;
}
