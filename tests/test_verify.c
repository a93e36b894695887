/* The verifier's bounds, on grids so poor that every error term matters. */
#include "certificate/verify/bounds.h"
#include "certificate/verify/threshold.h"
#include "support/oracle.h"
#include "support/scores.h"

enum {
    PREC = 256,
    BOXES = 3
};

/* A claim for a random allocation, which a random reply just refutes. */
typedef struct {
    alice_game_t game;
    alice_certificate_t certificate;
    alice_alloc_t reply;
    alice_question q;
} fixture;

static void set_poor_grid(alice_proof_struct *proof, alice_rule rule, slong counters)
{
    slong steps_per_unit = 1 << random_between(0, 2);
    fmpq_set_si(proof->step, 1, rule == ALICE_SEPARATE ? 1 : steps_per_unit);
    if (rule == ALICE_SEPARATE) {
        proof->last = counters + random_between(0, 80);
    } else {
        proof->first = random_between(-3 * steps_per_unit, 2 * steps_per_unit);
        proof->last = random_between(2 * steps_per_unit, 5 * steps_per_unit);
    }
}

static void fixture_init(fixture *x, alice_rule rule)
{
    alice_probs_t p;
    init_probs(p, "5:3:2");
    alice_game_init(x->game);
    assert_ok(alice_game_set(x->game, p, NULL, rule, test_ctx));
    alice_certificate_init(x->certificate);
    alice_claim_struct *claim = alice_certificate_edit(x->certificate);
    alice_claim_reset(claim, BOXES);
    claim->rule = rule;
    for (int player = 0; player < 2; player++) {
        assert_ok(alice_probs_get_fmpq(claim->chances[player], p, test_ctx));
        claim->counters[player] = random_between(2, 6);
    }
    alice_proof_struct *proof = claim->proof[0];
    alice_proof_set_length(proof, 1);
    fmpq_one(proof->probabilities);
    set_poor_grid(proof, rule, claim->counters[0]);
    /* The advantage of an empty allocation is the reply's mean. */
    random_split(proof->allocs, BOXES, rule == ALICE_EXPECTATION ? 0 : claim->counters[0]);
    alice_alloc_init(x->reply);
    slong *counts;
    do {
        random_split(x->reply, BOXES, claim->counters[1]);
        counts = x->reply->counts;
    } while (rule != ALICE_COMMON && (counts[0] < counts[1] || counts[1] < counts[2]));
    true_advantage(claim->value, x->game, proof->allocs, x->reply);
    if (rule == ALICE_EXPECTATION) {
        fmpq_one(claim->radius);
        fmpq_sub(claim->value, claim->value, claim->radius);
    }
    alice_question_init(&x->q, claim, x->game, 0);
    alice_probs_clear(p);
}

static void fixture_clear(fixture *x)
{
    alice_question_clear(&x->q);
    alice_alloc_clear(x->reply);
    alice_certificate_clear(x->certificate);
    alice_game_clear(x->game);
}

static double late_bound(const alice_question *q, double time)
{
    double sum = 0;
    for (slong j = 0; j < q->proof->length; j++)
        sum += fmpq_get_d(q->proof->probabilities + j) *
               unfinished_bound(q->own_probs, q->proof->allocs + j, time);
    return sum;
}

/* Propositions search:mean, search:common and search:separate, solved for the sum. */
static double threshold_proved(const alice_question *q, double value)
{
    const alice_proof_struct *proof = q->proof;
    if (q->rule == ALICE_SEPARATE)
        return 1 - value - 2 * late_bound(q, (double)proof->last);
    slong both = q->counters + q->own_counters;
    slong larger = q->rule == ALICE_COMMON ? FLINT_MAX(q->counters, q->own_counters) : q->counters;
    double step = fmpq_get_d(proof->step);
    double start = exp(step * (double)proof->first), end = exp(step * (double)proof->last);
    if (start >= (double)larger)
        return 0;
    double early = chernoff_bound(start, larger);
    if (q->rule == ALICE_EXPECTATION)
        return step * end / -expm1(-step) * (1 - early) -
               (1 + trapezoid_error(step, larger)) * value;
    return (1 - trapezoid_error(step, both)) * (1 - value) -
           2 * (double)both * early / ((double)larger - start) - 2 * late_bound(q, end);
}

static void mix_two_allocations(fixture *x)
{
    alice_proof_struct *proof = alice_certificate_edit(x->certificate)->proof[0];
    alice_proof_set_length(proof, 2);
    for (slong j = 0; j < 2; j++) {
        random_split(proof->allocs + j, BOXES, x->q.own_counters);
        fmpq_set_si(proof->probabilities + j, j + 1, 3);
    }
}

START_TEST(the_threshold_is_just_under_the_one_proved)
{
    mag_t threshold;
    mag_init(threshold);
    for (slong trial = 0; trial < repeats(300); trial++) {
        fixture x;
        fixture_init(&x, (alice_rule)(trial % 3));
        mix_two_allocations(&x);
        const alice_claim_struct *claim = alice_certificate_claim(x.certificate);
        double proved =
            fmax(0, threshold_proved(&x.q, fmpq_get_d(claim->value) + fmpq_get_d(claim->radius)));
        alice_threshold(threshold, &x.q);
        double found = mag_is_zero(threshold) ? 0 : mag_get_d(threshold);
        ck_assert_double_le(found, proved + 1e-12);
        ck_assert_double_ge(found, proved * (1 - 1e-8) - 1e-12);
        fixture_clear(&x);
    }
    mag_clear(threshold);
}
END_TEST

