/* Checks a mean that was computed in doubles against a ball that holds the truth. */
#include <alice.h>

/* One counter in each of k equal boxes, by inclusion and exclusion, which cancels badly. */
static double mean_in_doubles(int k)
{
    double sum = 0, binomial = 1;
    for (int j = 1; j <= k; j++) {
        binomial = binomial * (k - j + 1) / j;
        sum += (j % 2 == 1 ? binomial : -binomial) * k / j;
    }
    return sum;
}

static void judge(double claim, const arb_t truth)
{
    const slong prec = 128;
    arb_t error, tolerance;
    arb_init(error);
    arb_init(tolerance);
    arb_set_d(error, claim);
    arb_sub(error, error, truth, prec);
    arb_abs(error, error);
    arb_mul_2exp_si(tolerance, truth, -40);
    if (arb_le(error, tolerance))
        puts("The double is right to 40 bits.");
    else
        puts(arb_gt(error, tolerance) ? "The double is wrong within 40 bits." : "Undecided.");
    arb_clear(error);
    arb_clear(tolerance);
}

int main(void)
{
    enum {
        BOXES = 60
    };
    slong counts[BOXES];
    alice_ctx_t ctx;
    alice_probs_t p;
    alice_alloc_t a;
    alice_value_t mean;
    arb_t truth;

    alice_ctx_init(ctx);
    alice_probs_init(p);
    alice_alloc_init(a);
    alice_value_init(mean);
    arb_init(truth);
    for (int i = 0; i < BOXES; i++)
        counts[i] = 1;
    alice_alloc_set_counts(a, counts, BOXES);

    int failed = alice_probs_set_str(p, "uniform:60", ctx) ||
                 alice_expect(NULL, mean, NULL, p, a, 30, ctx) ||
                 alice_value_get_arb(truth, mean, 128, ctx);
    if (failed)
        fprintf(stderr, "%s\n", alice_ctx_message(ctx));
    else
        judge(mean_in_doubles(BOXES), truth);

    arb_clear(truth);
    alice_value_clear(mean);
    alice_alloc_clear(a);
    alice_probs_clear(p);
    alice_ctx_clear(ctx);
    flint_cleanup();
    return failed;
}
