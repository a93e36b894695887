/* The best way to place 11 counters for two dice, with a proof that is then rechecked. */
#include <alice.h>

int main(void)
{
    alice_ctx_t ctx;
    alice_probs_t p;
    alice_ranking_t ranking;
    alice_certificate_t proof;
    bool valid = false;

    alice_ctx_init(ctx);
    alice_ctx_set_threads(ctx, 2);
    alice_probs_init(p);
    alice_ranking_init(ranking);
    alice_certificate_init(proof);

    int failed = alice_probs_set_str(p, "2d6", ctx) || alice_best(ranking, p, 11, 1, ctx) ||
                 alice_ranking_certify(proof, ranking, ctx) || alice_verify(&valid, proof, ctx) ||
                 !valid;
    if (failed) {
        fprintf(stderr, "%s\n", alice_ctx_message(ctx));
    } else {
        const alice_alloc_struct *best = alice_ranking_allocs(ranking);
        for (slong i = 0; i < best->boxes; i++)
            printf("%ld ", (long)best->counts[i]);
        printf("is proved best.\n");
    }

    alice_certificate_clear(proof);
    alice_ranking_clear(ranking);
    alice_probs_clear(p);
    alice_ctx_clear(ctx);
    flint_cleanup();
    return failed;
}