START_TEST(no_grid_closes_a_branch_with_a_threat)
{
    for (slong trial = 0; trial < repeats(150); trial++) {
        fixture x;
        alice_bounds b;
        fixture_init(&x, (alice_rule)(trial % 3));
        assert_ok(alice_bounds_init(&b, &x.q, test_ctx));
        slong width = b.factors.width, left = x.q.counters;
        mag_ptr states = _mag_vec_init(BOXES * width);
        for (slong d = 0; d < BOXES; d++) {
            mag_ptr state = states + d * width;
            alice_factors_multiply(state, d > 0 ? state - width : b.factors.root, &b.factors, d,
                                   x.reply->counts[d], true);
            left -= x.reply->counts[d];
            ck_assert(!alice_bounds_close(&b, state, d + 1, left));
        }
        _mag_vec_clear(states, BOXES * width);
        alice_bounds_clear(&b);
        fixture_clear(&x);
    }
}
END_TEST

static void assert_just_above(const mag_t entry, const arb_t truth)
{
    arb_t x;
    arb_init(x);
    arf_set_mag(arb_midref(x), entry);
    ck_assert(!arb_lt(x, truth));
    arb_sub(x, x, truth, PREC);
    arb_mul_2exp_si(x, x, 26);
    ck_assert(arb_le(x, truth));
    arb_clear(x);
}

static void check_poisson_entry(const alice_factors *f, slong place, slong count, slong node)
{
    const alice_question *q = f->question;
    double step = fmpq_get_d(q->proof->step);
    mag_srcptr row = f->rows + (place * f->counts + count) * f->row_length;
    arb_t clear, density;
    arb_init(clear);
    arb_init(density);
    poisson_entries(clear, density, q->chance + place, count, step, q->proof->first + node);
    if (q->rule == ALICE_COMMON) {
        assert_just_above(row + 2 * node, clear);
        assert_just_above(row + 2 * node + 1, density);
    } else {
        assert_just_above(row + node, clear);
        alice_node_time(clear, q, q->proof->first + node);
        alice_mul_fmpq(clear, clear, q->proof->step);
        assert_just_above(f->root + node, clear);
    }
    arb_clear(clear);
    arb_clear(density);
}

static void check_series_entry(const alice_factors *f, slong place, slong power)
{
    arb_t term, factorial;
    arb_init(term);
    arb_init(factorial);
    arb_set_fmpq(term, f->question->chance + place, PREC);
    arb_pow_ui(term, term, power, PREC);
    arb_fac_ui(factorial, power, PREC);
    arb_div(term, term, factorial, PREC);
    assert_just_above(f->rows + place * f->counts + power, term);
    arb_clear(term);
    arb_clear(factorial);
}

/* Nobody finishes before throw n, so the root for n - 1 has a single term: (n - 1)! P(T = n). */
static void check_first_ending(const alice_factors *f)
{
    const alice_question *q = f->question;
    fmpq_t soonest;
    arb_t truth;
    fmpq_init(soonest);
    arb_init(truth);
    oracle_pmf(soonest, q->own_probs, q->proof->allocs, 0);
    arb_fac_ui(truth, q->own_counters - 1, PREC);
    alice_mul_fmpq(truth, truth, soonest);
    assert_just_above(f->root + q->proof->last - q->own_counters + 1, truth);
    fmpq_clear(soonest);
    arb_clear(truth);
}

static void add_product(arb_t res, const mag_t x, const mag_t y)
{
    arb_t factor;
    arf_t other;
    arb_init(factor);
    arf_init(other);
    arf_set_mag(arb_midref(factor), x);
    arf_set_mag(other, y);
    arb_addmul_arf(res, factor, other, PREC);
    arb_clear(factor);
    arf_clear(other);
}

/* One entry of a product with the first box, and a pairing in which only that entry counts. */
static void check_products(const alice_factors *f)
{
    slong count = f->counts - 1;
    mag_ptr product = _mag_vec_init(f->width), rest = _mag_vec_init(f->width);
    mag_t score;
    arb_t truth;
    mag_init(score);
    arb_init(truth);
    alice_factors_multiply(product, f->root, f, 0, count, true);
    add_product(truth, f->root, f->rows + count * f->row_length);
    assert_just_above(product, truth);

    mag_ptr partner = rest + (f->question->rule == ALICE_COMMON);
    mag_set_d(partner, 0.7);
    alice_factors_pair(score, product, rest, f);
    arb_zero(truth);
    add_product(truth, product, partner);
    assert_just_above(score, truth);
    _mag_vec_clear(product, f->width);
    _mag_vec_clear(rest, f->width);
    mag_clear(score);
    arb_clear(truth);
}

START_TEST(factors_are_rounded_up)
{
    for (slong trial = 0; trial < repeats(30); trial++) {
        fixture x;
        alice_factors f;
        fixture_init(&x, (alice_rule)(trial % 3));
        if (x.q.rule == ALICE_COMMON)
            mix_two_allocations(&x);
        assert_ok(alice_factors_init(&f, &x.q, test_ctx));
        for (slong d = 0; d < BOXES; d++)
            if (x.q.rule == ALICE_SEPARATE)
                check_series_entry(&f, d, random_between(0, f.counts - 1));
            else
                check_poisson_entry(&f, d, random_between(0, f.counts - 1),
                                    random_between(0, f.nodes - 1));
        if (x.q.rule == ALICE_SEPARATE)
            check_first_ending(&f);
        if (x.q.rule == ALICE_COMMON)
            ck_assert_double_gt(mag_get_d(f.root), 1.0 / 3);
        if (x.q.rule != ALICE_SEPARATE)
            check_products(&f);
        alice_factors_clear(&f);
        fixture_clear(&x);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_threshold_is_just_under_the_one_proved);
    tcase_add_test(tests, no_grid_closes_a_branch_with_a_threat);
    tcase_add_test(tests, factors_are_rounded_up);
}
