/* The payoff of <2,0> against <1,1> with separate throws, as a rational function of p. */
#include <alice.h>

int main(void)
{
    alice_ctx_t ctx;
    alice_probs_t p;
    alice_game_t game;
    alice_alloc_t a, b;
    alice_value_t payoff;
    fmpz_poly_q_t fraction;
    char *factored = NULL;

    alice_ctx_init(ctx);
    alice_probs_init(p);
    alice_game_init(game);
    alice_alloc_init(a);
    alice_alloc_init(b);
    alice_value_init(payoff);
    fmpz_poly_q_init(fraction);

    /* Each call returns ALICE_OK, which is 0, or leaves a message in the context. */
    int failed = alice_probs_set_str(p, "p,1-p", ctx) ||
                 alice_game_set(game, p, NULL, ALICE_SEPARATE, ctx) ||
                 alice_alloc_set_str(a, "2,0", ctx) || alice_alloc_set_str(b, "1,1", ctx) ||
                 alice_advantage(payoff, game, a, b, ALICE_EXACT, ctx) ||
                 alice_value_get_str(&factored, payoff, ALICE_FACTORED, ctx) ||
                 alice_value_get_fmpz_poly_q(fraction, payoff, ctx);
    if (failed)
        fprintf(stderr, "%s\n", alice_ctx_message(ctx));
    else
        printf("%s\nThe numerator has degree %ld.\n", factored,
               (long)fmpz_poly_degree(fmpz_poly_q_numref(fraction)));

    flint_free(factored);
    fmpz_poly_q_clear(fraction);
    alice_value_clear(payoff);
    alice_alloc_clear(b);
    alice_alloc_clear(a);
    alice_game_clear(game);
    alice_probs_clear(p);
    alice_ctx_clear(ctx);
    flint_cleanup();
    return failed;
}
