#include <alice/certificate.h>

#include "base/flint_compat.h"

void alice_certificate_init(alice_certificate_t certificate)
{
    *certificate = (alice_certificate_struct){.rule = ALICE_EXPECTATION};
    fmpq_init(certificate->value);
    fmpq_init(certificate->radius);
    for (int player = 0; player < 2; player++)
        fmpq_init(certificate->proof[player].step);
}

void alice_certificate_clear(alice_certificate_t certificate)
{
    fmpq_clear(certificate->value);
    fmpq_clear(certificate->radius);
    for (int player = 0; player < 2; player++) {
        alice_proof_struct *proof = certificate->proof + player;
        alice_proof_set_length(proof, 0);
        fmpq_clear(proof->step);
        flint_free(proof->tree);
        if (certificate->boxes > 0)
            _fmpq_vec_clear(certificate->chances[player], certificate->boxes);
    }
}

void alice_certificate_reset(alice_certificate_t certificate, slong boxes)
{
    alice_certificate_clear(certificate);
    alice_certificate_init(certificate);
    certificate->boxes = boxes;
    for (int player = 0; player < 2 && boxes > 0; player++)
        certificate->chances[player] = _fmpq_vec_init(boxes);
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
