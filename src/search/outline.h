/* The tree of a certificate. */
#ifndef ALICE_SEARCH_OUTLINE_H
#define ALICE_SEARCH_OUTLINE_H

#include <alice/certificate.h>

#include "search/tree.h"

/* Sets the proof's tree, which is empty, to the part of a filled tree whose bounds reach `floor`.
 */
alice_status alice_outline(alice_proof_struct *proof, const alice_tree *tree, double floor,
                           alice_ctx_t ctx);

#endif
