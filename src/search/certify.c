/* Certificates: the finished search is walked again, and opens every branch that the verifier's
 * coarser arithmetic might fail to close. */
#include "race/enclose.h"
#include "search/cursor.h"
#include "search/results.h"

enum {
    MAX_TOKENS = 10000000,
    MEAN_PREC = 96,
    MEAN_DECIMALS = 12,
    LARGE_MEAN_BITS = 48,
    VERIFIER_BITS = 28 /* one of its operations overestimates by less than 2^-28 */
};

/* A player with fewer boxes than the other gets further ones of probability 0. */
static alice_status set_game(alice_claim_struct *res, const alice_game_t game, slong counters,
                             slong opponent_counters, alice_ctx_t ctx)
{
    if (alice_probs_has_misses(alice_game_probs(game, 0)) ||
        alice_probs_has_misses(alice_game_probs(game, 1)))
        return alice_fail(ctx, ALICE_INVALID, "a certificate cannot state throws that miss; %s",
                          alice_game_rule(game) == ALICE_SEPARATE
                              ? "ask for the answer without one"
                              : "the same play is optimal if the probabilities are taken as "
                                "weights, so certify that game");
    alice_claim_reset(res, FLINT_MAX(alice_probs_boxes(alice_game_probs(game, 0)),
                                     alice_probs_boxes(alice_game_probs(game, 1))));
    res->rule = alice_game_rule(game);
    fmpq_set(res->concentration, alice_game_probs(game, 0)->impl->concentration);
    res->counters[0] = counters;
    res->counters[1] = opponent_counters;
    alice_status status = alice_probs_get_means(res->chances[0], alice_game_probs(game, 0), ctx);
    return status == ALICE_OK
               ? alice_probs_get_means(res->chances[1], alice_game_probs(game, 1), ctx)
               : status;
}

static void set_allocs(alice_proof_struct *proof, const alice_alloc_struct *allocs, slong length,
                       slong boxes)
{
    slong *counts = alice_array(boxes, sizeof *counts);
    alice_proof_set_length(proof, length);
    for (slong i = 0; i < length; i++) {
        memcpy(counts, allocs[i].counts, allocs[i].boxes * sizeof *counts);
        alice_alloc_set_counts(proof->allocs + i, counts, boxes);
    }
    flint_free(counts);
}

static void emit(alice_proof_struct *proof, slong token)
{
    proof->tree = alice_grow(proof->tree, proof->tree_length, sizeof *proof->tree);
    proof->tree[proof->tree_length++] = token;
}

/* Appends the part of a branch whose bounds reach `floor`. */
static alice_status write_branch(alice_proof_struct *proof, alice_cursor *cursor, slong place,
                                 slong left, double floor)
{
    if (proof->tree_length > MAX_TOKENS)
        return alice_fail(cursor->ctx, ALICE_LIMIT, "the certificate would have over %d entries",
                          MAX_TOKENS);
    alice_status status = ALICE_OK;
    emit(proof, ALICE_TREE_OPEN);
    if (!alice_is_leaf(cursor->tree, place, left)) {
        alice_child *children;
        slong length, low, high;
        alice_cursor_range(&low, &high, cursor, place, left);
        status = alice_cursor_expand(&children, &length, cursor, place, left, floor);
        for (slong i = 0; status == ALICE_OK && i < length; i++) {
            slong count = children[i].count;
            if (count < high)
                emit(proof, high - count);
            high = count - 1;
            alice_cursor_descend(cursor, place, count);
            status = write_branch(proof, cursor, place + 1, left - count, floor);
        }
        if (low <= high)
            emit(proof, high - low + 1);
        flint_free(children);
    }
    emit(proof, ALICE_TREE_CLOSE);
    return status;
}

/* `operations` is the length of the verifier's longest chain of them. */
static alice_status set_tree(alice_proof_struct *proof, alice_tree *tree, double target,
                             slong operations, alice_ctx_t ctx)
{
    arf_t step;
    arf_init(step);
    arf_set_d(step, tree->grid.step);
    arf_get_fmpq(proof->step, step);
    arf_clear(step);
    proof->first = tree->grid.first;
    proof->last = tree->grid.last;
    alice_status status = alice_tree_fill(tree, &(double){0}, ctx);
    double floor = target * exp(-ldexp((double)operations, -VERIFIER_BITS)) - 2 * tree->absolute;
    atomic_llong spent = 0;
    alice_cursor cursor;
    alice_cursor_init(&cursor, tree, &spent, ctx);
    if (status == ALICE_OK)
        status = write_branch(proof, &cursor, 0, tree->counters, floor);
    alice_cursor_clear(&cursor);
    return status;
}

static void set_mean(alice_claim_struct *res, const arb_t mean)
{
    arb_t scaled;
    arb_init(scaled);
    fmpz_ui_pow_ui(fmpq_denref(res->radius), 10, MEAN_DECIMALS);
    fmpz_one(fmpq_numref(res->radius));
    arb_mul_fmpz(scaled, mean, fmpq_denref(res->radius), MEAN_PREC);
    arf_get_fmpz(fmpq_numref(res->value), arb_midref(scaled), ARF_RND_NEAR);
    fmpq_mul(res->value, res->value, res->radius);
    /* A parameter just over 1 can give a mean too large for the ball to settle its decimals. */
    slong bits = arf_abs_bound_lt_2exp_si(arb_midref(mean));
    if (bits > LARGE_MEAN_BITS)
        fmpq_mul_2exp(res->radius, res->radius, bits - LARGE_MEAN_BITS);
    arb_clear(scaled);
}

