/* The claim of a certificate. Within this folder ALICE_INVALID means that the proof fails. */
#include <alice/verify.h>

#include "base/context.h"
#include "certificate/verify/cover.h"
#include "race/enclose.h"

enum {
    MEAN_PREC = 96
};

static bool is_distribution(const fmpq *chances, slong length)
{
    bool signs = true;
    fmpq_t sum;
    fmpq_init(sum);
    for (slong i = 0; i < length; i++) {
        signs &= fmpq_sgn(chances + i) >= 0;
        fmpq_add(sum, sum, chances + i);
    }
    bool whole = fmpq_is_one(sum);
    fmpq_clear(sum);
    return signs && whole;
}

static bool is_allocation(const alice_alloc_t a, const alice_claim_struct *claim, int player)
{
    slong left = claim->counters[player];
    if (a->boxes != claim->boxes)
        return false;
    for (slong i = 0; i < a->boxes; left -= a->counts[i++])
        if (a->counts[i] < 0 || a->counts[i] > left ||
            (a->counts[i] > 0 && fmpq_is_zero(claim->chances[player] + i)))
            return false;
    return left == 0;
}

/* What is wrong with a player's part before any bound is looked at, or NULL. */
static const char *fault_of_player(const alice_claim_struct *claim, int player)
{
    const alice_proof_struct *proof = claim->proof[player];
    if (!is_distribution(claim->chances[player], claim->boxes))
        return "the probabilities of the boxes are negative or do not sum to 1";
    if (claim->counters[player] < 0 || claim->counters[player] > ALICE_MAX_COUNTERS)
        return "the number of counters is out of range";
    if (player >= claim->players)
        return NULL;
    if (proof->length < 1)
        return "no allocation is claimed";
    if (claim->rule != ALICE_EXPECTATION && !is_distribution(proof->probabilities, proof->length))
        return "the probabilities of a strategy are negative or do not sum to 1";
    for (slong j = 0; j < proof->length; j++)
        if (!is_allocation(proof->allocs + j, claim, player))
            return "an allocation does not fit the game, or can never be cleared";
    return NULL;
}

static const char *fault_of_claim(const alice_claim_struct *claim)
{
    bool by_mean = claim->rule == ALICE_EXPECTATION, same_chances = true;
    if (claim->boxes < 1 || claim->boxes > ALICE_MAX_BOXES)
        return "the number of boxes is out of range";
    if (!by_mean && claim->rule != ALICE_COMMON && claim->rule != ALICE_SEPARATE)
        return "the rule is unknown";
    if (!fmpq_is_zero(claim->concentration) && claim->rule == ALICE_SEPARATE)
        return "unknown probabilities do not go with separate throws";
    if (claim->players != 1 && (by_mean || claim->players != 2))
        return "the number of strategies does not suit the game";
    for (slong i = 0; i < claim->boxes; i++)
        same_chances &= fmpq_equal(claim->chances[0] + i, claim->chances[1] + i);
    if (!same_chances && claim->rule != ALICE_SEPARATE)
        return "the players' probabilities can differ only with separate throws";
    if (claim->players == 1 && (!same_chances || claim->counters[0] != claim->counters[1] ||
                                (!by_mean && !fmpq_is_zero(claim->value))))
        return "one strategy serves both players only in a symmetric game, whose value is 0";
    if (!by_mean && (!fmpq_is_zero(claim->radius) ||
                     fmpz_cmpabs(fmpq_numref(claim->value), fmpq_denref(claim->value)) > 0))
        return "the value of a race must be exact, and between -1 and 1";
    const char *fault = fault_of_player(claim, 0);
    return fault ? fault : fault_of_player(claim, 1);
}

/* Whether the player has fewer counters, and loses one at every throw. */
static bool wins_surely(const alice_claim_struct *claim, int player)
{
    bool steady = claim->counters[player] == 0;
    for (slong i = 0; i < claim->boxes; i++)
        steady |= fmpq_is_one(claim->chances[player] + i);
    return steady && claim->counters[player] < claim->counters[1 - player];
}

static alice_status check_mean(const alice_claim_struct *claim, const alice_probs_t p,
                               alice_ctx_t ctx)
{
    arb_t mean, claimed;
    arb_init(mean);
    arb_init(claimed);
    alice_status status = alice_throws_arb(mean, p, claim->proof[0]->allocs, MEAN_PREC, ctx);
    arb_set_fmpq(claimed, claim->value, MEAN_PREC);
    arb_sub(mean, mean, claimed, MEAN_PREC);
    arb_abs(mean, mean);
    arb_set_fmpq(claimed, claim->radius, MEAN_PREC);
    if (status == ALICE_OK && !arb_le(mean, claimed))
        status = alice_fail(ctx, ALICE_INVALID, "the allocation does not have the mean claimed");
    arb_clear(mean);
    arb_clear(claimed);
    return status;
}

static alice_status check_game(const alice_claim_struct *claim, const alice_game_t game,
                               alice_ctx_t ctx)
{
    bool by_mean = claim->rule == ALICE_EXPECTATION;
    int sure = wins_surely(claim, 0) - wins_surely(claim, 1);
    alice_status status = by_mean ? check_mean(claim, alice_game_probs(game, 0), ctx) : ALICE_OK;
    if (sure == 0 && claim->counters[0] > 0) {
        for (int player = 0; status == ALICE_OK && player < claim->players; player++)
            status = alice_check_cover(claim, game, player, ctx);
    } else if (by_mean ? claim->proof[0]->length > 1 : fmpq_cmp_si(claim->value, sure) != 0) {
        return alice_fail(ctx, ALICE_INVALID, "the outcome is certain, and not as claimed");
    }
    return status;
}

alice_status alice_verify(bool *valid, const alice_certificate_t certificate, alice_ctx_t ctx)
{
    const alice_claim_struct *claim = alice_certificate_claim(certificate);
    alice_probs_t p, q;
    alice_game_t game;
    alice_probs_init(p);
    alice_probs_init(q);
    alice_game_init(game);
    const char *fault = fault_of_claim(claim);
    alice_status status = fault ? alice_fail(ctx, ALICE_INVALID, "%s", fault) : ALICE_OK;
    for (int player = 0; status == ALICE_OK && player < 2; player++)
        status = alice_claim_get_probs(player ? q : p, claim, player, ctx);
    if (status == ALICE_OK)
        status =
            alice_game_set(game, p, claim->rule == ALICE_SEPARATE ? q : NULL, claim->rule, ctx);
    if (status == ALICE_OK)
        status = check_game(claim, game, ctx);
    alice_probs_clear(p);
    alice_probs_clear(q);
    alice_game_clear(game);
    *valid = status == ALICE_OK;
    return status == ALICE_INVALID ? ALICE_OK : status;
}
