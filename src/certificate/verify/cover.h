/* The walk over a certificate's tree. */
#ifndef ALICE_CERTIFICATE_VERIFY_COVER_H
#define ALICE_CERTIFICATE_VERIFY_COVER_H

#include <alice/certificate.h>

/* Checks that the tree of one player's proof covers every reply, and that none refutes the claim;
 * ALICE_INVALID if not. The claim is well formed, and both players have counters. */
alice_status alice_check_cover(const alice_claim_struct *claim, const alice_game_t game, int player,
                               alice_ctx_t ctx);

#endif