static double score_of_mean(const alice_tree *tree, double mean)
{
    const fmpq *concentration = tree->boxes->concentration;
    arb_t unit;
    arb_init(unit);
    if (concentration) {
        arb_set_fmpq(unit, concentration, WORD(8) * MEAN_PREC);
        arb_inv(unit, unit, WORD(8) * MEAN_PREC);
        arb_sub_ui(unit, unit, 1, MEAN_PREC);
        arb_neg(unit, unit);
    } else {
        alice_tree_mean_unit(unit, tree, MEAN_PREC);
    }
    double scale = arf_get_d(arb_midref(unit), ARF_RND_NEAR);
    arb_clear(unit);
    return concentration ? scale / mean : 1 - mean / scale;
}

static alice_status cover_means(alice_claim_struct *res, const alice_probs_t p, alice_ctx_t ctx)
{
    alice_boxes boxes;
    alice_status status = alice_boxes_init_any(&boxes, p, ALICE_EXPECTATION, ctx);
    if (status == ALICE_OK) {
        alice_tree tree;
        status = alice_tree_init_any_mean(&tree, &boxes, res->proof[0]->allocs, ctx);
        double target = score_of_mean(&tree, fmpq_get_d(res->value) + fmpq_get_d(res->radius));
        if (status == ALICE_OK)
            status =
                set_tree(res->proof[0], &tree, target, tree.errors.roundings + 2 * tree.depth, ctx);
        alice_tree_clear(&tree);
    }
    alice_boxes_clear(&boxes);
    return status;
}

alice_status alice_ranking_certify(alice_certificate_t certificate, const alice_ranking_t ranking,
                                   alice_ctx_t ctx)
{
    const struct alice_ranking_impl *found = ranking->impl;
    alice_claim_struct *res = alice_certificate_edit(certificate);
    if (found->optimal == 0)
        return alice_fail(ctx, ALICE_INVALID, "the ranking is empty");
    const alice_probs_struct *p = alice_game_probs(found->game, 0);
    alice_status status = set_game(res, found->game, found->counters, found->counters, ctx);
    if (status != ALICE_OK)
        return status;
    res->players = 1;
    set_allocs(res->proof[0], found->ranked.at, found->optimal, res->boxes);
    arb_t mean;
    arb_init(mean);
    status = alice_throws_arb(mean, p, found->ranked.at, MEAN_PREC, ctx);
    if (status == ALICE_OK)
        set_mean(res, mean);
    arb_clear(mean);
    return status == ALICE_OK && found->counters > 0 ? cover_means(res, p, ctx) : status;
}

static alice_status cover_replies(alice_proof_struct *proof, const alice_guarantee *guarantee)
{
    alice_tree *tree;
    double low, high;
    alice_status status = alice_guarantee_tree(&tree, &low, &high, guarantee, true);
    if (status != ALICE_OK)
        return status;
    /* The verifier's tables for separate throws are not built up by Pascal's rule: each box, and
     * the last pairing, is a sum of `width` products and a few roundings of its factors. */
    slong operations = alice_game_rule(guarantee->solver->game) == ALICE_SEPARATE
                           ? (tree->depth + 1) * (tree->width + 4)
                           : tree->errors.roundings + tree->depth;
    return set_tree(proof, tree, low, operations, guarantee->solver->ctx);
}

alice_status alice_solution_certify(alice_certificate_t certificate,
                                    const alice_solution_t solution, alice_ctx_t ctx)
{
    const struct alice_solution_impl *found = solution->impl;
    alice_claim_struct *res = alice_certificate_edit(certificate);
    if (found->players == 0)
        return alice_fail(ctx, ALICE_INVALID, "the solution is empty");
    alice_solver solver;
    alice_status status = alice_solver_init(&solver, found->game, found->counters, ctx);
    if (status == ALICE_OK)
        status = set_game(res, found->game, found->counters[0], found->counters[1], ctx);
    if (status == ALICE_OK)
        status = alice_value_get_fmpq(res->value, found->value, ctx);
    if (status == ALICE_OK)
        res->players = found->players;
    for (int player = 0; status == ALICE_OK && player < found->players; player++) {
        const alice_strategy *strategy = found->strategy + player;
        alice_proof_struct *proof = res->proof[player];
        set_allocs(proof, strategy->allocs.at, strategy->allocs.length, res->boxes);
        for (slong i = 0; status == ALICE_OK && i < proof->length; i++)
            status = alice_value_get_fmpq(proof->probabilities + i, strategy->chances + i, ctx);
        if (status == ALICE_OK && !alice_solver_is_foregone(&solver))
            status =
                cover_replies(proof, &(alice_guarantee){&solver, player, strategy, found->value});
    }
    alice_solver_clear(&solver);
    return status;
}
