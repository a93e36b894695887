/* Unknown probabilities: every method against the Polya urn, and each error bound in a setting
 * where no other is large enough to cover for it. */
#include "game/law.h"
#include "race/field/problem.h"
#include "race/methods/cdf.h"
#include "race/methods/quadrature.h"
#include "race/problems.h"
#include "search/chances.h"
#include "support/scores.h"
#include "support/urn.h"

enum {
    PREC = 40,
    MAX_METHODS = 3
};

static void random_dirichlet(alice_probs_t res, slong boxes)
{
    fmpq *parameters = _fmpq_vec_init(boxes);
    slong most = random_between(0, 5) ? 14 : 1000000000;
    for (slong i = 0; i < boxes; i++)
        if (i > 0 && random_between(0, 3) == 0)
            fmpq_set(parameters + i, parameters);
        else
            fmpq_set_si(parameters + i, random_between(1, most), random_between(1, 3));
    assert_ok(alice_probs_set_dirichlet(res, parameters, boxes, test_ctx));
    _fmpq_vec_clear(parameters, boxes);
}

/* A game with three players, none of them empty. */
typedef struct {
    alice_probs_t p;
    alice_alloc_struct *allocs;
    fmpq_t truth;
    slong runs[MAX_METHODS];
} sample;

static void sample_init(sample *self)
{
    *self = (sample){.allocs = alice_alloc_vec_init(3)};
    alice_probs_init(self->p);
    fmpq_init(self->truth);
}

static void sample_next(sample *self)
{
    slong boxes = random_between(2, 3);
    random_dirichlet(self->p, boxes);
    for (int j = 0; j < 3; j++)
        random_split(self->allocs + j, boxes, random_between(1, 4));
}

static void sample_clear(sample *self, int methods)
{
    for (int i = 0; i < methods; i++)
        ck_assert_int_gt(self->runs[i], 0);
    alice_probs_clear(self->p);
    alice_alloc_vec_clear(self->allocs, 3);
    fmpq_clear(self->truth);
}

/* Each method that applies gives the truth as this output, exactly and as a ball. */
static void assert_methods(sample *self, alice_problem problem, slong output, slong bits)
{
    for (const alice_method *method = problem.methods; method->run; method++)
        for (slong prec = 0; prec <= PREC; prec += PREC) {
            if (isinf(method->work(problem.boxes, output + 1, prec, INFINITY)))
                continue;
            alice_value_struct *found = alice_value_vec_init(output + 1);
            arb_t ball;
            arb_init(ball);
            assert_ok(method->run(found, problem.boxes, output + 1, prec, test_ctx));
            assert_ok(alice_value_get_arb(ball, found + output, WORD(2) * PREC, test_ctx));
            if (prec == 0)
                assert_value_is(found + output, self->truth);
            assert_ball(ball, self->truth, bits);
            self->runs[method - problem.methods]++;
            arb_clear(ball);
            alice_value_vec_clear(found, output + 1);
        }
}

START_TEST(moments_match_the_urn)
{
    sample self;
    sample_init(&self);
    alice_value_struct *found = alice_value_vec_init(2);
    slong infinite = 0;
    for (slong i = 0; i < repeats(50); i++) {
        sample_next(&self);
        alice_occupied boxes;
        alice_occupied_init(&boxes, self.p, self.allocs, NULL);
        assert_ok(alice_expect(NULL, found, found + 1, self.p, self.allocs, ALICE_EXACT, test_ctx));
        for (int order = 1; order <= 2; order++) {
            bool finite = urn_moment(self.truth, self.p, self.allocs, 1, order);
            ck_assert(finite == (alice_value_kind(found + order - 1) == ALICE_RATIONAL));
            infinite += !finite;
            if (finite)
                assert_methods(&self, alice_mean_problem(&boxes), order, PREC - 8);
        }
        alice_occupied_clear(&boxes);
    }
    ck_assert_int_gt(infinite, 0);
    alice_value_vec_clear(found, 2);
    sample_clear(&self, 2);
}
END_TEST

START_TEST(distributions_match_the_urn)
{
    sample self;
    sample_init(&self);
    for (slong i = 0; i < repeats(60); i++) {
        sample_next(&self);
        slong throws = alice_alloc_total(self.allocs) + random_between(0, 3);
        alice_deadlines question = {.throws = &throws};
        alice_occupied_init(&question.boxes, self.p, self.allocs, NULL);
        urn_cdf(self.truth, self.p, self.allocs, throws);
        assert_methods(&self, alice_cdf_problem(&question), 0, PREC - 4);
        alice_occupied_clear(&question.boxes);
    }
    sample_clear(&self, 2);
}
END_TEST

