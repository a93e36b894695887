/* The claim of a certificate. Within this folder ALICE_INVALID means that the proof fails. */
#include <alice/verify.h>

#include "base/context.h"
#include "race/enclose.h"
#include "verify/cover.h"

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

static bool is_allocation(const alice_alloc_t a, const alice_certificate_t certificate, int player)
{
    slong left = certificate->counters[player];
    if (a->boxes != certificate->boxes)
        return false;
    for (slong i = 0; i < a->boxes; left -= a->counts[i++])
        if (a->counts[i] < 0 || a->counts[i] > left ||
            (a->counts[i] > 0 && fmpq_is_zero(certificate->chances[player] + i)))
            return false;
    return left == 0;
}

/* What is wrong with a player's part before any bound is looked at, or NULL. */
static const char *fault_of_player(const alice_certificate_t certificate, int player)
{
    const alice_proof_struct *proof = certificate->proof + player;
    if (!is_distribution(certificate->chances[player], certificate->boxes))
        return "the probabilities of the boxes are negative or do not sum to 1";
    if (certificate->counters[player] < 0 || certificate->counters[player] > ALICE_MAX_COUNTERS)
        return "the number of counters is out of range";
    if (player >= certificate->players)
        return NULL;
    if (proof->length < 1)
        return "no allocation is claimed";
    if (certificate->rule != ALICE_EXPECTATION &&
        !is_distribution(proof->probabilities, proof->length))
        return "the probabilities of a strategy are negative or do not sum to 1";
    for (slong j = 0; j < proof->length; j++)
        if (!is_allocation(proof->allocs + j, certificate, player))
            return "an allocation does not fit the game, or can never be cleared";
    return NULL;
}

static const char *fault_of_claim(const alice_certificate_t certificate)
{
    bool by_mean = certificate->rule == ALICE_EXPECTATION, same_chances = true;
    if (certificate->boxes < 1 || certificate->boxes > ALICE_MAX_BOXES)
        return "the number of boxes is out of range";
    if (!by_mean && certificate->rule != ALICE_COMMON && certificate->rule != ALICE_SEPARATE)
        return "the rule is unknown";
    if (certificate->players != 1 && (by_mean || certificate->players != 2))
        return "the number of strategies does not suit the game";
    for (slong i = 0; i < certificate->boxes; i++)
        same_chances &= fmpq_equal(certificate->chances[0] + i, certificate->chances[1] + i);
    if (!same_chances && certificate->rule != ALICE_SEPARATE)
        return "the players' probabilities can differ only with separate throws";
    if (certificate->players == 1 &&
        (!same_chances || certificate->counters[0] != certificate->counters[1] ||
         (!by_mean && !fmpq_is_zero(certificate->value))))
        return "one strategy serves both players only in a symmetric game, whose value is 0";
    if (!by_mean &&
        (!fmpq_is_zero(certificate->radius) ||
         fmpz_cmpabs(fmpq_numref(certificate->value), fmpq_denref(certificate->value)) > 0))
        return "the value of a race must be exact, and between -1 and 1";
    const char *fault = fault_of_player(certificate, 0);
    return fault ? fault : fault_of_player(certificate, 1);
}

/* Whether the player has fewer counters, and loses one at every throw. */
static bool wins_surely(const alice_certificate_t certificate, int player)
{
    bool steady = certificate->counters[player] == 0;
    for (slong i = 0; i < certificate->boxes; i++)
        steady |= fmpq_is_one(certificate->chances[player] + i);
    return steady && certificate->counters[player] < certificate->counters[1 - player];
}

static alice_status check_mean(const alice_certificate_t certificate, const alice_probs_t p,
                               alice_ctx_t ctx)
{
    arb_t mean, claimed;
    arb_init(mean);
    arb_init(claimed);
    alice_status status = alice_throws_arb(mean, p, certificate->proof->allocs, MEAN_PREC, ctx);
    arb_set_fmpq(claimed, certificate->value, MEAN_PREC);
    arb_sub(mean, mean, claimed, MEAN_PREC);
    arb_abs(mean, mean);
    arb_set_fmpq(claimed, certificate->radius, MEAN_PREC);
    if (status == ALICE_OK && !arb_le(mean, claimed))
        status = alice_fail(ctx, ALICE_INVALID, "the allocation does not have the mean claimed");
    arb_clear(mean);
    arb_clear(claimed);
    return status;
}

static alice_status check_game(const alice_certificate_t certificate, const alice_game_t game,
                               alice_ctx_t ctx)
{
    bool by_mean = certificate->rule == ALICE_EXPECTATION;
    int sure = wins_surely(certificate, 0) - wins_surely(certificate, 1);
    alice_status status =
        by_mean ? check_mean(certificate, alice_game_probs(game, 0), ctx) : ALICE_OK;
    if (sure == 0 && certificate->counters[0] > 0) {
        for (int player = 0; status == ALICE_OK && player < certificate->players; player++)
            status = alice_check_cover(certificate, game, player, ctx);
    } else if (by_mean ? certificate->proof->length > 1
                       : fmpq_cmp_si(certificate->value, sure) != 0) {
        return alice_fail(ctx, ALICE_INVALID, "the outcome is certain, and not as claimed");
    }
    return status;
}

alice_status alice_verify(bool *valid, const alice_certificate_t certificate, alice_ctx_t ctx)
{
    alice_probs_t p, q;
    alice_game_t game;
    alice_probs_init(p);
    alice_probs_init(q);
    alice_game_init(game);
    const char *fault = fault_of_claim(certificate);
    alice_status status = fault ? alice_fail(ctx, ALICE_INVALID, "%s", fault) : ALICE_OK;
    for (int player = 0; status == ALICE_OK && player < 2; player++)
        status = alice_probs_set_weights(player ? q : p, certificate->chances[player],
                                         certificate->boxes, ctx);
    if (status == ALICE_OK)
        status = alice_game_set(game, p, certificate->rule == ALICE_SEPARATE ? q : NULL,
                                certificate->rule, ctx);
    if (status == ALICE_OK)
        status = check_game(certificate, game, ctx);
    alice_probs_clear(p);
    alice_probs_clear(q);
    alice_game_clear(game);
    *valid = status == ALICE_OK;
    return status == ALICE_INVALID ? ALICE_OK : status;
}
