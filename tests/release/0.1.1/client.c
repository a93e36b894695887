/* A program written against release 0.1.1. It reads each struct that the release laid open. */
#include <alice.h>

static void require(alice_status status, const alice_ctx_t ctx)
{
    if (status != ALICE_OK) {
        fprintf(stderr, "%s\n", alice_ctx_message(ctx));
        exit(1);
    }
}

static void show(const alice_value_t value, alice_style style, alice_ctx_t ctx)
{
    char *text;
    require(alice_value_get_str(&text, value, style, ctx), ctx);
    printf("%d %s\n", (int)alice_value_kind(value), text);
    flint_free(text);
}

static void race(alice_game_t game, alice_ctx_t ctx)
{
    alice_alloc_struct *pair = alice_alloc_vec_init(2);
    alice_value_t value;
    alice_critical_t critical;
    alice_value_init(value);
    alice_critical_init(critical);
    require(alice_alloc_set_str(pair, "2,0", ctx), ctx);
    require(alice_alloc_set_str(pair + 1, "1,1", ctx), ctx);
    require(alice_payoff(value, NULL, NULL, NULL, game, pair, pair + 1, ALICE_EXACT, ctx), ctx);
    show(value, ALICE_EXPANDED, ctx);
    show(value, ALICE_FACTORED, ctx);
    require(alice_critical(critical, game, pair, pair + 1, ALICE_EXACT, ctx), ctx);
    show(alice_critical_zero(critical, 0), ALICE_POLYNOMIAL, ctx);
    alice_critical_clear(critical);
    alice_value_clear(value);
    alice_alloc_vec_clear(pair, 2);
}

static void prove(const alice_probs_t p, alice_ctx_t ctx)
{
    alice_ranking_t ranking;
    alice_certificate_t certificate;
    alice_ranking_init(ranking);
    alice_certificate_init(certificate);
    bool valid = false;
    require(alice_best(ranking, p, 10, 1, ctx), ctx);
    require(alice_ranking_certify(certificate, ranking, ctx), ctx);
    require(alice_verify(&valid, certificate, ctx), ctx);
    const alice_claim_struct *claim = alice_certificate_claim(certificate);
    const alice_proof_struct *proof = claim->proof[0];
    printf("%d %d %ld %ld %ld %ld %ld %ld\n", valid, (int)claim->rule, (long)claim->boxes,
           (long)claim->counters[0], (long)claim->players, (long)proof->allocs[0].boxes,
           (long)proof->allocs[0].counts[0], (long)proof->tree[0]);
    alice_certificate_clear(certificate);
    alice_ranking_clear(ranking);
}

int main(void)
{
    alice_ctx_t ctx;
    alice_probs_t p;
    alice_game_t game;
    alice_ctx_init(ctx);
    alice_probs_init(p);
    alice_game_init(game);
    require(alice_probs_set_str(p, "p", ctx), ctx);
    require(alice_game_set(game, p, NULL, ALICE_SEPARATE, ctx), ctx);
    race(game, ctx);
    require(alice_probs_set_str(p, "7:2:1", ctx), ctx);
    prove(p, ctx);
    printf("%d\n", (int)alice_probs_set_str(p, "0.33,0.33,0.33", ctx));
    alice_game_clear(game);
    alice_probs_clear(p);
    alice_ctx_clear(ctx);
    flint_cleanup_master();
    return 0;
}