START_TEST(payoffs_match_the_urn)
{
    sample self;
    sample_init(&self);
    for (slong i = 0; i < repeats(50); i++) {
        sample_next(&self);
        alice_occupied boxes;
        alice_occupied_init(&boxes, self.p, self.allocs, self.allocs + 1);
        urn_share(self.truth, self.p, self.allocs, 2);
        fmpq_mul_2exp(self.truth, self.truth, 1);
        fmpq_sub_si(self.truth, self.truth, 1);
        if (boxes.box->outcome != boxes.box[boxes.length - 1].outcome)
            assert_methods(&self, alice_common_problem(&boxes), ALICE_OUT_VALUE, PREC - 4);
        alice_occupied_clear(&boxes);
    }
    sample_clear(&self, 2);
}
END_TEST

START_TEST(races_match_the_urn)
{
    sample self;
    sample_init(&self);
    for (slong i = 0; i < repeats(25); i++) {
        sample_next(&self);
        slong players = random_between(2, 3);
        alice_field field;
        alice_endings graph;
        alice_field_init(&field, self.p, ALICE_THROWS_COMMON, self.allocs, players);
        assert_ok(alice_endings_init(&graph, self.p, self.allocs, players, test_ctx));
        field.graph = &graph;
        urn_share(self.truth, self.p, self.allocs, players);
        assert_methods(&self, alice_field_problem(&field), 0, PREC - 4);
        if (urn_moment(self.truth, self.p, self.allocs, players, 1))
            assert_methods(&self, alice_field_problem(&field), alice_field_length_index(&field),
                           PREC / 2);
        alice_endings_clear(&graph);
        alice_field_clear(&field);
    }
    sample_clear(&self, 3);
}
END_TEST

/* Coarse in its step or in its tails alone, the quadrature is off by more than a fixed share of its
 * radius. So the ball would miss the truth if that bound were smaller by this factor. */
START_TEST(the_quadrature_needs_its_bounds)
{
    static const struct {
        const char *p, *a;
        slong rule_prec, prec, slack;
    } cases[] = {
        {"dirichlet:3/2,1/2", "60,0", 6, 60, 4000}, /* the step, with the order of the parameters */
        {"dirichlet:50,50", "3,0", 6, 60, 12},      /* and with that of the counters */
        {"dirichlet:11/10,6/5", "2,1", 60, 4, 2},   /* a tail that is most of the mean */
        {"dirichlet:1001/1000,9", "1,3", 60, 12, 2}, /* one that is nearly all of it */
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        alice_probs_t p;
        alice_alloc_t a;
        alice_occupied boxes;
        fmpq *truth = _fmpq_vec_init(2), *share = truth + 1;
        arb_t ball;
        init_probs(p, cases[i].p);
        init_alloc(a, cases[i].a);
        arb_init(ball);
        alice_occupied_init(&boxes, p, a, NULL);
        urn_moment(truth, p, a, 1, 1);
        fmpq_sub_si(share, boxes.concentration, 1);
        fmpq_div(share, share, boxes.concentration);
        fmpq_div(truth, truth, share);
        assert_ok(alice_quadrature(ball, &(alice_integrand){NULL, 1}, 1, &boxes, cases[i].rule_prec,
                                   cases[i].prec, test_ctx));
        assert_ball(ball, truth, 3);
        mag_div_ui(arb_radref(ball), arb_radref(ball), cases[i].slack);
        ck_assert_msg(!arb_contains_fmpq(ball, truth), "%s has room to spare", cases[i].p);
        alice_occupied_clear(&boxes);
        arb_clear(ball);
        _fmpq_vec_clear(truth, 2);
        alice_alloc_clear(a);
        alice_probs_clear(p);
    }
}
END_TEST

/* The tail by each of its series, against the masses; and Chernoff's bound, which is attained at a
 * count of 0. */
