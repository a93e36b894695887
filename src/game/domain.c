#include "game/domain.h"

#include "base/memory.h"
#include "game/signs.h"

void alice_domain_clear(alice_domain *domain)
{
    flint_free(domain->interval);
    alice_roots_clear(&domain->ends);
    *domain = (alice_domain){0};
}

/* Adds the roots of the weights. The total has none where all probabilities are positive. */
static alice_status add_ends(alice_roots *ends, const alice_probs_t p, alice_ctx_t ctx)
{
    alice_roots roots = {0};
    fmpz_poly_t weight;
    fmpz_poly_init(weight);
    alice_status status = ALICE_OK;
    for (slong i = 0; i <= p->impl->boxes && status == ALICE_OK; i++) {
        fmpz_mpoly_get_fmpz_poly(weight, p->impl->weight + i, 0, p->impl->symbols.ring);
        status = alice_roots_isolate(&roots, weight, NULL, NULL, true, ctx);
        for (slong j = 0; j < roots.length; j++)
            alice_root_set(alice_roots_push(ends), roots.root + j);
    }
    alice_roots_clear(&roots);
    fmpz_poly_clear(weight);
    return status;
}

/* Whether the weights that are not identically 0 all have one sign at x. */
static bool is_admissible(const alice_probs_t p, const fmpq_t x)
{
    fmpq_t weight;
    fmpq_init(weight);
    bool seen[3] = {false};
    for (slong i = 0; i <= p->impl->boxes && !(seen[0] && seen[2]); i++) {
        alice_mpoly_evaluate(weight, p->impl->weight + i, x, &p->impl->symbols);
        seen[1 + fmpq_sgn(weight)] = true;
    }
    fmpq_clear(weight);
    return !(seen[0] && seen[2]);
}

alice_status alice_domain_set(alice_domain *res, const alice_probs_t p, const alice_probs_t q,
                              alice_ctx_t ctx)
{
    alice_domain_clear(res);
    slong symbols = alice_symbols_free(&p->impl->symbols);
    if (symbols != 1)
        return alice_fail(ctx, ALICE_INVALID,
                          "the probabilities must have one free symbol, as in p,1-p, but have %ld",
                          (long)symbols);
    alice_status status = add_ends(&res->ends, p, ctx);
    if (status == ALICE_OK && q)
        status = add_ends(&res->ends, q, ctx);
    if (status != ALICE_OK)
        return status;
    alice_roots_sort(&res->ends);

    fmpq_t sample;
    fmpq_init(sample);
    res->interval = alice_array(res->ends.length + 1, sizeof *res->interval);
    for (slong i = 0; i <= res->ends.length && (status = alice_poll(ctx)) == ALICE_OK; i++) {
        alice_interval gap = {i > 0 ? res->ends.root + i - 1 : NULL,
                              i < res->ends.length ? res->ends.root + i : NULL};
        alice_root_between(sample, gap.left, gap.right);
        if (is_admissible(p, sample) && (!q || is_admissible(q, sample)))
            res->interval[res->length++] = gap;
    }
    fmpq_clear(sample);
    if (status == ALICE_OK && res->length == 0)
        return alice_fail(ctx, ALICE_INVALID, "no value of %s makes every probability positive",
                          p->impl->symbols.name[0]);
    return status;
}

static alice_status check_signs(const alice_probs_t p, alice_ctx_t ctx)
{
    bool refuted = true;
    alice_status status = ALICE_OK;
    for (int sign = 1; sign >= -1 && refuted && status == ALICE_OK; sign -= 2)
        status = alice_refute_sign(&refuted, p, sign, ctx);
    if (status == ALICE_OK && refuted)
        return alice_fail(ctx, ALICE_INVALID,
                          "no values of the symbols make every probability positive");
    return status;
}

alice_status alice_domain_check(const alice_probs_t p, const alice_probs_t q, alice_ctx_t ctx)
{
    slong symbols = alice_symbols_free(&p->impl->symbols);
    alice_status status = ALICE_OK;
    if (symbols == 1) {
        alice_domain domain = {0};
        status = alice_domain_set(&domain, p, q, ctx);
        alice_domain_clear(&domain);
    } else if (symbols > 1) {
        status = check_signs(p, ctx);
        if (status == ALICE_OK && q)
            status = check_signs(q, ctx);
    }
    return status;
}
