#include <alice/certificate.h>

#include "base/memory.h"

struct alice_certificate_impl {
    alice_claim_struct claim;
    alice_proof_struct proof[2];
};

void alice_certificate_init(alice_certificate_t certificate)
{
    struct alice_certificate_impl *impl = certificate->impl = alice_array(1, sizeof *impl);
    fmpq_init(impl->claim.value);
    fmpq_init(impl->claim.radius);
    fmpq_init(impl->claim.concentration);
    for (int player = 0; player < 2; player++) {
        impl->claim.proof[player] = impl->proof + player;
        fmpq_init(impl->proof[player].step);
    }
}

void alice_certificate_clear(alice_certificate_t certificate)
{
    struct alice_certificate_impl *impl = certificate->impl;
    alice_claim_reset(&impl->claim, 0);
    fmpq_clear(impl->claim.value);
    fmpq_clear(impl->claim.radius);
    fmpq_clear(impl->claim.concentration);
    for (int player = 0; player < 2; player++)
        fmpq_clear(impl->proof[player].step);
    flint_free(impl);
}

const alice_claim_struct *alice_certificate_claim(const alice_certificate_t certificate)
{
    return &certificate->impl->claim;
}

alice_claim_struct *alice_certificate_edit(alice_certificate_t certificate)
{
    return &certificate->impl->claim;
}

void alice_claim_reset(alice_claim_struct *claim, slong boxes)
{
    for (int player = 0; player < 2; player++) {
        alice_proof_struct *proof = claim->proof[player];
        alice_proof_set_length(proof, 0);
        flint_free(proof->tree);
        proof->tree = NULL;
        proof->tree_length = proof->first = proof->last = 0;
        fmpq_zero(proof->step);
        if (claim->boxes > 0)
            _fmpq_vec_clear(claim->chances[player], claim->boxes);
        claim->chances[player] = boxes > 0 ? _fmpq_vec_init(boxes) : NULL;
        claim->counters[player] = 0;
    }
    claim->boxes = boxes;
    claim->players = 0;
    fmpq_zero(claim->value);
    fmpq_zero(claim->radius);
    fmpq_zero(claim->concentration);
}

alice_status alice_claim_get_probs(alice_probs_t res, const alice_claim_struct *claim, int player,
                                   alice_ctx_t ctx)
{
    const fmpq *chances = claim->chances[player != 0];
    if (claim->boxes < 1 || fmpq_is_zero(claim->concentration))
        return alice_probs_set_weights(res, chances, claim->boxes, ctx);
    fmpq *parameters = _fmpq_vec_init(claim->boxes);
    for (slong i = 0; i < claim->boxes; i++)
        fmpq_mul(parameters + i, chances + i, claim->concentration);
    alice_status status = alice_probs_set_dirichlet(res, parameters, claim->boxes, ctx);
    _fmpq_vec_clear(parameters, claim->boxes);
    return status;
}

void alice_proof_set_length(alice_proof_struct *proof, slong length)
{
    if (proof->length > 0) {
        alice_alloc_vec_clear(proof->allocs, proof->length);
        _fmpq_vec_clear(proof->probabilities, proof->length);
    }
    proof->length = length;
    proof->allocs = length > 0 ? alice_alloc_vec_init(length) : NULL;
    proof->probabilities = length > 0 ? _fmpq_vec_init(length) : NULL;
}