START_TEST(tails_of_the_law_are_sums_of_masses)
{
    fmpq_t shape;
    fmpq_init(shape);
    arb_ptr time = _arb_vec_init(5), mass = time + 1, fewer = time + 2, tail = time + 3;
    arb_ptr growth = time + 4;
    for (slong i = 0; i < repeats(100); i++) {
        fmpq_set_si(shape, random_between(1, i % 2 ? 9 : 900), random_between(1, 4));
        double mean = ldexp((double)random_between(1, 300), (int)random_between(-4, 2));
        slong count = random_between(1, 120);
        alice_law law;
        alice_law_init(&law, &(fmpq){1, 1}, shape, alice_law_prec(shape, WORD(2) * PREC));
        arb_set_d(time, mean);
        alice_law_set_time(&law, time);
        alice_law_mass(mass, &law, 0);
        arb_log(fewer, mass, PREC + 20);
        double rate = alice_law_rate(log(mean), 0, fmpq_get_d(shape));
        ck_assert_double_eq_tol(rate, -arf_get_d(arb_midref(fewer), ARF_RND_NEAR), 1e-9);
        arb_zero(fewer);
        for (slong k = 0; k < count; k++) {
            arb_add(fewer, fewer, mass, law.prec);
            alice_law_growth(growth, &law, k);
            arb_mul(mass, mass, growth, law.prec);
            arb_div_si(mass, mass, k + 1, law.prec);
        }
        alice_law_mass(growth, &law, count);
        ck_assert(arb_overlaps(growth, mass));
        alice_law_tail(tail, &law, count, growth);
        ck_assert_int_ge(arb_rel_accuracy_bits(tail), PREC);
        arb_add(mass, mass, fewer, law.prec);
        arb_add(fewer, fewer, tail, law.prec);
        ck_assert(arb_contains_si(fewer, 1));
        rate = alice_law_rate(log(mean), (double)count, fmpq_get_d(shape));
        arb_log(tail, mean < (double)count ? tail : mass, PREC);
        ck_assert_double_le(arf_get_d(arb_midref(tail), ARF_RND_NEAR), -rate);
        alice_law_clear(&law);
    }
    _arb_vec_clear(time, 5);
    fmpq_clear(shape);
}
END_TEST

/* Returns how far the truth is from the middle of the enclosure, as a share of its radius. */
static double assert_score(const alice_tree *tree, const alice_alloc_t a, const fmpq_t truth)
{
    double lower, upper, score = fmpq_get_d(truth);
    alice_tree_score(&lower, &upper, tree, a);
    ck_assert_msg(lower <= score && score <= upper, "%.17g is outside %.17g..%.17g", score, lower,
                  upper);
    return (upper - score) / (upper - lower);
}

/* The tree is sharp for what it covers. Where it is not, the late nodes take a good part of the
 * room that they are given. */
START_TEST(the_tree_of_means_encloses_them)
{
    static const char *const games[] = {"dirichlet:15,5,3", "dirichlet:3/2,5/4,1001/1000",
                                        "dirichlet:900,100,7/3", "dirichlet:4e9,3e9,1e9",
                                        "dirichlet:300,300,40"};
    alice_alloc_t covered, a;
    alice_value_t mean;
    fmpq *truth = _fmpq_vec_init(2), *share = truth + 1;
    init_alloc(covered, "12,0,0");
    alice_alloc_init(a);
    alice_value_init(mean);
    double most_used = 0;
    for (size_t i = 0; i < sizeof games / sizeof *games; i++) {
        alice_probs_t p;
        alice_boxes boxes;
        alice_tree tree;
        init_probs(p, games[i]);
        assert_ok(alice_boxes_init_any(&boxes, p, ALICE_EXPECTATION, test_ctx));
        assert_ok(alice_tree_init_unknown_mean(&tree, &boxes, covered, test_ctx));
        double lower, upper;
        alice_tree_score(&lower, &upper, &tree, covered);
        ck_assert_double_le(upper - lower, 1e-10 * upper);
        for (slong j = 0; j < repeats(20); j++) {
            random_split(a, 3, 12);
            assert_ok(alice_expect(NULL, mean, NULL, p, a, ALICE_EXACT, test_ctx));
            fmpq_sub_si(share, boxes.concentration, 1);
            fmpq_div(share, share, boxes.concentration);
            fmpq_div(truth, share, mean->impl->rational);
            double used = assert_score(&tree, a, truth);
            alice_tree_score(&lower, &upper, &tree, a);
            if (upper - lower > 1e-8 * upper)
                most_used = fmax(most_used, used);
        }
        alice_tree_clear(&tree);
        alice_boxes_clear(&boxes);
        alice_probs_clear(p);
    }
    ck_assert_double_gt(most_used, 0.25);
    _fmpq_vec_clear(truth, 2);
    alice_value_clear(mean);
    alice_alloc_clear(a);
    alice_alloc_clear(covered);
}
END_TEST

