/* The probabilities at which <2,0> and <1,1> are evenly matched with separate throws. */
#include <alice.h>

static alice_status print_root(const alice_value_t root, alice_ctx_t ctx)
{
    char *decimal = NULL, *polynomial = NULL;
    alice_status status = alice_value_get_decimal(&decimal, root, 40, ctx);
    if (status == ALICE_OK)
        status = alice_value_get_str(&polynomial, root, ALICE_POLYNOMIAL, ctx);
    if (status == ALICE_OK)
        printf("%s, a root of %s\n", decimal, polynomial);
    flint_free(decimal);
    flint_free(polynomial);
    return status;
}

int main(void)
{
    alice_ctx_t ctx;
    alice_probs_t p;
    alice_game_t game;
    alice_alloc_t a, b;
    alice_critical_t points;

    alice_ctx_init(ctx);
    alice_ctx_set_time_limit(ctx, 60);
    alice_probs_init(p);
    alice_game_init(game);
    alice_alloc_init(a);
    alice_alloc_init(b);
    alice_critical_init(points);

    int failed = alice_probs_set_str(p, "p,1-p", ctx) ||
                 alice_game_set(game, p, NULL, ALICE_SEPARATE, ctx) ||
                 alice_alloc_set_str(a, "2,0", ctx) || alice_alloc_set_str(b, "1,1", ctx) ||
                 alice_critical(points, game, a, b, ALICE_EXACT, ctx);
    for (slong i = 0; !failed && i < alice_critical_zeros(points); i++)
        failed = print_root(alice_critical_zero(points, i), ctx) != ALICE_OK;
    if (failed)
        fprintf(stderr, "%s\n", alice_ctx_message(ctx));

    alice_critical_clear(points);
    alice_alloc_clear(b);
    alice_alloc_clear(a);
    alice_game_clear(game);
    alice_probs_clear(p);
    alice_ctx_clear(ctx);
    flint_cleanup();
    return failed;
}
