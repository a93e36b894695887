/* Proving that weights in several symbols never all have a given sign. */
#ifndef ALICE_GAME_SIGNS_H
#define ALICE_GAME_SIGNS_H

#include "game/probs.h"

/* Sets `refuted` if it finds such a proof, for the weights that are not identically 0. `sign` is
 * 1 or -1. Linear weights have a proof whenever it is true; a large problem is not tried. */
alice_status alice_refute_sign(bool *refuted, const alice_probs_t p, int sign, alice_ctx_t ctx);

#endif