/* With few bits, the truncations are the only errors of any size. */
START_TEST(the_trees_of_chances_enclose_them)
{
    sample self;
    sample_init(&self);
    double least_used = 1;
    for (slong i = 0; i < repeats(40); i++) {
        sample_next(&self);
        slong counters = alice_alloc_total(self.allocs), bits = i % 2 ? ALICE_TREE_BITS : 10;
        alice_boxes boxes;
        alice_tree tree;
        assert_ok(alice_boxes_init_any(&boxes, self.p, ALICE_COMMON, test_ctx));
        alice_mixture one = {
            .allocs = &(alice_list){self.allocs + 1, 1}, .weights = &(double){1}, .boxes = &boxes};
        assert_ok(alice_tree_init_common(&tree, &boxes, counters, &one, bits, test_ctx));
        urn_share(self.truth, self.p, self.allocs, 2);
        fmpq_mul_2exp(self.truth, self.truth, 1);
        least_used = fmin(least_used, assert_score(&tree, self.allocs, self.truth));
        alice_tree_clear(&tree);

        assert_ok(alice_tree_init_crowd(&tree, &boxes, counters, &(alice_list){self.allocs + 1, 2},
                                        bits, test_ctx));
        urn_share(self.truth, self.p, self.allocs, 3);
        assert_score(&tree, self.allocs, self.truth);
        alice_tree_clear(&tree);

        const double weights[] = {0, 0, 0, 0, 0, 0, 1};
        assert_ok(alice_tree_init_throws(&tree, &boxes, counters, weights, 7, 0, bits, test_ctx));
        urn_cdf(self.truth, self.p, self.allocs, 6);
        assert_score(&tree, self.allocs, self.truth);
        alice_tree_clear(&tree);
        alice_boxes_clear(&boxes);
    }
    ck_assert_double_lt(least_used, 0.5 - 1e-5);
    sample_clear(&self, 0);
}
END_TEST

static void assert_verified(const alice_certificate_t certificate)
{
    bool valid;
    assert_ok(alice_verify(&valid, certificate, test_ctx));
    ck_assert_msg(valid, "%s", alice_ctx_message(test_ctx));
}

/* The ranking has the least means in order, and its certificate holds. */
static void assert_ranking(const alice_probs_t p, const alice_alloc_struct *all, slong length,
                           alice_certificate_t certificate)
{
    alice_ranking_t ranking;
    fmpq *least = _fmpq_vec_init(3), *second = least + 1, *mean = least + 2;
    fmpz_t count;
    alice_ranking_init(ranking);
    fmpz_init(count);
    alice_status status = alice_best(ranking, p, alice_alloc_total(all), 2, test_ctx);
    const alice_alloc_struct *ranked = alice_ranking_allocs(ranking);
    bool has_second = alice_ranking_length(ranking) > 1;
    ck_assert(status == ALICE_UNDEFINED || urn_moment(least, p, ranked, 1, 1));
    ck_assert(!has_second || urn_moment(second, p, ranked + 1, 1, 1));
    alice_ranking_count(count, ranking);
    for (slong i = 0; i < length; i++)
        if (urn_moment(mean, p, all + i, 1, 1)) {
            assert_ok(status);
            if (fmpq_equal(mean, least))
                fmpz_sub_ui(count, count, 1);
            else
                ck_assert(has_second && fmpq_cmp(mean, second) >= 0 && fmpq_cmp(mean, least) > 0);
        }
    ck_assert(fmpz_is_zero(count));
    if (status == ALICE_OK) {
        assert_ok(alice_ranking_certify(certificate, ranking, test_ctx));
        assert_verified(certificate);
    }
    fmpz_clear(count);
    _fmpq_vec_clear(least, 3);
    alice_ranking_clear(ranking);
}

/* The strategy gets half the prize or more against everything, and its certificate holds. */
static void assert_solution(const alice_probs_t p, const alice_alloc_struct *all, slong length,
                            alice_certificate_t certificate)
{
    alice_game_t game;
    alice_solution_t solution;
    fmpq *share = _fmpq_vec_init(2), *sum = share + 1;
    alice_game_init(game);
    alice_solution_init(solution);
    slong counters = alice_alloc_total(all);
    assert_ok(alice_game_set(game, p, NULL, ALICE_COMMON, test_ctx));
    assert_ok(alice_solve(solution, game, counters, counters, ALICE_EXACT, test_ctx));
    for (slong i = 0; i < length; i++) {
        fmpq_set_si(sum, -1, 2);
        for (slong j = 0; j < alice_solution_length(solution, 0); j++) {
            urn_share(share, p,
                      (alice_alloc_struct[]){alice_solution_allocs(solution, 0)[j], all[i]}, 2);
            fmpq_addmul(sum, share, alice_solution_probabilities(solution, 0)[j].impl->rational);
        }
        ck_assert_int_ge(fmpq_sgn(sum), 0);
    }
    assert_ok(alice_solution_certify(certificate, solution, test_ctx));
    assert_verified(certificate);
    _fmpq_vec_clear(share, 2);
    alice_solution_clear(solution);
    alice_game_clear(game);
}

START_TEST(optima_beat_every_allocation_in_the_urn)
{
    alice_probs_t p;
    alice_certificate_t certificate;
    alice_probs_init(p);
    alice_certificate_init(certificate);
    for (slong i = 0; i < repeats(20); i++) {
        alice_alloc_struct *all;
        slong length;
        random_dirichlet(p, random_between(2, 3));
        assert_ok(alice_alloc_list(&all, &length, p, random_between(1, 5), false, 100, test_ctx));
        assert_ranking(p, all, length, certificate);
        assert_solution(p, all, length, certificate);
        alice_alloc_vec_clear(all, length);
    }
    alice_certificate_clear(certificate);
    alice_probs_clear(p);
}
END_TEST

START_TEST(the_means_are_never_taken_for_the_probabilities)
{
    alice_probs_t p, copy;
    alice_game_t game;
    alice_value_t value;
    fmpq *entries = _fmpq_vec_init(2);
    init_probs(p, "observed:3,0");
    alice_probs_init(copy);
    alice_game_init(game);
    alice_value_init(value);
    alice_probs_set(copy, p);
    assert_status(alice_probs_get_fmpq(entries, copy, test_ctx), ALICE_INVALID);
    assert_status(alice_probs_get_value(value, copy, 0, test_ctx), ALICE_INVALID);
    assert_status(alice_probs_evaluate(copy, p, entries, test_ctx), ALICE_INVALID);
    assert_status(alice_game_set(game, copy, NULL, ALICE_SEPARATE, test_ctx), ALICE_INVALID);
    assert_status(alice_probs_set_dirichlet(copy, entries, 2, test_ctx), ALICE_INVALID);
    assert_status(alice_probs_read_prior(copy, "0", test_ctx), ALICE_INVALID);
    ck_assert(alice_probs_get_dirichlet(entries, copy) && fmpq_equal_si(entries, 4));
    ck_assert(alice_probs_get_observed(entries, copy) && fmpq_equal_si(entries, 3));
    assert_ok(alice_probs_set_str(copy, "3:1", test_ctx));
    ck_assert(!alice_probs_get_dirichlet(NULL, copy) && !alice_probs_get_observed(NULL, copy));
    assert_status(alice_game_set(game, copy, p, ALICE_SEPARATE, test_ctx), ALICE_INVALID);
    alice_value_clear(value);
    alice_game_clear(game);
    alice_probs_clear(copy);
    alice_probs_clear(p);
    _fmpq_vec_clear(entries, 2);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, moments_match_the_urn);
    tcase_add_test(tests, distributions_match_the_urn);
    tcase_add_test(tests, payoffs_match_the_urn);
    tcase_add_test(tests, races_match_the_urn);
    tcase_add_test(tests, the_quadrature_needs_its_bounds);
    tcase_add_test(tests, tails_of_the_law_are_sums_of_masses);
    tcase_add_test(tests, the_tree_of_means_encloses_them);
    tcase_add_test(tests, the_trees_of_chances_enclose_them);
    tcase_add_test(tests, optima_beat_every_allocation_in_the_urn);
    tcase_add_test(tests, the_means_are_never_taken_for_the_probabilities);
}
